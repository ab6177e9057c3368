#include "solve/pass/watch.h"

#include "dg/diagnosis/free_end.h"
#include "dg/diagnosis/frozen_jump.h"
#include "solve/adapt/extension.h"
#include "solve/adapt/indicator.h"

#include <math.h>

// A check of the extension costs about one step, and one of the free ends several.
enum { STEPS_PER_EXTENSION_CHECK = 8, STEPS_PER_END_CHECK = 64 };

bool watch_free_ends(Integration *run) {
  TimePass *pass = run->pass;
  if (!*pass->complaint)
    pass->complaint = free_end_complaint(pass->recorder.arena, level_schemes(run->level),
                                         run->loop.t, run->level->u, run->refinement->error);
  return pass->complaint;
}

// A jump is frozen if it is still on its node when it should have left. One inside the domain gets
// a fiftieth of the time more, since it may be a front that waits before it moves.
static bool watch_jumps(Integration *run) {
  const Level *level = run->level;
  const Interval domain = run->refinement->domain;
  const double t = run->loop.t, negligible = 10 * run->pass->tolerance;
  const Scales scales = integration_scales(&run->loop);
  Jump jump = {.x = NAN};
  if (indicators_worst(level).size > 0.01 * (negligible * scales.largest))
    TRY(jump_find(level_schemes(level), run->pass->last_time, level->u, &scales, negligible, &jump,
                  run->refinement->error));
  const double waiting = jump.x == domain.lo || jump.x == domain.hi
                             ? 0
                             : 0.02 * fabs(level->pde->t_end - level->pde->t_start);
  if (jump.x != run->jump_x) {
    run->jump_x = jump.x;
    run->jump_since = t;
  } else if (fabs(t - run->jump_since) > jump.time + waiting)
    run->pass->frozen = jump.x;
  return true;
}

// A given slope reaches the scheme through the diffusion or a flow that enters. Where u starts in a
// state that has neither, it would be ignored. A slope of 0 asks for no flux, and is met that way.
static bool ignores_slope(const Level *level, const Component *component, Side side, double t) {
  const size_t j = side == LEFT ? 0 : level_mesh(level)->cells - 1;
  const Coefficients *cell = &component->coefficients[j];
  const double outflow = side == LEFT ? -cell->flow.lo : cell->flow.hi, negligible = 1e-9;
  const double far_below = 0.01; // A slope that is only badly resolved is nearer to the given one.
  if (component->pde->ends[side].kind != END_SLOPE || level_space(level)->modes == 1)
    return false;
  FOR_EACH(other, level->of, level->count) // It acts through that equation's second derivative.
    if (other->pde->F->others & ONLY(slot_of_unknown((size_t)(component - level->of), UXX)))
      return false;
  const double given = scheme_end_data(component->scheme, side, t, component->u),
               own = 2 * component->u[j * level_space(level)->modes + 1] / level_width(level, j);
  const double length = interval_width(mesh_domain(level_mesh(level))),
               span = fabs(level->pde->t_end - level->pde->t_start);
  return given != 0 && fabs(own) < far_below * fabs(given) &&
         cell->diffusion.hi * span <= negligible * length * length &&
         outflow * span <= negligible * length;
}

bool watch_step(Integration *run, Step step, bool last) {
  TimePass *pass = run->pass;
  const Pde *pde = run->level->pde;
  Violation violation;
  const Shock shock = pass->recorder.shock;
  TRY(!shock.unknown ||
      FAIL(run->refinement->error, SHOCK_IN_A_SYSTEM, shock.unknown, shock.x, shock.t));
  FOR_EACH(own, run->level->of, run->level->count)
    for (Side side = LEFT; side < SIDES; side++)
      pass->unmet_slope[side] +=
          ignores_slope(run->level, own, side, step.end) * step.dt / (pde->t_end - pde->t_start);
  TRY(watch_jumps(run) && extension_violation(run->refinement, run->level, step.end, &violation));
  pass->not_parabolic.share += violation.share * step.dt / (pde->t_end - pde->t_start);
  pass->not_parabolic.x = violation.share > 0 ? violation.x : pass->not_parabolic.x;
  return ((pass->steps % STEPS_PER_END_CHECK && !last) || watch_free_ends(run)) &&
         ((pass->steps % STEPS_PER_EXTENSION_CHECK && !last) ||
          extension_check(run->refinement, run->level, step.end));
}

bool watch_fronts(Integration *run, double t) {
  const Level *level = run->level;
  Fronts *fronts = &run->pass->fronts;
  Arena *arena = run->pass->recorder.arena;
  FOR_EACH(layer, level->layers, level->layer_count)
    if (layer->is_front && level->layer_at[layer->cell])
      (void)PUSH(arena, fronts->items, fronts->count,
                 ((Front){t, interval_middle(mesh_cell(level_mesh(level), layer->cell)), 0}));
  FOR_EACH(front, level->fronts, level->front_count)
    (void)PUSH(arena, fronts->items, fronts->count, ((Front){t, front->node_x, 0}));
  return arena_ok(arena, run->refinement->error);
}
