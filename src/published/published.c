#include "published/published.h"

const char *swept_heading(Swept swept) {
  return role_name(swept == SWEEPS_STEP       ? ROLE_STEP
                   : swept == SWEEPS_HALVINGS ? ROLE_HALVINGS
                                              : ROLE_SWEPT);
}

bool published_same_series(const Published *a, const Published *b) {
  return same_text(a->study, b->study) && same_text(a->row, b->row) &&
         same_text(a->has_own_row ? a->heading : NULL, b->has_own_row ? b->heading : NULL);
}

bool published_same_mesh(const Published *a, const Published *b) {
  return a->count == b->count && a->h == b->h && same_text(a->value, b->value);
}

// Finds the first three increasing counts under a heading N or dofs. False if there are fewer.
static bool first_counts(const Publication *publication, const Published **first,
                         double counts[3]) {
  size_t found = 0;
  for (const Published *number = publication->numbers;
       number && number < publication->numbers + publication->count && found < 3; number++)
    if (number->counted != COUNTS_CELLS && !number->h_text &&
        (double)number->count > (found ? counts[found - 1] : 0)) {
      *first = found ? *first : number;
      counts[found++] = (double)number->count;
    }
  return found == 3;
}

static const char *offered(Arena *arena, const char *meaning, const char *line) {
  return line ? string_format(arena, ". If it counts %s, you can also add:\n  %s", meaning, line)
              : "";
}

bool publication_check_counts(const Publication *publication, size_t dimension, Error *error) {
  SCRATCH scratch = {0};
  const Published *first = NULL;
  double N[3] = {0};
  const bool three = first_counts(publication, &first, N);
  if (first && first->counted == COUNTS_UNKNOWNS && !dimension)
    return REJECT_AT(error, first->place,
                     "an order from the unknowns depends on the dimension; give 'dimension' in "
                     "experiment.yaml, as in 'dimension: 2', or a column h");
  if (!first || first->counted == COUNTS_UNKNOWNS || N[1] == 0)
    return true;
  const bool steady_ratio = three && N[1] * N[1] == N[0] * N[2];
  if (three ? !steady_ratio && (N[1] - 1) * (N[1] - 1) == (N[0] - 1) * (N[2] - 1)
            : N[1] - 1 == 2 * (N[0] - 1))
    return REJECT_AT(
        error, first->place,
        "does N = %.0f, %.0f, ... count cells or nodes? Head the column 'cells' or 'nodes'%s", N[0],
        N[1], offered(&scratch, "nodes", publication->as_nodes));
  return dimension || (N[1] != 4 * N[0] && N[1] != 8 * N[0]) ||
         REJECT_AT(
             error, first->place,
             "does N = %.0f, %.0f, ... count the cells along one side, or all of them? For the "
             "first, head the column 'cells'; for the second, give 'dimension' in "
             "experiment.yaml%s",
             N[0], N[1], offered(&scratch, "cells along one side", publication->as_cells));
}
