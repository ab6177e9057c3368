#include "solve/root/continuation.h"

#include "dg/diagnosis.h"
#include "dg/vector.h"
#include "solve/common/quality.h"

#include <math.h>

enum { MOST_STEPS = 200, STARTS = 8 };

static const NewtonOptions along_path = {
    .tolerance = 1e-8, .iterations = 20, .least_damping = 0.01};

static bool follow(Stage *stage, Newton *newton, const double from[], double u[]) {
  vector_copy(stage->system.space->size, from, u);
  NewtonOptions options = along_path;
  if (stage->obstacle) // Full steps are the active-set method; damping only slows it.
    options.least_damping = 1;
  newton_forget(newton);
  return newton_solve(newton, options, u) == NEWTON_CONVERGED;
}

static bool follow_to(Stage *stage, Newton *newton, double epsilon, double u[], double trial[]) {
  Scheme *scheme = stage->scheme;
  scheme->epsilon = epsilon;
  TRY(follow(stage, newton, u, trial) &&
      diagnose_ellipticity(scheme, stage->t, trial, ELLIPTIC_SLACK).share == 0);
  vector_copy(scheme->space->size, trial, u);
  return true;
}

double continue_in_viscosity(Stage *stage, Newton *newton, double u[], double work[]) {
  const Pde *pde = stage->scheme->pde;
  const Mesh *mesh = &stage->system.space->mesh;
  const double weights =
      fabs(pde->alpha) + fabs(pde->viscosity) * (mesh->nodes[mesh->cells] - mesh->nodes[0]);
  const double unit = weights > 0 ? weights : 1;
  double epsilon = NAN, ratio = 0.5;
  for (int n = 1; n <= STARTS && isnan(epsilon); n++)
    if (follow_to(stage, newton, unit * pow(10, n), u, work))
      epsilon = unit * pow(10, n);
  for (int n = 0; n < MOST_STEPS && epsilon > 0 && ratio < 0.99; n++) {
    const double next = epsilon * ratio < 1e-8 * unit ? 0 : epsilon * ratio;
    if (follow_to(stage, newton, next, u, work)) {
      epsilon = next;
      ratio = fmax(pow(ratio, 1.2), 0.25);
    } else
      ratio = sqrt(ratio);
  }
  stage->scheme->epsilon = 0;
  return epsilon;
}

bool continue_without_moment(Stage *stage, double u[], Error *error) {
  SCRATCH scratch = {0};
  Scheme *scheme = stage->scheme;
  double *trial = NEW(&scratch, double, scheme->space->size), ratio = 0.25;
  Newton *newton = newton_create(&scratch, &stage->system, error);
  TRY(newton);
  const double first = scheme->alpha,
               share = diagnose_ellipticity(scheme, stage->t, u, ELLIPTIC_SLACK).share;
  double alpha = first;
  for (int n = 0; n < MOST_STEPS && alpha != 0 && ratio < 0.99; n++) {
    scheme->alpha = fabs(alpha * ratio) < 1e-5 * fabs(first) ? 0 : alpha * ratio;
    // A root that changes its type on the way has jumped to another branch.
    if (follow(stage, newton, u, trial) &&
        fabs(diagnose_ellipticity(scheme, stage->t, trial, ELLIPTIC_SLACK).share - share) < 0.15) {
      vector_copy(scheme->space->size, trial, u);
      alpha = scheme->alpha;
      ratio = fmax(ratio * ratio, 0.1);
    } else
      ratio = sqrt(ratio);
  }
  if (alpha != 0)
    return FAIL(error,
                "the root was lost at alpha = %.3g while the moment was being dropped; try more "
                "cells, or 'moment: kept'",
                alpha);
  newton_forget(newton);
  const NewtonOutcome outcome = newton_persist(newton, u);
  return outcome == NEWTON_CONVERGED || newton_explain(newton, outcome, error);
}

void continue_in_time(Stage *stage, Newton *newton, double u[], double work[]) {
  const size_t size = stage->system.space->size;
  stage->known = u;
  stage->mass = stage->operator_size; // 1 / dt
  for (int n = 0; n < MOST_STEPS && stage->mass > 1e-14 * stage->operator_size; n++)
    if (follow(stage, newton, u, work)) {
      vector_copy(size, work, u);
      stage->mass /= 2;
    } else
      stage->mass *= 4;
  stage->mass = 0;
}
