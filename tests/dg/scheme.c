#include "../stages.h"

#include "algebra/vector.h"
#include "dg/scheme/boundary.h"
#include "dg/space/transfer.h"

static Piecewise field_of(const Scheme *scheme, Argument argument) {
  double *v = random_vector(scheme->space->size);
  space_unpack(scheme->space, scheme->fields.of[argument], v);
  return (Piecewise){scheme->space->mesh, scheme->space->modes, v};
}

START_TEST(all_derivatives_are_exact_on_polynomials) {
  const char *const ends[] = {"", "left: ux = r*0.5^(r - 1); right: free",
                              "left: free; right: ux = r*u/1.5"};
  for (size_t r = 1; r <= 12; r++)
    for (size_t e = 0; e < COUNT(ends); e++) {
      const Problem *problem = problem_of(string_format(
          test_arena(), "domain: [0, 1]; define: {r: %zu}; F: u; exact: (x + 0.5)^r; %s", r,
          ends[e]));
      Scheme *scheme = stage_of(problem, random_space(r, 1 + below(19)))->scheme;
      double *u = random_vector(scheme->space->size);
      ASSERT_OK(piecewise_project(scheme->space, problem->equations->exact_functions[U], 0, u,
                                  test_error()));
      scheme_differentiate(scheme, 0, u);
      const double x = uniform(0, 1), n = (double)r;
      for (Argument a = UX; a <= P4; a++) {
        const Piecewise field = field_of(scheme, a);
        const bool first = a == UX || a == Q1 || a == Q2;
        const double expected = first ? n * pow(x + 0.5, n - 1) : n * (n - 1) * pow(x + 0.5, n - 2);
        ck_assert_double_eq_tol(piecewise_at(&field, x), expected,
                                (first ? 1e-10 : 1e-7) * pow(1.5, n));
      }
    }
}
END_TEST

START_TEST(degree_zero_is_the_finite_difference_scheme_with_its_ghost_values) {
  enum { J = 11 };
  const Computation *computation =
      read_experiment("domain: [0, 1]; F: -uxx^3 + ux*u; left: 0.3; right: -0.8; "
                      "alpha: 5; viscosity: 2; cells: 11")
          ->studies.runs[0]
          ->computation;
  Scheme *scheme = stage_of(computation->problem,
                            space_create(test_arena(), computation->mesh, 0, 6, test_error()))
                       ->scheme;
  double *W = random_vector(J + 4) + 1, R[J]; // W[-1] ... W[J + 2]
  W[0] = 0.3, W[-1] = 2 * W[0] - W[1];
  W[J + 1] = -0.8, W[J + 2] = 2 * W[J + 1] - W[J];
  scheme_residual(scheme, 0, &W[1], R);
  for (int j = 1; j <= J; j++) {
    const double q1 = (W[j] - W[j - 1]) * J, q2 = (W[j + 1] - W[j]) * J;
    const double p1 = (W[j - 2] - 2 * W[j - 1] + W[j]) * J * J, p = (q2 - q1) * J,
                 p4 = (W[j] - 2 * W[j + 1] + W[j + 2]) * J * J;
    const double expected[ARGUMENTS] = {W[j], (q1 + q2) / 2, p, q1, q2, p1, p, p, p4};
    for (Argument a = 0; a < ARGUMENTS; a++)
      ck_assert_double_eq_tol(field_of(scheme, a).coefficients[j - 1], expected[a], 1e-11);
    ck_assert_double_eq_tol(
        R[j - 1], -p * p * p + (q1 + q2) / 2 * W[j] + 5 * (p1 - 2 * p + p4) + 2 * (q1 - q2), 1e-6);
  }
}
END_TEST

