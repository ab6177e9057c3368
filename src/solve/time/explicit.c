#include "solve/time/explicit.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/scheme/boundary.h"
#include "solve/time/equal_steps.h"
#include "solve/time/rk4.h"

#include <gsl/gsl_errno.h>
#include <math.h>

enum {
  POWER_ITERATIONS = 60,
  STEPS_PER_ESTIMATE = 200,
  FEWEST_STEPS = 100,
  STEPS_PER_REPORT = 1024
};

// No eigenvalue of dt R' beyond this radius is in the stability region; half of it is a safe step.
static double stability_radius(Method method) {
  return method == METHOD_RK4 ? 2.97 : 2;
}

typedef struct {
  Stage *stage;
  const Numerics *numerics;
  size_t size;
  double h;
  gsl_odeiv2_step *rk4;
  double *work, *mode, *aside;
  Recorder *recorder;
} ExplicitMethod;

// A NaN is caught in the stage where it appears, before it spreads and its place is lost.
typedef struct {
  SystemScheme *schemes;
  double x_of_nan;
} Slope;

// In the reversed time s = -t the equation is du/ds = R, which saves negating R at every stage.
static int slope(double s, const double u[], double u_s[], void *parameters) {
  Slope *self = parameters;
  system_residual(self->schemes, -s, u, u_s);
  if (!isnan(vector_norm(self->schemes->size, u_s)))
    return GSL_SUCCESS;
  self->x_of_nan = diagnose_worst_point(self->schemes->space, self->schemes->count, u_s);
  return GSL_EBADFUNC;
}

// The spectral radius of R'(u), by the power method. The mean growth copes with complex pairs.
static double spectral_radius(const ExplicitMethod *method, double t, const double u[]) {
  double *v = method->mode, log_growth = 0;
  for (size_t i = 0; i < method->size; i++)
    v[i] = fmod((double)((i + 1) * (i + 1)) * M_SQRT2, 1) - 0.5;
  system_linearise(method->stage->schemes, t, u);
  for (int n = 0; n < POWER_ITERATIONS; n++) {
    system_tangent(method->stage->schemes, v, method->work);
    const double growth = vector_norm(method->size, method->work);
    if (!(growth > 0))
      return 0;
    vector_combine(method->size, 1 / growth, method->work, 0, v, v);
    log_growth += 2 * n < POWER_ITERATIONS ? 0 : log(growth);
  }
  return exp(2 * log_growth / POWER_ITERATIONS);
}

static bool advance(const ExplicitMethod *method, double t, double t_next, double u[],
                    Error *error) {
  SystemScheme *schemes = method->stage->schemes;
  Slope parameters = {.schemes = schemes};
  int status = GSL_SUCCESS;
  if (method->numerics->method == METHOD_RK4) {
    const gsl_odeiv2_system system = {slope, NULL, method->size, &parameters};
    status =
        gsl_odeiv2_step_apply(method->rk4, -t, t - t_next, u, method->work, NULL, NULL, &system);
  } else {
    system_residual(schemes, t, u, method->work);
    vector_combine(method->size, 1, u, t - t_next, method->work, u);
  }
  system_load_ends(schemes, u);
  for (size_t k = 0; k < schemes->count && method->numerics->projection == PROJECTION_PENALISED;
       k++)
    boundary_penalise(schemes->of[k], t_next, method->h, u + system_offset(schemes, k));
  stage_lift(method->stage, t_next, u);
  return (status == GSL_SUCCESS && !isnan(vector_norm(method->size, u))) ||
         FAIL(error,
              "the solution blew up or met a NaN at t = %.6g, near x = %.4g; try a smaller dt or "
              "kappa, or 'method: adaptive', and check that F is defined there",
              t_next,
              status == GSL_SUCCESS ? diagnose_worst_point(schemes->space, schemes->count, u)
                                    : parameters.x_of_nan);
}

static bool take_step(const ExplicitMethod *method, double t, double t_next, double u[],
                      Error *error) {
  SystemScheme *schemes = method->stage->schemes;
  for (double time = t; !isnan(time = recorder_time_within(method->recorder, time, t, t_next));) {
    vector_copy(method->size, u, method->aside);
    TRY(advance(method, t, time, method->aside, error) &&
        recorder_take(method->recorder, schemes, time, 0, method->aside));
  }
  return advance(method, t, t_next, u, error) &&
         recorder_take(method->recorder, schemes, t_next, t_next - t, u);
}

