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

static bool sample(const Pde *pde, double a, double b, Slopes *in_ux, Slopes *in_uxx,
                   Error *error) {
  SCRATCH scratch = {0};
  double nodes[CELLS + 1], u[CELLS * (DEGREE + 1)];
  for (size_t j = 0; j <= CELLS; j++)
    nodes[j] = a + (b - a) * (double)j / CELLS;
  const Space *space = space_create(&scratch, (Mesh){CELLS, nodes}, DEGREE, POINTS, error);
  Scheme *scheme = space ? scheme_create(&scratch, pde, space, error) : NULL;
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
