#include "solve/adapt/viscosity.h"

#include "dg/diagnosis/frozen_jump.h"
#include "dg/scheme/boundary.h"
#include "solve/adapt/local_tolerance.h"

#include <math.h>
#include "/tmp/w/dbg.h"

// What a cell shows of a shock or a kink.
typedef struct {
  Interval flow;    // in it, and between the states at its nodes
  double diffusion; // that acts only between those states
  double share;     // of the variation of u (at a kink, of ux) that a straight line does not explain
  double bend;      // the variation of ux
} Roughness;

// The scheme meets F only at the values that u has in the cells. A jump would stay frozen if F
// vanishes there and acts only between them.
static bool add_states_between(const Refinement *refinement, Level *level, double t, double negligible, Roughness cells[]) {
  Scheme *scheme = level->stage->scheme;
  const Space *space = scheme->space;
  const Piecewise u = level_u(level);
  const size_t count = space->mesh.cells;
  for (size_t node = 0; node <= count && !level->pde->conservative.potential; node++) {
    const size_t both[] = {node ? node - 1 : level_neighbour(level, 0, LEFT), node < count ? node : level_neighbour(level, count - 1, RIGHT)};
    const double jump = both[LEFT] != both[RIGHT] ? cell_trace(space, level->u, both[RIGHT], LEFT) - cell_trace(space, level->u, both[LEFT], RIGHT)
                                                  : boundary_mismatch(scheme, t, level->u, node ? RIGHT : LEFT);
    const double variation = larger(fabs(level->u[both[LEFT] * space->modes + 1]), fabs(level->u[both[RIGHT] * space->modes + 1]));
    if (fabs(jump) < larger(negligible, variation))
      continue;
    Between between;
    TRY(jump_states_between(scheme, t, &u, node, &between, refinement->error));
    const double own = scheme->local.velocity ? pde_direction(level->pde) * scheme->local.velocity[node] : 0;
    for (Side side = LEFT; side < SIDES; side++) {
      const size_t j = both[side];
      cells[j].flow = (Interval){smaller(cells[j].flow.lo, between.flow.lo), larger(cells[j].flow.hi, between.flow.hi)};
      cells[j].diffusion = level->coefficients[j].diffusion.hi < 1e-3 * between.diffusion ? between.diffusion : cells[j].diffusion;
      level->speeds[j] = larger(level->speeds[j], larger(between.flow.hi - own, own - between.flow.lo));
    }
  }
  return true;
}

// Of the Legendre coefficients v of one cell, with the jumps at its nodes.
static void measure_variation(const Space *space, const double v[], const size_t around[3], double *rough, double *total) {
  const size_t j = around[1];
  *rough = 0;
  for (size_t k = 2; k < space->modes; k++)
    *rough += fabs(v[j * space->modes + k]);
  for (Side side = LEFT; side < SIDES; side++)
    if (around[side == LEFT ? 0 : 2] != j)
      *rough += fabs(cell_trace(space, v, j, side) - cell_trace(space, v, around[side == LEFT ? 0 : 2], side == LEFT ? RIGHT : LEFT));
  *total = *rough + 2 * fabs(v[j * space->modes + 1]);
}

static void measure_roughness(Level *level, double t, const double ux[], size_t j, Roughness *cell) {
  Scheme *scheme = level->stage->scheme;
  const size_t around[] = {level_neighbour(level, j, LEFT), j, level_neighbour(level, j, RIGHT)};
  double rough = 0, total = 0;
  measure_variation(scheme->space, ux, around, &rough, &cell->bend);
  total = cell->bend;
  if (!scheme->formula->curved[UX])
    measure_variation(scheme->space, level->u, around, &rough, &total);
  for (Side side = LEFT; side < SIDES; side++)
    if (around[side == LEFT ? 0 : 2] == j) {
      const double mismatch = fabs(boundary_mismatch(scheme, t, level->u, side)) / (scheme->formula->curved[UX] ? level_width(level, j) : 1);
      rough += mismatch;
      total += mismatch;
    }
  cell->share = rough > 0 ? smaller(KNOB("ROUGH", 5) * rough / total, 1) : 0;
}

static void store(Level *level, size_t j, double added) {
  double **epsilon = &level->stage->scheme->local.epsilon;
  if (added > 0 && !*epsilon && (*epsilon = NEW(&level->arena, double, level_space(level)->blocks *LANES + 2)))
    ++*epsilon; // It has a neighbour beyond each end.
  if (!*epsilon)
    return;
  const size_t last = level_mesh(level)->cells - 1;
  (*epsilon)[j] = added;
  (*epsilon)[-1] = (*epsilon)[level_neighbour(level, 0, LEFT)];
  (*epsilon)[last + 1] = (*epsilon)[level_neighbour(level, last, RIGHT)];
}

bool viscosity_set(const Refinement *refinement, Level *level, double t, double tolerance, double negligible) {
  SCRATCH scratch = {0};
  const Space *space = level_space(level);
  const size_t count = space->mesh.cells;
  const double length = interval_width(refinement->domain), narrow = fmin(KNOB("NARROW", 3) * sqrt(tolerance), 0.03) * length, modes = (double)space->modes;
  level_set_speeds(level);
  if (level->pde->F->linear || space->modes == 1) {
    level_set_weights(refinement, level);
    return true;
  }
  Roughness *cells = NEW(&scratch, Roughness, count);
  double *own = NEW(&scratch, double, count);
  const Piecewise u = level_u(level);
  Piecewise ux;
  TRY(piecewise_slope(&scratch, &u, &ux, refinement->error));
  for (size_t j = 0; j < count; j++)
    cells[j].flow = level->coefficients[j].flow;
  TRY(add_states_between(refinement, level, t, negligible, cells));
  for (size_t j = 0; j < count; j++) {
    const double h = level_width(level, j);
    const Interval before = cells[level_neighbour(level, j, LEFT)].flow, after = cells[level_neighbour(level, j, RIGHT)].flow, flow = cells[j].flow;
    level->viscous_errors[j] = 0;
    if (h > narrow)
      continue;
    measure_roughness(level, t, ux.coefficients, j, &cells[j]);
    const double gaps = larger(0, larger(before.lo - flow.hi, flow.lo - before.hi)) + larger(0, larger(after.lo - flow.hi, flow.lo - after.hi));
    const double width = KNOB("VISC", 1.5) * cells[j].share * cells[j].share * h / modes;
    const double wanted = width * (interval_width(flow) + gaps);
    own[j] = larger(wanted + cells[j].diffusion - level->coefficients[j].diffusion.lo, 0);
    level->viscous_errors[j] = own[j] > 0 ? KNOB("VERR", 1) * width * cells[j].bend * smaller(own[j] / wanted, 1) : 0;
  }
  level_set_weights(refinement, level);
  for (size_t j = 0; j < count; j++) {
    double added = own[j];
    for (Side side = LEFT; side < SIDES; side++) {
      size_t i = j;
      double share = 1;
      for (int n = 0; n < KNOB("CELLS", 3); n++, share *= KNOB("DECAY", 0.7)) {
        i = level_neighbour(level, i, side);
        share *= smaller(1, smaller(KNOB("RATIO", 3) * level_width(level, i) / level_width(level, j), 2 * level_width(level, j) / level_width(level, i)));
        added = larger(added, share * own[i]);
      }
    }
    store(level, j, /*Z:viscous*/added);
  }
  return arena_ok(&level->arena, refinement->error);
}