// A short unstable run can end before it overflows, so the last state is tested for stability.
static bool take_equal_steps(const ExplicitMethod *method, size_t steps, double u[], Error *error) {
  const Pde *pde = method->stage->scheme->pde;
  for (size_t n = 0; n < steps; n++) {
    TRY(take_step(method, step_time(pde, n, steps), step_time(pde, n + 1, steps), u, error));
    if (n % STEPS_PER_REPORT == 0)
      progress_report(method->numerics->progress, (double)n / (double)steps);
  }
  const double dt = fabs(pde->t_end - pde->t_start) / (double)steps;
  const double limit =
      stability_radius(method->numerics->method) / spectral_radius(method, pde->t_end, u);
  return dt <= limit ||
         FAIL(error,
              "the step dt = %.3g is unstable at t = %.6g, most of all near x = %.4g; try a dt "
              "below %.2g, or leave out dt and kappa to have one chosen",
              dt, pde->t_end,
              diagnose_worst_point(method->stage->system.space, method->stage->schemes->count,
                                   method->mode),
              limit / 2);
}

// Takes a batch of steps, and takes it again with smaller ones if R has become stiffer meanwhile.
static bool take_stable_steps(const ExplicitMethod *method, double u[], double before[],
                              size_t *steps, Error *error) {
  const Pde *pde = method->stage->scheme->pde;
  const double span = pde->t_end - pde->t_start;
  const double radius = stability_radius(method->numerics->method);
  double t = pde->t_start, stiffness = spectral_radius(method, t, u);
  while (t != pde->t_end) {
    const double rate = fmax(2 * stiffness / radius, FEWEST_STEPS / fabs(span));
    const double needed = ceil(fabs(pde->t_end - t) * rate);
    if (!((double)*steps + needed <= MAX_STEPS))
      return FAIL(error,
                  "from t = %.6g a stable step would need more than the limit of %g steps; "
                  "try 'method: adaptive'",
                  t, MAX_STEPS);
    const Pde rest = {.t_start = t, .t_end = pde->t_end};
    const size_t batch = (size_t)fmin(needed, STEPS_PER_ESTIMATE);
    vector_copy(method->size, u, before);
    bool finite = true;
    for (size_t n = 0; finite && n < batch; n++)
      finite = take_step(method, step_time(&rest, n, (size_t)needed),
                         step_time(&rest, n + 1, (size_t)needed), u, error);
    const double t_next = step_time(&rest, batch, (size_t)needed);
    stiffness = finite ? spectral_radius(method, t_next, u) : INFINITY;
    if (stiffness <= 0.9 * radius * rate) {
      t = t_next;
      *steps += batch;
      progress_report(method->numerics->progress, (t - pde->t_start) / span);
    } else if (!finite && 4 * needed > MAX_STEPS - (double)*steps)
      return false;
    else {
      stiffness = radius * rate;
      vector_copy(method->size, before, u);
    }
  }
  return true;
}

static void release_step(void *step) {
  gsl_odeiv2_step_free(step);
}

bool step_explicitly(Stage *stage, Recorder *recorder, double u[], size_t *steps, Error *error) {
  SCRATCH scratch = {0};
  const Numerics *numerics = recorder->numerics;
  const Space *space = stage->system.space;
  const size_t size = stage->system.size;
  const ExplicitMethod method = {
      .stage = stage,
      .numerics = numerics,
      .size = size,
      .h = mesh_width(&space->mesh),
      .rk4 = arena_adopt(&scratch, gsl_odeiv2_step_alloc(&classical_rk4, size), release_step),
      .work = NEW(&scratch, double, size),
      .mode = NEW(&scratch, double, size),
      .aside = NEW(&scratch, double, size),
      .recorder = recorder};
  double *before = NEW(&scratch, double, size);
  TRY(arena_ok(&scratch, error));
  *steps = numerics->steps;
  return *steps ? take_equal_steps(&method, *steps, u, error)
                : take_stable_steps(&method, u, before, steps, error);
}
