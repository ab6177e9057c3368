#include "../support.h"

#include "formula/feature_search.h"

static Features features_of(const char *text, FeatureKind kind) {
  Scope scope = {.graph = graph_create(test_arena(), test_error())};
  Formula formula;
  Features features = {0};
  ASSERT_OK(
      scope_formula(&scope, &(Source){.text = text}, ~(Variables)0, "F", &formula, test_error()));
  const FeatureQuery query = {.kind = kind,
                              .x = {-1, 2},
                              .t = kind == FEATURES_MOVING ? (Interval){0.5, 0.5}
                                                           : (Interval){0, 100}};
  ASSERT_OK(features_find(test_arena(), scope.graph, formula.node, query, &features, test_error()));
  return features;
}

START_TEST(switches_are_found_to_round_off) {
  const struct {
    const char *formula;
    FeatureKind kind;
    size_t count;
    double first;
  } cases[] = {{"if(abs(x - 0.8) < 5e-10, u, 0)", FEATURES_FIXED, 3, 0.8 - 5e-10},
               {"max(0, 1 - 1e8*(x - 0.5)^2)*uxx", FEATURES_FIXED, 2, 0.4999},
               {"sin(x) > 0.999999", FEATURES_FIXED, 2, asin(0.999999)},
               {"abs(x) + sign(x) + abs(x + 1)", FEATURES_FIXED, 1, 0},
               {"if(x < 0, 1, abs(x + 0.5))", FEATURES_FIXED, 1, 0},
               {"ux/(x - 0.3)", FEATURES_FIXED, 1, 0.3},
               {"atan2(x - 0.3, -1)", FEATURES_FIXED, 1, 0.3},
               {"atan2(0, x - 0.3)", FEATURES_FIXED, 1, 0.3},
               {"atan2(x - 0.3, (x - 0.3)^2)", FEATURES_FIXED, 1, 0.3},
               {"tgamma(x - 1.7)", FEATURES_FIXED, 3, -0.3},
               {"lgamma(x - 1.7)", FEATURES_FIXED, 3, -0.3},
               {"dx(dx(dx(lgamma(x - 1.7))))", FEATURES_FIXED, 3, -0.3},
               {"tan(2*x)", FEATURES_FIXED, 2, -M_PI_4},
               {"hypot(x - 0.3, 0)", FEATURES_FIXED, 1, 0.3},
               {"cbrt(x - 0.3)", FEATURES_FIXED, 1, 0.3},
               {"abs(x - 0.3)^2.5", FEATURES_FIXED, 1, 0.3},
               {"(x - 0.3)^-17", FEATURES_FIXED, 1, 0.3},
               {"if(x > 0.3, log(x - 0.3), 0)", FEATURES_FIXED, 1, 0.3},
               {"atan2(abs(x - 1) + abs(t - 40) - 0.001, -1e3)", FEATURES_IN_TIME, 3, 39.999},
               {"fmod(t, 10) < 0.01", FEATURES_IN_TIME, 19, 0.01},
               {"abs(x - 1) + abs(t - 40) < 0.001", FEATURES_IN_TIME, 3, 39.999},
               {"abs(x - t) < 0.001", FEATURES_MOVING, 3, 0.499}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const Features features = features_of(cases[i].formula, cases[i].kind);
    ck_assert_msg(features.breaks.count == cases[i].count, "%s: %zu", cases[i].formula,
                  features.breaks.count);
    ck_assert_double_eq_tol(features.breaks.items->lo, cases[i].first, 1e-12);
    ck_assert_msg(!features.patches.count, "%s: %zu patches", cases[i].formula,
                  features.patches.count);
  }
}
END_TEST

