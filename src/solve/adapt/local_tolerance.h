// The local tolerance: how large the error indicator of each cell may be.
#ifndef LDG_SOLVE_ADAPT_LOCAL_TOLERANCE_H
#define LDG_SOLVE_ADAPT_LOCAL_TOLERANCE_H

#include "solve/adapt/level.h"

// For a steady problem it is `tolerance` times the size of u, or less where ux has to be resolved.
void local_tolerances_set_steady(Level *level, double tolerance);

typedef struct {
  double tolerance;
  Scales scales;    // the sizes that it is a share of
  double remaining; // time
  double unseen;    // the time until u is next kept
  bool at_start;    // No step has been taken.
  bool opens;       // The steps are still the opening ones.
} Horizon;

// In time it depends on what will be left of an error when u is next looked at.
void local_tolerances_set_in_time(const Refinement *refinement, Level *level,
                                  const Horizon *horizon);

// The tolerance for a cell of this width.
static inline double local_tolerance(const LocalTolerance *tolerance, double width) {
  return tolerance->spread > width ? tolerance->error * tolerance->spread / width
                                   : tolerance->error;
}

// Does too little diffuse in the cell to smooth a feature of this width? One forms where the flow
// is fast, and where the diffusion falls to 0.
bool local_is_undiffused(const Level *level, const Component *own, size_t j, double width);

// The least width of a cell, where too little diffuses to smooth a kink.
double local_least_width(const Refinement *refinement, double tolerance);

#endif