START_TEST(the_jacobian_agrees_with_finite_differences) {
  const char *const problems[] = {
      "F: -uxx - 0.01*uxx^2 + sin(ux)*x + exp(u); left: 0; right: 0.001; alpha: 3; viscosity: 2",
      "F: -uxx + u*ux; left: ux = sin(2*u); right: free; alpha: 1; viscosity: 0",
      "F: -uxx; Fhat: -p2 + (p1 - p3)*q2 + 2*p4 + q1^2; left: free; right: ux = -3*u",
      "F: -uxx + ux; obstacle: (x - 0.5)/500; left: 0; right: 0; alpha: 1; viscosity: 0"};
  const size_t meshes[] = {1, 2, 3, 11};
  for (size_t i = 0; i < COUNT(problems); i++)
    for (size_t degree = 0; degree <= 5; degree++)
      for (size_t m = 0; m < COUNT(meshes); m++) {
        Stage *stage =
            stage_of(problem_of(string_format(test_arena(), "domain: [0, 1]; %s", problems[i])),
                     random_space(degree, meshes[m]));
        stage->mass = m % 2 ? 7 : 0;
        stage->known = random_vector(stage->system.space->size);
        assert_jacobian(stage, false);
        assert_jacobian(stage, true);
      }
}
END_TEST

static double *positive_vector(size_t size) {
  double *v = random_vector(size);
  for (size_t i = 0; i < size; i++)
    v[i] = fabs(v[i]);
  return v;
}

START_TEST(the_compact_jacobian_is_the_one_that_the_tangent_gives) {
  const char *const ends[] = {"0.5", "ux = 2*u^2", "free"};
  for (size_t trial = 0; trial < 360; trial++) {
    const char *yaml =
        string_format(test_arena(),
                      "domain: [0, 1]; time: [0, 1]; %s: 0; alpha: 0; left: %s; right: %s; F: "
                      "-exp(x)*uxx + sin(ux)*x + u*ux",
                      trial % 2 ? "initial" : "terminal", ends[trial % 3], ends[trial / 3 % 3]);
    Stage *stage =
        stage_of(problem_of(yaml), random_space(1 + below(MAX_DEGREE), 1 + trial / 9 % 4));
    const Space *space = stage->system.space;
    const double *u = stage->known = random_vector(space->size);
    ASSERT_OK(stage_localise(test_arena(), stage, test_error()));
    stage->scheme->local = (LocalWeights){.beta = random_vector(LANES + 1),
                                          .epsilon = positive_vector(LANES + 2) + 1,
                                          .velocity = trial % 5 ? NULL : random_vector(LANES + 1),
                                          .outflow = {uniform(-9, 9), uniform(-9, 9)}};
    stage->mass = 3;
    stage->weight = 0.7;
    Jacobian *compact = jacobian_create(test_arena(), &stage->system, test_error());
    jacobian_assemble(compact, u);
    stage->system.assemble = NULL;
    stage->system.reach = STENCIL_REACH;
    Jacobian *probed = jacobian_create(test_arena(), &stage->system, test_error());
    jacobian_assemble(probed, u);
    double worst = 0, largest = 0;
    for (size_t i = 0; i < space->size * space->size; i++) {
      const double entry = jacobian_entry(probed, i / space->size, i % space->size);
      worst = fmax(worst, fabs(entry - jacobian_entry(compact, i / space->size, i % space->size)));
      largest = fmax(largest, fabs(entry));
    }
    ck_assert_msg(worst <= 1e-12 * largest, "%s, %zu cells: %g", yaml, space->mesh.cells,
                  worst / largest);
  }
}
END_TEST

// The cells shrink geometrically towards 0, as they do in a boundary layer.
static const Space *graded_space(size_t degree, size_t cells) {
  double *nodes = NEW(test_arena(), double, cells + 1);
  nodes[cells] = 1;
  for (size_t j = cells - 1; j > 0; j--)
    nodes[j] = nodes[j + 1] / uniform(3, 30);
  const Space *space =
      space_create(test_arena(), (Mesh){cells, nodes}, degree, degree + 3, test_error());
  ASSERT_OK(space != NULL);
  return space;
}

