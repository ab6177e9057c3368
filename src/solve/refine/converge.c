#include "solve/refine/converge.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/diagnosis/pole.h"
#include "solve/common/quality.h"
#include "solve/refine/gauge.h"
#include "solve/refine/remesh.h"

#include <float.h>
#include <math.h>

enum {
  MOST_PASSES = 60,
  MOST_CHECKS = 40,
  PATIENCE = 5,
  ITERATIONS = 25,
  HARDENINGS = 24,
  DEGREE_STEP = 4,
  MOST_RAISED_MODES = 16,
  MANY_CELLS = 24
};

// Errors of cells that are this small are round-off, and splitting the cells would not help.
static const double least_tolerance = 4e-15;

// Halving the cells is never trusted to gain more than this factor; at degree 7 it gains about 256.
static const double most_credit = 16;

static bool is_curved_in_uxx(const PointFunction *F) {
  return F->curved[UXX] || F->curved[P2] || F->curved[P3];
}

static bool is_linear(const Level *level) {
  for (Side side = LEFT; side < SIDES; side++)
    TRY(!level->pde->ends[side].data || level->pde->ends[side].data->linear);
  return level->pde->F->linear && !level->pde->obstacle;
}

// A kink inside a cell can cost ellipticity at a few points; another branch costs it at many.
static bool stays_elliptic(const Refinement *refinement, Level *level) {
  const Pde *pde = level->pde;
  if (pde->F->linear || refinement->numerics->solver != SOLVER_AUTO || !is_curved_in_uxx(pde->F))
    return true;
  const double share =
      diagnose_ellipticity(level->stage->scheme, pde->t_end, level->u, ELLIPTIC_SLACK).share;
  return share < 0.15 || (share > 0.9 && refinement->epsilon == 0) ||
         FAIL(refinement->error, "the root that was found is a spurious one, at which F is not "
                                 "elliptic in much of the domain");
}

// The contact set can cycle, since above degree 0 the matrix is not monotone. A contact that is
// soft at first and then ever harder has a smooth path of roots.
static NewtonOutcome harden_contact(Refinement *refinement, Level *level, NewtonOptions options,
                                    double tolerance) {
  const Space *space = level_space(level);
  double *last = NEW(&level->arena, double, space->size);
  if (!last)
    return NEWTON_STALLED;
  gauge_cells(level, level->pde->t_end, level->u);
  const double size = level->size;
  NewtonOutcome outcome = NEWTON_STALLED;
  for (int n = 0; n < HARDENINGS && refinement_may_go_on(refinement); n++) {
    const double softness = 1e-3 * pow(0.2, n);
    vector_copy(space->size, level->u, last);
    obstacle_soften(level->stage->obstacle, softness * size);
    newton_forget(level->newton);
    options.tolerance = fmax(fmin(tolerance, 0.1 * softness), 1e-14);
    outcome = newton_solve(level->newton, options, level->u);
    refinement_charge(refinement, level->stage->scheme);
    vector_combine(space->size, 1, level->u, -1, last, last);
    if (outcome == NEWTON_CONVERGED && softness < tolerance &&
        vector_norm(space->size, last) < 0.1 * tolerance * size)
      break;
  }
  obstacle_soften(level->stage->obstacle, 0);
  return outcome;
}

bool converge_root(Refinement *refinement, Level *level, double tolerance, size_t iterations) {
  NewtonOptions options = {
      .tolerance = fmax(tolerance, 1e-14), .iterations = iterations, .least_damping = 0.02};
  // Full steps are policy iteration, or the active-set method, and pass kinks at which damping
  // stalls.
  const bool kinked = level_has_kinks(level);
  if (kinked || is_linear(level))
    options.least_damping = 1;
  options.kinked = kinked;
  if (kinked)
    options.iterations *= 3;
  if (level->pde->obstacle) // A contact set that is far from right can move by tiny steps.
    options.tolerance = 1e-14;
  NewtonOutcome outcome = level_thaw(level, options);
  if (outcome == NEWTON_CONVERGED)
    outcome = is_linear(level) && tolerance > 1e-8 ? newton_step(level->newton, level->u)
                                                   : newton_solve(level->newton, options, level->u);
  if (outcome != NEWTON_CONVERGED && outcome != NEWTON_NOT_FINITE && level->pde->obstacle)
    outcome = harden_contact(refinement, level, options, fmax(tolerance, 1e-13));
  if (outcome == NEWTON_STALLED && kinked) {
    options.least_damping = 0.02;
    outcome = newton_solve(level->newton, options, level->u);
  }
  refinement_charge(refinement, level->stage->scheme);
  TRY(outcome == NEWTON_CONVERGED || newton_explain(level->newton, outcome, refinement->error));
  if (!level->pde->F->linear)
    coefficients_of(level->stage->scheme, level->coefficients);
  gauge_cells(level, level->pde->t_end, level->u);
  const double pole = pole_passed(level->stage->scheme, level->u);
  return (isnan(pole) || FAIL(refinement->error, POLE_PASSED, pole)) &&
         stays_elliptic(refinement, level);
}

