#include "solve/time/stops.h"

#include <math.h>

static const double stretch = 1.05; // leaves no sliver before a stop

// An interval as the distances from t at which a step enters and leaves it.
static Interval ahead(Interval interval, double t, double direction) {
  return direction > 0 ? (Interval){interval.lo - t, interval.hi - t}
                       : (Interval){t - interval.hi, t - interval.lo};
}

Step stops_step(const Pde *pde, const Features *in_time, double t, double dt, double goal) {
  const double direction = pde_direction(pde);
  double length = fabs(dt);
  for (size_t i = 0; i < in_time->patches.count; i++) {
    const Interval patch = ahead(in_time->patches.items[i], t, direction);
    if (patch.hi > 1e-6 * interval_width(patch))
      length = fmin(length, fmax(patch.lo, interval_width(patch)));
  }
  Step stop = {goal - t, goal, false, goal};
  for (size_t i = 0; i < in_time->breaks.count; i++) {
    const Interval at = in_time->breaks.items[i];
    const double near = direction > 0 ? at.lo : at.hi, far = direction > 0 ? at.hi : at.lo;
    // A goal that is a break but for round-off must not leave a sliver, or hide the break.
    const double slack = 1e-12 * fmax(fabs(goal), fabs(pde->t_end - pde->t_start));
    const bool is_goal = goal >= at.lo - slack && goal <= at.hi + slack;
    if (direction * (near - t) > 0 && fabs(near - t) < fabs(stop.dt) + (is_goal ? 2 * slack : 0))
      stop = (Step){near - t, near, true,
                    is_goal && (goal == pde->t_end || direction * (goal - far) > 0) ? goal : far};
  }
  const double end = t + direction * length;
  return fabs(stop.dt) <= stretch * length ? stop : (Step){direction * length, end, false, end};
}
