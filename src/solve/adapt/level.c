#include "solve/adapt/level.h"

#include "dg/scheme/cross_terms.h"
#include "dg/scheme/first_state.h"
#include "dg/space/transfer.h"
#include "solve/adapt/nodes.h"
#include "solve/root/conditioning.h"

#include <float.h>
#include <math.h>

enum { COST_OF_A_LEVEL = 8 }; // in evaluations of the scheme

void level_release(Level *level) {
  arena_release(&level->arena);
  *level = (Level){0};
}

void level_replace(Level *level, Level *next) {
  level_release(level);
  *level = *next;
  *next = (Level){0};
}

// An added diffusion needs a condition at a free end. For the penalty, see LocalWeights.
static void set_end(const Refinement *refinement, const Component *own, size_t k, Side side) {
  Scheme *scheme = own->scheme;
  const Space *space = scheme->space;
  EndKind *kind = &own->pde->ends[side].kind;
  *kind = refinement->system.of[k].ends[side].kind;
  if (*kind == END_FREE && scheme->epsilon > 0) {
    *kind = END_SLOPE;
    scheme->ends[side].value = refinement->slopes[k][side];
  }
  const size_t j = side == LEFT ? 0 : space->mesh.cells - 1,
               i = side == LEFT ? 0 : space->points - 1;
  const double outward = side == LEFT ? -1 : 1, flow = outward * coefficient_at(scheme, UX, j, i);
  const bool penalised = (*kind == END_VALUE || *kind == END_SLOPE) && space->modes > 1 &&
                         own->pde->F == own->pde->plain_F && isfinite(flow);
  // A flux of one unknown takes a value at an end by itself.
  const double of_flux =
      scheme->divergence && *kind == END_VALUE && !own->pde->conservative.flux->others
          ? outward * space_value(space, scheme->from_flux[UX], j, i)
          : 0;
  const double outflow = pde_direction(own->pde) * (flow - of_flux);
  // Through the other unknowns, waves leave where a value is given even if its own flow enters.
  const double of_others =
      *kind == END_VALUE ? own->speeds[j] - coefficients_speed(&own->coefficients[j]) : 0;
  scheme->local.outflow[side] = !penalised                          ? 0
                                : scheme->coupling && of_others > 0 ? larger(outflow, 0) + of_others
                                                                    : outflow;
}

void level_set_coefficients(Level *level) {
  FOR_EACH(own, level->of, level->count)
    coefficients_of(own->scheme, own->coefficients);
}

void level_set_speeds(Level *level) {
  const double *w = level->stage->scheme->local.velocity;
  level_set_coefficients(level);
  for (size_t k = 0; k < level->count; k++)
    for (size_t j = 0; j < level_mesh(level)->cells; j++) {
      const Interval flow = level->of[k].coefficients[j].flow;
      const double of_mesh = w ? pde_direction(level->pde) * 0.5 * (w[j] + w[j + 1]) : 0;
      level->of[k].speeds[j] = larger(flow.hi - of_mesh, of_mesh - flow.lo) +
                               (level->count > 1 ? cross_speed(level_schemes(level), k, j) : 0);
    }
}

// What the stage scales an obstacle by.
static void set_cell_sizes(const Level *level, const Component *own, double sizes[]) {
  const Space *space = level_space(level);
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const Coefficients *cell = &own->coefficients[j];
    const double per_length = (double)(space->modes * space->modes) / level_width(level, j);
    const double size =
        ((fabs(cell->diffusion.hi) + own->scheme->epsilon) * per_length + own->speeds[j]) *
            per_length +
        fabs(cell->reaction.hi);
    sizes[j] = size > 0 ? size : 1;
  }
}

static void set_weights(const Refinement *refinement, const Level *level, size_t k) {
  const Component *own = &level->of[k];
  const double given = refinement->given->of[k].beta;
  const bool is_given = !isnan(given) && (given != 0 || own->pde->F != own->pde->plain_F);
  // Half the speed makes the term in ux an upwind one. A curved F needs more, as its speed is
  // another in the state that a jump leads to.
  const double share = own->scheme->formula->curved[UX] ? 1 : 0.5;
  double *beta = own->scheme->local.beta;
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    for (Side side = LEFT; side < SIDES; side++)
      beta[j + side] =
          is_given ? refinement->system.of[k].beta
                   : share * larger(own->speeds[j], own->speeds[level_neighbour(level, j, side)]);
  FOR_EACH(boundary, own->scheme->local.phase_boundaries.items, level->front_count)
    beta[boundary->node] = 0;
  for (Side side = LEFT; side < SIDES; side++)
    set_end(refinement, own, k, side);
}

