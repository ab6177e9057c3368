// What a solve gives back.
#ifndef LDG_SOLVE_COMMON_SOLUTION_H
#define LDG_SOLVE_COMMON_SOLUTION_H

#include "dg/scheme/scales.h"
#include "dg/space/piecewise.h"

typedef enum { LIMIT_NONE, LIMIT_WORK, LIMIT_MEMORY, LIMIT_PROGRESS } Limit;

// The largest error of an unknown over its largest size, and where it is. NaN if nothing is known.
typedef struct {
  double error, x;
  Scales sizes; // what the error of each unknown is a share of
  bool decayed; // That is the largest size that u has had, since none of it is left.
  Limit limit;  // what stopped the refinement short of its accuracy
} Estimate;

typedef struct {
  double t;
  Piecewise u, ux, uxx;
  double data_time; // t, or just before it if the data switch then
} Snapshot;

// The value, the slope or the second derivative of an unknown.
static inline Piecewise snapshot_field(const Snapshot *snapshot, size_t unknown, Argument field) {
  return piecewise_unknown(field == U    ? &snapshot->u
                           : field == UX ? &snapshot->ux
                                         : &snapshot->uxx,
                           unknown);
}

// What the numerics asked to keep of the way to the last time.
typedef struct {
  Snapshot *snapshots;
  size_t count;
  Interval range; // of the cells' means; reversed if it was not watched
} History;

// A jump, or a place where the slope is infinite. The estimate leaves out its width.
typedef struct {
  double t, x, width;
} Front;

typedef struct {
  Front *items;
  size_t count;
} Fronts;

typedef struct {
  Piecewise u, ux, uxx; // at the last time, of the first unknown; see piecewise_unknown()
  double parameters[MAX_PARAMETERS];
  History history;
  Fronts fronts;
  size_t steps;
  bool by_characteristics; // The steps followed them.
  double work;             // of a solve to an accuracy, in the units of its limit on work
  double alpha[MAX_UNKNOWNS], beta[MAX_UNKNOWNS];
  Estimate estimate;
  const char *warning; // empty if there is none
} Solution;

// Copies u and the mesh into `arena`, with the derivatives that the scheme gives at time t.
bool solution_create(Arena *arena, SystemScheme *schemes, double t, const double u[],
                     Solution *solution, Error *error);

// Likewise with each cell's own derivatives. They are the true ones where u has a kink or a jump on
// a node.
bool solution_of_cells(Arena *arena, const Piecewise *u, Solution *solution, Error *error);

// Projects a solution onto the space of the schemes, as a state of theirs.
bool solution_transfer(const Solution *from, const SystemScheme *schemes, double u[], Error *error);

// The largest change of a named parameter, as a share of it. `size` is that of the largest unknown.
double parameters_change(const PdeSystem *system, const double rough[], const double fine[],
                         double size);

// Raises the estimate to the largest distance between the snapshots. Each is a share of its own
// size, or of the estimate's if that is larger.
void history_compare(const History *rough, const History *fine, Interval within,
                     Estimate *estimate);

#endif
