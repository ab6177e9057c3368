#include "solve/refine/steady_accuracy.h"

#include "base/text.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/diagnosis/free_end.h"
#include "dg/diagnosis/frozen_jump.h"
#include "dg/scheme/branch.h"
#include "dg/scheme/weights.h"
#include "solve/common/warning.h"
#include "solve/refine/converge.h"
#include "solve/refine/extension.h"
#include "solve/refine/gauge.h"
#include "solve/refine/nodes.h"
#include "solve/refine/remesh.h"
#include "solve/refine/vanish.h"
#include "solve/root/steady.h"

#include <float.h>
#include <math.h>

typedef struct {
  Level level;
  Vanishing path;
  Estimate estimate;
} Attempt;

static void attempt_release(Attempt *attempt) {
  level_release(&attempt->level);
}
#define OWNED_ATTEMPT __attribute__((cleanup(attempt_release))) Attempt

static bool open_first(Refinement *refinement, const Solution *from, Level *level) {
  return level_create(refinement, refinement->first, refinement->modes, from, refinement->pde.t_end,
                      level);
}

static bool follow(Refinement *refinement, const Solution *from, Level *level) {
  return open_first(refinement, from, level) && converge_root(refinement, level, 1e-4, 30);
}

static bool from_beside(Refinement *refinement, Attempt *attempt) {
  return refinement->beside && follow(refinement, refinement->beside, &attempt->level);
}

// F sees the derivatives of the guess, so each cell has to resolve its own part of it, however
// small that is beside the rest.
static bool resolve_guess(Refinement *refinement, Level *level) {
  enum { MOST_CELLS = 1000 };
  const double share_of_curvature = 1e-5;
  for (bool split = refinement->modes > 4; split;) {
    SCRATCH scratch = {0};
    const Mesh *old = &level_space(level)->mesh;
    Nodes nodes = {.arena = &scratch, .refinement = refinement};
    gauge_cells(level, refinement->pde.t_end, level->u);
    nodes_add(&nodes, old->nodes[0]);
    for (size_t j = 0; j < old->cells; j++) {
      const double *c = &level->u[j * refinement->modes];
      const Interval cell = mesh_cell(old, j);
      if (level->gauges[j].tail >
              share_of_curvature * (fabs(c[2]) + fabs(c[3])) + 1e-13 * level->size &&
          interval_width(cell) > 1e-6 * interval_width(refinement->domain))
        nodes_add(&nodes, interval_middle(cell));
      nodes_add(&nodes, cell.hi);
    }
    Mesh mesh;
    TRY(nodes_finish(&nodes, &mesh));
    split = mesh.cells > old->cells && mesh.cells <= MOST_CELLS;
    if (split) {
      refinement->first = mesh_copy(refinement->arena, &mesh);
      level_release(level);
      TRY(arena_ok(refinement->arena, refinement->error) && open_first(refinement, NULL, level));
    }
  }
  return true;
}

// A guess is there to select a root, so it gets patience, and a finer mesh if it needs one.
static bool by_newton(Refinement *refinement, Attempt *attempt) {
  Level *level = &attempt->level;
  const bool guessed = refinement->pde.start;
  TRY(refinement->numerics->solver == SOLVER_AUTO && open_first(refinement, NULL, level));
  TRY(!guessed || refinement->pde.F->linear || resolve_guess(refinement, level));
  for (int tries = guessed ? 4 : 1; !converge_root(refinement, level, 1e-4, guessed ? 60 : 20);) {
    SCRATCH scratch = {0};
    Mesh mesh;
    TRY(--tries && remesh_double(&scratch, refinement, level, false, &mesh));
    level_release(level);
    TRY(level_create(refinement, mesh, refinement->modes, NULL, refinement->pde.t_end, level));
  }
  return true;
}

static bool by_vanishing_viscosity(Refinement *refinement, Attempt *attempt) {
  return refinement->numerics->solver == SOLVER_AUTO && !refinement->pde.F->linear &&
         vanish(refinement, BY_VISCOSITY, &attempt->level, &attempt->path);
}

static bool by_extension(Refinement *refinement, Attempt *attempt) {
  return refinement->numerics->solver == SOLVER_AUTO && extension_may_help(refinement) &&
         vanish(refinement, BY_EXTENSION, &attempt->level, &attempt->path);
}

// The scheme as Feng and Lewis have it, with the solver that was asked for, on the first mesh.
static bool by_the_moment(Refinement *refinement, Attempt *attempt) {
  SCRATCH scratch = {0};
  Error *error = refinement->error;
  Pde pde = *refinement->given;
  TRY(!pde.F->linear || refinement->numerics->solver != SOLVER_AUTO);
  TRY(weights_choose(&pde, refinement->domain.lo, refinement->domain.hi, error));
  const size_t degree = refinement->numerics->degree < 3 ? refinement->numerics->degree : 3;
  const Space *space = space_create(&scratch, refinement->first, degree, degree + 3, error);
  Stage *stage = space ? stage_create(&scratch, &pde, space, error) : NULL;
  double *u = stage ? NEW(&scratch, double, space->size) : NULL;
  Numerics numerics = *refinement->numerics;
  numerics.progress = NULL;
  Quality quality = ROOT_NONE;
  Solution root;
  TRY(stage && arena_ok(&scratch, error));
  const bool found = steady_solve(stage, &numerics, u, &quality, error);
  refinement_charge(refinement, stage->scheme);
  return found && solution_create(&scratch, stage->scheme, pde.t_end, u, &root, error) &&
         follow(refinement, &root, &attempt->level);
}

