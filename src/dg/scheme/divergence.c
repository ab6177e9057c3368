#include "dg/scheme/divergence.h"

#include "dg/space/blend.h"

#include <math.h>

enum { SLOPES = 2 }; // q1 and q2

// What an end adds to the flux, and how that changes with the inner trace of u and with the slope.
typedef struct {
  Lanes x;
  Bound *flux;
  double by_u, by_slope, k;
  double by_argument[SLOTS]; // in their place, if the flux reads other unknowns
} EndFlux;

struct Divergence {
  const Pde *pde;
  const Space *space;
  const Coupling *coupling;
  Slots others; // that the flux reads
  const PhaseBoundaries *boundaries;
  Bound *flux, *potential, *end_potential;
  Fields of_potential, fluxes;
  Lanes *arguments[SLOTS], *values; // of the flux, at the Gauss points
  Lanes *k, *rates[SLOPES][SLOTS];  // there, where last linearised
  EndFlux ends[SIDES];
};

Divergence *divergence_create(Arena *arena, const Pde *pde, const Space *space,
                              const Coupling *coupling, const PhaseBoundaries *boundaries,
                              Error *error) {
  const ConservationForm *form = &pde->conservative;
  const PointFunction *K = form->potential, *G = K ? form->flux_of_potential : form->flux;
  const size_t count = space->blocks * space->points;
  const Interval domain = mesh_domain(&space->mesh);
  Divergence *self = NEW(arena, Divergence, 1);
  TRY(arena_ok(arena, error));
  *self = (Divergence){.pde = pde,
                       .space = space,
                       .coupling = coupling,
                       .others = G->others,
                       .values = space_new_values(arena, space),
                       .k = space_new_values(arena, space),
                       .boundaries = boundaries,
                       .fluxes = fields_new(arena, space)};
  FOR_EACH_SLOT(slot, ONLY(U) | ONLY(UX) | self->others) {
    self->arguments[slot] = space_new_values(arena, space);
    for (size_t i = 0; i < SLOPES; i++)
      self->rates[i][slot] = space_new_values(arena, space);
  }
  // The point is moved off any switch or pole at the end.
  for (Side side = LEFT; side < SIDES; side++) {
    EndFlux *end = &self->ends[side];
    const double inset =
        fmax(1e-40 * interval_width(domain), 4e-16 * fabs(side == LEFT ? domain.lo : domain.hi));
    end->x = (Lanes){0} + (side == LEFT ? domain.lo + inset : domain.hi - inset);
    TRY(end->flux = form->flux->bind(form->flux, arena, &end->x, 1, error));
  }
  if (K) {
    self->of_potential = fields_new(arena, space);
    TRY((self->potential = K->bind(K, arena, space->x, count, error)) &&
        (self->end_potential = K->bind(K, arena, &self->ends[LEFT].x, 1, error)));
  }
  TRY((self->flux = blend_bind(arena, space, G, pde->blends_jumps && !K, error)) &&
      arena_ok(arena, error));
  return self;
}

void divergence_move(Divergence *self) {
  self->flux->move(self->flux);
}

static double inner_trace(const Space *space, const Fields *fields, Side side) {
  const size_t cell = side == LEFT ? 0 : space->mesh.cells - 1;
  const Ends traces = traces_of(space_cell(space, space->modes, cell / LANES),
                                &fields->of[U][cell / LANES * space->modes]);
  return (side == LEFT ? traces.left : traces.right)[cell % LANES];
}

// An argument of the flux at an end, for a state or for a change.
static double at_end(const Divergence *self, const SlotValues *room, const Fields *own, size_t slot,
                     Side side) {
  if (ONLY(slot) & PARAMETER_SLOTS)
    return room->at_ends[side][slot];
  return slot <= UX ? fields_end_flux(self->space, own, (Argument)slot, side)
                    : fields_end_flux(self->space, self->coupling->fields[slot_unknown(slot)],
                                      (Argument)slot_derivative(slot), side);
}

// The whole flux at an end, if it reads other unknowns.
static double coupled_end_flux(Divergence *self, Side side, double t, const Fields *fields,
                               bool linearises) {
  EndFlux *end = &self->ends[side];
  const Slots reads = ONLY(U) | ONLY(UX) | self->others;
  Slotted state, rates;
  Lanes G;
  FOR_EACH_SLOT(slot, reads) {
    slotted_set(&state, slot, at_end(self, &self->coupling->values, fields, slot, side));
    slotted_set(&rates, slot, 0);
  }
  end->flux->value(end->flux, t, slotted_arguments(&state), &G);
  if (linearises) {
    end->flux->partials(end->flux, t, slotted_arguments(&state), rates.of);
    FOR_EACH_SLOT(slot, reads)
      end->by_argument[slot] = isfinite(rates.values[slot][0]) ? rates.values[slot][0] : 0;
  }
  return isfinite(G[0]) ? G[0] : 0;
}

