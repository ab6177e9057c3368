#include "dg/diagnosis/frozen_jump.h"

#include "dg/space/piecewise.h"

#include <math.h>

enum { BLOCKS = 4, SAMPLES = BLOCKS * LANES }; // of the states between the two sides

// A jump has left once it has travelled or spread over this many of the cells beside it.
static const double cells_to_leave = 10;

// F counts as vanishing on a side where it acts this many times more slowly than between the sides.
static const double vanishing_ratio = 1e3;

// The two sides of a node.
typedef struct {
  double x[SIDES], u[SIDES], ux[SIDES];
  double width;  // of the narrower cell
  double inward; // 1 at the left end of the domain, -1 at the right, and otherwise 0
} Sides;

static Sides sides_of(Scheme *scheme, double t, const Piecewise *u, size_t node) {
  const size_t J = u->mesh.cells;
  ASSUME(J > 0);
  const bool ring = pde_is_periodic(scheme->pde);
  Sides sides = {.width = INFINITY, .inward = ring ? 0 : (node == 0) - (node == J)};
  for (Side side = LEFT; side < SIDES; side++) {
    const bool outside = sides.inward == (side == LEFT ? 1 : -1);
    const bool before = (side == LEFT) != outside;
    const size_t cell = (before ? node + J - 1 : node) % J;
    sides.x[side] = mesh_point(&u->mesh, cell, before ? 0.99 : -0.99);
    sides.u[side] = outside && scheme->pde->ends[side].kind == END_VALUE
                        ? scheme_end_data(scheme, side, t, u->coefficients)
                        : piecewise_in_cell(u, cell, before ? 1 : -1);
    for (size_t k = 1; k < u->modes; k++) // P_k'(1) = k (k + 1)/2
      sides.ux[side] += (before || k % 2 ? 1 : -1) * (double)(k * (k + 1)) *
                        u->coefficients[cell * u->modes + k] /
                        interval_width(mesh_cell(&u->mesh, cell));
    sides.width = fmin(sides.width, interval_width(mesh_cell(&u->mesh, cell)));
  }
  return sides;
}

// What F does to a state. At an end of the domain only a flow that enters counts.
typedef struct {
  double diffusion, speed, flow;
} Action;

// The first and the last of the samples are the two sides themselves.
static bool sample_between(const Pde *pde, double t, const Sides *sides, double at,
                           Action actions[SAMPLES], Error *error) {
  SCRATCH scratch = {0};
  Lanes x[BLOCKS], states[UXX + 1][BLOCKS] = {0}, partials[UXX + 1][BLOCKS] = {0};
  for (size_t i = 0; i < SAMPLES; i++) {
    const double share = (double)i / (SAMPLES - 1);
    ((double *)x)[i] = at;
    ((double *)states[U])[i] = (1 - share) * sides->u[LEFT] + share * sides->u[RIGHT];
    ((double *)states[UX])[i] = (1 - share) * sides->ux[LEFT] + share * sides->ux[RIGHT];
  }
  Bound *F = pde->plain_F->bind(pde->plain_F, &scratch, x, BLOCKS, error);
  TRY(F);
  F->partials(F, t, (const Lanes *[ARGUMENTS]){states[U], states[UX], states[UXX]},
              (Lanes *[ARGUMENTS]){partials[U], partials[UX], partials[UXX]});
  for (size_t i = 0; i < SAMPLES; i++) {
    const double flow = pde_direction(pde) * ((double *)partials[UX])[i];
    actions[i] = (Action){-pde_direction(pde) * ((double *)partials[UXX])[i],
                          sides->inward == 0 ? fabs(flow) : sides->inward * flow, flow};
  }
  return true;
}

// A kink may stand still in a flow, so only diffusion counts there.
static double time_to_cover(double distance, Action action, bool is_kink) {
  return 1 / fmax(fmax(action.diffusion / distance, is_kink ? 0 : action.speed) / distance, 0);
}

// Infinite unless F all but vanishes on one side. F may change at the node itself, so it has to
// act between the two sides at the x of both.
static bool time_to_leave(const Pde *pde, double t, const Sides *sides, bool is_kink, double *time,
                          Error *error) {
  const double distance = cells_to_leave * sides->width;
  double at_a_side = 0;
  *time = 0;
  for (Side side = LEFT; side < SIDES; side++) {
    Action actions[SAMPLES];
    TRY(sample_between(pde, t, sides, sides->x[side], actions, error));
    double between = INFINITY;
    for (size_t i = 0; i < SAMPLES; i++)
      between = fmin(between, time_to_cover(distance, actions[i], is_kink));
    *time = fmax(*time, between);
    if (sides->inward != (side == LEFT ? 1 : -1))
      at_a_side = fmax(at_a_side,
                       time_to_cover(distance, actions[side == LEFT ? 0 : SAMPLES - 1], is_kink));
  }
  if (at_a_side < vanishing_ratio * *time)
    *time = INFINITY;
  return true;
}

bool jump_states_between(Scheme *scheme, double t, const Piecewise *u, size_t node,
                         Between *between, Error *error) {
  const Sides sides = sides_of(scheme, t, u, node);
  Action actions[SAMPLES];
  TRY(sample_between(scheme->pde, t, &sides, sides.x[LEFT], actions, error));
  *between = (Between){{INFINITY, -INFINITY}, 0};
  FOR_EACH(action, actions, SAMPLES)
    if (isfinite(action->flow + action->diffusion))
      *between = (Between){
          {smaller(between->flow.lo, action->flow), larger(between->flow.hi, action->flow)},
          larger(between->diffusion, action->diffusion)};
  return true;
}

bool jump_find(Scheme *scheme, double t, const double u[], double negligible, Jump *jump,
               Error *error) {
  const Space *space = scheme->space;
  const Piecewise v = {space->mesh, space->modes, u};
  *jump = (Jump){NAN, INFINITY};
  if (scheme->pde->plain_F->linear || scheme->pde->conservative.potential || space->modes == 1)
    return true;
  for (size_t node = 0; node <= space->mesh.cells; node++) {
    const Sides sides = sides_of(scheme, t, &v, node);
    const bool jumps = fabs(sides.u[RIGHT] - sides.u[LEFT]) > negligible,
               bends = fabs(sides.ux[RIGHT] - sides.ux[LEFT]) * sides.width > negligible;
    double time = INFINITY;
    if (jumps || bends)
      TRY(time_to_leave(scheme->pde, t, &sides, !jumps, &time, error));
    if (time < jump->time)
      *jump = (Jump){space->mesh.nodes[node], time};
  }
  return true;
}
