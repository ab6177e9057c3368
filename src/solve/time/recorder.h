// Keeps the solution at the times that were asked for, as the steps pass them.
#ifndef LDG_SOLVE_TIME_RECORDER_H
#define LDG_SOLVE_TIME_RECORDER_H

#include "dg/diagnosis/shock.h"
#include "solve/common/numerics.h"
#include "solve/common/solution.h"
#include "solve/time/stops.h"

typedef struct {
  Arena *arena;
  const Numerics *numerics;
  History history; // has a snapshot for each of the times
  Error *error;
  bool by_cell; // The derivatives are each cell's own, and not the scheme's.
  Shock shock;  // the first that a system has had
} Recorder;

bool recorder_create(Arena *arena, const Numerics *numerics, Recorder *recorder, Error *error);

// Copies u, with its derivatives, into the recorder's arena.
bool recorder_copy(const Recorder *recorder, SystemScheme *schemes, double t, const double u[],
                   Solution *solution);

// The first of the times after t, or else the last time of all.
double recorder_next_time(const Recorder *recorder, const Pde *pde, double t);

// Takes u, which is the solution at t, for any of the times that is t but for the round-off of a
// step dt.
bool recorder_take(Recorder *recorder, SystemScheme *schemes, double t, double dt,
                   const double u[]);

// Likewise after a step that chose its own length, and may have ended at a break.
bool recorder_take_step(Recorder *recorder, SystemScheme *schemes, Step step, const double u[]);

// Of the times that lie within a step, and are not its ends but for round-off, the first after
// `after`; NaN if there is none. Equal steps reach it by a shorter step that is then thrown away.
double recorder_time_within(const Recorder *recorder, double after, double t, double t_next);

#endif
