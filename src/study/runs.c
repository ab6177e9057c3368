#include "study/runs.h"

#include "study/rows.h"
#include "study/shown.h"
#include "study/solver_quantities.h"

#include <math.h>

static const size_t default_cells[] = {8, 16, 32, 64};

typedef struct {
  Pool *pool;
  const Request *request;
  Studies *studies;
  Error *error;
  SettingLevel step_level; // of the present study's dt or kappa
} Expansion;

typedef struct {
  Entry *entry; // NULL if there is no sweep
  List values;
} Sweep;

typedef struct {
  size_t *cells;
  size_t count;
} Meshes;

static bool is_overridden(const Expansion *expansion, const char *name) {
  for (size_t i = 0; i < expansion->request->overrides.count; i++)
    if (string_is_any_case(expansion->request->overrides.items[i].key, name))
      return true;
  return false;
}

// `dt: [0.1, 0.05]` is short for `sweep: {dt: [0.1, 0.05]}`, and likewise for kappa and accuracy.
static bool read_sweep(const Expansion *expansion, const Settings *settings, Sweep *sweep) {
  Error *error = expansion->error;
  const Entry *map = settings->of[KEY_SWEEP];
  Entry *step = settings->of[settings->of[KEY_DT]      ? KEY_DT
                             : settings->of[KEY_KAPPA] ? KEY_KAPPA
                                                       : KEY_ACCURACY];
  TRY(!map || entry_is_map(map, "alpha: [1, 2, 4]", error));
  if (map && map->count > 1)
    return REJECT_AT(error, map->items[1].key_place,
                     "a study sweeps one thing, a setting or a definition; to vary a second, use "
                     "'rows' or another study");
  *sweep = (Sweep){.entry = map ? map->items : step};
  if (!sweep->entry)
    return true;
  const Key key = (Key)string_find(sweep->entry->key, key_names, KEYS);
  if ((key == KEY_TIMES || key == KEY_NORMS) && settings_key(settings, sweep->entry->key) == key)
    return REJECT_AT(error, sweep->entry->key_place,
                     "list these values under '%s', without 'sweep'", key_names[key]);
  if (key == KEY_CELLS || key == KEY_DEGREE)
    return REJECT_AT(
        error, sweep->entry->key_place,
        "list these under 'cells' or 'degrees', without 'sweep', as in 'cells: [8, 16]'");
  if (sweep->entry->kind == ENTRY_LIST && (key == KEY_DOMAIN || key == KEY_TIME) &&
      sweep->entry->count)
    sweep->values = (List){sweep->entry->items, sweep->entry->count};
  else
    TRY(entry_list(expansion->pool->arena, sweep->entry, false, &sweep->values, error));
  if ((!map && sweep->entry->kind == ENTRY_SCALAR && sweep->values.count == 1) ||
      is_overridden(expansion, sweep->entry->key) ||
      (settings_key(settings, sweep->entry->key) == KEY_ACCURACY &&
       expansion->request->only.cells.count))
    *sweep = (Sweep){0};
  return true;
}

static bool read_meshes(const Expansion *expansion, Problem *problem, const List *list,
                        Meshes *meshes) {
  Arena *arena = expansion->pool->arena;
  meshes->count = list->count ? list->count : COUNT(default_cells);
  meshes->cells = NEW(arena, size_t, meshes->count);
  TRY(arena_ok(arena, expansion->error));
  for (size_t i = 0; i < meshes->count; i++) {
    if (!list->count) {
      meshes->cells[i] = default_cells[i];
      continue;
    }
    TRY(entry_whole(&problem->scope, &list->items[i], 1, MAX_CELLS, &meshes->cells[i],
                    expansion->error));
    if (i && meshes->cells[i] <= meshes->cells[i - 1])
      return REJECT_AT(expansion->error, list->items[i].source.place,
                       "list the cells in increasing order, each once");
  }
  return true;
}

