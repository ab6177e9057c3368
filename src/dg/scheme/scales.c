#include "dg/scheme/scales.h"

#include "algebra/vector.h"
#include "dg/scheme/cross_terms.h"

#include <math.h>

// Only an unknown below this share of the largest is suspected of being 0.
static const double small_share = 1e-6;

// The elimination leaves about eps^2 of the largest unknown in one that nothing drives.
static const double trace_share = 1e-28;

Scales scales_as_given(size_t count, const double sizes[]) {
  Scales scales = {.count = count};
  for (size_t k = 0; k < count; k++)
    scales.largest = larger(scales.of[k] = sizes[k], scales.largest);
  return scales;
}

// An unknown that is 0 can drive another one, so there is a sweep for each link of such a chain.
Scales scales_of_sizes(const SystemScheme *schemes, const double sizes[]) {
  Scales scales = scales_as_given(schemes->count, sizes);
  const double largest = scales.largest;
  for (size_t sweep = 1; sweep < scales.count; sweep++)
    for (size_t k = 0; k < scales.count; k++) {
      if (!(scales.of[k] == sizes[k] && sizes[k] < small_share * largest))
        continue;
      const double possible = cross_size(schemes, k, scales.of);
      if (sizes[k] < VANISHING * possible)
        scales.of[k] = possible;
      else if (sizes[k] < trace_share * largest)
        scales.of[k] = largest;
    }
  return scales_as_given(scales.count, scales.of);
}

Scales scales_of_state(const SystemScheme *schemes, const double u[]) {
  double sizes[MAX_UNKNOWNS] = {0};
  for (size_t k = 0; k < schemes->count; k++)
    sizes[k] = vector_norm(schemes->space->size, u + system_offset(schemes, k));
  return scales_of_sizes(schemes, sizes);
}

Scales scales_of_functions(const SystemScheme *schemes, const Piecewise *u) {
  double sizes[MAX_UNKNOWNS] = {0};
  for (size_t k = 0; k < schemes->count; k++) {
    const Piecewise own = piecewise_unknown(u, k);
    sizes[k] = largest_gap(&own, NULL, mesh_domain(&u->mesh)).size;
  }
  return scales_of_sizes(schemes, sizes);
}

Peak scales_gap(const Scales *scales, const Piecewise *a, const Piecewise *b, Interval within) {
  Peak worst = {0};
  for (size_t k = 0; k < scales->count; k++) {
    const Piecewise one = piecewise_unknown(a, k), other = piecewise_unknown(b ? b : a, k);
    Peak gap = largest_gap(&one, b ? &other : NULL, within);
    gap.size *= scales_weight(scales, k);
    worst = k == 0 || gap.size > worst.size ? gap : worst;
  }
  return worst;
}

double scales_norm(const Scales *scales, size_t size, const double v[]) {
  double largest = 0;
  for (size_t k = 0; k < scales->count && !isnan(largest); k++) {
    const double norm = scales_weight(scales, k) * vector_norm(size, v + k * size);
    largest = norm <= largest ? largest : norm;
  }
  return largest;
}
