#include "input/quantity.h"

#include <ctype.h>

const char *const norm_names[NORMS] = {"l2", "linf", "l1", "h1", "h2"};
const char *const norm_headings[NORMS] = {"L2", "Linf", "L1", "H1", "H2"};
const char *const point_names[POINT_FIELDS] = {"u", "ux", "uxx", "control"};

Norm norm_named(const char *name) {
  return (Norm)string_find(name, norm_names, NORMS);
}

bool quantity_equal(Quantity a, Quantity b) {
  return a.kind == b.kind && string_is(a.name, b.name) && a.x == b.x && a.timed == b.timed &&
         a.t == b.t;
}

bool quantity_describes_the_mesh(Quantity quantity) {
  static const char *const names[] = {"cells", "h", "dofs", "dt"};
  return string_find(quantity.name, names, COUNT(names)) < COUNT(names);
}

const char *quantity_text(Arena *arena, Quantity quantity) {
  const char *name = quantity.name;
  if (quantity.kind != QUANTITY_ORDER)
    return quantity.point ? string_format(arena, "%s%s", name, quantity.point) : name;
  const size_t stem = string_ends(name, ")") ? strcspn(name, "(") : strlen(name);
  return string_format(arena, "%.*s_order%s", (int)stem, name, name + stem);
}

const char *quantity_word(Arena *arena, const char *text) {
  static const char *const spellings[][2] = {{"∞", "inf"}, {"²", "2"}, {"¹", "1"}};
  Text word = {.arena = arena};
  bool is_order = false;
  while (*text) {
    size_t i = 0;
    while (i < COUNT(spellings) && !string_starts(text, spellings[i][0]))
      i++;
    const bool moves = string_starts(text, "order(");
    if (i < COUNT(spellings))
      text_add(&word, spellings[i][1]);
    else if (!moves && (isalnum((unsigned char)*text) || (unsigned char)*text >= 0x80))
      text_printf(&word, "%c", tolower((unsigned char)*text));
    text += i < COUNT(spellings) ? strlen(spellings[i][0]) : moves ? strlen("order(") : 1;
    is_order |= moves;
  }
  text_add(&word, is_order ? "order" : "");
  return text_string(&word);
}

const Quantity *quantities_find(const Quantities *list, const char *name) {
  FOR_EACH(quantity, list->items, list->count)
    if (string_is(quantity->name, name))
      return quantity;
  return NULL;
}

void quantities_add(Arena *arena, Quantities *list, Quantity quantity) {
  if (!quantities_find(list, quantity.name))
    (void)PUSH(arena, list->items, list->count, quantity);
}

void quantities_merge(Arena *arena, Quantities *list, const Quantities *more) {
  FOR_EACH(quantity, more->items, more->count)
    quantities_add(arena, list, *quantity);
  FOR_EACH(name, more->functions.names, more->functions.count)
    names_add_new(arena, &list->functions, *name);
}

Quantities quantities_of_solver(Arena *arena) {
  static const char *const values[] = {"steps", "alpha", "work"};
  Quantities list = {0};
  for (Norm norm = 0; norm < NORMS; norm++)
    quantities_add(arena, &list, quantity_error(norm_names[norm]));
  for (size_t i = 0; i < COUNT(values); i++)
    quantities_add(arena, &list, quantity_value(values[i]));
  return list;
}

const char *quantities_listed(Arena *arena, const Quantities *list) {
  Text text = {.arena = arena};
  FOR_EACH(quantity, list->items, list->count) {
    text_printf(&text, "%s%s", text.length ? ", " : "", quantity->name);
    if (quantity->kind == QUANTITY_ERROR)
      text_printf(&text, ", %s", quantity_text(arena, quantity_order(quantity->name)));
  }
  return text_string(&text);
}

// An exact spelling is tried first, since the names e and E have the same word.
static bool find_known(const Quantities *known, const char *typed, Quantity *found) {
  SCRATCH scratch = {0};
  typed = syntax_name(&scratch, typed) && (unsigned char)*typed >= 0x80 &&
                  !quantities_find(known, typed)
              ? syntax_name(&scratch, typed)
              : typed;
  const char *word = quantity_word(&scratch, typed);
  for (int exactly = 1; exactly >= 0; exactly--)
    FOR_EACH(quantity, known->items, known->count)
      for (int order = 0; order <= (quantity->kind == QUANTITY_ERROR); order++) {
        *found = order ? quantity_order(quantity->name) : *quantity;
        const char *text = quantity_text(&scratch, *found);
        if (exactly ? string_is(text, typed) : string_is(quantity_word(&scratch, text), word))
          return true;
      }
  return false;
}

// The point starts at the bracket, which is `start` bytes into the text.
static bool parse_point(Scope *constants, const Source *source, size_t start, Quantity *quantity,
                        Error *error) {
  Arena *arena = constants->graph->arena;
  const char *point = quantity->point = source->text + start;
  const Place place = source_place(source, start);
  const Entry inside = {
      .source = {string_format(arena, "[%.*s]", (int)strlen(point) - 2, point + 1), place, NULL},
      .key = "X",
      .key_place = place};
  List numbers = {0};
  TRY(!string_ends(point, ")") || entry_list(arena, &inside, false, &numbers, error));
  quantity->timed = numbers.count == 2;
  if (!quantity->timed)
    return scope_number(constants, &(Source){point, place, NULL}, "X", &quantity->x, error);
  return entry_number(constants, &numbers.items[0], &quantity->x, error) &&
         entry_number(constants, &numbers.items[1], &quantity->t, error);
}

// The function that a point value names; NULL if there is none. An exact spelling comes first.
static const char *find_function(Arena *arena, const Quantities *known, const char *typed) {
  const char *name = syntax_name(arena, typed), *word = quantity_word(arena, name ? name : typed);
  for (int exactly = 1; exactly >= 0; exactly--)
    FOR_EACH(function, known->functions.names, known->functions.count)
      if (exactly ? string_is(*function, typed) : string_is(quantity_word(arena, *function), word))
        return *function;
  const size_t field = string_find(word, point_names, POINT_FIELDS);
  return field < POINT_FIELDS ? point_names[field] : NULL;
}

bool quantity_parse(Scope *constants, const Quantities *known, const Source *source,
                    Quantity *quantity, Error *error) {
  Arena *arena = constants->graph->arena;
  const size_t length = strcspn(source->text, "(");
  const char *function = find_function(arena, known, string_trimmed(arena, source->text, length));
  if (function && source->text[length] && !quantities_find(known, source->text)) {
    *quantity = (Quantity){.kind = QUANTITY_POINT, .name = function};
    return parse_point(constants, source, length, quantity, error);
  }
  Text points = {.arena = arena};
  FOR_EACH(name, known->functions.names, known->functions.count)
    text_printf(&points, ", %s(X)", *name);
  return find_known(known, source->text, quantity) ||
         REJECT_AT(
             error, source->place, "unknown quantity '%s'; choose from %s%s", source->text,
             quantities_listed(arena, known),
             !quantities_find(known, "alpha")
                 ? ""
                 : string_format(arena, "%s and control(X)",
                                 points.length ? text_string(&points) : ", u(X), ux(X), uxx(X)"));
}
