// The conservative discretisation of dx(...).
#include "../stages.h"

#include "base/text.h"

static double mass_of(const Piecewise *u) {
  double mass = 0;
  for (size_t j = 0; j < u->mesh.cells; j++)
    mass += interval_width(mesh_cell(&u->mesh, j)) * u->coefficients[j * u->modes];
  return mass;
}

// Each flux vanishes at an end where ux = 0. Of the two jumps of k, only the first is on a node.
static const char *const closed_equations[] = {"dx(sin(pi*x)^2*u^3 - 0.05*ux)", "-dx(0.1*u^2*ux)",
                                               "-dx(if(x < 0.5, 0.02, 0.1)*ux)",
                                               "-dx(if(x < 0.37, 0.02, 0.1)*exp(u)*ux)"};
static const char *const closed_ends[] = {"periodic", "ux = 0"};

// The data have the mass 1/2 + 15 B(3, 4) = 3/4, which the quadrature finds exactly.
static double lost_mass(const char *F, const char *ends, size_t degree, const char *overrides) {
  const char *yaml = string_format(test_arena(),
                                   "domain: [0, 1]; time: [0, 0.05]; F: %s; left: %s; right: %s; "
                                   "initial: 0.5 + 15*x^2*(1 - x)^3; mesh: s + 0.04*sin(4*pi*s)",
                                   F, ends, ends);
  return fabs(mass_of(&run(yaml, degree, 10, overrides)->computation->solution.u) - 0.75);
}

static void assert_mass_is_conserved(const char *steps) {
  const char *overrides = string_format(test_arena(), "flux=conservative;%s", steps);
  for (size_t i = 0; i < COUNT(closed_equations); i++)
    for (size_t e = 0; e < COUNT(closed_ends); e++)
      for (size_t degree = 1; degree <= 3; degree++) {
        const double lost = lost_mass(closed_equations[i], closed_ends[e], degree, overrides);
        ck_assert_msg(lost <= 1e-13, "%s, %s, degree %zu, %s: %g", closed_equations[i],
                      closed_ends[e], degree, steps, lost);
      }
}

START_TEST(explicit_steps_conserve_mass_on_uneven_cells) {
  assert_mass_is_conserved("method=rk4");
}
END_TEST

START_TEST(implicit_steps_conserve_mass_on_uneven_cells) {
  assert_mass_is_conserved("method=backward-euler; dt=0.01");
  assert_mass_is_conserved("method=trapezoidal; dt=0.01");
  assert_mass_is_conserved("method=adaptive");
}
END_TEST

START_TEST(given_cells_expand_a_flux_unless_it_jumps) {
  const char *smooth = closed_equations[1], *jumping = closed_equations[2];
  const double expanded = lost_mass(smooth, "periodic", 1, "dt=0.01; flux=expanded");
  ck_assert_double_gt(expanded, 1e-7);
  ck_assert_double_eq(lost_mass(smooth, "periodic", 1, "dt=0.01"), expanded);
  ck_assert_double_le(lost_mass(jumping, "periodic", 1, "dt=0.01"), 1e-13);
}
END_TEST

// Barenblatt's solution has the mass 4 sqrt(12)/3. On a mesh that moves, Newton's method uses the
// factors of an earlier mesh, so a little of its error is one of mass.
START_TEST(a_moving_mesh_conserves_mass_far_below_the_accuracy) {
  const Solution *solution =
      adapt("domain: [-8, 8]; time: [1, 3]; F: -dx(2*u*ux); initial: max(1 - x^2/12, 0); "
            "left: ux = 0; right: ux = 0",
            "accuracy=1e-3");
  ck_assert_double_eq_tol(mass_of(&solution->u), 4 * sqrt(12) / 3, 1e-9);
  ck_assert_double_eq_tol(piecewise_at(&solution->u, 0), 1 / cbrt(3), 1e-3 / cbrt(3));
}
END_TEST

static void assert_full_order(const char *yaml) {
  for (size_t degree = 1; degree <= 3; degree++) {
    const double order = observed_order(yaml, degree, 16, "flux=conservative");
    ck_assert_msg(fabs(order - (double)(degree + 1)) <= 0.25, "%s, degree %zu: %g", yaml, degree,
                  order);
  }
}

