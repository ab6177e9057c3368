// 1. Choose the weights of the numerical operator that were not given.
// 2. A steady problem: find its root, check that it is well posed, and drop the moment if asked to.
//    A time-dependent one: take its steps.
// 3. Warn if the solution is in doubt.
#include "solve/given_mesh.h"

#include "base/text.h"
#include "dg/diagnosis/free_end.h"
#include "dg/scheme/coefficients.h"
#include "dg/scheme/first_state.h"
#include "dg/scheme/weights.h"
#include "solve/accuracy/accuracy.h"
#include "solve/common/warning.h"
#include "solve/root/continuation.h"
#include "solve/root/steady.h"
#include "solve/time/evolve.h"

#include <math.h>

// Above these sizes it pays to start on a coarser mesh. An obstacle's contact set moves by about a
// cell for each Newton step.
enum { MANY_CELLS = 1024, MANY_CELLS_WITH_OBSTACLE = 32 };

// An adaptive solution that only serves a run on a given mesh gets about 0.2 s.
static const double small_effort = 0.04;

typedef struct {
  OtherMeshes others;
  const PdeSystem *posed; // before its weights were chosen
  Stage *stage;
  double *u;
  Quality quality;
  Error *error;
} Root;

static bool solve_adaptively(Arena *arena, const Root *root, Posing *posing, Solution *solution,
                             Error *error) {
  const Numerics numerics = {.degree = PREFERRED_DEGREE,
                             .accuracy = DEFAULT_ACCURACY,
                             .moment = MOMENT_DROPPED,
                             .effort = small_effort};
  const Mesh first = mesh_thinned(arena, &root->stage->system.space->mesh, FIRST_CELLS);
  return arena_ok(arena, error) && solve_to_accuracy(arena, root->posed, &numerics,
                                                     (Start){first, NULL, posing}, solution, error);
}

static bool solve_coarsely(Arena *arena, const Root *root, Solution *solution, Error *error) {
  SCRATCH scratch = {0};
  const SystemScheme *fine = root->stage->schemes;
  const size_t cells = fine->space->mesh.cells, few = MANY_CELLS / 4,
               stride =
                   root->stage->has_obstacle || cells <= MANY_CELLS ? 2 : (cells + few - 1) / few;
  const Mesh mesh = mesh_thinned(&scratch, &fine->space->mesh, (cells + stride - 1) / stride);
  Root coarse = {
      root->others,
      root->posed,
      NULL,
      NEW(&scratch, double, fine->count *mesh.cells * fine->space->modes + MAX_PARAMETERS),
      ROOT_NONE,
      error};
  TRY(arena_ok(&scratch, error));
  const Space *space =
      space_create(&scratch, mesh, fine->space->modes - 1, fine->space->points, error);
  return space && (coarse.stage = stage_create(&scratch, fine->system, space, error)) &&
         steady_solve(coarse.stage, &(Numerics){0}, &coarse.others, coarse.u, &coarse.quality,
                      error) &&
         solution_create(arena, coarse.stage->schemes, fine->system->of->t_end, coarse.u, solution,
                         error);
}

// A failure on the other mesh says nothing of this one, so it is not reported.
static bool solve_on_other_mesh(const OtherMeshes *self, Strategy strategy, Arena *arena,
                                Solution *solution, Error *error) {
  const Root *root = (const Root *)self;
  const size_t cells = root->stage->system.space->mesh.cells;
  const bool many = cells > (root->stage->has_obstacle ? MANY_CELLS_WITH_OBSTACLE : MANY_CELLS);
  // A problem with parameters has many roots as a rule, and all meshes should have the same one.
  const Strategy adaptive =
      root->posed->named_parameters && !many ? FROM_ANOTHER_MESH : FROM_THE_OTHER_SCHEME;
  const bool solved = strategy == adaptive
                          ? (!system_is_linear(root->posed) || root->stage->has_obstacle) &&
                                solve_adaptively(arena, root, NULL, solution, error)
                          : many == (strategy == FROM_ANOTHER_MESH) && cells > FIRST_CELLS &&
                                solve_coarsely(arena, root, solution, error);
  error->status = error->status == STATUS_INPUT ? STATUS_INPUT : STATUS_DONE;
  return solved;
}

