#include "study/measure.h"

#include "algebra/vector.h"
#include "dg/space/transfer.h"
#include "formula/program.h"

#include <float.h>
#include <math.h>

bool order_is_round_off(const Run *run, QuantityKind norm) {
  if (run->failure || run_external(run))
    return false;
  const Solution *solution = &run->computation->solution;
  const Interval domain = run->computation->problem->domain;
  const size_t unknowns = solution->u.mesh.cells * solution->u.modes;
  const double level = DBL_EPSILON * vector_norm(unknowns, solution->u.coefficients) *
                       (double)(1000 + unknowns + solution->steps);
  // Each derivative multiplies round-off by about (r + 1)^2 / h.
  const double derivative = (double)(solution->u.modes * unknowns) / interval_width(domain),
               root = sqrt(interval_width(domain));
  const double factors[NORMS] = {root, 1, root * root, root * derivative,
                                 root * derivative * derivative};
  return run->errors[norm] <= level * factors[norm];
}

double order_step(const Run *run) {
  const Pde *pde = &run->computation->problem->pde;
  if (run_external(run))
    return run_external(run)->step;
  if (run->study->refines_time)
    return fabs(pde->t_end - pde->t_start) / (double)run->computation->numerics.steps;
  return run->study->sweep ? NAN : mesh_width(&run->computation->mesh);
}

double order_between(const Run *coarse, const Run *fine, QuantityKind norm) {
  if (!coarse || order_is_round_off(coarse, norm) || order_is_round_off(fine, norm))
    return NAN;
  const double order =
      log(coarse->errors[norm] / fine->errors[norm]) / log(order_step(coarse) / order_step(fine));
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

bool run_measure(Arena *arena, Run *run, Error *error) {
  const Computation *computation = run->computation, *reference = run->reference;
  for (Norm norm = 0; norm < NORMS; norm++)
    run->errors[norm] = computation->external ? computation->external->errors[norm] : NAN;
  if (computation->external)
    return true;
  run->failure = computation->failure;
  if (!computation->failure && reference && reference->failure)
    run->failure = string_format(arena, "its error cannot be estimated, as %s failed: %s",
                                 computation_reference_name(arena, reference), reference->failure);
  // A derivative of `exact` that is not finite leaves only its own error undefined.
  for (Argument field = U; field <= UXX && !run->failure; field++) {
    Norms norms;
    if (!measure_field(run, field, &norms, error)) {
      TRY(error->status == STATUS_MATHEMATICS);
      run->failure = field == U ? string_format(arena, "'exact' %s", error->message) : NULL;
    } else if (field == U) {
      run->errors[NORM_L1] = norms.l1;
      run->errors[NORM_L2] = norms.l2;
      run->errors[NORM_LINF] = norms.linf;
    } else
      run->errors[field == UX ? NORM_H1 : NORM_H2] = norms.l2;
  }
  return true;
}

bool run_estimate_is_rough(const Run *run) {
  if (run->failure || !run->reference || !computation_adapts(run->reference) ||
      computation_adapts(run->computation))
    return false;
  const Estimate *own = &run->reference->solution.estimate;
  return own->error * own->size > run->errors[NORM_LINF] &&
         own->error > run->reference->numerics.accuracy;
}

// On a ring the two ends are one node.
static double value_at(const Problem *problem, const Piecewise *v, double x) {
  const Interval domain = problem->domain;
  if (pde_is_periodic(&problem->pde) && (x == domain.lo || x == domain.hi))
    return 0.5 * (piecewise_at(v, domain.lo) + piecewise_at(v, domain.hi));
  return piecewise_at(v, x);
}

bool snapshot_sample(const Problem *problem, const Snapshot *snapshot, QuantityKind kind,
                     const double x[], size_t count, double values[], Error *error) {
  const Piecewise *fields[] = {&snapshot->u, &snapshot->ux, &snapshot->uxx};
  if (kind != QUANTITY_CONTROL) {
    for (size_t i = 0; i < count; i++)
      values[i] = value_at(problem, fields[kind - QUANTITY_U], x[i]);
    return true;
  }
  SCRATCH scratch = {0};
  double *state = NEW(&scratch, double, 3 * count);
  TRY(arena_ok(&scratch, error));
  const double *inputs[VAR_CONTROL] = {[VAR_X] = x, [VAR_T] = values};
  for (size_t n = 0; n < COUNT(fields); n++) {
    inputs[VAR_U + n] = state + n * count;
    TRY(snapshot_sample(problem, snapshot, (QuantityKind)(QUANTITY_U + n), x, count,
                        state + n * count, error));
  }
  for (size_t i = 0; i < count; i++)
    values[i] = snapshot->t;
  return graph_evaluate(problem->scope.graph, problem->F.control.node, inputs, count, values,
                        error);
}

double run_quantity(const Run *run, Quantity quantity) {
  if (run->failure || (run_external(run) && quantity.kind >= QUANTITY_STEPS))
    return NAN;
  if (quantity_is_error(quantity.kind))
    return run->errors[quantity.kind];
  if (quantity_is_order(quantity.kind))
    return order_between(run_before(run), run, quantity_norm(quantity.kind));
  if (quantity.kind == QUANTITY_WORK)
    return computation_adapts(run->computation) ? run->computation->solution.work : NAN;
  if (quantity.kind < QUANTITY_U)
    return quantity.kind == QUANTITY_STEPS ? (double)run->computation->solution.steps
                                           : run->computation->solution.alpha;
  double value = NAN;
  Error no_memory; // A NaN fails whatever check it meets.
  const History *history = &run->computation->solution.history;
  Snapshot snapshot = computation_last(run->computation);
  for (size_t i = 0; quantity.timed && i < history->count; i++)
    snapshot = history->snapshots[i].t == quantity.t ? history->snapshots[i] : snapshot;
  return snapshot_sample(run->computation->problem, &snapshot, quantity.kind, &quantity.x, 1,
                         &value, &no_memory)
             ? value
             : NAN;
}

double run_value(const Run *run, QuantityKind kind) {
  return run_quantity(run, (Quantity){.kind = kind});
}

bool quantity_check(Quantity quantity, const Run *run, Place place, Error *error) {
  const Problem *problem = run->computation->problem;
  if (run_external(run))
    return quantity.kind < QUANTITY_STEPS ||
           REJECT_AT(error, place, "row %s is from %s, which gives only errors and orders",
                     run->row->label, run->row->file);
  if (quantity.kind == QUANTITY_WORK && !computation_adapts(run->computation))
    return REJECT_AT(error, place, "work is counted only in a run to an accuracy");
  if (quantity.kind >= QUANTITY_U &&
      (quantity.x < problem->domain.lo || quantity.x > problem->domain.hi))
    return REJECT_AT(error, place, "x = %g is outside the domain [%g, %g]", quantity.x,
                     problem->domain.lo, problem->domain.hi);
  const Times times = run->computation->numerics.times;
  bool kept = !quantity.timed || (!problem->steady && quantity.t == problem->pde.t_end);
  for (size_t i = 0; i < times.count; i++)
    kept |= times.items[i] == quantity.t;
  if (!kept)
    return REJECT_AT(error, place, "the solution is not kept at t = %g; list that under 'times'",
                     quantity.t);
  return quantity.kind != QUANTITY_CONTROL || problem->F.control.name ||
         REJECT_AT(error, place, "F has no inf or sup, so there is no control");
}
