#include "experiment/experiment.h"

#include "study/runs.h"

bool experiment_select(Experiment *experiment, const Request *request, Studies *studies,
                       Error *error) {
  TRY(runs_create(&experiment->pool, &experiment->top, request, studies, error));
  const Entry overrides = {.items = request->overrides.items, .count = request->overrides.count};
  return settings_all_applied(&overrides, error) &&
         (!request->variant || settings_all_applied(request->variant, error));
}

bool experiment_override(Experiment *experiment, const List *overrides, Error *error) {
  experiment->variant_count = 0;
  return experiment_select(experiment, &(Request){.overrides = *overrides}, &experiment->studies,
                           error);
}

static bool read_variant(Experiment *experiment, const Entry *entry, List overrides,
                         Variant *variant, Error *error) {
  static const char *const names[] = {"study", "row"};
  Arena *arena = experiment->pool.arena;
  Entry *found[COUNT(names)], *changes = NEW(arena, Entry, 1);
  *variant = (Variant){.name = entry->key, .request = {.variant = changes, .overrides = overrides}};
  TRY(arena_ok(arena, error) && entry_is_map(entry, "quadrature: 10", error) &&
      entry_fields(arena, entry, names, COUNT(names), found, changes, error));
  TRY(!found[0] || entry_names(arena, found[0], &variant->request.varied.studies, error));
  TRY(!found[1] || entry_names(arena, found[1], &variant->request.varied.rows, error));
  return experiment_select(experiment, &variant->request, &variant->studies, error);
}

static bool read_misprint(Experiment *experiment, const Entry *entry, Misprint *misprint,
                          Error *error) {
  static const char *const names[] = {"note"};
  Arena *arena = experiment->pool.arena;
  Entry *note = NULL;
  *misprint = (Misprint){.name = entry->key};
  TRY(entry_is_map(entry, "F: -uxx + 1", error) &&
      entry_fields(arena, entry, names, 1, &note, &misprint->changes, error));
  TRY(note || REJECT_AT(error, entry->source.place, "add a 'note' that says what is misprinted"));
  TRY(entry_is_scalar(note, error));
  misprint->note = note->source.text;
  Settings settings = experiment->studies.runs[0]->settings;
  TRY(settings_overlay(arena, &settings, &misprint->changes, LEVEL_OVERRIDE, error));
  for (Key key = KEY_MESH; key <= KEY_CELLS; key++)
    if (settings.of[key] != experiment->studies.runs[0]->settings.of[key])
      settings_refuse(&settings, key,
                      "a misprint changes the equation or its data; use 'variants'");
  TRY(misprint->problem = problem_create(arena, &settings, error));
  return settings_all_applied(&misprint->changes, error) &&
         (misprint->problem->has_exact ||
          REJECT_AT(error, entry->source.place,
                    "a misprint needs 'exact', because it is confirmed when the exact solution "
                    "fails to satisfy the misprinted problem"));
}

static size_t count_of(const Entry *entry) {
  return entry ? entry->count : 0;
}

static bool read_what_is_verified(Experiment *experiment, List overrides, Error *error) {
  static const char *const examples[] = {"a-name: {row: 3, of: l2_order, is: 4, within: 0.1}",
                                         "a-name: {quadrature: 10}",
                                         "a-name: {note: The sign is wrong., F: uxx + 1}"};
  Pool *pool = &experiment->pool;
  Arena *arena = pool->arena;
  Entry *const *of = experiment->top.of;
  for (Key key = KEY_CLAIMS; key <= KEY_MISPRINTS; key++)
    TRY(!of[key] || entry_is_map(of[key], examples[key - KEY_CLAIMS], error));
  if (of[KEY_EXPLAINED] && of[KEY_EXPLAINED]->kind != ENTRY_LIST)
    return REJECT_AT(error, of[KEY_EXPLAINED]->source.place,
                     "'explained' is a list; start each entry with '- '");
  experiment->variants =
      NEW(arena, Variant, experiment->variant_count = count_of(of[KEY_VARIANTS]));
  experiment->misprints =
      NEW(arena, Misprint, experiment->misprint_count = count_of(of[KEY_MISPRINTS]));
  experiment->claims = NEW(arena, Claim, experiment->claim_count = count_of(of[KEY_CLAIMS]));
  experiment->explanations =
      NEW(arena, Explanation, experiment->explanation_count = count_of(of[KEY_EXPLAINED]));
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < experiment->variant_count; i++)
    TRY(read_variant(experiment, &of[KEY_VARIANTS]->items[i], overrides, &experiment->variants[i],
                     error));
  for (size_t i = 0; i < experiment->misprint_count; i++)
    TRY(read_misprint(experiment, &of[KEY_MISPRINTS]->items[i], &experiment->misprints[i], error));
  for (size_t i = 0; i < experiment->claim_count; i++)
    TRY(claim_read(pool, &experiment->studies, &of[KEY_CLAIMS]->items[i], &experiment->claims[i],
                   error));
  for (size_t i = 0; i < experiment->explanation_count; i++)
    TRY(explanation_read(pool, &experiment->studies, &of[KEY_EXPLAINED]->items[i],
                         &experiment->explanations[i], error));
  return true;
}

