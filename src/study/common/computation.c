#include "study/common/computation.h"

#include "problem/flux.h"
#include "problem/kirchhoff.h"
#include "problem/tables.h"
#include "study/common/numerics.h"

#include <inttypes.h>
#include <math.h>

enum { REFERENCE_REFINEMENT = 4 };

// The accuracy of an adaptive reference solution, and the factor by which it must beat an adaptive
// run.
static const double steady_reference = 1e-11, timed_reference = 1e-8, reference_share = 0.01;

static bool lay_mesh(Arena *arena, Computation *computation, size_t cells, Place place,
                     Error *error) {
  const size_t degree = computation->numerics.degree;
  const PdeSystem *system = &computation->problem->system;
  if ((double)cells * pow((double)(system->count * (degree + 1) + 2 * system->parameter_count), 2) >
      MAX_MATRIX)
    return REJECT_AT(error, place,
                     "a run of degree %zu on %zu cells is above the limit of %g for cells * "
                     "(%s)^2; use fewer cells or a lower degree",
                     degree, cells, MAX_MATRIX,
                     system_is_coupled(system) ? "unknowns * (degree + 1) + 2 * parameters"
                                               : "degree + 1");
  TRY(computation->problem =
          problem_on_cells(arena, computation->problem, cells ? cells : FIRST_CELLS, error));
  TRY(problem_mesh(arena, computation->problem, cells ? cells : FIRST_CELLS, &computation->given,
                   error));
  computation->mesh = cells ? computation->given : (Mesh){0};
  return true;
}

static bool identify(Arena *arena, Computation *computation, Error *error) {
  const Numerics *n = &computation->numerics;
  computation->identity = string_format(
      arena, "%s%zu %zu %zu %d %zu %d %d %zu %a %d %a %d %d %d", computation->problem->identity,
      computation->mesh.cells, n->degree, n->quadrature, n->solver, n->sweeps, n->method,
      n->projection, n->steps, n->tolerance, n->moment, n->accuracy, n->accuracy_is_required,
      n->any_degree, n->flux);
  Text more = {.arena = arena};
  text_printf(&more, "%s %" PRIx64, computation->identity, computation->problem->files_hash);
  for (size_t i = 0; i < n->times.count; i++)
    text_printf(&more, " %a", n->times.items[i]);
  computation->identity = text_string(&more);
  return arena_ok(arena, error);
}

bool computation_create(Arena *arena, Problem *problem, const Settings *settings, Numerics numerics,
                        size_t cells, Computation *computation, Error *error) {
  *computation = (Computation){.problem = problem, .numerics = numerics};
  return lay_mesh(arena, computation, cells, settings->place, error) &&
         numerics_read(computation->problem, settings, &computation->given, &computation->numerics,
                       error) &&
         identify(arena, computation, error);
}

static Numerics finer_numerics(const Computation *computation) {
  const Numerics *own = &computation->numerics;
  const size_t degree = own->degree + (own->degree < MAX_DEGREE);
  Numerics numerics = {.degree = degree,
                       .quadrature = own->quadrature > degree + 3 ? own->quadrature : degree + 3,
                       .moment = own->moment,
                       .flux = own->flux};
  if (own->solver == SOLVER_SPLITTING) { // It may have been chosen to select a root.
    numerics.solver = SOLVER_SPLITTING;
    numerics.sweeps = own->sweeps;
  }
  if (!computation->problem->steady)
    numerics.tolerance =
        fmax((own->tolerance > 0 ? own->tolerance : DEFAULT_TOLERANCE) / 10, LEAST_TOLERANCE);
  return numerics;
}

bool computation_create_reference(Arena *arena, const Computation *computation, size_t cells,
                                  Computation *reference, Error *error) {
  Problem *problem = computation->problem;
  const Numerics finer = finer_numerics(computation);
  bool sees_all = false;
  *reference = (Computation){.problem = problem, .numerics = finer};
  if (!computation_adapts(computation))
    TRY(lay_mesh(arena, reference, REFERENCE_REFINEMENT * cells, problem->settings.place, error) &&
        system_is_seen_by(&problem->system, &reference->given, &sees_all, error));
  if (sees_all)
    return identify(arena, reference, error);
  // A run often does far better than it was asked to, so a loose reference could be the same run.
  const double usual = problem->steady ? steady_reference : timed_reference;
  const double accuracy = computation_adapts(computation)
                              ? fmin(reference_share * computation->numerics.accuracy,
                                     problem->steady ? usual : 100 * usual)
                              : usual;
  reference->numerics = (Numerics){.degree = PREFERRED_DEGREE,
                                   .accuracy = fmax(accuracy, LEAST_TOLERANCE),
                                   .any_degree = true,
                                   .moment = MOMENT_DROPPED,
                                   .flux = finer.flux,
                                   .solver = finer.solver,
                                   .sweeps = finer.sweeps};
  return lay_mesh(arena, reference, 0, problem->settings.place, error) &&
         identify(arena, reference, error);
}

