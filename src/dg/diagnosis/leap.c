#include "dg/diagnosis/leap.h"

#include <math.h>

// A search that needs more than this for each cell has met two terms that agree throughout.
enum { MOST_SPANS_PER_CELL = 16 };

// The trajectory runs from j to j + 1 while the step is taken at the j-th place. The places are the
// middles of the cells, or for boundary data one end.
typedef struct {
  Trajectory trajectory;
  const SystemScheme *schemes;
  const Leap *leap;
  size_t own;
  Side end; // SIDES for the cells
} Sweep;

static double value_at(const Sweep *self, size_t slot, size_t place, size_t when) {
  const Space *space = self->schemes->space;
  const size_t j = self->end == RIGHT ? space->mesh.cells - 1 : place;
  const double xi = self->end == SIDES ? 0 : self->end == LEFT ? -1 : 1;
  if (slot == X_SLOT || slot == T_SLOT)
    return slot == X_SLOT ? mesh_point(&space->mesh, j, xi) : self->leap->t[when];
  const size_t unknown = slot_is_of_an_unknown(slot) ? slot_unknown(slot) : self->own,
               order = slot_is_of_an_unknown(slot) ? slot_derivative(slot) : slot;
  double c[MAX_MODES];
  memcpy(c, self->leap->u[when] + system_offset(self->schemes, unknown) + j * space->modes,
         space->modes * sizeof *c);
  for (size_t n = 0; n < order; n++)
    for (size_t k = 0; k < space->modes; k++) {
      c[k] = 0;
      for (size_t m = k + 1; m < space->modes; m += 2)
        c[k] += (double)(4 * k + 2) * c[m] / interval_width(mesh_cell(&space->mesh, j));
    }
  return piecewise_in_cell(&(Piecewise){.modes = space->modes, .coefficients = c}, 0, xi);
}

static double negligible_change(const Sweep *self, size_t slot) {
  if (slot == X_SLOT || slot == T_SLOT)
    return 0;
  const bool is_own = !slot_is_of_an_unknown(slot);
  const double length = interval_width(mesh_domain(&self->schemes->space->mesh));
  return self->leap->negligible->of[is_own ? self->own : slot_unknown(slot)] /
         pow(length, (double)(is_own ? slot : slot_derivative(slot)));
}

static Interval range(const Trajectory *trajectory, size_t slot, Interval span) {
  const Sweep *self = (const Sweep *)trajectory;
  if (ONLY(slot) & trajectory->ignored)
    return (Interval){-INFINITY, INFINITY};
  const double negligible = negligible_change(self, slot);
  Interval hull = {INFINITY, -INFINITY};
  for (size_t j = (size_t)span.lo; (double)j < span.hi; j++) {
    const double from = value_at(self, slot, j, 0), change = value_at(self, slot, j, 1) - from,
                 rate = fabs(change) > negligible ? change : 0;
    const double a = from + rate * larger(span.lo - (double)j, 0),
                 b = from + rate * smaller(span.hi - (double)j, 1);
    hull = (Interval){smaller(hull.lo, smaller(a, b)), larger(hull.hi, larger(a, b))};
  }
  return hull;
}

static double cut(const Trajectory *trajectory, Interval span) {
  (void)trajectory;
  return interval_width(span) > 1 ? floor(interval_middle(span)) : interval_middle(span);
}

static bool search(const SystemScheme *schemes, size_t own, Side end, const PointFunction *f,
                   Leap *leap, Error *error) {
  if (leap->leapt || !f || !f->may_be_narrow || !(f->others || f->reads_x || f->reads_t))
    return true;
  SCRATCH scratch = {0};
  const size_t places = end == SIDES ? schemes->space->mesh.cells : 1;
  const Sweep sweep = {{range, cut, .ignored = ONLY(ARGUMENTS) - ONLY(UX), .known = ONLY(U),
                        .most_spans = MOST_SPANS_PER_CELL * places, .effort = &leap->effort},
                       schemes,
                       leap,
                       own,
                       end};
  Features features = {0};
  TRY(point_function_features(&scratch, f,
                              (FeatureQuery){.kind = FEATURES_ALONG,
                                             .x = {0, (double)places},
                                             .trajectory = &sweep.trajectory},
                              &features, error));
  for (size_t j = 0; j < places; j++)
    leap->leapt |= !features_allow(&features, (Interval){(double)j, (double)j + 1});
  leap->switched |= 2 * features.breaks.count > places;
  return true;
}

bool leap_find(const SystemScheme *schemes, Leap *leap, Error *error) {
  for (size_t k = 0; k < schemes->count; k++) {
    const Pde *pde = schemes->of[k]->pde;
    TRY(search(schemes, k, SIDES, pde->plain_F, leap, error) &&
        search(schemes, k, LEFT, pde->ends[LEFT].data, leap, error) &&
        search(schemes, k, RIGHT, pde->ends[RIGHT].data, leap, error));
  }
  return true;
}
