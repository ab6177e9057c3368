#include "published/split.h"

#include "published/notation.h"

#include <ctype.h>

// Joins 1 & 00e-2, or 1.00 & ×10^-2. Returns NULL if the two fields are not one number.
static const char *joined(Arena *arena, const char *left, const char *right) {
  const char *digits = left + (*left == '-'), *end = digits + strspn(digits, "0123456789");
  const char *between = NULL;
  if (string_starts(right, "10^"))
    between = string_starts(left + strspn(left, "-0123456789. "), "×") ? "" : "×";
  else if (string_starts(right, "×") || strchr("eEdD(.", *right) || string_is(end, "."))
    between = "";
  else if (end > digits && !*end && isdigit((unsigned char)*right))
    between = ".";
  const char *whole = between ? string_format(arena, "%s%s%s", left, between, right) : NULL;
  return whole && (*right == '(' || notation_is_number(arena, whole)) ? whole : NULL;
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
    const char *whole = right->continues ? left->plain : joined(arena, left->plain, right->plain);
    if (whole) {
      left->typed = left->plain = whole;
      *right = (TableField){"", "", false};
    } else if (untitled ? notation_is_number(arena, right->plain)
                        : !left->plain[strspn(left->plain, "-0123456789.,")])
      return REJECT_AT(error, place,
                       "are '%s' and '%s' one number or two? Join them, or give each column a "
                       "heading of its own",
                       left->plain, right->plain);
  }
  return arena_ok(arena, error);
}
