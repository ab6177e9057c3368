// Systems on given cells: their orders, and that one equation is the simplest system.
#include "../../support.h"

#define ON_01 "domain: [0, 1]; "
#define REACTION                                                                                   \
  ON_01 "F: {u: -uxx + u*v + vx, v: -dx((1 + u^2)*vx) - u}; manufactured: true; "                  \
        "exact: {u: sin(3*x + 1), v: exp(x)*cos(2*x)}"
#define IN_TIME                                                                                    \
  ON_01 "time: [0, 0.1]; F: {u: -0.1*uxx + u*v, v: -0.2*vxx - u}; manufactured: true; "            \
        "exact: {u: sin(x + 9*t), v: cos(2*x - 7*t)}"
#define ALGEBRAIC                                                                                  \
  ON_01 "time: [0, 0.1]; F: {u: -0.1*uxx + u*v, v: -vxx + v - u}; algebraic: v; "                  \
        "manufactured: true; exact: {u: sin(x + 9*t), v: cos(2*x - 7*t)}"

static double order_of(const char *name, const Run *coarse, const Run *fine) {
  return log2(run_value(coarse, name) / run_value(fine, name));
}

START_TEST(each_unknown_converges_with_the_degree_plus_one) {
  const char *const problems[][2] = {
      {REACTION, ""},
      {REACTION, "flux=conservative"},
      {REACTION, "moment=dropped"},
      {ALGEBRAIC, "tolerance=1e-11"},
      {ON_01 "F: {u: ux - v, v: vx + 9*u}; left: {u: 0}; right: {u: sin(3)}; exact: {u: sin(3*x), "
             "v: 3*cos(3*x)}",
       ""},
      {ON_01
       "time: [0, 0.7]; F: {u: vx, v: ux}; exact: {u: sin(3*x)*cos(3*t), v: -cos(3*x)*sin(3*t)}",
       "tolerance=1e-11"}};
  for (size_t i = 0; i < COUNT(problems); i++)
    for (size_t degree = 1; degree <= 3; degree++) {
      const Run *coarse = run(problems[i][0], degree, 16, problems[i][1]),
                *fine = run(problems[i][0], degree, 32, problems[i][1]);
      const double least = fmin(order_of("l2(u)", coarse, fine), order_of("l2(v)", coarse, fine));
      ck_assert_msg(least > (double)degree + 0.8, "problem %zu, degree %zu: %g", i, degree, least);
      ck_assert_double_eq_tol(run_value(fine, "l2"),
                              hypot(run_value(fine, "l2(u)"), run_value(fine, "l2(v)")), 1e-15);
    }
}
END_TEST

START_TEST(each_method_in_time_has_its_order) {
  const struct {
    const char *problem, *method;
    double dt, order;
  } cases[] = {{IN_TIME, "backward-euler", 0.005, 1},
               {IN_TIME, "trapezoidal", 0.01, 2},
               {IN_TIME, "euler", 2e-5, 1},
               {ALGEBRAIC, "backward-euler", 0.005, 1},
               {ALGEBRAIC, "trapezoidal", 0.01, 2}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const Run *runs[2];
    for (size_t n = 0; n < COUNT(runs); n++)
      runs[n] = run(cases[i].problem, 7, 2,
                    string_format(test_arena(), "method=%s; dt=%g", cases[i].method,
                                  cases[i].dt / (double)(n + 1)));
    ck_assert_double_eq_tol(order_of("l2(v)", runs[0], runs[1]), cases[i].order, 0.1);
  }
  ck_assert_double_le(run_value(run(IN_TIME, 5, 2, "method=rk4"), "linf"), 1e-5);
}
END_TEST

START_TEST(an_eigenvalue_converges_with_twice_the_degree) {
  const char *problem =
      "domain: [0, pi]; parameters: {lambda: 3.5}; F: -uxx - lambda*u; "
      "conditions: [integral(u*sin(2*x)) = pi/2]; exact: {u: sin(2*x), lambda: 4}";
  for (size_t degree = 1; degree <= 2; degree++)
    ck_assert_double_ge(
        order_of("lambda_error", run(problem, degree, 64, ""), run(problem, degree, 128, "")),
        2 * (double)degree - 0.1);
}
END_TEST

