#include "dg/scheme/weights.h"

#include "dg/scheme/branch.h"
#include "dg/scheme/cross_terms.h"
#include "dg/scheme/first_state.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { CELLS = 16, DEGREE = 2, POINTS = 4, SAMPLES = CELLS * POINTS };

// Above this Peclet number of the whole domain, common meshes do not resolve the diffusion.
static const double convective = 50;

// Of the samples of |dF/d(argument)| that are finite and not 0. Both are 0 if there are none.
typedef struct {
  double median, largest;
} Slopes;

static Slopes slopes_in(const Scheme *scheme, Argument argument) {
  const double *partial = (const double *)scheme->partials[argument];
  double slopes[SAMPLES];
  size_t count = 0;
  for (size_t i = 0; partial && i < SAMPLES; i++)
    if (isnormal(partial[i]))
      slopes[count++] = fabs(partial[i]);
  if (!count)
    return (Slopes){0, 0};
  const double largest = gsl_stats_max(slopes, 1, count);
  return (Slopes){gsl_stats_median(slopes, 1, count), largest};
}

// A shock passes through all values of u between its sides, so the samples are spread over the
// range of the first state and the boundary values.
static void sample_all_states(Scheme *scheme, const double u[]) {
  const Pde *pde = scheme->pde;
  double *states = (double *)scheme->arguments[U];
  Interval range = {gsl_stats_min(states, 1, SAMPLES), gsl_stats_max(states, 1, SAMPLES)};
  for (size_t n = 0; n < (size_t)2 * SIDES; n++)
    if (pde->ends[n % SIDES].kind == END_VALUE) {
      const double value =
          scheme_end_data(scheme, n % SIDES, n < SIDES ? pde->t_start : pde->t_end, u);
      range = (Interval){fmin(range.lo, value), fmax(range.hi, value)};
    }
  for (size_t i = 0; i < SAMPLES; i++)
    states[i] = range.lo + interval_width(range) * (double)i / (SAMPLES - 1);
  for (Argument a = UX; a <= UXX; a++)
    if (scheme->arguments[a])
      memset(scheme->arguments[a], 0, SAMPLES * sizeof(double));
  scheme->F->partials(scheme->F, pde->t_start, (const Lanes *const *)scheme->arguments,
                      scheme->partials);
}

typedef struct {
  Slopes in_ux, in_uxx;
} Sample;

static bool sample_equation(Scheme *scheme, bool has_flux, const double u[], Sample *sample,
                            Error *error) {
  const Pde *pde = scheme->pde;
  const Lanes *const *arguments = scheme_evaluate_arguments(scheme, &scheme->fields);
  if (pde_is_steady(pde) && !pde->F->linear && (pde->F->reads[UXX] || pde->F->reads[UX]))
    TRY(branch_find(scheme, pde->F->reads[UXX] ? UXX : UX, error));
  scheme->F->partials(scheme->F, pde->t_start, arguments, scheme->partials);
  *sample = (Sample){slopes_in(scheme, UX), slopes_in(scheme, UXX)};
  if (has_flux && scheme->arguments[U]) {
    sample_all_states(scheme, u);
    const Slopes of_states = slopes_in(scheme, UX);
    *sample = (Sample){{fmax(of_states.largest, sample->in_ux.median), of_states.largest},
                       slopes_in(scheme, UXX)};
  }
  return true;
}

static bool sample(const PdeSystem *system, double a, double b, Sample samples[], Error *error) {
  SCRATCH scratch = {0};
  double nodes[CELLS + 1], u[MAX_UNKNOWNS * CELLS * (DEGREE + 1) + MAX_PARAMETERS];
  for (size_t j = 0; j <= CELLS; j++)
    nodes[j] = a + (b - a) * (double)j / CELLS;
  const Space *space = space_create(&scratch, (Mesh){CELLS, nodes}, DEGREE, POINTS, error);
  PdeSystem expanded = *system;
  FOR_EACH(pde, expanded.of, expanded.count)
    pde->conservative = (ConservationForm){0};
  SystemScheme *schemes = space ? system_scheme_create(&scratch, &expanded, space, error) : NULL;
  TRY(schemes && first_state(schemes, u, error));
  system_load_freely(schemes, u);
  for (size_t k = 0; k < system->count; k++)
    TRY(sample_equation(schemes->of[k], system->of[k].conservative.flux,
                        u + system_offset(schemes, k), &samples[k], error));
  for (size_t k = 0; k < system->count; k++) {
    double speed = 0;
    for (size_t j = 0; j < CELLS; j++)
      speed = fmax(speed, cross_speed(schemes, k, j));
    samples[k].in_ux = (Slopes){samples[k].in_ux.median + speed, samples[k].in_ux.largest + speed};
  }
  return true;
}

// A weight that the sample says nothing about is 1.
static double rounded(double value) {
  if (value == 0)
    return 1;
  const double exponent = floor(log10(value)) - 1, unit = pow(10, fabs(exponent));
  return exponent < 0 ? round(value * unit) / unit : round(value / unit) * unit;
}

static bool reads_a_slope(const Pde *pde) {
  return !pde->is_ordinary &&
         (pde->F->reads[UX] || (!pde->is_algebraic && pde->F->others & slots_of_derivative(UX)));
}

static void choose(Pde *pde, Sample sample, double length) {
  const bool *reads = pde->F->reads;
  const Slopes in_ux = sample.in_ux, in_uxx = sample.in_uxx;
  if (isnan(pde->alpha))
    pde->alpha = reads[UXX] ? rounded(in_uxx.median) : 0;
  if (isnan(pde->beta)) {
    const bool needed =
        reads_a_slope(pde) &&
        (!reads[UXX] || (in_uxx.median > 0 && in_ux.median * length > convective * in_uxx.median));
    // The cap keeps a singular coefficient, as in ux/x, from setting the weight.
    pde->beta = needed ? rounded(fmin(in_ux.largest, 4 * in_ux.median)) : 0;
  }
}

bool weights_choose(PdeSystem *system, double a, double b, Error *error) {
  bool needs_samples = false;
  FOR_EACH(pde, system->of, system->count) {
    // The moment would smooth the kink that u has at an interface.
    pde->alpha = isnan(pde->alpha) && pde->conservative.flux ? 0 : pde->alpha;
    needs_samples |=
        (isnan(pde->alpha) && pde->F->reads[UXX]) || (isnan(pde->beta) && reads_a_slope(pde));
  }
  Sample samples[MAX_UNKNOWNS] = {0};
  TRY(!needs_samples || sample(system, a, b, samples, error));
  for (size_t k = 0; k < system->count; k++)
    choose(&system->of[k], samples[k], b - a);
  return true;
}
