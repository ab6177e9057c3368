// What a problem consists of, and the steps that problem.c takes to pose one.
#ifndef LDG_PROBLEM_POSED_H
#define LDG_PROBLEM_POSED_H

#include "base/file.h"
#include "dg/equation/pde.h"
#include "dg/space/space.h"
#include "input/settings.h"

// A function of x and t with its derivatives.
typedef struct {
  Node u, ux, uxx, ut;
} Jet;

typedef struct {
  const char *identity; // equal for two problems exactly if their settings read the same
  Settings settings;
  Scope scope;
  Interval domain;
  bool steady, manufactured;
  bool negated;               // F increases with uxx everywhere, so the solvers get -F
  bool sign_may_select;       // F = 0 and -F = 0 may have different viscosity solutions.
  const char *flux_jumps;     // why dx cannot be expanded by the chain rule; or NULL
  bool under_obstacle[SIDES]; // The boundary value was raised to the obstacle.
  // As typed; absent ones have no syntax.
  Formula F, Fhat, exact, ends[SIDES], start, obstacle, mesh;
  // As solved: with a manufactured source, and with data taken from `exact`.
  Node equation, numerical_operator, end_data[SIDES], start_data;
  Pde pde;
  const PointFunction *exact_functions[UXX + 1]; // u, ux and uxx, for errors; no solver sees them
  bool reads_mesh;                               // Its settings use h or J.
  Names files;                                   // of its tables
  uint64_t files_hash;
} Problem;

static inline Variables problem_coordinates(const Problem *problem) {
  return ONLY(VAR_X) | (problem->steady ? 0 : ONLY(VAR_T));
}

// Reads the conditions at the problem's two ends.
bool ends_read(Problem *problem, Error *error);

#define DERIVATIVES (ONLY(VAR_U) | ONLY(VAR_UX) | ONLY(VAR_UXX))

// Differentiates u symbolically.
Jet jet_of(Graph *graph, Node u);

// Subtracts a manufactured source and chooses the sign. Fails if the equation cannot determine u.
bool equation_complete(Problem *problem, Error *error);

#endif
