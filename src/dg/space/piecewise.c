#include "dg/space/piecewise.h"

#include "dg/space/transform.h"

#include <float.h>
#include <gsl/gsl_poly.h>
#include <math.h>

enum { CELLS_AT_ONCE = 256 };

static double dot(size_t count, const double a[], const double b[]) {
  double sum = 0;
  for (size_t i = 0; i < count; i++)
    sum += a[i] * b[i];
  return sum;
}

double piecewise_in_cell(const Piecewise *v, size_t cell, double xi) {
  double P[MAX_MODES];
  legendre(v->modes, xi, P);
  return dot(v->modes, P, &v->coefficients[cell * v->modes]);
}

bool piecewise_slope(Arena *arena, const Piecewise *v, Piecewise *slope, Error *error) {
  double *c = NEW(arena, double, v->mesh.cells * v->modes);
  TRY(arena_ok(arena, error));
  for (size_t j = 0; j < v->mesh.cells; j++)
    for (size_t k = 0; k < v->modes; k++)
      for (size_t n = k + 1; n < v->modes; n += 2)
        c[j * v->modes + k] += (double)(4 * k + 2) * v->coefficients[j * v->modes + n] /
                               interval_width(mesh_cell(&v->mesh, j));
  *slope = (Piecewise){v->mesh, v->modes, c};
  return true;
}

double piecewise_at(const Piecewise *v, double x) {
  const double *nodes = v->mesh.nodes;
  const size_t J = v->mesh.cells, cell = mesh_locate(&v->mesh, x);
  // 0.3 is a node of ten equal cells on (0, 1), whichever way each was rounded. Near x = 0 a whole
  // cell can be narrower than that rounding.
  const double slack = fmin(4 * DBL_EPSILON * fmax(fabs(nodes[0]), fabs(nodes[J])),
                            1e-6 * (nodes[cell + 1] - nodes[cell]));
  for (size_t node = cell; node <= cell + 1; node++)
    if (node > 0 && node < J && fabs(x - nodes[node]) <= slack)
      return 0.5 * (piecewise_in_cell(v, node - 1, 1) + piecewise_in_cell(v, node, -1));
  return piecewise_in_cell(v, cell, 2 * (x - nodes[cell]) / (nodes[cell + 1] - nodes[cell]) - 1);
}

typedef struct {
  PointFunction function;
  Piecewise v;
} PiecewiseFunction;

typedef struct {
  Bound bound;
  const Piecewise *v;
  const Lanes *x;
  size_t count;
} BoundPiecewise;

static void piecewise_values(Bound *self, double t, const Lanes *const arguments[], Lanes value[]) {
  (void)t, (void)arguments;
  const BoundPiecewise *bound = (const BoundPiecewise *)self;
  for (size_t i = 0; i < bound->count * LANES; i++)
    ((double *)value)[i] = piecewise_at(bound->v, ((const double *)bound->x)[i]);
}

static Bound *bind_piecewise(const PointFunction *self, Arena *arena, const Lanes x[], size_t count,
                             Error *error) {
  BoundPiecewise *bound = NEW(arena, BoundPiecewise, 1);
  TRY(arena_ok(arena, error));
  *bound = (BoundPiecewise){
      {.value = piecewise_values}, &((const PiecewiseFunction *)self)->v, x, count};
  return &bound->bound;
}

const PointFunction *piecewise_as_function(Arena *arena, Piecewise v) {
  PiecewiseFunction *function = NEW(arena, PiecewiseFunction, 1);
  if (!function)
    return NULL;
  *function = (PiecewiseFunction){{.bind = bind_piecewise}, v};
  return &function->function;
}

static const Lanes *finite_values(Arena *arena, const PointFunction *f, double t, const Lanes x[],
                                  size_t count, Error *error) {
  Lanes *values = NEW(arena, Lanes, count);
  Bound *bound = f->bind(f, arena, x, count, error);
  TRY(bound && arena_ok(arena, error));
  bound->value(bound, t, NULL, values);
  for (size_t i = 0; i < count * LANES; i++)
    TRY(isfinite(((const double *)values)[i]) ||
        FAIL(error, "is not a finite number at x = %.6g", ((const double *)x)[i]));
  return values;
}

