#include "solve/root/interleaved.h"

#include <string.h>

// Where the running sums start in a block. The copies of the parameters follow them.
static size_t first_sum(const Interleaved *self) {
  return self->functions * self->inner->block;
}

static size_t first_copy(const Interleaved *self) {
  return first_sum(self) + self->inner->parameters;
}

static size_t first_parameter(const Interleaved *self) {
  return self->inner->size - self->inner->parameters;
}

static size_t cells_of(const Interleaved *self) {
  return self->system.space->mesh.cells;
}

// Copies one cell's coefficients of all functions into a block.
static void gather_cell(const Interleaved *self, const double v[], size_t cell, double block[]) {
  const size_t modes = self->inner->block;
  for (size_t k = 0; k < self->functions; k++)
    memcpy(&block[k * modes], &v[(k * cells_of(self) + cell) * modes], modes * sizeof *v);
}

static void take_functions(const Interleaved *self, const double interleaved[], double v[]) {
  const size_t modes = self->inner->block, cells = cells_of(self);
  for (size_t j = 0; j < cells; j++)
    for (size_t k = 0; k < self->functions; k++)
      memcpy(&v[(k * cells + j) * modes], &interleaved[j * self->system.block + k * modes],
             modes * sizeof *v);
}

// In the last cell, the rows of the copies are the conditions themselves.
void interleave_rows(const Interleaved *self, const double b[], double interleaved[]) {
  const size_t block = self->system.block, parameters = self->inner->parameters;
  for (size_t j = 0; j < cells_of(self); j++) {
    gather_cell(self, b, j, &interleaved[j * block]);
    memset(&interleaved[j * block + first_sum(self)], 0, 2 * parameters * sizeof *b);
  }
  memcpy(&interleaved[self->system.size - parameters], &b[first_parameter(self)],
         parameters * sizeof *b);
}

void interleaved_solution(const Interleaved *self, const double interleaved[], double x[]) {
  take_functions(self, interleaved, x);
  memcpy(&x[first_parameter(self)], &interleaved[first_copy(self)],
         self->inner->parameters * sizeof *x);
}

void interleaved_row_sizes(const Interleaved *self, const double interleaved[], double sizes[]) {
  take_functions(self, interleaved, sizes);
  for (size_t c = 0; c < self->inner->parameters; c++) {
    double *size = &sizes[first_parameter(self) + c];
    *size = interleaved[self->system.size - self->inner->parameters + c];
    for (size_t j = 0; j < cells_of(self); j++)
      *size += interleaved[j * self->system.block + first_sum(self) + c];
  }
}

static void linearise(System *system, const double u[]) {
  const Interleaved *self = (const Interleaved *)system;
  System *inner = self->inner;
  inner->linearise(inner, u);
  memset(self->v, 0, inner->size * sizeof *u);
  for (size_t p = 0; p < inner->parameters; p++) {
    self->v[first_parameter(self) + p] = 1;
    inner->tangent(inner, self->v, &self->columns[p * inner->size]);
    self->v[first_parameter(self) + p] = 0;
  }
}

// One part of the column of a running sum or of a copy, whose place in the block is `column`.
static void border_part(const Interleaved *self, size_t cell, size_t column, size_t part,
                        double rows[]) {
  const size_t parameters = self->inner->parameters;
  const bool is_last = cell + 1 == cells_of(self);
  memset(rows, 0, self->system.block * sizeof *rows);
  if (column <
      first_copy(self)) { // share + sum before - sum = 0, and the last sum is the condition
    rows[column] = part == DIAGONAL ? -1 : part == BELOW && !is_last;
    rows[column + parameters] = part == DIAGONAL && is_last;
  } else if (part == DIAGONAL) { // copy - next copy = 0
    const double *response = &self->columns[(column - first_copy(self)) * self->inner->size];
    gather_cell(self, response, cell, rows);
    rows[column] = 1;
    if (is_last)
      memcpy(&rows[first_copy(self)], &response[first_parameter(self)], parameters * sizeof *rows);
  } else if (part == ABOVE && cell > 0)
    rows[column] = -1;
}

static bool assemble(System *system, const Tridiagonal *matrix) {
  const Interleaved *self = (const Interleaved *)system;
  TRY(self->inner->assemble(self->inner, matrix));
  for (size_t j = 0; j < cells_of(self); j++)
    for (size_t column = first_sum(self); column < system->block; column++)
      for (size_t part = 0; part < BLOCKS; part++)
        border_part(self, j, column, part,
                    (double *)tridiagonal_part(matrix, j * system->block + column, part));
  return true;
}

static void add_border(const Interleaved *self, size_t cell, size_t column, double amount,
                       double Jv[]) {
  double rows[MAX_UNKNOWNS * MAX_MODES + 2 * MAX_PARAMETERS];
  for (size_t part = cell ? ABOVE : DIAGONAL; part < BLOCKS && cell + part <= cells_of(self);
       part++) {
    border_part(self, cell, column, part, rows);
    for (size_t i = 0; i < self->system.block; i++)
      Jv[(cell + part - DIAGONAL) * self->system.block + i] += amount * rows[i];
  }
}

static void tangent(System *system, const double v[], double Jv[]) {
  const Interleaved *self = (const Interleaved *)system;
  System *inner = self->inner;
  const size_t cells = cells_of(self);
  take_functions(self, v, self->v);
  inner->tangent(inner, self->v, self->Jv);
  memset(&self->Jv[first_parameter(self)], 0, inner->parameters * sizeof *v);
  interleave_rows(self, self->Jv, Jv);
  for (size_t j = 0; j < cells; j++)
    for (size_t c = 0; c < inner->parameters; c++)
      Jv[j * system->block + first_sum(self) + c] = inner->shares[c * cells + j];
  for (size_t j = 0; j < cells; j++)
    for (size_t column = first_sum(self); column < system->block; column++)
      if (v[j * system->block + column] != 0)
        add_border(self, j, column, v[j * system->block + column], Jv);
}

Interleaved *interleaved_create(Arena *arena, System *inner) {
  const size_t functions = system_functions(inner),
               block = functions * inner->block + 2 * inner->parameters;
  Interleaved *self = NEW(arena, Interleaved, 1);
  double *room = NEW(arena, double, (2 + inner->parameters) * inner->size);
  if (!self || !room)
    return NULL;
  *self = (Interleaved){.system = {.space = inner->space,
                                   .block = block,
                                   .size = block * inner->space->mesh.cells,
                                   .reach = inner->reach,
                                   .linearise = linearise,
                                   .tangent = tangent,
                                   .assemble = inner->assemble ? assemble : NULL,
                                   .periodic = inner->periodic},
                        .inner = inner,
                        .functions = functions,
                        .v = room,
                        .Jv = room + inner->size,
                        .columns = room + 2 * inner->size};
  return self;
}
