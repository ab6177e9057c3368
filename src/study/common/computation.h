// One call of the solver: a problem, a mesh and the numerics. Runs that ask for the same share it.
#ifndef LDG_STUDY_COMMON_COMPUTATION_H
#define LDG_STUDY_COMMON_COMPUTATION_H

#include "problem/problem.h"
#include "solve/solve.h"
#include "study/common/external.h"

enum { MAX_CELLS = 1 << 21 };
#define MAX_MATRIX 4e7 // cells * (degree + 1)^2, which memory grows with

typedef struct {
  const External *external; // NULL unless another program computed it; then nothing is solved
  const char *identity;     // all that the solution depends on
  const char *name;         // for messages
  Problem *problem;
  Mesh given; // An adaptive solve only starts from this mesh.
  Mesh mesh;  // the solution's mesh; it has no cells until an adaptive solve is done
  Numerics numerics;
  // Once it is done, either a solution or a failure.
  bool done;
  Solution solution;
  const char *failure;
} Computation;

static inline bool computation_adapts(const Computation *computation) {
  return computation->numerics.accuracy > 0;
}

static inline Snapshot computation_last(const Computation *computation) {
  const Solution *solution = &computation->solution;
  return (Snapshot){.t = computation->problem->pde->t_end,
                    .u = solution->u,
                    .ux = solution->ux,
                    .uxx = solution->uxx};
}

// `numerics` gives the degree and a default accuracy, which the settings may replace. For an
// adaptive solve, `cells` is 0.
bool computation_create(Arena *arena, Problem *problem, const Settings *settings, Numerics numerics,
                        size_t cells, Computation *computation, Error *error);

// The computation whose solution stands in for the exact one. It has one degree more, four times
// `cells`, and a tighter tolerance in time. If that mesh would miss a feature of the formulas, or
// the run is adaptive, the reference is an adaptive solve to a far higher accuracy.
bool computation_create_reference(Arena *arena, const Computation *computation, size_t cells,
                                  Computation *reference, Error *error);

// "the finer run (degree 4, 256 cells)"
const char *computation_reference_name(Arena *arena, const Computation *reference);

// Is the solve likely to take no longer than a few starts of the program?
bool computation_is_brief(const Computation *computation);

// If the solver finds no solution, this still succeeds, and sets the computation's `failure`.
bool computation_solve(Arena *arena, Computation *computation, Progress *progress, Error *error);

#endif
