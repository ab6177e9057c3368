// Twelve problems from outside the paper, with no solver setting but a guess that selects a branch.
#include "../support.h"

#define FOLDER(name) "experiments/" name "/experiment.yaml"
#define PROBLEM(name) "tests/problems/" name ".yaml"

START_TEST(problems_with_exact_solutions_reach_them) {
  const struct {
    const char *file;
    size_t degree, cells;
    double reach;
  } cases[] = {{FOLDER("interior-layer"), 4, 256, 1e-6},
               {PROBLEM("viscous-corner"), 4, 128, 1e-6},
               {FOLDER("eikonal"), 2, 16, 1e-6},
               {PROBLEM("lane-emden"), 3, 32, 1e-8},
               {PROBLEM("radial-monge-ampere"), 3, 64, 1e-6},
               {FOLDER("radial-obstacle"), 2, 128, 1e-4},
               {FOLDER("merton"), 3, 64, 1e-6},
               {PROBLEM("porous-medium"), 2, 256, 3e-3},
               {PROBLEM("linear-quadratic"), 2, 16, 1e-4}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const Run *result = run(cases[i].file, cases[i].degree, cases[i].cells, "");
    ck_assert_msg(run_value(result, "linf") <= cases[i].reach, "%s: %g", cases[i].file,
                  run_value(result, "linf"));
    ck_assert_str_eq(result->computation->solution.warning, "");
  }
}
END_TEST

static double value_at(const Run *result, double x) {
  return piecewise_at(&result->computation->solution.u, x);
}

START_TEST(option_prices_reach_their_reference_values) {
  ck_assert_double_eq_tol(value_at(run(FOLDER("butterfly"), 3, 400, ""), 100), 2.29769, 5e-4);
  ck_assert_double_eq_tol(value_at(run(PROBLEM("american-put"), 2, 128, ""), 7.050932), 0.71840,
                          5e-4);
}
END_TEST

START_TEST(bratu_s_problem_has_two_solutions_and_then_none) {
  ck_assert_double_eq_tol(value_at(run(FOLDER("bratu"), 3, 64, "study=lower"), 0), 1.030226905,
                          1e-7);
  ck_assert_double_eq_tol(value_at(run(FOLDER("bratu"), 3, 64, "study=upper"), 0), 1.358320494,
                          1e-7);
  for (size_t degree = 0; degree <= 4; degree++)
    for (size_t cells = 16; cells <= 256; cells *= 4)
      ASSERT_CONTAINS(try_to_run(FOLDER("bratu"), degree, cells, "study=lower;A=0.9")->failure,
                      "no solution was found");
}
END_TEST

// A wrong root is as far away on fine meshes as on coarse ones, and the right one within C h.
static void assert_right_roots(const char *file, size_t lowest_degree, double constant) {
  const size_t meshes[] = {4, 7, 8, 16, 25, 64, 256};
  for (size_t degree = 0; degree <= 4; degree++)
    for (size_t m = 0; m < COUNT(meshes); m++) {
      const Run *result =
          (degree < lowest_degree ? try_to_run : run)(file, degree, meshes[m], "study=steady");
      if (degree < lowest_degree && (result->failure || *result->computation->solution.warning))
        continue;
      const double bound = constant / (double)meshes[m] / (degree ? 2 : 1);
      ck_assert_msg(run_value(result, "linf") <= bound, "%s, degree %zu, %zu cells: %g", file,
                    degree, meshes[m], run_value(result, "linf"));
    }
}

START_TEST(auto_finds_the_right_root_of_tests_1_to_4_at_every_degree_and_mesh) {
  assert_right_roots(FOLDER("test1"), 0, 1.1);
  assert_right_roots(FOLDER("test2"), 0, 11);
  assert_right_roots(FOLDER("test3"), 0, 8);
  assert_right_roots(FOLDER("test4"), 0, 45);
}
END_TEST

START_TEST(auto_passes_off_no_wrong_root_of_the_other_problems) {
  assert_right_roots(PROBLEM("viscous-corner"), 0, 1.1);
  assert_right_roots(FOLDER("eikonal"), 0, 2.1);
  assert_right_roots(PROBLEM("lane-emden"), 0, 0.3);
  assert_right_roots(FOLDER("radial-obstacle"), 0, 1.1);
  // At degrees 0 and 1 this one has no elliptic root on most meshes, and has to say so.
  assert_right_roots(PROBLEM("radial-monge-ampere"), 2, 0.3);
}
END_TEST

// Each of these has a root that only one of the last strategies finds.
START_TEST(auto_has_last_resorts) {
  const Run *radial = run(PROBLEM("radial-monge-ampere"), 1, 16, "");
  ck_assert_double_eq_tol(value_at(radial, 0.5), 1.1326, 5e-5);
  ASSERT_CONTAINS(radial->computation->solution.warning, "not elliptic");
  ck_assert_double_eq_tol(
      value_at(run("domain: [0, 1]; F: -uxx*ux/x + 4; exact: x^2", 1, 16, ""), 0.5), 0.25, 0.02);
}
END_TEST

SUITE(solve_problems, auto_has_last_resorts, problems_with_exact_solutions_reach_them,
      option_prices_reach_their_reference_values, bratu_s_problem_has_two_solutions_and_then_none,
      auto_finds_the_right_root_of_tests_1_to_4_at_every_degree_and_mesh,
      auto_passes_off_no_wrong_root_of_the_other_problems)
