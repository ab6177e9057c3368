// Random problems whose answers are known. The rule is that the error is within ten times the
// estimate, or else the user is warned.
//
// TRIALS=3000 CK_RUN_SUITE=solve_accuracy_random_problems build/tests/unit makes a long run, with
// the full limit on work, and prints each problem with its outcome. FIRST_TRIAL skips some.
#include "../../support.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define FORMAT(...) string_format(test_arena(), __VA_ARGS__)
#define ANY(...)                                                                                   \
  ((const char *const[]){__VA_ARGS__})[below(COUNT(((const char *const[]){__VA_ARGS__})))]

static const double round_off = 1e-13;

// Three constants for each problem: a place c in (0, 1), a small w, and a power m from 0.5 to 5.
static const char *constants(void) {
  const double c = uniform(0.1, 0.9), w = pow(10, uniform(-4, -0.5));
  const double m = below(2) ? (double)(1 + below(5)) : uniform(0.5, 5);
  return FORMAT("define: {c: %.3f, w: %.2g, m: %.2f}", below(4) ? c : 0.5, w, m);
}

// Each F increases with u and falls with uxx, so the manufactured solution is the only one.
static const char *proper_operator(void) {
  const char *diffusion =
      ANY("-uxx", "-w*uxx", "-x^m*uxx", "-(x - c)^2*uxx", "-(x > c)*uxx", "-uxx - w*uxx^3",
          "-min(uxx, w*uxx)", "-dx((w + x^m)*ux)", "-(w + ux^2)*uxx", "-uxx/(1 + w*ux^2)");
  const char *flow = ANY("", "", " + ux", " + (x - c)*ux", " + abs(ux)", " + w*ux^2");
  return FORMAT("%s%s + %s", diffusion, flow, ANY("u", "u + u^3", "exp(m*u)", "u/w", "sinh(u)"));
}

static const char *shape(void) {
  return ANY("sin(9*m*x)", "tanh((x - c)/w)", "exp(-((x - c)/w)^2)", "abs(x - c)^(1.5 + m/2)",
             "(x + w^2)^(m/5)", "log(x + w^2)/10", "sqrt((x - c)^2 + w^2)", "exp(-x/w)",
             "x^(1.5 + m/5)", "max(x - c, 0)^(2 + m/5)");
}

static const char *manufactured_steady(void) {
  const char *F = proper_operator();
  return FORMAT("F: %s; manufactured: true; exact: %s + x/2", F, shape());
}

static const char *manufactured_in_time(void) {
  const char *F = proper_operator();
  const char *motion = ANY("exp(-t)", "cos(5*t)", "t", "min(t, 0.3)");
  return FORMAT("time: [0, 0.5]; F: %s; manufactured: true; exact: %s*(%s)", F, motion, shape());
}

// Liouville's equation, Kirchhoff's transformation, power laws and dead cores.
static const char *solved_steady(void) {
  return ANY("F: -uxx + exp(10*m*u); exact: -log(sqrt(5*m)*(x + w^(2*m)))/(5*m)",
             "F: -uxx - exp(-10*m*u); exact: log(sqrt(5*m)*(1 - x + w^m))/(5*m)",
             "F: -uxx + m*u^(1 + 2/m)*(m + 1); exact: (x + w)^-m",
             "F: -dx(u^m*ux); exact: (x + w^2)^(1/(m + 1))", "F: -dx(u^m*ux); exact: x^(1/(m + 1))",
             "F: -dx(exp(3*m*u)*ux); exact: log(x + w^2)/(3*m)",
             "F: -dx(abs(ux)^m*ux) - 1; exact: (m + 1)/(m + 2)*(1 - abs(x - c)^((m + 2)/(m + 1)))",
             "F: -uxx + (m + 2)*(m + 1)*u^(m/(m + 2)); exact: max(x - c, 0)^(m + 2)",
             "F: -uxx + (-4*u*log(u) - 2*u)/w; exact: exp(-(x - c)^2/w); guess: exp(-(x - c)^2/w)",
             "F: abs(ux)^(1 + m/2) - 1; exact: 1 - abs(x - c)", "F: x*ux - m/5*u; exact: x^(m/5)",
             "F: -uxx + m; obstacle: 0; exact: m/2*max(abs(x - c) - w, 0)^2",
             "F: -uxx - 1/(x + w^4)^1.9*0.09; exact: (x + w^4)^0.1");
}

