#include "dg/space/profile.h"

#include "dg/space/piecewise.h"
#include "dg/space/transform.h"

#include <math.h>

// What bounds one argument in one cell.
typedef struct {
  Interval range;
  double bend; // the most that its second derivative can be, on [-1, 1]
} Bounds;

struct Profile {
  Trajectory trajectory;
  Arena *arena;
  const PointFunction *function;
  const Space *space;
  const Mesh *mesh;
  double t, noise;
  Slots reads;
  // A parameter has a number, and any other slot that is read has coefficients and bounds.
  double numbers[SLOTS], *coefficients[SLOTS];
  Bounds *bounds[SLOTS];
  double sizes[SLOTS], shifts[SLOTS];
  // For the values; made when they are first asked for.
  Bound *bound;
  Lanes *x, *values, *arguments[SLOTS];
};

// The first and the last cell that a span reaches into.
static void cells_of(const Mesh *mesh, Interval span, size_t *first, size_t *last) {
  *first = mesh_locate(mesh, span.lo);
  *last = mesh_locate(mesh, span.hi);
  *last -= *last > *first && mesh->nodes[*last] == span.hi;
}

static double value_in_cell(const Profile *self, size_t slot, size_t j, double x) {
  const Interval cell = mesh_cell(self->mesh, j);
  const Piecewise v = {*self->mesh, self->space->modes, self->coefficients[slot]};
  return piecewise_in_cell(&v, j, 2 * (x - cell.lo) / interval_width(cell) - 1);
}

// Within a cell, a function leaves its chord by at most its bend times an eighth of the square of
// the width. A level argument gets one value, or its noise would seem to cross a switch everywhere.
static Interval range_of_field(const Profile *self, size_t slot, Interval span) {
  size_t first = 0, last = 0;
  cells_of(self->mesh, span, &first, &last);
  const Bounds *bounds = self->bounds[slot];
  Interval hull = bounds[first].range;
  for (size_t j = first + 1; j <= last; j++)
    hull = (Interval){smaller(hull.lo, bounds[j].range.lo), larger(hull.hi, bounds[j].range.hi)};
  if (first < last)
    return hull;
  if (interval_width(hull) <= self->noise * self->sizes[slot])
    return (Interval){interval_middle(hull), interval_middle(hull)};
  const double share = interval_width(span) / interval_width(mesh_cell(self->mesh, first)),
               bulge = 0.5 * bounds[first].bend * share * share,
               a = value_in_cell(self, slot, first, span.lo),
               b = value_in_cell(self, slot, first, span.hi);
  return (Interval){smaller(smaller(a, b), larger(smaller(a, b) - bulge, hull.lo)),
                    larger(larger(a, b), smaller(larger(a, b) + bulge, hull.hi))};
}

static Interval range(const Trajectory *trajectory, size_t slot, Interval span) {
  const Profile *self = (const Profile *)trajectory;
  if (slot == X_SLOT || slot == T_SLOT)
    return slot == X_SLOT ? span : (Interval){self->t, self->t};
  if (!(ONLY(slot) & self->reads))
    return (Interval){-INFINITY, INFINITY};
  const Interval hull = self->coefficients[slot]
                            ? range_of_field(self, slot, span)
                            : (Interval){self->numbers[slot], self->numbers[slot]};
  return (Interval){hull.lo + self->shifts[slot], hull.hi + self->shifts[slot]};
}

static double cut(const Trajectory *trajectory, Interval span) {
  const Mesh *mesh = ((const Profile *)trajectory)->mesh;
  size_t first = 0, last = 0;
  cells_of(mesh, span, &first, &last);
  return first < last ? mesh->nodes[(first + last + 1) / 2] : interval_middle(span);
}

Profile *profile_create(Arena *arena, const Space *space, const PointFunction *function, double t,
                        Error *error) {
  Profile *self = NEW(arena, Profile, 1);
  TRY(arena_ok(arena, error));
  self->arena = arena;
  self->function = function;
  self->space = space;
  self->mesh = &space->mesh;
  self->t = t;
  self->reads = point_function_slots(function);
  FOR_EACH_SLOT(slot, self->reads & ~PARAMETER_SLOTS) {
    self->coefficients[slot] = NEW(arena, double, space->size);
    self->bounds[slot] = NEW(arena, Bounds, space->mesh.cells);
  }
  TRY(arena_ok(arena, error));
  return self;
}

void profile_set_number(Profile *profile, size_t slot, double value) {
  profile->numbers[slot] = value;
  profile->sizes[slot] = fabs(value);
}

