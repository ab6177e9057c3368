#include "dg/scheme/scheme.h"

#include "dg/scheme/operator.h"
#include "dg/space/blend.h"

#include <math.h>

Scheme *scheme_create(Arena *arena, const Pde *pde, const Space *space, const Coupling *coupling,
                      Error *error) {
  Scheme *scheme = NEW(arena, Scheme, 1);
  TRY(arena_ok(arena, error));
  scheme->pde = pde;
  scheme->space = space;
  scheme->coupling = coupling;
  scheme->alpha = pde->alpha;
  scheme->fields = fields_new(arena, space);
  scheme->values = space_new_values(arena, space);
  scheme->result = space_new_field(arena, space);
  const PointFunction *F = scheme->formula =
      pde->conservative.flux ? pde->conservative.outer : pde->F;
  if (pde->conservative.flux) {
    scheme->from_flux[UX] = space_new_values(arena, space);
    scheme->from_flux[UXX] = space_new_values(arena, space);
    TRY(scheme->divergence =
            divergence_create(arena, pde, space, coupling, &scheme->local.phase_boundaries, error));
  }
  for (Argument a = 0; a < ARGUMENTS; a++)
    if (F->reads[a]) {
      scheme->arguments[a] = space_new_values(arena, space);
      scheme->partials[a] = space_new_values(arena, space);
    }
  FOR_EACH_SLOT(slot, F->others) {
    scheme->arguments[slot] = coupling->values.at_points[slot];
    scheme->partials[slot] = space_new_values(arena, space);
  }
  // Where two unknowns of a wave both have a value, the fluxes alone could feed it energy.
  const bool is_a_wave =
      pde->F->others & slots_of_derivative(UX) && !pde->F->reads[UXX] && space->modes > 1;
  for (Side side = LEFT; side < SIDES; side++) {
    TRY(end_bind(arena, pde, space, coupling, side, &scheme->ends[side], error));
    scheme->local.outflow[side] = is_a_wave && pde->ends[side].kind == END_VALUE ? pde->beta : 0;
  }
  TRY(scheme->F = blend_bind(arena, space, F, pde->blends_jumps, error));
  TRY(arena_ok(arena, error));
  return scheme;
}

static void take_fields(Scheme *scheme, const double u[]) {
  const Space *space = scheme->space;
  Field const *of = scheme->fields.of;
  space_pack(space, u, of[U]);
  fields_differentiate(space, scheme->end_data, &scheme->fields);
  if (scheme->pde->marches)
    memcpy(of[UX], of[pde_upwind_side(scheme->pde) == LEFT ? Q1 : Q2],
           space->blocks * space->modes * sizeof(Lanes));
}

void scheme_take_state(Scheme *scheme, double t, const double u[]) {
  for (Side side = LEFT; side < SIDES; side++)
    scheme->end_data[side] =
        (EndData){scheme->pde->ends[side].kind, scheme_end_data(scheme, side, t, u)};
  take_fields(scheme, u);
}

void scheme_take_change(Scheme *scheme, const double v[]) {
  for (Side side = LEFT; side < SIDES; side++)
    scheme->end_data[side] =
        (EndData){scheme->pde->ends[side].kind, end_change(&scheme->ends[side], v)};
  take_fields(scheme, v);
}

static void evaluate_flux(Scheme *scheme, double t) {
  if (scheme->divergence)
    divergence_evaluate(scheme->divergence, t, scheme->end_data, &scheme->fields);
}

void scheme_differentiate(Scheme *scheme, double t, const double u[]) {
  scheme_take_state(scheme, t, u);
  evaluate_flux(scheme, t);
}

void scheme_others_at(const Scheme *scheme, double x, Slotted *state) {
  const Coupling *coupling = scheme->coupling;
  FOR_EACH_SLOT(slot, scheme->pde->plain_F->others)
    slotted_set(state, slot,
                slot_is_of_an_unknown(slot)
                    ? field_at(scheme->space,
                               coupling->fields[slot_unknown(slot)]->of[slot_derivative(slot)], x)
                    : coupling->values.at_ends[LEFT][slot]);
}

const Lanes *const *scheme_evaluate_arguments(Scheme *scheme, const Fields *fields) {
  for (Argument a = 0; a < ARGUMENTS; a++)
    if (scheme->arguments[a])
      space_evaluate(scheme->space, fields->of[a], scheme->arguments[a]);
  return (const Lanes *const *)scheme->arguments;
}

// Backward in time, the signs are those for -F.
static INLINED void add_weighted_terms(const Scheme *scheme, size_t modes, Lanes *const f[],
                                       Lanes result[restrict]) {
  const Space *space = scheme->space;
  const double direction = pde_direction(scheme->pde);
  const Weights weights = {(Lanes){0} + direction * scheme->alpha,
                           (Lanes){0} + (scheme->local.beta ? 0 : direction * scheme->pde->beta)};
  for (size_t b = 0, i = 0; b < space->blocks; b++, i += modes) {
    const Derivatives d = {&f[Q1][i], &f[Q2][i], &f[P1][i], &f[P2][i], &f[P3][i], &f[P4][i]};
    numerical_operator(space_cell(space, modes, b), &result[i], d, weights, &result[i]);
  }
}

