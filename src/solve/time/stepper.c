#include "solve/time/stepper.h"

#include "dg/boundary.h"
#include "dg/diagnosis.h"
#include "dg/piecewise.h"
#include "dg/vector.h"
#include "solve/common/advice.h"

#include <float.h>
#include <math.h>

enum { LAST = ESDIRK_STAGES - 1 };

// Growth by this much or more is taken for a blow-up, should the steps then fail.
static const double explosive_growth = 1e6;

bool stepper_create(Arena *arena, Stage *stage, Newton *newton, Stepper *stepper, Error *error) {
  const size_t size = stage->system.space->size;
  *stepper = (Stepper){.arena = arena,
                       .stage = stage,
                       .newton = newton,
                       .size = size,
                       .known = NEW(arena, double, size),
                       .next = NEW(arena, double, size),
                       .estimate = NEW(arena, double, size)};
  for (size_t i = 0; i < ESDIRK_STAGES; i++)
    stepper->k[i] = NEW(arena, double, size);
  stage->mass = 1;
  stage->known = stepper->known;
  return arena_ok(arena, error);
}

// Solves next = known + weight k for `next` and k. Taking k from this equation and not from R
// keeps Newton's error from being amplified, and includes the push of an obstacle.
static bool solve_stage(Stepper *stepper, double t, const double u[], double t_stage, double weight,
                        NewtonOptions options, double k[]) {
  Stage *stage = stepper->stage;
  if (fabs(weight - stage->weight) > 1e-9 * fabs(weight))
    newton_forget(stepper->newton);
  stage->t = t_stage;
  stage->weight = weight;
  boundary_tilt(stage->scheme, t, u, t_stage, stepper->next);
  stepper->outcome = newton_solve(stepper->newton, options, stepper->next);
  TRY(stepper->outcome == NEWTON_CONVERGED);
  vector_combine(stepper->size, 1, stepper->next, -1, stepper->known, k);
  vector_combine(stepper->size, 1 / weight, k, 0, k, k);
  return true;
}

bool stepper_open(Stepper *stepper, double t, Step step, const double u[], double scale) {
  NewtonOptions options = newton_defaults;
  options.least_size = scale;
  if (stepper->kinked)
    options = (NewtonOptions){1e-10, scale, 30, 1, true};
  vector_copy(stepper->size, u, stepper->known);
  vector_copy(stepper->size, u, stepper->next);
  return solve_stage(stepper, t, u, step.end, step.dt, options, stepper->k[LAST]);
}

// A change that is within the tolerance may pass anything.
static bool sees_features_in_u(Stepper *stepper, const double u[], double negligible) {
  const Pde *pde = stepper->stage->scheme->pde;
  const Space *space = stepper->stage->scheme->space;
  const Piecewise before = {space->mesh, space->modes, u},
                  after = {space->mesh, space->modes, stepper->next};
  for (size_t j = 0; !pde->plain_F->linear && pde->plain_F->reads[U] && j < space->mesh.cells;
       j++) {
    const double from = piecewise_in_cell(&before, j, 0), to = piecewise_in_cell(&after, j, 0);
    const Interval swept = {fmin(from, to), fmax(from, to)};
    if (interval_width(swept) <= negligible)
      continue;
    if (swept.lo < stepper->searched.lo || swept.hi > stepper->searched.hi) {
      const double reach = 4 * fmax(-swept.lo, swept.hi);
      Error no_memory; // The arena says so.
      stepper->searched = (Interval){-reach, reach};
      TRY(pde_features_in_u(stepper->arena, pde, stepper->searched, &stepper->in_u, &no_memory));
    }
    TRY(features_allow(&stepper->in_u, swept));
  }
  return true;
}

bool stepper_try(Stepper *stepper, double t, Step step, const double u[], double scale,
                 double tolerance) {
  const size_t size = stepper->size;
  const double dt = step.dt;
  const NewtonOptions options = {.tolerance = fmax(0.03 * tolerance, 1e-14),
                                 .least_size = scale,
                                 .iterations = 12,
                                 .least_damping = 1,
                                 .kinked = stepper->kinked};
  for (size_t i = 1; i <= LAST; i++) {
    vector_copy(size, u, stepper->known);
    for (size_t j = 0; j < i; j++)
      vector_combine(size, 1, stepper->known, dt * esdirk.a[i][j], stepper->k[j], stepper->known);
    const double weight = dt * esdirk.a[i][i];
    vector_combine(size, 1, stepper->known, weight, stepper->k[i - 1], stepper->next);
    TRY(solve_stage(stepper, t, u, i == LAST && step.at_break ? step.end : t + esdirk.c[i] * dt,
                    weight, options, stepper->k[i]));
  }
  TRY(sees_features_in_u(stepper, u, 1e-3 * tolerance * scale));
  memset(stepper->estimate, 0, size * sizeof(double));
  for (size_t j = 0; j <= LAST; j++)
    vector_combine(size, 1, stepper->estimate, dt * (esdirk.a[LAST][j] - esdirk.embedded[j]),
                   stepper->k[j], stepper->estimate);
  // The step damps stiff components, but the embedded method does not; so the estimate is damped.
  return vector_norm(size, stepper->estimate) == 0 ||
         newton_apply_inverse(stepper->newton, stepper->estimate);
}

void stepper_accept(Stepper *stepper, double u[]) {
  vector_copy(stepper->size, stepper->next, u);
  vector_copy(stepper->size, stepper->k[LAST], stepper->k[0]);
}

double stepper_shortest(const Pde *pde, double t) {
  return fmax(8 * DBL_EPSILON * fabs(t), 1e-24 * fabs(pde->t_end - pde->t_start));
}

double stepper_opening(const Stepper *stepper, double t, const double u[], double scale,
                       double tolerance) {
  const Pde *pde = stepper->stage->scheme->pde;
  const double span = pde->t_end - pde->t_start;
  scheme_residual(stepper->stage->scheme, t, u, stepper->estimate);
  const double changes = fabs(span) * vector_norm(stepper->size, stepper->estimate) / scale;
  const double share = 0.1 * sqrt(tolerance) / (isfinite(changes) ? fmax(changes, 1) : 1e4);
  return copysign(fmax(fabs(span) * fmax(share, 1e-13), 100 * stepper_shortest(pde, t)), span);
}

// A step that would change only a little stays as it is, and so do the factors of the Jacobian.
double stepper_next(const Pde *pde, double dt, double excess) {
  const double span = pde->t_end - pde->t_start;
  const double factor = isnan(excess) ? 0.25 : fmin(fmax(0.9 * pow(excess, -0.25), 0.2), 8);
  const bool stays = excess <= 1 && factor > 0.9 && factor < 1.3;
  return copysign(fmin(fabs(dt) * (stays ? 1 : factor), fabs(span) / FEWEST_STEPS), span);
}

bool stepper_explain(const Stepper *stepper, double t, const double u[], double growth,
                     Error *error) {
  Scheme *scheme = stepper->stage->scheme;
  if (isfinite(growth) && growth > explosive_growth)
    (void)FAIL(error, "the solution blows up at t = %.6g, near x = %.4g", t,
               diagnose_worst_point(scheme->space, u));
  else {
    if (stepper->outcome == NEWTON_CONVERGED)
      (void)FAIL(error, "the error stays too large near x = %.4g",
                 diagnose_worst_point(scheme->space, stepper->estimate));
    else
      newton_explain(stepper->newton, stepper->outcome, error);
    error_prefix(error, "the steps shrink to nothing at t = %.6g: ", t);
  }
  return advise(scheme, t, u, error);
}
