#include "solve/time/evolve.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/scheme/first_state.h"
#include "solve/common/advice.h"
#include "solve/root/consistent.h"
#include "solve/time/adaptive.h"
#include "solve/time/explicit.h"
#include "solve/time/implicit.h"

#include <math.h>

static const double explosive_growth = 1e3, tolerance_of_checks = 1e-6;

// An implicit method can follow an instability of the scheme for long without overflowing.
static bool check_growth(SystemScheme *schemes, double first_size, const double u[], Error *error) {
  const double t = schemes->system->of->t_end, growth = vector_norm(schemes->size, u) / first_size;
  if (first_size == 0 || growth < explosive_growth || diagnose_roughness(schemes, t, u) < ROUGH)
    return true;
  (void)FAIL(error, "the solution blew up, by a factor of %.2g up to t = %.6g, near x = %.4g",
             growth, t, diagnose_worst_point(schemes->space, schemes->count, u));
  return advise(schemes, t, u, error);
}

// Of the first state, and of the values that the ends are given at the first and the last time.
static double size_of_data(SystemScheme *schemes, const double u[]) {
  double size = vector_norm(schemes->size, u);
  system_load_ends(schemes, u);
  for (size_t k = 0; k < schemes->count; k++) {
    Scheme *scheme = schemes->of[k];
    const Pde *pde = scheme->pde;
    for (Side side = LEFT; side < SIDES; side++)
      if (pde->ends[side].kind == END_VALUE)
        size = fmax(size, fmax(fabs(scheme_end_data(scheme, side, pde->t_start, NULL)),
                               fabs(scheme_end_data(scheme, side, pde->t_end, NULL))));
  }
  return size;
}

// Solves u_t + F - epsilon uxx = 0.
static bool advance(Stage *stage, Recorder *recorder, double epsilon, double u[], size_t *steps,
                    Error *error) {
  system_set_epsilon(stage->schemes, epsilon);
  const Numerics *numerics = recorder->numerics;
  recorder->history.range = (Interval){INFINITY, -INFINITY};
  TRY(first_state(stage->schemes, u, error) && make_algebraic_consistent(stage, u, error) &&
      recorder_take(recorder, stage->schemes, stage->scheme->pde->t_start, 0, u));
  const double first_size = size_of_data(stage->schemes, u);
  if (numerics->method == METHOD_ADAPTIVE)
    TRY(step_adaptively(stage, recorder, u, steps, error));
  else if (method_is_explicit(numerics->method))
    TRY(step_explicitly(stage, recorder, u, steps, error));
  else
    TRY(step_implicitly(stage, recorder, u, steps, error));
  return check_growth(stage->schemes, first_size, u, error);
}

static double distance(size_t size, const double a[], const double b[], double work[]) {
  vector_combine(size, 1, a, -1, b, work);
  return vector_norm(size, work);
}

// Viscous solutions converge like sqrt(epsilon) at worst. So the one for epsilon is less than three
// times as far from the true solution as from the one for 2 epsilon.
// If they cannot be computed, nothing speaks against u.
static bool is_viscous_limit(Stage *stage, double epsilon, const double u[], bool *agrees,
                             Error *error) {
  SCRATCH scratch = {0};
  const size_t size = stage->system.size;
  const Numerics checking = {.method = METHOD_ADAPTIVE, .tolerance = tolerance_of_checks};
  Recorder nothing = {.numerics = &checking};
  double *once = NEW(&scratch, double, size), *twice = NEW(&scratch, double, size),
         *work = NEW(&scratch, double, size);
  size_t steps = 0;
  TRY(arena_ok(&scratch, error));
  *agrees = true;
  if (!advance(stage, &nothing, epsilon, once, &steps, error) ||
      !advance(stage, &nothing, 2 * epsilon, twice, &steps, error))
    return error->status == STATUS_MATHEMATICS;
  *agrees =
      distance(size, u, once, work) <=
      3 * distance(size, once, twice, work) + 1e3 * tolerance_of_checks * vector_norm(size, once);
  return true;
}

// Above degree 0 the term in q1 - q2 sees only jumps of u. Where a nonlinear F has too little
// diffusion for the mesh, a kink that should spread can then stay, or start an instability.
bool evolve(Stage *stage, Recorder *recorder, double u[], size_t *steps, Quality *quality,
            Error *error) {
  Scheme *scheme = stage->scheme;
  const Pde *pde = scheme->pde;
  *quality = ROOT_TRUSTED;
  bool good = advance(stage, recorder, 0, u, steps, error);
  if (scheme->coupling || scheme->space->modes == 1 || pde->F->linear || pde->beta <= 0 ||
      (!good && error->status != STATUS_MATHEMATICS))
    return good;
  const double epsilon =
      pde->beta * mesh_width(&scheme->space->mesh) / (2 * (double)scheme->space->modes);
  if (good) {
    scheme_linearise(scheme, pde->t_end, u);
    TRY(diagnose_peclet(stage->schemes) <= 1 || is_viscous_limit(stage, epsilon, u, &good, error));
    scheme->epsilon = 0;
  }
  *quality = good ? ROOT_TRUSTED : ROOT_VISCOUS;
  return good || advance(stage, recorder, epsilon, u, steps, error);
}
