#include "solve/given_mesh.h"

#include "algebra/vector.h"
#include "dg/diagnosis/free_end.h"
#include "dg/scheme/coefficients.h"
#include "dg/scheme/first_state.h"
#include "dg/scheme/weights.h"
#include "solve/common/warning.h"
#include "solve/refine/refine.h"
#include "solve/root/continuation.h"
#include "solve/root/search.h"
#include "solve/root/steady.h"
#include "solve/time/evolve.h"

#include <math.h>

// Above these sizes it pays to start on a coarser mesh. An obstacle's contact set moves by about a
// cell for each Newton step.
enum { MANY_CELLS = 1024, MANY_CELLS_WITH_OBSTACLE = 32 };

typedef struct {
  const Pde *posed; // before its weights were chosen
  Stage *stage;
  double *u;
  Quality quality;
  Error *error;
} Root;

static bool refine_beside(Arena *arena, const Root *root, Start *start, Solution *solution,
                          Error *error) {
  const Numerics numerics = {.degree = PREFERRED_DEGREE,
                             .accuracy = DEFAULT_ACCURACY,
                             .moment = MOMENT_DROPPED,
                             .effort = 0.04};
  *start = (Start){.first = mesh_thinned(arena, &root->stage->system.space->mesh, FIRST_CELLS)};
  return arena_ok(arena, error) && refine(arena, root->posed, &numerics, start, solution, error);
}

static bool find_root(Root *root, const Numerics *numerics);

static bool solve_coarsely(Arena *arena, const Root *root, Solution *solution, Error *error) {
  SCRATCH scratch = {0};
  const Scheme *fine = root->stage->scheme;
  const size_t cells = fine->space->mesh.cells,
               stride = root->stage->obstacle || cells <= MANY_CELLS
                            ? 2
                            : (cells + MANY_CELLS / 4 - 1) / (MANY_CELLS / 4);
  const Mesh mesh = mesh_thinned(&scratch, &fine->space->mesh, (cells + stride - 1) / stride);
  double *u = NEW(&scratch, double, mesh.cells * fine->space->modes);
  TRY(arena_ok(&scratch, error));
  const Space *space =
      space_create(&scratch, mesh, fine->space->modes - 1, fine->space->points, error);
  Root coarse = {root->posed, space ? stage_create(&scratch, fine->pde, space, error) : NULL, u,
                 ROOT_NONE, error};
  return coarse.stage && find_root(&coarse, &(Numerics){0}) &&
         solution_create(arena, coarse.stage->scheme, fine->pde->t_end, u, solution, error);
}

static bool solve_adaptively(Arena *arena, const Root *root, Solution *solution, Error *error) {
  Start start;
  return refine_beside(arena, root, &start, solution, error);
}

// Keeps the better of the root that there is and the one near a solution on another mesh. False
// only if memory ran out.
static bool try_near(Root *root, bool (*solve_other)(Arena *arena, const Root *root,
                                                     Solution *solution, Error *error)) {
  SCRATCH scratch = {0};
  Scheme *scheme = root->stage->scheme;
  const double epsilon = scheme->epsilon;
  double *u = NEW(&scratch, double, scheme->space->size);
  Error error = {0};
  Solution other;
  Quality quality = ROOT_NONE;
  scheme->epsilon = 0;
  if (!(arena_ok(&scratch, &error) && solve_other(&scratch, root, &other, &error) &&
        search_near(root->stage, &other, u, &quality, &error)) &&
      error.status == STATUS_INPUT) {
    *root->error = error;
    return false;
  }
  if (quality < root->quality && quality < ROOT_SPURIOUS) {
    root->quality = quality;
    vector_copy(scheme->space->size, u, root->u);
  } else
    scheme->epsilon = epsilon;
  return true;
}