void level_set_weights(const Refinement *refinement, Level *level) {
  system_set_epsilon(level_schemes(level), refinement->epsilon);
  for (size_t k = 0; k < level->count; k++) {
    if (!level->of[k].pde->is_ordinary)
      set_weights(refinement, level, k);
    if (level->of[k].obstacle)
      set_cell_sizes(level, &level->of[k], &level->stage->cell_sizes[k * level_mesh(level)->cells]);
  }
  newton_forget(level->newton);
}

// The derivatives are those of the old solution, and without one those of the first state.
static bool use_tangent_plane(const Level *level, size_t k, const Solution *from, double t,
                              Error *error) {
  Scheme *scheme = level->of[k].scheme;
  const Space *space = scheme->space;
  double *v = level->stage->work;
  for (Argument a = 0; from && a < DIV; a++)
    if (scheme->arguments[a]) {
      const Piecewise old = piecewise_unknown(a == U                          ? &from->u
                                              : a == UX || a == Q1 || a == Q2 ? &from->ux
                                                                              : &from->uxx,
                                              k);
      TRY(transfer(&old, &space->mesh, space->modes, v, error));
      space_pack(space, v, scheme->fields.of[a]);
    }
  scheme_evaluate_arguments(scheme, &scheme->fields);
  scheme_use_tangent_plane(scheme, t);
  return true;
}

static bool bind_obstacle(Level *level, Component *own, Error *error) {
  const Mesh *mesh = level_mesh(level);
  const size_t modes = level_space(level)->modes;
  const PointFunction *g = own->pde->obstacle;
  const size_t count = mesh->cells * OBSTACLE_SAMPLES;
  double *x = NEW(&level->arena, double, count), P[MAX_MODES];
  own->obstacle_values = NEW(&level->arena, double, count);
  FOR_EACH_SLOT(slot, g->others)
    own->obstacle_arguments[slot] = NEW(&level->arena, Lanes, count / LANES);
  level->obstacle_basis = NEW(&level->arena, double, modes *OBSTACLE_SAMPLES);
  TRY(arena_ok(&level->arena, error));
  for (size_t i = 0; i < OBSTACLE_SAMPLES; i++) {
    const double share = (double)i / (OBSTACLE_SAMPLES - 1);
    legendre(modes, 2 * share - 1, P);
    for (size_t k = 0; k < modes; k++)
      level->obstacle_basis[k * OBSTACLE_SAMPLES + i] = P[k];
    for (size_t j = 0; j < mesh->cells; j++) { // The ends are moved off any break.
      const Interval cell = mesh_cell(mesh, j);
      const double inset =
          1e-12 * interval_width(cell) + 16 * DBL_EPSILON * (fabs(cell.lo) + fabs(cell.hi));
      x[j * OBSTACLE_SAMPLES + i] = cell.lo + inset + share * (interval_width(cell) - 2 * inset);
    }
  }
  return (own->obstacle = g->bind(g, &level->arena, (const Lanes *)x, count / LANES, error));
}

static bool allocate_components(Level *level, Error *error) {
  Arena *arena = &level->arena;
  const size_t cells = level_mesh(level)->cells;
  level->count = level->system->count;
  level->u = NEW(arena, double, level->stage->system.size);
  level->of = NEW(arena, Component, level->count);
  // distance_to_singular() wants those of all unknowns in one array.
  Coefficients *coefficients = NEW(arena, Coefficients, level->count * cells);
  TRY(arena_ok(arena, error));
  for (size_t k = 0; k < level->count; k++) {
    Component *own = &level->of[k];
    own->pde = &level->system->of[k];
    own->scheme = level_schemes(level)->of[k];
    own->u = level->u + system_offset(level_schemes(level), k);
    own->coefficients = coefficients + k * cells;
    own->indicators = NEW(arena, Indicator, cells);
    own->tolerances = NEW(arena, LocalTolerance, cells);
    own->speeds = NEW(arena, double, cells);
    TRY(!own->pde->obstacle || bind_obstacle(level, own, error));
  }
  level->scales = (Scales){.count = level->count};
  return arena_ok(arena, error);
}

