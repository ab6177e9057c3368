#include "solve/time/esdirk.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/scheme/boundary.h"
#include "dg/space/piecewise.h"
#include "solve/common/advice.h"

#include <float.h>
#include <math.h>

enum { LAST = ESDIRK_STAGES - 1 };

// Growth by this much or more is taken for a blow-up, should the steps then fail.
static const double explosive_growth = 1e6;

bool esdirk_create(Arena *arena, Stage *stage, Newton *newton, Esdirk *esdirk, Error *error) {
  const size_t size = stage->system.size;
  *esdirk = (Esdirk){.arena = arena,
                     .stage = stage,
                     .newton = newton,
                     .size = size,
                     .rate = NEW(arena, double, size),
                     .known = NEW(arena, double, size),
                     .next = NEW(arena, double, size),
                     .estimate = NEW(arena, double, size)};
  for (size_t i = 0; i < ESDIRK_STAGES; i++)
    esdirk->k[i] = NEW(arena, double, size);
  stage->mass = 1;
  stage->known = esdirk->known;
  return arena_ok(arena, error);
}

// Solves next = known + weight k for `next` and k. Taking k from this equation and not from R
// keeps Newton's error from being amplified, and includes the push of an obstacle.
static bool solve_stage(Esdirk *esdirk, double t, const double u[], double t_stage, double weight,
                        NewtonOptions options, double k[]) {
  Stage *stage = esdirk->stage;
  if (fabs(weight - stage->weight) > 1e-9 * fabs(weight))
    newton_forget(esdirk->newton);
  stage->t = t_stage;
  stage->weight = weight;
  if (esdirk->motion) {
    motion_set(esdirk->motion, t_stage - t);
    motion_scale(esdirk->motion, true, esdirk->known);
  }
  options.weights = esdirk->weights;
  options.kinked = esdirk->kinked;
  boundary_tilt(stage->schemes, t, u, t_stage, esdirk->next);
  esdirk->outcome = newton_solve(esdirk->newton, options, esdirk->next);
  if (esdirk->outcome != NEWTON_CONVERGED)
    return false;
  vector_combine(esdirk->size, 1, esdirk->next, -1, esdirk->known, k);
  vector_combine(esdirk->size, 1 / weight, k, 0, k, k);
  if (esdirk->motion)
    motion_scale(esdirk->motion, false, k);
  return true;
}

bool esdirk_open(Esdirk *esdirk, double t, Step step, const double u[], double scale) {
  NewtonOptions options = newton_defaults;
  options.least_size = scale;
  vector_copy(esdirk->size, u, esdirk->known);
  vector_copy(esdirk->size, u, esdirk->next);
  return solve_stage(esdirk, t, u, step.end, step.dt, options, esdirk->k[LAST]);
}

// Has no cell leapt over a narrow feature of F in u? A negligible change may pass anything.
static bool sees_features_in_u(Esdirk *esdirk, size_t k, const double u[], double negligible) {
  const SystemScheme *schemes = esdirk->stage->schemes;
  const Pde *pde = schemes->of[k]->pde;
  const Space *space = schemes->space;
  const Piecewise before = {space->mesh, space->modes, u + system_offset(schemes, k)},
                  after = {space->mesh, space->modes, esdirk->next + system_offset(schemes, k)};

  for (size_t j = 0; !pde->plain_F->linear && pde->plain_F->reads[U] && j < space->mesh.cells;
       j++) {
    const double from = piecewise_in_cell(&before, j, 0), to = piecewise_in_cell(&after, j, 0);
    const Interval swept = {fmin(from, to), fmax(from, to)};
    if (interval_width(swept) <= negligible)
      continue;
    if (swept.lo < esdirk->searched[k].lo || swept.hi > esdirk->searched[k].hi) {
      const double reach = 4 * fmax(-swept.lo, swept.hi);
      Error no_memory; // The arena says so.
      esdirk->searched[k] = (Interval){-reach, reach};
      TRY(pde_features_in_u(esdirk->arena, pde, esdirk->searched[k], &esdirk->in_u[k], &no_memory));
    }
    if (!features_allow(&esdirk->in_u[k], swept))
      return false;
  }
  return true;
}

