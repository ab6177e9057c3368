#include "dg/scheme/divergence.h"

#include <math.h>

enum { SLOPES = 2 }; // q1 and q2

// What an end adds to the flux, and how that changes with the inner trace of u and with the slope.
typedef struct {
  Lanes x;
  Bound *flux;
  double by_u, by_slope, k;
} EndFlux;

struct Divergence {
  const Pde *pde;
  const Space *space;
  const PhaseBoundaries *boundaries;
  Bound *flux, *potential, *end_potential;
  Fields of_potential, fluxes;
  Lanes *u, *slope, *values;                  // at the Gauss points
  Lanes *k, *by_u[SLOPES], *by_slope[SLOPES]; // there, where last linearised
  EndFlux ends[SIDES];
};

Divergence *divergence_create(Arena *arena, const Pde *pde, const Space *space,
                              const PhaseBoundaries *boundaries, Error *error) {
  const ConservationForm *form = &pde->conservative;
  const PointFunction *K = form->potential, *G = K ? form->flux_of_potential : form->flux;
  const size_t count = space->blocks * space->points;
  const Interval domain = mesh_domain(&space->mesh);
  Divergence *self = NEW(arena, Divergence, 1);
  TRY(arena_ok(arena, error));
  *self = (Divergence){
      .pde = pde, .space = space, .boundaries = boundaries, .fluxes = fields_new(arena, space)};
  Lanes **arrays[] = {&self->u,       &self->slope,   &self->values,      &self->k,
                      &self->by_u[0], &self->by_u[1], &self->by_slope[0], &self->by_slope[1]};
  for (size_t i = 0; i < COUNT(arrays); i++)
    *arrays[i] = space_new_values(arena, space);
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
  TRY((self->flux = G->bind(G, arena, space->x, count, error)) && arena_ok(arena, error));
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

// Godunov's flux is the least or the largest G(u, 0) between the inner trace and the data. Each
// lane has one of those states. This returns the correction to the inner one, or the flux for a
// given slope.
static double end_flux(Divergence *self, Side side, double t, EndData given, double inner,
                       bool linearises) {
  EndFlux *end = &self->ends[side];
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
  space_evaluate(space, fields->of[U], self->u);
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
  self->potential->value(self->potential, t, (const Lanes *[ARGUMENTS]){[U] = self->u},
                         self->values);
  space_project(space, self->values, self->of_potential.of[U]);
  fields_differentiate_once(space, data, &self->of_potential);
  phase_boundaries_hold_potential(self->boundaries, space, &self->of_potential, false);
  return &self->of_potential;
}

void divergence_evaluate(Divergence *self, double t, const EndData ends[SIDES],
                         const Fields *fields) {
  const Fields *slopes = slopes_of(self, t, ends, fields);
  for (Argument q = Q1; q <= Q2; q++) {
    space_evaluate(self->space, slopes->of[q], self->slope);
    self->flux->value(self->flux, t, (const Lanes *[ARGUMENTS]){[U] = self->u, [UX] = self->slope},
                      self->values);
    space_project(self->space, self->values, self->fluxes.of[q]);
  }
  EndData at_ends[SIDES];
  for (Side side = LEFT; side < SIDES; side++)
    at_ends[side] =
        (EndData){ends[side].kind, end_flux(self, side, t, ends[side],
                                            inner_trace(self->space, fields, side), false)};
  fields_divergence(self->space, at_ends, &self->fluxes, fields->of[DIV]);
  phase_boundaries_separate(self->boundaries, self->space, &self->fluxes, fields);
}

void divergence_linearise(Divergence *self, double t, const EndData ends[SIDES],
                          const Fields *fields) {
  const Fields *slopes = slopes_of(self, t, ends, fields);
  if (self->potential)
    self->potential->partials(self->potential, t, (const Lanes *[ARGUMENTS]){[U] = self->u},
                              (Lanes *[ARGUMENTS]){[U] = self->k});
  for (size_t i = 0; i < SLOPES; i++) {
    space_evaluate(self->space, slopes->of[Q1 + i], self->slope);
    self->flux->partials(self->flux, t,
                         (const Lanes *[ARGUMENTS]){[U] = self->u, [UX] = self->slope},
                         (Lanes *[ARGUMENTS]){[U] = self->by_u[i], [UX] = self->by_slope[i]});
  }
  for (Side side = LEFT; side < SIDES; side++)
    end_flux(self, side, t, ends[side], inner_trace(self->space, fields, side), true);
}

// result = a x + b y, point by point. Without b it is a x.
VECTORISED static void sum_products(size_t count, const Lanes a[], const Lanes x[], const Lanes b[],
                                    const Lanes y[], Lanes result[]) {
  for (size_t i = 0; i < count; i++)
    result[i] = b ? a[i] * x[i] + b[i] * y[i] : a[i] * x[i];
}

void divergence_tangent(Divergence *self, const EndData ends[SIDES], const Fields *change) {
  const Space *space = self->space;
  const size_t count = space->blocks * space->points;
  EndData of_potential[SIDES], of_flux[SIDES];
  for (Side side = LEFT; side < SIDES; side++) {
    const EndFlux *end = &self->ends[side];
    of_potential[side] = (EndData){ends[side].kind, end->k * ends[side].data};
    of_flux[side] = (EndData){ends[side].kind, end->by_u * inner_trace(space, change, side) +
                                                   end->by_slope * ends[side].data};
  }
  space_evaluate(space, change->of[U], self->u);
  if (self->potential) {
    sum_products(count, self->k, self->u, NULL, NULL, self->values);
    space_project(space, self->values, self->of_potential.of[U]);
    fields_differentiate_once(space, of_potential, &self->of_potential);
    phase_boundaries_hold_potential(self->boundaries, space, &self->of_potential, true);
  }
  for (size_t i = 0; i < SLOPES; i++) {
    space_evaluate(space, (self->potential ? &self->of_potential : change)->of[Q1 + i],
                   self->slope);
    sum_products(count, self->by_u[i], self->u, self->by_slope[i], self->slope, self->values);
    space_project(space, self->values, self->fluxes.of[Q1 + i]);
  }
  fields_divergence(space, of_flux, &self->fluxes, change->of[DIV]);
  phase_boundaries_separate(self->boundaries, space, &self->fluxes, change);
}

void divergence_coefficients(const Divergence *self, const Lanes factor[], Lanes flow[],
                             Lanes diffusion[]) {
  const size_t count = self->space->blocks * self->space->points;
  sum_products(count, factor, self->by_u[0], NULL, NULL, flow);
  sum_products(count, factor, self->by_slope[0], NULL, NULL, diffusion);
  if (self->potential)
    sum_products(count, self->k, diffusion, NULL, NULL, diffusion);
}
