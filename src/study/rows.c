#include "study/rows.h"

#include "base/file.h"
#include "study/common/numerics.h"

#include <stdlib.h>

static const size_t default_degrees[] = {1, 2, 3};

bool rows_adapt(const Settings *settings, const Request *request) {
  Settings changed = *settings;
  const Entry *sweep = settings->of[KEY_SWEEP];
  const size_t swept = sweep && sweep->kind == ENTRY_MAP ? sweep->count : 0;
  for (size_t i = 0; i < swept + request->overrides.count; i++) {
    Entry *entry = i < swept ? &sweep->items[i] : &request->overrides.items[i - swept];
    const Key key = settings_key(settings, entry->key);
    if (key < KEYS)
      settings_put(&changed, key, entry, LEVEL_OVERRIDE);
  }
  return !request->only.cells.count &&
         (changed.of[KEY_ACCURACY] ||
          (request->adapts && !changed.of[KEY_CELLS] && numerics_steps_are_free(&changed)));
}

static bool add_row(Arena *arena, StudyRows *study, RowSettings row, Place place, Error *error) {
  row.label = row.label ? row.label : string_format(arena, "%zu", row.degree);
  for (size_t i = 0; i < study->count; i++)
    if (string_is(study->rows[i].label, row.label))
      return REJECT_AT(
          error, place,
          "two rows are called '%s'; give one a 'label', as in {degree: 1, label: other}",
          row.label);
  if (study->count == MAX_RUNS)
    return REJECT_AT(error, place, TOO_MANY_RUNS, MAX_RUNS);
  return PUSH(arena, study->rows, study->count, row) || arena_ok(arena, error);
}

// Adds the rows of a data file. Their names include the 'label' if there is one. A row that has no
// name takes the file's, unless its degree is enough to identify it.
static bool add_data(Pool *pool, StudyRows *study, const Settings *settings, bool beside_others,
                     Error *error) {
  Arena *arena = pool->arena;
  const Entry *label = settings->of[KEY_LABEL];
  DataRows rows;
  TRY((!label || entry_is_scalar(label, error)) && data_read(pool, settings, &rows, error));
  const char *base = path_base(rows.items->file);
  const char *name = label ? label->source.text
                           : string_trimmed(arena, base,
                                            strrchr(base, '.') ? (size_t)(strrchr(base, '.') - base)
                                                               : strlen(base));
  FOR_EACH(data, rows.items, rows.count) {
    RowSettings row = {.degree = data->degree ? strtoul(data->degree, NULL, 10) : 0,
                       .settings = *settings,
                       .data = data,
                       .origin = data->origin};
    if (label || (!data->origin && (beside_others || !data->degree)))
      row.origin = data->origin && rows.count > 1
                       ? string_format(arena, "%s, %s", name, data->origin)
                       : name;
    row.is_named_after_file = !label && row.origin == name;
    const char *degree = label && rows.count == 1 ? NULL : data->degree;
    row.label = row.origin && degree ? string_format(arena, "%s %s", row.origin, degree)
                : row.origin         ? row.origin
                                     : degree;
    TRY(add_row(arena, study, row, settings->of[KEY_DATA]->source.place, error));
  }
  return true;
}

static bool read_row(Pool *pool, StudyRows *study, const Entry *map, Error *error) {
  RowSettings row = {.settings = study->settings};
  TRY(entry_is_map(map, "{degree: 1}", error) &&
      settings_overlay(pool->arena, &row.settings, map, LEVEL_ROW, error));
  if (row.settings.of[KEY_DATA] && row.settings.level[KEY_DATA] == LEVEL_ROW)
    return add_data(pool, study, &row.settings, true, error);
  const Entry *degree = row.settings.of[KEY_DEGREE], *label = row.settings.of[KEY_LABEL];
  if (!degree)
    return REJECT_AT(error, map->source.place, "this row needs a 'degree', as in {degree: 1}");
  TRY(entry_whole(&pool->constants, degree, 0, MAX_DEGREE, &row.degree, error));
  TRY(!label || entry_is_scalar(label, error));
  row.label = label ? label->source.text : NULL;
  return add_row(pool->arena, study, row, map->source.place, error);
}

