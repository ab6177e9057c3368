// What a problem consists of, and the steps that problem.c takes to pose one.
#ifndef LDG_PROBLEM_POSED_H
#define LDG_PROBLEM_POSED_H

#include "base/file.h"
#include "dg/equation/pde_system.h"
#include "dg/space/space.h"
#include "input/settings.h"

// A function of x and t with its derivatives.
typedef struct {
  Node u, ux, uxx, ut;
} Jet;

// What the settings say of an unknown at one end.
typedef enum {
  GIVEN_NOTHING,
  GIVEN_FREE,
  GIVEN_DATA,      // a value or a slope, which the scheme takes
  GIVEN_CONDITION, // an equation that has joined the problem's conditions
  GIVEN_BY_EXACT,
} Given;

// One unknown, with its equation and its data.
typedef struct {
  const char *name;
  Pde *pde;
  Place place; // of its F
  // As typed under its name; absent ones have no syntax.
  Formula F, exact, ends[SIDES], start, obstacle;
  // As solved: with a manufactured source, with data taken from `exact`, and with this unknown as
  // VAR_U. The equation may have been typed under another name; see pairing.h.
  Node equation, numerical_operator, end_data[SIDES], start_data;
  Node flux;                                     // the argument of dx in conservation form; else 0
  size_t order;                                  // of that equation in this unknown
  const PointFunction *exact_functions[UXX + 1]; // u, ux and uxx, for errors; no solver sees them
  Given given[SIDES];
  bool negated;               // F increases with uxx everywhere, so the solvers get -F
  bool sign_may_select;       // F = 0 and -F = 0 may have different viscosity solutions.
  bool under_obstacle[SIDES]; // The boundary value was raised to the obstacle.
} Equation;

typedef struct {
  Formula guess, exact; // The second may be absent.
} Parameter;

typedef struct {
  Formula formula; // It is 0 at the solution. One that comes from an end has no syntax here.
  Place place;
} Condition;

typedef struct {
  const char *identity; // equal for two problems exactly if their settings read the same
  Settings settings;
  Scope scope;
  Interval domain;
  bool steady, manufactured, has_exact;
  bool reads_mesh;        // Its settings use h or J.
  const char *flux_jumps; // why dx cannot be expanded by the chain rule; or NULL
  Formula Fhat, mesh;
  Equation equations[MAX_UNKNOWNS];
  Parameter parameters[MAX_PARAMETERS]; // those that have names
  Condition *conditions;
  size_t condition_count;
  PdeSystem system;
  Pde *pde;    // its first equation, for the times and the ring, which all have in common
  Names files; // of its tables
  uint64_t files_hash;
} Problem;

#define FOR_EACH_EQUATION(own, problem) FOR_EACH(own, (problem)->equations, (problem)->system.count)

static inline size_t equation_index(const Problem *problem, const Equation *own) {
  return (size_t)(own - problem->equations);
}

// Has it several unknowns, or parameters?
static inline bool problem_is_coupled(const Problem *problem) {
  return problem->scope.unknowns.are_coupled;
}

static inline Variables problem_coordinates(const Problem *problem) {
  return ONLY(VAR_X) | (problem->steady ? 0 : ONLY(VAR_T));
}

static inline double problem_end(const Problem *problem, Side side) {
  return side == LEFT ? problem->domain.lo : problem->domain.hi;
}

// A typed formula, with the equation's own unknown as VAR_U.
static inline Node equation_view(const Problem *problem, const Equation *own, Node node) {
  return unknowns_view(problem->scope.graph, &problem->scope.unknowns, equation_index(problem, own),
                       node);
}

#define DERIVATIVES (ONLY(VAR_U) | ONLY(VAR_UX) | ONLY(VAR_UXX))
// All that can depend on the solution.
#define STATE (DERIVATIVES | UNKNOWN_SLOTS | PARAMETER_SLOTS)

// Reads the conditions at the problem's two ends.
bool ends_read(Problem *problem, Error *error);

// Gives an end its value from `exact`.
bool ends_take_exact(Problem *problem, Equation *own, Side side, Error *error);

// Differentiates u symbolically.
Jet jet_of(Graph *graph, Node u);

// Puts the exact solution, and the exact values of the parameters, into a typed formula.
Node problem_at_exact(const Problem *problem, Node node);

// The source that makes `exact` a solution of the equation that is typed under this name.
Node equation_source(const Problem *problem, const Equation *own);

// Chooses the sign of F.
bool equation_orient(const Problem *problem, Equation *own, Error *error);

// Fails if a constant could be added to the unknown.
bool equation_check_determined(const Problem *problem, const Equation *own, Error *error);

#endif
