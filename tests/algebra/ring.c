#include "../support.h"
#include "solve/root/jacobian.h"
#include "solve/root/stage.h"

#define RING "domain: [0, 1]; left: periodic; right: periodic; manufactured: true; "
#define STEADY RING "F: -uxx - (uxx/30)^3 + ux + 9*u; exact: exp(sin(2*pi*x))"
#define TIMED RING "time: [0, 0.05]; F: -uxx/20 + u*ux; exact: exp(t)*sin(2*pi*(x - t)); "

// With local weights and no moment, the matrix is written down and not probed.
START_TEST(the_matrix_on_a_ring_inverts_the_tangent) {
  for (size_t n = 0; n < (size_t)2 * 4 * 13; n++) {
    PdeSystem system = read_experiment(STEADY)->studies.runs[0]->computation->problem->system;
    system.of->alpha = (double)(n % 2);
    system.of->beta = 1;
    const Space *space = random_space(n / 2 % 4, 1 + n / 8);
    Stage *stage = stage_create(test_arena(), &system, space, test_error());
    ASSERT_OK(n % 2 || stage_localise(test_arena(), stage, test_error()));
    Jacobian *jacobian = jacobian_create(test_arena(), &stage->system, test_error());
    double *v = random_vector(space->size), *Jv = random_vector(space->size);
    double *u = random_vector(space->size); // not 0, where F would be as good as linear
    for (size_t i = 0; i < space->size; i++)
      u[i] /= (double)(space->size * space->size);
    jacobian_assemble(jacobian, u);
    stage->system.tangent(&stage->system, v, Jv);
    ck_assert(jacobian_factor(jacobian) && jacobian_solve(jacobian, Jv));
    for (size_t i = 0; i < space->size; i++)
      ck_assert_double_eq_tol(Jv[i], v[i], 1e-8);
  }
}
END_TEST

START_TEST(a_ring_converges_at_every_degree_and_with_every_method) {
  const char *const methods[] = {"", "method=rk4", "method=euler; dt=h^4", "dt=h^2/4",
                                 "method=backward-euler; dt=h^4"};
  for (size_t degree = 0; degree <= 4; degree++)
    ck_assert_double_eq_tol(observed_order(STEADY, degree, degree ? 32 : 128, "moment=dropped"),
                            (double)degree + 1, 0.3);
  for (size_t i = 0; i < COUNT(methods); i++)
    ck_assert_double_eq_tol(observed_order(TIMED, 3, 12, methods[i]), 4, 0.4);
  const double newton = run_value(run(STEADY, 2, 9, "solver=newton"), "l2");
  ck_assert_double_eq_tol(run_value(run(STEADY, 2, 9, "solver=splitting"), "l2"), newton, 1e-10);
}
END_TEST

START_TEST(a_ring_reaches_its_accuracy_across_the_seam) {
  assert_accurate(STEADY, 1e-10, "");
  assert_accurate(RING
                  "time: [0, 0.4]; F: -uxx/1000 + ux; exact: exp(60*(cos(2*pi*(x - t - 0.8)) - 1))",
                  1e-5, "");
  assert_accurate(RING "F: -uxx + u; exact: exp(1e4*(cos(2*pi*(x - 0.002)) - 1))", 1e-7, "");
  const Piecewise *u =
      &run("tests/problems/nonconvex-hamiltonian.yaml", 2, 80, "")->computation->solution.u;
  ck_assert_double_eq_tol(piecewise_at(u, -0.5), -0.0685, 1e-4);
  ck_assert_double_eq_tol(piecewise_at(u, 0.5), -0.0907, 1e-4);
}
END_TEST

SUITE(algebra_ring, the_matrix_on_a_ring_inverts_the_tangent,
      a_ring_converges_at_every_degree_and_with_every_method,
      a_ring_reaches_its_accuracy_across_the_seam)
