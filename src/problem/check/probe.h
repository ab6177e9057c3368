// A function and its derivatives at sample points, for checking a problem without solving it.
#ifndef LDG_PROBLEM_CHECK_PROBE_H
#define LDG_PROBLEM_CHECK_PROBE_H

#include "problem/check/findings.h"
#include "problem/problem.h"

// The state of a check. The first failure is kept in `error`; after it, all sampled values are 0.
typedef struct {
  Arena *arena;
  const Problem *problem;
  const Equation *own; // that is being checked; NULL for the system as a whole
  Error *error;
  bool failed;
  Findings findings;
} Prober;

// Adds a finding. If memory runs out, the arena says so.
void probe_report(Prober *prober, Finding finding);
#define PROBE_SAY(prober, level, ...)                                                              \
  probe_report(prober, (Finding){.severity = (level),                                              \
                                 .message = string_format((prober)->arena, __VA_ARGS__)})

enum { PROBE_POINTS = 4096 };

typedef struct {
  double of[VAR_CONTROL][PROBE_POINTS], ut[PROBE_POINTS];
  double
      *others[SLOTS]; // the unknowns and parameters of a system. A copy of the probe shares them.
} Probe;

// NULL if memory ran out.
Probe *probe_new(Prober *prober);

// Spreads the points over the domain, in increasing order, and over time. Their offsets are
// irrational, so none falls on a kink at a round number, where a derivative means nothing.
void probe_scatter(const Prober *prober, Probe *probe);

// Sets q1 and q2 to ux, and p1 ... p4 to uxx.
void probe_equate_sides(Probe *probe);

// The exact solution, or else the initial data or the guess.
Jet probe_known_state(const Prober *prober, const Equation *equation);

// Sets u, its derivatives, and q1 ... p4 at the probe's x and t. The others get their known states.
void probe_fill(Prober *prober, Probe *probe, Jet jet);

void probe_evaluate(Prober *prober, const Probe *probe, Node node, double values[PROBE_POINTS]);
void probe_partial(Prober *prober, const Probe *probe, Node node, Variable variable,
                   double values[PROBE_POINTS]);

// The equation's left side: u_t + F, with the obstacle if there is one.
void probe_residual(Prober *prober, const Probe *probe, double residual[PROBE_POINTS]);

// The largest magnitude that is finite.
double probe_size(const double values[PROBE_POINTS]);

// "x = 0.5, t = 1"
const char *probe_place(const Prober *prober, double x, double t);

#endif
