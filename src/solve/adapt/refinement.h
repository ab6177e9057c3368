// What all meshes of one refinement share: the equation, its features, and the limits on the work.
#ifndef LDG_SOLVE_ADAPT_REFINEMENT_H
#define LDG_SOLVE_ADAPT_REFINEMENT_H

#include "dg/equation/pde.h"
#include "dg/space/mesh.h"
#include "solve/common/numerics.h"
#include "solve/common/solution.h"

// What a refinement learns of a steady problem itself.
typedef struct {
  bool singular, undetermined; // These go with a failure that no mesh or method would mend.
  double distance;             // to a singular problem
} Posing;

typedef struct {
  Arena *arena;
  PdeSystem system; // as it is solved: without the moment, unless that is kept
  Pde *pde; // its first equation, for what all have in common or what serves only one equation
  const PdeSystem *given; // as it was posed
  const Numerics *numerics;
  size_t modes; // to start with
  Interval domain;
  Mesh first;          // the mesh to start from
  Features fixed;      // in x. Their breaks are nodes of every mesh.
  Features moving;     // of the first state, or those that move, at the current time
  Intervals followed;  // the moving breaks that have a node, at the time of the mesh
  Intervals pinned;    // nodes for features that depend on the solution; they are not joined away
  double patch_margin; // On a fixed patch, this share is added to the width of a cell before it is
                       // judged.
  bool incomplete;     // Some features may not have been found.
  const Solution *checked; // a solution whose error is to be estimated; or NULL
  double epsilon;          // of vanishing viscosity
  bool stiffens;           // Each equation that has a stiff_F uses it.
  double margin;           // of an extended F; see extension.h
  double slopes[MAX_UNKNOWNS]
               [SIDES]; // stand in for a condition at a free end while epsilon is not 0
  double work, budget;  // in rough nanoseconds, counted and not timed, so that results repeat
  Limit limit;
  Posing posing;
  Error *error;
} Refinement;

// Adds what the scheme has done since the last call to the work.
void refinement_charge(Refinement *refinement, SystemScheme *schemes);

// Notes the limit if the work is used up.
bool refinement_may_go_on(Refinement *refinement);

// Notes the limit if a space of this size would take too much memory.
bool refinement_has_room(Refinement *refinement, size_t cells, size_t modes);

// The error that is to be reached, as a share of `sizes`, if u is the best solution so far.
double refinement_target(const Refinement *refinement, const Piecewise *u, const Scales *sizes);

#endif