static bool find_root(Root *root, const Numerics *numerics) {
  const bool automatic = numerics->solver == SOLVER_AUTO, linear = root->posed->F->linear;
  const size_t many = root->stage->obstacle ? MANY_CELLS_WITH_OBSTACLE : MANY_CELLS;
  root->quality = ROOT_NONE;
  TRY(!automatic || root->stage->system.space->mesh.cells <= many ||
      try_near(root, solve_coarsely));
  if (root->quality == ROOT_TRUSTED || (linear && root->quality < ROOT_NONE))
    return true;
  TRY(steady_solve(root->stage, numerics, root->u, &root->quality, root->error) ||
      root->error->status == STATUS_MATHEMATICS);
  TRY(!automatic || root->quality <= ROOT_VISCOUS || (linear && !root->stage->obstacle) ||
      try_near(root, solve_adaptively));
  const size_t cells = root->stage->system.space->mesh.cells;
  TRY(!automatic || root->quality < ROOT_SPURIOUS || cells > many || cells <= FIRST_CELLS ||
      try_near(root, solve_coarsely));
  TRY(!automatic || root->quality < ROOT_SPURIOUS ||
      search_last(root->stage, root->u, &root->quality, root->error));
  return root->quality < ROOT_SPURIOUS;
}

// With c >= 0 and a value at each end, the maximum principle rules it out.
static bool may_resonate(const Root *root) {
  Scheme *scheme = root->stage->scheme;
  const Pde *pde = scheme->pde;
  TRY(pde->F->linear && !pde->obstacle);
  if (pde->ends[LEFT].kind == END_SLOPE || pde->ends[RIGHT].kind == END_SLOPE ||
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
  Scheme *scheme = root->stage->scheme;
  Error error = {0};
  const char *complaint = !found && first_state(scheme, root->u, &error)
                              ? free_end_complaint(scheme, scheme->pde->t_end, root->u, &error)
                              : "";
  if (complaint && *complaint)
    return FAIL(root->error, "%s", complaint);
  Start start = {0};
  Solution refined;
  if (may_resonate(root) && refine_beside(&scratch, root, &start, &refined, &error))
    *distance = start.distance;
  else if (start.singular || error.status == STATUS_INPUT) {
    *root->error = error;
    return false;
  }
  return found;
}

static bool solve_steady(Root *root, const Numerics *numerics, double *distance) {
  const bool found = find_root(root, numerics);
  TRY((found || root->error->status == STATUS_MATHEMATICS) && check_posing(root, found, distance));
  if (numerics->moment == MOMENT_KEPT)
    return true;
  TRY(continue_without_moment(root->stage, root->u, root->error));
  const Quality quality = quality_of_root(root->stage->scheme, root->u);
  root->quality = quality == ROOT_UNRESOLVED && root->quality < quality      ? root->quality
                  : quality == ROOT_TRUSTED && root->quality == ROOT_VISCOUS ? ROOT_VISCOUS
                                                                             : quality;
  return true;
}

bool solve_on_given_mesh(Arena *arena, Pde pde, Mesh mesh, const Numerics *numerics,
                         Solution *solution, Error *error) {
  SCRATCH scratch = {0};
  const Pde posed = pde;
  if (numerics->moment == MOMENT_DROPPED &&
      !pde_is_steady(&pde)) // In time the data select the root.
    pde.alpha = 0;
  TRY(weights_choose(&pde, mesh.nodes[0], mesh.nodes[mesh.cells], error));
  const Space *space = space_create(&scratch, mesh, numerics->degree, numerics->quadrature, error);
  Stage *stage = space ? stage_create(&scratch, &pde, space, error) : NULL;
  TRY(stage);
  Root root = {&posed, stage, NEW(&scratch, double, space->size), ROOT_TRUSTED, error};
  size_t steps = 0;
  double distance = INFINITY;
  Recorder recorder;
  TRY(arena_ok(&scratch, error) && recorder_create(arena, numerics, &recorder, error));
  if (!(pde_is_steady(&pde) ? solve_steady(&root, numerics, &distance)
                            : evolve(stage, &recorder, root.u, &steps, &root.quality, error))) {
    if (*warning_of_mesh(stage->scheme))
      error_append(error, "; besides, %s", warning_of_mesh(stage->scheme));
    return false;
  }
  TRY(solution_create(arena, stage->scheme, pde.t_end, root.u, solution, error));
  solution->steps = steps;
  solution->history = recorder.history;
  solution->warning = warning_of_conditioning(arena, distance);
  if (!*solution->warning)
    solution->warning = warning_for(arena, stage->scheme, root.u, root.quality, error);
  return solution->warning && arena_ok(arena, error);
}
