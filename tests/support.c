#include "support.h"

#include "base/csv.h"
#include "base/unicode.h"
#include "formula/program.h"

#include <stdio.h>
#include <stdlib.h>

static Arena arena;
static Error error;
static gsl_rng *generator;

Arena *test_arena(void) {
  return &arena;
}

Error *test_error(void) {
  return &error;
}

void uniform_seed(size_t seed) {
  if (!generator)
    generator = gsl_rng_alloc(gsl_rng_mt19937);
  ck_assert_ptr_nonnull(generator);
  gsl_rng_set(generator, seed);
}

double uniform(double lo, double hi) {
  if (!generator)
    uniform_seed(0);
  return lo + (hi - lo) * gsl_rng_uniform(generator);
}

size_t below(size_t count) {
  return (size_t)uniform(0, (double)count);
}

void assert_contains(const char *text, const char *part, int line) {
  ck_assert_msg(text && strstr(text, part), "on line %d, '%s' lacks '%s'", line, text ? text : "",
                part);
}

// Each test is a case of its own, so that tests/run.sh can run it alone.
Suite *suite_of(const char *name, const TTest *const tests[], size_t count) {
  Suite *suite = suite_create(name);
  for (size_t i = 0; i < count; i++) {
    TCase *alone = tcase_create(tests[i]->name);
    tcase_set_timeout(alone, 0);
    tcase_add_test(alone, tests[i]);
    suite_add_tcase(suite, alone);
    if (getenv("LIST_TESTS") && printf("%s %s\n", name, tests[i]->name) < 0)
      abort();
  }
  return suite;
}

static Sheet read_sheet(const char *file) {
  Sheet sheet = {0};
  const char *text = unicode_read_file(&arena, file, &error);
  return text && csv_parse(&arena, file, text, ',', &sheet, &error) ? sheet : (Sheet){0};
}

const char *const *read_row(const char *file, int row) {
  const Sheet sheet = read_sheet(file);
  ck_assert_msg((size_t)row < sheet.count, "%s: %s", file, error.message);
  ASSUME(sheet.records);
  return sheet.records[row].fields;
}

// A file that cannot be read still gets one test, which says so.
Suite *suite_of_rows(const char *name, const TTest *test, const char *file) {
  Suite *suite = suite_create(name);
  TCase *group = tcase_create("rows");
  const size_t count = read_sheet(file).count;
  tcase_set_timeout(group, 0);
  tcase_add_loop_test(group, test, 1, count > 2 ? (int)count : 2);
  suite_add_tcase(suite, group);
  return suite;
}

Experiment *try_to_read(const char *yaml) {
  if (strstr(yaml, ".yaml"))
    return experiment_load(&arena, yaml, (List){0}, &error);
  Text text = {.arena = &arena};
  for (const char *c = yaml; *c; c += string_starts(c, "; ") ? 2 : 1)
    text_append(&text, string_starts(c, "; ") ? "\n" : c, 1);
  return experiment_parse(&arena, "test.yaml", text_string(&text), (List){0}, NULL, &error);
}

Experiment *read_experiment(const char *yaml) {
  Experiment *experiment = try_to_read(yaml);
  ck_assert_msg(experiment != NULL, "%s", error.message);
  return experiment;
}

static void compute(Computation *computation) {
  ASSERT_OK(!computation || computation->done ||
            computation_solve(&arena, computation, NULL, &error));
}

void solve_runs(const Studies *studies) {
  for (size_t i = 0; i < studies->run_count; i++) {
    compute(studies->runs[i]->computation);
    compute(studies->runs[i]->reference);
    ASSERT_OK(run_measure(&arena, studies->runs[i], &error));
  }
}

static void add(List *list, const char *key, const char *value) {
  ck_assert(PUSH(&arena, list->items, list->count, (Entry){.key = key, .source.text = value}));
}

static const Run *solve_last(const char *yaml, Request request, const char *overrides) {
  Experiment *experiment = read_experiment(yaml);
  for (const char *item = overrides; *item; item += *item == ';') {
    const size_t length = strcspn(item, ";"), key_length = strcspn(item, "=");
    const char *key = string_trimmed(&arena, item, key_length);
    add(string_is(key, "study")    ? &request.only.studies
        : string_is(key, "degree") ? &request.degrees
                                   : &request.overrides,
        key, string_trimmed(&arena, item + key_length + 1, length - key_length - 1));
    item += length;
  }
  Studies studies;
  ASSERT_OK(experiment_select(experiment, &request, &studies, &error));
  Run *last = studies.runs[studies.run_count - 1];
  compute(last->computation);
  last->failure = last->computation->failure;
  ASSERT_OK(!last->computation->problem->has_exact || run_measure(&arena, last, &error));
  return last;
}