// `finest` becomes the finest mesh of the file or the request, so that selecting fewer meshes does
// not change a run's reference. A sweep runs on the last of the meshes that it inherits.
static bool choose_meshes(const Expansion *expansion, const Run *run, Problem *problem,
                          Meshes *meshes, size_t *finest) {
  const Entry *entry = run->settings.of[KEY_CELLS];
  const List *requested = &expansion->request->only.cells;
  List listed = {0};
  if (rows_adapt(&run->settings,
                 &(Request){.only.cells = *requested, .adapts = expansion->request->adapts})) {
    *meshes = (Meshes){finest, 1}; // 0 cells: the solver chooses the mesh
    return true;
  }
  TRY(!entry || entry_list(expansion->pool->arena, entry, true, &listed, expansion->error));
  TRY(read_meshes(expansion, problem, &listed, meshes));
  *finest = meshes->cells[meshes->count - 1];
  TRY(!requested->count || read_meshes(expansion, problem, requested, meshes));
  const size_t last = meshes->cells[meshes->count - 1];
  *finest = last > *finest ? last : *finest;
  if (!run->value)
    return true;
  if (listed.count > 1 && entry &&
      run->settings.level[KEY_CELLS] >= run->settings.level[KEY_SWEEP] &&
      run->settings.of[KEY_SWEEP])
    return REJECT_AT(expansion->error, entry->source.place,
                     "a study that sweeps '%s' has one mesh; give one number under 'cells'",
                     run->study->sweep);
  const Key step = run->settings.of[KEY_DT] ? KEY_DT : KEY_KAPPA;
  if (listed.count > 1 && entry && !requested->count && run->settings.of[step] &&
      !run->settings.of[KEY_SWEEP] && run->settings.level[KEY_CELLS] >= expansion->step_level)
    pool_warn(
        expansion->pool, entry->source.place,
        string_format(expansion->pool->arena,
                      "a list of steps is run on one mesh, so only the last of these cells, %zu, "
                      "is used; to refine both together, write the step in h, as in 'dt: h/10'",
                      last));
  *meshes = (Meshes){&meshes->cells[meshes->count - 1], 1};
  return true;
}

static bool add_computations(const Expansion *expansion, Run *run, Problem *problem, size_t cells,
                             size_t finest) {
  Pool *pool = expansion->pool;
  Error *error = expansion->error;
  if (++expansion->studies->run_count > MAX_RUNS || pool->computation_count > (size_t)4 * MAX_RUNS)
    return REJECT_AT(error, run->settings.place, TOO_MANY_RUNS, MAX_RUNS);
  Computation computation, reference;
  const Numerics numerics = {.degree = run->row->degree,
                             .accuracy = cells ? 0 : DEFAULT_ACCURACY,
                             .any_degree = run->row->any_degree};
  TRY(computation_create(pool->arena, problem, &run->settings, numerics, cells, &computation,
                         error));
  run->computation = &computation;
  computation.name = run_name(pool->arena, run);
  TRY(run->computation = pool_computation(pool, &computation, error));
  if (problem->has_exact || (!cells && expansion->request->adapts))
    return true;
  TRY(computation_create_reference(pool->arena, &computation, finest, &reference, error));
  reference.name =
      string_format(pool->arena, "study %s, %s for row %s", run->study->name,
                    computation_reference_name(pool->arena, &reference), run->row->label);
  return (run->reference = pool_computation(pool, &reference, error));
}

// Applies the variant, the sweep's value and the command line, in this order.
static bool finish_settings(const Expansion *expansion, Run *run, Entry *value) {
  const Request *request = expansion->request;
  Arena *arena = expansion->pool->arena;
  if (request->variant && selector_allows(&request->varied.studies, run->study->name) &&
      selector_allows(&request->varied.rows, run->row->label))
    TRY(settings_overlay(arena, &run->settings, request->variant, LEVEL_OVERRIDE,
                         expansion->error));
  TRY(!value || settings_override(arena, &run->settings, value, expansion->error));
  for (size_t i = 0; i < request->overrides.count; i++)
    TRY(settings_override(arena, &run->settings, &request->overrides.items[i], expansion->error));
  if (request->only.cells.count) {
    settings_refuse(&run->settings, KEY_ACCURACY,
                    "--cells gives the mesh; leave out --cells or the accuracy");
    run->settings.of[KEY_ACCURACY] = NULL;
  }
  return true;
}

static bool add_runs(const Expansion *expansion, Run run, const Sweep *sweep, Entry *value,
                     Study *study, Row *row) {
  Arena *arena = expansion->pool->arena;
  if (value) {
    Text typed = {.arena = arena};
    entry_describe(value, &typed);
    run.value = text_string(&typed);
    value->key = sweep->entry->key;
  }
  TRY(finish_settings(expansion, &run, value));
  Problem *problem = pool_problem(expansion->pool, &run.settings, expansion->error);
  Meshes meshes;
  size_t finest = 0;
  TRY(problem && choose_meshes(expansion, &run, problem, &meshes, &finest));
  solver_quantities_add(arena, problem, &row->quantities);
  for (size_t i = 0; i < meshes.count; i++) {
    TRY(add_computations(expansion, &run, problem, meshes.cells[i], finest));
    Error not_a_number;
    if (!value ||
        !problem_number(problem, &run.computation->given, value, &run.parameter, &not_a_number))
      run.parameter = NAN;
    TRY(PUSH(arena, row->runs, row->count, run) || arena_ok(arena, expansion->error));
  }
  if (value) {
    study->refines_time = value == run.settings.of[KEY_DT] || value == run.settings.of[KEY_KAPPA];
    sweep->entry->applied |= value->applied;
    sweep->entry->refusal = value->refusal;
  }
  return true;
}

