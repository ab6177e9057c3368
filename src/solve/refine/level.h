// One mesh of a refinement, with the scheme and the solution on it.
#ifndef LDG_SOLVE_REFINE_LEVEL_H
#define LDG_SOLVE_REFINE_LEVEL_H

#include "dg/scheme/coefficients.h"
#include "solve/refine/refinement.h"
#include "solve/root/newton.h"
#include "solve/root/stage.h"

enum { OBSTACLE_SAMPLES = 4 * LANES };

// What is known of a cell's error, and what is asked of it.
typedef struct {
  double error;
  double tail;            // the part of it that is inside the cell
  double mismatch[SIDES]; // against the data, at an end of the domain
  Side rough_side;        // where the error gathers; SIDES if it is spread over the cell
  double size;            // of u
  double kink, slope;     // the largest jump of ux at its ends, and the largest ux there
  bool ends_at_break;     // Its right node is one of the formulas' breaks.
  double allowed;
  double spread;      // An error in a narrower cell is diluted over this length in the end.
  double least_width; // It is not split into narrower ones.
} Gauge;

typedef struct {
  Arena arena; // holds all of it
  Pde *pde;    // its own, since the kind of an end can change
  Stage *stage;
  Newton *newton;
  double *u;
  Coefficients *coefficients;
  Gauge *gauges;
  Bound *obstacle; // at equally spaced samples of each cell; NULL if there is none
  double *obstacle_values, *obstacle_basis; // [cells][samples] and [modes][samples]
  Lanes *offset; // for scheme_freeze(); NULL unless F is curved in a derivative
  double size;   // the largest of u, when it was last gauged
} Level;

void level_release(Level *level);
#define OWNED __attribute__((cleanup(level_release))) Level

// Releases `level`, and moves `next` into its place.
void level_replace(Level *level, Level *next);

// Starts from `from`, or if that is NULL from the first state. Nothing is solved yet, but the
// scheme is linearised there and has its weights. A curved F is left frozen; see level_thaw().
bool level_create(Refinement *refinement, Mesh mesh, size_t modes, const Solution *from, double t,
                  Level *level);

// Sets the local weights and the kinds of the ends, from where the scheme was last linearised.
void level_weigh(const Refinement *refinement, Level *level);

// On a finer mesh the old jumps would swamp uxx, and could throw a curved F onto another branch.
// So the first step is taken on F's tangent plane at the old, smooth derivatives.
NewtonOutcome level_thaw(Level *level, NewtonOptions options);

// The level's solution, for level_create(). It lives in the level, and may lack its derivatives.
bool level_state(Level *level, double t, Solution *state, Error *error);

double level_distance_to_singular(Level *level);

static inline const Space *level_space(const Level *level) {
  return level->stage->system.space;
}

// The cell beside this one; at an end of the domain, unless that is a ring, the cell itself.
static inline size_t level_neighbour(const Level *level, size_t cell, Side side) {
  const size_t last = level_space(level)->mesh.cells - 1;
  if (cell != (side == LEFT ? 0 : last))
    return side == LEFT ? cell - 1 : cell + 1;
  return pde_is_periodic(level->pde) ? last - cell : cell;
}

// Does the equation switch at places that depend on the solution?
static inline bool level_has_kinks(const Level *level) {
  return level->pde->F->kinked || level->pde->obstacle;
}

static inline Piecewise level_u(const Level *level) {
  return (Piecewise){level_space(level)->mesh, level_space(level)->modes, level->u};
}

#endif