const Run *try_to_run(const char *yaml, size_t degree, size_t cells, const char *overrides) {
  Request request = {0};
  add(&request.degrees, "degree", string_format(&arena, "%zu", degree));
  add(&request.only.cells, "cells", string_format(&arena, "%zu", cells));
  return solve_last(yaml, request, overrides);
}

const Run *try_to_adapt(const char *yaml, const char *overrides) {
  return solve_last(yaml, (Request){.adapts = true}, overrides);
}

const Solution *adapt(const char *yaml, const char *overrides) {
  const Run *result = try_to_adapt(yaml, overrides);
  ck_assert_msg(!result->failure, "%s: %s", yaml, result->failure);
  return &result->computation->solution;
}

void assert_accurate(const char *yaml, double accuracy, const char *overrides) {
  const Run *result =
      try_to_adapt(yaml, string_format(&arena, "accuracy=%g;%s", accuracy, overrides));
  ck_assert_msg(!result->failure, "%s: %s", yaml, result->failure);
  const Solution *solution = &result->computation->solution;
  const double relative = run_value(result, "linf") / solution->estimate.sizes.largest;
  ck_assert_msg(relative <= accuracy && relative <= fmax(10 * solution->estimate.error, 1e-13) &&
                    !*solution->warning,
                "%s: error %g, estimate %g. %s", yaml, relative, solution->estimate.error,
                solution->warning);
}

const Run *run(const char *yaml, size_t degree, size_t cells, const char *overrides) {
  const Run *result = try_to_run(yaml, degree, cells, overrides);
  ck_assert_msg(!result->failure, "%s, degree %zu, %zu cells: %s", yaml, degree, cells,
                result->failure);
  return result;
}

double observed_order(const char *yaml, size_t degree, size_t cells, const char *overrides) {
  return log2(run_value(run(yaml, degree, cells, overrides), "l2") /
              run_value(run(yaml, degree, 2 * cells, overrides), "l2"));
}

double *random_vector(size_t size) {
  double *v = NEW(&arena, double, size);
  ck_assert_ptr_nonnull(v);
  for (size_t i = 0; i < size; i++)
    v[i] = uniform(-1, 1);
  return v;
}

Space *random_space(size_t degree, size_t cells) {
  double *nodes = random_vector(cells + 1);
  for (size_t j = 0; j <= cells; j++)
    nodes[j] = ((double)j + (j % cells ? 0.3 * nodes[j] : 0)) / (double)cells;
  Space *space = space_create(&arena, (Mesh){cells, nodes}, degree, degree + 3, &error);
  ASSERT_OK(space != NULL);
  return space;
}

bool is_in_a_front(const Solution *solution, double t, double x) {
  FOR_EACH(front, solution->fronts.items, solution->fronts.count)
    if (front->t == t && fabs(x - front->x) <= front->width / 2)
      return true;
  return false;
}

// At points that are doubles, as a user can ask for them. In a steep layer, rounding x alone would
// change u by more than the accuracy.
double largest_error(const Problem *problem, const Solution *solution) {
  enum { POINTS = 33 };
  const Piecewise *u = &solution->u;
  double largest = 0;
  for (size_t j = 0; j < u->mesh.cells; j++) {
    const Interval cell = mesh_cell(&u->mesh, j);
    double x[POINTS], t[POINTS], exact[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
      // The ends are left out, since a jump that stands on a node has two values there.
      x[i] = mesh_point(&u->mesh, j, -0.998 * cos(M_PI * (double)i / (POINTS - 1)));
      t[i] = problem->pde->t_end;
    }
    ASSERT_OK(graph_evaluate(problem->scope.graph, problem->equations->exact.node,
                             (const double *[VAR_CONTROL]){[VAR_X] = x, [VAR_T] = t}, POINTS, exact,
                             test_error()));
    for (size_t i = 0; i < POINTS; i++) {
      const double xi = 2 * (x[i] - cell.lo) / interval_width(cell) - 1;
      const double gap = fabs(piecewise_in_cell(u, j, xi) - exact[i]);
      if (!is_in_a_front(solution, t[i], x[i]))
        largest = isnan(gap) ? INFINITY : fmax(largest, gap);
    }
  }
  return largest;
}