START_TEST(a_transfer_keeps_the_mass_and_what_the_new_space_can_hold) {
  for (size_t trial = 0; trial < 100; trial++) {
    const Space *from = trial % 2 ? graded_space(below(12), 1 + below(9))
                                  : random_space(below(12), 1 + below(9)),
                *to = trial % 4 > 1 ? graded_space(below(12), 1 + below(9))
                                    : random_space(below(12), 1 + below(9));
    const Piecewise v = {from->mesh, from->modes, random_vector(from->size)};
    const Mesh both = mesh_union(test_arena(), &from->mesh, &to->mesh);
    double *w = random_vector(both.cells * 12), mass = 0;
    ASSERT_OK(transfer(&v, &both, 12, w, test_error()));
    ck_assert_double_le(largest_gap(&v, &(Piecewise){both, 12, w}, (Interval){0, 1}).size, 1e-12);
    ASSERT_OK(transfer(&v, &to->mesh, to->modes, w, test_error()));
    for (size_t j = 0; j < from->mesh.cells; j++)
      mass += interval_width(mesh_cell(&from->mesh, j)) * v.coefficients[j * v.modes];
    for (size_t j = 0; j < to->mesh.cells; j++)
      mass -= interval_width(mesh_cell(&to->mesh, j)) * w[j * to->modes];
    ck_assert_double_eq_tol(mass, 0, 1e-14);
  }
}
END_TEST

START_TEST(the_penalised_projection_satisfies_its_definition) {
  const Problem *problem = problem_of("domain: [0, 1]; F: u; left: 2; right: -1; alpha: 0");
  for (size_t degree = 0; degree <= 4; degree++)
    for (size_t cells = 1; cells <= 3; cells++) {
      const Space *space = random_space(degree, cells);
      const double h = mesh_width(&space->mesh), *v = random_vector(space->size);
      double *w = random_vector(space->size);
      vector_copy(space->size, v, w);
      boundary_penalise(stage_of(problem, space)->scheme, 0, h, w);
      for (size_t i = 0; i < space->size; i++) {
        const size_t j = i / space->modes, k = i % space->modes;
        const double mass = (space->mesh.nodes[j + 1] - space->mesh.nodes[j]) / (double)(2 * k + 1);
        const double at_a = j == 0 ? (end_trace(space, w, LEFT) - 2) * (k % 2 ? -1 : 1) : 0;
        const double at_b = j == cells - 1 ? end_trace(space, w, RIGHT) + 1 : 0;
        ck_assert_double_eq_tol(mass * (w[i] - v[i]) + (at_a + at_b) / sqrt(h), 0, 1e-13);
      }
    }
}
END_TEST

START_TEST(norms_and_values_at_nodes_are_those_of_the_definition) {
  const Piecewise steps = {{2, (const double[]){0, 0.5, 1}}, 1, (const double[]){0.25, 0.75}};
  Norms norms;
  ASSERT_OK(piecewise_distance(
      &steps, problem_of("domain: [0, 1]; F: u - x; exact: x")->equations->exact_functions[U], 0,
      false, &norms, test_error()));
  ck_assert_double_eq_tol(norms.l2, 0.5 / sqrt(12), 1e-15);
  ck_assert_double_eq(norms.linf, 0.25);
  ck_assert_double_eq(piecewise_at(&steps, 0.5), 0.5);
  ck_assert_double_eq(piecewise_at(&steps, 1), 0.75);
}
END_TEST

SUITE(dg_scheme, all_derivatives_are_exact_on_polynomials,
      degree_zero_is_the_finite_difference_scheme_with_its_ghost_values,
      the_jacobian_agrees_with_finite_differences,
      the_compact_jacobian_is_the_one_that_the_tangent_gives,
      a_transfer_keeps_the_mass_and_what_the_new_space_can_hold,
      the_penalised_projection_satisfies_its_definition,
      norms_and_values_at_nodes_are_those_of_the_definition)
