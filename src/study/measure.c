#include "study/measure.h"

#include "algebra/vector.h"
#include "dg/space/transfer.h"
#include "formula/program.h"

#include <float.h>
#include <math.h>

static Measurement *measurement_of(const Run *run, const char *name) {
  const Quantity *quantity = quantities_find(&run->row->quantities, name);
  return quantity && run->measured ? &run->measured[quantity - run->row->quantities.items] : NULL;
}

double run_value(const Run *run, const char *name) {
  const Measurement *measurement = run->failure ? NULL : measurement_of(run, name);
  return measurement ? measurement->value : NAN;
}

bool error_is_round_off(const Run *run, const char *name) {
  const Measurement *measurement = run->failure ? NULL : measurement_of(run, name);
  return measurement && measurement->value <= measurement->round_off;
}

double order_step(const Run *run) {
  const Pde *pde = &run->computation->problem->pde;
  if (run_external(run))
    return run_external(run)->step;
  if (run->study->refines_time)
    return fabs(pde->t_end - pde->t_start) / (double)run->computation->numerics.steps;
  return run->study->sweep ? NAN : mesh_width(&run->computation->mesh);
}

double order_between(const Run *coarse, const Run *fine, const char *name) {
  if (!coarse || error_is_round_off(coarse, name) || error_is_round_off(fine, name))
    return NAN;
  const double order = log(run_value(coarse, name) / run_value(fine, name)) /
                       log(order_step(coarse) / order_step(fine));
  return isfinite(order) ? order : NAN;
}

// Transfers u to the union of the two meshes, so that its quadrature resolves the other mesh too.
static bool share_nodes(Arena *arena, Piecewise *u, const Mesh *other, Error *error) {
  const Mesh both = mesh_union(arena, &u->mesh, other);
  double *v = NEW(arena, double, both.cells * u->modes);
  TRY(arena_ok(arena, error) && transfer(u, &both, u->modes, v, error));
  *u = (Piecewise){both, u->modes, v};
  return true;
}

// The distance of u, ux or uxx from the exact one, or from the reference's.
static bool measure_field(const Run *run, Argument field, Norms *norms, Error *error) {
  SCRATCH scratch = {0};
  const Computation *computation = run->computation, *reference = run->reference;
  const Solution *own = &computation->solution, *finer = reference ? &reference->solution : own;
  Piecewise v = (const Piecewise[]){own->u, own->ux, own->uxx}[field];
  const PointFunction *truth =
      reference ? piecewise_as_function(&scratch,
                                        (const Piecewise[]){finer->u, finer->ux, finer->uxx}[field])
                : computation->problem->exact_functions[field];
  TRY(arena_ok(&scratch, error) && (!reference || !computation_adapts(reference) ||
                                    share_nodes(&scratch, &v, &reference->mesh, error)));
  return piecewise_distance(&v, truth, computation->problem->pde.t_end, field != U, norms, error);
}

static void record(Run *run, const char *name, double value, double round_off) {
  Measurement *measurement = measurement_of(run, name);
  if (measurement)
    *measurement = (Measurement){value, round_off};
}

static void record_norms(Run *run, Argument field, Norms norms) {
  const Solution *solution = &run->computation->solution;
  const double length = interval_width(run->computation->problem->domain), root = sqrt(length);
  const size_t unknowns = solution->u.mesh.cells * solution->u.modes;
  const double level = DBL_EPSILON * vector_norm(unknowns, solution->u.coefficients) *
                       (double)(1000 + unknowns + solution->steps);
  // Each derivative multiplies round-off by about (r + 1)^2 / h.
  const double derivative = (double)(solution->u.modes * unknowns) / length;
  if (field == U) {
    record(run, norm_names[NORM_L1], norms.l1, level * length);
    record(run, norm_names[NORM_L2], norms.l2, level * root);
    record(run, norm_names[NORM_LINF], norms.linf, level);
  } else
    record(run, norm_names[field == UX ? NORM_H1 : NORM_H2], norms.l2,
           level * root * (field == UX ? derivative : derivative * derivative));
}

bool run_measure(Arena *arena, Run *run, Error *error) {
  const Computation *computation = run->computation, *reference = run->reference;
  const Quantities *quantities = &run->row->quantities;
  run->measured = NEW(arena, Measurement, quantities->count);
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < quantities->count; i++)
    run->measured[i] = (Measurement){
        computation->external ? external_value(computation->external, quantities->items[i]) : NAN,
        NAN};
  if (computation->external)
    return true;
  run->failure = computation->failure;
  if (!computation->failure && reference && reference->failure)
    run->failure = string_format(arena, "its error cannot be estimated, as %s failed: %s",
                                 computation_reference_name(arena, reference), reference->failure);
  // A derivative of `exact` that is not finite leaves only its own error undefined.
  for (Argument field = U; field <= UXX && !run->failure; field++) {
    Norms norms;
    if (measure_field(run, field, &norms, error))
      record_norms(run, field, norms);
    else {
      TRY(error->status == STATUS_MATHEMATICS);
      run->failure = field == U ? string_format(arena, "'exact' %s", error->message) : NULL;
    }
  }
  record(run, "steps", (double)computation->solution.steps, NAN);
  record(run, "alpha", computation->solution.alpha, NAN);
  record(run, "work", computation_adapts(computation) ? computation->solution.work : NAN, NAN);
  return true;
}

