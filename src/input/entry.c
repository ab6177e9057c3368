#include "input/entry.h"

#include "formula/unsupported.h"

#include <ctype.h>
#include <math.h>

enum { MAX_ITEMS = 1000 }; // in a list without brackets

static bool lists_numbers(const Entry *list) {
  return list->count > 1 && isdigit((unsigned char)*list->items->source.text);
}

bool entry_is_scalar(const Entry *entry, Error *error) {
  const Place place = entry->source.place;
  if (entry->kind == ENTRY_LIST)
    return REJECT_AT(error, place,
                     "'%s' takes one value, but YAML reads this as a list; use round brackets in a "
                     "formula, no space after a leading minus, or quotes%s",
                     entry->key,
                     lists_numbers(entry) ? ". To compare several values of a setting or a "
                                            "definition, write 'sweep: {NAME: [1, 2]}'"
                                          : "");
  if (entry->kind == ENTRY_MAP)
    return REJECT_AT(error, place,
                     "'%s' takes one value, but YAML reads this as keys and values; check the "
                     "indentation, or put it in quotes",
                     entry->key);
  return *entry->source.text ||
         REJECT_AT(error, entry->key_place,
                   "'%s' has no value; write one after the colon, or remove the key", entry->key);
}

bool entry_is_map(const Entry *entry, const char *example, Error *error) {
  return (entry->kind == ENTRY_MAP && entry->count) ||
         REJECT_AT(error, entry->source.place, "expected keys and values here, such as '%s'",
                   example);
}

// 16,384 could be one number or two.
static bool has_thousands_commas(const char *text) {
  size_t digits = strspn(text, "0123456789");
  if (digits < 1 || digits > 3 || text[digits] != ',')
    return false;
  for (text += digits; *text == ',' && strspn(text + 1, "0123456789") == 3;)
    text += 4;
  return !*text;
}

static bool split(Arena *arena, const Entry *entry, bool whole, List *list, Error *error) {
  const char *text = entry->source.text;
  size_t start = 0, end = strlen(text);
  const bool bracketed = *text == '[' && text[end - 1] == ']';
  if (bracketed)
    start++, end--;
  long depth = 0;
  for (size_t i = start; i <= end; i++) {
    depth += (text[i] == '(') - (text[i] == ')');
    if (i < end && (text[i] != ',' || depth > 0))
      continue;
    const bool tight = i > 0 && i < end && isdigit((unsigned char)text[i - 1]) &&
                       isdigit((unsigned char)text[i + 1]);
    if (tight && !bracketed && (!whole || has_thousands_commas(text)))
      return REJECT_AT(error, source_place(&entry->source, i),
                       "'%s' could be one number or a list; write %s, or a list as [1, 2]", text,
                       whole ? "a number without commas" : "decimals with a point");
    Entry item = *entry;
    item.source = (Source){string_trimmed(arena, text + start, i - start),
                           source_place(&entry->source, start), NULL};
    TRY(list->count < MAX_ITEMS ||
        REJECT_AT(error, entry->source.place, "'%s' lists more than the limit of %d items",
                  entry->key, MAX_ITEMS));
    TRY(PUSH(arena, list->items, list->count, item) || arena_ok(arena, error));
    start = i + 1;
  }
  return true;
}

bool entry_names(Arena *arena, const Entry *entry, List *list, Error *error) {
  const bool several = entry->kind == ENTRY_LIST;
  *list = (List){NEW(arena, Entry, several ? entry->count : 1), several ? entry->count : 1};
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < list->count; i++) {
    list->items[i] = several ? entry->items[i] : *entry;
    list->items[i].key = entry->key;
    TRY(entry_is_scalar(&list->items[i], error));
  }
  return list->count ||
         REJECT_AT(error, entry->source.place,
                   "'%s' is an empty list; add an item, or remove the key", entry->key);
}

bool entry_list(Arena *arena, const Entry *entry, bool whole, List *list, Error *error) {
  *list = (List){0};
  if (entry->kind == ENTRY_LIST)
    return entry_names(arena, entry, list, error);
  return entry_is_scalar(entry, error) && split(arena, entry, whole, list, error);
}

bool entry_number(Scope *scope, const Entry *entry, double *value, Error *error) {
  return entry_is_scalar(entry, error) &&
         scope_number(scope, &entry->source, entry->key, value, error);
}

