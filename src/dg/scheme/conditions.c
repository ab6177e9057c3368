#include "dg/scheme/conditions.h"

#include "dg/space/blend.h"

#include <math.h>

static double *entry_at(const Space *space, Lanes values[], size_t cell, size_t point) {
  return (double *)&values[cell / LANES * space->points + point] + cell % LANES;
}

// Adds this share of the kernel that takes the cell's polynomial to its value at xi.
static void add_point(const Space *space, size_t cell, double xi, double share, Lanes kernel[]) {
  double P[MAX_MODES];
  legendre(space->modes, xi, P);
  for (size_t i = 0; i < space->points; i++)
    for (size_t k = 0; k < space->modes; k++)
      *entry_at(space, kernel, cell, i) +=
          share * (double)(2 * k + 1) * P[k] * space->basis[i * space->modes + k];
}

// The value at a node is the mean of both sides.
static void set_kernel(const Space *space, bool periodic, double x, Lanes kernel[]) {
  const Mesh *mesh = &space->mesh;
  if (isnan(x)) {
    for (size_t j = 0; j < mesh->cells; j++)
      for (size_t i = 0; i < space->points; i++)
        *entry_at(space, kernel, j, i) = interval_width(mesh_cell(mesh, j));
    return;
  }
  x = periodic && x == mesh->nodes[mesh->cells] ? mesh->nodes[0] : x;
  const size_t j = mesh_locate(mesh, x);
  const Interval cell = mesh_cell(mesh, j);
  const bool on_a_node = x == cell.lo && (j > 0 || periodic);
  add_point(space, j, 2 * (x - cell.lo) / interval_width(cell) - 1, on_a_node ? 0.5 : 1, kernel);
  if (on_a_node)
    add_point(space, (j ? j : mesh->cells) - 1, 1, 0.5, kernel);
}

static const PointFunction *integrand_of(const Conditions *self, size_t slot) {
  return self->system->functionals[slot - FIRST_FUNCTIONAL_SLOT].integrand;
}

Conditions *conditions_create(Arena *arena, const PdeSystem *system, const Space *space,
                              const Coupling *coupling, Error *error) {
  Conditions *self = NEW(arena, Conditions, 1);
  TRY(arena_ok(arena, error));
  self->system = system;
  self->space = space;
  self->coupling = coupling;
  self->values = space_new_values(arena, space);
  self->shares = NEW(arena, double, system->parameter_count * space->mesh.cells);
  for (size_t f = 0; f < system->functional_count; f++) {
    const PointFunction *integrand = system->functionals[f].integrand;
    BoundFunctional *bound = &self->functionals[f];
    bound->kernel = space_new_values(arena, space);
    TRY(arena_ok(arena, error) &&
        (bound->integrand = blend_bind(arena, space, integrand, system->of->blends_jumps, error)));
    set_kernel(space, pde_is_periodic(system->of), system->functionals[f].x, bound->kernel);
  }
  for (size_t c = 0; c < system->parameter_count; c++) {
    const PointFunction *condition = system->conditions[c];
    ConditionRates *rates = &self->rates[c];
    TRY(self->functions[c] = condition->bind(condition, arena, space->x, 1, error));
    FOR_EACH_SLOT(slot, condition->others & FUNCTIONAL_SLOTS)
      rates->reads |= integrand_of(self, slot)->others;
    FOR_EACH_SLOT(slot, rates->reads) {
      rates->densities[slot] = space_new_values(arena, space);
      self->work[slot] = self->work[slot] ? self->work[slot] : space_new_values(arena, space);
    }
  }
  TRY(arena_ok(arena, error));
  return self;
}

// The mean of a * b in one cell.
static double mean_product(const Space *space, const Lanes a[], const Lanes b[], size_t cell) {
  double sum = 0;
  for (size_t i = 0; i < space->points; i++)
    sum += space->projector[i] * space_value(space, a, cell, i) * space_value(space, b, cell, i);
  return sum;
}