static bool add_study(Expansion *expansion, const StudyRows *given, Study *study) {
  Arena *arena = expansion->pool->arena;
  const Entry *title = given->settings.of[KEY_TITLE];
  Sweep sweep;
  TRY(read_sweep(expansion, &given->settings, &sweep) &&
      (!title || entry_is_scalar(title, expansion->error)));
  expansion->step_level = given->settings.level[given->settings.of[KEY_DT] ? KEY_DT : KEY_KAPPA];
  const char *swept = sweep.entry ? sweep.entry->key : NULL;
  *study = (Study){.name = given->name,
                   .title = title ? title->source.text : NULL,
                   .sweep = swept,
                   .curves = given->settings.of[KEY_CURVES],
                   .panels = given->settings.of[KEY_PANELS],
                   .rows = NEW(arena, Row, given->count),
                   .count = given->count};
  TRY(arena_ok(arena, expansion->error) &&
      entry_latex(given->settings.of[KEY_TITLE_LATEX], &study->title_latex, expansion->error));
  double length = 0;
  for (size_t r = 0; r < given->count; r++) {
    Row *row = &study->rows[r];
    const RowSettings *asked = &given->rows[r];
    *row = (Row){.label = asked->label,
                 .degree = asked->degree,
                 .any_degree = asked->any_degree,
                 .file = asked->data ? asked->data->file : NULL,
                 .origin = asked->origin,
                 .is_named_after_file = asked->is_named_after_file,
                 .quantities = asked->data ? asked->data->quantities : (Quantities){0},
                 .has_no_degree =
                     asked->data && (!asked->data->degree ||
                                     string_is(asked->label, asked->origin ? asked->origin : ""))};
    TRY(entry_latex(asked->settings.of[KEY_LABEL_LATEX], &row->label_latex, expansion->error));
    const Run run = {.study = study, .row = row, .settings = asked->settings};
    for (size_t i = 0; !asked->data && i < (swept ? sweep.values.count : 1); i++)
      TRY(add_runs(expansion, run, &sweep, swept ? &sweep.values.items[i] : NULL, study, row));
    length = asked->data ? length : interval_width(row->runs->computation->problem->domain);
  }
  for (size_t r = 0; r < given->count; r++)
    if (given->rows[r].data) {
      const Run run = {.study = study, .row = &study->rows[r], .settings = given->rows[r].settings};
      TRY(data_add_runs(expansion->pool, given->rows[r].data, length, run, &study->rows[r],
                        expansion->error));
      TRY((expansion->studies->run_count += study->rows[r].count) <= MAX_RUNS ||
          REJECT_AT(expansion->error, run.settings.place, TOO_MANY_RUNS, MAX_RUNS));
    }
  study->sweep = length > 0 ? study->sweep : NULL;
  return shown_read(&expansion->pool->constants, &study->rows->runs->settings, study,
                    expansion->error);
}

bool runs_create(Pool *pool, const Settings *top, const Request *request, Studies *studies,
                 Error *error) {
  Expansion expansion = {pool, request, studies, error, LEVEL_TOP};
  AllRows all;
  TRY(rows_read(pool, top, request, &all, error));
  *studies = (Studies){.list = NEW(pool->arena, Study, all.count), .count = all.count};
  TRY(arena_ok(pool->arena, error));
  for (size_t s = 0; s < studies->count; s++)
    TRY(add_study(&expansion, &all.studies[s], &studies->list[s]));
  Run **next = studies->runs = NEW(pool->arena, Run *, studies->run_count);
  TRY(arena_ok(pool->arena, error));
  for (size_t s = 0; s < studies->count; s++)
    for (size_t r = 0; r < studies->list[s].count; r++)
      for (size_t i = 0; i < studies->list[s].rows[r].count; i++)
        *next++ = &studies->list[s].rows[r].runs[i];
  return true;
}