START_TEST(a_smooth_steady_solution_has_the_full_order) {
  assert_full_order("domain: [0, 1]; F: -dx(exp(u)*ux); exact: log(1 + x)");
  assert_full_order("domain: [0, 1]; F: dx(u^2/2 - ux); exact: -2*tanh(x)");
  assert_full_order("domain: [1, 2]; F: -dx(x*ux); exact: log(x); right: ux = 0.5");
  assert_full_order("domain: [0, 1]; F: -dx(ux/sqrt(1 + ux^2)) + 0.5; exact: -sqrt(4 - x^2)");
}
END_TEST

START_TEST(a_smooth_solution_in_time_has_the_full_order) {
  assert_full_order("domain: [-1, 1]; time: [0, 0.2]; F: dx(u^2/2 - 0.5*ux); "
                    "exact: 1 - tanh(x - t); tolerance: 1e-10");
  assert_full_order("domain: [0, 1]; time: [0, 0.2]; F: -dx(u^2*ux); "
                    "exact: sqrt(2*(1 + x + t)); tolerance: 1e-12");
}
END_TEST

// In each, u and k ux are continuous at x = 0.
START_TEST(an_interface_on_a_node_keeps_the_full_order) {
  assert_full_order("domain: [-1, 1]; F: -dx(if(x < 0, 1, 4)*ux) + u; "
                    "exact: if(x < 0, exp(x), cosh(x/2) + sinh(x/2)/2)");
  assert_full_order("domain: [-1, 1]; time: [0, 0.2]; F: -dx(if(x < 0, 1, 4)*ux); "
                    "exact: exp(-4*t)*if(x < 0, sin(2*x), sin(x)/2); tolerance: 1e-10");
}
END_TEST

START_TEST(the_tangent_agrees_with_finite_differences) {
  const char *const problems[] = {
      "F: dx(u^2/2 + 3*u - ux); left: 0.3; right: -0.2",
      "F: -dx((1 + u^2)*ux) + u; left: 0.5; right: ux = sin(2*u)",
      "F: dx(sin(u) - if(x < 0.37, 1, 5)*exp(u/4)*ux); left: ux = u; right: free",
      "F: -dx(ux + 0.01*ux^3 + x*u^2)*(2 + sin(u)); left: ux = 0.2; right: 0.1",
      "F: dx(u^3 - (2 + cos(u))*ux) + u; left: periodic; right: periodic"};
  const size_t meshes[] = {1, 2, 3, 11};
  for (size_t i = 0; i < COUNT(problems); i++)
    for (size_t degree = 0; degree <= 4; degree++)
      for (size_t m = 0; m < COUNT(meshes); m++) {
        const char *yaml = string_format(
            test_arena(), "domain: [0, 1]; flux: conservative; alpha: %zu; viscosity: 2; %s",
            degree % 2, problems[i]);
        Stage *stage = stage_of(problem_of(yaml), random_space(degree, meshes[m]));
        ck_assert_ptr_nonnull(stage->scheme->divergence);
        stage->mass = m % 2 ? 7 : 0;
        stage->known = random_vector(stage->system.space->size);
        assert_jacobian(stage, false);
        assert_jacobian(stage, true);
      }
}
END_TEST

// Rankine and Hugoniot give the speed (1 - 0.2^3)/(1 - 0.2) = 1.24, so the shock reaches 0.746.
START_TEST(a_shock_on_given_cells_has_the_right_speed) {
  enum { CELLS = 60 };
  for (size_t degree = 0; degree <= 2; degree++) {
    const Piecewise *u = &run("domain: [0, 1]; time: [0, 0.4]; F: dx(u^3); left: 1; right: free; "
                              "initial: if(x < 0.25, 1, 0.2); flux: conservative; method: rk4",
                              degree, CELLS, "")
                              ->computation->solution.u;
    size_t ahead = 0;
    while (ahead < CELLS && u->coefficients[ahead * u->modes] > 0.6)
      ahead++;
    ck_assert_double_eq_tol(u->mesh.nodes[ahead], 0.746, 1.5 / CELLS);
  }
}
END_TEST

SUITE(dg_divergence, explicit_steps_conserve_mass_on_uneven_cells,
      implicit_steps_conserve_mass_on_uneven_cells, given_cells_expand_a_flux_unless_it_jumps,
      a_moving_mesh_conserves_mass_far_below_the_accuracy,
      a_smooth_steady_solution_has_the_full_order, a_smooth_solution_in_time_has_the_full_order,
      an_interface_on_a_node_keeps_the_full_order, the_tangent_agrees_with_finite_differences,
      a_shock_on_given_cells_has_the_right_speed)
