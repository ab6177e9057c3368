// u^n + omega dt R(u^n, t_n) = u^(n-1) - (1 - omega) dt R(u^(n-1), t_(n-1)),
// with omega = 1/2 for the trapezoidal rule and omega = 1 for backward Euler.
#include "solve/time/implicit.h"

#include "algebra/vector.h"
#include "dg/scheme/boundary.h"
#include "solve/root/newton.h"
#include "solve/time/equal_steps.h"

#include <math.h>

typedef struct {
  Stage *stage;
  Newton *newton;
  double omega;
  double *before, *known;
} ThetaMethod;

// `dt` is t_next - t, but the same in all equal steps, so that their factors serve again.
typedef bool Advance(const ThetaMethod *method, double t, double t_next, double dt, double u[],
                     Error *error);

static bool advance(const ThetaMethod *method, double t, double t_next, double dt, double u[],
                    Error *error) {
  Stage *stage = method->stage;
  const size_t size = stage->system.size;
  vector_copy(size, u, method->before);
  if (method->omega < 1) {
    system_residual(stage->schemes, t, u, method->known);
    vector_combine(size, 1, u, (method->omega - 1) * dt, method->known, method->known);
  }
  if (stage->weight != method->omega * dt)
    newton_forget(method->newton);
  stage->weight = method->omega * dt;
  stage->t = t_next;
  stage->known = method->omega < 1 ? method->known : method->before;
  boundary_tilt(stage->schemes, t, method->before, t_next, u);
  const NewtonOutcome outcome = newton_persist(method->newton, u);
  if (outcome == NEWTON_CONVERGED)
    return true;
  newton_explain(method->newton, outcome, error);
  error_prefix(error, "in the step to t = %.6g, ", t_next);
  error_append(error, "; try a smaller dt, a lower degree, or 'method: adaptive'");
  return false;
}

// Rannacher's start, which keeps the order two.
static bool advance_damped(const ThetaMethod *method, double t, double t_next, double dt,
                           double u[], Error *error) {
  ThetaMethod euler = *method;
  euler.omega = 1;
  return advance(&euler, t, t + dt / 2, dt / 2, u, error) &&
         advance(&euler, t + dt / 2, t_next, dt / 2, u, error);
}

// The projected data have an oscillation of size h^(r-1) in uxx, like the one that the moment
// leaves. The trapezoidal rule never damps it, so it would cost what dropping the moment gains.
bool implicit_start_is_damped(const PdeSystem *system, const double alpha[],
                              const Numerics *numerics) {
  for (size_t k = 0; k < system->count; k++)
    if (alpha[k] == 0 && system->of[k].F->curved[UXX])
      return numerics->method == METHOD_TRAPEZOIDAL &&
             (numerics->degree == 1 || numerics->degree == 2);
  return false;
}

bool step_implicitly(Stage *stage, Recorder *recorder, double u[], size_t *steps, Error *error) {
  SCRATCH scratch = {0};
  const Numerics *numerics = recorder->numerics;
  const Pde *pde = stage->scheme->pde;
  const size_t size = stage->system.size;
  double *aside = NEW(&scratch, double, size);
  ThetaMethod method = {stage, NULL, numerics->method == METHOD_TRAPEZOIDAL ? 0.5 : 1,
                        NEW(&scratch, double, size), NEW(&scratch, double, size)};
  TRY(method.newton = newton_create(&scratch, &stage->system, error));
  *steps = numerics->steps;
  const double dt = (pde->t_end - pde->t_start) / (double)*steps;
  stage->mass = 1;
  double alpha[MAX_UNKNOWNS] = {0};
  for (size_t k = 0; k < stage->schemes->count; k++)
    alpha[k] = stage->schemes->of[k]->pde->alpha;
  for (size_t n = 0; n < *steps; n++) {
    Advance *const step =
        n == 0 && implicit_start_is_damped(stage->schemes->system, alpha, numerics) ? advance_damped
                                                                                    : advance;
    const double t = step_time(pde, n, *steps), t_next = step_time(pde, n + 1, *steps);
    for (double time = t; !isnan(time = recorder_time_within(recorder, time, t, t_next));) {
      vector_copy(size, u, aside);
      TRY(step(&method, t, time, time - t, aside, error) &&
          recorder_take(recorder, stage->schemes, time, 0, aside));
    }
    TRY(step(&method, t, t_next, dt, u, error) &&
        recorder_take(recorder, stage->schemes, t_next, dt, u));
    progress_report(numerics->progress, (double)n / (double)*steps);
  }
  return true;
}