const char *computation_reference_name(Arena *arena, const Computation *reference) {
  return computation_adapts(reference)
             ? string_format(arena, "the finer run (accuracy %g)", reference->numerics.accuracy)
             : string_format(arena, "the finer run (degree %zu, %zu cells)",
                             reference->numerics.degree, reference->mesh.cells);
}

// The work is counted in unknowns that take one explicit step, each some tens of nanoseconds.
bool computation_is_brief(const Computation *computation) {
  const double brief = 2e6, implicit_step = 30, steady_solve = 200;
  const Numerics *numerics = &computation->numerics;
  const double unknowns = (double)(computation->problem->system.count * computation->given.cells *
                                   (numerics->degree + 1));
  if (computation->problem->steady)
    return unknowns * steady_solve < brief;
  const double step = method_is_explicit(numerics->method) ? 1 : implicit_step;
  return numerics->steps > 0 && unknowns * step * (double)numerics->steps < brief;
}

// A given mesh may be coarse on purpose, and only a gross loss of flux counts there.
static bool keeps_the_flux(const Computation *computation, Error *error) {
  const Piecewise *u = &computation->solution.u;
  const bool adapts = computation_adapts(computation);
  return flux_balance_check(
      computation->problem, &computation->solution,
      adapts ? u->modes + 2 : computation->numerics.quadrature,
      adapts ? fmin(fmax(0.01, 10 * sqrt(computation->numerics.accuracy)), 0.25) : 0.25, error);
}

// The cells' means overshoot a front by a little, so the edges of their range are left out.
static bool potential_holds(const Computation *computation, size_t k, Error *error) {
  const PointFunction *K = computation->problem->system.of[k].conservative.potential;
  const Piecewise u = piecewise_unknown(&computation->solution.u, k);
  Interval range = k == 0 ? computation->solution.history.range : (Interval){INFINITY, -INFINITY};
  for (size_t j = 0; j < u.mesh.cells; j++)
    range = (Interval){fmin(range.lo, u.coefficients[j * u.modes]),
                       fmax(range.hi, u.coefficients[j * u.modes])};
  const double edge = 0.1 * interval_width(range);
  return !K || kirchhoff_holds(K, (Interval){range.lo + edge, range.hi - edge}) ||
         FAIL(error,
              "the factor of ux in dx(...) is undefined, or has the wrong sign for a diffusion, at "
              "some u between %.4g and %.4g",
              range.lo, range.hi);
}

static bool solve_with(Arena *arena, Computation *computation, Flux flux, Progress *progress,
                       Error *error) {
  const Problem *problem = computation->problem;
  Solution *solution = &computation->solution;
  PdeSystem system = problem->system;
  Numerics numerics = computation->numerics;
  FOR_EACH(pde, system.of, flux == FLUX_EXPANDED ? system.count : 0)
    pde->conservative = (ConservationForm){0};
  numerics.progress = progress;
  numerics.watches_range = problem->files.count || system.of->conservative.potential;
  TRY(solve(arena, &system, computation->given, &numerics, solution, error) &&
      tables_check_solution(problem, solution, error));
  for (size_t k = 0; k < system.count && flux != FLUX_EXPANDED; k++)
    TRY(potential_holds(computation, k, error));
  return flux != FLUX_EXPANDED || keeps_the_flux(computation, error);
}

// Left to choose, it tries both forms of dx. On given cells the expanded one comes first, since
// tables were published with it. It does in a system too, where it is several times faster. If both
// fail, it is the first failure that is reported.
bool computation_solve(Arena *arena, Computation *computation, Progress *progress, Error *error) {
  const Numerics *numerics = &computation->numerics;
  const bool chooses = numerics->flux == FLUX_CHOSEN, splits = numerics->solver == SOLVER_SPLITTING;
  const Flux first =
      numerics->flux != FLUX_CHOSEN ? numerics->flux
      : computation_adapts(computation) && !splits && !problem_is_coupled(computation->problem)
          ? FLUX_CONSERVATIVE
          : FLUX_EXPANDED;
  if (!solve_with(arena, computation, first, progress, error)) {
    TRY(error->status == STATUS_MATHEMATICS);
    const char *failure = string_format(arena, "%s", error->message);
    if (!chooses || splits ||
        !solve_with(arena, computation, first == FLUX_EXPANDED ? FLUX_CONSERVATIVE : FLUX_EXPANDED,
                    progress, error)) {
      TRY(error->status == STATUS_MATHEMATICS);
      computation->failure = failure;
    }
  }
  computation->mesh = computation->failure ? computation->mesh : computation->solution.u.mesh;
  computation->done = true;
  return arena_ok(arena, error);
}
