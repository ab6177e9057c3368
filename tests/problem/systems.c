// How systems and parameters are read and checked.
#include "../support.h"

#include "formula/typeset.h"
#include "problem/check/check.h"
#include "problem/columns.h"

#define ON_01 "domain: [0, 1]; "
#define PAIR ON_01 "F: {u: -uxx + v, v: -vxx - u}; "
#define ZERO_ENDS "left: 0; right: 0; "
#define EIGENVALUE ON_01 ZERO_ENDS "parameters: {lambda: 9}; F: -uxx - lambda*u; "
#define IN_TIME "time: [0, 1]; initial: 0; "

static const Problem *problem_in(const char *yaml) {
  return read_experiment(yaml)->studies.runs[0]->computation->problem;
}

START_TEST(a_mistake_gets_its_cause) {
  const char *const cases[][2] = {
      {EIGENVALUE, "1 condition too few: u needs 2, lambda needs 1. Add one under 'conditions'"},
      {EIGENVALUE "conditions: [ux(0) = 1, ux(1) = 1]", "1 condition too many"},
      {PAIR "left: 0; right: {u: 0}", "Nothing is given for v at the right end"},
      {ON_01 "F: {u: ux - v, v: vx + u}; left: {u: 0}", "Nothing is given for v at either end"},
      {ON_01 "F: {u: ux - v, v: vx + u}; " ZERO_ENDS,
       "2 conditions too many: u needs 1, v needs 1"},
      {EIGENVALUE "conditions: [u(0) = 1]", "given already"},
      {EIGENVALUE "conditions: [u(2) = 1]", "x = 2 is outside the domain"},
      {EIGENVALUE "conditions: [u(lambda) = 1]", "scale the domain to [0, 1]"},
      {EIGENVALUE "conditions: [u = 1]", "take an unknown at a point"},
      {EIGENVALUE "conditions: [u(0.5)]", "a condition is one equation"},
      {ON_01 ZERO_ENDS "parameters: {a: 1}; F: -uxx; conditions: [u(0.5) = 1]",
       "nothing depends on the parameter 'a'"},
      {ON_01 ZERO_ENDS "parameters: {a: 1}; F: -uxx + a + integral(u); conditions: [a = 1]",
       "give that number a name"},
      {EIGENVALUE IN_TIME "conditions: [ux(0) = 1]", "'parameters' is for steady problems"},
      {PAIR "left: {u: 0, w: 0}; right: 0", "'w' is no unknown"},
      {PAIR "left: ux = 0; right: 0", "say which unknown this is for"},
      {PAIR "left: {u: periodic, v: 0}; right: periodic", "a ring joins both ends of all unknowns"},
      {PAIR ZERO_ENDS "exact: {u: x}", "'exact' has nothing for v"},
      {PAIR ZERO_ENDS "time: [0, 1]; initial: {u: 0}", "'initial' has nothing for v"},
      {PAIR IN_TIME "left: 0; right: {u: 0}", "'right' is missing for v"},
      {PAIR IN_TIME "left: {u: 0, v: ux = 0}; right: 0", "each unknown takes its own condition"},
      {PAIR IN_TIME "left: {u: 0, v: ux = 0}; right: 0", "use a stiff spring"},
      {PAIR "left: {ux: 0, v: 0}; right: 0", "A slope is given as in '{u: ux = 0}'"},
      {PAIR "left: [ux = 0, vx = 0]; right: 0", "as in '{u: ux = 0, v: 1}'"},
      {"domain: [0, 1]; F: {p: -pxx + q, q: -qxx}; left: ux = 0; right: 0",
       "F has equations only for p, q. Give each its own condition, as in '{p: px = 0}'"},
      {"domain: [0, 1]; F: -uxx - k; left: 0; right: 0; parameters: {k: 1}; conditions: [max(u) = "
       "1]",
       "a condition cannot take the max over the domain"},
      {EIGENVALUE "conditions: [int(u^2) = 1]", "did you mean 'integral'"},
      {EIGENVALUE "conditions: [ux(0) = 1]; exact: {lambda: 1}; manufactured: true",
       "needs the unknowns"},
      {PAIR ZERO_ENDS IN_TIME "algebraic: [u, v]", "every equation is algebraic"},
      {PAIR ZERO_ENDS IN_TIME "algebraic: v; method: rk4", "cannot solve an algebraic equation"},
      {ON_01 ZERO_ENDS IN_TIME "F: {u: px, p: ux}; algebraic: p",
       "the algebraic equations cannot determine p"},
      {ON_01 ZERO_ENDS "F: {u: -uxx, v: u - 1}", "the equations cannot determine v"},
      {ON_01 "F: {u: -uxx, v: -vxx + ux}; left: {u: 0, v: vx = 0}; right: {u: 1, v: vx = 1}",
       "involve v itself"},
      {PAIR ZERO_ENDS "solver: splitting", "is for a single equation"},
      {PAIR ZERO_ENDS "Fhat: p1", "is for a single equation"},
      {PAIR ZERO_ENDS "define: {v: 1}", "'v' has a meaning already"},
      {ON_01 "F: {u: -uxx, ux: 1}", "the name of the other's derivative"},
      {ON_01 ZERO_ENDS "F: {u: -uxx, v: vxxx}",
       "derivatives above the second need a further unknown"},
      {ON_01 "F: {a: a, b: b, c: c, d: d, f: f, g: g, k: k, m: m, n: n}",
       "9 unknowns, above the limit of 8"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert_msg(!try_to_read(cases[i][0]), "%s", cases[i][0]);
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

static const char *complaints_of(const char *yaml) {
  Findings findings;
  Text said = {.arena = test_arena()};
  ASSERT_OK(check_problem(test_arena(), problem_in(yaml), &findings, test_error()));
  FOR_EACH(finding, findings.findings, findings.count)
    if (finding->severity != FINDING_FINE)
      text_printf(&said, "%s\n", finding->message);
  return text_string(&said);
}

START_TEST(the_check_covers_each_equation_and_condition) {
#define SINE "exact: {u: sin(pi*x), lambda: pi^2}; "
#define WAVE ON_01 IN_TIME "F: {u: vx, v: ux}; "
#define TWO_MATERIALS ON_01 "F: -dx(if(x < 0.3, 1, 10)*ux); "
  const char *const cases[][2] = {
      {EIGENVALUE SINE "conditions: [integral(u^2) = 1/2]", ""},
      {EIGENVALUE SINE "conditions: [integral(u^2) = 1]", "does not satisfy the condition on line"},
      {EIGENVALUE "exact: {u: sin(pi*x), lambda: 9}; conditions: [ux(0) = pi]",
       "does not satisfy the equation"},
      {PAIR "exact: {u: x^3, v: 6*x}", "for v, 'exact' does not satisfy the equation"},
      {ON_01 IN_TIME ZERO_ENDS "F: {u: -uxx - 2*vxx, v: -vxx - 2*uxx}", "not parabolic"},
      {ON_01 IN_TIME ZERO_ENDS "F: {u: -uxx - 2*vxx, v: -vxx + 2*uxx}", ""},
      {ON_01 IN_TIME ZERO_ENDS "F: {u: vx, v: -ux}", "not hyperbolic"},
      {WAVE "left: {u: 0}; right: {v: 0}", ""},
      {WAVE "left: {u: 0}",
       "the right end needs 1 condition, one for each wave that enters there, but has 0"},
      {WAVE "left: 0; right: {u: 0}",
       "the left end needs 1 condition, one for each wave that enters there, but has 2"},
      {TWO_MATERIALS "exact: if(x < 0.3, x, 0.3 + (x - 0.3)/10)", ""},
      {TWO_MATERIALS "exact: x", "lets the argument of dx jump by 9"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const char *said = complaints_of(cases[i][0]);
    ck_assert_msg(*cases[i][1] ? strstr(said, cases[i][1]) != NULL : !*said, "%s: %s", cases[i][0],
                  said);
  }
}
END_TEST

START_TEST(derivatives_and_integrals_are_typeset_as_such) {
  const Problem *problem =
      problem_in(ON_01 ZERO_ENDS "parameters: {a: 0}; define: {thetax: 2}; "
                                 "F: {u1: -u1xx + theta_x + a, theta: -theta_xx + thetax*u1}; "
                                 "conditions: [integral(u1 + x) = u1x(0)]");
  ck_assert_str_eq(typeset_formula(test_arena(), problem->equations[0].F.syntax),
                   "-u_{1,xx} + {\\theta}_{x} + a");
  ASSERT_CONTAINS(typeset_formula(test_arena(), problem->equations[1].F.syntax),
                  "\\mathit{thetax}");
  ck_assert_str_eq(typeset_equation(test_arena(), problem->conditions->formula.syntax),
                   "\\int (u_{1} + x)\\,\\mathrm{d}x = u_{1,x}(0)");
  ck_assert_str_eq(typeset_in_condition(test_arena(), problem->conditions->formula.syntax->first,
                                        (const char *[]){"0", "\\pi"}, true),
                   "\\int_{0}^{\\pi} (u_{1} + x)\\,\\mathrm{d}x");
}
END_TEST

START_TEST(controls_of_one_name_get_their_unknowns_name) {
  const SolutionColumns columns = columns_of_solution(
      test_arena(),
      problem_in(ON_01 ZERO_ENDS
                 "F: {v: \"-vxx + sup(u, 0, 1, u*vx)\", w: \"-wxx + sup(u, 0, 2, u*wx) + v\"}"));
  ck_assert_uint_eq(columns.count, 8);
  ck_assert_str_eq(columns.items[5].name, "wxx");
  ck_assert_str_eq(columns.items[7].name, "u_w");
}
END_TEST

START_TEST(an_override_sets_one_item_or_a_first_guess) {
  const char *problem = EIGENVALUE "conditions: [ux(0) = 1]";
  ck_assert_double_eq_tol(adapt(problem, "lambda=40")->parameters[0], 4 * M_PI * M_PI, 1e-6);
  const Solution *solution =
      adapt(ON_01 "F: {u: -uxx, v: -vxx}; left: {u: 1, v: 1}; right: 0", "left.u=3");
  ck_assert_double_eq_tol(piecewise_at(&solution->u, 0.5), 1.5, 1e-12);
}
END_TEST

START_TEST(an_eigenvalue_may_be_exact_without_its_eigenfunction) {
  const Studies studies =
      read_experiment(EIGENVALUE
                      "conditions: [ux(0) = 1]; exact: {lambda: pi^2}; degree: 1; cells: 8")
          ->studies;
  solve_runs(&studies);
  const Run *found = studies.runs[0];
  ck_assert(!found->computation->problem->has_exact);
  ck_assert_double_eq_tol(run_value(found, "lambda_error"),
                          fabs(run_value(found, "lambda") - M_PI * M_PI), 1e-13);
}
END_TEST

SUITE(problem_systems, an_eigenvalue_may_be_exact_without_its_eigenfunction,
      a_mistake_gets_its_cause, the_check_covers_each_equation_and_condition,
      derivatives_and_integrals_are_typeset_as_such, controls_of_one_name_get_their_unknowns_name,
      an_override_sets_one_item_or_a_first_guess)
