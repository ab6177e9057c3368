#include "solve/adapt/level.h"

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
static void set_end(const Refinement *refinement, Level *level, Side side) {
  Scheme *scheme = level->stage->scheme;
  const Space *space = scheme->space;
  EndKind *kind = &level->pde->ends[side].kind;
  *kind = refinement->pde.ends[side].kind;
  if (*kind == END_FREE && refinement->epsilon > 0) {
    *kind = END_SLOPE;
    scheme->end_value[side] = refinement->slopes[side];
  }
  const size_t j = side == LEFT ? 0 : space->mesh.cells - 1,
               i = side == LEFT ? 0 : space->points - 1;
  const double outward = side == LEFT ? -1 : 1, flow = outward * coefficient_at(scheme, UX, j, i);
  const bool penalised = (*kind == END_VALUE || *kind == END_SLOPE) && space->modes > 1 &&
                         level->pde->F == level->pde->plain_F && isfinite(flow);
  // A flux takes a value at an end by itself.
  const double of_flux = scheme->divergence && *kind == END_VALUE
                             ? outward * space_value(space, scheme->from_flux[UX], j, i)
                             : 0;
  scheme->local.outflow[side] = penalised ? pde_direction(level->pde) * (flow - of_flux) : 0;
}

void level_set_speeds(Level *level) {
  const double *w = level->stage->scheme->local.velocity;
  coefficients_of(level->stage->scheme, level->coefficients);
  for (size_t j = 0; j < level_mesh(level)->cells; j++) {
    const Interval flow = level->coefficients[j].flow;
    const double own = w ? pde_direction(level->pde) * 0.5 * (w[j] + w[j + 1]) : 0;
    level->speeds[j] = larger(flow.hi - own, own - flow.lo);
  }
}

void level_set_weights(const Refinement *refinement, Level *level) {
  Stage *stage = level->stage;
  const Space *space = level_space(level);
  const double given = refinement->given->beta, squared = (double)(space->modes * space->modes);
  const bool is_given = !isnan(given) && (given != 0 || level->pde->F != level->pde->plain_F);
  // Half the speed makes the term in ux an upwind one. A curved F needs more, as its speed is
  // another in the state that a jump leads to.
  const double share = stage->scheme->formula->curved[UX] ? 1 : 0.5;
  double *beta = stage->scheme->local.beta;
  stage->scheme->epsilon = refinement->epsilon;
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const Coefficients *cell = &level->coefficients[j];
    const double speed = level->speeds[j];
    for (Side side = LEFT; side < SIDES; side++)
      beta[j + side] = is_given
                           ? refinement->pde.beta
                           : share * larger(speed, level->speeds[level_neighbour(level, j, side)]);
    if (stage->obstacle) {
      const double per_length = squared / level_width(level, j);
      const double size =
          ((fabs(cell->diffusion.hi) + refinement->epsilon) * per_length + speed) * per_length +
          fabs(cell->reaction.hi);
      stage->cell_sizes[j] = size > 0 ? size : 1;
    }
  }
  FOR_EACH(boundary, stage->scheme->local.phase_boundaries.items, level->front_count)
    beta[boundary->node] = 0;
  for (Side side = LEFT; side < SIDES; side++)
    set_end(refinement, level, side);
  newton_forget(level->newton);
}

static bool load_arguments(Level *level, const Solution *from, Error *error) {
  Scheme *scheme = level->stage->scheme;
  const Space *space = scheme->space;
  double *v = level->stage->work;
  if (!from) { // With free ends, a mismatch with the data adds nothing to ux and uxx.
    space_pack(space, level->u, scheme->fields.of[U]);
    fields_differentiate(space, (const EndData[]){{END_FREE, 0}, {END_FREE, 0}}, &scheme->fields);
  }
  for (Argument a = 0; from && a < DIV; a++)
    if (scheme->arguments[a]) {
      TRY(transfer(a == U                          ? &from->u
                   : a == UX || a == Q1 || a == Q2 ? &from->ux
                                                   : &from->uxx,
                   &space->mesh, space->modes, v, error));
      space_pack(space, v, scheme->fields.of[a]);
    }
  scheme_evaluate_arguments(scheme, &scheme->fields);
  return true;
}