// With c >= 0 and a value at each end, the maximum principle rules it out.
static bool may_resonate(const Root *root) {
  Scheme *scheme = root->stage->scheme;
  const Pde *pde = scheme->pde;
  if (!system_is_linear(root->posed) || root->stage->has_obstacle)
    return false;
  if (scheme->coupling || pde->ends[LEFT].kind == END_SLOPE || pde->ends[RIGHT].kind == END_SLOPE ||
      pde_is_periodic(pde))
    return true;
  scheme_linearise(scheme, pde->t_end, root->u);
  for (size_t j = 0; j < scheme->space->mesh.cells; j++)
    for (size_t i = 0; i < scheme->space->points; i++)
      if (coefficient_at(scheme, U, j, i) < 0 || coefficient_at(scheme, UXX, j, i) > 0)
        return true;
  return false;
}

// A coarse mesh is off any resonance, so it is the refinement that has to tell. A failure to find
// a root is put down to a free end, if one needs a condition.
static bool check_posing(const Root *root, bool found, double *distance) {
  SCRATCH scratch = {0};
  SystemScheme *schemes = root->stage->schemes;
  Error error = {0};
  const char *complaint =
      !found && first_state(schemes, root->u, &error)
          ? free_end_complaint(&scratch, schemes, root->posed->of->t_end, root->u, &error)
          : "";
  if (complaint && *complaint)
    return FAIL(root->error, "%s", complaint);
  Posing posing = {0};
  Solution refined;
  if (may_resonate(root) && solve_adaptively(&scratch, root, &posing, &refined, &error))
    *distance = posing.distance;
  else if (posing.singular || error.status == STATUS_INPUT) {
    *root->error = error;
    return false;
  }
  return found;
}

static bool solve_steady(Root *root, const Numerics *numerics, double *distance) {
  const bool found =
      steady_solve(root->stage, numerics, &root->others, root->u, &root->quality, root->error);
  TRY((found || root->error->status == STATUS_MATHEMATICS) && check_posing(root, found, distance));
  if (numerics->moment == MOMENT_KEPT)
    return true;
  TRY(continue_without_moment(root->stage, root->u, root->error));
  // What the search knew of the root still holds: that it can be trusted, or has an added
  // diffusion.
  const Quality quality = quality_of_root(root->stage->schemes, root->u);
  root->quality = quality == ROOT_UNRESOLVED && root->quality < quality      ? root->quality
                  : quality == ROOT_TRUSTED && root->quality == ROOT_VISCOUS ? ROOT_VISCOUS
                                                                             : quality;
  return true;
}

bool solve_on_given_mesh(Arena *arena, const PdeSystem *posed, Mesh mesh, const Numerics *numerics,
                         Solution *solution, Error *error) {
  SCRATCH scratch = {0};
  PdeSystem system = *posed;
  const bool steady = pde_is_steady(system.of);
  FOR_EACH(pde, system.of, system.count)
    if (numerics->moment == MOMENT_DROPPED && !steady) // In time the data select the root.
      pde->alpha = 0;
  TRY(weights_choose(&system, mesh.nodes[0], mesh.nodes[mesh.cells], error));
  const Space *space = space_create(&scratch, mesh, numerics->degree, numerics->quadrature, error);
  Stage *stage = space ? stage_create(&scratch, &system, space, error) : NULL;
  TRY(stage);
  Root root = {{solve_on_other_mesh}, posed, stage, NEW(&scratch, double, stage->system.size),
               ROOT_TRUSTED,          error};
  size_t steps = 0;
  double distance = INFINITY;
  Recorder recorder;
  TRY(arena_ok(&scratch, error) && recorder_create(arena, numerics, &recorder, error));
  if (!(steady ? solve_steady(&root, numerics, &distance)
               : evolve(stage, &recorder, root.u, &steps, &root.quality, error))) {
    if (*warning_of_mesh(stage->schemes))
      error_append(error, "; besides, %s", warning_of_mesh(stage->schemes));
    return false;
  }
  TRY(solution_create(arena, stage->schemes, system.of->t_end, root.u, solution, error));
  solution->steps = steps;
  solution->history = recorder.history;
  const Shock shock = recorder.shock;
  solution->warning =
      shock.unknown
          ? string_format(arena,
                          SHOCK_IN_A_SYSTEM "; if the true solution is smooth, give more cells",
                          shock.unknown, shock.x, shock.t)
          : warning_of_conditioning(arena, distance);
  if (!*solution->warning)
    solution->warning = warning_for(arena, stage->schemes, root.u, root.quality, error);
  return solution->warning && arena_ok(arena, error);
}