bool run_estimate_is_rough(const Run *run) {
  if (run->failure || !run->reference || !computation_adapts(run->reference) ||
      computation_adapts(run->computation))
    return false;
  const Estimate *own = &run->reference->solution.estimate;
  return own->error * own->size > run_value(run, norm_names[NORM_LINF]) &&
         own->error > run->reference->numerics.accuracy;
}

// On a ring the two ends are one node.
static double value_at(const Problem *problem, const Piecewise *v, double x) {
  const Interval domain = problem->domain;
  if (pde_is_periodic(&problem->pde) && (x == domain.lo || x == domain.hi))
    return 0.5 * (piecewise_at(v, domain.lo) + piecewise_at(v, domain.hi));
  return piecewise_at(v, x);
}

bool snapshot_sample(const Problem *problem, const Snapshot *snapshot, PointField field,
                     const double x[], size_t count, double values[], Error *error) {
  const Piecewise *fields[] = {&snapshot->u, &snapshot->ux, &snapshot->uxx};
  if (field != POINT_CONTROL) {
    for (size_t i = 0; i < count; i++)
      values[i] = value_at(problem, fields[field], x[i]);
    return true;
  }
  SCRATCH scratch = {0};
  double *state = NEW(&scratch, double, 3 * count);
  TRY(arena_ok(&scratch, error));
  const double *inputs[VAR_CONTROL] = {[VAR_X] = x, [VAR_T] = values};
  for (size_t n = 0; n < COUNT(fields); n++) {
    inputs[VAR_U + n] = state + n * count;
    TRY(snapshot_sample(problem, snapshot, (PointField)n, x, count, state + n * count, error));
  }
  for (size_t i = 0; i < count; i++)
    values[i] = snapshot->t;
  return graph_evaluate(problem->scope.graph, problem->F.control.node, inputs, count, values,
                        error);
}

double run_quantity(const Run *run, Quantity quantity) {
  if (quantity.kind == QUANTITY_ORDER)
    return order_between(run_before(run), run, quantity.name);
  if (quantity.kind != QUANTITY_POINT)
    return run_value(run, quantity.name);
  if (run->failure || run_external(run))
    return NAN;
  double value = NAN;
  Error no_memory; // A NaN fails whatever check it meets.
  const History *history = &run->computation->solution.history;
  Snapshot snapshot = computation_last(run->computation);
  for (size_t i = 0; quantity.timed && i < history->count; i++)
    snapshot = history->snapshots[i].t == quantity.t ? history->snapshots[i] : snapshot;
  return snapshot_sample(run->computation->problem, &snapshot, point_field(quantity), &quantity.x,
                         1, &value, &no_memory)
             ? value
             : NAN;
}

// A file that gives some of the five norms may be asked for the others, which are then undefined.
static bool row_has(const Row *row, Quantity quantity) {
  FOR_EACH(own, row->quantities.items, row->quantities.count)
    if (string_is(own->name, quantity.name) ||
        (norm_named(own->name) < NORMS && norm_named(quantity.name) < NORMS))
      return true;
  return false;
}

bool quantity_check(Quantity quantity, const Run *run, Place place, Error *error) {
  SCRATCH scratch = {0};
  const Problem *problem = run->computation->problem;
  if (quantity.kind == QUANTITY_POINT ? run_external(run) != NULL : !row_has(run->row, quantity))
    return REJECT_AT(error, place, "row %s of study %s has no %s; it has %s", run->row->label,
                     run->study->name, quantity_text(&scratch, quantity),
                     quantities_listed(&scratch, &run->row->quantities));
  if (quantity.kind != QUANTITY_POINT)
    return run_external(run) || !string_is(quantity.name, "work") ||
           computation_adapts(run->computation) ||
           REJECT_AT(error, place, "work is counted only in a run to an accuracy");
  if (quantity.x < problem->domain.lo || quantity.x > problem->domain.hi)
    return REJECT_AT(error, place, "x = %g is outside the domain [%g, %g]", quantity.x,
                     problem->domain.lo, problem->domain.hi);
  const Times times = run->computation->numerics.times;
  bool kept = !quantity.timed || (!problem->steady && quantity.t == problem->pde.t_end);
  for (size_t i = 0; i < times.count; i++)
    kept |= times.items[i] == quantity.t;
  if (!kept)
    return REJECT_AT(error, place, "the solution is not kept at t = %g; list that under 'times'",
                     quantity.t);
  return point_field(quantity) != POINT_CONTROL || problem->F.control.name ||
         REJECT_AT(error, place, "F has no inf or sup, so there is no control");
}
