#include "manuscript/problem/display.h"

#include "base/text.h"
#include "formula/typeset.h"
#include "manuscript/problem/settings_placement.h"
#include "manuscript/text/dictionary.h"
#include "manuscript/text/notation.h"

#include <string.h>

// LaTeX, of which any part may be empty. A formula that is too tall for the line is displayed.
typedef struct {
  const char *before, *formula, *after;
} Clause;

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

static void sentence_write(Text *out, const Clause clauses[], size_t count) {
  for (size_t i = 0; i < count; i++) {
    text_add(out, i == 0 ? "where " : i + 1 < count ? " " : " and ");
    write_clause(out, clauses[i], i + 1 == count ? "." : count > 2 ? "," : "");
  }
}

typedef struct {
  Text *out;
  Arena *arena;
  const Problem *problem;
  Phrases stated;
  const char *x[2], *t[2];
  const char *exact; // its symbol
  bool uses_exact;
  Names remarks; // on the ends
  Clause *clauses;
  size_t clause_count;
} Display;

static const Phrase *find(const Display *display, Topic topic, const char *key) {
  FOR_EACH(phrase, display->stated.phrases, display->stated.count)
    if (phrase->topic == topic && string_is(phrase->key, key))
      return phrase;
  return NULL;
}

static void add_line(const Display *display, const char *left, const char *right,
                     const char *where) {
  text_add(display->out,
           notation_mark(display->arena, display->problem,
                         string_format(display->arena, "{{%s}{%s}{%s}}", left, right, where),
                         true));
}

static const char *span(const Display *display, const char *key, const char *variable,
                        const char *const ends[2]) {
  return find(display, TOPIC_EQUATION, key)
             ? string_format(display->arena, "%s < %s < %s", ends[0], variable, ends[1])
             : "";
}

static void add_equation(Display *display) {
  Arena *arena = display->arena;
  const Problem *problem = display->problem;
  const char *F =
      find(display, TOPIC_DEFINITION, "F") ? typeset_displayed(arena, problem->F.syntax) : "F";
  const char *side =
      problem->steady ? F : string_format(arena, "u_t %s%s", *F == '-' ? "" : "+ ", F);
  const char *f = problem->manufactured ? wording_of_letter(arena, problem, "f") : "0";
  const char *x = span(display, "domain", "x", display->x),
             *t = span(display, "time", "t", display->t);
  const char *where = string_format(arena, "%s%s%s", x, *x && *t ? ",\\ " : "", t);
  if (problem->obstacle.syntax) {
    side = problem->manufactured ? string_format(arena, "%s - %s", side, f) : side;
    side =
        pde_direction(&problem->pde) < 0 ? string_format(arena, "-\\bigl(%s\\bigr)", side) : side;
    const char *size = strstr(side, "\\frac") ? "\\bigg" : "\\big";
    side = string_format(arena, "\\min%sl\\{%s,\\; u - %s%sr\\}", size, side,
                         wording_of_letter(arena, problem, "g"), size);
  }
  if (find(display, TOPIC_EQUATION, "equation"))
    add_line(display, side, problem->obstacle.syntax ? "0" : f, where);
}

static void add_value(Display *display, const char *point, Formula given) {
  Arena *arena = display->arena;
  display->uses_exact |= !given.syntax;
  add_line(display, string_format(arena, "u(%s)", point),
           given.syntax ? typeset_displayed(arena, given.syntax)
                        : string_format(arena, "%s(%s)", display->exact, point),
           "");
}

static void add_end(Display *display, Side side) {
  Arena *arena = display->arena;
  const Problem *problem = display->problem;
  const Syntax *syntax = problem->ends[side].syntax;
  const char *x = display->x[side];
  if (!find(display, TOPIC_DATA, key_names[side == LEFT ? KEY_LEFT : KEY_RIGHT]))
    return;
  if (pde_is_periodic(&problem->pde))
    names_add(arena, &display->remarks, "$u$ is periodic in $x$");
  else if (problem->pde.ends[side].kind == END_FREE)
    names_add(arena, &display->remarks,
              string_format(arena, "there is no condition at $x = %s$", x));
  else if (syntax && syntax_is_equation(syntax))
    add_line(display, typeset_displayed(arena, syntax->first),
             typeset_displayed(arena, syntax->first->next), string_format(arena, "x = %s", x));
  else
    add_value(display, string_format(arena, "%s%s", x, problem->steady ? "" : ", t"),
              problem->ends[side]);
}

