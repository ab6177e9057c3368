#include "manuscript/sentence.h"

#include <string.h>

// `formula` is "$a = b$". Punctuation after cases belongs to the last of them.
static void write_displayed(Text *out, const char *formula, const char *stop) {
  static const char end_of_cases[] = "}\\end{dcases}$";
  const char *equals = strstr(formula, " = "), *right = equals + strlen(" = ");
  text_printf(out, "\\ldgdisplayed{%.*s}", (int)(equals - formula) - 1, formula + 1);
  if (string_ends(right, end_of_cases))
    text_printf(out, "{%.*s%s}\\end{dcases}}{}", (int)(strlen(right) - strlen(end_of_cases)), right,
                stop);
  else
    text_printf(out, "{%.*s}{%s}", (int)strlen(right) - 1, right, stop);
}

// An equation with cases or a stacked fraction is too tall for the line.
static bool is_tall(const char *formula) {
  return *formula == '$' && strchr(formula + 1, '$') == strchr(formula, '\0') - 1 &&
         strstr(formula, " = ") && (strstr(formula, "\\frac") || strstr(formula, "{dcases}"));
}

static void write_clause(Text *out, Clause clause, const char *stop) {
  const bool tall = is_tall(clause.formula), takes_stop = tall && !*clause.after;
  text_add(out, clause.before);
  if (tall)
    write_displayed(out, clause.formula, takes_stop ? stop : "");
  else
    text_add(out, clause.formula);
  text_printf(out, "%s%s", clause.after, takes_stop ? "" : stop);
}

void sentence_write(Text *out, const Clause clauses[], size_t count) {
  for (size_t i = 0; i < count; i++) {
    text_add(out, i == 0 ? "where " : i + 1 < count ? " " : " and ");
    write_clause(out, clauses[i], i + 1 == count ? "." : count > 2 ? "," : "");
  }
}
