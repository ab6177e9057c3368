#include "dg/scheme/fields.h"

#include "dg/scheme/derivative.h"

static Traces traces_new(Arena *arena, const Space *space) {
  const size_t nodes = space->blocks * LANES + 1;
  return (Traces){NEW(arena, double, nodes), NEW(arena, double, nodes)};
}

Fields fields_new(Arena *arena, const Space *space) {
  Fields fields = {
      .traces = {traces_new(arena, space), traces_new(arena, space), traces_new(arena, space)}};
  for (Argument a = 0; a < ARGUMENTS; a++)
    fields.of[a] = space_new_field(arena, space);
  return fields;
}

double cell_trace(const Space *space, const double v[], size_t cell, Side side) {
  const double *coefficients = &v[cell * space->modes];
  double trace = 0;
  for (size_t k = 0; k < space->modes; k++)
    trace += side == LEFT && k % 2 ? -coefficients[k] : coefficients[k];
  return trace;
}

double end_trace(const Space *space, const double v[], Side side) {
  return cell_trace(space, v, side == LEFT ? 0 : space->mesh.cells - 1, side);
}

// P_k'(1) = k (k + 1)/2.
double end_slope(const Space *space, const double v[], Side side) {
  const size_t cell = side == LEFT ? 0 : space->mesh.cells - 1;
  double sum = 0;
  for (size_t k = 1; k < space->modes; k++)
    sum += (side == RIGHT || k % 2 ? 1 : -1) * (double)(k * (k + 1)) * v[cell * space->modes + k];
  return sum / interval_width(mesh_cell(&space->mesh, cell));
}

double field_at(const Space *space, const Lanes field[], double x) {
  const size_t j = mesh_locate(&space->mesh, x);
  const Interval cell = mesh_cell(&space->mesh, j);
  double P[MAX_MODES], sum = 0;
  legendre(space->modes, 2 * (x - cell.lo) / interval_width(cell) - 1, P);
  for (size_t k = 0; k < space->modes; k++)
    sum += P[k] * field[j / LANES * space->modes + k][j % LANES];
  return sum;
}

// The two fluxes at an end node: the one from inside the domain, and the one from outside.
typedef struct {
  double *inner, *outer;
} EndFluxes;

static EndFluxes fluxes_at(const Space *space, Traces traces, Side side) {
  const size_t J = space->mesh.cells;
  return side == LEFT ? (EndFluxes){&traces.plus[0], &traces.minus[0]}
                      : (EndFluxes){&traces.minus[J], &traces.plus[J]};
}

double fields_end_flux(const Space *space, const Fields *fields, Argument of, Side side) {
  const Traces *traces = fields->traces;
  return of == U ? *fluxes_at(space, traces[0], side).outer
                 : 0.5 * (*fluxes_at(space, traces[1], side).outer +
                          *fluxes_at(space, traces[2], side).outer);
}

double fields_end_jump(const Space *space, const Fields *fields, Argument of, Side side) {
  const size_t cell = side == LEFT ? 0 : space->mesh.cells - 1;
  const Ends traces = traces_of(space_cell(space, space->modes, cell / LANES),
                                &fields->of[of][cell / LANES * space->modes]);
  return *fluxes_at(space, fields->traces[of == U ? 0 : 1], side).outer -
         (side == LEFT ? traces.left : traces.right)[cell % LANES];
}

// At degree 0 the outer flux is a ghost cell's value: the data u_a, as Feng and Lewis have it,
// or the value that gives the required slope, or at a free end the neighbouring slope.
static double ghost_value(const Space *space, Traces u, Side side, EndData end) {
  const size_t J = space->mesh.cells;
  const double *x = space->mesh.nodes;
  const double inner = *fluxes_at(space, u, side).inner;
  if (end.kind == END_VALUE)
    return end.data;
  if (end.kind == END_SLOPE)
    return inner + end.data * (side == LEFT ? x[0] - x[1] : x[J] - x[J - 1]);
  return J == 1 ? inner : 2 * inner - (side == LEFT ? u.plus[1] : u.minus[J - 1]);
}

static INLINED void close_ring(const Space *space, Traces traces, Side side) {
  *fluxes_at(space, traces, side).outer =
      *fluxes_at(space, traces, side == LEFT ? RIGHT : LEFT).inner;
}

static INLINED void close_u(const Space *space, Traces traces, Side side, EndData end) {
  const EndFluxes u = fluxes_at(space, traces, side);
  if (end.kind == END_PERIODIC)
    close_ring(space, traces, side);
  else if (space->modes == 1)
    *u.outer = ghost_value(space, traces, side, end);
  else
    *u.outer = *u.inner = end.kind == END_VALUE ? end.data : *u.inner;
}

// At degree 0 both take the outward derivative in the end cell: q1 on the left, q2 on the right.
static INLINED void close_q(const Space *space, const Traces traces[2], Side side, EndData end) {
  const EndFluxes q[] = {fluxes_at(space, traces[0], side), fluxes_at(space, traces[1], side)};
  for (size_t i = 0; i < 2; i++)
    if (end.kind == END_PERIODIC)
      close_ring(space, traces[i], side);
    else if (space->modes == 1)
      *q[i].outer = *q[side == LEFT ? 0 : 1].inner;
    else
      *q[i].outer = *q[i].inner = end.kind == END_SLOPE ? end.data : *q[i].inner;
}

static INLINED void take_traces(Cell cell, const Lanes v[], Traces traces, size_t node) {
  const Ends ends = traces_of(cell, v);
  *(Lanes *)&traces.plus[node] = ends.left;
  *(Lanes *)&traces.minus[node + 1] = ends.right;
}