START_TEST(a_narrow_smooth_feature_forbids_a_wide_cell) {
  const char *const shapes[] = {"exp(-Z^2)",      "u/(1 + Z^2)",    "tanh(Z + 1) - tanh(Z - 1)",
                                "1/cosh(Z)^2",    "1/(1 + exp(Z))", "atan(Z)",
                                "erf(Z)",         "(1 + Z^2)^-1.5", "asinh(Z)",
                                "atan2(Z, 1)",    "atan2(1, Z)",    "log(1 + Z^2)",
                                "log1p(Z^2)",     "hypot(Z, 1)",    "cbrt(1 + Z^2)",
                                "acosh(2 + Z^2)", "2^-Z^2",         "(2 + Z^2)^(-2 - Z/1e11)"};
  for (size_t i = 0; i < COUNT(shapes); i++)
    for (int trial = 0; trial < 16; trial++) {
      const bool in_time = trial % 2;
      // Also at the start of the axis, and where the search halves it.
      const double centres[] = {uniform(0.1, 1.9), uniform(0.1, 1.9), in_time ? 0 : -1,
                                in_time ? 50 : 0.5};
      const double centre = centres[trial / 2 % 4], width = pow(10, uniform(-10, -3));
      Text text = {.arena = test_arena()};
      for (const char *c = shapes[i]; *c; c++)
        *c == 'Z' ? text_printf(&text, "((%c - %.17g)/%g)", in_time ? 't' : 'x', centre, width)
                  : text_append(&text, c, 1);
      const Features features =
          features_of(text.bytes, in_time ? FEATURES_IN_TIME : FEATURES_FIXED);
      ck_assert_msg(
          !features_allow(&features, (Interval){centre - 100 * width, centre + 100 * width}), "%s",
          text.bytes);
      ck_assert_msg(features_allow(&features, (Interval){centre, centre + 0.5 * width}), "%s",
                    text.bytes);
      ck_assert_msg(features.patches.count < 200 && !features.breaks.count, "%s", text.bytes);
    }
  const Features flash = features_of("exp(-1e6*((x - 1)^2 + (t - 30.1)^2))", FEATURES_IN_TIME);
  ck_assert(!features_allow(&flash, (Interval){30, 30.2}));
}
END_TEST

START_TEST(a_singularity_does_not_hide_a_narrow_feature_at_the_same_place) {
  const char *const formulas[] = {"ux/x + exp(-1e12*x^2)", "sqrt(abs(x))*exp(-1e12*x^2)",
                                  "log(abs(x)) + tanh(1e6*x)"};
  for (size_t i = 0; i < COUNT(formulas); i++) {
    const Features features = features_of(formulas[i], FEATURES_FIXED);
    ck_assert_msg(!features_allow(&features, (Interval){0, 1e-4}) &&
                      features_allow(&features, (Interval){0, 5e-7}),
                  "%s", formulas[i]);
  }
}
END_TEST

START_TEST(a_function_that_is_steep_at_both_ends_has_patches_at_both) {
  const Features features = features_of("sinh(400*(x - 0.5))", FEATURES_FIXED);
  ck_assert(!features_allow(&features, (Interval){-1, -0.8}));
  ck_assert(!features_allow(&features, (Interval){1.8, 2}));
}
END_TEST

START_TEST(the_solver_is_told_of_jumps_and_poles_in_u) {
  const struct {
    const char *term;
    bool kinked, may_have_poles;
  } cases[] = {{"atan2(u, -1)", true, false},  {"atan2(ux, 2)", false, false},
               {"atan2(x, -1)", false, false}, {"tgamma(u)", false, true},
               {"dx(lgamma(u))", false, true}, {"tgamma(x + 1)", false, false}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const char *yaml = string_format(
        test_arena(), "domain: [0, 1]; left: 1; right: 2; alpha: 1; F: -uxx + %s", cases[i].term);
    const PointFunction *F =
        read_experiment(yaml)->studies.runs[0]->computation->problem->pde->plain_F;
    ck_assert_msg(F->kinked == cases[i].kinked && F->may_have_poles == cases[i].may_have_poles,
                  "%s", cases[i].term);
  }
}
END_TEST

START_TEST(plain_formulas_have_no_features_and_endless_ones_are_reported) {
  const char *const plain[] = {
      "sin(50*x)*exp(x) - u",   "abs(ux) + max(u, x)", "1/(3 + x)",     "exp((t + 1)*x/100)*cos(t)",
      "inf(a, 0, 1, sin(a*x))", "atan2(x, 2)",         "tgamma(x + 2)", "sqrt(1 + x^2)",
      "(x + 2)^(t/100)"};
  for (size_t i = 0; i < COUNT(plain); i++)
    for (FeatureKind kind = FEATURES_FIXED; kind <= FEATURES_IN_TIME; kind++) {
      const Features features = features_of(plain[i], kind);
      ck_assert_msg(!features.breaks.count && !features.patches.count && !features.incomplete, "%s",
                    plain[i]);
    }
  ck_assert(features_of("floor(1e6*x)", FEATURES_FIXED).incomplete);
}
END_TEST

SUITE(formula_feature_search, switches_are_found_to_round_off,
      a_narrow_smooth_feature_forbids_a_wide_cell,
      a_singularity_does_not_hide_a_narrow_feature_at_the_same_place,
      a_function_that_is_steep_at_both_ends_has_patches_at_both,
      the_solver_is_told_of_jumps_and_poles_in_u,
      plain_formulas_have_no_features_and_endless_ones_are_reported)
