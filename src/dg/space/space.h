// The space V^h: polynomials of degree r on each cell of a mesh, in the Legendre basis.
//
// Outside dg/, a function of V^h is `double v[cells * modes]`, cell by cell.
// Inside, it is a Field: LANES cells to a block, and v[block * modes + k] holds mode k of each.
// Values at quadrature points are laid out likewise, as values[block * points + i].
#ifndef LDG_DG_SPACE_SPACE_H
#define LDG_DG_SPACE_SPACE_H

#include "dg/space/cell.h"
#include "dg/space/mesh.h"

enum { MAX_DEGREE = 24, MAX_MODES = MAX_DEGREE + 1, MAX_QUADRATURE = 64 };

// Gauss's rule on [-1, 1].
typedef struct {
  double xi[MAX_QUADRATURE], weight[MAX_QUADRATURE];
} Gauss;
bool gauss_rule(size_t points, Gauss *rule, Error *error);

// P_0(xi) ... P_{modes-1}(xi).
void legendre(size_t modes, double xi, double P[]);

typedef Lanes *Field;

// Runs a statement in which `modes` is a constant if the degree is 7, which refinement prefers.
// The compiler can then unroll the loops over the modes.
#define WITH_PREFERRED_MODES(space, statement)                                                     \
  do {                                                                                             \
    if ((space)->modes == LANES) {                                                                 \
      const size_t modes = LANES;                                                                  \
      statement;                                                                                   \
    } else {                                                                                       \
      const size_t modes = (space)->modes;                                                         \
      statement;                                                                                   \
    }                                                                                              \
  } while (0)

// The same for the low degrees of the paper's tests too. Each degree is another copy to compile, so
// this is only for the loops that take most of those tests' time.
#define WITH_MODES(space, statement)                                                               \
  do {                                                                                             \
    switch ((space)->modes) {                                                                      \
      MODES_CASE(1, statement)                                                                     \
      MODES_CASE(2, statement)                                                                     \
      MODES_CASE(3, statement)                                                                     \
      MODES_CASE(4, statement)                                                                     \
    default: WITH_PREFERRED_MODES(space, statement);                                               \
    }                                                                                              \
  } while (0)
#define MODES_CASE(count, statement)                                                               \
  case count: {                                                                                    \
    const size_t modes = count;                                                                    \
    statement;                                                                                     \
  } break;

typedef struct {
  Mesh mesh;
  size_t modes, points, blocks;
  size_t size;          // cells * modes
  Lanes *inverse_width; // [blocks], 0 past the last cell
  Lanes *x;             // [blocks * points]
  double *xi;           // [points], in [-1, 1]
  double *basis;        // [points][modes]: P_k at point i
  double *projector;    // [modes][points]: the L2 projection's weight of point i in mode k
} Space;

Space *space_create(Arena *arena, Mesh mesh, size_t degree, size_t points, Error *error);

// The mesh's nodes have moved. The widths are given, since differences of nodes lose digits.
void space_move(const Space *space, const double widths[], bool needs_points);

Field space_new_field(Arena *arena, const Space *space);
Lanes *space_new_values(Arena *arena, const Space *space);

// The cells of a block. `modes` is the space's, and can be a constant from the macros above.
static INLINED Cell space_cell(const Space *space, size_t modes, size_t block) {
  return (Cell){(int)modes - 1, space->inverse_width[block]};
}

// One of the values at the quadrature points.
static inline double space_value(const Space *space, const Lanes values[], size_t cell, size_t i) {
  return values[cell / LANES * space->points + i][cell % LANES];
}

#endif
