#include "dg/scheme/weights.h"

#include "dg/scheme/branch.h"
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

static bool sample(const Pde *pde, double a, double b, Slopes *in_ux, Slopes *in_uxx,
                   Error *error) {
  SCRATCH scratch = {0};
  double nodes[CELLS + 1], u[CELLS * (DEGREE + 1)];
  for (size_t j = 0; j <= CELLS; j++)
    nodes[j] = a + (b - a) * (double)j / CELLS;
  const Space *space = space_create(&scratch, (Mesh){CELLS, nodes}, DEGREE, POINTS, error);
  Pde expanded = *pde;
  expanded.conservative = (ConservationForm){0};
  Scheme *scheme = space ? scheme_create(&scratch, &expanded, space, error) : NULL;
  TRY(scheme && first_state(scheme, u, error));
  // With free ends, a mismatch between the first state and the data adds nothing to ux and uxx.
  space_pack(space, u, scheme->fields.of[U]);
  fields_differentiate(space, (const EndData[]){{END_FREE, 0}, {END_FREE, 0}}, &scheme->fields);
  const Lanes *const *arguments = scheme_evaluate_arguments(scheme, &scheme->fields);
  if (pde_is_steady(pde) && !pde->F->linear)
    TRY(branch_find(scheme, pde->F->reads[UXX] ? UXX : UX, error));
  scheme->F->partials(scheme->F, pde->t_start, arguments, scheme->partials);
  *in_ux = slopes_in(scheme, UX);
  *in_uxx = slopes_in(scheme, UXX);
  if (pde->conservative.flux && scheme->arguments[U]) {
    sample_all_states(scheme, u);
    const Slopes of_states = slopes_in(scheme, UX);
    *in_ux = (Slopes){fmax(of_states.largest, in_ux->median), of_states.largest};
    *in_uxx = slopes_in(scheme, UXX);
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

bool weights_choose(Pde *pde, double a, double b, Error *error) {
  const bool *reads = pde->F->reads;
  // The moment would smooth the kink that u has at an interface.
  pde->alpha = isnan(pde->alpha) && pde->conservative.flux ? 0 : pde->alpha;
  Slopes in_ux = {0}, in_uxx = {0};
  if ((isnan(pde->alpha) && reads[UXX]) || (isnan(pde->beta) && reads[UX]))
    TRY(sample(pde, a, b, &in_ux, &in_uxx, error));
  if (isnan(pde->alpha))
    pde->alpha = reads[UXX] ? rounded(in_uxx.median) : 0;
  if (isnan(pde->beta)) {
    const bool needed =
        reads[UX] &&
        (!reads[UXX] || (in_uxx.median > 0 && in_ux.median * (b - a) > convective * in_uxx.median));
    // The cap keeps a singular coefficient, as in ux/x, from setting the weight.
    pde->beta = needed ? rounded(fmin(in_ux.largest, 4 * in_ux.median)) : 0;
  }
  return true;
}
