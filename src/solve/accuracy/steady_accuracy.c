// 1. Find a root on the first mesh, by the next strategy of root/search.h.
// 2. Refine the mesh until the estimated error meets the accuracy (steady_refinement.h).
// 3. Judge the root (steady_verdict.h). Unless it can be trusted, go back to 1.
// 4. Return the best root with its warning, or say why there is none.
#include "solve/accuracy/steady_accuracy.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/scheme/weights.h"
#include "solve/accuracy/bump.h"
#include "solve/accuracy/level_root.h"
#include "solve/accuracy/steady_refinement.h"
#include "solve/accuracy/steady_verdict.h"
#include "solve/adapt/extension.h"
#include "solve/adapt/indicator.h"
#include "solve/adapt/nodes.h"
#include "solve/root/steady.h"

#include <float.h>
#include <math.h>

// The first root only has to be good enough to refine from.
enum { ITERATIONS = 30 };
static const double first_tolerance = 1e-4;

#define HOW_TO_SCALE                                                                               \
  "An eigenfunction cannot be scaled by a value or an integral that is 0 for it; try "             \
  "'integral(u^2) = 1'"

typedef struct {
  Search search;
  Refinement *refinement;
  SteadyRoot latest, best;
  Strategy latest_strategy, best_strategy;
  PathEnd viscous; // what vanishing viscosity learnt
} Adaptive;

static void adaptive_release(Adaptive *run) {
  level_release(&run->latest.level);
  level_release(&run->best.level);
}

static bool create_first_level(Refinement *refinement, const Solution *from, Level *level) {
  level_release(level);
  return level_create(refinement, refinement->first, refinement->modes, from,
                      refinement->pde->t_end, level);
}

static bool start_from(Refinement *refinement, const Solution *from, Level *level) {
  return create_first_level(refinement, from, level) &&
         level_find_root(refinement, level, first_tolerance, ITERATIONS);
}

// F sees the derivatives of the guess, so each cell of the first mesh has to resolve its own part
// of it, however small that is beside the rest. The limits stop this at a kink or at noise.
static bool resolve_guess(Refinement *refinement, Level *level) {
  enum { MOST_CELLS = 1000 };
  const double share_of_curvature = 1e-5, round_off = 1e-13, least_share = 1e-6;
  for (;;) {
    TRY(create_first_level(refinement, NULL, level));
    const Mesh *old = level_mesh(level);
    MeshNodes nodes = {.arena = refinement->arena, .refinement = refinement};
    indicators_set(level, refinement->pde->t_end, level->u);
    nodes_add(&nodes, old->nodes[0]);
    for (size_t j = 0; j < old->cells; j++) {
      bool is_rough = false;
      FOR_EACH(own, level->of, level->count) {
        const double *c = &own->u[j * refinement->modes];
        is_rough |= own->indicators[j].tail >
                    share_of_curvature * (fabs(c[2]) + fabs(c[3])) + round_off * own->size;
      }
      if (is_rough && level_width(level, j) > least_share * interval_width(refinement->domain))
        nodes_add(&nodes, interval_middle(mesh_cell(old, j)));
      nodes_add(&nodes, old->nodes[j + 1]);
    }
    if (nodes.count == old->cells + 1 || nodes.count > MOST_CELLS)
      return true;
    TRY(nodes_finish(&nodes, &refinement->first));
  }
}

static bool by_newton(Refinement *refinement, Level *level) {
  const bool guess_matters = system_has_start(&refinement->system) &&
                             !system_is_linear(&refinement->system) && refinement->modes > 4;
  return (!guess_matters || resolve_guess(refinement, level)) &&
         start_from(refinement, NULL, level);
}

// Feng and Lewis's scheme with its moment, on the first mesh and at a degree that they used.
static bool from_the_other_scheme(Refinement *refinement, Level *level) {
  SCRATCH scratch = {0};
  Error *error = refinement->error;
  PdeSystem system = *refinement->given;
  TRY(weights_choose(&system, refinement->domain.lo, refinement->domain.hi, error));
  const size_t degree = refinement->numerics->degree < 3 ? refinement->numerics->degree : 3;
  const Space *space = space_create(&scratch, refinement->first, degree, degree + 3, error);
  Stage *stage = space ? stage_create(&scratch, &system, space, error) : NULL;
  TRY(stage);
  double *u = NEW(&scratch, double, stage->system.size);
  const Numerics numerics = {.solver = refinement->numerics->solver,
                             .sweeps = refinement->numerics->sweeps};
  Quality quality = ROOT_NONE;
  Solution root;
  const bool found =
      arena_ok(&scratch, error) && steady_solve(stage, &numerics, NULL, u, &quality, error);
  refinement_charge(refinement, stage->schemes);
  return found && solution_create(&scratch, stage->schemes, system.of->t_end, u, &root, error) &&
         start_from(refinement, &root, level);
}

