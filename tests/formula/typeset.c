#include "../support.h"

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

SUITE(formula_typeset, a_short_fraction_in_text_takes_a_slash_and_the_brackets_that_it_needs,
      brackets_stand_exactly_where_the_meaning_needs_them, a_product_cannot_be_misread,
      names_cases_and_extrema_are_set_as_by_hand)
