#include "solve/root/steady.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/scheme/branch.h"
#include "dg/scheme/first_state.h"
#include "dg/space/transfer.h"
#include "solve/root/continuation.h"
#include "solve/root/hybrid.h"
#include "solve/root/poisson.h"
#include "solve/root/splitting.h"

#include <math.h>

typedef struct {
  Search search;
  Arena *arena;
  Stage *stage;
  SystemScheme *schemes;
  const OtherMeshes *others;
  Newton *newton; // created late, to keep the peak of memory low
  double *best, *u, *spare;
  double epsilon; // where vanishing viscosity ended; NaN if it did not start
} OneMesh;

// Ready for a new start. NULL if memory ran out.
static Newton *fresh_newton(OneMesh *run) {
  if (!run->newton)
    run->newton = newton_create(run->arena, &run->stage->system, run->search.error);
  else
    newton_forget(run->newton);
  return run->newton;
}

static Quality judge(const OneMesh *run, NewtonOutcome outcome) {
  return outcome == NEWTON_CONVERGED || newton_explain(run->newton, outcome, run->search.error)
             ? quality_of_root(run->schemes, run->u)
             : ROOT_NONE;
}

static Quality by_damped_newton(OneMesh *run) {
  return fresh_newton(run) ? judge(run, newton_persist(run->newton, run->u)) : ROOT_NONE;
}

// From the secant, full steps are mostly quicker than damped ones. A guess is there to select a
// root, so the one near it is trusted. But a first-order equation has only one viscosity solution,
// and no guess overrules that.
static Quality by_newton(OneMesh *run) {
  const Pde *pde = run->stage->scheme->pde;
  NewtonOptions full_steps = newton_defaults;
  full_steps.least_damping = 1;
  const bool is_coupled = run->schemes->coupling;
  if (!pde->start && !is_coupled)
    return fresh_newton(run) ? judge(run, newton_solve(run->newton, full_steps, run->u))
                             : ROOT_NONE;
  const Quality quality = by_damped_newton(run);
  return quality == ROOT_UNRESOLVED && system_has_start(run->schemes->system) &&
                 (pde->F->reads[UXX] || pde->is_ordinary) &&
                 diagnose_roughness(run->schemes, pde->t_end, run->u) <= ROUGH
             ? ROOT_TRUSTED
             : quality;
}

static Quality by_vanishing_viscosity(OneMesh *run) {
  run->epsilon =
      fresh_newton(run) ? continue_in_viscosity(run->stage, run->newton, run->u, run->spare) : NAN;
  if (isnan(run->epsilon))
    return ROOT_NONE;
  // At degree 0 the term in q1 - q2 is itself a diffusion of beta h, so that much may stay.
  if (run->epsilon > 0 &&
      run->epsilon <= run->stage->scheme->pde->beta * mesh_width(&run->stage->scheme->space->mesh))
    return ROOT_VISCOUS;
  const Quality quality = by_damped_newton(run);
  return run->epsilon == 0 && quality == ROOT_UNRESOLVED ? ROOT_TRUSTED : quality;
}

// Corrects u to have the uxx that is in `spare`, and starts from there.
static Quality from_uxx(OneMesh *run) {
  SCRATCH scratch = {0};
  Poisson *poisson = poisson_create(&scratch, run->stage->scheme, run->search.error);
  const bool corrected = poisson && poisson_solve(poisson, run->spare, run->u);
  arena_release(&scratch);
  return corrected ? by_damped_newton(run) : ROOT_NONE;
}

static Quality from_elliptic_branch(OneMesh *run) {
  Scheme *scheme = run->stage->scheme;
  if (run->schemes->coupling)
    return ROOT_NONE;
  scheme_differentiate(scheme, run->stage->t, run->u);
  if (!scheme->arguments[UXX] || !branch_find(scheme, UXX, run->search.error))
    return ROOT_NONE;
  space_project(scheme->space, scheme->arguments[UXX], scheme->result);
  space_unpack(scheme->space, scheme->result, run->spare);
  return from_uxx(run);
}

