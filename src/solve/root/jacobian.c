#include "solve/root/jacobian.h"

#include "algebra/ring.h"
#include "algebra/vector.h"
#include "solve/root/interleaved.h"

#include <math.h>

_Static_assert((2 * STENCIL_REACH + 1) * (MAX_UNKNOWNS * MAX_MODES + 2 * MAX_PARAMETERS) <=
                   MAX_BAND_WIDTH,
               "the band holds the largest system at the highest degree");

typedef enum { FORM_BAND, FORM_THREE_BLOCKS, FORM_RING } Form;

struct Jacobian {
  System *system;
  const Interleaved *interleaved; // NULL for one function. Otherwise `system` is this one's.
  Form form;                      // says which of the next three has the matrix
  Band band;
  Tridiagonal blocks;
  Ring ring;
  double *probe, *response;
};

Jacobian *jacobian_create(Arena *arena, System *system, Error *error) {
  Jacobian *jacobian = NEW(arena, Jacobian, 1);
  Interleaved *interleaved =
      system_is_one_function(system) ? NULL : interleaved_create(arena, system);
  TRY(arena_ok(arena, error));
  system = interleaved ? &interleaved->system : system;
  const size_t cells = system->space->mesh.cells, block = system->block;
  const Form form = system->periodic                           ? FORM_RING
                    : system->reach == 1 && block <= MAX_BLOCK ? FORM_THREE_BLOCKS
                                                               : FORM_BAND;
  *jacobian = (Jacobian){.system = system, .interleaved = interleaved, .form = form};
  if (form == FORM_RING)
    jacobian->ring = ring_new(arena, cells, block, system->reach);
  if (form == FORM_BAND)
    jacobian->band = band_new(arena, cells, block, system->reach);
  if (form == FORM_THREE_BLOCKS || system->assemble)
    jacobian->blocks = tridiagonal_new(arena, cells, block);
  jacobian->probe = NEW(arena, double, system->size);
  jacobian->response = NEW(arena, double, system->size);
  TRY(arena_ok(arena, error));
  return jacobian;
}

double jacobian_entry(const Jacobian *jacobian, size_t row, size_t column) {
  if (jacobian->form == FORM_THREE_BLOCKS)
    return tridiagonal_entry(&jacobian->blocks, row, column);
  if (jacobian->form == FORM_RING)
    return ring_entry(&jacobian->ring, row, column);
  const Rows rows = band_rows(&jacobian->band, column);
  return row >= rows.first && row < rows.end ? *band_entry(&jacobian->band, row, column) : 0;
}

// Reads the columns first, first + stride, ... before `end` off one tangent.
static void probe_columns(Jacobian *jacobian, size_t first, size_t stride, size_t end) {
  for (size_t column = first; column < end; column += stride)
    jacobian->probe[column] = 1;
  jacobian->system->tangent(jacobian->system, jacobian->probe, jacobian->response);
  for (size_t column = first; column < end; column += stride) {
    jacobian->probe[column] = 0;
    switch (jacobian->form) {
    case FORM_BAND: band_set_column(&jacobian->band, column, jacobian->response); break;
    case FORM_THREE_BLOCKS:
      tridiagonal_set_column(&jacobian->blocks, column, jacobian->response);
      break;
    case FORM_RING: ring_set_column(&jacobian->ring, column, jacobian->response); break;
    }
  }
}

// Cells that lie a stencil apart share no row, so one tangent gives a column for each of them. On a
// ring, those after the last whole stencil are too near to the first ones, and are taken singly.
void jacobian_assemble(Jacobian *jacobian, const double u[]) {
  System *system = jacobian->system;
  const size_t size = system->size, stride = (2 * system->reach + 1) * system->block;
  system->linearise(system, u);
  if (system->assemble && system->assemble(system, &jacobian->blocks)) {
    if (jacobian->form == FORM_RING)
      ring_set_blocks(&jacobian->ring, &jacobian->blocks);
    if (jacobian->form == FORM_BAND)
      band_set_blocks(&jacobian->band, &jacobian->blocks);
    return;
  }
  const size_t end = system->periodic ? size - size % stride : size;
  for (size_t first = 0; first < stride && first < end; first++)
    probe_columns(jacobian, first, stride, end);
  for (size_t column = end; column < size; column++)
    probe_columns(jacobian, column, stride, size);
}

void jacobian_row_sizes(const Jacobian *jacobian, double size[]) {
  double *rows = jacobian->interleaved ? jacobian->response : size;
  switch (jacobian->form) {
  case FORM_BAND: band_row_sizes(&jacobian->band, rows); break;
  case FORM_THREE_BLOCKS: tridiagonal_row_sizes(&jacobian->blocks, rows); break;
  case FORM_RING: ring_row_sizes(&jacobian->ring, rows); break;
  }
  if (jacobian->interleaved)
    interleaved_row_sizes(jacobian->interleaved, rows, size);
}

bool jacobian_factor(Jacobian *jacobian) {
  if (jacobian->form == FORM_THREE_BLOCKS)
    return tridiagonal_factor(&jacobian->blocks);
  return band_factor(jacobian->form == FORM_RING ? &jacobian->ring.band : &jacobian->band);
}

bool jacobian_solve(const Jacobian *jacobian, double b[]) {
  double *x = jacobian->interleaved ? jacobian->response : b;
  if (jacobian->interleaved)
    interleave_rows(jacobian->interleaved, b, x);
  switch (jacobian->form) {
  case FORM_BAND: band_solve(&jacobian->band, x); break;
  case FORM_THREE_BLOCKS: tridiagonal_solve(&jacobian->blocks, x); break;
  case FORM_RING: ring_solve(&jacobian->ring, x); break;
  }
  if (jacobian->interleaved)
    interleaved_solution(jacobian->interleaved, x, b);
  return !isnan(vector_norm(jacobian->system->size, x));
}
