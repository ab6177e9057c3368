#include "dg/diagnosis/quadrature_error.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

// The error only has to be known roughly. So a part is halved no further once that changes it by
// this share of the largest change in its cell, which leaves room for a slow series at a pole.
static const double settled_share = 1e-3;

// A change below this share of the integral of |f| is round-off.
static const double round_off = 1e-13;

// These end the halving of a function that is only noise. A part keeps its Gauss points apart.
enum { MOST_HALVINGS_IN_A_CELL = 256, LEAST_ROUNDINGS = 512 };

// The integrals of f times each of the cell's polynomials, and that of |f|.
typedef struct {
  double of[MAX_MODES], size;
} Moments;

typedef struct {
  Arena *arena;
  const Space *space;
  Profile *profile;
  size_t modes;
  QuadratureError *result;
  Error *error;
  // Of the current cell.
  Interval cell;
  double largest_change;
  size_t halvings;
} Integrator;

static bool apply_rule(Integrator *self, Interval span, Moments *moments) {
  const Space *space = self->space;
  double x[MAX_QUADRATURE], f[MAX_QUADRATURE], P[MAX_MODES];
  for (size_t i = 0; i < space->points; i++)
    x[i] = interval_middle(span) + 0.5 * interval_width(span) * space->xi[i];
  TRY(profile_values(self->profile, ANY_CELL, space->points, x, f, self->error));
  *moments = (Moments){0};
  for (size_t i = 0; i < space->points; i++) {
    const double share = space->projector[i] * interval_width(span) * f[i];
    legendre(self->modes, 2 * (x[i] - self->cell.lo) / interval_width(self->cell) - 1, P);
    for (size_t k = 0; k < self->modes; k++)
      moments->of[k] += share * P[k];
    moments->size += fabs(share);
  }
  self->result->samples++;
  return true;
}

static Moments sum_of(const Integrator *self, const Moments halves[2]) {
  Moments sum = {.size = halves[0].size + halves[1].size};
  for (size_t k = 0; k < self->modes; k++)
    sum.of[k] = halves[0].of[k] + halves[1].of[k];
  return sum;
}

// 0 if they differ only by round-off.
static double difference(const Integrator *self, const Moments *a, const Moments *b) {
  double largest = 0;
  for (size_t k = 0; k < self->modes; k++)
    largest = larger(largest, fabs(a->of[k] - b->of[k]));
  return largest > round_off * a->size ? largest : 0;
}

static bool may_halve(const Integrator *self, Interval span) {
  return self->halvings < MOST_HALVINGS_IN_A_CELL &&
         interval_width(span) > LEAST_ROUNDINGS * DBL_EPSILON * (fabs(span.lo) + fabs(span.hi));
}

// `moments` comes with the rule's result on the span, and leaves with the true one.
static bool integrate(Integrator *self, Interval span, const double places[], size_t count,
                      Moments *moments) {
  if (!count && !may_halve(self, span))
    return true;
  const size_t before = count / 2, after = count - before - (count > 0);
  const double x = count ? places[before] : interval_middle(span);
  const Interval left = {span.lo, x}, right = {x, span.hi};
  Moments halves[2];
  TRY(apply_rule(self, left, &halves[0]) && apply_rule(self, right, &halves[1]));
  Moments sum = sum_of(self, halves);
  const double change = difference(self, &sum, moments);
  self->largest_change = larger(self->largest_change, change);
  self->halvings += !count;
  if (count || change > settled_share * self->largest_change) {
    TRY(integrate(self, left, places, before, &halves[0]) &&
        integrate(self, right, places + count - after, after, &halves[1]));
    sum = sum_of(self, halves);
  }
  const Cut cut = {x, difference(self, &sum, moments), count > 0};
  if (cut.error > 0)
    (void)PUSH(self->arena, self->result->cuts, self->result->cut_count, cut);
  *moments = sum;
  return true;
}

static bool add_cell(Integrator *self, size_t j, const double places[], size_t count) {
  QuadratureError *result = self->result;
  Moments rough;
  self->cell = mesh_cell(&self->space->mesh, j);
  self->largest_change = 0;
  self->halvings = 0;
  TRY(apply_rule(self, self->cell, &rough));
  Moments exact = rough;
  TRY(integrate(self, self->cell, places, count, &exact));
  const double error = difference(self, &exact, &rough);
  for (size_t k = 0; k < self->modes && error > 0; k++)
    result->missed[j * self->space->modes + k] =
        (double)(2 * k + 1) * (exact.of[k] - rough.of[k]) / interval_width(self->cell);
  result->total += error;
  result->cells += error > 0;
  return true;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// Sorted, and each only once. NULL if memory ran out.
static double *places_of(Arena *arena, const Features *features, size_t *count) {
  double *places =
      NEW(arena, double,
          features->breaks.count + 2 * features->patches.count + features->unresolved.count + 1);
  size_t all = 0;
  TRY(places);
  FOR_EACH(place, features->breaks.items, features->breaks.count)
    places[all++] = interval_middle(*place);
  FOR_EACH(patch, features->patches.items, features->patches.count) {
    places[all++] = patch->lo;
    places[all++] = patch->hi;
  }
  FOR_EACH(span, features->unresolved.items, features->unresolved.count) // It is at least sampled.
    places[all++] = span->lo;
  qsort(places, all, sizeof *places, ascending);
  for (size_t i = 0; i < all; i++)
    if (!*count || places[i] > places[*count - 1])
      places[(*count)++] = places[i];
  return places;
}

bool quadrature_error(Arena *arena, const Space *space, Profile *profile, const Features *features,
                      bool integral, QuadratureError *result, Error *error) {
  size_t count = 0;
  const double *places = places_of(arena, features, &count);
  *result = (QuadratureError){.missed = NEW(arena, double, space->size)};
  TRY(arena_ok(arena, error));
  Integrator integrator = {
      arena, space, profile, integral ? 1 : space->modes, .result = result, .error = error};
  for (size_t j = 0, first = 0; j < space->mesh.cells; j++) {
    const Interval cell = mesh_cell(&space->mesh, j);
    while (first < count && places[first] <= cell.lo)
      first++;
    size_t inside = 0;
    while (first + inside < count && places[first + inside] < cell.hi)
      inside++;
    TRY((!inside && !integral) || add_cell(&integrator, j, places + first, inside));
  }
  return arena_ok(arena, error);
}