// The other solution's jumps would swamp uxx on a finer mesh, so its uxx is carried over too.
static Quality from_other_mesh(OneMesh *run, Strategy strategy) {
  SCRATCH scratch = {0};
  const Space *space = run->stage->scheme->space;
  Error *error = run->search.error;
  Solution other;
  if (!run->others || !run->others->solve(run->others, strategy, &scratch, &other, error) ||
      !solution_transfer(&other, run->schemes, run->u, error))
    return ROOT_NONE;
  if (run->schemes->coupling)
    return by_damped_newton(run);
  return transfer(&other.uxx, &space->mesh, space->modes, run->spare, error) ? from_uxx(run)
                                                                             : ROOT_NONE;
}

static Quality attempt(Search *search, Strategy strategy) {
  OneMesh *run = (OneMesh *)search;
  if (!first_state(run->schemes, run->u, search->error))
    return ROOT_NONE;
  switch (strategy) {
  case FROM_ANOTHER_MESH:
  case FROM_THE_OTHER_SCHEME:
  case FROM_HALF_THE_CELLS: return from_other_mesh(run, strategy);
  case BY_NEWTON: return by_newton(run);
  case BY_VANISHING_VISCOSITY: return by_vanishing_viscosity(run);
  case FROM_ELLIPTIC_BRANCH: return from_elliptic_branch(run);
  case BY_SPLITTING:
    return !run->schemes->coupling &&
                   splitting_run(run->stage->scheme, DEFAULT_SWEEPS, run->u, search->error)
               ? by_damped_newton(run)
               : ROOT_NONE;
  case BY_PSEUDO_TIME:
    if (fresh_newton(run))
      continue_in_time(run->stage, run->newton, run->u, run->spare);
    return by_damped_newton(run);
  default: return ROOT_NONE;
  }
}

static void keep(Search *search) {
  const OneMesh *run = (const OneMesh *)search;
  vector_copy(run->stage->system.size, run->u, run->best);
}

static bool solve_by_search(Stage *stage, Progress *progress, const OtherMeshes *others, double u[],
                            Quality *quality, Error *error) {
  SCRATCH scratch = {0};
  const size_t size = stage->system.size;
  // A linear F has no other root.
  const Quality good_enough =
      system_is_linear(stage->schemes->system) ? ROOT_SPURIOUS : ROOT_VISCOUS;
  OneMesh run = {.search = {.attempt = attempt,
                            .keep = keep,
                            .good_enough = good_enough,
                            .progress = progress,
                            .error = error,
                            .quality = ROOT_NONE},
                 .arena = &scratch,
                 .stage = stage,
                 .schemes = stage->schemes,
                 .others = others,
                 .u = NEW(&scratch, double, size),
                 .spare = NEW(&scratch, double, size),
                 .epsilon = NAN};
  run.best = u;
  TRY(arena_ok(&scratch, error) && search_run(&run.search));
  *quality = run.search.quality;
  system_set_epsilon(stage->schemes, *quality == ROOT_VISCOUS ? run.epsilon : 0);
  return *quality < ROOT_SPURIOUS ||
         search_explain(&run.search, !isnan(run.epsilon),
                        "if there is one, try more cells, a higher degree or a 'guess'");
}

static bool solve_as_asked(Stage *stage, const Numerics *numerics, double u[], Error *error) {
  SCRATCH scratch = {0};
  if (numerics->solver == SOLVER_HYBRID)
    return hybrid_solve(&stage->system, u, error);
  TRY(numerics->solver != SOLVER_SPLITTING ||
      splitting_run(stage->scheme, numerics->sweeps, u, error));
  Newton *newton = newton_create(&scratch, &stage->system, error);
  TRY(newton);
  const NewtonOutcome outcome = newton_persist(newton, u);
  return outcome == NEWTON_CONVERGED || newton_explain(newton, outcome, error);
}

bool steady_solve(Stage *stage, const Numerics *numerics, const OtherMeshes *others, double u[],
                  Quality *quality, Error *error) {
  TRY(first_state(stage->schemes, u, error));
  if (numerics->solver == SOLVER_AUTO)
    return solve_by_search(stage, numerics->progress, others, u, quality, error);
  if (solve_as_asked(stage, numerics, u, error)) {
    *quality = quality_of_root(stage->schemes, u);
    return true;
  }
  if (error->status == STATUS_MATHEMATICS)
    error_append(error, "; try 'solver: auto', or another 'guess'");
  return false;
}
