#include "dg/diagnosis/frozen_jump.h"

#include "dg/space/piecewise.h"

#include <math.h>

enum { SAMPLES = 4 * LANES }; // of the states between the two sides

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
static bool sample_between(const Scheme *scheme, double t, const Sides *sides, double at,
                           Action actions[SAMPLES], Error *error) {
  SCRATCH scratch = {0};
  const Pde *pde = scheme->pde;
  const Lanes x = (Lanes){0} + at;
  Slotted state, partials;
  scheme_others_at(scheme, at, &state);
  for (Argument a = U; a <= UXX; a++)
    slotted_set(&state, a, 0);
  FOR_EACH_SLOT(slot, (ONLY(Q1) - 1) | pde->plain_F->others)
    slotted_set(&partials, slot, 0);
  Bound *F = pde->plain_F->bind(pde->plain_F, &scratch, &x, 1, error);
  TRY(F);
  for (size_t first = 0; first < SAMPLES; first += LANES) {
    const Lanes share = ((double)first + (Lanes){0, 1, 2, 3, 4, 5, 6, 7}) / (SAMPLES - 1);
    state.values[U] = (1 - share) * sides->u[LEFT] + share * sides->u[RIGHT];
    state.values[UX] = (1 - share) * sides->ux[LEFT] + share * sides->ux[RIGHT];
    F->partials(F, t, slotted_arguments(&state), partials.of);
    for (size_t i = 0; i < LANES; i++) {
      const double flow = pde_direction(pde) * partials.values[UX][i];
      actions[first + i] = (Action){-pde_direction(pde) * partials.values[UXX][i],
                                    sides->inward == 0 ? fabs(flow) : sides->inward * flow, flow};
    }
  }
  return true;
}

// A kink may stand still in a flow, so only diffusion counts there.
static double time_to_cover(double distance, Action action, bool is_kink) {
  return 1 / fmax(fmax(action.diffusion / distance, is_kink ? 0 : action.speed) / distance, 0);
}

// Infinite unless F all but vanishes on one side. F may change at the node itself, so it has to
// act between the two sides at the x of both.
static bool time_to_leave(const Scheme *scheme, double t, const Sides *sides, bool is_kink,
                          double *time, Error *error) {
  const double distance = cells_to_leave * sides->width;
  double at_a_side = 0;
  *time = 0;
  for (Side side = LEFT; side < SIDES; side++) {
    Action actions[SAMPLES];
    TRY(sample_between(scheme, t, sides, sides->x[side], actions, error));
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
  TRY(sample_between(scheme, t, &sides, sides.x[LEFT], actions, error));
  *between = (Between){{INFINITY, -INFINITY}, 0};
  FOR_EACH(action, actions, SAMPLES)
    if (isfinite(action->flow + action->diffusion))
      *between = (Between){
          {smaller(between->flow.lo, action->flow), larger(between->flow.hi, action->flow)},
          larger(between->diffusion, action->diffusion)};
  return true;
}

static bool find_in(Scheme *scheme, double t, const double u[], double negligible, Jump *jump,
                    Error *error) {
  const Space *space = scheme->space;
  const Piecewise v = {space->mesh, space->modes, u};
  if (scheme->pde->plain_F->linear || scheme->pde->is_ordinary ||
      scheme->pde->conservative.potential || space->modes == 1)
    return true;
  for (size_t node = 0; node <= space->mesh.cells; node++) {
    const Sides sides = sides_of(scheme, t, &v, node);
    const bool jumps = fabs(sides.u[RIGHT] - sides.u[LEFT]) > negligible,
               bends = fabs(sides.ux[RIGHT] - sides.ux[LEFT]) * sides.width > negligible;
    double time = INFINITY;
    if (jumps || bends)
      TRY(time_to_leave(scheme, t, &sides, !jumps, &time, error));
    if (time < jump->time)
      *jump = (Jump){space->mesh.nodes[node], time};
  }
  return true;
}

bool jump_find(SystemScheme *schemes, double t, const double u[], const Scales *scales,
               double negligible, Jump *jump, Error *error) {
  *jump = (Jump){NAN, INFINITY};
  system_load(schemes, t, u);
  for (size_t k = 0; k < schemes->count; k++)
    TRY(find_in(schemes->of[k], t, u + system_offset(schemes, k), negligible * scales->of[k], jump,
                error));
  return true;
}
