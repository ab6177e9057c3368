#include "solve/root/poisson.h"

#include "algebra/vector.h"
#include "solve/root/jacobian.h"

#include <math.h>

// The matrix of uxx - shift u.
struct Poisson {
  System system;
  Scheme *scheme;
  Jacobian *jacobian;
  double shift;
  bool factored;
  double *step;
};

static void linearise(System *self, const double u[]) {
  Scheme *scheme = ((const Poisson *)self)->scheme;
  scheme_linearise(scheme, scheme->pde->t_start, u);
}

static void tangent(System *self, const double v[], double Jv[]) {
  const Poisson *poisson = (const Poisson *)self;
  scheme_take_change(poisson->scheme, v);
  space_unpack(self->space, poisson->scheme->fields.of[UXX], Jv);
  vector_combine(self->size, 1, Jv, -poisson->shift, v, Jv);
}

Poisson *poisson_create(Arena *arena, Scheme *scheme, Error *error) {
  const Space *space = scheme->space;
  const End *ends = scheme->pde->ends;
  const double length = space->mesh.nodes[space->mesh.cells] - space->mesh.nodes[0];
  const bool determined = ends[LEFT].kind == END_VALUE && ends[RIGHT].kind == END_VALUE;
  Poisson *poisson = NEW(arena, Poisson, 1);
  double *step = NEW(arena, double, space->size);
  TRY(arena_ok(arena, error));
  *poisson = (Poisson){.system = {space, space->modes, space->size, STENCIL_REACH, NULL, linearise,
                                  tangent, NULL, pde_is_periodic(scheme->pde), 0, NULL},
                       .scheme = scheme,
                       .shift = determined ? 0 : 1 / (length * length),
                       .step = step};
  TRY(poisson->jacobian = jacobian_create(arena, &poisson->system, error));
  return poisson;
}

bool poisson_solve(Poisson *poisson, const double p[], double u[]) {
  Scheme *scheme = poisson->scheme;
  const size_t size = scheme->space->size;
  if (!poisson->factored) {
    jacobian_assemble(poisson->jacobian, u);
    poisson->factored = jacobian_factor(poisson->jacobian);
  }
  scheme_differentiate(scheme, scheme->pde->t_start, u);
  space_unpack(scheme->space, scheme->fields.of[UXX], poisson->step);
  vector_combine(size, 1, p, -1, poisson->step, poisson->step);
  if (!poisson->factored || !jacobian_solve(poisson->jacobian, poisson->step))
    return false;
  vector_combine(size, 1, u, 1, poisson->step, u);
  return true;
}
