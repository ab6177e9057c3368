#include "study/data/data.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "published/layout.h"
#include "study/data/data_steps.h"

#include <math.h>

enum { MOST_DIMENSIONS = 9 };

// A row such as P1 is labelled by its degree alone, unless another row, such as Q1, has the same
// degree.
static DataRow row_for(Arena *arena, const Publication *publication, const Published *number) {
  const char *degree = number->row ? label_degree(number->row) : NULL;
  for (const Published *other = publication->numbers;
       degree && other < publication->numbers + publication->count; other++)
    degree = other->row && !string_is(other->row, number->row) &&
                     same_text(label_degree(other->row), degree)
                 ? NULL
                 : degree;
  return (DataRow){.file = number->place.file,
                   .origin = labels_joined(
                       arena, labels_joined(arena, number->study, degree ? NULL : number->row),
                       number->has_own_row ? number->heading : NULL),
                   .degree = degree};
}

static bool add_number(Arena *arena, const Publication *publication, const Published *number,
                       DataRows *rows, Error *error) {
  DataRow *row = rows->items;
  while (row && row < rows->items + rows->count &&
         !published_same_series(row->meshes->first, number))
    row++;
  if (!row || row == rows->items + rows->count) {
    TRY(PUSH(arena, rows->items, rows->count, row_for(arena, publication, number)) ||
        arena_ok(arena, error));
    row = &rows->items[rows->count - 1];
  }
  size_t i = 0;
  while (i < row->count && !published_same_mesh(row->meshes[i].first, number))
    i++;
  TRY(i < row->count ||
      PUSH(arena, row->meshes, row->count, (External){.first = number, .name = "1", .step = NAN}) ||
      arena_ok(arena, error));
  const Quantity quantity = number->quantity.kind == QUANTITY_ORDER
                                ? quantity_error(number->quantity.name)
                                : number->quantity;
  const Quantity *namesake = quantities_find(&row->quantities, quantity.name);
  TRY(!namesake || namesake->kind == quantity.kind ||
      REJECT_AT(error, number->place,
                "'%s' names both an error and a value; rename one under 'columns'", quantity.name));
  quantities_add(arena, &row->quantities, quantity);
  return PUSH(arena, row->meshes[i].numbers, row->meshes[i].count, number) ||
         arena_ok(arena, error);
}

// Two series that lack labels of their own would get an order between them. The meshes must still
// be in the file's order.
static void warn_of_joined_blocks(Pool *pool, const DataRow *row) {
  for (size_t i = 2; i < row->count; i++) {
    const Published *next = row->meshes[i].first, *last = row->meshes[i - 1].first;
    if (next->block_line == last->block_line ||
        last->block_line != row->meshes[i - 2].first->block_line)
      continue;
    pool_warn(pool, (Place){0},
              string_format(pool->arena,
                            "%s:%zu: this block has the same labels as line %zu, so both are one "
                            "row; if they are two rows, give each block one line that names it in "
                            "full, such as 'DG, k = 2'",
                            row->file, next->place.line, last->place.line));
    return;
  }
}

static void warn_of_single_meshes(Pool *pool, const DataRows *rows) {
  const Published *first = rows->items->meshes->first;
  FOR_EACH(row, rows->items, rows->count)
    if (row->count > 1)
      return;
  const bool lacks_meshes = !first->count && !first->h_text && !first->value;
  if (lacks_meshes || !published_same_mesh(first, rows->items[rows->count - 1].meshes->first))
    pool_warn(pool, (Place){0},
              string_format(pool->arena,
                            "%s: %s, so there are no orders; 'ldg check' shows which columns are "
                            "labels",
                            first->place.file,
                            lacks_meshes ? "no column gives the mesh alone"
                                         : "no two meshes have the same labels"));
}

// The mesh's own numbers can be quoted, and an error can be plotted against them.
static void add_implied_quantities(Arena *arena, DataRow *row) {
  const Quantity implied[] = {quantity_error(norm_names[NORM_L2]), quantity_value("cells"),
                              quantity_value("h"), quantity_value("dofs"), quantity_value("dt")};
  for (size_t i = 0; i < COUNT(implied); i++)
    if (!isnan(external_value(row->meshes, implied[i])))
      quantities_add(arena, &row->quantities, implied[i]);
}

