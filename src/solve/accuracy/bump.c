#include "solve/accuracy/bump.h"

#include "algebra/vector.h"
#include "solve/adapt/remesh.h"

#include <math.h>

// Eigenfunctions may be confined to a part of the domain, so the first mesh is doubled this often.
enum { DOUBLINGS = 2 };

// Enough to tell two eigenvalues apart if the guess is at 45% of the way between them.
enum { MOST_STEPS = 40 };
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

// It vanishes at the ends and has no symmetry, so that it has some of each eigenfunction.
static void add_bump(const Space *space, double u[]) {
  const Interval domain = mesh_domain(&space->mesh);
  const double size = vector_norm(space->size, u), height = size > 0 ? 0.1 * size : 1;
  for (size_t j = 0; j < space->mesh.cells; j++)
    for (size_t i = 0; i < space->points; i++) {
      const double s = (space_value(space, space->x, j, i) - domain.lo) / interval_width(domain);
      for (size_t k = 0; k < space->modes; k++)
        u[j * space->modes + k] +=
            space->projector[k * space->points + i] * height * s * (1 - s) * exp(2 * s);
    }
}

bool bump_start(Refinement *refinement, Level *level) {
  TRY(create_level(refinement, level));
  const PdeSystem *system = level->system;
  const size_t size = system_offset(level_schemes(level), level->count);
  double *change = NEW(&level->arena, double, size);
  TRY(arena_ok(&level->arena, refinement->error));
  level_leave_tangent_plane(level);
  FOR_EACH(own, level->of, level->count)
    if (!own->pde->start)
      add_bump(level_space(level), own->u);
  for (int n = 0; n < MOST_STEPS; n++) {
    vector_copy(system->named_parameters, system->first_guesses, level->u + size);
    vector_copy(size, level->u, change);
    const NewtonOutcome outcome = newton_step(level->newton, level->u);
    TRY(outcome == NEWTON_CONVERGED || newton_explain(level->newton, outcome, refinement->error));
    vector_combine(size, 1, level->u, -1, change, change);
    if (vector_norm(size, change) < settled * vector_norm(size, level->u))
      break;
  }
  newton_forget(level->newton);
  return true;
}
