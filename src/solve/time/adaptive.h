// The adaptive time loop, with an L-stable Runge-Kutta method of order 4.
#ifndef LDG_SOLVE_TIME_ADAPTIVE_H
#define LDG_SOLVE_TIME_ADAPTIVE_H

#include "solve/time/esdirk.h"
#include "solve/time/recorder.h"

typedef struct {
  double error_ratio; // the estimated error of a step, over its tolerance
  bool mesh_changed;  // The step has to be taken again, on the new mesh.
} StepVerdict;

// The first member of a struct that says how errors are measured, and that may change the mesh.
// When it does, it replaces `esdirk` and `u`.
typedef struct TimeLoop TimeLoop;
struct TimeLoop {
  Scales (*scales)(const TimeLoop *self);         // the sizes that the tolerance is a share of
  bool (*before_step)(TimeLoop *self, Step step); // may be NULL
  bool (*judge)(TimeLoop *self, Step step,
                StepVerdict *verdict);           // The step's result is in esdirk.next.
  bool (*after_step)(TimeLoop *self, Step step); // It was accepted.
  Esdirk esdirk;
  double *u;
  Recorder *recorder;
  const Features *in_time;
  double tolerance, longest_step;
  double t, dt; // dt is 0 until an opening step has been chosen
  size_t steps, since_opening;
};

static inline bool time_loop_is_opening(const TimeLoop *loop) {
  return loop->since_opening < OPENING_STEPS;
}

bool time_loop_run(TimeLoop *loop, const Pde *pde, Error *error);

// The loop on one mesh, where the tolerance is a share of the largest size that u has had.
bool step_adaptively(Stage *stage, Recorder *recorder, double u[], size_t *steps, Error *error);

#endif
