#include "solve/root/stage.h"

#include "algebra/vector.h"

#include <math.h>

// u - g is scaled like G, which keeps the rows of the Jacobian comparable.
static const double *stiffness(const Stage *stage) {
  for (size_t j = 0; j < stage->system.space->mesh.cells; j++)
    stage->stiffness[j] = stage->mass + fabs(stage->weight) * stage->cell_sizes[j];
  return stage->stiffness;
}

static void unconstrained_residual(const Stage *stage, const double u[], double G[]) {
  const size_t size = stage->system.size;
  scheme_residual(stage->scheme, stage->t, u, G);
  if (stage->mass != 0) {
    vector_combine(size, 1, u, -1, stage->known, stage->work);
    vector_combine(size, stage->mass, stage->work, stage->weight, G, G);
  }
}

static void residual(System *self, const double u[], double G[]) {
  const Stage *stage = (const Stage *)self;
  unconstrained_residual(stage, u, G);
  if (stage->obstacle)
    obstacle_residual(stage->obstacle, stage->t, stiffness(stage), u, G, false);
}

static void linearise(System *self, const double u[]) {
  const Stage *stage = (const Stage *)self;
  if (stage->obstacle) {
    double *G = stage->work + self->size;
    unconstrained_residual(stage, u, G);
    obstacle_residual(stage->obstacle, stage->t, stiffness(stage), u, G, true);
  }
  scheme_linearise(stage->scheme, stage->t, u);
}

static void tangent(System *self, const double v[], double Jv[]) {
  const Stage *stage = (const Stage *)self;
  scheme_tangent(stage->scheme, v, Jv);
  if (stage->mass != 0)
    vector_combine(self->size, stage->mass, v, stage->weight, Jv, Jv);
  if (stage->obstacle)
    obstacle_tangent(stage->obstacle, stiffness(stage), v, Jv);
}

Stage *stage_create(Arena *arena, const Pde *pde, const Space *space, Error *error) {
  Stage *stage = NEW(arena, Stage, 1);
  Scheme *scheme = scheme_create(arena, pde, space, error);
  TRY(scheme);
  const double per_length = (double)space->modes / mesh_width(&space->mesh);
  const double size = (fabs(pde->alpha) * per_length + fabs(pde->beta)) * per_length;
  *stage = (Stage){.system = {space, space->modes, space->size, STENCIL_REACH, residual, linearise,
                              tangent, NULL, pde_is_periodic(pde)},
                   .scheme = scheme,
                   .t = pde->t_start,
                   .weight = 1,
                   .operator_size = size > 0 ? size : 1,
                   .work = NEW(arena, double, 2 * space->size)};
  if (pde->obstacle) {
    TRY(stage->obstacle = obstacle_create(arena, space, pde->obstacle, error));
    stage->cell_sizes = NEW(arena, double, space->mesh.cells);
    stage->stiffness = NEW(arena, double, space->mesh.cells);
  }
  TRY(arena_ok(arena, error));
  for (size_t j = 0; pde->obstacle && j < space->mesh.cells; j++)
    stage->cell_sizes[j] = stage->operator_size;
  return stage;
}

static bool assemble(System *self, const Tridiagonal *matrix) {
  const Stage *stage = (const Stage *)self;
  if (scheme_viscosity_is_a_flux(stage->scheme))
    return false;
  compact_assemble(stage->compact, stage->scheme, stage->mass, stage->weight, matrix);
  stage->scheme->evaluations += self->periodic ? 7 : 4; // which is what it costs, with its factors
  return true;
}

bool stage_localise(Arena *arena, Stage *stage, Error *error) {
  Scheme *scheme = stage->scheme;
  scheme->local.beta = NEW(arena, double, scheme->space->blocks *LANES + 1);
  if (is_curved_in_a_derivative(scheme->formula))
    scheme->plane_offset = space_new_values(arena, scheme->space);
  if (scheme->alpha == 0 && scheme->pde->F == scheme->pde->plain_F && scheme->space->modes > 1) {
    stage->system.reach = 1;
    stage->system.assemble = stage->obstacle || scheme->divergence ? NULL : assemble;
    stage->compact = compact_create(arena, scheme->space);
  }
  return arena_ok(arena, error);
}