static bool bind_obstacle(Level *level, const Mesh *mesh, size_t modes, Error *error) {
  const size_t count = mesh->cells * OBSTACLE_SAMPLES;
  double *x = NEW(&level->arena, double, count), P[MAX_MODES];
  level->obstacle_values = NEW(&level->arena, double, count);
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
  const PointFunction *g = level->pde->obstacle;
  return (level->obstacle = g->bind(g, &level->arena, (const Lanes *)x, count / LANES, error));
}

static bool allocate(Refinement *refinement, Mesh mesh, size_t modes, Level *level) {
  Arena *arena = &level->arena;
  Error *error = refinement->error;
  const size_t asked = refinement->numerics->quadrature,
               points = asked > modes + 2 ? asked : modes + 2;
  level->nodes = NEW(arena, double, mesh.cells + 1);
  if (!pde_is_steady(&refinement->pde)) {
    level->layers = NEW(arena, Layer, MOST_LAYERS);
    level->layer_at = NEW(arena, const Layer *, mesh.cells);
    level->sharp_widths = NEW(arena, double, mesh.cells);
  }
  level->speeds = NEW(arena, double, mesh.cells);
  level->pde = NEW(arena, Pde, 1);
  TRY(arena_ok(arena, error));
  *level->pde = refinement->pde;
  mesh.nodes = memcpy(level->nodes, mesh.nodes, (mesh.cells + 1) * sizeof *mesh.nodes);
  const Space *space = space_create(arena, mesh, modes - 1, points, error);
  TRY(space && (level->stage = stage_create(arena, level->pde, space, error)) &&
      stage_localise(arena, level->stage, error));
  if (level->layers && level->pde->conservative.potential) {
    level->fronts = NEW(arena, PhaseFront, MOST_LAYERS);
    level->stage->scheme->local.phase_boundaries.items = NEW(arena, PhaseBoundary, MOST_LAYERS);
  }
  level->u = NEW(arena, double, space->size);
  level->coefficients = NEW(arena, Coefficients, mesh.cells);
  level->indicators = NEW(arena, Indicator, mesh.cells);
  level->tolerances = NEW(arena, LocalTolerance, mesh.cells);
  level->on_break = NEW(arena, bool, mesh.cells + 1);
  TRY(arena_ok(arena, error) &&
      (!level->pde->obstacle || bind_obstacle(level, &mesh, modes, error)));
  for (size_t j = 0; j <= mesh.cells; j++)
    level->on_break[j] = nodes_is_on_break(refinement, mesh.nodes[j]);
  return (level->newton = newton_create(arena, &level->stage->system, error));
}

bool level_create(Refinement *refinement, Mesh mesh, size_t modes, const Solution *from, double t,
                  Level *level) {
  Error *error = refinement->error;
  TRY(allocate(refinement, mesh, modes, level));
  Scheme *scheme = level->stage->scheme;
  level->stage->t = t;
  TRY(from ? transfer(&from->u, &mesh, modes, level->u, error)
           : first_state(scheme, level->u, error));
  if (scheme->divergence || !level_is_curved(level))
    scheme_linearise(scheme, t, level->u);
  if (level_is_curved(level)) {
    TRY(load_arguments(level, from, error));
    scheme_use_tangent_plane(scheme, t);
  }
  level_set_speeds(level);
  level_set_weights(refinement, level);
  scheme->evaluations += COST_OF_A_LEVEL;
  return true;
}

NewtonOutcome level_solve_on_tangent_plane(Level *level, NewtonOptions options) {
  Scheme *scheme = level->stage->scheme;
  if (!scheme->on_tangent_plane)
    return NEWTON_CONVERGED;
  options.least_damping = 1;
  const NewtonOutcome outcome = newton_solve(level->newton, options, level->u);
  scheme->on_tangent_plane = false;
  return outcome;
}

bool level_state(Level *level, double t, Solution *state, Error *error) {
  *state = (Solution){.u = level_u(level)};
  return !level_is_curved(level) ||
         solution_create(&level->arena, level->stage->scheme, t, level->u, state, error);
}

static double distance_by_factors(Level *level) {
  return newton_factor_if_needed(level->newton, level->u)
             ? distance_to_singular(level->newton, level_space(level), level->coefficients,
                                    level->stage->work)
             : 0;
}

// Newton's last factors are from a little way off the root, and show a small distance only roughly.
double level_distance_to_singular(Level *level) {
  const double small = 0.03, rough = level->pde->obstacle ? INFINITY : distance_by_factors(level);
  if (rough > small || level->pde->F->linear)
    return rough;
  newton_forget(level->newton);
  return distance_by_factors(level);
}