static bool (*const strategies[])(Refinement *refinement, Attempt *attempt) = {
    from_beside, by_newton, by_vanishing_viscosity, by_the_moment, by_extension};

// A smooth solution at which F is elliptic is a viscosity solution. One with a kink is known to be
// only if it came from vanishing viscosity.
static Quality judge(Attempt *attempt) {
  Level *level = &attempt->level;
  const Space *space = level_space(level);
  Scheme *scheme = level->stage->scheme;
  if (isfinite(diagnose_infinite_derivative(scheme)))
    return ROOT_NOT_DIFFERENTIABLE;
  double largest = 0, wrong = 0;
  for (size_t j = 0; j < space->mesh.cells; j++)
    largest = fmax(largest,
                   fmax(level->coefficients[j].diffusion.hi, -level->coefficients[j].diffusion.lo));
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const Interval diffusion = level->coefficients[j].diffusion;
    if (interval_middle(diffusion) + scheme->epsilon < -ELLIPTIC_SLACK * largest)
      wrong += interval_width(mesh_cell(&space->mesh, j));
  }
  if (wrong > 1e-3 * interval_width(mesh_domain(&space->mesh)))
    return wrong > 0.9 * interval_width(mesh_domain(&space->mesh)) ? ROOT_NOT_ELLIPTIC
                                                                   : ROOT_SPURIOUS;
  if (isnan(attempt->estimate.error))
    return ROOT_UNRESOLVED;
  return isnan(attempt->path.epsilon) && vanish_is_needed(level) ? ROOT_UNRESOLVED : ROOT_TRUSTED;
}

// The root is arbitrary, whatever the mesh, if a free end needs a condition.
static bool is_determined(Refinement *refinement, Level *level) {
  for (Side side = LEFT; side < SIDES; side++)
    level->pde->ends[side].kind = refinement->pde.ends[side].kind;
  const char *complaint =
      free_end_complaint(level->stage->scheme, refinement->pde.t_end, level->u, refinement->error);
  TRY(complaint);
  refinement->undetermined |= *complaint && refinement->margin == 0;
  return !*complaint ||
         FAIL(refinement->error, "%s%s", complaint,
              level->pde->F->linear
                  ? ""
                  : "; if that is not so at the solution that you mean, give a 'guess' near it");
}

// With nothing to hold it at either end, such a root is one by accident, as u = 0 is of u +
// sqrt(ux).
static bool is_differentiable(Refinement *refinement, const Level *level) {
  const End *ends = refinement->pde.ends;
  const double x = diagnose_infinite_derivative(level->stage->scheme);
  if (isnan(x) || ends[LEFT].kind != END_FREE || ends[RIGHT].kind != END_FREE)
    return true;
  refinement->undetermined = true;
  return FAIL(refinement->error,
              "the only root that was found is one at which a derivative of F is not finite, near "
              "x = %.4g, and is not to be trusted; give a 'guess' at which F is smooth",
              x);
}

static bool refuse_singular(Refinement *refinement) {
  refinement->singular = true;
  return FAIL(
      refinement->error,
      "the problem is singular, or too nearly so for double precision: to within round-off it has "
      "a solution other than 0 with zero data and no source. At a resonance it then has no "
      "solution or infinitely many; change a coefficient, the domain or a condition");
}

static bool conclude(Arena *arena, Refinement *refinement, Attempt *attempt, Quality quality,
                     Solution *solution) {
  Level *level = &attempt->level;
  Error *error = refinement->error;
  const bool lost = isnan(attempt->estimate.error);
  const double measured = level_distance_to_singular(level);
  // So near a singular problem, it is round-off that keeps Newton's method from settling.
  const double distance = refinement->distance = lost && measured < 1e-3 ? 0 : measured;
  if (distance < SINGULAR && level->pde->F->linear)
    return refuse_singular(refinement);
  TRY(solution_create(arena, level->stage->scheme, level->pde->t_end, level->u, solution, error));
  solution->estimate = attempt->estimate;
  solution->estimate.error += isnan(attempt->path.epsilon) ? 0 : attempt->path.error;
  if (quality == ROOT_NOT_DIFFERENTIABLE || distance < SINGULAR)
    solution->estimate.error = NAN;
  Jump jump;
  TRY(jump_find(level->stage->scheme, level->pde->t_end, level->u,
                10 * fmax(solution->estimate.error, refinement->numerics->accuracy) * level->size,
                &jump, error));
  if (!isnan(jump.x) && isnan(attempt->path.epsilon) && quality == ROOT_TRUSTED) {
    solution->estimate.error = NAN;
    solution->warning = string_format(arena, JUMP_IS_FROZEN, jump.x);
  } else if (lost && distance > 0 && quality == ROOT_UNRESOLVED)
    solution->warning = "this root was not found again on a finer mesh, so it could not be checked";
  else if (quality != ROOT_TRUSTED && !(lost && quality == ROOT_UNRESOLVED))
    solution->warning = warning_for(arena, level->stage->scheme, level->u, quality, error);
  else
    solution->warning = warning_of_conditioning(arena, distance);
  if (distance >= SINGULAR && attempt->estimate.size > 0)
    solution->estimate.error += DBL_EPSILON / distance;
  if (solution->warning && !*solution->warning)
    solution->warning =
        warning_of_unmet_value(arena, level->stage->scheme, level->pde->t_end, &solution->u,
                               attempt->path.within, refinement->given, solution->estimate);
  return solution->warning && arena_ok(arena, error);
}

