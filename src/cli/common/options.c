#include "cli/common/options.h"

static const char *const option_names[OPTIONS] = {"--study", "--row",    "--degree", "--cells",
                                                  "--set",   "--at",     "--times",  "--misprint",
                                                  "--table", "--column", "--csv",    "--help"};

static Entry entry_of(const char *option, const char *key, const char *value) {
  const Place place = {.file = option};
  return (Entry){.source = {value, place, NULL}, .key = key, .key_place = place};
}

static bool add_numbers(Arena *arena, Entry entry, List *list, Error *error) {
  // In brackets, a comma always separates: --at 0,1 is two points.
  if (*entry.source.text != '[')
    entry.source.text = string_format(arena, "[%s]", entry.source.text);
  List items;
  TRY(entry_list(arena, &entry, true, &items, error));
  for (size_t i = 0; i < items.count; i++)
    TRY(PUSH(arena, list->items, list->count, items.items[i]) || arena_ok(arena, error));
  return true;
}

static bool add_override(Arena *arena, const char *assignment, Request *request, Error *error) {
  const char *equals = strchr(assignment, '=');
  if (!equals)
    return REJECT(error, "--set takes KEY=VALUE, as in --set alpha=4, not '%s'", assignment);
  const char *key = string_trimmed(arena, assignment, (size_t)(equals - assignment));
  Entry entry = entry_of(string_format(arena, "--set %s", key), key,
                         string_trimmed(arena, equals + 1, strlen(equals + 1)));
  if (string_is_any_case(key, "cells"))
    return add_numbers(arena, entry, &request->only.cells, error);
  if (string_is_any_case(key, "degree") || string_is_any_case(key, "degrees"))
    return add_numbers(arena, entry, &request->degrees, error);
  if (*entry.source.text == '{') { // such as the ends of a system
    const Entry *map = yaml_read_entries(arena, entry.key_place.file, entry.source.text, error);
    TRY(map);
    entry = (Entry){.kind = map->kind,
                    .source = map->source,
                    .key = key,
                    .key_place = entry.key_place,
                    .items = map->items,
                    .count = map->count};
  }
  return PUSH(arena, request->overrides.items, request->overrides.count, entry) ||
         arena_ok(arena, error);
}

// A heading may have an equals sign of its own, as "k = 2" has, but a meaning has none.
static bool add_column(Arena *arena, const char *assignment, Entry *columns, Error *error) {
  const char *equals = strrchr(assignment, '=');
  if (!equals)
    return REJECT(error,
                  "--column takes HEADING=MEANING, as in --column 'e_u=error velocity', not '%s'",
                  assignment);
  const Entry entry =
      entry_of("--column", string_trimmed(arena, assignment, (size_t)(equals - assignment)),
               string_trimmed(arena, equals + 1, strlen(equals + 1)));
  columns->kind = ENTRY_MAP;
  return PUSH(arena, columns->items, columns->count, entry) || arena_ok(arena, error);
}

static bool take_value(Arena *arena, Option option, const char *value, Options *options,
                       Error *error) {
  Request *request = &options->request;
  const Entry entry = entry_of(option_names[option], option_names[option] + 2, value);
  List *names = option == OPTION_STUDY ? &request->only.studies : &request->only.rows;
  switch (option) {
  case OPTION_DEGREE: return add_numbers(arena, entry, &request->degrees, error);
  case OPTION_CELLS: return add_numbers(arena, entry, &request->only.cells, error);
  case OPTION_AT: return add_numbers(arena, entry, &options->at, error);
  case OPTION_TIMES: return add_numbers(arena, entry, &options->times, error);
  case OPTION_SET: return add_override(arena, value, request, error);
  case OPTION_COLUMN: return add_column(arena, value, &options->columns, error);
  case OPTION_TABLE: options->table = value; return true;
  case OPTION_MISPRINT: options->misprint = value; return true;
  default: return PUSH(arena, names->items, names->count, entry) || arena_ok(arena, error);
  }
}

static bool find_option(const char *name, unsigned allowed, Option *option, Error *error) {
  const char *names[OPTIONS];
  for (Option i = 0; i < OPTIONS; i++)
    names[i] = (allowed | OPTION(HELP)) >> i & 1 ? option_names[i] : NULL;
  *option = string_is(name, "-h") ? OPTION_HELP : (Option)string_find(name, names, OPTIONS);
  if (*option < OPTIONS)
    return true;
  error_set(error, STATUS_INPUT, (Place){0}, "this command has no option '%s'", name);
  suggest(error, name, names, OPTIONS);
  return false;
}

bool options_parse(Arena *arena, size_t count, char *const words[], unsigned allowed,
                   Options *options, Error *error) {
  *options = (Options){0};
  bool only_operands = false;
  for (size_t i = 0; i < count; i++) {
    const char *word = words[i], *equals = strchr(word, '=');
    if (only_operands || *word != '-')
      TRY(names_add(arena, &options->operands, word) || arena_ok(arena, error));
    only_operands |= string_is(word, "--");
    if (only_operands || *word != '-')
      continue;
    Option option = OPTIONS;
    TRY(find_option(string_trimmed(arena, word, strcspn(word, "=")), allowed, &option, error));
    options->csv |= option == OPTION_CSV;
    options->help |= option == OPTION_HELP;
    if (option >= OPTION_CSV)
      TRY(!equals || REJECT(error, "%s takes no value", option_names[option]));
    else if (!equals && i + 1 == count)
      return REJECT(error, "%s needs a value", word);
    else
      TRY(take_value(arena, option, equals ? equals + 1 : words[++i], options, error));
  }
  return true;
}
