#include "../support.h"

#include "formula/derivative.h"
#include "formula/program.h"

typedef struct {
  Scope scope;
  Formula formula;
} Parsed;

static bool try_to_parse(const char *text, Parsed *parsed) {
  *parsed = (Parsed){.scope.graph = graph_create(test_arena(), test_error())};
  return scope_formula(&parsed->scope, &(Source){text, {"f", 1, 1}, NULL}, ~(Variables)0, "F",
                       &parsed->formula, test_error());
}

static Parsed parse(const char *text) {
  Parsed parsed;
  ASSERT_OK(try_to_parse(text, &parsed));
  return parsed;
}

static double at(const Parsed *parsed, Node node, double x, double u) {
  const double t = 0.3;
  double value = 0;
  ASSERT_OK(graph_evaluate(parsed->scope.graph, node,
                           (const double *[VAR_CONTROL]){[VAR_X] = &x, [VAR_U] = &u, [VAR_T] = &t},
                           1, &value, test_error()));
  return value;
}

static double value_of(const char *text, double x) {
  const Parsed parsed = parse(text);
  return at(&parsed, parsed.formula.node, x, 0);
}

START_TEST(formulas_read_as_mathematics) {
  const struct {
    const char *text;
    double at_3;
  } cases[] = {{"-x^2", -9},
               {"2^x^2", 512},
               {"2**x**2", 512},
               {"2^-x", 0.125},
               {"x - 2 - 1", 0},
               {"x/2*4", 6},
               {"x/3/2", 0.5},
               {"1 + 2*x", 7},
               {"--x", 3},
               {"2*-x", -6},
               {"1 < x <= 3", 1},
               {"4 < x < 5", 0},
               {"1 or 0 and 0", 1},
               {"x != 3", 0},
               {"if(x == 3, 5, 6)", 5},
               {"min(7, x, 4, 5)", 3},
               {"max(1, 2, x, 9)", 9},
               {"ln(e^x) + log(1)", 3},
               {"−2×x·π÷pi", -6},
               {"x² + 1e−1", 9.1},
               {"fmod(7, x)", 1},
               {"hypot(x, 4)", 5},
               {"log10(10^x) + log2(exp2(x))", 6},
               {"tgamma(x + 1)", 6},
               {"sign(-x)*floor(x/2)", -1},
               {".5E1", 5}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ck_assert_msg(fabs(value_of(cases[i].text, 3) - cases[i].at_3) < 1e-13, "%s", cases[i].text);
}
END_TEST

START_TEST(a_nan_is_not_hidden_unless_its_branch_is_not_taken) {
  const char *const hidden[] = {"min(log(x), 1)", "min(1, log(x))",       "max(1, sqrt(x))",
                                "log(x) < 1",     "if(log(x) > 0, 1, 2)", "sign(log(x))",
                                "1^log(x)"};
  for (size_t i = 0; i < COUNT(hidden); i++)
    ck_assert_msg(isnan(value_of(hidden[i], -1)), "%s", hidden[i]);
  ck_assert_double_eq(value_of("if(x > 0 and log(x) > 1, sqrt(x), 7)", -1), 7);
}
END_TEST

START_TEST(mistakes_are_named_with_their_column) {
  const char *const cases[][2] = {
      {"1 + 2x", "f:1:6: expected an operator, not 'x'; to multiply, write 2*x"},
      {"sin^2(x)", "as in sin(x)^2"},
      {"sin x", "as in sin(x)"},
      {"1,5", "as in 1.5"},
      {"sin(x", "f:1:6: the formula ends"},
      {"π + uxz", "f:1:5: unknown name 'uxz'"},
      {"sine(x)", "did you mean 'sin'?"},
      {"sin(1, 2)", "takes one argument"},
      {"|x|", "abs(x)"},
      {"x(1 - x)", "x*(...)"},
      {"u = 1", "not an equation"},
      {"inf(a, 1, 0, a)", "reversed"},
      {"inf(x, 0, 1, x)", "rename the control"},
      {"1e999", "too large"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    Parsed parsed;
    ck_assert_msg(!try_to_parse(cases[i][0], &parsed), "%s", cases[i][0]);
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

START_TEST(long_formulas_work_and_deep_ones_are_refused) {
  Text sum = {.arena = test_arena()}, nest = {.arena = test_arena()};
  for (int i = 0; i < 10000; i++) {
    text_add(&sum, "x + ");
    text_add(&nest, "-(");
  }
  text_add(&sum, "1");
  ck_assert_double_eq(value_of(text_string(&sum), 2), 20001);
  Parsed parsed;
  ck_assert(!try_to_parse(text_string(&nest), &parsed));
  ASSERT_CONTAINS(test_error()->message, "nests deeper");
}
END_TEST

// Smooth and of moderate size for all x, u and t. Each function gets an argument in (0, 1).
static const char *random_formula(int depth) {
  static const char *const leaves[] = {"x", "u", "t", "0.7", "2"};
  static const char *const functions[] = {"sqrt", "cbrt", "exp",    "expm1",  "log",   "log1p",
                                          "log2", "sin",  "cos",    "tan",    "asin",  "acos",
                                          "atan", "sinh", "cosh",   "tanh",   "asinh", "atanh",
                                          "erf",  "erfc", "tgamma", "lgamma", "abs"};
  if (depth == 0)
    return leaves[below(COUNT(leaves))];
  const char *a = random_formula(depth - 1), *b = random_formula(depth - 1);
  const char *unit = string_format(test_arena(), "(0.5 + 0.3*sin(%s))", a);
  switch (below(8)) {
  case 0: return string_format(test_arena(), "(%s - %s)", a, b);
  case 1: return string_format(test_arena(), "%s*%s", a, b);
  case 2: return string_format(test_arena(), "%s/%s", b, unit);
  case 3: return string_format(test_arena(), "%s^cos(%s)", unit, b);
  case 4: return string_format(test_arena(), "atan2(%s, %s)*acosh(2 + %s^3)", b, unit, unit);
  default: return string_format(test_arena(), "%s%s", functions[below(COUNT(functions))], unit);
  }
}

static void assert_derivative(const Parsed *parsed, Node f, Node derivative, double x, double u,
                              const char *text) {
  const double h = 1e-4;
  const double near = at(parsed, f, x + h, u) - at(parsed, f, x - h, u),
               far = at(parsed, f, x + 2 * h, u) - at(parsed, f, x - 2 * h, u);
  const double difference = (8 * near - far) / (12 * h);
  ck_assert_msg(fabs(at(parsed, derivative, x, u) - difference) < 1e-7 * (1 + fabs(difference)),
                "%s", text);
}

START_TEST(derivatives_of_random_formulas_agree_with_differences) {
  for (int trial = 0; trial < 400; trial++) {
    const char *text = random_formula(3);
    const Parsed parsed = parse(text);
    const Jet jet = jet_of(parsed.scope.graph, parsed.formula.node);
    const double x = uniform(-1, 1), u = uniform(-1, 1);
    assert_derivative(&parsed, jet.u, jet.ux, x, u, text);
    assert_derivative(&parsed, jet.ux, jet.uxx, x, u, text);
  }
}
END_TEST

// The random formulas keep each argument in (0, 1). These reach the rest of each domain.
START_TEST(derivatives_agree_with_differences_on_every_branch) {
  char formulas[] =
      "sqrt(-x); cbrt(x); exp(x); expm1(x); log(-x); log1p(x); log10(x); exp2(x); sin(x); "
      "cos(x); tan(x); asin(x/5); acos(x/5); atan(x); sinh(x); cosh(x); tanh(x); asinh(x); "
      "acosh(-x); atanh(x/5); erf(x); erfc(x); tgamma(x); lgamma(x); abs(x)^3; x*sign(x); "
      "x^2*floor(x); x^2*ceil(x); x^2*round(x); x^2*trunc(x); x^-3; x^17; x^-18; (-x)^2.5; "
      "x^floor(x); abs(x)^x; 0.3^x; atan2(x, -2); atan2(-2, x); atan2(x, 1 - x); "
      "hypot(x, 1 - x); fmod(x^3, 0.9*x); min(x^2, x^3, 4); max(exp(x), 1, -x); "
      "if(x < 1, x^3, log(x)); max(x, 0)^(3 + sin(x)); 0^(x^2 + 1); max(x, 0)^(x > 0)*x";
  for (const char *text = strtok(formulas, ";"); text; text = strtok(NULL, ";")) {
    const Parsed parsed = parse(text);
    int defined = 0;
    // Switches and poles lie at least 0.02 from these points.
    for (int k = -8; k < 8; k++) {
      const double x = 0.5 * k + 0.26;
      Node f = parsed.formula.node;
      if (isnan(at(&parsed, f, x, 0)))
        continue;
      defined++;
      for (int order = 1; order <= 4; order++) {
        const Node derivative = graph_derivative(parsed.scope.graph, f, VAR_X);
        assert_derivative(&parsed, f, derivative, x, 0,
                          string_format(test_arena(), "%s, order %d at %g", text, order, x));
        f = derivative;
      }
    }
    ck_assert_msg(defined >= 6, "%s", text);
  }
}
END_TEST

START_TEST(a_flat_inner_function_beats_an_infinite_outer_derivative) {
  const Parsed parsed = parse("sqrt(max(x, 0))");
  ck_assert_double_eq(
      at(&parsed, graph_derivative(parsed.scope.graph, parsed.formula.node, VAR_X), -1, 0), 0);
  const Parsed power = parse("x^u");
  ck_assert_double_eq(
      at(&power, graph_derivative(power.scope.graph, power.formula.node, VAR_X), 0, 0), 0);
}
END_TEST

START_TEST(hoisting_and_tiling_change_no_value) {
  enum { BLOCKS = 70, SIZE = BLOCKS * LANES };
  for (int trial = 0; trial < 60; trial++) {
    const char *a = random_formula(trial % 4), *b = random_formula(trial % 3);
    const Parsed parsed = parse(
        trial % 5 < 3 ? a : string_format(test_arena(), "if(x < t, log(%s), max(%s, u))", a, b));
    const double *x = random_vector(SIZE);
    double *t = random_vector(SIZE), *plain = random_vector(SIZE), *hoisted = random_vector(SIZE);
    Program *program = program_compile(test_arena(), parsed.scope.graph, &parsed.formula.node, 1,
                                       (const Lanes *)x, BLOCKS, test_error());
    for (int call = 0; call < 3; call++) {
      const double *u = random_vector(SIZE);
      for (size_t i = 0; i < SIZE; i++)
        t[i] = call == 2;
      program_run(program, t[0], (const Lanes *[VAR_X]){[VAR_U] = (const Lanes *)u},
                  (Lanes *[]){(Lanes *)hoisted});
      ASSERT_OK(graph_evaluate(parsed.scope.graph, parsed.formula.node,
                               (const double *[VAR_CONTROL]){[VAR_X] = x, [VAR_U] = u, [VAR_T] = t},
                               SIZE, plain, test_error()));
      ck_assert_mem_eq(plain, hoisted, SIZE * sizeof(double));
    }
  }
}
END_TEST

START_TEST(extrema_over_a_control_equal_their_closed_forms) {
  const char *const cases[][2] = {
      {"inf(a, 0, 1, a^2 - a*x)", "if(x < 0, 0, if(x > 2, 1 - x, -x^2/4))"},
      {"inf(a, -1, 1, a*x)", "-abs(x)"},
      {"inf(a, -1, 2, x*a^2)", "min(0, 4*x)"},
      {"sup(a, 0, x^2, a)", "x^2"},
      {"sup(a, 0, 2*pi, cos(a) + x*sin(a))", "sqrt(1 + x^2)"},
      {"inf(a, 0, 10, a*log(a) - a*x)", "-exp(x - 1)"},
      {"inf(a, -4, 4, abs(a - x) + x)", "x"},
      {"inf(a, -2, 2, min((a - 0.987)^4 + x/1e4, (a + 1.01)^2))", "min(x/1e4, 0)"},
      {"sup(b, -9, 9, inf(a, -9, 9, (a - b)^2 - (b - x)^2 + a))", "x"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const Parsed parsed = parse(cases[i][0]), closed = parse(cases[i][1]);
    for (int trial = 0; trial < 27; trial++) {
      const double x = trial < 7 ? trial - 3 : uniform(-3, 3); // The kinks are at whole numbers.
      ck_assert_msg(fabs(at(&parsed, parsed.formula.node, x, 0) -
                         at(&closed, closed.formula.node, x, 0)) < 1e-10,
                    "%s at %g", cases[i][0], x);
    }
  }
}
END_TEST

START_TEST(an_extremum_has_the_derivative_of_its_envelope) {
  const Parsed parsed = parse("sup(a, 0, 2*pi, cos(a) + x*sin(a))");
  const Node slope = graph_derivative(parsed.scope.graph, parsed.formula.node, VAR_X);
  ck_assert_double_eq_tol(at(&parsed, slope, 0.75, 0), 0.6, 1e-7);
  ck_assert_double_eq_tol(at(&parsed, parsed.formula.control.node, 0.75, 0), atan(0.75), 1e-7);
}
END_TEST

SUITE(formula_meaning, formulas_read_as_mathematics,
      a_nan_is_not_hidden_unless_its_branch_is_not_taken, mistakes_are_named_with_their_column,
      long_formulas_work_and_deep_ones_are_refused,
      derivatives_of_random_formulas_agree_with_differences,
      derivatives_agree_with_differences_on_every_branch,
      a_flat_inner_function_beats_an_infinite_outer_derivative, hoisting_and_tiling_change_no_value,
      extrema_over_a_control_equal_their_closed_forms,
      an_extremum_has_the_derivative_of_its_envelope)
