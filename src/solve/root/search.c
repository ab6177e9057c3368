// The strategies of `solver: auto`, in the order that trials on many problems favoured.
#include "solve/root/search.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/scheme/branch.h"
#include "dg/scheme/first_state.h"
#include "dg/space/transfer.h"
#include "solve/root/continuation.h"
#include "solve/root/poisson.h"
#include "solve/root/splitting.h"

#include <math.h>

typedef struct {
  Arena *arena;
  Stage *stage;
  Scheme *scheme;
  size_t size;
  Newton *newton; // created late, to keep the peak of memory low
  double *work, *spare;
  double epsilon; // where vanishing viscosity ended
  Error *error;   // its status tells a lack of memory from a lack of luck
} Search;

// Ready for a new start.
static Newton *newton_of(Search *search) {
  if (!search->newton)
    search->newton = newton_create(search->arena, &search->stage->system, search->error);
  else
    newton_forget(search->newton);
  return search->newton;
}

static Quality judge(const Search *search, NewtonOutcome outcome, const double u[]) {
  return outcome == NEWTON_CONVERGED ? quality_of_root(search->scheme, u) : ROOT_NONE;
}

static Quality by_newton(Search *search, double u[]) {
  return newton_of(search) ? judge(search, newton_persist(search->newton, u), u) : ROOT_NONE;
}

// From the secant these are mostly quicker than damped ones.
static Quality by_full_steps(Search *search, double u[]) {
  NewtonOptions options = newton_defaults;
  options.least_damping = 1;
  return newton_of(search) ? judge(search, newton_solve(search->newton, options, u), u) : ROOT_NONE;
}

// A guess is there to select a root, so the one near it stands. A first-order equation has only
// one viscosity solution, and no guess overrules that.
static Quality near_the_guess(Search *search, double u[]) {
  const Pde *pde = search->scheme->pde;
  if (!pde->start)
    return by_full_steps(search, u);
  const Quality quality = by_newton(search, u);
  return quality == ROOT_UNRESOLVED && pde->F->reads[UXX] &&
                 diagnose_roughness(search->scheme, pde->t_end, u) <= ROUGH
             ? ROOT_TRUSTED
             : quality;
}

static Quality by_vanishing_viscosity(Search *search, double u[]) {
  if (!newton_of(search))
    return ROOT_NONE;
  search->epsilon = continue_in_viscosity(search->stage, search->newton, u, search->spare);
  if (isnan(search->epsilon))
    return ROOT_NONE;
  if (search->epsilon == 0) {
    const Quality quality = by_newton(search, u);
    return quality == ROOT_UNRESOLVED ? ROOT_TRUSTED : quality;
  }
  // At degree 0 the weight of q1 - q2 is itself a viscosity of this size.
  if (search->epsilon > search->scheme->pde->beta * mesh_width(&search->scheme->space->mesh))
    return by_newton(search, u);
  return ROOT_VISCOUS;
}

// Corrects u to have the uxx that is in `spare`.
static bool match_uxx(Search *search, double u[]) {
  SCRATCH scratch = {0};
  Poisson *poisson = poisson_create(&scratch, search->scheme, search->error);
  return poisson && poisson_solve(poisson, search->spare, u);
}

// Solves F = 0 for uxx at each point, and starts from the u that has this uxx.
static Quality from_elliptic_branch(Search *search, double u[]) {
  Scheme *scheme = search->scheme;
  if (!scheme->arguments[UXX])
    return ROOT_NONE;
  scheme_differentiate(scheme, search->stage->t, u);
  if (!branch_find(scheme, UXX, search->error))
    return ROOT_NONE;
  space_project(scheme->space, scheme->arguments[UXX], scheme->result);
  space_unpack(scheme->space, scheme->result, search->spare);
  return match_uxx(search, u) ? by_newton(search, u) : ROOT_NONE;
}

static Quality by_splitting(Search *search, double u[]) {
  return splitting_run(search->scheme, DEFAULT_SWEEPS, u, search->error) ? by_newton(search, u)
                                                                         : ROOT_NONE;
}