bool entry_positive(Scope *scope, const Entry *entry, double *value, Error *error) {
  TRY(entry_number(scope, entry, value, error));
  return *value > 0 ||
         REJECT_AT(error, entry->source.place, "'%s' must be positive, not %g", entry->key, *value);
}

bool entry_whole(Scope *scope, const Entry *entry, size_t least, size_t most, size_t *value,
                 Error *error) {
  double number = 0;
  TRY(entry_number(scope, entry, &number, error));
  if (number != floor(number) || number < (double)least || number > (double)most)
    return REJECT_AT(error, entry->source.place,
                     "'%s' must be a whole number from %zu to the limit of %zu, not %s", entry->key,
                     least, most, entry->source.text);
  *value = (size_t)number;
  return true;
}

bool entry_interval(Scope *scope, const Entry *entry, Interval *interval, Error *error) {
  List ends;
  TRY(entry_list(scope->graph->arena, entry, false, &ends, error));
  if (ends.count != 2)
    return REJECT_AT(error, entry->source.place,
                     "'%s' takes two numbers, as in [0, 1.5], not %zu%s", entry->key, ends.count,
                     ends.count > 2 ? "; decimals take a point"
                                    : "; give both ends, in square brackets");
  TRY(entry_number(scope, &ends.items[0], &interval->lo, error));
  TRY(entry_number(scope, &ends.items[1], &interval->hi, error));
  return interval->lo <= interval->hi ||
         REJECT_AT(error, entry->source.place, "'%s' is reversed; write [%s, %s]", entry->key,
                   ends.items[1].source.text, ends.items[0].source.text);
}

bool entry_choice(const Entry *entry, const char *const choices[], size_t count, size_t *choice,
                  Error *error) {
  TRY(entry_is_scalar(entry, error));
  *choice = string_find(entry->source.text, choices, count);
  if (*choice < count)
    return true;
  error_set(error, STATUS_INPUT, entry->source.place, "'%s' cannot be '%s'", entry->key,
            entry->source.text);
  suggest(error, entry->source.text, choices, count);
  return false;
}

const char *entry_path(Arena *arena, const Entry *entry, Error *error) {
  TRY(entry_is_scalar(entry, error));
  const char *file = entry->source.place.file, *slash = strrchr(file, '/');
  return string_format(arena, "%.*s%s",
                       slash && *entry->source.text != '/' ? (int)(slash + 1 - file) : 0, file,
                       entry->source.text);
}

bool entry_latex(const Entry *entry, const char **latex, Error *error) {
  *latex = entry ? entry->source.text : NULL;
  if (!entry)
    return true;
  TRY(entry_is_scalar(entry, error));
  long depth = 0, dollars = 0;
  const char *c = *latex;
  for (; *c && depth >= 0 && !strchr("%#", *c) && (*c != '\\' || c[1]); c += *c == '\\' ? 2 : 1) {
    if ((unsigned char)*c < ' ' && c[1])
      return REJECT_AT(error, entry->source.place,
                       "'%s' has a line break or a control character; in YAML's double quotes a "
                       "backslash makes such a character, so use single quotes",
                       entry->key);
    depth += (*c == '{') - (*c == '}');
    dollars += *c == '$';
  }
  if (*c && depth >= 0)
    return REJECT_AT(error, source_place(&entry->source, (size_t)(c - *latex)),
                     "'%s' has a '%c' that LaTeX would misread; in LaTeX, write %s", entry->key, *c,
                     *c == '%'   ? "\\%"
                     : *c == '#' ? "\\#"
                                 : "\\textbackslash");
  return (depth == 0 && dollars % 2 == 0) ||
         REJECT_AT(error, entry->source.place, "the %s of '%s' are not in pairs",
                   depth ? "braces" : "dollar signs", entry->key);
}

bool entry_flag(const Entry *entry, bool *flag, Error *error) {
  static const char *const words[] = {"true", "false", "yes", "no"};
  size_t choice = 0;
  TRY(entry_choice(entry, words, COUNT(words), &choice, error));
  *flag = choice % 2 == 0;
  return true;
}