static bool allocate(Refinement *refinement, Mesh mesh, size_t modes, Level *level) {
  Arena *arena = &level->arena;
  Error *error = refinement->error;
  const size_t asked = refinement->numerics->quadrature,
               points = asked > modes + 2 ? asked : modes + 2;
  level->nodes = NEW(arena, double, mesh.cells + 1);
  level->on_break = NEW(arena, bool, mesh.cells + 1);
  if (!pde_is_steady(refinement->pde)) {
    level->layers = NEW(arena, Layer, MOST_LAYERS);
    level->layer_at = NEW(arena, const Layer *, mesh.cells);
    level->sharp_widths = NEW(arena, double, mesh.cells);
  }
  level->system = NEW(arena, PdeSystem, 1);
  TRY(arena_ok(arena, error));
  *level->system = refinement->system;
  level->pde = level->system->of;
  mesh.nodes = memcpy(level->nodes, mesh.nodes, (mesh.cells + 1) * sizeof *mesh.nodes);
  const Space *space = space_create(arena, mesh, modes - 1, points, error);
  TRY(space && (level->stage = stage_create(arena, level->system, space, error)) &&
      stage_localise(arena, level->stage, error));
  if (level->layers && level->pde->conservative.potential) {
    level->fronts = NEW(arena, PhaseFront, MOST_LAYERS);
    level->stage->scheme->local.phase_boundaries.items = NEW(arena, PhaseBoundary, MOST_LAYERS);
  }
  for (size_t j = 0; j <= mesh.cells; j++)
    level->on_break[j] = nodes_is_on_break(refinement, mesh.nodes[j]);
  return allocate_components(level, error) &&
         (level->newton = newton_create(arena, &level->stage->system, error));
}

bool level_create(Refinement *refinement, Mesh mesh, size_t modes, const Solution *from, double t,
                  Level *level) {
  Error *error = refinement->error;
  TRY(allocate(refinement, mesh, modes, level));
  SystemScheme *schemes = level_schemes(level);
  level->stage->t = t;
  TRY(from ? solution_transfer(from, schemes, level->u, error)
           : first_state(schemes, level->u, error));
  if (schemes->coupling || schemes->of[0]->divergence || !level_is_curved(level))
    system_linearise(schemes, t, level->u);
  if (level_is_curved(level) && !from)
    system_load_freely(schemes, level->u);
  for (size_t k = 0; k < level->count; k++) {
    TRY(!component_is_curved(&level->of[k]) || use_tangent_plane(level, k, from, t, error));
    schemes->of[k]->evaluations += COST_OF_A_LEVEL;
  }
  level_set_speeds(level);
  level_set_weights(refinement, level);
  return true;
}

void level_leave_tangent_plane(const Level *level) {
  FOR_EACH(own, level->of, level->count)
    own->scheme->on_tangent_plane = false;
}

NewtonOutcome level_solve_on_tangent_plane(Level *level, NewtonOptions options) {
  bool is_on_a_plane = false;
  FOR_EACH(own, level->of, level->count)
    is_on_a_plane |= own->scheme->on_tangent_plane;
  if (!is_on_a_plane)
    return NEWTON_CONVERGED;
  options.least_damping = 1;
  const NewtonOutcome outcome = newton_solve(level->newton, options, level->u);
  level_leave_tangent_plane(level);
  return outcome;
}

bool level_state(Level *level, double t, Solution *state, Error *error) {
  *state = (Solution){.u = level_u(level)};
  memcpy(state->parameters, level_parameters(level),
         level->system->parameter_count * sizeof(double));
  return !level_is_curved(level) ||
         solution_create(&level->arena, level_schemes(level), t, level->u, state, error);
}

static double distance_by_factors(Level *level) {
  return newton_factor_if_needed(level->newton, level->u)
             ? distance_to_singular(level->newton, &level->stage->system, &level->scales,
                                    level->of->coefficients, level->stage->work)
             : 0;
}

// Newton's last factors are from a little way off the root, and show a small distance only roughly.
double level_distance_to_singular(Level *level) {
  const double small = 0.03,
               rough = level->stage->has_obstacle ? INFINITY : distance_by_factors(level);
  if (rough > small || system_is_linear(level->system))
    return rough;
  newton_forget(level->newton);
  return distance_by_factors(level);
}