static Quality by_pseudo_time(Search *search, double u[]) {
  if (!newton_of(search))
    return ROOT_NONE;
  continue_in_time(search->stage, search->newton, u, search->spare);
  return by_newton(search, u);
}

bool search_last(Stage *stage, double u[], Quality *quality, Error *error) {
  SCRATCH scratch = {0};
  Search search = {.arena = &scratch,
                   .stage = stage,
                   .scheme = stage->scheme,
                   .spare = NEW(&scratch, double, stage->system.size),
                   .error = error};
  Error kept = *error;
  stage->scheme->epsilon = 0;
  for (int i = 0; i < 2 && *quality >= ROOT_SPURIOUS; i++) {
    TRY(first_state(stage->scheme, u, error));
    *quality = (i ? by_pseudo_time : by_splitting)(&search, u);
  }
  *error = kept;
  return true;
}

static Quality (*const strategies[])(Search *search, double u[]) = {
    near_the_guess, by_vanishing_viscosity, from_elliptic_branch, by_newton};

static bool explain(Search *search, Quality best, double u[]) {
  Error *error = search->error;
  TRY(newton_of(search) && first_state(search->scheme, u, error));
  const NewtonOutcome outcome = newton_solve(search->newton, newton_defaults, u);
  if (best == ROOT_SPURIOUS || outcome == NEWTON_CONVERGED)
    (void)FAIL(
        error,
        "the only roots are spurious ones, at which F is not elliptic in much of the domain");
  else
    newton_explain(search->newton, outcome, error);
  error_prefix(error, "no solution was found: ");
  if (outcome == NEWTON_NOT_FINITE && isnan(search->epsilon)) {
    error_append(error, "; check the formulas there, or give a 'guess' at which F is defined");
    return false;
  }
  error_append(error, "; if there is one, try more cells, a higher degree or a 'guess'");
  return false;
}

bool steady_search(Stage *stage, Progress *progress, double u[], Quality *quality, Error *error) {
  SCRATCH scratch = {0};
  const size_t size = stage->system.size;
  Search search = {.arena = &scratch,
                   .stage = stage,
                   .scheme = stage->scheme,
                   .size = size,
                   .work = NEW(&scratch, double, size),
                   .spare = NEW(&scratch, double, size),
                   .epsilon = NAN,
                   .error = error};
  TRY(arena_ok(&scratch, error));
  const size_t count = COUNT(strategies);
  for (size_t i = 0; *quality > ROOT_VISCOUS && i < count; i++) {
    progress_report(progress, (double)i / (double)count);
    TRY(first_state(stage->scheme, search.work, error));
    error->status = STATUS_DONE;
    const Quality found = strategies[i](&search, search.work);
    TRY(error->status != STATUS_INPUT);
    if (found < *quality) {
      *quality = found;
      vector_copy(size, search.work, u);
    }
    if (found != ROOT_NONE && stage->scheme->pde->F->linear)
      break; // It has no other root.
  }
  stage->scheme->epsilon = *quality == ROOT_VISCOUS ? search.epsilon : 0;
  return *quality < ROOT_SPURIOUS || explain(&search, *quality, search.work);
}

// The other solution's jumps would swamp uxx on a finer mesh, so it is uxx that is carried over.
bool search_near(Stage *stage, const Solution *near, double u[], Quality *quality, Error *error) {
  SCRATCH scratch = {0};
  const Space *space = stage->system.space;
  Search search = {.arena = &scratch,
                   .stage = stage,
                   .scheme = stage->scheme,
                   .spare = NEW(&scratch, double, space->size),
                   .error = error};
  TRY(arena_ok(&scratch, error) && transfer(&near->u, &space->mesh, space->modes, u, error) &&
      transfer(&near->uxx, &space->mesh, space->modes, search.spare, error));
  error->status = STATUS_DONE;
  *quality = match_uxx(&search, u) ? by_newton(&search, u) : ROOT_NONE;
  return error->status != STATUS_INPUT;
}
