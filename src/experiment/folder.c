#include "experiment/folder.h"

#include "base/unicode.h"
#include "published/layout.h"
#include "tabular/header/statement.h"

#include <stdlib.h>
#include <strings.h>

// The name of the folder's published.csv, in any letter case; NULL if it has none.
static const char *published_in(Arena *arena, const char *folder) {
  Names entries;
  Error unreadable;
  if (!folder_list(arena, folder, &entries, &unreadable))
    return NULL;
  const size_t i = string_find("published.csv", entries.names, entries.count);
  return i < entries.count ? entries.names[i] : NULL;
}

// The last part of the path as it is given, so that a link keeps its own name; "." is resolved.
static const char *name_of_folder(Arena *arena, const char *folder) {
  const char *name = path_base(folder);
  if (!string_is(name, ".") && !string_is(name, ".."))
    return name;
  char *absolute = realpath(folder, NULL);
  name = absolute ? string_format(arena, "%s", strrchr(absolute, '/') + 1) : name;
  free(absolute);
  return name;
}

Experiment *experiment_load(Arena *arena, const char *path, List overrides, Error *error) {
  size_t length = strlen(path);
  while (length > 1 && path[length - 1] == '/')
    length--;
  const char *folder = string_format(arena, "%.*s", (int)length, path), *file = path;
  if (folder_exists(path))
    file = string_format(arena, "%s/experiment.yaml", folder);
  else
    folder = strchr(path, '/')
                 ? string_format(arena, "%.*s", (int)(strrchr(path, '/') - path), path)
                 : ".";
  const char *published = published_in(arena, folder);
  const bool bare = published && folder_exists(path) && !file_exists(file);
  const char *text = bare ? NULL : unicode_read_file(arena, file, error);
  if (!text && !bare) {
    if (folder_exists(string_format(arena, "experiments/%s", path)))
      error_append(error, "; did you mean experiments/%s?", path);
    else if (!file_exists(file))
      error_append(error,
                   "; name a folder that has an experiment.yaml, or start one with 'ldg new NAME'");
    return NULL;
  }
  Experiment *experiment = experiment_read(arena, file, text, overrides, published, error);
  TRY(experiment);
  experiment->folder = folder;
  const char *base = path_base(file);
  experiment->name = string_is(base, "experiment.yaml") ? name_of_folder(arena, folder) : base;
  return experiment;
}

// Gives a published number the spelling and the kind that the runs have for its quantity.
static bool identify(Experiment *experiment, const Quantities *known, Published *number,
                     Error *error) {
  Arena *arena = experiment->pool.arena;
  Quantity own;
  if (!number->heading || experiment->pool.audit_only)
    return true;
  if (quantity_parse(&experiment->pool.constants, known, &(Source){.text = number->quantity.name},
                     &own, error) &&
      (number->quantity.kind != QUANTITY_ORDER || own.kind == QUANTITY_ERROR)) {
    number->quantity = number->quantity.kind == QUANTITY_ORDER ? quantity_order(own.name) : own;
    return true;
  }
  return REJECT_AT(
      error, number->place,
      "%s; the runs have %s%s. Name one of them in the heading, or in experiment.yaml as in\n"
      "  published: {columns: {HEADING: error %s}}%s",
      string_is(number->heading, "error")
          ? "the norm is missing"
          : string_format(arena, "unknown quantity '%s'", number->heading),
      quantities_listed(arena, known),
      studies_first_solved(&experiment->studies) ? " and u(X)" : "", known->items->name,
      strstr(number->heading, "10^")
          ? "\nThe factor in this heading is not applied, so also write each error in full."
          : "");
}

bool experiment_parse_publication(Experiment *experiment, const char *file, const char *text,
                                  Error *error) {
  Pool *pool = &experiment->pool;
  Quantities shown = {0};
  FOR_EACH(study, experiment->studies.list, pool->audit_only ? 0 : experiment->studies.count)
    FOR_EACH(quantity, study->shown.items, study->shown.count)
      quantities_add(pool->arena, &shown, *quantity);
  const Quantities known = studies_quantities(pool->arena, &experiment->studies);
  shown.functions = known.functions;
  const TableReading reading = {&pool->constants,
                                pool->audit_only ? USE_AUDIT : USE_COMPARING,
                                &pool->warnings,
                                error,
                                experiment->published_columns,
                                &shown};
  TRY(publication_parse(&reading, file, text, &experiment->publication) &&
      statements_all_applied(reading.columns, error));
  FOR_EACH(number, experiment->publication.numbers, experiment->publication.count)
    TRY(identify(experiment, &known, number, error));
  if (!studies_first_solved(&experiment->studies))
    return true;
  FOR_EACH(number, experiment->publication.numbers, experiment->publication.count)
    if (number->counted == COUNTS_UNKNOWNS && !number->h_text)
      return REJECT_AT(error, number->place,
                       "the number of unknowns does not tell which mesh of the experiment is "
                       "meant; add a column 'cells' or 'h'");
  return publication_check_counts(&experiment->publication, 1, error);
}

bool experiment_load_publication(Experiment *experiment, Error *error) {
  Arena *arena = experiment->pool.arena;
  Names entries = {0};
  TRY(!experiment->folder || folder_list(arena, experiment->folder, &entries, error));
  for (size_t i = 0; i < entries.count; i++)
    if (string_is_any_case(entries.names[i], "published.csv")) {
      const char *file = string_format(arena, "%s/%s", experiment->folder, entries.names[i]);
      if (experiment->publication.count)
        return REJECT_AT(error, (Place){.file = file},
                         "the folder has two files of published numbers, whose names differ only "
                         "in letter case; keep one");
      const char *text = unicode_read_file(arena, file, error);
      TRY(text && experiment_parse_publication(experiment, file, text, error));
    }
  for (size_t i = 0; i < entries.count && !experiment->publication.count; i++)
    if (strncasecmp(entries.names[i], "published", strlen("published")) == 0)
      names_add(arena, &experiment->pool.warnings,
                string_format(arena, "%s/%s is not read; save it as published.csv",
                              experiment->folder, entries.names[i]));
  return arena_ok(arena, error);
}