// sin(2*pi) is not quite 0, so the first state is not quite singular, and Newton's first step is
// huge.
START_TEST(a_wild_step_of_a_parameter_is_no_convergence) {
  const char *problem =
      "domain: [0, pi]; parameters: {lambda: 3.5}; F: -uxx - lambda*u; solver: newton; "
      "conditions: [integral(u*sin(2*x)) = pi/2]; exact: {u: sin(2*x), lambda: 4}";
  const Run *local = try_to_run(problem, 1, 128, "");
  ck_assert_msg(local->failure || run_value(local, "l2") < 1e-3, "%g", run_value(local, "l2"));
  for (size_t cells = 16; cells <= 128; cells *= 2)
    ck_assert_double_le(run_value(run(problem, 0, cells, "solver=auto"), "l2"), 5 / (double)cells);
}
END_TEST

START_TEST(an_equation_has_the_same_solution_alone_and_beside_another) {
  const Run *alone = run(ON_01 "F: -uxx - uxx^3 + u - 1; left: 0; right: ux = -u", 2, 8, ""),
            *named =
                run(ON_01 "F: {y: -yxx - yxx^3 + y - 1}; left: 0; right: {y: yx = -y}", 2, 8, ""),
            *beside =
                run(ON_01
                    "F: {w: -wxx - y, y: -yxx - yxx^3 + y - 1}; left: 0; right: {w: 0, y: yx = -y}",
                    2, 8, "");
  const Quantity u = {.kind = QUANTITY_POINT, .name = "u", .x = 0.3},
                 y = {.kind = QUANTITY_POINT, .name = "y", .x = 0.3};
  ck_assert_double_eq(run_quantity(named, y), run_quantity(alone, u));
  ck_assert_double_eq_tol(run_quantity(beside, y), run_quantity(alone, u), 1e-12);
}
END_TEST

// With dense rows and columns, this many cells would need 20 GiB.
START_TEST(a_parameter_keeps_the_matrix_banded) {
  const Run *many =
      run("domain: [0, pi]; parameters: {a: 0}; F: -uxx - a*sin(x); conditions: [integral(u) = 2]; "
          "exact: {u: sin(x), a: 1}",
          2, 16384, "");
  ck_assert_double_le(run_value(many, "a_error"), 1e-9);
}
END_TEST

START_TEST(a_flux_of_two_unknowns_conserves_mass) {
  const Run *last =
      run(ON_01 "time: [0, 0.2]; F: {u: -dx(ux - 3*u*vx), v: -vxx + v - u}; flux: conservative; "
                "initial: {u: 1 + x, v: x^2*(3 - 2*x)}; left: {u: ux = 0, v: vx = 0}; "
                "right: {u: ux = 0, v: vx = 0}",
          1, 5, "");
  const Piecewise *u = &last->computation->solution.u;
  double mass = 0;
  for (size_t j = 0; j < u->mesh.cells; j++)
    mass += u->coefficients[j * u->modes] * interval_width(mesh_cell(&u->mesh, j));
  ck_assert_double_eq_tol(mass, 1.5, 1e-12);
}
END_TEST

START_TEST(a_shock_on_given_cells_gets_a_warning) {
  const char *water = "domain: [-1, 1]; time: [0, 0.2]; F: {h: qx, q: dx(q^2/h + h^2/2)}; left: "
                      "{q: 0}; right: {q: 0}; "
                      "define: {w: 1}; initial: {h: 2 - tanh(x/w)/2, q: 0}; tolerance: 1e-4";
  ASSERT_CONTAINS(try_to_run(water, 1, 20, "w=1e-3")->computation->solution.warning,
                  "not fit for shocks");
  ck_assert_str_eq(run(water, 2, 20, "w=0.3")->computation->solution.warning, "");
}
END_TEST

SUITE(solve_systems_given_cells, each_unknown_converges_with_the_degree_plus_one,
      each_method_in_time_has_its_order, an_eigenvalue_converges_with_twice_the_degree,
      a_wild_step_of_a_parameter_is_no_convergence,
      an_equation_has_the_same_solution_alone_and_beside_another,
      a_parameter_keeps_the_matrix_banded, a_flux_of_two_unknowns_conserves_mass,
      a_shock_on_given_cells_gets_a_warning)
