#include "stages.h"

#include "algebra/vector.h"

#include <float.h>

const Problem *problem_of(const char *yaml) {
  return read_experiment(yaml)->studies.runs[0]->computation->problem;
}

Stage *stage_of(const Problem *problem, const Space *space) {
  Stage *stage = stage_create(test_arena(), &problem->system, space, test_error());
  ASSERT_OK(stage != NULL);
  return stage;
}

// Far from 0 the residual is so large that its rounding error shows in a difference quotient.
void assert_jacobian(Stage *stage, bool far_from_zero) {
  System *system = &stage->system;
  const size_t size = system->space->size;
  double *u = random_vector(size), *above = random_vector(size), *under = random_vector(size);
  vector_combine(size, far_from_zero ? 1 : 1e-3, u, 0, u, u);
  Jacobian *jacobian = jacobian_create(test_arena(), system, test_error());
  jacobian_assemble(jacobian, u);
  for (size_t column = 0; column < size; column++) {
    const double h = far_from_zero ? 1e-5 : 1e-8, old = u[column];
    u[column] = old + h;
    system->residual(system, u, above);
    u[column] = old - h;
    system->residual(system, u, under);
    u[column] = old;
    const double rounding = far_from_zero ? 10 * DBL_EPSILON * vector_norm(size, above) / h : 0;
    vector_combine(size, 0.5 / h, above, -0.5 / h, under, above);
    double worst = 0;
    for (size_t row = 0; row < size; row++)
      worst = fmax(worst, fabs(jacobian_entry(jacobian, row, column) - above[row]));
    ck_assert_double_le(worst, 1e-5 * vector_norm(size, above) + rounding);
  }
}