static bool read_file(Pool *pool, const Settings *settings, size_t dimension,
                      Publication *publication, Error *error) {
  Arena *arena = pool->arena;
  const Entry *entry = settings_use(settings, KEY_DATA);
  const char *file = entry_path(arena, entry, error);
  TRY(file &&
      (file_exists(file) ||
       REJECT_AT(error, entry->source.place,
                 "there is no file %s; if a rule of your Makefile makes it, run make", file)));
  const char *text = unicode_read_file(arena, file, error);
  Names warnings = {0};
  settings_use(settings, KEY_COLUMNS);
  const TableReading reading = {&pool->constants,
                                pool->audit_only ? USE_AUDIT : USE_DATA,
                                &warnings,
                                error,
                                settings->of[KEY_COLUMNS],
                                NULL};
  TRY(text && publication_parse(&reading, file, text, publication) &&
      publication_check_counts(publication, dimension, error));
  for (size_t i = 0; i < warnings.count && !pool->audit_only; i++)
    pool_warn(pool, (Place){0}, warnings.names[i]);
  pool->data_hash = 31 * pool->data_hash + hash_bytes(text, strlen(text));
  return PUSH(arena, pool->readings, pool->reading_count,
              (Readings){file, publication->readings}) ||
         arena_ok(arena, error);
}

bool data_read(Pool *pool, const Settings *settings, DataRows *rows, Error *error) {
  Arena *arena = pool->arena;
  const Entry *dimensions = settings_use(settings, KEY_DIMENSION);
  size_t dimension = 0;
  Publication publication;
  TRY((!dimensions ||
       entry_whole(&pool->constants, dimensions, 1, MOST_DIMENSIONS, &dimension, error)) &&
      read_file(pool, settings, dimension, &publication, error));
  const char *file = publication.numbers->place.file;
  *rows = (DataRows){0};
  FOR_EACH(number, publication.numbers, publication.count) {
    TRY(number->quantity.kind != QUANTITY_POINT || pool->audit_only ||
        REJECT_AT(error, number->place,
                  "'data' takes errors and values, but no point value such as %s; give it a name, "
                  "as in 'value centre' under 'columns'",
                  quantity_text(arena, number->quantity)));
    if (number->quantity.kind <= (pool->audit_only ? QUANTITY_ORDER : QUANTITY_VALUE))
      TRY(add_number(arena, &publication, number, rows, error));
  }
  FOR_EACH(row, rows->items, rows->count) {
    row->dimension = dimension;
    if (!pool->audit_only)
      warn_of_joined_blocks(pool, row);
    data_find_steps(pool, row);
    add_implied_quantities(arena, row);
  }
  if (rows->items && rows->count > 1 && !pool->audit_only)
    warn_of_single_meshes(pool, rows);
  return rows->count || REJECT_AT(error, (Place){.file = file},
                                  "the file has no errors; give a column a heading such as 'L2 "
                                  "error', or the meaning 'error NAME' under 'columns'");
}

bool data_add_runs(Pool *pool, const DataRow *data, double length, Run run, Row *row,
                   Error *error) {
  Arena *arena = pool->arena;
  Problem *nothing = NEW(arena, Problem, 1);
  Computation *computations = NEW(arena, Computation, data->count);
  TRY(arena_ok(arena, error));
  *nothing = (Problem){.identity = "data",
                       .scope = {.graph = pool->constants.graph},
                       .steady = true,
                       .pde = nothing->system.of};
  for (size_t i = 0; i < data->count; i++) {
    External *mesh = &data->meshes[i];
    const Published *number = mesh->first;
    size_t cells = number->value && string_is(mesh->name, number->value) ? 0 : number->count;
    const double implied =
        number->h_text && !cells && mesh->name == number->h_text ? round(length / number->h) : 0;
    if (implied >= 1 && implied <= MAX_CELLS &&
        fabs(length / implied - number->h) <= fmax(number->h_unit / 2, 1e-9 * number->h))
      mesh->name = string_format(arena, "%zu", cells = (size_t)implied);
    computations[i] = (Computation){.external = mesh,
                                    .identity = "",
                                    .name = "",
                                    .problem = nothing,
                                    .mesh.cells = cells,
                                    .done = true,
                                    .solution.warning = ""};
    run.computation = &computations[i];
    run.parameter = NAN;
    TRY(PUSH(arena, row->runs, row->count, run) || arena_ok(arena, error));
  }
  return true;
}