static const Lanes *const *fields_at_points(const Conditions *self) {
  return (const Lanes *const *)self->coupling->values.at_points;
}

// The values of the parameters and of the functionals.
static void read_state(const Conditions *self, Slotted *state) {
  for (size_t p = 0; p < self->system->parameter_count; p++)
    slotted_set(state, FIRST_PARAMETER_SLOT + p,
                self->coupling->values.at_ends[LEFT][FIRST_PARAMETER_SLOT + p]);
  for (size_t f = 0; f < self->system->functional_count; f++) {
    const BoundFunctional *bound = &self->functionals[f];
    bound->integrand->value(bound->integrand, 0, fields_at_points(self), self->values);
    double sum = 0;
    for (size_t j = 0; j < self->space->mesh.cells; j++)
      sum += mean_product(self->space, bound->kernel, self->values, j);
    slotted_set(state, FIRST_FUNCTIONAL_SLOT + f, sum);
  }
}

void conditions_residual(const Conditions *self, double G[]) {
  Slotted state;
  read_state(self, &state);
  for (size_t c = 0; c < self->system->parameter_count; c++) {
    Lanes value;
    self->functions[c]->value(self->functions[c], 0, slotted_arguments(&state), &value);
    G[c] = value[0];
  }
}

// The chain rule, through one functional.
static void add_densities(const Conditions *self, size_t functional, double factor,
                          const ConditionRates *rates) {
  const BoundFunctional *bound = &self->functionals[functional - FIRST_FUNCTIONAL_SLOT];
  bound->integrand->partials(bound->integrand, 0, fields_at_points(self), self->work);
  FOR_EACH_SLOT(slot, integrand_of(self, functional)->others)
    for (size_t i = 0; i < self->space->blocks * self->space->points; i++)
      rates->densities[slot][i] += factor * bound->kernel[i] * self->work[slot][i];
}

void conditions_linearise(Conditions *self) {
  Slotted state, partials;
  read_state(self, &state);
  for (size_t c = 0; c < self->system->parameter_count; c++) {
    const Slots reads = self->system->conditions[c]->others;
    ConditionRates *rates = &self->rates[c];
    FOR_EACH_SLOT(slot, reads)
      slotted_set(&partials, slot, 0);
    self->functions[c]->partials(self->functions[c], 0, slotted_arguments(&state), partials.of);
    FOR_EACH_SLOT(slot, rates->reads)
      memset(rates->densities[slot], 0, self->space->blocks * self->space->points * sizeof(Lanes));
    FOR_EACH_SLOT(slot, reads & PARAMETER_SLOTS)
      rates->by_parameter[slot - FIRST_PARAMETER_SLOT] = partials.values[slot][0];
    FOR_EACH_SLOT(slot, reads & FUNCTIONAL_SLOTS) {
      rates->by_functional[slot - FIRST_FUNCTIONAL_SLOT] = partials.values[slot][0];
      add_densities(self, slot, partials.values[slot][0], rates);
    }
  }
}

void conditions_tangent(const Conditions *self, double Jv[]) {
  const SlotValues *changes = &self->coupling->changes;
  const size_t cells = self->space->mesh.cells;
  for (size_t c = 0; c < self->system->parameter_count; c++) {
    const ConditionRates *rates = &self->rates[c];
    Jv[c] = 0;
    for (size_t p = 0; p < self->system->parameter_count; p++)
      Jv[c] += rates->by_parameter[p] * changes->at_ends[LEFT][FIRST_PARAMETER_SLOT + p];
    for (size_t j = 0; j < cells; j++) {
      double share = 0;
      FOR_EACH_SLOT(slot, rates->reads)
        share += mean_product(self->space, rates->densities[slot], changes->at_points[slot], j);
      Jv[c] += self->shares[c * cells + j] = share;
    }
  }
}
