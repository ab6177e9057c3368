#include "dg/scheme/cross_terms.h"

#include "dg/scheme/coefficients.h"

#include <math.h>

// The largest finite |dF/d(slot)| in a cell. The slot may also be U, UX or UXX.
static double largest_in_cell(const Scheme *scheme, size_t slot, size_t cell) {
  double largest = 0;
  for (size_t i = 0; i < scheme->space->points; i++) {
    const double rate = fabs(slot <= UXX ? coefficient_at(scheme, (Argument)slot, cell, i)
                                         : coefficient_of_other(scheme, slot, cell, i));
    largest = rate > largest && isfinite(rate) ? rate : largest;
  }
  return largest;
}

double cross_speed(const SystemScheme *self, size_t unknown, size_t cell) {
  const Scheme *own = self->of[unknown];
  double speed = 0;
  FOR_EACH_SLOT(slot, own->pde->F->others & slots_of_derivative(UX)) {
    const Scheme *other = self->of[slot_unknown(slot)];
    speed += sqrt(largest_in_cell(own, slot, cell) *
                  largest_in_cell(other, slot_of_unknown(unknown, UX), cell));
  }
  return own->pde->is_algebraic || own->pde->is_ordinary ? 0 : speed;
}

double cross_height(const SystemScheme *self, size_t unknown, size_t cell, const double heights[]) {
  const Scheme *own = self->of[unknown];
  double height = 0;
  FOR_EACH_SLOT(slot, own->pde->F->others & slots_of_derivative(UX)) {
    const double back =
        largest_in_cell(self->of[slot_unknown(slot)], slot_of_unknown(unknown, UX), cell);
    if (back > 0)
      height = larger(height,
                      sqrt(largest_in_cell(own, slot, cell) / back) * heights[slot_unknown(slot)]);
  }
  return height;
}

static bool is_velocity_of(const SystemScheme *self, size_t unknown, size_t other) {
  const Pde *own = self->of[unknown]->pde, *of_other = self->of[other]->pde;
  return own->F->others & ONLY(slot_of_unknown(other, UXX)) &&
         (of_other->F->others & slots_of_unknown(unknown)) == ONLY(slot_of_unknown(unknown, U)) &&
         !own->is_algebraic && !of_other->is_algebraic && !of_other->F->reads[UXX];
}

bool cross_is_a_velocity(const SystemScheme *self, size_t unknown) {
  for (size_t other = 0; other < self->count; other++)
    if (is_velocity_of(self, unknown, other))
      return true;
  return false;
}

double cross_factor_of_slope(const SystemScheme *self, size_t unknown, size_t other, size_t cell) {
  if (!is_velocity_of(self, unknown, other))
    return 0;
  const double a = largest_in_cell(self->of[other], slot_of_unknown(unknown, U), cell);
  return a > 0 ? sqrt(largest_in_cell(self->of[unknown], slot_of_unknown(other, UXX), cell) / a)
               : 0;
}

// The size of a term of F, for a function of size 1 that varies over the whole domain.
static double size_of_term(const Scheme *scheme, size_t slot, size_t derivative) {
  const Mesh *mesh = &scheme->space->mesh;
  const double length = interval_width(mesh_domain(mesh));
  double mean = 0;
  for (size_t j = 0; j < mesh->cells; j++)
    mean += largest_in_cell(scheme, slot, j) * interval_width(mesh_cell(mesh, j)) / length;
  return mean / pow(length, (double)derivative);
}

double cross_size(const SystemScheme *self, size_t unknown, const double sizes[]) {
  const Scheme *scheme = self->of[unknown];
  const Pde *pde = scheme->pde;
  const double length = interval_width(mesh_domain(&self->space->mesh));
  double own = pde_is_steady(pde) || pde->is_algebraic ? 0 : 1 / fabs(pde->t_end - pde->t_start);
  for (Argument a = U; a <= UXX; a++)
    own += size_of_term(scheme, a, a);
  double size = 0;
  FOR_EACH_SLOT(slot, own > 0 ? pde->F->others & UNKNOWN_SLOTS : 0)
    size += size_of_term(scheme, slot, slot_derivative(slot)) / own * sizes[slot_unknown(slot)];
  for (Side side = LEFT; side < SIDES; side++) {
    const BoundEnd *end = &scheme->ends[side];
    FOR_EACH_SLOT(slot, end->function ? end->function->others & UNKNOWN_SLOTS : 0)
      size += fabs(end->rates[slot]) * sizes[slot_unknown(slot)] *
              pow(length, (pde->ends[side].kind == END_SLOPE) - (double)slot_derivative(slot));
  }
  return size;
}