static bool read_expectations(Experiment *experiment, Error *error) {
  const Entry *entry = experiment->top.of[KEY_EXPECTED_WARNINGS];
  const bool listed = entry && entry->kind == ENTRY_LIST;
  experiment->expectation_count = listed ? entry->count : entry != NULL;
  experiment->expectations =
      NEW(experiment->pool.arena, Expectation, experiment->expectation_count);
  TRY(arena_ok(experiment->pool.arena, error));
  for (size_t i = 0; i < experiment->expectation_count; i++)
    TRY(expectation_read(&experiment->pool, &experiment->studies, listed ? &entry->items[i] : entry,
                         &experiment->expectations[i], error));
  return true;
}

bool experiment_expects(const Experiment *experiment, const Problem *problem,
                        const Computation *computation, const char *warning) {
  for (size_t v = 0; v <= experiment->variant_count; v++) {
    const Studies *studies = v ? &experiment->variants[v - 1].studies : &experiment->studies;
    for (size_t i = 0; i < studies->run_count; i++) {
      const Run *run = studies->runs[i];
      const bool has_it = problem
                              ? problem_is(run->computation->problem, problem)
                              : run->computation == computation || run->reference == computation;
      for (size_t n = 0; has_it && n < experiment->expectation_count; n++)
        if (expectation_covers(&experiment->expectations[n], run, warning))
          return true;
    }
  }
  return false;
}

static bool read_text(const Entry *entry, const char **text, Error *error) {
  *text = entry ? entry->source.text : NULL;
  return !entry || entry_is_scalar(entry, error);
}

static bool read_descriptions(Experiment *experiment, Error *error) {
  static const char *const names[] = {"source", "count", "columns"};
  Entry *const *of = experiment->top.of;
  Entry *found[COUNT(names)] = {0};
  TRY(read_text(of[KEY_TITLE], &experiment->title, error) &&
      entry_latex(of[KEY_TITLE_LATEX], &experiment->title_latex, error) &&
      read_text(of[KEY_PART], &experiment->part, error));
  if (of[KEY_PUBLISHED])
    TRY(entry_is_map(of[KEY_PUBLISHED], "{source: Table 1 of ..., count: 14}", error) &&
        entry_fields(experiment->pool.arena, of[KEY_PUBLISHED], names, COUNT(names), found, NULL,
                     error));
  experiment->published_columns = found[2];
  return read_text(found[0], &experiment->source, error) &&
         (!found[1] || entry_whole(&experiment->pool.constants, found[1], 1, MAX_YAML_ENTRIES,
                                   &experiment->published_count, error));
}

// Parses the formulas under `curves`. This also marks their definitions as used.
static bool check_curves(Arena *arena, const Study *study, Error *error) {
  List curves = {0};
  TRY(!study->curves || entry_list(arena, study->curves, true, &curves, error));
  for (size_t r = 0; r < study->count; r++)
    for (size_t i = 0; i < curves.count && !study->rows[r].file; i++) {
      Formula curve;
      TRY(scope_formula(&study->rows[r].runs->computation->problem->scope, &curves.items[i].source,
                        ONLY(VAR_X) | ONLY(VAR_T), "curves", &curve, error));
    }
  return true;
}

