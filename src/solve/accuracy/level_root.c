#include "solve/accuracy/level_root.h"

#include "algebra/vector.h"
#include "dg/diagnosis/pole.h"
#include "solve/adapt/indicator.h"

#include <math.h>

static const double round_off = 1e-14;

// A root that needs more damping than this is found sooner by another strategy.
static const double hopeless_damping = 0.02;

// One step on a linear system loses a few digits to the conditioning, but is this good.
static const double accuracy_of_one_step = 1e-8;

// Where F or an obstacle switches, the place of the switch moves by about a cell for each step.
enum { PATIENCE_WITH_KINKS = 3 };

bool level_is_linear(const Level *level) {
  FOR_EACH(own, level->of, level->count)
    for (Side side = LEFT; side < SIDES; side++)
      if (own->pde->ends[side].data && !own->pde->ends[side].data->linear)
        return false;
  return system_is_linear(level->system) && !level->stage->has_obstacle;
}

static void soften(const Level *level, double softness) {
  for (size_t k = 0; k < level->count; k++)
    if (level->stage->obstacles[k])
      obstacle_soften(level->stage->obstacles[k], softness * level->scales.of[k]);
}

// One step loses digits of the largest unknown, which a far smaller one cannot afford.
static NewtonOutcome solve_linear(Level *level, NewtonOptions options) {
  const NewtonOutcome outcome = newton_step(level->newton, level->u);
  if (outcome != NEWTON_CONVERGED || level->count == 1)
    return outcome;
  const Scales scales = scales_of_state(level_schemes(level), level->u);
  for (size_t k = 0; k < level->count; k++)
    if (options.tolerance < accuracy_of_one_step * scales_weight(&scales, k))
      return newton_solve(level->newton, options, level->u);
  return outcome;
}

// The contact set can cycle, since above degree 0 the matrix is not monotone. So the corner of the
// minimum is rounded off, and then made ever sharper until u no longer changes.
static NewtonOutcome solve_with_soft_contact(Refinement *refinement, Level *level,
                                             NewtonOptions options, double tolerance) {
  const double first_softness = 1e-3, sharpening = 0.2, least_softness = 1e-20;
  const size_t size = level->stage->system.size;
  double *change = NEW(&level->arena, double, size), softness = first_softness;
  indicators_set(level, level->pde->t_end, level->u);
  NewtonOutcome outcome = NEWTON_STALLED;
  for (bool settled = !change;
       !settled && softness > least_softness && refinement_may_go_on(refinement);) {
    vector_copy(size, level->u, change);
    soften(level, softness);
    newton_forget(level->newton);
    options.tolerance = fmax(fmin(tolerance, 0.1 * softness), round_off);
    outcome = newton_solve(level->newton, options, level->u);
    refinement_charge(refinement, level_schemes(level));
    vector_combine(size, 1, level->u, -1, change, change);
    settled = outcome == NEWTON_CONVERGED && softness < tolerance &&
              scales_norm(&level->scales, level_space(level)->size, change) <
                  0.1 * tolerance * level_size(level);
    softness *= sharpening;
  }
  soften(level, 0);
  return outcome;
}

// Blending makes a jump continuous, so damping can work. A step that throws the jump out of the
// domain still looks like progress, but leaves the Jacobian singular. The start is then moved a
// short way along that step, for another try.
static NewtonOutcome solve_nonlinear(Level *level, NewtonOptions options) {
  enum { MOST_TRIES = 4 };
  const double short_way = 0.2;
  const size_t size = level->stage->system.size;
  double *start = level->pde->blends_jumps && system_has_jumps(level->system)
                      ? NEW(&level->arena, double, size)
                      : NULL;
  NewtonOptions damped = options;
  damped.least_damping = newton_defaults.least_damping;
  for (int n = 0; start && n < MOST_TRIES; n++) {
    vector_copy(size, level->u, start);
    const NewtonOutcome outcome = newton_solve(level->newton, damped, level->u);
    if (outcome == NEWTON_CONVERGED)
      return outcome;
    vector_copy(size, start, level->u);
    if (outcome != NEWTON_SINGULAR || newton_step(level->newton, level->u) != NEWTON_CONVERGED)
      break;
    vector_combine(size, 1 - short_way, start, short_way, level->u, level->u);
    newton_forget(level->newton);
  }
  return newton_solve(level->newton, options, level->u);
}

bool level_find_root(Refinement *refinement, Level *level, double tolerance, size_t iterations) {
  const bool kinked = level_has_kinks(level), linear = level_is_linear(level);
  // A contact set that is far from right can move by tiny steps, so a small step proves nothing.
  // Full steps are policy iteration, or the active-set method, and pass kinks at which damping
  // stalls.
  const NewtonOptions options = {
      .tolerance = level->stage->has_obstacle ? round_off : fmax(tolerance, round_off),
      .iterations = kinked ? PATIENCE_WITH_KINKS * iterations : iterations,
      .least_damping = kinked || linear ? 1 : hopeless_damping};
  NewtonOutcome outcome = level_solve_on_tangent_plane(level, options);
  if (outcome == NEWTON_CONVERGED)
    outcome = linear && tolerance > accuracy_of_one_step ? solve_linear(level, options)
                                                         : solve_nonlinear(level, options);
  if (outcome != NEWTON_CONVERGED && outcome != NEWTON_NOT_FINITE && level->stage->has_obstacle)
    outcome = solve_with_soft_contact(refinement, level, options, fmax(tolerance, 10 * round_off));
  if (outcome == NEWTON_STALLED && kinked) { // Full steps can cycle, and damping may end that.
    NewtonOptions damped = options;
    damped.least_damping = hopeless_damping;
    outcome = newton_solve(level->newton, damped, level->u);
  }
  refinement_charge(refinement, level_schemes(level));
  TRY(outcome == NEWTON_CONVERGED || newton_explain(level->newton, outcome, refinement->error));
  if (vector_norm(level->stage->system.size, level->u) < NEWTON_ZERO)
    memset(level->u, 0, level->stage->system.size * sizeof *level->u);
  if (!system_is_linear(level->system))
    level_set_coefficients(level);
  indicators_set(level, level->pde->t_end, level->u);
  const double pole = pole_passed(level_schemes(level), level->u);
  return isnan(pole) || FAIL(refinement->error, POLE_PASSED, pole);
}
