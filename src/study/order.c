#include "study/order.h"

#include "algebra/vector.h"

#include <float.h>
#include <math.h>

bool order_is_round_off(const Run *run, QuantityKind norm) {
  TRY(!run->failure && !run_outside(run));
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
  return run_error(run, norm) <= level * factors[norm];
}

double order_step(const Run *run) {
  const Pde *pde = &run->computation->problem->pde;
  if (run_outside(run))
    return run_outside(run)->step;
  if (run->study->refines_time)
    return fabs(pde->t_end - pde->t_start) / (double)run->computation->numerics.steps;
  return run->study->sweep ? NAN : mesh_width(&run->computation->mesh);
}

double order_between(const Run *coarse, const Run *fine, QuantityKind norm) {
  if (!coarse || order_is_round_off(coarse, norm) || order_is_round_off(fine, norm))
    return NAN;
  const double order = log(run_error(coarse, norm) / run_error(fine, norm)) /
                       log(order_step(coarse) / order_step(fine));
  return isfinite(order) ? order : NAN;
}