// Legendre's polynomials and their derivatives are largest at 1.
void profile_set_field(Profile *profile, size_t slot, const Lanes field[]) {
  const Space *space = profile->space;
  space_unpack(space, field, profile->coefficients[slot]);
  profile->sizes[slot] = 0;
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const double *c = &profile->coefficients[slot][j * space->modes];
    double reach = 0, bend = 0;
    for (size_t k = 1; k < space->modes; k++) {
      reach += fabs(c[k]);
      bend += fabs(c[k]) * (double)((k - 1) * k * (k + 1) * (k + 2)) / 8;
    }
    profile->bounds[slot][j] = (Bounds){{c[0] - reach, c[0] + reach}, bend};
    profile->sizes[slot] = larger(profile->sizes[slot], fabs(c[0]) + reach);
  }
}

double profile_shift(Profile *profile, size_t slot, double share) {
  return profile->shifts[slot] = share * (profile->sizes[slot] > 0 ? profile->sizes[slot] : 1);
}

static bool search_span(Arena *arena, Profile *profile, Interval span, ProfileSearch *search,
                        Features *features, Error *error) {
  profile->noise = search->noise;
  profile->trajectory = (Trajectory){range, cut, .ignored = search->ignored,
                                     .most_spans = search->most_spans, .effort = &search->effort};
  *features = (Features){0};
  return !profile->function->may_be_narrow ||
         point_function_features(
             arena, profile->function,
             (FeatureQuery){.kind = FEATURES_ALONG, .x = span, .trajectory = &profile->trajectory},
             features, error);
}

bool profile_features(Arena *arena, Profile *profile, ProfileSearch *search, Features *features,
                      Error *error) {
  return search_span(arena, profile, mesh_domain(profile->mesh), search, features, error);
}

// Does the field both rise and fall on the span? At an end of the domain it may be about to.
static bool turns(const Profile *self, size_t slot, Interval span) {
  enum { SAMPLES = 16 };
  const Interval domain = mesh_domain(self->mesh);
  bool rises = false, falls = false;
  double before = NAN;
  for (size_t i = 0; i < SAMPLES; i++) {
    const double x = span.lo + interval_width(span) * (double)i / (SAMPLES - 1),
                 value = value_in_cell(self, slot, mesh_locate(self->mesh, x), x);
    rises |= value > before;
    falls |= value < before;
    before = value;
  }
  return (rises && falls) || span.lo <= domain.lo || span.hi >= domain.hi;
}

bool profile_is_a_ripple(Profile *profile, Interval span, ProfileSearch *search, bool *is_a_ripple,
                         Error *error) {
  SCRATCH scratch = {0};
  ProfileSearch without = *search;
  FOR_EACH_SLOT(slot, profile->reads & ~PARAMETER_SLOTS & ~search->ignored)
    if ((slot_is_of_an_unknown(slot) ? slot_derivative(slot) : slot) != U &&
        turns(profile, slot, span))
      without.ignored |= ONLY(slot);
  *is_a_ripple = false;
  if (without.ignored == search->ignored)
    return true;
  Features rest;
  TRY(search_span(&scratch, profile, span, &without, &rest, error));
  search->effort = without.effort;
  *is_a_ripple = !rest.breaks.count && !rest.patches.count;
  return true;
}

static bool bind(Profile *self, size_t blocks, Error *error) {
  self->x = NEW(self->arena, Lanes, blocks);
  self->values = NEW(self->arena, Lanes, blocks);
  FOR_EACH_SLOT(slot, self->reads)
    self->arguments[slot] = NEW(self->arena, Lanes, blocks);
  return arena_ok(self->arena, error) &&
         (self->bound = self->function->bind(self->function, self->arena, self->x, blocks, error));
}

bool profile_values(Profile *profile, size_t cell, size_t count, const double x[], double values[],
                    Error *error) {
  TRY(profile->bound || bind(profile, (count + LANES - 1) / LANES, error));
  for (size_t i = 0; i < count; i++) {
    const size_t j = cell == ANY_CELL ? mesh_locate(profile->mesh, x[i]) : cell;
    ((double *)profile->x)[i] = x[i];
    FOR_EACH_SLOT(slot, profile->reads)
      ((double *)profile->arguments[slot])[i] =
          profile->shifts[slot] + (ONLY(slot) & PARAMETER_SLOTS
                                       ? profile->numbers[slot]
                                       : value_in_cell(profile, slot, j, x[i]));
  }
  if (profile->bound->move)
    profile->bound->move(profile->bound);
  profile->bound->value(profile->bound, profile->t, (const Lanes *const *)profile->arguments,
                        profile->values);
  for (size_t i = 0; i < count; i++) {
    const double value = ((const double *)profile->values)[i];
    values[i] = isfinite(value) ? value : 0;
  }
  return true;
}
