#include "study/measure.h"

#include "algebra/vector.h"
#include "dg/space/transfer.h"
#include "problem/columns.h"
#include "study/solver_quantities.h"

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
  const Pde *pde = run->computation->problem->pde;
  if (run_external(run))
    return run_external(run)->step;
  if (run->study->refines_time)
    return fabs(pde->t_end - pde->t_start) / (double)run->computation->numerics.steps;
  return run->study->sweep ? NAN : mesh_width(&run->computation->mesh);
}

bool row_has_orders(const Row *row) {
  return row->count > 1 && !isnan(order_step(row->runs));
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
static bool measure_field(const Run *run, size_t k, Argument field, Norms *norms, Error *error) {
  SCRATCH scratch = {0};
  const Computation *computation = run->computation, *reference = run->reference;
  const Snapshot own = computation_last(computation),
                 finer = computation_last(reference ? reference : computation);
  Piecewise v = snapshot_field(&own, k, field);
  const PointFunction *truth =
      reference ? piecewise_as_function(&scratch, snapshot_field(&finer, k, field))
                : computation->problem->equations[k].exact_functions[field];
  TRY(arena_ok(&scratch, error) && (!reference || !computation_adapts(reference) ||
                                    share_nodes(&scratch, &v, &reference->mesh, error)));
  return piecewise_distance(&v, truth, computation->problem->pde->t_end, field != U, norms, error);
}

static void record(Run *run, const char *name, double value, double round_off) {
  Measurement *measurement = measurement_of(run, name);
  if (measurement)
    *measurement = (Measurement){value, round_off};
}

// The norm of a system's whole error follows from those of its unknowns.
static void record_norm(Run *run, size_t k, Norm norm, Measurement own) {
  SCRATCH scratch = {0};
  Measurement *whole = measurement_of(run, norm_names[norm]);
  const Measurement before = k > 0 ? *whole : (Measurement){0, 0};
  const double sum = before.value + own.value;
  record(run, norm_names[norm],
         norm == NORM_L1 || k == 0 || isnan(sum) ? sum
         : norm == NORM_LINF                     ? fmax(before.value, own.value)
                                                 : hypot(before.value, own.value),
         before.round_off + own.round_off);
  record(run, name_of_norm(&scratch, run->computation->problem, norm, k), own.value, own.round_off);
}

// The share of a number that rounding can change in this run.
static double rounding_of(const Solution *solution) {
  return DBL_EPSILON *
         (double)(1000 + solution->u.mesh.cells * solution->u.modes + solution->steps);
}

static void record_norms(Run *run, size_t k, Argument field, Norms norms) {
  const Solution *solution = &run->computation->solution;
  const double length = interval_width(run->computation->problem->domain), root = sqrt(length);
  const size_t unknowns = solution->u.mesh.cells * solution->u.modes;
  const double level = rounding_of(solution) *
                       vector_norm(unknowns, piecewise_unknown(&solution->u, k).coefficients);
  // Each derivative multiplies round-off by about (r + 1)^2 / h.
  const double derivative = (double)(solution->u.modes * unknowns) / length;
  if (field == U) {
    record_norm(run, k, NORM_L1, (Measurement){norms.l1, level * length});
    record_norm(run, k, NORM_L2, (Measurement){norms.l2, level * root});
    record_norm(run, k, NORM_LINF, (Measurement){norms.linf, level});
  } else
    record_norm(run, k, field == UX ? NORM_H1 : NORM_H2,
                (Measurement){norms.l2,
                              level * root * (field == UX ? derivative : derivative * derivative)});
}

static void record_parameters(Arena *arena, Run *run) {
  const Problem *problem = run->computation->problem;
  const Solution *solution = &run->computation->solution;
  for (size_t p = 0; p < problem->system.named_parameters; p++) {
    const Formula *exact = &problem->parameters[p].exact;
    const double value = solution->parameters[p],
                 truth = exact->syntax    ? problem->scope.graph->vertices[exact->node].value
                         : run->reference ? run->reference->solution.parameters[p]
                                          : NAN;
    record(run, problem->scope.unknowns.parameters.names[p], value, NAN);
    record(run, name_of_parameter_error(arena, problem, p), fabs(value - truth),
           rounding_of(solution) * fabs(value));
  }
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
  for (size_t k = 0; k < computation->problem->system.count; k++)
    for (Argument field = U; field <= UXX && !run->failure; field++) {
      Norms norms;
      if (!measure_field(run, k, field, &norms, error)) {
        TRY(error->status == STATUS_MATHEMATICS);
        run->failure = field == U ? string_format(arena, "'exact' %s", error->message) : NULL;
        norms = (Norms){NAN, NAN, NAN};
      }
      record_norms(run, k, field, norms);
    }
  record(run, "steps", (double)computation->solution.steps, NAN);
  record(run, "alpha", computation->solution.alpha[0], NAN);
  record(run, "work", computation_adapts(computation) ? computation->solution.work : NAN, NAN);
  record_parameters(arena, run);
  return true;
}

bool run_estimate_is_rough(const Run *run) {
  if (run->failure || !run->reference || !computation_adapts(run->reference) ||
      computation_adapts(run->computation))
    return false;
  const Estimate *own = &run->reference->solution.estimate;
  return own->error * own->sizes.largest > run_value(run, norm_names[NORM_LINF]) &&
         own->error > run->reference->numerics.accuracy;
}

// The steps commonly leave an error of about their tolerance, and a few times that shows in an
// order.
bool run_is_limited_by_tolerance(const Run *run) {
  const double margin = 3;
  const Computation *computation = run->computation;
  if (run->failure || run_external(run) || computation_adapts(computation) ||
      !(computation->numerics.tolerance > 0) || !run_before(run) || isnan(order_step(run)))
    return false;
  SCRATCH scratch = {0};
  for (size_t k = 0; k < computation->problem->system.count; k++) {
    const Piecewise u = piecewise_unknown(&computation->solution.u, k);
    const char *name = name_of_norm(&scratch, computation->problem, NORM_LINF, k);
    if (run_value(run, name) < margin * computation->numerics.tolerance *
                                   vector_norm(u.mesh.cells * u.modes, u.coefficients) &&
        !error_is_round_off(run, name) &&
        order_between(run_before(run), run, name) < (double)computation->numerics.degree + 0.5)
      return true;
  }
  return false;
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
  const Problem *problem = run->computation->problem;
  SolutionColumn column;
  return column_named(problem, quantity.name, &column) &&
                 column_sample(problem, &snapshot, run->computation->solution.parameters, column,
                               &quantity.x, 1, &value, &no_memory)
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
           REJECT_AT(
               error, place,
               "work is counted only in a run to an accuracy; set 'accuracy' in place of 'cells'");
  if (quantity.x < problem->domain.lo || quantity.x > problem->domain.hi)
    return REJECT_AT(error, place, "x = %g is outside the domain [%g, %g]", quantity.x,
                     problem->domain.lo, problem->domain.hi);
  const Times times = run->computation->numerics.times;
  bool kept = !quantity.timed || (!problem->steady && quantity.t == problem->pde->t_end);
  for (size_t i = 0; i < times.count; i++)
    kept |= times.items[i] == quantity.t;
  if (!kept)
    return REJECT_AT(error, place,
                     "the solution is not kept at t = %g; list that time under 'times'",
                     quantity.t);
  if (column_named(problem, quantity.name, &(SolutionColumn){0}))
    return true;
  return string_is(quantity.name, point_names[POINT_CONTROL])
             ? REJECT_AT(error, place, "F has no inf or sup, so there is no control")
             : REJECT_AT(error, place, "row %s of study %s has no unknown %s", run->row->label,
                         run->study->name, quantity.name);
}
