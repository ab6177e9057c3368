#include "solve/solve.h"

#include "dg/space/transfer.h"
#include "solve/accuracy/accuracy.h"
#include "solve/given_mesh.h"

#include <math.h>

enum { MOST_FIRST_CELLS = 64 }; // enough to carry the checked solution's root over to the reference

// The reference for an estimate stops at these accuracies, which are near its own round-off.
static const double steady_floor = 1e-13, timed_floor = 1e-10;

static const char *const causes[] = {
    [LIMIT_NONE] = "refining further does not help, as with round-off, a jump or a singularity",
    [LIMIT_PROGRESS] = "refining further does not help, as with round-off, a jump or a singularity",
    [LIMIT_WORK] = "the limit on work is used up",
    [LIMIT_MEMORY] = "a finer mesh would pass the limit on memory"};

void solve_describe_miss(const Solution *solution, Text *out) {
  const Estimate *estimate = &solution->estimate;
  if (isnan(estimate->error))
    text_printf(out, "its error is not known: %s",
                estimate->limit || !*solution->warning ? causes[estimate->limit]
                                                       : solution->warning);
  else
    text_printf(out,
                "the estimated error reached is %.1e, on %zu cells of degree %zu; it is largest "
                "near x = %.4g, and %s",
                estimate->error, solution->u.mesh.cells, solution->u.modes - 1, estimate->x,
                causes[estimate->limit]);
}

bool solve(Arena *arena, const PdeSystem *system, Mesh mesh, const Numerics *numerics,
           Solution *solution, Error *error) {
  if (numerics->accuracy == 0)
    return solve_on_given_mesh(arena, system, mesh, numerics, solution, error);
  TRY(solve_to_accuracy(arena, system, numerics, (Start){.first = mesh}, solution, error));
  if (solution->estimate.error <= numerics->accuracy || !numerics->accuracy_is_required)
    return true;
  Text miss = {.arena = arena};
  solve_describe_miss(solution, &miss);
  return FAIL(error, "the accuracy %g was missed: %s", numerics->accuracy, text_string(&miss));
}

bool solve_estimate(const PdeSystem *system, Times times, Progress *progress, Solution *solution,
                    bool *ill_posed, Error *error) {
  SCRATCH scratch = {0};
  const bool steady = pde_is_steady(system->of);
  const Numerics numerics = {.degree = PREFERRED_DEGREE,
                             .accuracy = steady ? steady_floor : timed_floor,
                             .any_degree = true,
                             .moment = MOMENT_DROPPED,
                             .times = times,
                             .progress = progress};
  Posing posing = {0};
  const Start start = {
      .first = mesh_thinned(&scratch, &solution->u.mesh, steady ? MOST_FIRST_CELLS : FIRST_CELLS),
      .checked = solution,
      .posing = &posing};
  Solution refined;
  const bool solved = arena_ok(&scratch, error) &&
                      solve_to_accuracy(&scratch, system, &numerics, start, &refined, error);
  *ill_posed = !solved && (posing.singular || posing.undetermined);
  TRY(solved);
  if (isnan(refined.estimate.error) || (*refined.warning && !*solution->warning))
    return FAIL(error, "%s", *refined.warning ? refined.warning : causes[refined.estimate.limit]);
  const Scales *sizes = &refined.estimate.sizes;
  const Peak gap = scales_gap(sizes, &solution->u, &refined.u, mesh_domain(&start.first));
  const double size = sizes->largest > 0 ? sizes->largest : gap.size;
  solution->estimate = refined.estimate;
  solution->estimate.x = gap.x;
  solution->estimate.error =
      fmax(size > 0 ? gap.size / size : 0,
           parameters_change(system, solution->parameters, refined.parameters, size));
  history_compare(&solution->history, &refined.history, mesh_domain(&start.first),
                  &solution->estimate);
  solution->estimate.error += refined.estimate.error;
  return true;
}
