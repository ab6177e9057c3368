#include "dg/diagnosis/diagnosis.h"

#include "algebra/vector.h"
#include "base/text.h"
#include "dg/scheme/boundary.h"
#include "dg/scheme/coefficients.h"
#include "dg/scheme/scales.h"

#include <math.h>

static double slope_at(const Scheme *scheme, size_t cell, size_t point) {
  return pde_direction(scheme->pde) * coefficient_at(scheme, UXX, cell, point) -
         scheme_added_diffusion(scheme, cell);
}

// At degree 1 only the cell means of p approximate uxx; its slopes are of order 1 even at the right
// root. So there a cell is judged by its mean.
static double slope_in_uxx(const Scheme *scheme, size_t cell, size_t point) {
  const Space *space = scheme->space;
  if (space->modes != 2)
    return slope_at(scheme, cell, point);
  double mean = 0;
  for (size_t i = 0; i < space->points; i++)
    mean += space->projector[i] * slope_at(scheme, cell, i);
  return mean;
}

static Violation violation_of(const Scheme *scheme, double slack) {
  const Space *space = scheme->space;
  const size_t count = space->mesh.cells * space->points;

  double largest = 0, worst = 0;
  for (size_t j = 0; j < space->mesh.cells; j++)
    for (size_t i = 0; i < space->points; i++)
      largest = fmax(largest, fabs(slope_in_uxx(scheme, j, i)));
  Violation violation = {.pde = scheme->pde};
  for (size_t j = 0; j < space->mesh.cells; j++)
    for (size_t i = 0; i < space->points; i++) {
      const double slope = slope_in_uxx(scheme, j, i);
      if (slope > slack * largest)
        violation.share += 1 / (double)count;
      if (slope > worst) {
        worst = slope;
        violation.x = space_value(space, space->x, j, i);
      }
    }
  return violation;
}

Violation diagnose_ellipticity(SystemScheme *schemes, double t, const double u[], double slack) {
  system_linearise(schemes, t, u);
  Violation worst = violation_of(schemes->of[0], slack);
  for (size_t k = 1; k < schemes->count; k++) {
    const Violation violation = violation_of(schemes->of[k], slack);
    worst = violation.share > worst.share ? violation : worst;
  }
  return worst;
}

static double peclet_of(const Scheme *scheme) {
  const Space *space = scheme->space;
  double largest = 0;
  for (size_t j = 0; j < space->mesh.cells; j++) {
    double convection = 0, diffusion = 0;
    for (size_t i = 0; i < space->points; i++) {
      convection += space->projector[i] * fabs(coefficient_at(scheme, UX, j, i));
      diffusion -= space->projector[i] * slope_at(scheme, j, i);
    }
    const double h = space->mesh.nodes[j + 1] - space->mesh.nodes[j];
    largest = fmax(largest, convection * h / (2 * (double)space->modes * fabs(diffusion)));
  }
  return largest;
}

double diagnose_peclet(const SystemScheme *schemes) {
  double largest = 0;
  for (size_t k = 0; k < schemes->count; k++)
    if (!schemes->of[k]->pde->is_ordinary)
      largest = fmax(largest, peclet_of(schemes->of[k]));
  return largest;
}

static double infinite_derivative_of(const Scheme *scheme) {
  const Space *space = scheme->space;
  FOR_EACH_SLOT(a, (ONLY(ARGUMENTS) - 1) | scheme->formula->others) {
    const bool finite =
        !scheme->partials[a] || !isnan(vector_norm(space->blocks * space->points * LANES,
                                                   (const double *)scheme->partials[a]));
    for (size_t j = 0; !finite && j < space->mesh.cells; j++)
      for (size_t i = 0; i < space->points; i++)
        if (!isfinite(space_value(space, scheme->partials[a], j, i)))
          return space_value(space, space->x, j, i);
  }
  return NAN;
}

double diagnose_infinite_derivative(const SystemScheme *schemes) {
  double x = NAN;
  for (size_t k = 0; k < schemes->count && isnan(x); k++)
    x = infinite_derivative_of(schemes->of[k]);
  return x;
}

static double roughness_of(Scheme *scheme, double t, const double u[], double scale) {
  const Space *space = scheme->space;
  if (space->modes == 1)
    return 0;
  double lowest = u[0], highest = u[0],
         previous = pde_is_periodic(scheme->pde) ? end_trace(space, u, RIGHT) : NAN;
  double jump = fmax(fabs(boundary_mismatch(scheme, t, u, LEFT)),
                     fabs(boundary_mismatch(scheme, t, u, RIGHT)));
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const double left = cell_trace(space, u, j, LEFT), right = cell_trace(space, u, j, RIGHT);
    lowest = fmin(fmin(lowest, u[j * space->modes]), fmin(left, right));
    highest = fmax(fmax(highest, u[j * space->modes]), fmax(left, right));
    jump = fmax(jump, fabs(left - previous));
    previous = right;
  }
  // A constant has jumps of round-off, and no range to compare them with.
  return jump > 1e-10 * fmax(fmax(fabs(lowest), fabs(highest)), scale) ? jump / (highest - lowest)
                                                                       : 0;
}

double diagnose_roughness(SystemScheme *schemes, double t, const double u[]) {
  const Scales scales = scales_of_state(schemes, u);
  double largest = 0;
  system_load_ends(schemes, u);
  for (size_t k = 0; k < schemes->count; k++)
    largest =
        fmax(largest, roughness_of(schemes->of[k], t, u + system_offset(schemes, k), scales.of[k]));
  return largest;
}

const char *diagnose_subject(Arena *arena, const Pde *pde) {
  return pde->name ? string_format(arena, "for %s, ", pde->name) : "";
}

static const double *worst_function(const Space *space, size_t functions, const double v[]) {
  const double *worst = v;
  for (size_t k = 1; k < functions && !isnan(vector_norm(space->size, worst)); k++)
    if (!(vector_norm(space->size, v + k * space->size) <= vector_norm(space->size, worst)))
      worst = v + k * space->size;
  return worst;
}

double diagnose_worst_point(const Space *space, size_t functions, const double v[]) {
  const size_t modes = space->modes;
  v = worst_function(space, functions, v);
  size_t first = 0;
  double largest = 0;
  for (size_t j = 0; j < space->mesh.cells && !isnan(largest); j++) {
    const double size = vector_norm(modes, &v[j * modes]);
    if (!(size <= largest)) {
      largest = size;
      first = j;
    }
  }
  size_t end = first + 1;
  while (end < space->mesh.cells && isnan(vector_norm(modes, &v[end * modes])))
    end++;
  return 0.5 * (space->mesh.nodes[first] + space->mesh.nodes[end]);
}
