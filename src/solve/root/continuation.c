#include "solve/root/continuation.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"
#include "solve/common/quality.h"
#include "solve/root/path.h"

#include <math.h>

// A point of a path only has to be a good start for the next one, so a hard step is given up early.
static const NewtonOptions along_path = {
    .tolerance = 1e-8, .iterations = 20, .least_damping = 0.01};

typedef struct {
  Path path;
  Stage *stage;
  Newton *newton;
  double *u, *trial;
  void (*set)(Stage *stage, double parameter);
  double unit; // what is set when the path's parameter is 1
  // Where F may be not elliptic, as a share of the domain. A root outside this range has jumped to
  // another branch.
  Interval violation;
} Continuation;

static void set_epsilon(Stage *stage, double epsilon) {
  system_set_epsilon(stage->schemes, epsilon);
}

static void set_mass(Stage *stage, double mass) {
  stage->mass = mass;
}

static void set_share_of_moment(Stage *stage, double share) {
  for (size_t k = 0; k < stage->schemes->count; k++)
    stage->schemes->of[k]->alpha = stage->schemes->of[k]->pde->alpha * share;
}

static Continuation continuation_of(Stage *stage, Newton *newton, double u[], double trial[]) {
  Continuation run = {.stage = stage, .newton = newton, .unit = 1};
  run.u = u;
  run.trial = trial;
  return run;
}

static PathStep move(Path *path, double parameter) {
  const Continuation *run = (const Continuation *)path;
  Stage *stage = run->stage;
  NewtonOptions options = along_path;
  if (stage->has_obstacle) // Full steps are the active-set method; damping only slows it.
    options.least_damping = 1;
  run->set(stage, run->unit * parameter);
  vector_copy(stage->system.size, run->u, run->trial);
  newton_forget(run->newton);
  if (newton_solve(run->newton, options, run->trial) != NEWTON_CONVERGED ||
      !interval_contains(
          run->violation,
          diagnose_ellipticity(stage->schemes, stage->t, run->trial, ELLIPTIC_SLACK).share))
    return PATH_LOST;
  vector_copy(stage->system.size, run->trial, run->u);
  return PATH_MOVED;
}

double continue_in_viscosity(Stage *stage, Newton *newton, double u[], double work[]) {
  double weights = 0;
  FOR_EACH(pde, stage->schemes->system->of, stage->schemes->count)
    weights = fmax(weights, fabs(pde->alpha) + fabs(pde->beta) * interval_width(mesh_domain(
                                                                     &stage->system.space->mesh)));
  const double unit = weights > 0 ? weights : 1, negligible = 1e-8 * unit;
  Continuation run = continuation_of(stage, newton, u, work);
  run.path = (Path){move, NAN, negligible};
  run.set = set_epsilon;
  for (int n = 1; n <= PATH_STARTS && isnan(run.path.parameter); n++)
    if (move(&run.path, unit * pow(10, n)) == PATH_MOVED)
      run.path.parameter = unit * pow(10, n);
  path_follow(&run.path);
  set_epsilon(stage, 0);
  return run.path.parameter;
}

bool continue_without_moment(Stage *stage, double u[], Error *error) {
  SCRATCH scratch = {0};
  const double negligible = 1e-5; // of alpha
  double alpha = 0;
  FOR_EACH(pde, stage->schemes->system->of, stage->schemes->count)
    alpha = fabs(pde->alpha) > fabs(alpha) ? pde->alpha : alpha;
  double *trial = NEW(&scratch, double, stage->system.size);
  Newton *newton = newton_create(&scratch, &stage->system, error);
  TRY(newton);
  const double share = diagnose_ellipticity(stage->schemes, stage->t, u, ELLIPTIC_SLACK).share;
  Continuation run = continuation_of(stage, newton, u, trial);
  run.path = (Path){move, alpha != 0, negligible};
  run.set = set_share_of_moment;
  run.violation = (Interval){share - SPURIOUS_SHARE, share + SPURIOUS_SHARE};
  path_follow(&run.path);
  if (run.path.parameter != 0)
    return FAIL(error,
                "the solution was lost at alpha = %.3g while the moment was being dropped, that "
                "is, reduced to 0; try more "
                "cells, or 'moment: kept'",
                alpha * run.path.parameter);
  newton_forget(newton);
  const NewtonOutcome outcome = newton_persist(newton, u);
  return outcome == NEWTON_CONVERGED || newton_explain(newton, outcome, error);
}

// This is no path of roots: each step starts from the last, so a step that fails can be retried
// with any shorter one. The stage's mass is 1/dt.
void continue_in_time(Stage *stage, Newton *newton, double u[], double work[]) {
  enum { MOST_STEPS = 200 };
  const double negligible = 1e-14; // beside R', where it is lost in rounding
  Continuation run = continuation_of(stage, newton, u, work);
  run.set = set_mass;
  run.unit = stage->operator_size;
  run.violation.hi = INFINITY;
  run.path.parameter = 1;
  stage->known = u;
  double mass = 1;
  for (int n = 0; n < MOST_STEPS && mass > negligible; n++)
    mass *= move(&run.path, mass) == PATH_MOVED ? 0.5 : 4;
  stage->mass = 0;
}
