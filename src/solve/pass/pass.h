// What a pass from the first time to the last is given, and what it leaves.
#ifndef LDG_SOLVE_PASS_PASS_H
#define LDG_SOLVE_PASS_PASS_H

#include "dg/diagnosis/diagnosis.h"
#include "solve/adapt/level.h"
#include "solve/time/recorder.h"

// The sizes of one unknown.
typedef struct {
  double last;         // at the last time, if an earlier pass has told it; else 0
  double data;         // of the initial data
  double largest;      // that it has had
  double largest_mean; // likewise, of the mean of |u|
} Sizes;

typedef struct {
  double tolerance; // for each step and each cell, as a share of u
  Sizes sizes[MAX_UNKNOWNS];
  bool extends; // F is to be extended; see adapt/extension.h.
  const Features *in_time;
  // The results.
  Level level;
  size_t steps;
  bool has_leapt;   // Some step had to be taken again, since it passed a narrow feature unseen.
  Fronts fronts;    // at the times at which u is kept
  double last_time; // of the data: the last one, or just before it if they switch then
  double frozen;    // the place of a jump that should have moved; NaN if there is none
  Violation not_parabolic; // the part of space and time in which the envelope stood in for F
  double
      unmet_slope[SIDES]; // the share of the time in which the slope given at an end had no effect
  const char *complaint;  // about a free end; "" if there is none
  Recorder recorder;
} TimePass;

// The largest of each size, among the unknowns.
Sizes pass_largest_sizes(const TimePass *pass);

// Extends F if the pass asks for that, once the size of the data is known.
bool pass_extend(Refinement *refinement, const TimePass *pass);

#endif