bool piecewise_project(const Space *space, const PointFunction *f, double t, double v[],
                       Error *error) {
  SCRATCH scratch = {0};
  Field field = space_new_field(&scratch, space);
  const Lanes *values =
      finite_values(&scratch, f, t, space->x, space->blocks * space->points, error);
  TRY(values);
  space_project(space, values, field);
  space_unpack(space, field, v);
  return true;
}

// Where each cell is sampled: Gauss's points with their weights, then the equally spaced ones.
typedef struct {
  size_t gauss_points, count;
  Gauss gauss;
  double xi[MAX_QUADRATURE + LINF_POINTS], P[MAX_QUADRATURE + LINF_POINTS][MAX_MODES];
} Samples;

// The mean of |q| on [-1, 1], for the parabola q through three values. Its zeros are kinks of |q|,
// which would cost a rule for smooth functions its order.
static double mean_magnitude(const double q[3]) {
  const double a = 0.5 * (q[0] + q[2]) - q[1], b = 0.5 * (q[2] - q[0]), c = q[1];
  double ends[3] = {1, 1, 1}, sum = 0, from = -1;
  if (q[0] * c <= 0 || c * q[2] <= 0)
    (void)gsl_poly_solve_quadratic(a, b, c, &ends[0],
                                   &ends[1]); // It leaves those that are not there.
  for (size_t i = 0; i < COUNT(ends); i++) {
    const double to = fmin(fmax(ends[i], from), 1);
    sum +=
        fabs((to - from) * (c + b * (to + from) / 2 + a * (to * to + to * from + from * from) / 3));
    from = to;
  }
  return sum / 2;
}

static bool add_distance(const Piecewise *v, const PointFunction *f, double t,
                         const Samples *samples, size_t first, size_t cells, Norms *norms,
                         Error *error) {
  SCRATCH scratch = {0};
  const size_t count = cells * samples->count, padded = lanes_for(count);
  double *x = NEW(&scratch, double, padded *LANES);
  TRY(arena_ok(&scratch, error));
  for (size_t n = 0; n < padded * LANES; n++)
    x[n] = n < count
               ? mesh_point(&v->mesh, first + n / samples->count, samples->xi[n % samples->count])
               : x[0];
  const double *values =
      (const double *)finite_values(&scratch, f, t, (const Lanes *)x, padded, error);
  TRY(values);
  for (size_t j = first; j < first + cells; j++) {
    const double half_width = 0.5 * (v->mesh.nodes[j + 1] - v->mesh.nodes[j]);
    double gaps[MAX_QUADRATURE + LINF_POINTS] = {0};
    for (size_t i = 0; i < samples->count; i++) {
      gaps[i] = dot(v->modes, samples->P[i], &v->coefficients[j * v->modes]) - *values++;
      if (i < samples->gauss_points)
        norms->l2 = hypot(norms->l2, sqrt(half_width * samples->gauss.weight[i]) * gaps[i]);
      else
        norms->linf = fmax(norms->linf, fabs(gaps[i]));
    }
    for (size_t i = samples->gauss_points; i + 2 < samples->count; i += 2)
      norms->l1 += 4 * half_width / (LINF_POINTS - 1) *
                   mean_magnitude((const double[]){gaps[i], gaps[i + 1], gaps[i + 2]});
  }
  return true;
}

bool piecewise_distance(const Piecewise *v, const PointFunction *f, double t, bool only_l2,
                        Norms *norms, Error *error) {
  // The error is nearly P_{r+1}, and a rule of r + 1 points would sample just its zeros.
  Samples samples = {.gauss_points = v->modes < L2_POINTS ? L2_POINTS : v->modes + 2};
  TRY(gauss_rule(samples.gauss_points, &samples.gauss, error));
  samples.count = samples.gauss_points + (only_l2 ? 0 : LINF_POINTS);
  for (size_t i = 0; i < samples.count; i++) {
    samples.xi[i] = i < samples.gauss_points
                        ? samples.gauss.xi[i]
                        : 2 * (double)(i - samples.gauss_points) / (LINF_POINTS - 1) - 1;
    legendre(v->modes, samples.xi[i], samples.P[i]);
  }
  *norms = (Norms){0};
  for (size_t first = 0; first < v->mesh.cells; first += CELLS_AT_ONCE) {
    const size_t rest = v->mesh.cells - first;
    TRY(add_distance(v, f, t, &samples, first, rest < CELLS_AT_ONCE ? rest : CELLS_AT_ONCE, norms,
                     error));
  }
  return true;
}