// What the strategies that failed have learnt.
typedef struct {
  Error first; // or the first that is the problem's own
  Vanishing path;
} Failures;

// The cause that is nearest to the problem comes first.
static bool explain(Refinement *refinement, const Failures *failures) {
  Error *error = refinement->error;
  const Vanishing *path = &failures->path;
  OWNED level = {0};
  refinement->epsilon = 0;
  TRY(extension_set(refinement, 0));
  *error = failures->first;
  TRY(!refinement->undetermined && open_first(refinement, NULL, &level));
  level.stage->scheme->offset = NULL;
  const double x = diagnose_infinite_derivative(level.stage->scheme);
  TRY(is_determined(refinement, &level));
  if (!isnan(x) && isnan(path->epsilon) && !refinement->pde.F->linear)
    return FAIL(error,
                "no solution was found: F or a derivative of it is not finite at the first state, "
                "near x = %.4g; check the formulas there, or give a 'guess' at which F is "
                "smooth",
                x);
  const bool undefined = error->not_finite;
  if (refinement->pde.F->linear && !refinement->pde.obstacle && !undefined && !refinement->limit)
    return refuse_singular(refinement);
  if (path->epsilon > 0 && path->distance < 1e-8)
    return FAIL(error,
                "the problem is nearly singular: with a diffusion of %.2g added, a relative change "
                "of %.0e in F already moves the solution, as when the place of a layer is "
                "exponentially sensitive; fix that place, as by solving on half the domain",
                path->epsilon, fmax(path->distance, DBL_EPSILON));
  error_prefix(error, "no solution was found: ");
  if (undefined && isnan(path->epsilon))
    error_append(error, "; check the formulas there, or give a 'guess' at which F is defined");
  else if (path->folds)
    error_append(error,
                 "; F - eps*uxx = 0 has a solution only down to eps = %.3g, so there may be none; "
                 "if there is one, give a 'guess'",
                 path->epsilon);
  else
    error_append(error, "; if there is one, give a 'guess'");
  if (refinement->pde.start)
    error_append(error, " nearer to it; if F is singular at an end, move that end inward");
  return false;
}

// A linear F has no other root, and one that is followed for its error has to stay the same.
static bool may_find_better(const Refinement *refinement, Quality quality) {
  if (refinement->pde.F->linear)
    return quality == ROOT_NONE;
  return quality != ROOT_TRUSTED && !(refinement->beside && quality == ROOT_NOT_ELLIPTIC);
}

bool steady_accuracy(Arena *arena, Refinement *refinement, Solution *solution) {
  Error *error = refinement->error;
  const Vanishing no_path = {NAN, 0, INFINITY, INFINITY, false, refinement->domain};
  OWNED_ATTEMPT best = {0};
  Quality quality = ROOT_NONE;
  Failures failures = {.path = no_path};
  for (size_t i = 0; i < COUNT(strategies) && may_find_better(refinement, quality) &&
                     refinement_may_go_on(refinement);
       i++) {
    OWNED_ATTEMPT attempt = {.path = no_path};
    Level *level = &attempt.level;
    const bool undetermined = refinement->undetermined;
    error->status = STATUS_DONE;
    refinement->epsilon = 0;
    refinement->limit = LIMIT_NONE;
    TRY(extension_set(refinement, 0));
    const bool found = strategies[i](refinement, &attempt) &&
                       converge_estimate(refinement, level, attempt.path.tolerance,
                                         attempt.path.within, &attempt.estimate) &&
                       extension_check(refinement, level, refinement->pde.t_end) &&
                       is_differentiable(refinement, level) && is_determined(refinement, level);
    TRY(found || error->status != STATUS_INPUT);
    if (strategies[i] == by_vanishing_viscosity)
      failures.path = attempt.path;
    if (!found && error->status &&
        (!failures.first.status || refinement->undetermined > undetermined))
      failures.first = *error;
    attempt.estimate.limit = refinement->limit;
    const Quality judged = found ? judge(&attempt) : ROOT_NONE;
    if (judged < quality) {
      quality = judged;
      level_replace(&best.level, level);
      best.path = attempt.path;
      best.estimate = attempt.estimate;
    }
  }
  if (quality < ROOT_NONE)
    return conclude(arena, refinement, &best, quality, solution);
  return explain(refinement, &failures);
}
