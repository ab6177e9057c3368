#include "dg/space/transform.h"

// Clang vectorises the transposition only where `modes` is a constant, and would say so.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"
#endif

// Transposes between cell-by-cell order and blocks. `count` is LANES but in the last block.
static INLINED void pack_block(size_t modes, size_t count, const double v[restrict],
                               double block[restrict]) {
#pragma omp simd
  for (size_t j = 0; j < count; j++)
    for (size_t k = 0; k < modes; k++)
      block[k * LANES + j] = v[j * modes + k];
}

static INLINED void unpack_block(size_t modes, size_t count, const double block[restrict],
                                 double v[restrict]) {
#pragma omp simd
  for (size_t j = 0; j < count; j++)
    for (size_t k = 0; k < modes; k++)
      v[j * modes + k] = block[k * LANES + j];
}

static INLINED void transpose(size_t modes, size_t cells, bool packs, const double from[],
                              double to[]) {
  const size_t whole = cells / LANES * LANES * modes;
  for (size_t i = 0; i < whole; i += LANES * modes)
    packs ? pack_block(modes, LANES, &from[i], &to[i])
          : unpack_block(modes, LANES, &from[i], &to[i]);
  packs ? pack_block(modes, cells % LANES, &from[whole], &to[whole])
        : unpack_block(modes, cells % LANES, &from[whole], &to[whole]);
}

VECTORISED static void pack(const Space *space, const double v[], Field field) {
  WITH_MODES(space, transpose(modes, space->mesh.cells, true, v, (double *)field));
}

VECTORISED static void unpack(const Space *space, const Lanes field[], double v[]) {
  WITH_MODES(space, transpose(modes, space->mesh.cells, false, (const double *)field, v));
}

// values[i] = sum over k of P_k(xi_i) v[k]
static INLINED void evaluate_blocks(const Space *space, size_t modes, const Lanes v[restrict],
                                    Lanes values[restrict]) {
  const size_t blocks = space->blocks, points = space->points;
  const double *restrict basis = space->basis;
  for (size_t b = 0; b < blocks; b++, v += modes, values += points)
    for (size_t i = 0; i < points; i++) {
      Lanes sum = v[0];
      for (size_t k = 1; k < modes; k++)
        sum += basis[i * modes + k] * v[k];
      values[i] = sum;
    }
}

// v[k] = (k + 1/2) sum over i of w_i P_k(xi_i) values[i]
static INLINED void project_blocks(const Space *space, size_t modes, const Lanes values[restrict],
                                   Lanes v[restrict]) {
  const size_t blocks = space->blocks, points = space->points;
  const double *restrict projector = space->projector;
  for (size_t b = 0; b < blocks; b++, v += modes, values += points) {
    double sums[MAX_MODES][LANES];
    for (size_t k = 0; k < modes; k++)
      lanes_scale(projector[k * points], (const double *)values, sums[k]);
    for (size_t i = 1; i < points; i++)
      for (size_t k = 0; k < modes; k++)
        lanes_add_multiple(projector[k * points + i], (const double *)&values[i], sums[k]);
    for (size_t k = 0; k < modes; k++)
      lanes_scale(1, sums[k], (double *)&v[k]);
  }
}

VECTORISED static void evaluate(const Space *space, const Lanes field[], Lanes values[]) {
  WITH_MODES(space, evaluate_blocks(space, modes, field, values));
}

VECTORISED static void project(const Space *space, const Lanes values[], Field field) {
  WITH_MODES(space, project_blocks(space, modes, values, field));
}

void space_pack(const Space *space, const double v[], Field field) {
  pack(space, v, field);
}

void space_unpack(const Space *space, const Lanes field[], double v[]) {
  unpack(space, field, v);
}

void space_evaluate(const Space *space, const Lanes field[], Lanes values[]) {
  evaluate(space, field, values);
}

void space_project(const Space *space, const Lanes values[], Field field) {
  project(space, values, field);
}
