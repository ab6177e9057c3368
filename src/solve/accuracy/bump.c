#include "solve/accuracy/bump.h"

#include "algebra/vector.h"
#include "solve/adapt/remesh.h"

#include <math.h>

// Eigenfunctions may be confined to a part of the domain, so the first mesh is doubled this often.
enum { DOUBLINGS = 2 };

// Enough to tell two eigenvalues apart if the guess is at 45% of the way between them.
enum { MOST_STEPS = 40 };
enum {
  FEWEST_STEPS = 2
}; // The first only scales the bump, and the second gives it the right ends.
static const double settled = 1e-3; // as the change of u in a step, over its size

// The cells also have to resolve the waves that the first guesses imply.
static bool create_level(Refinement *refinement, Level *level) {
  SCRATCH scratch = {0};
  Remesh plan = {.mesh = refinement->first};
  for (int n = 0;; n++) {
    level_release(level);
    TRY(level_create(refinement, plan.mesh, refinement->modes, NULL, refinement->pde->t_end,
                     level));
    TRY(n < DOUBLINGS ? remesh_double(&scratch, refinement, level, false, &plan.mesh)
                      : remesh(&scratch, refinement, level, INFINITY, false, &plan));
    if ((n >= DOUBLINGS && !plan.split) ||
        !refinement_has_room(refinement, plan.mesh.cells, refinement->modes))
      return true;
  }
}

// It has no symmetry, so that it has some of each eigenfunction. It vanishes only at an end where
// the value is given, since a parameter may act through the value at any other.
static void add_bump(const Space *space, const End ends[SIDES], double u[]) {
  const Interval domain = mesh_domain(&space->mesh);
  const double size = vector_norm(space->size, u), height = size > 0 ? 0.1 * size : 1;
  for (size_t j = 0; j < space->mesh.cells; j++)
    for (size_t i = 0; i < space->points; i++) {
      const double s = (space_value(space, space->x, j, i) - domain.lo) / interval_width(domain);
      const double shape = (ends[LEFT].kind == END_VALUE ? s : 1) *
                           (ends[RIGHT].kind == END_VALUE ? 1 - s : 1) * exp(2 * s);
      for (size_t k = 0; k < space->modes; k++)
        u[j * space->modes + k] += space->projector[k * space->points + i] * height * shape;
    }
}

// The last step has moved the parameters as if F were linear in them. For 1/k that can leap over
// the pole. So the step is halved until the change that it makes in F is about what was foreseen.
static double trusted_share(Level *level, double state[], double work[]) {
  enum { MOST_HALVINGS = 30 };
  const double most_deviation = 0.5;
  System *system = &level->stage->system;
  const size_t size = system_offset(level_schemes(level), level->count),
               count = level->system->parameter_count;
  double *G = work, *foreseen = G + system->size, *trial = foreseen + system->size;
  const double *from = state + size, *to = level->u + size;
  system->residual(system, state, G);
  system->linearise(system, state);
  memset(trial, 0, size * sizeof *trial);
  vector_combine(count, 1, to, -1, from, trial + size);
  system->tangent(system, trial, foreseen);
  double *reached = trial + system->size;
  vector_copy(size, state, trial);
  for (int n = 0; n < MOST_HALVINGS; n++) {
    const double share = ldexp(1, -n);
    vector_combine(count, 1 - share, from, share, to, trial + size);
    system->residual(system, trial, reached);
    vector_combine(size, 1, reached, -1, G, reached);
    vector_combine(size, 1, reached, -share, foreseen, reached);
    if (vector_norm(size, reached) <= most_deviation * share * vector_norm(size, foreseen))
      return share;
  }
  return 1;
}

// Step 3. The state keeps the parameters from which the last step started.
static bool approach_parameters(Level *level, Error *error) {
  const size_t all = level->stage->system.size, named = level->system->named_parameters,
               size = system_offset(level_schemes(level), level->count);
  double *state = NEW(&level->arena, double, 5 * all);
  TRY(arena_ok(&level->arena, error));
  vector_copy(named, level->system->first_guesses, state + size);
  for (int n = 0; n < MOST_STEPS; n++) {
    vector_copy(size, level->u, state);
    vector_copy(all - size - named, level->u + size + named, state + size + named);
    const double share = trusted_share(level, state, state + all);
    if (share == 1)
      break;
    vector_combine(named, 1 - share, state + size, share, level->u + size, state + size);
    vector_copy(named, state + size, level->u + size);
    const NewtonOutcome outcome = newton_step(level->newton, level->u);
    TRY(outcome == NEWTON_CONVERGED || newton_explain(level->newton, outcome, error));
  }
  newton_forget(level->newton);
  return true;
}

bool bump_start(Refinement *refinement, bool settles, Level *level) {
  TRY(create_level(refinement, level));
  const PdeSystem *system = level->system;
  const size_t size = system_offset(level_schemes(level), level->count);
  double *change = NEW(&level->arena, double, size);
  TRY(arena_ok(&level->arena, refinement->error));
  level_leave_tangent_plane(level);
  FOR_EACH(own, level->of, level->count)
    if (!own->pde->start)
      add_bump(level_space(level), own->pde->ends, own->u);
  for (int n = 0; n < (settles ? MOST_STEPS : FEWEST_STEPS); n++) {
    vector_copy(system->named_parameters, system->first_guesses, level->u + size);
    vector_copy(size, level->u, change);
    const NewtonOutcome outcome = newton_step(level->newton, level->u);
    TRY(outcome == NEWTON_CONVERGED || newton_explain(level->newton, outcome, refinement->error));
    vector_combine(size, 1, level->u, -1, change, change);
    if (vector_norm(size, change) < settled * vector_norm(size, level->u))
      break;
  }
  return approach_parameters(level, refinement->error);
}
