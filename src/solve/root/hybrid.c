#include "solve/root/hybrid.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"

#include <gsl/gsl_multiroots.h>
#include <math.h>

enum { ITERATIONS = 300, RESTARTS = 10 };
static const double tolerance = 1e-10;

// hybridsj judges a step by |G|, in which rough errors weigh h^-2 times more than smooth ones, and
// it then crawls. So it is given J0^-1 G, with J0 the Jacobian where it last started.
typedef struct {
  System *system;
  Jacobian *jacobian, *J0;
  bool scaled; // false if J0 is singular
  double *work;
} Equations;

static int residual(const gsl_vector *x, void *parameters, gsl_vector *f) {
  const Equations *equations = parameters;
  equations->system->residual(equations->system, x->data, f->data);
  const bool finite = equations->scaled ? jacobian_solve(equations->J0, f->data)
                                        : !isnan(vector_norm(f->size, f->data));
  return finite ? GSL_SUCCESS : GSL_EBADFUNC;
}

static int dense_jacobian(const gsl_vector *x, void *parameters, gsl_matrix *J) {
  const Equations *equations = parameters;
  jacobian_assemble(equations->jacobian, x->data);
  for (size_t column = 0; column < J->size2; column++) {
    for (size_t row = 0; row < J->size1; row++)
      equations->work[row] = jacobian_entry(equations->jacobian, row, column);
    if (equations->scaled && !jacobian_solve(equations->J0, equations->work))
      return GSL_EBADFUNC;
    for (size_t row = 0; row < J->size1; row++)
      gsl_matrix_set(J, row, column, equations->work[row]);
  }
  return GSL_SUCCESS;
}

static int both(const gsl_vector *x, void *parameters, gsl_vector *f, gsl_matrix *J) {
  const int status = residual(x, parameters, f);
  return status == GSL_SUCCESS ? dense_jacobian(x, parameters, J) : status;
}

// hybridsj also takes small steps at a minimum of |G| that is no root, so its own steps prove
// nothing.
static bool is_root(const Equations *equations, const double u[]) {
  double *step = equations->work;
  const size_t size = equations->system->size;
  equations->system->residual(equations->system, u, step);
  if (vector_norm(size, step) == 0)
    return true;
  jacobian_assemble(equations->jacobian, u);
  return jacobian_factor(equations->jacobian) && jacobian_solve(equations->jacobian, step) &&
         vector_norm(size, step) <= tolerance * vector_norm(size, u);
}

static void release_solver(void *solver) {
  gsl_multiroot_fdfsolver_free(solver);
}

bool hybrid_solve(System *system, double u[], Error *error) {
  SCRATCH scratch = {0};
  const size_t size = system->size;
  Equations equations = {system, jacobian_create(&scratch, system, error),
                         jacobian_create(&scratch, system, error), false,
                         NEW(&scratch, double, size)};
  gsl_multiroot_fdfsolver *solver =
      arena_adopt(&scratch, gsl_multiroot_fdfsolver_alloc(gsl_multiroot_fdfsolver_hybridsj, size),
                  release_solver);
  TRY(arena_ok(&scratch, error));
  gsl_multiroot_function_fdf function = {residual, dense_jacobian, both, size, &equations};
  const gsl_vector guess = gsl_vector_view_array(u, size).vector;
  for (int restart = 0; restart < RESTARTS; restart++) {
    jacobian_assemble(equations.J0, u);
    equations.scaled = jacobian_factor(equations.J0);
    int status = gsl_multiroot_fdfsolver_set(solver, &function, &guess);
    for (int i = 0; i < ITERATIONS && status == GSL_SUCCESS; i++) {
      status = gsl_multiroot_fdfsolver_iterate(solver);
      vector_copy(size, solver->x->data, u);
      if (is_root(&equations, u))
        return true;
    }
  }
  system->residual(system, u, equations.work);
  return FAIL(error, "hybridsj did not converge, with its largest residual near x = %.4g",
              diagnose_worst_point(system->space, 1, equations.work));
}
