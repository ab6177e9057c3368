// One mesh of a refinement, with the scheme and the solution on it.
#ifndef LDG_SOLVE_ADAPT_LEVEL_H
#define LDG_SOLVE_ADAPT_LEVEL_H

#include "dg/scheme/coefficients.h"
#include "dg/scheme/motion.h"
#include "solve/adapt/refinement.h"
#include "solve/root/newton.h"
#include "solve/root/stage.h"

enum { OBSTACLE_SAMPLES = 4 * LANES };

// What u itself shows of its error in one cell; see indicator.h.
typedef struct {
  double error;
  double tail;            // the part of it that is inside the cell
  double mismatch[SIDES]; // the part against the data, at an end of the domain
  Side rough_side;        // where the error gathers; SIDES if it is spread over the cell
  double size;            // of u
  double variation;       // of u inside the cell, roughly
  double kink, slope;     // the largest jump of ux at its ends, and the largest ux there
} Indicator;

// What is asked of one cell; see local_tolerance.h.
typedef struct {
  double error;              // for its error indicator
  double spread;             // An error in a narrower cell will be diluted over this length.
  double least_width;        // The cell is not split into narrower ones.
  double of_step, of_newton; // for the error of a time step, and for Newton's method in it
} LocalTolerance;

// A kink, a jump or a steep front; see layers.h.
enum { MOST_LAYERS = 64 };
typedef struct {
  size_t cell;         // at its centre
  double strength;     // how far u leaves a straight line, over a few widths of that cell
  double speed, drift; // It travels at this speed, and at this against the mesh.
  double unexplained;  // the speed that would account for the rest of its change
  double final_width;  // of cells in which its smearing is within the tolerance
  bool is_sharp;       // The cells do not resolve it, or only with an artificial viscosity.
  bool is_front;       // u jumps or has an infinite slope there, so the largest error stays large.
} Layer;

// A front of Stefan's problem, with the node that follows it; see phase_change.h.
typedef struct {
  double potential, jump; // K at the front, and the jump of u when it got its node
  double x, speed;
  double slope, bend; // the speed's first and second derivatives, from its last three values
  double dt;          // the last step
  size_t steps;
  double node_x, node_speed, node_acceleration;
} PhaseFront;

// One unknown on a level, with its equation.
typedef struct {
  Pde *pde;
  Scheme *scheme;
  double *u;
  double size; // the largest |u|, when the indicators were last set
  // For each cell.
  Coefficients *coefficients;
  Indicator *indicators;
  LocalTolerance *tolerances;
  double *speeds; // the largest of the flow through it, as the mesh moves
  // Only with an obstacle.
  Bound *obstacle;                  // at equally spaced samples of each cell
  double *obstacle_values;          // [cells][samples]
  Lanes *obstacle_arguments[SLOTS]; // likewise, for the other unknowns that it reads
} Component;

typedef struct {
  Arena arena;       // holds all of it
  PdeSystem *system; // its own, since the kind of an end can change
  Pde *pde;          // the first equation, for what all have in common
  Stage *stage;
  Newton *newton;
  double *u; // the state of the whole system
  Component *of;
  size_t count;
  Scales scales;          // of the components' sizes
  double *nodes;          // those of its mesh
  bool *on_break;         // for each node: it lies on a break of the formulas
  double *obstacle_basis; // [modes][samples]
  // Only in time, and only for a single equation.
  Motion *motion; // NULL while the mesh stands still
  Layer *layers;
  size_t layer_count;
  PhaseFront *fronts;
  size_t front_count;
  const Layer **layer_at; // for each cell: the sharp layer that is near it, or NULL
  double *sharp_widths;   // for each cell: of the centre of a sharp layer that it was in; or 0
} Level;

void level_release(Level *level);
#define OWNED __attribute__((cleanup(level_release))) Level

// Releases `level`, and moves `next` into its place.
void level_replace(Level *level, Level *next);

// Starts from `from`, or if that is NULL from the first state. Nothing is solved yet, but the
// scheme is linearised there and has its weights. A curved F is left on its tangent plane.
bool level_create(Refinement *refinement, Mesh mesh, size_t modes, const Solution *from, double t,
                  Level *level);

// Sets the coefficients, from where the scheme was last linearised.
void level_set_coefficients(Level *level);

// Sets them and the speeds.
void level_set_speeds(Level *level);

// Sets the local weights from the speeds, and the kinds of the ends.
void level_set_weights(const Refinement *refinement, Level *level);

// On a finer mesh the old jumps would swamp uxx, and could throw a curved F onto another branch.
// So the first solve is on F's tangent plane at the old derivatives. F itself is used after it.
NewtonOutcome level_solve_on_tangent_plane(Level *level, NewtonOptions options);

void level_leave_tangent_plane(const Level *level);

// The level's solution, for level_create(). It lives in the level, and may lack its derivatives.
bool level_state(Level *level, double t, Solution *state, Error *error);

double level_distance_to_singular(Level *level);

static inline const Space *level_space(const Level *level) {
  return level->stage->system.space;
}

static inline const Mesh *level_mesh(const Level *level) {
  return &level_space(level)->mesh;
}

static inline double level_width(const Level *level, size_t cell) {
  return interval_width(mesh_cell(level_mesh(level), cell));
}

// The cell beside this one; at an end of the domain, unless that is a ring, the cell itself.
static inline size_t level_neighbour(const Level *level, size_t cell, Side side) {
  const size_t last = level_mesh(level)->cells - 1;
  if (cell != (side == LEFT ? 0 : last))
    return side == LEFT ? cell - 1 : cell + 1;
  return pde_is_periodic(level->pde) ? last - cell : cell;
}

static inline bool level_is_phase_boundary(const Level *level, size_t node) {
  const PhaseBoundaries *boundaries = &level->stage->scheme->local.phase_boundaries;
  FOR_EACH(boundary, boundaries->items, boundaries->count)
    if (boundary->node == node)
      return true;
  return false;
}

static inline double level_speed_around(const Level *level, const Component *own, size_t cell) {
  return larger(own->speeds[cell], larger(own->speeds[level_neighbour(level, cell, LEFT)],
                                          own->speeds[level_neighbour(level, cell, RIGHT)]));
}

static inline bool component_is_curved(const Component *own) {
  return own->scheme->plane_offset;
}

static inline bool level_is_curved(const Level *level) {
  FOR_EACH(own, level->of, level->count)
    if (component_is_curved(own))
      return true;
  return false;
}

// Does an equation switch at places that depend on the solution?
static inline bool level_has_kinks(const Level *level) {
  FOR_EACH(own, level->of, level->count)
    if (own->pde->F->kinked || own->pde->obstacle)
      return true;
  return false;
}

static inline SystemScheme *level_schemes(const Level *level) {
  return level->stage->schemes;
}

static inline const double *level_parameters(const Level *level) {
  return level->u + system_offset(level_schemes(level), level->count);
}

// The size of the largest unknown, which weighted errors are a share of.
static inline double level_size(const Level *level) {
  return level->scales.largest;
}

// The first unknown; see piecewise_unknown().
static inline Piecewise level_u(const Level *level) {
  return (Piecewise){*level_mesh(level), level_space(level)->modes, level->u};
}

#endif