// D- v and D+ v, in the block whose first cell starts at `node`.
static INLINED void take_both_sides(Cell cell, const Lanes v[restrict], Traces traces, size_t node,
                                    Lanes from_left[restrict], Lanes from_right[restrict]) {
  one_sided_derivative(cell, v, ends_at(&traces.minus[node]), from_left);
  one_sided_derivative(cell, v, ends_at(&traces.plus[node]), from_right);
}

static INLINED void take_mean(size_t modes, const Lanes a[restrict], const Lanes b[restrict],
                              Lanes mean[restrict]) {
  for (size_t k = 0; k < modes; k++)
    mean[k] = 0.5 * (a[k] + b[k]);
}

// In the block at index i of each field, the first cell starts at node j.
static INLINED void trace_u(const Space *space, size_t modes, Fields f) {
  for (size_t i = 0, j = 0, count = space->blocks * modes; i < count; i += modes, j += LANES)
    take_traces(space_cell(space, modes, j / LANES), &f.of[U][i], f.traces[0], j);
}

static INLINED void differentiate_u(const Space *space, size_t modes, Fields f) {
  for (size_t i = 0, j = 0, count = space->blocks * modes; i < count; i += modes, j += LANES) {
    const Cell cell = space_cell(space, modes, j / LANES);
    take_both_sides(cell, &f.of[U][i], f.traces[0], j, &f.of[Q1][i], &f.of[Q2][i]);
    take_mean(modes, &f.of[Q1][i], &f.of[Q2][i], &f.of[UX][i]);
    take_traces(cell, &f.of[Q1][i], f.traces[1], j);
    take_traces(cell, &f.of[Q2][i], f.traces[2], j);
  }
}

static INLINED void differentiate_q(const Space *space, size_t modes, Fields f) {
  for (size_t i = 0, j = 0, count = space->blocks * modes; i < count; i += modes, j += LANES) {
    const Cell cell = space_cell(space, modes, j / LANES);
    take_both_sides(cell, &f.of[Q1][i], f.traces[1], j, &f.of[P1][i], &f.of[P2][i]);
    take_both_sides(cell, &f.of[Q2][i], f.traces[2], j, &f.of[P3][i], &f.of[P4][i]);
    take_mean(modes, &f.of[P2][i], &f.of[P3][i], &f.of[UXX][i]);
  }
}

VECTORISED static void differentiate_once(const Space *space, const EndData ends[SIDES],
                                          const Fields *fields) {
  WITH_MODES(space, trace_u(space, modes, *fields));
  close_u(space, fields->traces[0], LEFT, ends[LEFT]);
  close_u(space, fields->traces[0], RIGHT, ends[RIGHT]);
  WITH_MODES(space, differentiate_u(space, modes, *fields));
}

// From q1 and q2 to the four second derivatives.
VECTORISED static void differentiate_again(const Space *space, const EndData ends[SIDES],
                                           const Fields *fields) {
  close_q(space, &fields->traces[1], LEFT, ends[LEFT]);
  close_q(space, &fields->traces[1], RIGHT, ends[RIGHT]);
  WITH_MODES(space, differentiate_q(space, modes, *fields));
}

static INLINED void trace_fluxes(const Space *space, size_t modes, Fields g) {
  for (size_t i = 0, j = 0, count = space->blocks * modes; i < count; i += modes, j += LANES) {
    take_traces(space_cell(space, modes, j / LANES), &g.of[Q1][i], g.traces[1], j);
    take_traces(space_cell(space, modes, j / LANES), &g.of[Q2][i], g.traces[2], j);
  }
}

static INLINED void differentiate_fluxes(const Space *space, size_t modes, Fields g, Field result) {
  for (size_t i = 0, j = 0, count = space->blocks * modes; i < count; i += modes, j += LANES) {
    const Cell cell = space_cell(space, modes, j / LANES);
    one_sided_derivative(cell, &g.of[Q1][i], ends_at(&g.traces[1].plus[j]), &g.of[P2][i]);
    one_sided_derivative(cell, &g.of[Q2][i], ends_at(&g.traces[2].minus[j]), &g.of[P3][i]);
    take_mean(modes, &g.of[P2][i], &g.of[P3][i], &result[i]);
  }
}

VECTORISED static void diverge(const Space *space, const EndData ends[SIDES], const Fields *g,
                               Field result) {
  WITH_PREFERRED_MODES(space, trace_fluxes(space, modes, *g));
  for (Side side = LEFT; side < SIDES; side++) {
    close_q(space, &g->traces[1], side, ends[side]);
    for (size_t i = 1; i <= 2 && ends[side].kind != END_PERIODIC; i++) {
      const EndFluxes flux = fluxes_at(space, g->traces[i], side);
      *flux.inner = *flux.outer =
          ends[side].data + (ends[side].kind == END_SLOPE ? 0 : *flux.outer);
    }
  }
  WITH_PREFERRED_MODES(space, differentiate_fluxes(space, modes, *g, result));
}

void fields_differentiate_once(const Space *space, const EndData ends[SIDES],
                               const Fields *fields) {
  differentiate_once(space, ends, fields);
}

void fields_divergence(const Space *space, const EndData ends[SIDES], const Fields *g,
                       Field result) {
  diverge(space, ends, g, result);
}

void fields_differentiate(const Space *space, const EndData ends[SIDES], const Fields *fields) {
  differentiate_once(space, ends, fields);
  differentiate_again(space, ends, fields);
}