// The stages' errors add up in the estimate, so each gets a small share of the tolerance. A stage
// that needs damping or many iterations is better solved with a shorter step.
NewtonOptions esdirk_options(double scale, double tolerance) {
  return (NewtonOptions){.tolerance = fmax(0.03 * tolerance, 1e-14),
                         .least_size = scale,
                         .iterations = 12,
                         .least_damping = 1};
}

// From the stage before, at its rate. A guess for h u would give u a jump wherever two cells
// stretch differently.
static void guess_on_moving_mesh(Esdirk *esdirk, size_t i, double dt, const double u[]) {
  double *rate = esdirk->estimate;
  if (i == 1)
    vector_copy(esdirk->size, u, esdirk->next);
  vector_copy(esdirk->size, esdirk->k[i - 1], rate);
  motion_scale(esdirk->motion, true, rate);
  motion_add_growth(esdirk->motion, -1, esdirk->next, rate);
  vector_combine(esdirk->size, 1, esdirk->next, (tableau.c[i] - tableau.c[i - 1]) * dt, rate,
                 esdirk->next);
}

bool esdirk_try(Esdirk *esdirk, double t, Step step, const double u[], const Scales *scales,
                double tolerance) {
  const size_t size = esdirk->size;
  const double dt = step.dt;
  const NewtonOptions options = esdirk_options(scales->largest, tolerance);
  vector_copy(size, esdirk->rate, esdirk->k[0]);
  if (esdirk->motion)
    motion_add_growth(esdirk->motion, 1, u, esdirk->k[0]);
  for (size_t i = 1; i <= LAST; i++) {
    vector_copy(size, u, esdirk->known);
    for (size_t j = 0; j < i; j++)
      vector_combine(size, 1, esdirk->known, dt * tableau.a[i][j], esdirk->k[j], esdirk->known);
    const double weight = dt * tableau.a[i][i];
    if (esdirk->motion)
      guess_on_moving_mesh(esdirk, i, dt, u);
    else
      vector_combine(size, 1, esdirk->known, weight, esdirk->k[i - 1], esdirk->next);
    if (!solve_stage(esdirk, t, u, i == LAST && step.at_break ? step.end : t + tableau.c[i] * dt,
                     weight, options, esdirk->k[i]))
      return false;
  }
  for (size_t k = 0; k < scales->count; k++)
    TRY(sees_features_in_u(esdirk, k, u, 1e-3 * tolerance * scales->of[k]));
  memset(esdirk->estimate, 0, size * sizeof(double));
  for (size_t j = 0; j <= LAST; j++)
    vector_combine(size, 1, esdirk->estimate, dt * (tableau.a[LAST][j] - tableau.embedded[j]),
                   esdirk->k[j], esdirk->estimate);
  if (esdirk->motion)
    motion_scale(esdirk->motion, true, esdirk->estimate);
  // The step damps stiff components, but the embedded method does not; so the estimate is damped.
  // That also gives an algebraic unknown the error that the others cause in it.
  stage_keep_evolving(esdirk->stage, esdirk->estimate);
  return vector_norm(size, esdirk->estimate) == 0 ||
         newton_apply_inverse(esdirk->newton, esdirk->estimate);
}

void esdirk_accept(Esdirk *esdirk, double u[]) {
  vector_copy(esdirk->size, esdirk->next, u);
  vector_copy(esdirk->size, esdirk->k[LAST], esdirk->rate);
  if (esdirk->motion) {
    motion_scale(esdirk->motion, true, esdirk->rate);
    motion_restart(esdirk->motion);
    motion_add_growth(esdirk->motion, -1, u, esdirk->rate);
  }
}

