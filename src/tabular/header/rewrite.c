#include "tabular/header/rewrite.h"

#include "tabular/common/heading.h"
#include "tabular/common/notation.h"

#include <ctype.h>

// Does the text stop in the middle of a number, as it does before the & of r@{.}l or r@{e-}l?
static bool is_unfinished(const char *text) {
  return isdigit((unsigned char)text[*text == '-' || *text == '+']) &&
         (strchr(".,eEdD+-^/", text[strlen(text) - 1]) || string_ends(text, "×") ||
          string_ends(text, "±") || string_ends(text, "−"));
}

// As in 1 & 25e-2. Without its exponent, the second could be a number of its own.
static bool has_the_rest_of_a_mantissa(const char *left, const char *right) {
  const char *exponent = right + strspn(right, "0123456789");
  left += *left == '-';
  return !left[strspn(left, "0123456789")] && exponent > right && *exponent && *exponent != '.';
}

// Joins 1. & 00e-2, or 1.00 & ×10^-2. Returns NULL if the two fields are not one number.
static const char *joined(Arena *arena, const char *left, const char *right, bool is_spanned) {
  if (is_unfinished(left) || *right == '^')
    return string_format(arena, "%s%s", left, right);
  const char *between = NULL;
  if (string_starts(right, "10^"))
    between = string_starts(left + strspn(left, "-0123456789. "), "×") ? "" : "×";
  else if (string_starts(right, "×") || strchr("eEdD(.", *right))
    between = "";
  else if (is_spanned && has_the_rest_of_a_mantissa(left, right))
    between = ".";
  const char *whole = between ? string_format(arena, "%s%s%s", left, between, right) : NULL;
  return whole && (*right == '(' || notation_is_number(arena, whole)) ? whole : NULL;
}

bool gaps_fill(Arena *arena, const Header *header, Line *line, bool is_first, Place place,
               Error *error) {
  size_t orders = 0;
  FOR_EACH(column, header->columns, header->count)
    orders += column->role == ROLE_ORDER;
  if (line->gaps == GAPS_KNOWN ||
      (line->gaps == GAPS_PERHAPS_AT_END && (!is_first || line->count + orders != header->count)))
    return true;
  if (line->count + orders != header->count)
    return REJECT_AT(
        error, place,
        "this line has %zu entries, and others have %zu; write - for each that is missing",
        line->count, header->count);
  TableField *fields = NEW(arena, TableField, header->count);
  TRY(arena_ok(arena, error));
  for (size_t i = 0, next = 0; i < header->count; i++)
    fields[i] = line_field(line, header->columns[i].role == ROLE_ORDER ? line->count : next++);
  *line = (Line){line->number, fields, header->count, GAPS_KNOWN};
  return true;
}

bool split_join(Arena *arena, const Header *header, Line *line, Place place, Error *error) {
  for (size_t i = line->count < header->count ? line->count : header->count; i-- > 1;) {
    const TableColumn *column = &header->columns[i], *before = column - 1;
    const bool untitled = !column->role && !column->title && before->role >= ROLE_ERROR,
               spanned = column->continues && column->role == before->role &&
                         (column->role >= ROLE_ERROR || role_is_mesh(column->role));
    TableField *left = &line->fields[i - 1], *right = left + 1;
    if ((!untitled && !spanned) || !*left->plain || notation_is_blank(right->plain))
      continue;
    const char *whole =
        right->continues ? left->plain : joined(arena, left->plain, right->plain, spanned);
    if (whole) {
      left->typed = left->plain = whole;
      *right = (TableField){"", "", false, NULL};
    } else if (untitled ? notation_is_number(arena, right->plain)
                        : !left->plain[strspn(left->plain, "-0123456789.,")])
      return REJECT_AT(error, place,
                       "are '%s' and '%s' one number or two? Join them, or give each column a "
                       "heading of its own",
                       left->plain, right->plain);
  }
  return arena_ok(arena, error);
}

// Finds a norm's subscript, as in |e|_1 or e₁, and sets `rest` to the text after it.
static const char *find_index(const char *text, size_t index, const char **rest) {
  static const char *const bars[] = {"|", "‖", "∥", "e", "E"};
  static const char *const spellings[][2] = {{"_0", "₀"}, {"_1", "₁"}, {"_2", "₂"}};
  for (const char *c = text; *c; c++)
    for (size_t i = 0; i < COUNT(bars); i++) {
      if (!string_starts(c, bars[i]) || (isalpha((unsigned char)*c) && c > text))
        continue;
      const char *at = c + strlen(bars[i]);
      for (size_t n = 0; n < 2; n++)
        if (string_starts(at, spellings[index][n])) {
          *rest = at + strlen(spellings[index][n]);
          if (!isdigit((unsigned char)**rest))
            return at;
        }
    }
  return NULL;
}

// Only a norm of the error in u is rewritten, since any other is known by its heading as typed.
static void spell_out(Arena *arena, TableField *field) {
  for (size_t index = 1; index <= 2; index++) {
    const char *rest = NULL, *at = find_index(field->plain, index, &rest);
    if (!at)
      continue;
    const char *spelled =
        string_format(arena, "%.*s_H%zu%s", (int)(at - field->plain), field->plain, index, rest);
    const char *norm = heading_read(arena, spelled).norm;
    if (norm && !string_is(norm, spelled))
      *field = (TableField){spelled, spelled, field->continues, field->plain};
  }
}

void sobolev_spell_out(Arena *arena, PrintedTable *table) {
  bool has_zero = false;
  const char *rest = NULL;
  for (size_t n = 0; n < table->count; n++)
    for (size_t i = 0; i < table->lines[n].count; i++)
      has_zero |= find_index(table->lines[n].fields[i].plain, 0, &rest) != NULL;
  for (size_t n = 0; has_zero && n < table->count; n++)
    for (size_t i = 0; i < table->lines[n].count; i++)
      spell_out(arena, &table->lines[n].fields[i]);
}
