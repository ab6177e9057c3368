#include "problem/unknown_names.h"

#include "formula/unsupported.h"
#include "input/quantity.h"

// Is one the other's name, or that of one of its derivatives?
static bool clash(const char *a, const char *b) {
  size_t unknown = 0, derivative = 0;
  const bool a_is_longer = strlen(a) > strlen(b);
  const Unknowns shorter = {.functions = {a_is_longer ? &b : &a, 1}};
  return unknowns_parse(&shorter, a_is_longer ? a : b, &unknown, &derivative) &&
         derivative < SLOTS_PER_UNKNOWN;
}

static bool add_name(Problem *problem, const Entry *item, Names *names, Error *error) {
  static const char *taken[] = {"x", "t", "pi", "inf", "sup", "dx", "integral", "control"};
  Arena *arena = problem->scope.graph->arena;
  const Unknowns *unknowns = &problem->scope.unknowns;
  const char *name = syntax_name(arena, item->key);
  if (!name)
    return REJECT_AT(error, item->key_place,
                     "'%s' is no name; use a letter, then letters, digits and _", item->key);
  const bool is_a_function = names == &unknowns->functions;
  if (names_contain(&(Names){taken, COUNT(taken)}, name) || names_contain(names, name) ||
      (!is_a_function && (unknowns_find(unknowns, name) < VARIABLES || norm_named(name) < NORMS)))
    return REJECT_AT(error, item->key_place, "'%s' has a meaning already; choose another name",
                     name);
  FOR_EACH(other, names->names, is_a_function ? names->count : 0)
    if (clash(name, *other))
      return REJECT_AT(error, item->key_place,
                       "of '%s' and '%s', one is the name of the other's derivative; rename it",
                       *other, name);
  return names_add(arena, names, name) || arena_ok(arena, error);
}

static bool read_functions(Problem *problem, Error *error) {
  const Entry *F = problem->settings.of[KEY_F];
  if (F && F->kind == ENTRY_LIST && F->count > 1)
    return REJECT_AT(error, F->source.place, HOW_TO_WRITE_A_SYSTEM);
  if (!F || F->kind != ENTRY_MAP)
    return true;
  TRY(entry_is_map(F, "u: -uxx + v", error));
  if (F->count > MAX_UNKNOWNS)
    return REJECT_AT(error, F->items[MAX_UNKNOWNS].key_place,
                     "this system has %zu unknowns, above the limit of %d", F->count, MAX_UNKNOWNS);
  FOR_EACH(item, F->items, F->count)
    TRY(add_name(problem, item, &problem->scope.unknowns.functions, error));
  return true;
}

static bool read_parameters(Problem *problem, Error *error) {
  const Settings *settings = &problem->settings;
  for (Key key = KEY_PARAMETERS; key <= KEY_CONDITIONS && settings->of[KEY_TIME]; key++)
    if (settings->of[key])
      return REJECT_AT(error, settings->of[key]->key_place,
                       "'%s' is for steady problems, and this one has a 'time'; a constant whose "
                       "value is known goes under 'define'",
                       key_names[key]);
  const Entry *map = settings_use(settings, KEY_PARAMETERS);
  TRY(!map || entry_is_map(map, "lambda: 10", error));
  if (map && map->count > MAX_PARAMETERS)
    return REJECT_AT(error, map->items[MAX_PARAMETERS].key_place,
                     "there are %zu parameters, above the limit of %d; a constant whose value is "
                     "known goes under 'define'",
                     map->count, MAX_PARAMETERS);
  FOR_EACH(item, map ? map->items : NULL, map ? map->count : 0)
    TRY(add_name(problem, item, &problem->scope.unknowns.parameters, error));
  return true;
}

bool unknown_names_read(Problem *problem, Error *error) {
  Unknowns *unknowns = &problem->scope.unknowns;
  PdeSystem *system = &problem->system;
  TRY(read_functions(problem, error) && read_parameters(problem, error));
  system->count = unknowns_count(unknowns);
  system->parameter_count = system->named_parameters = unknowns->parameters.count;
  unknowns->are_coupled = system_is_coupled(system) || problem->settings.of[KEY_CONDITIONS];
  for (size_t k = 0; k < system->count; k++) {
    problem->equations[k] = (Equation){.name = unknowns_name(unknowns, k), .pde = &system->of[k]};
    system->of[k].name = system->count > 1 ? problem->equations[k].name : NULL;
  }
  return true;
}

// The unknown that a key or an item names; `count` if there is none.
static size_t unknown_named(const Problem *problem, const char *typed) {
  const char *name = syntax_name(problem->scope.graph->arena, typed);
  size_t k = 0;
  while (k < problem->system.count && !(name && string_is(name, problem->equations[k].name)))
    k++;
  return k;
}

static bool reject_unknown(const Problem *problem, const char *typed, Place place, Error *error) {
  const char *names[MAX_UNKNOWNS];
  for (size_t k = 0; k < problem->system.count; k++)
    names[k] = problem->equations[k].name;
  error_set(error, STATUS_INPUT, place, "'%s' is no unknown, since F has no equation for it",
            typed);
  suggest(error, typed, names, problem->system.count);
  return false;
}

bool entry_for_name(const Problem *problem, Key key, const char *name, const Entry **entry,
                    Error *error) {
  Arena *arena = problem->scope.graph->arena;
  const Entry *all = *entry = settings_use(&problem->settings, key);
  if (!all || all->kind != ENTRY_MAP)
    return true;
  *entry = NULL;
  FOR_EACH(item, all->items, all->count) {
    const char *own = syntax_name(arena, item->key);
    const bool is_a_parameter = own && (key == KEY_EXACT || key == KEY_PARAMETERS) &&
                                names_contain(&problem->scope.unknowns.parameters, own);
    if (!is_a_parameter && unknown_named(problem, item->key) == problem->system.count) {
      size_t k = 0, derivative = 0;
      if (unsupported_role_is_an_end(key_names[key]) && own &&
          unknowns_parse(&problem->scope.unknowns, own, &k, &derivative))
        return REJECT_AT(error, item->key_place,
                         "'%s' is no unknown. A slope is given as in '{%s: %sx = 0}'", item->key,
                         problem->equations[k].name, problem->equations[k].name);
      return reject_unknown(problem, item->key, item->key_place, error);
    }
    *entry = own && string_is(own, name) ? item : *entry;
  }
  return true;
}

bool unknown_names_read_algebraic(Problem *problem, Error *error) {
  if (problem->steady) {
    settings_refuse(&problem->settings, KEY_ALGEBRAIC,
                    "the problem is steady, so no equation has a time derivative");
    return true;
  }
  const Entry *entry = settings_use(&problem->settings, KEY_ALGEBRAIC);
  List names = {0};
  TRY(!entry || entry_list(problem->scope.graph->arena, entry, true, &names, error));
  FOR_EACH(item, names.items, names.count) {
    const size_t k = unknown_named(problem, item->source.text);
    TRY(k < problem->system.count ||
        reject_unknown(problem, item->source.text, item->source.place, error));
    problem->system.of[k].is_algebraic = true;
  }
  FOR_EACH_EQUATION(own, problem)
    if (!own->pde->is_algebraic)
      return true;
  return REJECT_AT(
      error, entry ? entry->source.place : problem->settings.place,
      "every equation is algebraic, so nothing evolves; leave out 'time' and 'algebraic'");
}
