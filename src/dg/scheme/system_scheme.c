#include "dg/scheme/system_scheme.h"

// A flux takes the other unknowns from their fields, and only the parameters from the coupling.
static Slots slots_read_at_points(const PdeSystem *system) {
  Slots slots = 0;
  FOR_EACH(pde, system->of, system->count)
    slots |= pde->F->others |
             (pde->conservative.flux ? pde->conservative.outer->others |
                                           (pde->conservative.flux->others & PARAMETER_SLOTS)
                                     : 0);
  FOR_EACH(functional, system->functionals, system->functional_count)
    slots |= functional->integrand->others;
  return slots;
}

SystemScheme *system_scheme_create(Arena *arena, const PdeSystem *system, const Space *space,
                                   Error *error) {
  SystemScheme *self = NEW(arena, SystemScheme, 1);
  Coupling *coupling = system_is_coupled(system) ? NEW(arena, Coupling, 1) : NULL;
  TRY(arena_ok(arena, error));
  *self = (SystemScheme){.system = system,
                         .space = space,
                         .count = system->count,
                         .size = system->count * space->size + system->parameter_count,
                         .coupling = coupling,
                         .shared = slots_read_at_points(system)};
  FOR_EACH_SLOT(slot, coupling ? self->shared : 0) {
    coupling->values.at_points[slot] = space_new_values(arena, space);
    coupling->changes.at_points[slot] = space_new_values(arena, space);
  }
  for (size_t k = 0; k < system->count; k++) {
    TRY(self->of[k] = scheme_create(arena, &system->of[k], space, coupling, error));
    if (coupling)
      coupling->fields[k] = &self->of[k]->fields;
  }
  TRY(!system->parameter_count ||
      (self->conditions = conditions_create(arena, system, space, coupling, error)));
  return self;
}

static void read_ends(const SystemScheme *self, const double u[], SlotValues *room) {
  for (Side side = LEFT; side < SIDES; side++) {
    for (size_t k = 0; k < self->count; k++) {
      const double *own = u + system_offset(self, k);
      room->at_ends[side][slot_of_unknown(k, U)] = end_trace(self->space, own, side);
      room->at_ends[side][slot_of_unknown(k, UX)] = end_slope(self->space, own, side);
    }
    for (size_t p = 0; p < self->system->parameter_count; p++)
      room->at_ends[side][FIRST_PARAMETER_SLOT + p] = u[system_offset(self, self->count) + p];
  }
}

static void read_points(const SystemScheme *self, const SlotValues *room) {
  const Space *space = self->space;
  FOR_EACH_SLOT(slot, self->shared & UNKNOWN_SLOTS)
    space_evaluate(space, self->of[slot_unknown(slot)]->fields.of[slot_derivative(slot)],
                   room->at_points[slot]);
  FOR_EACH_SLOT(slot, self->shared & PARAMETER_SLOTS)
    for (size_t i = 0; i < space->blocks * space->points * LANES; i++)
      ((double *)room->at_points[slot])[i] = room->at_ends[LEFT][slot];
}

void system_load_ends(SystemScheme *self, const double u[]) {
  if (self->coupling)
    read_ends(self, u, &self->coupling->values);
}

static void take_state(SystemScheme *self, double t, const double u[]) {
  system_load_ends(self, u);
  for (size_t k = 0; k < self->count; k++)
    scheme_take_state(self->of[k], t, u + system_offset(self, k));
  if (self->coupling)
    read_points(self, &self->coupling->values);
}

void system_load(SystemScheme *self, double t, const double u[]) {
  if (self->coupling)
    take_state(self, t, u);
}

void system_load_freely(SystemScheme *self, const double u[]) {
  system_load_ends(self, u);
  for (size_t k = 0; k < self->count; k++) {
    const Fields *fields = &self->of[k]->fields;
    space_pack(self->space, u + system_offset(self, k), fields->of[U]);
    fields_differentiate(self->space, (const EndData[]){{END_FREE, 0}, {END_FREE, 0}}, fields);
  }
  if (self->coupling)
    read_points(self, &self->coupling->values);
}

void system_residual(SystemScheme *self, double t, const double u[], double R[]) {
  take_state(self, t, u);
  for (size_t k = 0; k < self->count; k++)
    scheme_finish_residual(self->of[k], t, R + system_offset(self, k));
  if (self->conditions)
    conditions_residual(self->conditions, R + system_offset(self, self->count));
}

void system_linearise(SystemScheme *self, double t, const double u[]) {
  take_state(self, t, u);
  for (size_t k = 0; k < self->count; k++)
    scheme_finish_linearisation(self->of[k], t, u + system_offset(self, k));
  if (self->conditions)
    conditions_linearise(self->conditions);
}

void system_tangent(SystemScheme *self, const double v[], double Jv[]) {
  if (self->coupling)
    read_ends(self, v, &self->coupling->changes);
  for (size_t k = 0; k < self->count; k++)
    scheme_take_change(self->of[k], v + system_offset(self, k));
  if (self->coupling)
    read_points(self, &self->coupling->changes);
  for (size_t k = 0; k < self->count; k++)
    scheme_finish_tangent(self->of[k], Jv + system_offset(self, k));
  if (self->conditions)
    conditions_tangent(self->conditions, Jv + system_offset(self, self->count));
}

void system_set_epsilon(SystemScheme *self, double epsilon) {
  for (size_t k = 0; k < self->count; k++)
    self->of[k]->epsilon = self->of[k]->pde->is_ordinary ? 0 : epsilon;
}

double system_epsilon(const SystemScheme *self) {
  double epsilon = 0;
  for (size_t k = 0; k < self->count; k++)
    epsilon = larger(epsilon, self->of[k]->epsilon);
  return epsilon;
}