static bool is_used(const Pool *pool, const char *name) {
  for (size_t i = 0; i < pool->problem_count; i++) {
    const Definition *definition = scope_find(&pool->problems[i]->scope, name);
    if (definition && definition->used)
      return true;
  }
  return false;
}

// An unused definition is most often a mistyped override of another.
static bool warn_of_unused(Experiment *experiment, Error *error) {
  Pool *pool = &experiment->pool;
  for (size_t i = 0; i < pool->problem_count; i++) {
    const List *definitions = &pool->problems[i]->settings.definitions;
    FOR_EACH(entry, definitions->items, definitions->count)
      if (!is_used(pool, entry->key))
        pool_warn(pool, entry->key_place,
                  string_format(pool->arena, "'%s' is defined but never used", entry->key));
  }
  return arena_ok(pool->arena, error);
}

Experiment *experiment_parse(Arena *arena, const char *file, const char *text, List overrides,
                             const char *published, Error *error) {
  Experiment *experiment = NEW(arena, Experiment, 1);
  Entry *data = NEW(arena, Entry, 2);
  Graph *graph = graph_create(arena, error);
  TRY(graph);
  data[1] = (Entry){.kind = ENTRY_MAP, .source = {"", {.file = file}, NULL}};
  const Entry *root = text ? yaml_read_entries(arena, file, text, error) : &data[1];
  TRY(root && (!text || entry_is_map(root, "domain: [0, 1]", error)));
  *experiment = (Experiment){
      .name = file,
      .file = file,
      .pool = {.arena = arena, .constants = {.graph = graph, .takes_only_numbers = true}}};
  TRY(settings_overlay(arena, &experiment->top, root, LEVEL_TOP, error) &&
      read_descriptions(experiment, error));
  Entry *const *of = experiment->top.of;
  experiment->pool.audit_only = published && !of[KEY_F] && !of[KEY_DOMAIN] && !of[KEY_DATA] &&
                                !of[KEY_STUDIES] && !of[KEY_ROWS];
  if (experiment->pool.audit_only) {
    *data = (Entry){.source = {published, {.file = file}, NULL}, .key = key_names[KEY_DATA]};
    settings_put(&experiment->top, KEY_DATA, data, LEVEL_TOP);
    experiment->published_columns =
        experiment->published_columns ? experiment->published_columns : of[KEY_COLUMNS];
    settings_put(&experiment->top, KEY_COLUMNS, experiment->published_columns, LEVEL_TOP);
  }
  TRY(experiment_select(experiment, &(Request){.overrides = overrides}, &experiment->studies,
                        error) &&
      settings_all_applied(root, error));
  for (size_t s = 0; s < experiment->studies.count; s++)
    TRY(check_curves(arena, &experiment->studies.list[s], error));
  TRY(read_what_is_verified(experiment, overrides, error) && read_expectations(experiment, error) &&
      warn_of_unused(experiment, error));
  return experiment;
}

Experiment *experiment_read(Arena *arena, const char *file, const char *text, List overrides,
                            const char *published, Error *error) {
  Experiment *experiment = experiment_parse(arena, file, text, (List){0}, published, error);
  return experiment || !overrides.count
             ? experiment
             : experiment_parse(arena, file, text, overrides, published, error);
}

Experiment *experiment_branch(Arena *arena, const Experiment *experiment, Error *error) {
  Experiment *branch = NEW(arena, Experiment, 1);
  Graph *graph = graph_create(arena, error);
  TRY(graph);
  *branch = (Experiment){
      .name = experiment->name,
      .folder = experiment->folder,
      .file = experiment->file,
      .pool = {.arena = arena, .constants = {.graph = graph, .takes_only_numbers = true}},
      .top = experiment->top};
  FOR_EACH(warning, experiment->pool.warnings.names, experiment->pool.warnings.count)
    names_add(arena, &branch->pool.warnings, *warning);
  return arena_ok(arena, error) ? branch : NULL;
}