// A mesh on which the root of a curved F is not found gets a second chance, with its cells halved.
static bool solve_on(Refinement *refinement, Level *level, Mesh mesh, size_t modes,
                     double tolerance, Level *next) {
  SCRATCH scratch = {0};
  const double t = level->pde->t_end;
  Solution state;
  TRY(level_state(level, t, &state, refinement->error) &&
      level_create(refinement, mesh, modes, is_linear(level) && !level->pde->start ? NULL : &state,
                   t, next));
  if (converge_root(refinement, next, tolerance, ITERATIONS))
    return true;
  TRY(refinement->error->status == STATUS_MATHEMATICS && level->offset && mesh.cells < 1000 &&
      remesh_double(&scratch, refinement, next, false, &mesh));
  level_release(next);
  return level_create(refinement, mesh, modes, &state, t, next) &&
         converge_root(refinement, next, tolerance, ITERATIONS);
}

// Where a smooth solution has most of many cells split, a higher degree is cheaper.
static bool degree_pays(const Refinement *refinement, const Level *level, const Remesh *plan,
                        double worst) {
  const Space *space = level_space(level);
  return refinement->numerics->any_degree && !level_has_kinks(level) &&
         space->modes + DEGREE_STEP <= MOST_RAISED_MODES && space->mesh.cells >= MANY_CELLS &&
         10 * plan->split > 7 * space->mesh.cells && worst < 1e-4;
}

bool converge_cells(Refinement *refinement, Level *level, double tolerance) {
  for (int pass = 0; pass < MOST_PASSES && refinement_may_go_on(refinement); pass++) {
    SCRATCH scratch = {0};
    const Space *space = level_space(level);
    const double allowed = fmax(tolerance, least_tolerance) * level->size;
    double excess = 0;
    for (size_t j = 0; j < space->mesh.cells; j++) {
      level->gauges[j].allowed = fmin(allowed, gauge_allowance_for_slope(level, j));
      excess = fmax(excess, remesh_excess(refinement, level, j));
    }
    // While one cell is far off, the errors of the others are mostly its doing.
    const double worst = gauge_worst(level).size / level->size;
    Remesh plan;
    TRY(remesh(&scratch, refinement, level, fmax(1, worst > 1e-3 ? 0.01 * excess : 0),
               pass == 0 || excess > 1, &plan));
    if (!plan.split && (plan.joined < 16 || 2 * plan.joined < space->mesh.cells))
      return true;
    const bool raises = degree_pays(refinement, level, &plan, worst);
    const size_t modes = space->modes + (raises ? DEGREE_STEP : 0);
    const Mesh mesh = raises ? space->mesh : plan.mesh;
    if (!refinement_has_room(refinement, 2 * mesh.cells, modes))
      return true;
    OWNED next = {0};
    TRY(solve_on(refinement, level, mesh, modes, fmax(0.1 * tolerance, fmin(1e-3 * worst, 1e-4)),
                 &next));
    level_replace(level, &next);
    progress_report(refinement->numerics->progress, refinement->work / refinement->budget);
  }
  return true;
}

// Halving the cells multiplies the error by some ratio, and then what is left is ratio/(1 - ratio)
// times the change. Near a strong singularity that is far more than the change. The ratio is
// measured on the indicators of the worst fine cell and of the coarse cell that it came from.
static double error_if_slow(const Level *coarse, const Level *fine, double change) {
  const double largest_ratio = 0.99, round_off = 1e-13;
  const Peak worst = gauge_worst(fine);
  const Mesh *old = &level_space(coarse)->mesh, *new = &level_space(fine)->mesh;
  const size_t parent = mesh_locate(old, worst.x);
  const bool was_halved = interval_width(mesh_cell(new, mesh_locate(new, worst.x))) <
                          interval_width(mesh_cell(old, parent));
  const double ratio = fmin(worst.size / coarse->gauges[parent].error, largest_ratio);
  // In a smooth solution, the indicator of one cell can be small by chance.
  const bool stands_out = most_credit * worst.size > gauge_worst(coarse).size ||
                          fine->gauges[mesh_locate(new, worst.x)].rough_side != SIDES;
  return was_halved && stands_out && worst.size > round_off * fine->size
             ? fmin(change, most_credit * worst.size) * ratio / (1 - ratio)
             : 0;
}