static bool has_stiff_form(const PdeSystem *system) {
  FOR_EACH(pde, system->of, system->count)
    if (pde->stiff_F && !pde->conservative.flux)
      return true;
  return false;
}

// A solver that is asked for by name belongs to the other scheme, so then only that is tried.
static bool find_first_root(Adaptive *run, Strategy strategy) {
  Refinement *refinement = run->refinement;
  Level *level = &run->latest.level;
  const bool automatic = refinement->numerics->solver == SOLVER_AUTO,
             linear = system_is_linear(&refinement->system);
  switch (strategy) {
  case FROM_ANOTHER_MESH:
    return refinement->checked && start_from(refinement, refinement->checked, level);
  case BY_NEWTON: return automatic && by_newton(refinement, level);
  case WITH_BLENDED_JUMPS:
    return automatic && !refinement->given->of->blends_jumps &&
           system_has_jumps(refinement->given) && by_newton(refinement, level);
  case FROM_A_BUMP:
  case NEAR_A_BUMP:
    return automatic && !linear && refinement->system.named_parameters &&
           bump_start(refinement, strategy == FROM_A_BUMP, level) &&
           level_find_root(refinement, level, first_tolerance, ITERATIONS);
  case BY_VANISHING_VISCOSITY:
  case BY_CAREFUL_VISCOSITY:
    return automatic && !linear &&
           regularisation_follow(refinement, REGULARISED_BY_VISCOSITY,
                                 strategy == BY_CAREFUL_VISCOSITY, level, &run->latest.path);
  case WITH_STIFF_CONTACT:
    return automatic && has_stiff_form(refinement->given) &&
           (by_newton(refinement, level) ||
            regularisation_follow(refinement, REGULARISED_BY_VISCOSITY, false, level,
                                  &run->latest.path));
  case FROM_THE_OTHER_SCHEME:
    return (!automatic || !linear) && from_the_other_scheme(refinement, level);
  case BY_EXTENSION:
    return automatic && extension_may_help(refinement) &&
           regularisation_follow(refinement, REGULARISED_BY_EXTENSION, false, level,
                                 &run->latest.path);
  default: return false;
  }
}

static Quality attempt(Search *search, Strategy strategy) {
  Adaptive *run = (Adaptive *)search;
  Refinement *refinement = run->refinement;
  SteadyRoot *root = &run->latest;
  const bool was_undetermined = refinement->posing.undetermined;
  run->latest_strategy = strategy;
  level_release(&root->level);
  root->path = (PathEnd){
      .parameter = NAN, .tolerance = INFINITY, .distance = INFINITY, .within = refinement->domain};
  refinement->epsilon = 0;
  refinement->limit = LIMIT_NONE;
  refinement->pinned = (Intervals){0};
  refinement->stiffens = strategy == WITH_STIFF_CONTACT;
  for (size_t k = 0; k < refinement->system.count; k++)
    refinement->system.of[k].blends_jumps =
        refinement->given->of[k].blends_jumps || strategy == WITH_BLENDED_JUMPS;
  const bool found =
      refinement_may_go_on(refinement) && extension_set(refinement, 0) &&
      find_first_root(run, strategy) &&
      refine_to_accuracy(refinement, &root->level,
                         (Goal){root->path.tolerance, root->path.error, root->path.within},
                         &root->estimate) &&
      extension_check(refinement, &root->level, refinement->pde->t_end) &&
      steady_root_is_determined(refinement, &root->level);
  run->viscous = strategy == BY_VANISHING_VISCOSITY ? root->path : run->viscous;
  if (refinement->posing.undetermined && !was_undetermined) // That is the cause to report.
    search->first_failure.status = STATUS_DONE;
  root->estimate.limit = refinement->limit;
  return found ? steady_root_quality(root) : ROOT_NONE;
}

