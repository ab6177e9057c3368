#include "solve/root/consistent.h"

#include "algebra/vector.h"
#include "solve/root/newton.h"

// A backward Euler step of this share of the time changes no unknown that has a time derivative.
static const double instant = 1e-60;

bool make_algebraic_consistent(Stage *stage, double u[], Error *error) {
  if (!system_has_algebraic(stage->schemes->system))
    return true;
  SCRATCH scratch = {0};
  const Pde *pde = stage->scheme->pde;
  const Stage before = *stage;
  double *given = NEW(&scratch, double, stage->system.size);
  Newton *newton = newton_create(&scratch, &stage->system, error);
  TRY(newton);
  vector_copy(stage->system.size, u, given);
  stage->known = given;
  stage->mass = 1;
  stage->weight = instant * (pde->t_end - pde->t_start);
  const NewtonOutcome outcome = newton_persist(newton, u);
  *stage = before;
  for (size_t k = 0, i = 0; k < stage->schemes->count; k++, i += stage->system.space->size)
    if (!stage->schemes->of[k]->pde->is_algebraic)
      vector_copy(stage->system.space->size, given + i, u + i);
  if (outcome == NEWTON_CONVERGED)
    return true;
  newton_explain(newton, outcome, error);
  error_prefix(error, "the algebraic equations could not be solved at the first time: ");
  error_append(error, "; they must determine their own unknowns once the others are known. If they "
                      "are nonlinear, give those unknowns a first guess beside the initial data");
  return false;
}
