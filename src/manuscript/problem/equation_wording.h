// A problem's equations and data as phrases of LaTeX, typeset from the very entries that were
// solved.
#ifndef LDG_MANUSCRIPT_PROBLEM_EQUATION_WORDING_H
#define LDG_MANUSCRIPT_PROBLEM_EQUATION_WORDING_H

#include "manuscript/problem/phrases.h"

// The ends of the domain or of the time, as typed.
void wording_of_span(Arena *arena, const Problem *problem, Key key, const char *ends[2]);

// A letter that the generated text introduces for an equation, such as f. It gets a tilde if the
// user has it too, and in a system the name of the unknown.
const char *wording_of_letter(Arena *arena, const Problem *problem, const Equation *own,
                              const char *letter);

// The equation's side with F, as in "u_t + F".
const char *wording_of_side(Arena *arena, const Problem *problem, const Equation *own,
                            const char *F);

// The key of an unknown's phrase: "left", or in a system "left.v".
const char *wording_key(Arena *arena, const Equation *own, const char *key);

// Likewise for a condition.
const char *wording_key_of_condition(Arena *arena, const Problem *problem,
                                     const Condition *condition);

Phrases phrases_of_problem(Arena *arena, const Problem *problem);

#endif