static bool read_own_rows(Pool *pool, const Request *request, StudyRows *study, Error *error) {
  const Settings *settings = &study->settings;
  const Entry *rows = settings->of[KEY_ROWS];
  if (rows && (rows->kind != ENTRY_LIST || !rows->count))
    return REJECT_AT(error, rows->source.place,
                     "'rows' is a list, with lines such as '- {degree: 1}'");
  for (size_t i = 0; rows && i < rows->count; i++)
    TRY(read_row(pool, study, &rows->items[i], error));
  if (rows)
    return true;
  const Entry *given = settings->of[settings->of[KEY_DEGREE] ? KEY_DEGREE : KEY_DEGREES];
  // --row names a row of the file as written, so the rest of the request must not change the rows.
  if (!given && rows_adapt(settings, request->only.rows.count ? &(Request){0} : request))
    return add_row(pool->arena, study,
                   (RowSettings){"auto", PREFERRED_DEGREE, *settings, .any_degree = true},
                   settings->place, error);
  List degrees = {.count = COUNT(default_degrees)};
  TRY(!given || entry_list(pool->arena, given, true, &degrees, error));
  for (size_t i = 0; i < degrees.count; i++) {
    RowSettings row = {.degree = given ? 0 : default_degrees[i], .settings = *settings};
    TRY(!given ||
        entry_whole(&pool->constants, &degrees.items[i], 0, MAX_DEGREE, &row.degree, error));
    TRY(add_row(pool->arena, study, row, given ? given->source.place : settings->place, error));
  }
  return true;
}

// A study with `data` also gets solved rows if it sets degrees or rows at the same or an inner
// level.
static bool read_rows(Pool *pool, const Request *request, StudyRows *study, Error *error) {
  static const Key keys[] = {KEY_DEGREE, KEY_DEGREES, KEY_ROWS};
  const Settings *settings = &study->settings;
  bool own = !settings->of[KEY_DATA];
  for (size_t i = 0; i < COUNT(keys); i++)
    own |= settings->of[keys[i]] && settings->level[keys[i]] >= settings->level[KEY_DATA];
  settings_refuse(settings, KEY_DIMENSION,
                  "it is for 'data', or for a folder with only published numbers");
  settings_refuse(settings, KEY_COLUMNS,
                  "it is for 'data'; for published.csv, write 'published: {columns: ...}'");
  return (!own || read_own_rows(pool, request, study, error)) &&
         (!settings->of[KEY_DATA] || add_data(pool, study, settings, own, error));
}

// A file without `studies` has one study, which is called steady, data, or after its method in
// time.
static const char *implied_name(const Settings *top) {
  const Entry *method = top->of[KEY_METHOD];
  const size_t known = method ? string_find(method->source.text, method_names, METHODS) : METHODS;
  if (!top->of[KEY_TIME])
    return top->of[KEY_DATA] && !top->of[KEY_F] ? "data" : "steady";
  return method_names[known < METHODS ? known : method_implied(top)];
}

static bool read_studies(Pool *pool, const Request *request, const Settings *top, AllRows *all,
                         Error *error) {
  const Entry *studies = top->of[KEY_STUDIES];
  TRY(!studies || entry_is_map(studies, "coarse: {cells: [4, 8]}", error));
  all->count = studies ? studies->count : 1;
  all->studies = NEW(pool->arena, StudyRows, all->count);
  TRY(arena_ok(pool->arena, error));
  for (size_t i = 0; i < all->count; i++) {
    StudyRows *study = &all->studies[i];
    const Entry *map = studies ? &studies->items[i] : NULL;
    *study = (StudyRows){.name = map ? map->key : implied_name(top), .settings = *top};
    study->settings.of[KEY_TITLE] = study->settings.of[KEY_TITLE_LATEX] = NULL;
    if (map && map->kind != ENTRY_MAP && (map->count || *map->source.text) &&
        string_find(map->key, key_names, KEYS) < KEYS)
      return REJECT_AT(error, map->source.place,
                       "expected keys and values here; a study starts with a name of your choice, "
                       "as in 'coarse: {cells: [4, 8]}'");
    if (map && (map->count || *map->source.text))
      TRY(entry_is_map(map, "degrees: [1, 2]", error) &&
          settings_overlay(pool->arena, &study->settings, map, LEVEL_STUDY, error));
    TRY(read_rows(pool, request, study, error));
  }
  return true;
}