// What to write for a key that newcomers often guess; NULL for any other. Each hint is for the maps
// that take its `key`.
static const char *hint_for_guess(const char *typed, const char *const names[], size_t count) {
  static const struct {
    const char *key, *guesses[8], *hint;
  } hints[] = {
      {"F",
       {"equation", "pde", "ode", "rhs", "source"},
       "the whole equation F = 0 goes under 'F', as in 'F: -uxx - 1' for -uxx = 1"},
      {"left",
       {"boundary", "bc", "bcs", "boundary_conditions", "dirichlet", "neumann"},
       "boundary conditions go under 'left' and 'right', as in 'left: 0' and 'right: ux = 1'"},
      {"initial",
       {"u0", "ic", "initial_condition"},
       "u at the first time goes under 'initial', as in 'initial: sin(x)'"},
      {"time",
       {"T", "tmax", "tspan", "t_end", "final_time"},
       "the span of time goes under 'time', as in 'time: [0, 1]'"},
      {"exact",
       {"solution", "exact_solution", "u_exact"},
       "the exact solution goes under 'exact', as in 'exact: sin(x)'"},
      {"mesh",
       {"N", "J", "nx", "h", "dx", "elements", "mesh size"},
       "a mesh is given by its number of cells, as in 'cells: [8, 16, 32]'"},
      {"degrees",
       {"order", "k", "p", "r"},
       "polynomial degrees go under 'degrees', as in 'degrees: [1, 2]'"},
      {"define",
       {"constants", "eps", "epsilon", "nu"},
       "constants of your own go under 'define', as in 'define: {eps: 0.1}'"},
      {"of", {"degree", "degrees"}, "a degree is picked by its row, as in 'row: 3'"},
      {"between",
       {"below", "above", "min", "max", "at_most", "at_least"},
       "a claim has both bounds, as in 'between: [0, 1e-6]'"}};
  for (size_t i = 0; i < COUNT(hints); i++)
    if (string_find(hints[i].key, names, count) < count &&
        string_find(typed, hints[i].guesses, COUNT(hints[i].guesses)) < COUNT(hints[i].guesses))
      return hints[i].hint;
  return NULL;
}

static bool reject_key(const Entry *item, const char *const names[], size_t count, Error *error) {
  error_set(error, STATUS_INPUT, item->key_place, "unknown key '%s'", item->key);
  static const char *const of_systems[] = {"G",      "F1",       "F2",       "equations",
                                           "system", "unknowns", "variables"};
  static const char *const of_parameters[] = {"unknown", "eigenvalue", "find"};
  if (string_find(item->key, of_systems, COUNT(of_systems)) < COUNT(of_systems))
    error_append(error, "; " HOW_TO_WRITE_A_SYSTEM);
  else if (string_find(item->key, of_parameters, COUNT(of_parameters)) < COUNT(of_parameters))
    error_append(error, "; " HOW_TO_FIND_A_PARAMETER);

  else if (hint_for_guess(item->key, names, count))
    error_append(error, "; %s", hint_for_guess(item->key, names, count));
  else if (isdigit((unsigned char)*item->key))
    error_append(error, "; inside { } a comma starts a new key, so decimals take a point and lists "
                        "take [ ]");
  else if (strpbrk(item->key, ":="))
    error_append(error, "; write 'key: value', with a space after the colon");
  else
    suggest(error, item->key, names, count);
  return false;
}

bool entry_fields(Arena *arena, const Entry *map, const char *const names[], size_t count,
                  Entry *found[], Entry *rest, Error *error) {
  for (size_t i = 0; i < count; i++)
    found[i] = NULL;
  if (rest)
    *rest = (Entry){.kind = ENTRY_MAP, .source = map->source, .key = map->key};
  FOR_EACH(item, map->items, map->count) {
    const size_t i = string_find(item->key, names, count);
    if (i == count && !rest)
      return reject_key(item, names, count, error);
    if (i == count)
      TRY(PUSH(arena, rest->items, rest->count, *item) || arena_ok(arena, error));
    else if (found[i])
      return REJECT_AT(error, item->key_place,
                       "duplicate key '%s'; '%s' is on line %zu already, and letter case does not "
                       "matter in a key",
                       item->key, found[i]->key, found[i]->key_place.line);
    else
      found[i] = item;
  }
  return true;
}

void entry_describe(const Entry *entry, Text *text) {
  text_add(text, entry->source.text);
  for (size_t i = 0; i < entry->count; i++) {
    text_add(text, i ? ", " : "[");
    if (entry->kind == ENTRY_MAP)
      text_printf(text, "%s: ", entry->items[i].key);
    entry_describe(&entry->items[i], text);
  }
  text_add(text, entry->count ? "]" : "");
}
