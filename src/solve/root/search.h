// The search for the right root of a steady problem, on a given mesh or to an accuracy.
//   1. Try the next strategy, and judge the root that it finds.
//   2. Keep that root if it is the best so far.
//   3. Stop once the best root is good enough. If none was found, explain the first failure.
#ifndef LDG_SOLVE_ROOT_SEARCH_H
#define LDG_SOLVE_ROOT_SEARCH_H

#include "base/error.h"
#include "solve/common/progress.h"
#include "solve/common/quality.h"

// In the order in which they are tried. Not every one applies to both kinds of solve.
typedef enum {
  FROM_ANOTHER_MESH,      // a coarser solution, or the one whose error is being estimated
  BY_NEWTON,              // from the guess or the secant
  WITH_BLENDED_JUMPS,     // only to an accuracy, if F jumps; see dg/space/blend.h
  FROM_A_BUMP,            // only with parameters; see accuracy/bump.h
  NEAR_A_BUMP,            // likewise
  BY_VANISHING_VISCOSITY, // follows the root of F - epsilon uxx = 0 as epsilon falls
  WITH_STIFF_CONTACT,     // only to an accuracy, if F holds an obstacle; see problem/contact.h
  FROM_ELLIPTIC_BRANCH,   // solves F = 0 for uxx point by point
  FROM_THE_OTHER_SCHEME,  // A given mesh starts from an adaptive solution, and the other way round.
  BY_EXTENSION,           // continues powers and logarithms beyond their domains
  // These are tried only while there is no root at all that could be accepted.
  LAST_RESORTS,
  FROM_HALF_THE_CELLS = LAST_RESORTS,
  BY_CAREFUL_VISCOSITY, // only to an accuracy: vanishing viscosity again, on finer cells
  BY_SPLITTING,
  BY_PSEUDO_TIME,
  STRATEGIES
} Strategy;

// The first member of a struct that has the roots.
typedef struct Search Search;
struct Search {
  // Gives ROOT_NONE if it finds no root. It fills the Error unless the strategy does not apply.
  Quality (*attempt)(Search *self, Strategy strategy);
  void (*keep)(Search *self); // The last attempt's root is the best so far.
  Quality good_enough;
  Progress *progress;
  Error *error;
  Quality quality; // of the best root
  Error first_failure;
};

// False only for a cause other than the mathematics, such as a lack of memory.
bool search_run(Search *search);

// Fails with "no solution was found", the first failure, and advice. `remedy` is what may help if
// F was defined at the start.
bool search_explain(const Search *search, bool was_defined, const char *remedy);

#endif
