#include "solve/refine/level.h"

#include "dg/scheme/first_state.h"
#include "dg/space/transfer.h"
#include "solve/refine/nodes.h"
#include "solve/root/conditioning.h"

#include <float.h>
#include <math.h>

void level_release(Level *level) {
  arena_release(&level->arena);
  *level = (Level){0};
}

void level_replace(Level *level, Level *next) {
  level_release(level);
  *level = *next;
  *next = (Level){0};
}

// Where F is linear and nothing diffuses, a value at an end that the flow leaves has no effect.
static void weigh_end(const Refinement *refinement, Level *level, Side side) {
  if (pde_is_periodic(level->pde))
    return;
  Scheme *scheme = level->stage->scheme;
  const Coefficients *cell = &level->coefficients[side == LEFT ? 0 : scheme->space->mesh.cells - 1];
  const size_t j = (size_t)(cell - level->coefficients),
               i = side == LEFT ? 0 : scheme->space->points - 1;
  const double outflow =
      (side == LEFT ? -1 : 1) * pde_direction(level->pde) * coefficient_at(scheme, UX, j, i);
  const bool undiffused =
      cell->diffusion.lo == 0 && cell->diffusion.hi == 0 && refinement->epsilon == 0;
  EndKind kind = refinement->pde.ends[side].kind;
  if (kind == END_FREE && refinement->epsilon > 0) {
    kind = END_SLOPE;
    scheme->end_value[side] = refinement->slopes[side];
  } else if (level->pde->F->linear && undiffused && outflow > 0)
    kind = END_FREE;
  level->pde->ends[side].kind = kind;
  const bool penalised =
      kind != END_FREE && scheme->space->modes > 1 && level->pde->F == level->pde->plain_F;
  scheme->local.outflow[side] = penalised && isfinite(outflow) ? outflow : 0;
}

void level_weigh(const Refinement *refinement, Level *level) {
  Stage *stage = level->stage;
  const Space *space = level_space(level);
  const double given = refinement->given->beta, squared = (double)(space->modes * space->modes);
  stage->scheme->epsilon = refinement->epsilon;
  coefficients_of(stage->scheme, level->coefficients);
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const Coefficients *cell = &level->coefficients[j];
    const double speed = coefficients_speed(cell);
    // Half the speed makes the term in ux an upwind one. A curved F needs more, as its speed is
    // another in the state that a jump leads to.
    const bool own = !isnan(given) && (given != 0 || level->pde->F != level->pde->plain_F);
    stage->scheme->local.beta[j / LANES][j % LANES] =
        own ? refinement->pde.beta : (level->pde->F->curved[UX] ? 1 : 0.5) * speed;
    if (stage->obstacle) {
      const double per_length = squared / interval_width(mesh_cell(&space->mesh, j));
      const double size =
          ((fabs(cell->diffusion.hi) + refinement->epsilon) * per_length + speed) * per_length +
          fabs(cell->reaction.hi);
      stage->cell_sizes[j] = size > 0 ? size : 1;
    }
  }
  for (Side side = LEFT; side < SIDES; side++)
    weigh_end(refinement, level, side);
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
  for (Argument a = 0; from && a < ARGUMENTS; a++)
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

static bool is_curved(const PointFunction *F) {
  for (Argument a = UX; a < ARGUMENTS; a++)
    if (F->curved[a])
      return true;
  return false;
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
  mesh = mesh_copy(arena, &mesh);
  level->pde = NEW(arena, Pde, 1);
  TRY(arena_ok(arena, error));
  *level->pde = refinement->pde;
  const Space *space = space_create(arena, mesh, modes - 1, points, error);
  TRY(space && (level->stage = stage_create(arena, level->pde, space, error)) &&
      stage_localise(arena, level->stage, error));
  level->u = NEW(arena, double, space->size);
  level->coefficients = NEW(arena, Coefficients, mesh.cells);
  level->gauges = NEW(arena, Gauge, mesh.cells);
  level->offset = is_curved(level->pde->F) ? space_new_values(arena, space) : NULL;
  TRY(arena_ok(arena, error) &&
      (!level->pde->obstacle || bind_obstacle(level, &mesh, modes, error)));
  for (size_t j = 0; j < mesh.cells; j++)
    level->gauges[j].ends_at_break = nodes_is_fixed(refinement, mesh.nodes[j + 1]);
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
  if (level->offset) {
    TRY(load_arguments(level, from, error));
    scheme_freeze(scheme, t, level->offset);
  } else
    scheme_linearise(scheme, t, level->u);
  level_weigh(refinement, level);
  scheme->evaluations += 8; // for all this
  return true;
}

NewtonOutcome level_thaw(Level *level, NewtonOptions options) {
  Scheme *scheme = level->stage->scheme;
  if (!scheme->offset)
    return NEWTON_CONVERGED;
  options.least_damping = 1;
  const NewtonOutcome outcome = newton_solve(level->newton, options, level->u);
  scheme->offset = NULL;
  return outcome;
}

bool level_state(Level *level, double t, Solution *state, Error *error) {
  *state = (Solution){.u = level_u(level)};
  return !level->offset ||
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
  const double rough = level->pde->obstacle ? INFINITY : distance_by_factors(level);
  if (rough > 0.03 || level->pde->F->linear)
    return rough;
  newton_forget(level->newton);
  return distance_by_factors(level);
}