static bool check_by_doubling(Refinement *refinement, Level *level, double target, Interval within,
                              Level *fine, Estimate *estimate) {
  SCRATCH scratch = {0};
  Mesh mesh;
  TRY(remesh_double(&scratch, refinement, level, level_has_kinks(level), &mesh) &&
      solve_on(refinement, level, mesh, level_space(level)->modes, 0.01 * target, fine));
  const Piecewise coarse_u = level_u(level), fine_u = level_u(fine);
  const Peak gap = largest_gap(&coarse_u, &fine_u, within);
  const double size = largest_gap(&fine_u, NULL, refinement->domain).size;
  // A cell that can be split no further is the same in both, and only its own gauge shows its
  // error.
  const Peak worst = gauge_worst(fine);
  const bool stuck = interval_contains(within, worst.x) && worst.size > gap.size &&
                     !refinement->fixed.breaks.count;
  Peak peak = stuck ? worst : gap;
  // The change is the coarse mesh's error. Where it is no more than that mesh's gauges account for,
  // and they have fallen as those of a smooth solution do, the fine mesh's error is far smaller.
  const double before = gauge_worst(level).size;
  const bool smooth = !level_has_kinks(level) && !refinement->fixed.breaks.count;
  if (smooth && gap.size <= most_credit * before && gap.size > 1e-8 * size)
    peak.size *= fmin(fmax(4 * worst.size / before, 1 / most_credit), 1);
  if (interval_contains(within, worst.x))
    peak.size = fmax(peak.size, error_if_slow(level, fine, gap.size));
  *estimate = (Estimate){
      .error = size > 0 ? fmax(peak.size / size, 8 * DBL_EPSILON) : 0, .x = peak.x, .size = size};
  return true;
}

bool converge_estimate(Refinement *refinement, Level *level, double tolerance, Interval within,
                       Estimate *estimate) {
  OWNED best = {0};
  Piecewise u = level_u(level);
  tolerance =
      fmin(tolerance, refinement->beside ? 1e-4
                                         : fmin((level_has_kinks(level) ? 1 : 0.5 * most_credit) *
                                                    refinement->numerics->accuracy,
                                                1e-3));
  estimate->error = INFINITY;
  for (int check = 0, idle = 0; check < MOST_CHECKS; check++) {
    OWNED fine = {0};
    Estimate found;
    // The root was found to a looser tolerance, and no cell may need splitting.
    if ((check > 0 && !is_linear(level) &&
         !converge_root(refinement, level, 0.1 * tolerance, ITERATIONS)) ||
        !converge_cells(refinement, level, tolerance) ||
        !check_by_doubling(refinement, level, tolerance, within, &fine, &found)) {
      TRY(refinement->error->status == STATUS_MATHEMATICS);
      // A root that was resolved, and is then lost, may still be the best answer that there is.
      if (!best.stage && !level->pde->F->linear && gauge_worst(level).size < 1e-4 * level->size) {
        *estimate = (Estimate){.error = NAN, .size = level->size};
        return true;
      }
      TRY(best.stage && estimate->error < 1e-3);
      break;
    }
    u = level_u(&fine);
    const double target = refinement_target(refinement, &u, found.size);
    const double worst = gauge_worst(level).size / level->size;
    idle = found.error < 0.5 * estimate->error ? 0 : idle + 1;
    // What only the fine mesh has seen would be missed again from the coarse one.
    const bool news = gauge_worst(&fine).size > 2 * gauge_worst(level).size &&
                      gauge_worst(&fine).size > tolerance * fine.size;
    if (news && found.error > target && !refinement->limit && check + 1 < MOST_CHECKS / 2) {
      level_replace(level, &fine);
      continue;
    }
    if (found.error < estimate->error ||
        (idle && found.error > 1e-9 && tolerance > least_tolerance)) {
      *estimate = found;
      level_replace(&best, &fine);
    }
    if (estimate->error <= target || refinement->limit || idle == PATIENCE ||
        tolerance <= least_tolerance)
      break;
    tolerance = fmin(tolerance, worst) * fmin(fmax(0.5 * target / found.error, 1e-3), 0.25);
  }
  level_replace(level, &best);
  return true;
}
