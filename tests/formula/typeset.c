#include "../support.h"

#include "formula/program.h"
#include "formula/typeset.h"

typedef const char *Typesetter(Arena *arena, const Syntax *syntax);

// Without spacing and line-break hints.
static const char *typeset(Typesetter *how, const char *text) {
  const Syntax *syntax = syntax_parse(test_arena(), &(Source){.text = text}, test_error());
  ASSERT_OK(syntax != NULL);
  Text bare = {.arena = test_arena()};
  for (const char *c = how(test_arena(), syntax); *c; c++) {
    const char *const hints[] = {" ", "\\,", "\\allowbreak", "\\relax"};
    size_t skip = 0;
    for (size_t i = 0; i < COUNT(hints); i++)
      skip = string_starts(c, hints[i]) ? strlen(hints[i]) : skip;
    if (skip)
      c += skip - 1;
    else
      text_append(&bare, c, 1);
  }
  return text_string(&bare);
}

static void assert_all(Typesetter *how, const char *const cases[][2], size_t count) {
  for (size_t i = 0; i < count; i++)
    ck_assert_str_eq(typeset(how, cases[i][0]), cases[i][1]);
}

START_TEST(brackets_stand_exactly_where_the_meaning_needs_them) {
  const char *const cases[][2] = {{"a - (b - c)", "a-(b-c)"},
                                  {"(a*b) + ((c))", "ab+c"},
                                  {"(a + b)*c", "(a+b)c"},
                                  {"-x^2", "-x^{2}"},
                                  {"(-x)^2", "(-x)^{2}"},
                                  {"(x^2)^3", "(x^{2})^{3}"},
                                  {"x^2^3", "x^{2^{3}}"},
                                  {"a*-b", "a\\cdot(-b)"},
                                  {"a - -b", "a-(-b)"},
                                  {"-(a + b)*c", "-(a+b)c"},
                                  {"(a/b)^2", "\\biggl(\\frac{a}{b}\\biggr)^{2}"},
                                  {"sin(x)^2", "(\\sinx)^{2}"},
                                  {"exp(x)^2", "(\\mathrm{e}^{x})^{2}"},
                                  {"x^(a/b*c)", "x^{(a/b)c}"},
                                  {"x^(a/(b*c))", "x^{a/(bc)}"},
                                  {"2e3^x", "(2{\\times}10^{3})^{x}"},
                                  {"(x < 1)*a", "[x<1]a"}};
  assert_all(typeset_displayed, cases, COUNT(cases));
}
END_TEST

START_TEST(a_product_cannot_be_misread) {
  const char *const cases[][2] = {{"f*(x + 1)", "f\\cdot(x+1)"},
                                  {"ab*a", "\\mathit{ab}\\cdota"},
                                  {"2*3", "2\\cdot3"},
                                  {"2*(1/3)", "2\\cdot\\tfrac{1}{3}"},
                                  {"sin(x)*y", "\\sinx\\cdoty"},
                                  {"cos(t)*sin(x)", "\\cost\\sinx"},
                                  {"a*b/c*d", "\\frac{ab}{c}d"},
                                  {"-a/b", "-\\frac{a}{b}"},
                                  {"a/b/c", "\\frac{\\frac{a}{b}}{c}"}};
  assert_all(typeset_displayed, cases, COUNT(cases));
  ck_assert_str_eq(typeset_text(test_arena(), "2*x - 3"), "2 x - 3");
  ASSERT_CONTAINS(typeset_text(test_arena(), "2*e - 3"), "2\\,");
}
END_TEST

START_TEST(names_cases_and_extrema_are_set_as_by_hand) {
  const char *const cases[][2] = {
      {"u_xx + ux", "u_{xx}+u_{x}"},
      {"sigma_max*p1", "{\\sigma}_{\\mathrm{max}}p_{1}"},
      {"abs(x)", "\\lvertx\\rvert"},
      {"inf(θ, 0, 1, θ*u)", "\\inf_{0\\le{\\theta}\\le1}\\{{\\theta}u\\}"},
      {"if(x < 0, 1, if(x >= 2, 3, 4))", "\\begin{dcases}1&\\text{if}x<0\\\\3&\\text{if}x\\ge2"
                                         "\\\\4&\\text{otherwise}\\end{dcases}"}};
  assert_all(typeset_displayed, cases, COUNT(cases));
  ASSERT_CONTAINS(typeset(typeset_displayed, "if(x < 0, 1, 2) + u"), "\\right)+u");
}
END_TEST

