#include "solve/time/recorder.h"

#include <float.h>
#include <math.h>

static const double rounding = 1e-9; // of a step

bool recorder_create(Arena *arena, const Numerics *numerics, Recorder *recorder, Error *error) {
  const size_t count = numerics->times.count;
  *recorder =
      (Recorder){arena, numerics, {NEW(arena, Snapshot, count), count, {INFINITY, -INFINITY}},
                 error, false,    {0}};
  return arena_ok(arena, error);
}

double recorder_next_time(const Recorder *recorder, const Pde *pde, double t) {
  const Times times = recorder->numerics->times;
  for (size_t i = 0; i < times.count; i++)
    if (pde_direction(pde) * (times.items[i] - t) > 0)
      return times.items[i];
  return pde->t_end;
}

bool recorder_copy(const Recorder *recorder, SystemScheme *schemes, double t, const double u[],
                   Solution *solution) {
  const Piecewise cells = {schemes->space->mesh, schemes->space->modes, u};
  return recorder->by_cell
             ? solution_of_cells(recorder->arena, &cells, solution, recorder->error)
             : solution_create(recorder->arena, schemes, t, u, solution, recorder->error);
}

static bool keep(Recorder *recorder, SystemScheme *schemes, double t, double slack,
                 const double u[]) {
  const Times times = recorder->numerics->times;
  const Space *space = schemes->space;
  Interval *range = &recorder->history.range;
  for (size_t j = 0; recorder->numerics->watches_range && j < space->mesh.cells; j++)
    *range = (Interval){fmin(range->lo, u[j * space->modes]), fmax(range->hi, u[j * space->modes])};
  if (!recorder->shock.unknown)
    recorder->shock = shock_find(schemes, t, u);
  for (size_t i = 0; i < times.count; i++) {
    Solution state;
    if (fabs(times.items[i] - t) > slack + 8 * DBL_EPSILON * fabs(t))
      continue;
    TRY(recorder_copy(recorder, schemes, t, u, &state));
    recorder->history.snapshots[i] = (Snapshot){times.items[i], state.u, state.ux, state.uxx, t};
  }
  return true;
}

bool recorder_take(Recorder *recorder, SystemScheme *schemes, double t, double dt,
                   const double u[]) {
  return keep(recorder, schemes, t, 2 * rounding * fabs(dt), u);
}

bool recorder_take_step(Recorder *recorder, SystemScheme *schemes, Step step, const double u[]) {
  const double span = fabs(schemes->system->of->t_end - schemes->system->of->t_start);
  return keep(recorder, schemes, step.end,
              step.at_break ? fabs(step.resume - step.end) + 4e-12 * fmax(fabs(step.end), span) : 0,
              u);
}

double recorder_time_within(const Recorder *recorder, double after, double t, double t_next) {
  const Times times = recorder->numerics->times;
  for (size_t i = 0; i < times.count; i++) {
    const double share = (times.items[i] - t) / (t_next - t);
    if (share > (after - t) / (t_next - t) && share > rounding && share < 1 - rounding)
      return times.items[i];
  }
  return NAN;
}
