#include "picture/lettering.h"
#include "../support.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/notation.h"

START_TEST(mathematics_becomes_plain_text) {
  static const char *const cases[][3] = {
      {"$L^2$ error", "L² error", "L^2 error"},
      {"$L^\\infty$", "L∞", "L∞"},
      {"$2.5{\\times}10^{-12}$", "2.5×10⁻¹²", "2.5×10^-12"},
      {"$n_{1}$", "n₁", "n_1"},
      {"$\\Delta t$", "Δt", "Δt"},
      {"$\\|\\mathbf{u} - \\mathbf{u}_h\\|$", "‖u - u_h‖", "‖u - u_h‖"},
      {"$\\frac{1+x}{2}\\sin(e^{x+1})$", "(1+x)/2sin(e^(x+1))", "(1+x)/2sin(e^(x+1))"},
      {"cells $" SYMBOL_J "$", "cells", "cells"},
      {"$" SYMBOL_R "${}={}$3$", "degree = 3", "degree = 3"},
      {"$x^", "x^", "x^"}};
  FOR_EACH(example, cases, COUNT(cases)) {
    ck_assert_str_eq(lettering_of(test_arena(), (*example)[0], true), (*example)[1]);
    ck_assert_str_eq(lettering_of(test_arena(), (*example)[0], false), (*example)[2]);
  }
}

START_TEST(a_users_text_comes_back_as_it_was_typed) {
  static const char *const others[] = {"é", "α", "≤", "∞", "中", " "};
  for (int trial = 0; trial < 2000; trial++) {
    Text typed = {.arena = test_arena()};
    text_add(&typed, "a");
    for (int n = 0; n < 8; n++)
      if (below(4))
        text_printf(&typed, "%c", (char)('!' + below('~' - '!' + 1)));
      else
        text_add(&typed, others[below(COUNT(others))]);
    text_add(&typed, "z");
    ck_assert_str_eq(lettering_of(test_arena(), latex_text(test_arena(), typed.bytes), true),
                     typed.bytes);
  }
}

SUITE(picture_lettering, mathematics_becomes_plain_text, a_users_text_comes_back_as_it_was_typed)
