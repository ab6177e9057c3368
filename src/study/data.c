#include "study/data.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "published/csv.h"
#include "published/dimension.h"
#include "published/notation.h"
#include "study/data_counts.h"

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
                       number->other_norm),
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
      PUSH(arena, row->meshes, row->count,
           (External){number, "1", NAN, {NAN, NAN, NAN, NAN, NAN}}) ||
      arena_ok(arena, error));
  if (quantity_is_error(number->quantity.kind))
    row->meshes[i].errors[number->quantity.kind] = number->printed.value;
  return true;
}

// Sets each mesh's name and step. A printed h may be rounded, so if the counts of cells agree with
// the printed widths, the steps are computed from the counts.
static void find_steps(Pool *pool, DataRow *row) {
  const Published *first = row->meshes->first, *last = row->meshes[row->count - 1].first;
  const bool one_mesh = first->count == last->count && first->h == last->h && first->value &&
                        (row->count > 1 || (!first->count && !first->h_text));
  const bool by_count = counts_give_widths(row);
  FOR_EACH(mesh, row->meshes, row->count) {
    const Published *number = mesh->first;
    Published step = {.h = NAN};
    if (one_mesh && number->value) {
      mesh->name = number->value;
      mesh->step = number->value_is_step && notation_width(&pool->constants, number->value, &step)
                       ? step.h
                       : NAN;
    } else if (number->count || number->h_text) {
      mesh->name =
          number->count ? string_format(pool->arena, "%zu", number->count) : number->h_text;
      mesh->step = by_count || !number->h_text ? counts_width(row, number) : number->h;
    }
  }
}

// Sorts the meshes from coarse to fine.
static void sort_meshes(DataRow *row) {
  for (size_t i = 1; i < row->count; i++)
    for (size_t n = i; n > 0 && row->meshes[n].step > row->meshes[n - 1].step; n--) {
      const External finer = row->meshes[n - 1];
      row->meshes[n - 1] = row->meshes[n];
      row->meshes[n] = finer;
    }
}

// Guesses the dimension of a row that gives counts but no h, from its last two meshes.
static void infer_dimension(Pool *pool, DataRow *row) {
  const Published *a = row->meshes[row->count - 2].first, *b = row->meshes[row->count - 1].first;
  const Published *coarse = a->count < b->count ? a : b, *fine = a->count < b->count ? b : a;
  if (!coarse->count || coarse->count == fine->count || fine->h_text || fine->per_side)
    return;
  row->dimension = dimension_of_meshes(coarse, fine);
  if (row->dimension)
    pool_warn(pool, (Place){0},
              string_format(
                  pool->arena,
                  "%s: the cells and unknowns are those of meshes in %zu dimensions, so the "
                  "orders assume that; to confirm it, write 'dimension: %zu' in experiment.yaml",
                  row->file, row->dimension, row->dimension));
  else if (!pool->audit_only && dimension_is_doubtful(coarse, fine))
    pool_warn(pool, (Place){0},
              string_format(pool->arena,
                            "%s: the counts may be those of whole meshes in 2 or 3 dimensions, "
                            "but the orders assume that they count along one side; give "
                            "'dimension' in experiment.yaml (1 if that is right), or a column h",
                            row->file));
}

bool data_read(Pool *pool, const Settings *settings, DataRows *rows, Error *error) {
  Arena *arena = pool->arena;
  const Entry *entry = settings_use(settings, KEY_DATA),
              *dimensions = settings_use(settings, KEY_DIMENSION);
  const char *file = entry_path(arena, entry, error);
  size_t dimension = 0;
  TRY(file && (!dimensions ||
               entry_whole(&pool->constants, dimensions, 1, MOST_DIMENSIONS, &dimension, error)));
  TRY(file_exists(file) ||
      REJECT_AT(error, entry->source.place,
                "there is no file %s; if a rule of your Makefile makes it, run make", file));
  const char *text = unicode_read_file(arena, file, error);
  Names warnings = {0};
  Publication publication;
  TRY(text &&
      publication_parse(&(TableReading){&pool->constants, pool->audit_only ? USE_AUDIT : USE_DATA,
                                        &warnings, error},
                        file, text, &publication) &&
      publication_check_counts(&publication, dimension, error));
  for (size_t i = 0; i < warnings.count && !pool->audit_only; i++)
    pool_warn(pool, (Place){0}, warnings.names[i]);
  pool->data_hash = 31 * pool->data_hash + hash_bytes(text, strlen(text));
  *rows = (DataRows){0};
  FOR_EACH(number, publication.numbers, publication.count) {
    if (number->quantity.kind >= QUANTITY_STEPS)
      TRY(pool->audit_only ||
          REJECT_AT(error, number->place, "'data' takes errors in norms, and not %s",
                    number->quantity.name));
    else
      TRY(add_number(arena, &publication, number, rows, error));
  }
  bool single_meshes = true;
  FOR_EACH(row, rows->items, rows->count) {
    row->dimension = dimension;
    if (!dimension && row->count > 1)
      infer_dimension(pool, row);
    find_steps(pool, row);
    if (!pool->audit_only) {
      sort_meshes(row);
      const char *doubt = counts_doubt(arena, row);
      if (doubt)
        pool_warn(pool, (Place){0}, string_format(arena, "%s: %s", file, doubt));
    }
    single_meshes &= row->count == 1;
  }
  if (single_meshes && rows->items && rows->count > 1 && !pool->audit_only &&
      !published_same_mesh(rows->items[0].meshes->first,
                           rows->items[rows->count - 1].meshes->first))
    pool_warn(pool, (Place){0},
              string_format(arena,
                            "%s: no two meshes have the same labels, so there are no orders; head "
                            "a column that only numbers the lines 'note'",
                            file));
  return rows->count || REJECT_AT(error, (Place){.file = file}, "it has no errors in a norm");
}

bool data_add_runs(Pool *pool, const DataRow *data, double length, Run run, Row *row,
                   Error *error) {
  Arena *arena = pool->arena;
  Problem *nothing = NEW(arena, Problem, 1);
  Computation *computations = NEW(arena, Computation, data->count);
  TRY(arena_ok(arena, error));
  *nothing =
      (Problem){.identity = "data", .scope = {.graph = pool->constants.graph}, .steady = true};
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