static void add_clause(Display *display, Clause clause) {
  clause.before = notation_mark(display->arena, display->problem, clause.before, false);
  clause.formula = notation_mark(display->arena, display->problem, clause.formula, false);
  (void)PUSH(display->arena, display->clauses, display->clause_count, clause);
}

static void add_words(Display *display, const char *words) {
  add_clause(display, (Clause){words, "", ""});
}

static void add_definitions(Display *display) {
  Arena *arena = display->arena;
  const Problem *problem = display->problem;
  const bool exact_stated = find(display, TOPIC_SOLUTION, "exact");
  bool exact_named = false;
  FOR_EACH(phrase, display->stated.phrases, display->stated.count) {
    if (phrase->topic != TOPIC_DEFINITION ||
        (string_is(phrase->key, "F") && find(display, TOPIC_EQUATION, "equation")) ||
        string_is(phrase->key, "manufactured"))
      continue;
    const bool is_exact = exact_stated && problem->exact.syntax->kind == SYNTAX_NAME &&
                          string_is(problem->exact.syntax->text, phrase->key);
    add_clause(display, (Clause){string_is(phrase->key, "Fhat") ? "the numerical operator is " : "",
                                 phrase->latex, is_exact ? " is the exact solution" : ""});
    exact_named |= is_exact;
  }
  if (exact_stated && !exact_named)
    add_clause(display, (Clause){"the exact solution is ",
                                 string_format(arena, "$%s = %s$",
                                               display->uses_exact ? display->exact : "u",
                                               typeset_formula(arena, problem->exact.syntax)),
                                 ""});
  else if (!exact_stated && display->uses_exact)
    add_words(display, string_format(arena, "$%s$ is the exact solution", display->exact));
  if (find(display, TOPIC_DEFINITION, "manufactured"))
    add_words(display, string_format(arena, "the source $%s$ is chosen to fit that solution",
                                     wording_of_letter(arena, problem, "f")));
}

void display_write(Text *out, const Studies *studies) {
  Arena *arena = out->arena;
  if (!studies_first_solved(studies))
    return;
  const Problem *problem = studies_first_solved(studies)->computation->problem;
  Display display = {
      .out = out, .arena = arena, .problem = problem, .stated = settings_stated(arena, studies)};
  display.exact = scope_find(&problem->scope, "u_star") ? "u_{\\mathrm{exact}}" : "u^*";
  if (find(&display, TOPIC_SOLUTION, "exact") && problem->exact.syntax->kind == SYNTAX_NAME &&
      find(&display, TOPIC_DEFINITION, problem->exact.syntax->text))
    display.exact = typeset_name(arena, problem->exact.syntax->text);
  wording_of_span(arena, problem, KEY_DOMAIN, display.x);
  wording_of_span(arena, problem, KEY_TIME, display.t);
  const bool backward = pde_direction(&problem->pde) < 0;
  dictionary_open(out, "lines");
  add_equation(&display);
  add_end(&display, LEFT);
  add_end(&display, RIGHT);
  if (find(&display, TOPIC_DATA, key_names[backward ? KEY_TERMINAL : KEY_INITIAL]))
    add_value(&display, string_format(arena, "x, %s", display.t[backward]), problem->start);
  dictionary_close(out);
  add_definitions(&display);
  for (size_t i = 0; i < display.remarks.count; i++)
    add_words(&display, display.remarks.names[i]);
  dictionary_open(out, "sentence");
  sentence_write(out, display.clauses, display.clause_count);
  dictionary_close(out);
}
