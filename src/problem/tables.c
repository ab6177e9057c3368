#include "problem/tables.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "formula/program.h"
#include "problem/inputs.h"
#include "problem/table_file.h"

#include <math.h>

enum { SIDE = 65, SAMPLES = SIDE * SIDE };

// How far an argument may leave a table, as a fraction of its span. A computed solution gets more
// slack, because its own error can carry it past the table's edge.
static const double data_slack = 1e-12, solution_slack = 0.01;

// The entry is a file's name, or a map such as {file: k.csv, columns: [T, conductivity]}.
static bool read_source(Arena *arena, const Entry *entry, const Entry **file, List *columns,
                        Error *error) {
  static const char *const names[] = {"file", "columns"};
  Entry *found[COUNT(names)] = {0};
  TRY(entry->kind != ENTRY_MAP ||
      entry_fields(arena, entry, names, COUNT(names), found, NULL, error));
  *file = entry->kind == ENTRY_MAP ? found[0] : entry;
  *columns = (List){0};
  TRY(*file || REJECT_AT(error, entry->source.place,
                         "give the file too, as in {file: k.csv, columns: [1, 3]}"));
  return !found[1] ||
         (entry_list(arena, found[1], true, columns, error) &&
          (columns->count == 2 || REJECT_AT(error, found[1]->source.place,
                                            "list two columns: the argument, and then the value, "
                                            "as in [T, conductivity] or [1, 3]")));
}

bool tables_read(Problem *problem, Error *error) {
  Arena *arena = problem->scope.graph->arena;
  const Entry *map = settings_use(&problem->settings, KEY_TABLES);
  TRY(!map || entry_is_map(map, "k: conductivity.csv", error));
  for (size_t i = 0; map && i < map->count; i++) {
    const Entry *entry = &map->items[i];
    Table *table = NEW(arena, Table, 1);
    TRY(arena_ok(arena, error));
    TRY((table->name = syntax_name(arena, entry->key)) ||
        REJECT_AT(error, entry->key_place,
                  "'%s' is no name; use a letter, then letters, digits and _", entry->key));
    const Entry *file = NULL;
    List columns;
    TRY(read_source(arena, entry, &file, &columns, error) &&
        (table->file = entry_path(arena, file, error)));
    TRY(file_exists(table->file) ||
        REJECT_AT(error, entry->source.place, "there is no file %s", table->file));
    const char *text = unicode_read_file(arena, table->file, error);
    TRY(text && table_parse(arena, text, &columns, table, error) &&
        scope_add_table(&problem->scope, table, entry->key_place, error));
    names_add(arena, &problem->files, table->file);
    problem->files_hash = 31 * problem->files_hash + hash_bytes(text, strlen(text));
  }
  return arena_ok(arena, error);
}

static bool check_call(const Problem *problem, const Call *call, const double *const states[],
                       size_t count, double slack, Error *error) {
  SCRATCH scratch = {0};
  double *arguments = NEW(&scratch, double, count);
  TRY(arena_ok(&scratch, error) &&
      graph_evaluate(problem->scope.graph, call->argument, states, count, arguments, error));
  const Interval span = table_span(call->table);
  double worst = span.lo, distance = slack * interval_width(span);
  for (size_t i = 0; i < count; i++)
    if (fmax(span.lo - arguments[i], arguments[i] - span.hi) > distance) {
      worst = arguments[i];
      distance = fmax(span.lo - worst, worst - span.hi);
    }
  return worst == span.lo ||
         REJECT_AT(error, call->place,
                   "the argument of '%s' reaches %.6g, outside the table %s, which runs from %.6g "
                   "to %.6g; extend the table, or bound the argument with min and max (a branch of "
                   "'if' that is not taken counts too)",
                   call->table->name, worst, call->table->file, span.lo, span.hi);
}

static double between(Interval interval, size_t i) {
  return interval.lo + interval_width(interval) * (double)i / (SIDE - 1);
}

// Checks the calls that depend on u alone, or on x and t alone, on a grid of x and that variable.
static bool check_on_grid(const Problem *problem, Variable variable, Interval values, double slack,
                          Error *error) {
  double x[SAMPLES], other[SAMPLES];
  const double *states[VAR_CONTROL] = {[VAR_X] = x};
  states[variable] = other;
  for (size_t i = 0; i < SAMPLES; i++) {
    x[i] = between(problem->domain, i % SIDE);
    other[i] = between(values, i / SIDE);
  }
  FOR_EACH(call, problem->scope.calls, problem->scope.call_count) {
    const Variables reads = graph_reads(problem->scope.graph, call->argument);
    if (call->table &&
        (variable == VAR_U ? reads == ONLY(VAR_U) : !(reads & ~(ONLY(VAR_X) | ONLY(VAR_T)))))
      TRY(check_call(problem, call, states, SAMPLES, slack, error));
  }
  return true;
}

bool tables_check_data(const Problem *problem, Error *error) {
  return !problem->files.count ||
         check_on_grid(problem, VAR_T, (Interval){problem->pde->t_start, problem->pde->t_end},
                       data_slack, error);
}

bool tables_check_solution(const Problem *problem, const Solution *solution, Error *error) {
  static const double xi[] = {-0.7, 0, 0.7};
  if (!problem->files.count)
    return true;
  SCRATCH scratch = {0};
  const Interval passed = solution->history.range;
  const Snapshot last = {
      .t = problem->pde->t_end, .u = solution->u, .ux = solution->ux, .uxx = solution->uxx};
  Inputs inputs;
  TRY(inputs_in_cells(&scratch, problem, &last, solution->parameters, xi, COUNT(xi), &inputs,
                      error));
  bool inside =
      !(passed.lo <= passed.hi) || check_on_grid(problem, VAR_U, passed, solution_slack, error);
  for (const Call *call = problem->scope.calls;
       inside && call && call < problem->scope.calls + problem->scope.call_count; call++)
    if (call->table &&
        !(graph_reads(problem->scope.graph, call->argument) & ~(STATE | ONLY(VAR_X) | ONLY(VAR_T))))
      inside = check_call(problem, call, inputs.of, inputs.count, solution_slack, error);
  error->status = inside ? error->status : STATUS_MATHEMATICS;
  return inside;
}