static INLINED void set_added_diffusion(const Scheme *scheme, const Lanes uxx[], Field result) {
  const Space *space = scheme->space;
  for (size_t b = 0; b < space->blocks; b++) {
    const Lanes epsilon =
        scheme->epsilon +
        (scheme->local.epsilon ? *(const Lanes *)&scheme->local.epsilon[b * LANES] : (Lanes){0});
    for (size_t i = b * space->modes; i < (b + 1) * space->modes; i++)
      result[i] = -pde_direction(scheme->pde) * epsilon * uxx[i];
  }
}

// The terms that act through the nodes: beta times the jump of u, and what turns epsilon uxx into
// dx(epsilon ux). Each is a flux at the node, lifted into the cell.
static INLINED void add_node_terms(const Scheme *scheme, size_t modes, const Fields *fields,
                                   Lanes result[restrict]) {
  const Space *space = scheme->space;
  const Traces *traces = fields->traces;
  for (size_t j = 0, i = 0; j < space->mesh.cells; j += LANES, i += modes) {
    const Ends beta = ends_at(&scheme->local.beta[j]), before = ends_at(&traces[0].minus[j]),
               after = ends_at(&traces[0].plus[j]);
    Ends flux = {beta.left * (before.left - after.left), beta.right * (before.right - after.right)};
    if (scheme_viscosity_is_a_flux(scheme)) {
      const double *epsilon = &scheme->local.epsilon[j];
      const Lanes own = *(const Lanes *)epsilon;
      flux.left += 0.5 * (own - *(const Lanes *)(epsilon - 1)) * ends_at(&traces[2].minus[j]).left;
      flux.right += 0.5 * (own - *(const Lanes *)(epsilon + 1)) * ends_at(&traces[1].plus[j]).right;
    }
    const Lanes factor = pde_direction(scheme->pde) * space->inverse_width[j / LANES];
    for (size_t k = 0; k < modes; k++)
      result[i + k] +=
          (double)(2 * k + 1) * factor * (k % 2 ? flux.right + flux.left : flux.right - flux.left);
  }
}

// On a mesh that moves with the velocity w, the flux has the further part -w u. In a cell w is
// linear, and xi P_k = ((k + 1) P_(k+1) + k P_(k-1)) / (2k + 1).
static INLINED void add_motion(const Scheme *scheme, size_t modes, const Lanes u[],
                               const Lanes ux[], Lanes result[restrict]) {
  const Space *space = scheme->space;
  for (size_t j = 0, i = 0; j < space->mesh.cells; j += LANES, i += modes) {
    const Ends w = ends_at(&scheme->local.velocity[j]);
    const Lanes mean = 0.5 * (w.left + w.right), rise = w.right - w.left,
                strain = rise * space->inverse_width[j / LANES];
    for (size_t k = 0; k < modes; k++) {
      const double n = (double)k;
      Lanes xi_ux = n / (2 * n - 1) * ux[k ? i + k - 1 : i];
      if (k + 1 < modes)
        xi_ux += (n + 1) / (2 * n + 3) * ux[i + k + 1];
      result[i + k] -= mean * ux[i + k] + 0.5 * rise * xi_ux + strain * u[i + k];
    }
  }
}

// Fhat from the values of F at the quadrature points.
VECTORISED static void complete_operator(const Scheme *scheme, const Fields *fields, Field Fhat) {
  const Space *space = scheme->space;
  Lanes *const *f = fields->of;
  space_project(space, scheme->values, Fhat);
  // An added diffusion is summed with the other small terms first, in the room of `values`.
  Field sum = scheme->epsilon == 0 && !scheme->local.epsilon ? Fhat : scheme->values;
  if (sum != Fhat)
    set_added_diffusion(scheme, f[UXX], sum);
  if (!scheme->local.beta || scheme->alpha != 0)
    WITH_MODES(space, add_weighted_terms(scheme, modes, f, sum));
  if (scheme->local.beta)
    WITH_PREFERRED_MODES(space, add_node_terms(scheme, modes, fields, sum));
  if (scheme->local.velocity)
    WITH_PREFERRED_MODES(space, add_motion(scheme, modes, f[U], f[UX], sum));
  for (size_t i = 0; sum != Fhat && i < space->blocks * space->modes; i++)
    Fhat[i] += sum[i];
}

// A jump of u is lifted. One of ux comes with Radau's polynomial, which is 1 at this end and 0 at
// the other, so that ux has the upwind scheme of one degree less.
double scheme_end_penalty(const Scheme *scheme, Side side, size_t k) {
  const Space *space = scheme->space;
  const double outflow = scheme->local.outflow[side];
  const double sign = pde_direction(scheme->pde) * (side == LEFT && k % 2 ? -1 : 1);
  const double h =
      interval_width(mesh_cell(&space->mesh, side == LEFT ? 0 : space->mesh.cells - 1));
  const EndKind kind = scheme->pde->ends[side].kind;
  if (kind == END_VALUE && outflow > 0)
    return -sign * outflow * (double)(2 * k + 1) / h;
  return kind == END_SLOPE && outflow < 0 && k + 2 >= space->modes
             ? sign * (side == LEFT ? -0.5 : 0.5) * outflow
             : 0;
}