// Refuses a name of a study, or of a row, that does not exist.
static bool check_names(Arena *arena, const AllRows *all, const List *wanted, bool of_studies,
                        Error *error) {
  Names known = {0};
  for (size_t s = 0; s < all->count; s++)
    for (size_t r = 0; r < all->studies[s].count; r++) {
      const char *name = of_studies ? all->studies[s].name : all->studies[s].rows[r].label;
      if (wanted->count && !names_contain(&known, name))
        TRY(names_add(arena, &known, name) || arena_ok(arena, error));
    }
  for (size_t i = 0; i < wanted->count; i++) {
    const Source *name = &wanted->items[i].source;
    if (!names_contain(&known, name->text)) {
      error_set(error, STATUS_INPUT, name->place, "there is no %s '%s'",
                of_studies ? "study" : "row", name->text);
      suggest(error, name->text, known.names, known.count);
      return false;
    }
  }
  return true;
}

static void keep_named(AllRows *all, const List *studies, const List *rows) {
  size_t kept = 0;
  for (size_t s = 0; s < all->count; s++) {
    StudyRows study = all->studies[s];
    const size_t count = study.count;
    study.count = 0;
    for (size_t r = 0; r < count; r++)
      if (selector_allows(rows, study.rows[r].label))
        study.rows[study.count++] = study.rows[r];
    if (study.count && selector_allows(studies, study.name))
      all->studies[kept++] = study;
  }
  all->count = kept;
}

static bool has_degree(const AllRows *all, size_t degree) {
  for (size_t s = 0; s < all->count; s++)
    for (size_t r = 0; r < all->studies[s].count; r++)
      if (all->studies[s].rows[r].degree == degree && !all->studies[s].rows[r].any_degree)
        return true;
  return false;
}

static size_t distance(size_t a, size_t b) {
  return a > b ? a - b : b - a;
}

// A degree that no row has takes the settings of the row that is nearest to it.
static bool pick_degree(Arena *arena, const StudyRows *study, size_t degree, bool listed,
                        Place place, StudyRows *picked, Error *error) {
  const RowSettings *nearest = study->rows;
  for (size_t r = 0; r < study->count; r++) {
    if (study->rows[r].degree == degree && !study->rows[r].any_degree)
      TRY(add_row(arena, picked, study->rows[r], place, error));
    if (distance(study->rows[r].degree, degree) < distance(nearest->degree, degree))
      nearest = &study->rows[r];
  }
  return listed ||
         add_row(arena, picked, (RowSettings){.degree = degree, .settings = nearest->settings},
                 place, error);
}

static bool keep_degrees(Pool *pool, AllRows *all, const List *degrees, Error *error) {
  StudyRows *picked = NEW(pool->arena, StudyRows, all->count);
  TRY(arena_ok(pool->arena, error));
  for (size_t s = 0; s < all->count; s++) {
    picked[s] = (StudyRows){all->studies[s].name, all->studies[s].settings, NULL, 0};
    for (size_t i = 0; i < degrees->count; i++) {
      size_t degree = 0;
      TRY(entry_whole(&pool->constants, &degrees->items[i], 0, MAX_DEGREE, &degree, error));
      TRY(pick_degree(pool->arena, &all->studies[s], degree, has_degree(all, degree),
                      degrees->items[i].source.place, &picked[s], error));
    }
  }
  all->studies = picked;
  return true;
}

bool rows_read(Pool *pool, const Settings *top, const Request *request, AllRows *all,
               Error *error) {
  Arena *arena = pool->arena;
  const List any = {0};
  TRY(read_studies(pool, request, top, all, error));
  TRY(check_names(arena, all, &request->varied.studies, true, error) &&
      check_names(arena, all, &request->varied.rows, false, error) &&
      check_names(arena, all, &request->only.studies, true, error));
  keep_named(all, &request->only.studies, &any);
  TRY(check_names(arena, all, &request->only.rows, false, error));
  keep_named(all, &any, &request->only.rows);
  TRY(!request->degrees.count || keep_degrees(pool, all, &request->degrees, error));
  keep_named(all, &any, &any);
  return true;
}