static void keep(Search *search) {
  Adaptive *run = (Adaptive *)search;
  level_release(&run->best.level);
  run->best = run->latest;
  run->best_strategy = run->latest_strategy;
  run->latest.level = (Level){0};
  // The error of a solution that is not elliptic is its distance from that same root.
  if (run->refinement->checked && search->quality == ROOT_NOT_ELLIPTIC)
    search->good_enough = ROOT_NOT_ELLIPTIC;
}

// Do the equations hold with every unknown 0, as those of an eigenvalue do? It clears the level's
// u.
static bool is_homogeneous(Level *level) {
  System *system = &level->stage->system;
  const size_t size = system_offset(level_schemes(level), level->count);
  memset(level->u, 0, size * sizeof *level->u);
  system->residual(system, level->u, level->stage->work);
  return vector_norm(size, level->stage->work) == 0;
}

// The cause that is nearest to the problem comes first.
static bool explain(Adaptive *run) {
  const double nearly_singular = 1e-8;
  Refinement *refinement = run->refinement;
  const PdeSystem *system = &refinement->system;
  const PathEnd *path = &run->viscous;
  Level *level = &run->latest.level;
  Error *error = refinement->error;
  *error = run->search.first_failure;
  refinement->epsilon = 0;
  TRY(!refinement->posing.undetermined && extension_set(refinement, 0) &&
      create_first_level(refinement, NULL, level));
  level_leave_tangent_plane(level);
  const double x = diagnose_infinite_derivative(level_schemes(level));
  TRY(steady_root_is_determined(refinement, level));
  if (!isnan(x) && isnan(path->parameter) && !system_is_linear(system))
    return FAIL(
        error,
        "no solution was found: F or a derivative of F is not finite at the first guess, "
        "near x = %.4g; check the formulas there, or give a 'guess' at which F is smooth%s",
        x,
        system->named_parameters
            ? ". Check the first guesses of the parameters too: F must not divide by one that is 0"
            : "");
  if (level_is_linear(level) && !error->not_finite && !refinement->limit)
    return refuse_as_singular(refinement);
  if (path->parameter > 0 && path->distance < nearly_singular)
    return FAIL(error,
                "the problem is nearly singular: with a diffusion of %.2g added, a relative change "
                "of %.0e in F already moves the solution, as when the place of a layer is "
                "exponentially sensitive; fix that place, as by solving on half the domain",
                path->parameter, fmax(path->distance, DBL_EPSILON));
  search_explain(&run->search, !isnan(path->parameter),
                 system_has_start(system)
                     ? "if there is one, give a 'guess' nearer to it; if F is singular at "
                       "an end, move that end inward"
                     : "if there is one, give a 'guess'");
  if (system->named_parameters)
    error_append(error, ". Or give the parameters other first guesses, and check that the "
                        "conditions determine them");
  if (system->named_parameters && is_homogeneous(level))
    error_append(error, ". " HOW_TO_SCALE);
  if (path->folds)
    error_append(error,
                 ". F - eps*uxx = 0 has a solution only down to eps = %.3g, so there may be none",
                 path->parameter);
  return false;
}

bool steady_accuracy(Arena *arena, Refinement *refinement, Solution *solution) {
  // A linear F has no other root.
  const Quality good_enough = system_is_linear(&refinement->system) ? ROOT_SPURIOUS : ROOT_TRUSTED;
  __attribute__((cleanup(adaptive_release))) Adaptive run = {.search = {.attempt = attempt,
                                                                        .keep = keep,
                                                                        .good_enough = good_enough,
                                                                        .error = refinement->error,
                                                                        .quality = ROOT_NONE},
                                                             .refinement = refinement,
                                                             .viscous.parameter = NAN};
  TRY(search_run(&run.search));
  if (run.search.quality == ROOT_NONE)
    return explain(&run);
  TRY(steady_root_conclude(arena, refinement, &run.best, run.search.quality, solution));
  if (run.best_strategy == NEAR_A_BUMP && !*solution->warning && is_homogeneous(&run.best.level))
    solution->warning =
        "this may not be the eigenvalue that is nearest to the first guess, since the "
        "search for that one failed. " HOW_TO_SCALE;
  return true;
}