static void penalise_end(const Scheme *scheme, const Fields *fields, Side side, double R[]) {
  const Space *space = scheme->space;
  const size_t cell = side == LEFT ? 0 : space->mesh.cells - 1;
  const double jump =
      fields_end_jump(space, fields, scheme->pde->ends[side].kind == END_VALUE ? U : UX, side);
  for (size_t k = 0; k < space->modes; k++)
    R[cell * space->modes + k] += jump * scheme_end_penalty(scheme, side, k);
}

static void finish(Scheme *scheme, const Fields *fields, double R[]) {
  complete_operator(scheme, fields, scheme->result);
  space_unpack(scheme->space, scheme->result, R);
  for (Side side = LEFT; side < SIDES; side++)
    if (scheme->local.outflow[side] != 0)
      penalise_end(scheme, fields, side, R);
  scheme->evaluations++;
}

VECTORISED static void add_products(size_t count, const Lanes a[], const Lanes b[], Lanes sum[]) {
  for (size_t i = 0; i < count; i++)
    sum[i] += a[i] * b[i];
}

// values = offset + the sum of each partial times its argument. A NULL offset is 0.
static void evaluate_plane(Scheme *scheme, const Lanes offset[], bool of_changes) {
  const size_t count = scheme->space->blocks * scheme->space->points;
  if (offset)
    memcpy(scheme->values, offset, count * sizeof(Lanes));
  else
    memset(scheme->values, 0, count * sizeof(Lanes));
  for (Argument a = 0; a < ARGUMENTS; a++)
    if (scheme->arguments[a])
      add_products(count, scheme->partials[a], scheme->arguments[a], scheme->values);
  FOR_EACH_SLOT(slot, scheme->formula->others)
    add_products(count, scheme->partials[slot],
                 of_changes ? scheme->coupling->changes.at_points[slot] : scheme->arguments[slot],
                 scheme->values);
}

void scheme_use_tangent_plane(Scheme *scheme, double t) {
  Lanes *offset = scheme->plane_offset;
  const Lanes *const *arguments = (const Lanes *const *)scheme->arguments;
  scheme->F->value(scheme->F, t, arguments, offset);
  scheme->F->partials(scheme->F, t, arguments, scheme->partials);
  evaluate_plane(scheme, NULL, false);
  for (size_t i = 0; i < scheme->space->blocks * scheme->space->points; i++)
    offset[i] -= scheme->values[i];
  scheme->on_tangent_plane = true;
}

void scheme_operator(Scheme *scheme, double t, const Fields *fields, double R[]) {
  const Lanes *const *arguments = scheme_evaluate_arguments(scheme, fields);
  if (scheme->on_tangent_plane)
    evaluate_plane(scheme, scheme->plane_offset, false);
  else
    scheme->F->value(scheme->F, t, arguments, scheme->values);
  finish(scheme, fields, R);
}

void scheme_operator_linearise(Scheme *scheme, double t, const Fields *fields) {
  if (!scheme->on_tangent_plane)
    scheme->F->partials(scheme->F, t, scheme_evaluate_arguments(scheme, fields), scheme->partials);
}

void scheme_operator_tangent(Scheme *scheme, const Fields *change, double Jv[]) {
  scheme_evaluate_arguments(scheme, change);
  evaluate_plane(scheme, NULL, true);
  finish(scheme, change, Jv);
}

void scheme_finish_residual(Scheme *scheme, double t, double R[]) {
  evaluate_flux(scheme, t);
  scheme_operator(scheme, t, &scheme->fields, R);
}

void scheme_finish_linearisation(Scheme *scheme, double t, const double u[]) {
  for (Side side = LEFT; side < SIDES; side++)
    end_linearise(&scheme->ends[side], t, u);
  if (scheme->divergence)
    divergence_linearise(scheme->divergence, t, scheme->end_data, &scheme->fields);
  if (!scheme->formula->linear)
    evaluate_flux(scheme, t);
  scheme_operator_linearise(scheme, t, &scheme->fields);
  if (scheme->divergence)
    divergence_coefficients(scheme->divergence, scheme->partials[DIV], scheme->from_flux[UX],
                            scheme->from_flux[UXX]);
}

void scheme_finish_tangent(Scheme *scheme, double Jv[]) {
  if (scheme->divergence)
    divergence_tangent(scheme->divergence, scheme->end_data, &scheme->fields);
  scheme_operator_tangent(scheme, &scheme->fields, Jv);
}

void scheme_residual(Scheme *scheme, double t, const double u[], double R[]) {
  scheme_take_state(scheme, t, u);
  scheme_finish_residual(scheme, t, R);
}

void scheme_linearise(Scheme *scheme, double t, const double u[]) {
  scheme_take_state(scheme, t, u);
  scheme_finish_linearisation(scheme, t, u);
}

void scheme_tangent(Scheme *scheme, const double v[], double Jv[]) {
  scheme_take_change(scheme, v);
  scheme_finish_tangent(scheme, Jv);
}