// fields_divergence() takes the data for the whole flux where a slope is given.
static EndKind kind_of_flux(const Divergence *self, EndKind kind) {
  return self->others && kind != END_PERIODIC ? END_SLOPE : kind;
}

// Godunov's flux is the least or the largest G(u, 0) between the inner trace and the data. Each
// lane has one of those states. This returns the correction to the inner one, or the flux for a
// given slope.
static double end_flux(Divergence *self, Side side, double t, EndData given, const Fields *fields,
                       bool linearises) {
  if (self->others)
    return coupled_end_flux(self, side, t, fields, linearises);
  EndFlux *end = &self->ends[side];
  const double inner = inner_trace(self->space, fields, side);
  if (given.kind != END_SLOPE &&
      (given.kind != END_VALUE || !self->pde->conservative.flux->reads[U]))
    return end->by_u = end->by_slope = 0;
  const bool sloped = given.kind == END_SLOPE;
  const Lanes share = (Lanes){0, 1, 2, 3, 4, 5, 6, 7} / (LANES - 1);
  const Lanes u = inner + share * (sloped ? 0 : given.data - inner),
              ux = (Lanes){0} + (sloped ? given.data : 0);
  const Lanes *const arguments[ARGUMENTS] = {[U] = &u, [UX] = &ux};
  Lanes G, by_u = {0}, by_ux = {0};
  end->flux->value(end->flux, t, arguments, &G);
  if (linearises)
    end->flux->partials(end->flux, t, arguments, (Lanes *[ARGUMENTS]){[U] = &by_u, [UX] = &by_ux});
  const double sign =
      pde_direction(self->pde) * (side == LEFT ? -1 : 1) * (given.data >= inner ? 1 : -1);
  size_t best = 0;
  for (size_t i = 1; i < LANES && !sloped; i++)
    best = sign * G[i] < sign * G[best] ? i : best;
  // Where the trace is the data, all states are one, and the direction of the flow decides.
  if (!sloped && G[0] == G[LANES - 1] &&
      pde_direction(self->pde) * (side == LEFT ? 1 : -1) * by_u[0] > 0)
    best = LANES - 1;
  if (linearises) {
    const double rate = sloped ? by_u[0] : by_u[best] * (1 - share[best]) - by_u[0];
    end->by_u = isfinite(rate) ? rate : 0;
    end->by_slope = sloped && isfinite(by_ux[0]) ? by_ux[0] : 0;
  }
  const double flux = G[best] - (sloped ? 0 : G[0]);
  return isfinite(flux) ? flux : 0; // as |ux|^-0.5 ux is at ux = 0
}

// The fields whose q1 and q2 the flux reads. It leaves u at the Gauss points.
static const Fields *slopes_of(Divergence *self, double t, const EndData ends[SIDES],
                               const Fields *fields) {
  const Space *space = self->space;
  space_evaluate(space, fields->of[U], self->arguments[U]);
  if (!self->potential)
    return fields;
  EndData data[SIDES];
  for (Side side = LEFT; side < SIDES; side++) {
    const Lanes u = (Lanes){0} + (ends[side].kind == END_VALUE ? ends[side].data
                                                               : inner_trace(space, fields, side));
    Lanes K = {0}, k = {0};
    if (ends[side].kind == END_VALUE)
      self->end_potential->value(self->end_potential, t, (const Lanes *[ARGUMENTS]){[U] = &u}, &K);
    else if (space->modes == 1) // for the ghost cell
      self->end_potential->partials(self->end_potential, t, (const Lanes *[ARGUMENTS]){[U] = &u},
                                    (Lanes *[ARGUMENTS]){[U] = &k});
    self->ends[side].k = k[0];
    data[side] = (EndData){ends[side].kind, K[0] + k[0] * ends[side].data};
  }
  self->potential->value(self->potential, t, (const Lanes *const *)self->arguments, self->values);
  space_project(space, self->values, self->of_potential.of[U]);
  fields_differentiate_once(space, data, &self->of_potential);
  phase_boundaries_hold_potential(self->boundaries, space, &self->of_potential, false);
  return &self->of_potential;
}

// Puts the slope q of u, and the other unknowns with their slopes q, at the Gauss points.
static const Lanes *const *arguments_for(const Divergence *self, const Fields *slopes, Argument q,
                                         bool of_changes) {
  const Space *space = self->space;
  space_evaluate(space, slopes->of[q], self->arguments[UX]);
  FOR_EACH_SLOT(slot, self->others & UNKNOWN_SLOTS)
    space_evaluate(space,
                   self->coupling->fields[slot_unknown(slot)]->of[slot_derivative(slot) ? q : U],
                   self->arguments[slot]);
  FOR_EACH_SLOT(slot, self->others & PARAMETER_SLOTS)
    memcpy(self->arguments[slot],
           (of_changes ? &self->coupling->changes : &self->coupling->values)->at_points[slot],
           space->blocks * space->points * sizeof(Lanes));
  return (const Lanes *const *)self->arguments;
}

