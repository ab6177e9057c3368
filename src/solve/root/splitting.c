#include "solve/root/splitting.h"

#include "solve/root/newton.h"
#include "solve/root/poisson.h"

// Fhat = 0 as a system for p alone. It couples no cells.
typedef struct {
  System system;
  Scheme *scheme;
  Fields change; // zero but for p
  Newton *newton;
  Poisson *poisson;
  Error *error;
  bool failed; // The first failure is kept in `error`; after it, the steps do nothing.
} Splitting;

static void set_p(const Space *space, const double p[], const Fields *fields) {
  space_pack(space, p, fields->of[P2]);
  space_pack(space, p, fields->of[P3]);
  space_pack(space, p, fields->of[UXX]);
}

static void residual(System *self, const double p[], double G[]) {
  Scheme *scheme = ((const Splitting *)self)->scheme;
  set_p(self->space, p, &scheme->fields);
  scheme_operator(scheme, scheme->pde->t_start, &scheme->fields, G);
}

static void linearise(System *self, const double p[]) {
  Scheme *scheme = ((const Splitting *)self)->scheme;
  set_p(self->space, p, &scheme->fields);
  scheme_operator_linearise(scheme, scheme->pde->t_start, &scheme->fields);
}

static void tangent(System *self, const double v[], double Jv[]) {
  const Splitting *splitting = (const Splitting *)self;
  set_p(self->space, v, &splitting->change);
  scheme_operator_tangent(splitting->scheme, &splitting->change, Jv);
}

// Leaves q1, q2 and p1 ... p4 in the scheme.
static void differentiate(Splitting *splitting, const double u[], double p[]) {
  Scheme *scheme = splitting->scheme;
  scheme_differentiate(scheme, scheme->pde->t_start, u);
  space_unpack(scheme->space, scheme->fields.of[UXX], p);
}

// Far from a root some cell may have no p that solves Fhat = 0.
// The sweep then goes on from the nearest that Newton's method got.
static void solve_cell_by_cell(Splitting *splitting, double p[]) {
  newton_forget(splitting->newton);
  const NewtonOutcome outcome = newton_solve(splitting->newton, newton_defaults, p);
  if (outcome == NEWTON_NOT_FINITE)
    splitting->failed = !newton_explain(splitting->newton, outcome, splitting->error);
}

static void solve_poisson(Splitting *splitting, const double p[], double u[]) {
  if (!splitting->failed && !poisson_solve(splitting->poisson, p, u))
    splitting->failed = !FAIL(
        splitting->error, "uxx and the data do not determine u; give the value of u at one end");
}

static void splitting_sweep(Splitting *splitting, double u[], double p[]) {
  differentiate(splitting, u, p);   // 1. q1, q2, p1 ... p4, and p = (p2 + p3)/2
  solve_cell_by_cell(splitting, p); // 2. Fhat = 0 for p, with all else fixed
  solve_poisson(splitting, p, u);   // 3. the u that has this p
}

bool splitting_run(Scheme *scheme, size_t sweeps, double u[], Error *error) {
  SCRATCH scratch = {0};
  Splitting splitting = {.system = {.space = scheme->space,
                                    .block = scheme->space->modes,
                                    .size = scheme->space->size,
                                    .residual = residual,
                                    .linearise = linearise,
                                    .tangent = tangent},
                         .scheme = scheme,
                         .change = fields_new(&scratch, scheme->space),
                         .error = error};
  double *p = NEW(&scratch, double, scheme->space->size);
  TRY(splitting.newton = newton_create(&scratch, &splitting.system, error));
  TRY(splitting.poisson = poisson_create(&scratch, scheme, error));
  for (size_t sweep = 1; sweep <= sweeps && !splitting.failed; sweep++) {
    splitting_sweep(&splitting, u, p);
    if (splitting.failed)
      error_prefix(error, "in sweep %zu of the splitting, ", sweep);
  }
  return !splitting.failed;
}
