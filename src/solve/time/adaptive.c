// 1. Open with two tiny backward Euler steps. They need no u_t, which kinked data do not have.
// 2. Shorten the step if it would pass a switch or a pulse in time, or a time at which u is kept.
// 3. Try the step, and judge its error. If it fails or the error is too large, try a shorter one.
// 4. Accept it, and choose the next step from its error. After a switch in time, go back to 1.
#include "solve/time/adaptive.h"

#include "algebra/vector.h"

#include <math.h>

enum { MOST_ATTEMPTS = 1000000 }; // ends a run whose steps stay tiny without shrinking to nothing

static bool accept(TimeLoop *loop, const Pde *pde, Step step) {
  esdirk_accept(&loop->esdirk, loop->u);
  TRY(recorder_take_step(loop->recorder, loop->esdirk.stage->schemes, step, loop->u));
  loop->t = step.resume;
  loop->dt = step.at_break ? 0 : loop->dt;
  loop->since_opening = step.at_break ? 0 : loop->since_opening + 1;
  loop->steps++;
  progress_report(loop->recorder->numerics->progress,
                  (loop->t - pde->t_start) / (pde->t_end - pde->t_start));
  return loop->after_step(loop, step);
}

static bool attempt(TimeLoop *loop, const Pde *pde) {
  Esdirk *esdirk = &loop->esdirk;
  Scales scales = loop->scales(loop);
  if (loop->dt == 0)
    loop->dt = esdirk_opening_step(esdirk, loop->t, loop->u, &scales, loop->tolerance);
  const Step step =
      stops_step(pde, loop->in_time, loop->t, fmin(fabs(loop->dt), loop->longest_step),
                 recorder_next_time(loop->recorder, pde, loop->t));
  TRY(!loop->before_step || loop->before_step(loop, step));
  scales = loop->scales(loop); // The mesh may have changed.
  const bool opens = time_loop_is_opening(loop);
  const bool solved = opens ? esdirk_open(esdirk, loop->t, step, loop->u, scales.largest)
                            : esdirk_try(esdirk, loop->t, step, loop->u, &scales, loop->tolerance);
  StepVerdict verdict = {NAN, false};
  TRY(!solved || loop->judge(loop, step, &verdict));
  if (verdict.mesh_changed)
    loop->dt = opens ? 0 : step.dt;
  else if (!solved || loop->since_opening + 1 >= OPENING_STEPS)
    loop->dt = esdirk_next_step(pde, step.dt, verdict.error_ratio);
  if (!verdict.mesh_changed && verdict.error_ratio <= 1)
    return accept(loop, pde, step);
  if (esdirk->motion)
    motion_set(esdirk->motion, 0);
  return true;
}

bool time_loop_run(TimeLoop *loop, const Pde *pde, Error *error) {
  double first_scale = 0; // From rest, it is the first that is not 0.
  for (size_t n = 0; loop->t != pde->t_end; n++) {
    first_scale = first_scale > 0 ? first_scale : loop->scales(loop).largest;
    if (n == MOST_ATTEMPTS)
      return FAIL(error,
                  "a million steps have only reached t = %.6g; the last was %.2g long; ask for a "
                  "larger 'tolerance' or 'accuracy', or a shorter 'time'",
                  loop->t, fabs(loop->dt));
    if (loop->dt != 0 && fabs(loop->dt) < esdirk_shortest_step(pde, loop->t))
      return esdirk_explain(&loop->esdirk, loop->t, loop->u,
                            loop->scales(loop).largest / first_scale, error);
    TRY(attempt(loop, pde));
  }
  return true;
}

typedef struct {
  TimeLoop loop;
  double largest[MAX_UNKNOWNS]; // size that each unknown has had

} OneMesh;

static Scales largest_sizes(const TimeLoop *loop) {
  return scales_of_sizes(loop->esdirk.stage->schemes, ((const OneMesh *)loop)->largest);
}

static bool judge(TimeLoop *loop, Step step, StepVerdict *verdict) {
  (void)step;
  OneMesh *run = (OneMesh *)loop;
  const Esdirk *esdirk = &loop->esdirk;
  const SystemScheme *schemes = esdirk->stage->schemes;
  const size_t size = schemes->space->size;
  const Scales before = largest_sizes(loop);
  verdict->error_ratio = 0;
  for (size_t k = 0; k < schemes->count && !time_loop_is_opening(loop); k++) {
    const double error = vector_norm(size, esdirk->estimate + k * size);
    const double scale = fmax(before.of[k], vector_norm(size, esdirk->next + k * size));
    // From rest, a step across a sudden source has the same relative error however short it is.
    if (error != 0 && before.of[k] == 0)
      run->largest[k] = scale;
    if (error != 0 && !(error / (loop->tolerance * scale) <= verdict->error_ratio))
      verdict->error_ratio = error / (loop->tolerance * scale);
  }
  return true;
}

static bool note_size(TimeLoop *loop, Step step) {
  (void)step;
  OneMesh *run = (OneMesh *)loop;
  const SystemScheme *schemes = loop->esdirk.stage->schemes;
  const size_t size = schemes->space->size;
  for (size_t k = 0; k < schemes->count; k++)
    run->largest[k] = fmax(run->largest[k], vector_norm(size, loop->u + k * size));
  return true;
}

bool step_adaptively(Stage *stage, Recorder *recorder, double u[], size_t *steps, Error *error) {
  SCRATCH scratch = {0};
  const Pde *pde = stage->scheme->pde;
  Features in_time;
  OneMesh run = {.loop = {largest_sizes, NULL, judge, note_size, .recorder = recorder,
                          .in_time = &in_time, .tolerance = recorder->numerics->tolerance,
                          .longest_step = INFINITY, .t = pde->t_start}};
  run.loop.u = u;
  Newton *newton = newton_create(&scratch, &stage->system, error);
  TRY(newton && esdirk_create(&scratch, stage, newton, &run.loop.esdirk, error) &&
      system_features(&scratch, stage->schemes->system, FEATURES_IN_TIME,
                      mesh_domain(&stage->system.space->mesh), 0, &in_time, error) &&
      note_size(&run.loop, (Step){0}) && time_loop_run(&run.loop, pde, error));
  *steps = run.loop.steps;
  return true;
}
