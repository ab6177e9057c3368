#include "input/quantity.h"

#include <ctype.h>

const char *const quantity_names[QUANTITIES] = {
    "l2",       "linf",  "l1",    "h1",   "h2", "l2_order", "linf_order", "l1_order", "h1_order",
    "h2_order", "steps", "alpha", "work", "u",  "ux",       "uxx",        "control"};
const char *const norm_names[NORMS] = {"L2", "Linf", "L1", "H1", "H2"};

// Keeps only letters and digits, so that L^2, L_inf, L∞ and u_x become L2, Linf, Linf and ux.
static const char *without_marks(Arena *arena, const char *text, size_t length) {
  Text plain = {.arena = arena};
  for (size_t i = 0; i < length; i++)
    if (string_starts(text + i, "∞") || string_starts(text + i, "²"))
      text_add(&plain, string_starts(text + i, "∞") ? "inf" : "2");
    else if (string_starts(text + i, "¹"))
      text_add(&plain, "1");
    else if (isalnum((unsigned char)text[i]))
      text_append(&plain, text + i, 1);
  return text_string(&plain);
}

const char *quantity_word(Arena *arena, const char *name) {
  return without_marks(arena, name, strlen(name));
}

bool quantity_parse(Scope *constants, const Source *source, Quantity *quantity, Error *error) {
  Arena *arena = constants->graph->arena;
  const size_t length = strcspn(source->text, "(");
  const char *word = without_marks(arena, source->text, length);
  QuantityKind kind = 0;
  while (kind < QUANTITIES && !string_is_any_case(word, quantity_word(arena, quantity_names[kind])))
    kind++;
  if (kind == QUANTITIES || (kind >= QUANTITY_U) != (source->text[length] == '('))
    return REJECT_AT(error, source->place,
                     "unknown quantity '%s'; choose from l1, l2, linf, h1 and h2, their orders as "
                     "in l2_order, steps, alpha, work, u(X), ux(X), uxx(X) and control(X)",
                     source->text);
  const char *point = source->text + length;
  *quantity =
      (Quantity){.kind = kind, .name = string_format(arena, "%s%s", quantity_names[kind], point)};
  if (kind < QUANTITY_U)
    return true;
  const Place place = source_place(source, length);
  const bool closed = point[strlen(point) - 1] == ')';
  const Entry inside = {
      .source = {string_format(arena, "[%.*s]", (int)strlen(point) - 2, point + 1), place, NULL},
      .key = "X",
      .key_place = place};
  List numbers = {0};
  TRY(!closed || entry_list(arena, &inside, false, &numbers, error));
  quantity->timed = numbers.count == 2;
  if (!quantity->timed)
    return scope_number(constants, &(Source){point, place, NULL}, "X", &quantity->x, error);
  return entry_number(constants, &numbers.items[0], &quantity->x, error) &&
         entry_number(constants, &numbers.items[1], &quantity->t, error);
}

bool quantity_equal(Quantity a, Quantity b) {
  return a.kind == b.kind && a.x == b.x && a.timed == b.timed && a.t == b.t;
}