START_TEST(a_short_fraction_in_text_takes_a_slash_and_the_brackets_that_it_needs) {
  const char *const cases[][2] = {
      {"x^2/2 + t", "x^{2}/2+t"},
      {"-2*x/3", "-2x/3"},
      {"a*(b/c)", "a\\cdot(b/c)"},
      {"(a/b)^2", "(a/b)^{2}"},
      {"1/2", "\\tfrac{1}{2}"},
      {"a/b*c", "(a/b)c"},
      {"a/(b*c)", "a/(bc)"},
      {"a/(b/c)", "a/(b/c)"},
      {"a/b/c", "a/b/c"},
      {"(a + b)/c", "(a+b)/c"},
      {"sin(x)/2", "(\\sinx)/2"},
      {"2*sin(x)/3", "(2\\sinx)/3"},
      {"ln(abs(x))*y", "\\ln\\lvertx\\rvert\\cdoty"},
      {"1/(a + b + c + d + f + g + h + k + m + n)", "\\frac{1}{a+b+c+d+f+g+h+k+m+n}"}};
  assert_all(typeset_formula, cases, COUNT(cases));
  ck_assert_str_eq(typeset(typeset_displayed, "cos(x/2)/t"), "\\frac{\\cos(x/2)}{t}");
}
END_TEST

// With brackets around every operation, or with none, so that both chains and nests occur.
static const char *random_arithmetic(int depth) {
  static const char *const leaves[] = {"x", "t", "u"};
  if (depth == 0 || below(6) == 0)
    return leaves[below(COUNT(leaves))];
  const char *a = random_arithmetic(depth - 1);
  const size_t kind = below(8);
  const char *bare = kind == 0 ? string_format(test_arena(), "-%s", a)
                               : string_format(test_arena(), "%s%c%s", a, "+-**//^"[kind - 1],
                                               random_arithmetic(depth - 1));
  return below(3) ? string_format(test_arena(), "(%s)", bare) : bare;
}

// Reads LaTeX back as a formula, up to the brace that closes the present group.
static void read_back(const char **latex, Text *out) {
  static const char *const words[][2] = {{"\\cdot", "*"}, {"\\,", "*"},    {"\\allowbreak", ""},
                                         {"\\biggl", ""}, {"\\biggr", ""}, {"\\bigl", ""},
                                         {"\\bigr", ""}};
  while (**latex && **latex != '}') {
    size_t word = 0;
    while (word < COUNT(words) && !string_starts(*latex, words[word][0]))
      word++;
    const bool fraction = string_starts(*latex, "\\frac");
    if (word < COUNT(words)) {
      text_add(out, words[word][1]);
      *latex += strlen(words[word][0]);
    } else if (fraction || **latex == '{') {
      text_add(out, "((");
      for (int group = 0; group <= fraction; group++) {
        text_add(out, group ? ")/(" : "");
        *latex = strchr(*latex, '{') + 1;
        read_back(latex, out);
        ++*latex;
      }
      text_add(out, "))");
    } else
      text_append(out, (*latex)++, 1);
  }
}

static double value_of(const char *text) {
  Scope scope = {.graph = graph_create(test_arena(), test_error())};
  Formula formula;
  const double x = 0.7, t = 1.3, u = 1.9;
  double value = 0;
  ASSERT_OK(
      scope_formula(&scope, &(Source){.text = text}, ~(Variables)0, "F", &formula, test_error()));
  ASSERT_OK(graph_evaluate(scope.graph, formula.node,
                           (const double *[VAR_CONTROL]){[VAR_X] = &x, [VAR_U] = &u, [VAR_T] = &t},
                           1, &value, test_error()));
  return value;
}

START_TEST(random_arithmetic_reads_back_with_the_same_value) {
  for (int trial = 0; trial < 1000; trial++) {
    const char *typed = random_arithmetic(1 + trial % 6);
    const Syntax *syntax = syntax_parse(test_arena(), &(Source){.text = typed}, test_error());
    ASSERT_OK(syntax != NULL);
    const char *latex = (below(2) ? typeset_formula : typeset_displayed)(test_arena(), syntax);
    Text read = {.arena = test_arena()};
    read_back(&latex, &read);
    const double meant = value_of(typed), printed = value_of(text_string(&read));
    ck_assert_msg(!isfinite(meant) || fabs(printed - meant) <= 1e-9 * (1 + fabs(meant)),
                  "%s is set as %s", typed, text_string(&read));
  }
}
END_TEST

SUITE(formula_typeset, random_arithmetic_reads_back_with_the_same_value,
      a_short_fraction_in_text_takes_a_slash_and_the_brackets_that_it_needs,
      brackets_stand_exactly_where_the_meaning_needs_them, a_product_cannot_be_misread,
      names_cases_and_extrema_are_set_as_by_hand)
