#include "solve/root/steady.h"

#include "dg/scheme/first_state.h"
#include "solve/root/hybrid.h"
#include "solve/root/newton.h"
#include "solve/root/search.h"
#include "solve/root/splitting.h"

static bool run_solver(Stage *stage, const Numerics *numerics, double u[], Error *error) {
  if (numerics->solver == SOLVER_HYBRID)
    return hybrid_solve(&stage->system, u, error);
  if (numerics->solver == SOLVER_SPLITTING)
    TRY(splitting_run(stage->scheme, numerics->sweeps, u, error));
  SCRATCH scratch = {0};
  Newton *newton = newton_create(&scratch, &stage->system, error);
  TRY(newton);
  const NewtonOutcome outcome = newton_persist(newton, u);
  return outcome == NEWTON_CONVERGED || newton_explain(newton, outcome, error);
}

bool steady_solve(Stage *stage, const Numerics *numerics, double u[], Quality *quality,
                  Error *error) {
  if (numerics->solver == SOLVER_AUTO)
    return steady_search(stage, numerics->progress, u, quality, error);
  TRY(first_state(stage->scheme, u, error));
  if (run_solver(stage, numerics, u, error)) {
    *quality = quality_of_root(stage->scheme, u);
    return true;
  }
  if (error->status == STATUS_MATHEMATICS)
    error_append(error, "; try 'solver: auto', or another 'guess'");
  return false;
}