// The rate -R(u) itself would amplify the errors of u by 1/h^2. So its difference from the old rate
// is first damped, as a stage would damp it. That leaves an error of order dt in the rate, which
// the step's estimate hardly sees. Each further round gains an order, but lets more of the errors
// of u through.
void esdirk_renew_rate(Esdirk *esdirk, double t, double dt, const double u[], int rounds) {
  Stage *stage = esdirk->stage;
  double *R = esdirk->next, *difference = esdirk->estimate;
  stage->t = t;
  stage->weight = dt * tableau.a[1][1];
  system_residual(stage->schemes, t, u, R);
  newton_forget(esdirk->newton);
  for (int n = 0; n < rounds && newton_factor_if_needed(esdirk->newton, u); n++) {
    vector_combine(esdirk->size, 1, R, 1, esdirk->rate, difference);
    if (esdirk->motion)
      motion_add_growth(esdirk->motion, 1, u, difference);
    if (newton_apply_inverse(esdirk->newton, difference))
      vector_combine(esdirk->size, 1, esdirk->rate, -1, difference, esdirk->rate);
  }
}

double esdirk_shortest_step(const Pde *pde, double t) {
  return fmax(8 * DBL_EPSILON * fabs(t), 1e-24 * fabs(pde->t_end - pde->t_start));
}

double esdirk_opening_step(const Esdirk *esdirk, double t, const double u[], const Scales *scales,
                           double tolerance) {
  const Pde *pde = esdirk->stage->scheme->pde;
  const double span = pde->t_end - pde->t_start;
  system_residual(esdirk->stage->schemes, t, u, esdirk->estimate);
  stage_keep_evolving(esdirk->stage, esdirk->estimate);
  const double changes = fabs(span) *
                         scales_norm(scales, esdirk->stage->system.space->size, esdirk->estimate) /
                         scales->largest;
  const double safety = 0.1, changes_from_rest = 1e4, least_share = 1e-13, room_to_shrink = 100;
  const double share =
      safety * sqrt(tolerance) / (isfinite(changes) ? fmax(changes, 1) : changes_from_rest);
  return copysign(
      fmax(fabs(span) * fmax(share, least_share), room_to_shrink * esdirk_shortest_step(pde, t)),
      span);
}

// The usual controller for an estimate of order 4. A step that would change only a little stays as
// it is, so that the factors of the Jacobian serve again.
double esdirk_next_step(const Pde *pde, double dt, double error_ratio) {
  const double safety = 0.9, after_failure = 0.25, least = 0.2, largest = 8, worth_growing = 1.3;
  const double span = pde->t_end - pde->t_start;
  const double factor = isnan(error_ratio)
                            ? after_failure
                            : fmin(fmax(safety * pow(error_ratio, -0.25), least), largest);
  const bool stays = error_ratio <= 1 && factor > safety && factor < worth_growing;
  return copysign(fmin(fabs(dt) * (stays ? 1 : factor), fabs(span) / FEWEST_STEPS), span);
}

bool esdirk_explain(const Esdirk *esdirk, double t, const double u[], double growth, Error *error) {
  SystemScheme *schemes = esdirk->stage->schemes;
  if (isfinite(growth) && growth > explosive_growth)
    (void)FAIL(error, "the solution blows up at t = %.6g, near x = %.4g", t,
               diagnose_worst_point(schemes->space, schemes->count, u));
  else {
    if (esdirk->outcome == NEWTON_CONVERGED)
      (void)FAIL(error, "the error stays too large near x = %.4g",
                 diagnose_worst_point(schemes->space, schemes->count, esdirk->estimate));
    else
      newton_explain(esdirk->newton, esdirk->outcome, error);
    error_prefix(error, "the time steps shrink to nothing at t = %.6g: ", t);
  }
  return advise(schemes, t, u, error);
}
