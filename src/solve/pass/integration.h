// A pass while it runs, and what changes its mesh between two steps.
#ifndef LDG_SOLVE_PASS_INTEGRATION_H
#define LDG_SOLVE_PASS_INTEGRATION_H

#include "solve/pass/pass.h"
#include "solve/time/adaptive.h"

// What the last search along the solution has found; see narrow.h.
typedef struct {
  Arena arena;
  double t;
  Intervals patches, breaks;
  Intervals resting;  // The jumps that should be nodes.
  double next_search; // as a reading of the refinement's work
} NarrowFeatures;

typedef struct {
  TimeLoop loop;
  Refinement *refinement;
  TimePass *pass;
  Level *level;
  Arena moving, followed;     // hold the refinement's moving features, and its followed breaks
  double sizes[MAX_UNKNOWNS]; // at the loop's time
  double sizes_from_rest[MAX_UNKNOWNS]; // that the first step gave, to one that started as 0
  double ratio_in_space;                // of error to tolerance, after the last step
  double longest_step;                  // on a mesh that stands still
  double *weights;                      // for Newton's method
  bool rate_is_stale;                   // since the mesh has another motion
  size_t since_review;
  double jump_x, jump_since;
  NarrowFeatures narrow;
  Arena pinned; // holds the refinement's pinned nodes
} Integration;

// An error is a share of u as it is, but never of less than the answer. While that is not known,
// a thousandth of the largest size stands in for it.
Scales integration_scales(const TimeLoop *loop);

// Sets the indicators and the local tolerances for u at time t, and returns their worst ratio.
double integration_measure_cells(Integration *run, double t, const double u[]);

// Finds the layers of u, which has the data of time t. After a step of length dt it also plans the
// motion of the mesh; with dt = 0 that stays as it is.
bool integration_review(Integration *run, double t, double dt);

// Carries u and u_t over. Before the first step, u comes from the data again.
bool integration_change_mesh(Integration *run, Mesh mesh);

// Changes the mesh if a cell has to be split, or if a quarter of the cells can be joined.
bool integration_adapt(Integration *run, double threshold, bool joins, bool *changed);

// Puts a node on each moving break that has none.
bool integration_follow_breaks(Integration *run);

// Gives a front of Stefan's problem its node, if one is ready. The new u has no u_t yet, so the
// steps open again.
bool integration_sharpen_phase_change(Integration *run, bool *changed);

#endif