// Similarity solutions, travelling waves and Riemann problems, with rough data.
static const char *solved_in_time(void) {
  return FORMAT(
      "time: [0, 0.25]; %s",
      ANY("F: -dx(u^m*ux); exact: max(m*(t + c/2 - x), 0)^(1/m)",
          "F: -dx(u^m*ux); exact: max(m*(t - x), 0)^(1/m)",
          "F: -dx(u^m*ux); left: 0; right: 0; exact: (t + w)^(-1/(m + 2))*"
          "max(0.01 - m/(2*m + 4)*(x - 0.5)^2/(t + w)^(2/(m + 2)), 0)^(1/m)",
          "F: u^m*ux; initial: 0; left: 1; right: free; exact: x < t/(m + 1)",
          "F: dx(u^2/2); right: free; exact: x < c/2 + t/2",
          "F: u*ux; initial: x > c; left: free; right: free; exact: min(max((x - c)/t, 0), 1)",
          "F: u*ux - w*uxx; exact: 1/(1 + exp((x - c/2 - t/2)/(2*w)))",
          "F: ux; right: free; exact: abs(x - c - t)^(m/3)",
          "F: (x - c)*ux; left: free; right: free; exact: sign(x - c) + (x - c)*exp(-t)",
          "F: -w*uxx; initial: x < c; left: erfc(-c/sqrt(4*w*t))/2; "
          "right: erfc((1 - c)/sqrt(4*w*t))/2; exact: erfc((x - c)/sqrt(4*w*t))/2",
          "F: -w*uxx; initial: 0; left: 1; right: erfc(1/sqrt(4*w*t)); exact: erfc(x/sqrt(4*w*t))",
          "F: -w*uxx - w*m*ux^2; initial: (x < c)*log(2)/m; exact: "
          "log(1 + erfc((x - c)/sqrt(4*w*t + 1e-300))/2)/m",
          "F: abs(ux)^(1 + m/2); exact: -abs(x - c) - t",
          "F: abs(ux); left: free; right: free; exact: max(abs(x - c) - t, 0)",
          "F: -abs(ux); initial: 0; left: 1; right: 0; exact: x < t",
          "F: ux^2/2; exact: min(m*(x - c/2) - m^2*t/2, 0)",
          "F: -w*uxx + u^(m/6); left: ux = 0; right: ux = 0; exact: "
          "max(c/2 - (1 - m/6)*t, 0)^(1/(1 - m/6))"));
}

// As `ldg solve` has it without a set accuracy: a miss gives the best answer and a warning.
static void try_problem(size_t trial, const char *yaml, double accuracy, bool is_long_run) {
  const char *file = FORMAT("%s; accuracy: %.0e; domain: [0, 1]", yaml, accuracy);
  Computation *computation = read_experiment(file)->studies.runs[0]->computation;
  computation->numerics.accuracy_is_required = false;
  computation->numerics.effort = is_long_run ? 1 : 0.01;
  const clock_t start = clock();
  ASSERT_OK(computation_solve(test_arena(), computation, NULL, test_error()));
  const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  const Solution *solution = &computation->solution;
  const char *failure = computation->failure;
  const double estimate = solution->estimate.error,
               error = failure ? NAN : largest_error(computation->problem, solution);
  const char *outcome = failure                                         ? "refused"
                        : *solution->warning                            ? "warned"
                        : !(estimate <= computation->numerics.accuracy) ? "missed"
                        : error <= fmax(10 * estimate, round_off) * solution->estimate.sizes.largest
                            ? "right"
                            : "wrong";
  const char *report = FORMAT("%zu|%s|%.1e|%.1e|%s|%.3f s|%s", trial, outcome,
                              error / solution->estimate.sizes.largest, estimate, file, seconds,
                              failure ? failure : solution->warning);
  if (is_long_run)
    ck_assert(puts(report) >= 0 && fflush(stdout) == 0);
  ck_assert_msg(!string_is(outcome, "wrong"), "%s", report);
}

static size_t count_in(const char *variable, size_t otherwise) {
  const char *text = getenv(variable);
  return text ? strtoul(text, NULL, 10) : otherwise;
}

START_TEST(an_answer_is_within_ten_times_its_estimate_or_has_a_warning) {
  const char *(*const families[])(void) = {manufactured_steady, solved_steady, manufactured_in_time,
                                           solved_in_time, manufactured_steady};
  uniform_seed((size_t)_i + 1);
  const char *defined = constants(), *problem = families[(size_t)_i % COUNT(families)]();
  try_problem((size_t)_i, FORMAT("%s; %s", defined, problem), pow(10, -1 - (double)below(7)),
              getenv("TRIALS"));
}
END_TEST

// Each trial is a test of its own, so that one fault does not hide the next.
Suite *solve_accuracy_random_problems_suite(void);
Suite *solve_accuracy_random_problems_suite(void) {
  Suite *suite = suite_create("solve_accuracy_random_problems");
  TCase *group = tcase_create("trials");
  tcase_set_timeout(group, 0);
  const size_t first = count_in("FIRST_TRIAL", 0);
  tcase_add_loop_test(group, an_answer_is_within_ten_times_its_estimate_or_has_a_warning,
                      (int)first, (int)(first + count_in("TRIALS", 150)));
  suite_add_tcase(suite, group);
  return suite;
}
