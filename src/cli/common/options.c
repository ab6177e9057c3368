#include "cli/common/options.h"

#include "driver/request.h"

static const char *const option_names[OPTIONS] = {
    "--study", "--row",    "--degree", "--cells",  "--set", "--at",     "--times", "--misprint",
    "--table", "--column", "--format", "--output", "--csv", "--errors", "--help"};

static bool add_override(Arena *arena, const char *assignment, Request *request, Error *error) {
  const char *equals = strchr(assignment, '=');
  if (!equals)
    return REJECT(error, "--set takes KEY=VALUE, as in --set alpha=4, not '%s'", assignment);
  const char *key = string_trimmed(arena, assignment, (size_t)(equals - assignment));
  return request_set(arena, request,
                     request_entry(string_format(arena, "--set %s", key), key,
                                   string_trimmed(arena, equals + 1, strlen(equals + 1))),
                     error);
}

// The times become the setting of that name, even if the file has a definition `times`.
static bool request_times(Arena *arena, Options *options, Error *error) {
  Entry times = request_entry("--times", "setting.times", "");
  times.kind = ENTRY_LIST;
  times.items = options->times.items;
  times.count = options->times.count;
  return !times.count || request_set(arena, &options->request, times, error);
}

// A heading may have an equals sign of its own, as "k = 2" has, but a meaning has none.
static bool add_column(Arena *arena, const char *assignment, Entry *columns, Error *error) {
  const char *equals = strrchr(assignment, '=');
  if (!equals)
    return REJECT(error,
                  "--column takes HEADING=MEANING, as in --column 'e_u=error velocity', not '%s'",
                  assignment);
  const Entry entry =
      request_entry("--column", string_trimmed(arena, assignment, (size_t)(equals - assignment)),
                    string_trimmed(arena, equals + 1, strlen(equals + 1)));
  columns->kind = ENTRY_MAP;
  return PUSH(arena, columns->items, columns->count, entry) || arena_ok(arena, error);
}

static bool take_value(Arena *arena, Option option, const char *value, Options *options,
                       Error *error) {
  Request *request = &options->request;
  const Entry entry = request_entry(option_names[option], option_names[option] + 2, value);
  List *names = option == OPTION_STUDY ? &request->only.studies : &request->only.rows;
  switch (option) {
  case OPTION_DEGREE: return request_add_items(arena, entry, &request->degrees, error);
  case OPTION_CELLS: return request_add_items(arena, entry, &request->only.cells, error);
  case OPTION_AT: return request_add_items(arena, entry, &options->at, error);
  case OPTION_TIMES: return request_add_items(arena, entry, &options->times, error);
  case OPTION_SET: return add_override(arena, value, request, error);
  case OPTION_COLUMN: return add_column(arena, value, &options->columns, error);
  case OPTION_FORMAT: options->format = value; return true;
  case OPTION_OUTPUT: options->output = value; return true;
  case OPTION_TABLE: options->table = value; return true;
  case OPTION_MISPRINT: options->misprint = value; return true;
  default: return PUSH(arena, names->items, names->count, entry) || arena_ok(arena, error);
  }
}

static bool find_option(const char *name, unsigned allowed, Option *option, Error *error) {
  const char *names[OPTIONS];
  for (Option i = 0; i < OPTIONS; i++)
    names[i] = (allowed | OPTION(HELP)) >> i & 1 ? option_names[i] : NULL;
  const char *in_full = string_is(name, "-h")   ? "--help"
                        : string_is(name, "-o") ? "--output"
                                                : name;
  *option = (Option)string_find(in_full, names, OPTIONS);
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
    const bool is_operand = only_operands || *word != '-' || !word[1];
    if (is_operand)
      TRY(names_add(arena, &options->operands, word) || arena_ok(arena, error));
    only_operands |= string_is(word, "--");
    if (is_operand || only_operands)
      continue;
    Option option = OPTIONS;
    TRY(find_option(string_trimmed(arena, word, strcspn(word, "=")), allowed, &option, error));
    options->csv |= option == OPTION_CSV;
    options->errors |= option == OPTION_ERRORS;
    options->help |= option == OPTION_HELP;
    if (option >= OPTION_CSV)
      TRY(!equals || REJECT(error, "%s takes no value", option_names[option]));
    else if (!equals && i + 1 == count)
      return REJECT(error, "%s needs a value", word);
    else
      TRY(take_value(arena, option, equals ? equals + 1 : words[++i], options, error));
  }
  return request_times(arena, options, error);
}