void divergence_evaluate(Divergence *self, double t, const EndData ends[SIDES],
                         const Fields *fields) {
  const Fields *slopes = slopes_of(self, t, ends, fields);
  for (Argument q = Q1; q <= Q2; q++) {
    self->flux->value(self->flux, t, arguments_for(self, slopes, q, false), self->values);
    space_project(self->space, self->values, self->fluxes.of[q]);
  }
  EndData at_ends[SIDES];
  for (Side side = LEFT; side < SIDES; side++)
    at_ends[side] = (EndData){kind_of_flux(self, ends[side].kind),
                              end_flux(self, side, t, ends[side], fields, false)};
  fields_divergence(self->space, at_ends, &self->fluxes, fields->of[DIV]);
  phase_boundaries_separate(self->boundaries, self->space, &self->fluxes, fields);
}

void divergence_linearise(Divergence *self, double t, const EndData ends[SIDES],
                          const Fields *fields) {
  const Fields *slopes = slopes_of(self, t, ends, fields);
  if (self->potential)
    self->potential->partials(self->potential, t, (const Lanes *const *)self->arguments,
                              (Lanes *[ARGUMENTS]){[U] = self->k});
  for (Argument q = Q1; q <= Q2; q++)
    self->flux->partials(self->flux, t, arguments_for(self, slopes, q, false), self->rates[q - Q1]);
  for (Side side = LEFT; side < SIDES; side++)
    end_flux(self, side, t, ends[side], fields, true);
}

// result = a x + b y, point by point. Without b it is a x.
VECTORISED static void sum_products(size_t count, const Lanes a[], const Lanes x[], const Lanes b[],
                                    const Lanes y[], Lanes result[]) {
  for (size_t i = 0; i < count; i++)
    result[i] = b ? a[i] * x[i] + b[i] * y[i] : a[i] * x[i];
}

static double end_flux_change(const Divergence *self, Side side, EndData given,
                              const Fields *change) {
  const EndFlux *end = &self->ends[side];
  double sum = end->by_u * inner_trace(self->space, change, side) + end->by_slope * given.data;
  FOR_EACH_SLOT(slot, self->others ? ONLY(U) | ONLY(UX) | self->others : 0)
    sum += end->by_argument[slot] * at_end(self, &self->coupling->changes, change, slot, side);
  return sum;
}

void divergence_tangent(Divergence *self, const EndData ends[SIDES], const Fields *change) {
  const Space *space = self->space;
  const size_t count = space->blocks * space->points;
  EndData of_potential[SIDES], of_flux[SIDES];
  for (Side side = LEFT; side < SIDES; side++) {
    of_potential[side] = (EndData){ends[side].kind, self->ends[side].k * ends[side].data};
    of_flux[side] = (EndData){kind_of_flux(self, ends[side].kind),
                              end_flux_change(self, side, ends[side], change)};
  }
  space_evaluate(space, change->of[U], self->arguments[U]);
  if (self->potential) {
    sum_products(count, self->k, self->arguments[U], NULL, NULL, self->values);
    space_project(space, self->values, self->of_potential.of[U]);
    fields_differentiate_once(space, of_potential, &self->of_potential);
    phase_boundaries_hold_potential(self->boundaries, space, &self->of_potential, true);
  }
  for (Argument q = Q1; q <= Q2; q++) {
    const Lanes *const *changes =
        arguments_for(self, self->potential ? &self->of_potential : change, q, true);
    Lanes *const *rates = self->rates[q - Q1];
    sum_products(count, rates[U], changes[U], rates[UX], changes[UX], self->values);
    FOR_EACH_SLOT(slot, self->others)
      for (size_t i = 0; i < count; i++)
        self->values[i] += rates[slot][i] * changes[slot][i];
    space_project(space, self->values, self->fluxes.of[q]);
  }
  fields_divergence(space, of_flux, &self->fluxes, change->of[DIV]);
  phase_boundaries_separate(self->boundaries, space, &self->fluxes, change);
}

void divergence_coefficients(const Divergence *self, const Lanes factor[], Lanes flow[],
                             Lanes diffusion[]) {
  const size_t count = self->space->blocks * self->space->points;
  sum_products(count, factor, self->rates[0][U], NULL, NULL, flow);
  sum_products(count, factor, self->rates[0][UX], NULL, NULL, diffusion);
  if (self->potential)
    sum_products(count, self->k, diffusion, NULL, NULL, diffusion);
}

const Lanes *divergence_rate(const Divergence *self, size_t slot) {
  return self->rates[0][slot];
}
