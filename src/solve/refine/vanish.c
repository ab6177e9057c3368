#include "solve/refine/vanish.h"

#include "algebra/vector.h"
#include "dg/scheme/weights.h"
#include "solve/refine/converge.h"
#include "solve/refine/extension.h"
#include "solve/refine/gauge.h"
#include "solve/root/path.h"

#include <math.h>

enum { STARTS = 8, ITERATIONS = 10 };
static const double loose = 1e-3;

bool vanish_is_needed(const Level *level) {
  const Space *space = level_space(level);
  for (size_t j = 0; j < space->mesh.cells && !level->pde->F->linear && space->modes > 1; j++) {
    const Coefficients *cell = &level->coefficients[j];
    const double h = interval_width(mesh_cell(&space->mesh, j));
    // A jump or a kink drives the cells down to round-off; nothing smooth does.
    if (h < 1e-9 * interval_width(mesh_domain(&space->mesh)) && j > 0 &&
        j + 1 < space->mesh.cells && coefficients_speed(cell) * h > cell->diffusion.hi)
      return true;
    if (level->gauges[j].error > 3 * gauge_allowance_for_slope(level, j))
      return true;
  }
  return false;
}

// The least diffusion of F, and the largest that would match all its terms over the domain.
static Interval diffusions_of(const Level *level) {
  const Mesh *mesh = &level_space(level)->mesh;
  const double length = interval_width(mesh_domain(mesh));
  Interval range = {INFINITY, 0};
  for (size_t j = 0; j < mesh->cells; j++) {
    const Coefficients *cell = &level->coefficients[j];
    const double reaction = fmin(fabs(cell->reaction.lo), fabs(cell->reaction.hi));
    const double flow = fmin(fabs(cell->flow.lo), fabs(cell->flow.hi));
    range.lo = fmin(range.lo, cell->diffusion.lo);
    range.hi += interval_width(mesh_cell(mesh, j)) *
                (fabs(cell->diffusion.lo) / length + flow + 0.1 * reaction * length);
  }
  return range;
}

// At a free end the added diffusion needs a condition. The slope a little way inside is one that
// does no harm in the limit.
static void take_slopes(Refinement *refinement, const Level *level) {
  const Piecewise u = level_u(level);
  for (Side side = LEFT; side < SIDES; side++) {
    const Interval cell = mesh_cell(&u.mesh, side == LEFT ? 0 : u.mesh.cells - 1);
    const double speed =
        coefficients_speed(&level->coefficients[side == LEFT ? 0 : u.mesh.cells - 1]);
    const double step = (side == LEFT ? 1 : -1) *
                        fmin(fmax(3 * refinement->epsilon / speed, 1e-3 * interval_width(cell)),
                             0.1 * interval_width(refinement->domain));
    const double x = side == LEFT ? cell.lo : cell.hi;
    if (refinement->pde.ends[side].kind == END_FREE)
      refinement->slopes[side] =
          (piecewise_at(&u, x + 2 * step) - piecewise_at(&u, x + step)) / step;
  }
}

// A part of the path. Its length is the logarithm of the parameter's ratio.
typedef struct {
  double length, change; // The change is that of u, as a share of its size.
} Stride;

// Over less than about a halving of the parameter, the change is too small to show a rate.
static const double least_stride = 0.6;

typedef struct {
  Path path;
  Refinement *refinement;
  Regularisation kind;
  Level *level;
  Vanishing *result;
  Stride previous, current;
  double shortcut; // From this share of F's own least diffusion, the path goes straight to 0.
  bool failed;     // for a cause other than a lost root
} Regularised;

static bool set_parameter(const Regularised *run, double parameter) {
  if (run->kind == BY_EXTENSION)
    return extension_set(run->refinement, parameter);
  run->refinement->epsilon = parameter;
  return true;
}

// The parameter at which the regularisation is about as strong as F itself.
static bool unit_of(const Regularised *run, double *unit) {
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  Pde weighted = refinement->pde;
  *unit = 0;
  if (run->kind == BY_EXTENSION) {
    gauge_cells(level, weighted.t_end, level->u);
    *unit = 0.1 * level->size;
  } else if (level->offset) { // The first state says little of a curved F.
    weighted.alpha = weighted.beta = NAN;
    TRY(weights_choose(&weighted, refinement->domain.lo, refinement->domain.hi, refinement->error));
    *unit = 10 * (weighted.alpha + weighted.beta * interval_width(refinement->domain));
  }
  if (*unit == 0)
    *unit = run->kind == BY_VISCOSITY && diffusions_of(level).hi > 0 ? 0.1 * diffusions_of(level).hi
                                                                     : 1;
  return true;
}

static bool start(Regularised *run) {
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  const double t = refinement->pde.t_end;
  double unit = 0;
  TRY(level_create(refinement, refinement->first, refinement->modes, NULL, t, level) &&
      unit_of(run, &unit));
  for (int n = 0; n <= STARTS && refinement_may_go_on(refinement); n++) {
    run->path.parameter = unit * pow(10, n);
    level_release(level);
    TRY(set_parameter(run, run->path.parameter) &&
        level_create(refinement, refinement->first, refinement->modes, NULL, t, level));
    take_slopes(refinement, level);
    level_weigh(refinement, level);
    if (converge_root(refinement, level, 0.1 * loose, (size_t)2 * ITERATIONS) &&
        converge_cells(refinement, level, loose))
      return true;
    TRY(refinement->error->status == STATUS_MATHEMATICS);
  }
  return false;
}

static Interval without_layers(const Refinement *refinement, const Level *level) {
  const Mesh *mesh = &level_space(level)->mesh;
  double margins[SIDES] = {0};
  for (Side side = LEFT; side < SIDES; side++) {
    const Coefficients *cell = &level->coefficients[side == LEFT ? 0 : mesh->cells - 1];
    const double outflow = side == LEFT ? -cell->flow.lo : cell->flow.hi;
    if (refinement->pde.ends[side].kind == END_VALUE && cell->diffusion.hi <= 0 && outflow > 0)
      margins[side] = 1e-4 * interval_width(refinement->domain);
  }
  return (Interval){refinement->domain.lo + margins[LEFT], refinement->domain.hi - margins[RIGHT]};
}

// Leaves the level as it is if the root is lost.
static bool step_to(Regularised *run, double parameter, double tolerance, double *change) {
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  const double t = refinement->pde.t_end;
  const Space *space = level_space(level);
  OWNED next = {0};
  Solution state;
  TRY(level_state(level, t, &state, refinement->error) && set_parameter(run, parameter) &&
      level_create(refinement, space->mesh, space->modes, &state, t, &next) &&
      converge_root(refinement, &next, 0.1 * tolerance,
                    run->kind == BY_EXTENSION ? 3 * ITERATIONS : ITERATIONS) &&
      converge_cells(refinement, &next, tolerance));
  const Piecewise u = level_u(&next);
  const double gap = largest_gap(&state.u, &u, run->result->within).size;
  *change = gap > 0 ? gap / next.size : 0;
  level_replace(level, &next);
  return true;
}

// If u converges like parameter^p, the changes fall like that too, and their sum is what is left.
// The power is measured from the last two changes, and is never trusted to be above 1/2.
static void estimate_error_left(Regularised *run, Stride step, double noise) {
  Stride *now = &run->current, *before = &run->previous;
  *now = (Stride){now->length + step.length, now->change + step.change};
  if (now->length < least_stride)
    return;
  const double power = log(before->change / before->length / (now->change / now->length)) /
                       (0.5 * (before->length + now->length));
  run->result->error = now->change <= noise ? now->change / expm1(0.5 * now->length)
                       : power > 0          ? now->change / expm1(fmin(power, 0.5) * now->length)
                                            : INFINITY;
  *before = *now;
  *now = (Stride){0};
}

// Near a singular problem, small errors of the cells move the root far.
static bool recover(Regularised *run) {
  Vanishing *result = run->result;
  TRY(run->refinement->error->status == STATUS_MATHEMATICS &&
      set_parameter(run, run->path.parameter));
  result->distance = level_distance_to_singular(run->level);
  if (!(result->distance < 100 * result->tolerance && result->tolerance > 1e-12))
    return true;
  result->tolerance = fmax(0.001 * result->distance, 1e-12);
  return converge_cells(run->refinement, run->level, result->tolerance);
}

static PathStep move(Path *path, double next) {
  Regularised *run = (Regularised *)path;
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  Vanishing *result = run->result;
  const Interval own = diffusions_of(level);
  const Piecewise u = level_u(level);
  const bool viscous = run->kind == BY_VISCOSITY;
  const double share = path->parameter / (viscous ? own.hi : level->size),
               target = refinement_target(refinement, &u, level->size);
  if ((result->error < 0.3 * target && (share < 0.3 * target || level->size == 0)) ||
      !refinement_may_go_on(refinement))
    return PATH_STOP;
  const double ratio = next / path->parameter;
  const double tolerance = fmin(
      result->tolerance,
      viscous && own.lo > 1e-9 * own.hi ? 1 : fmax(0.01 * share * fmax(ratio, 0.1), 1e-4 * target));
  double change = 0;
  take_slopes(refinement, level);
  result->within = viscous ? without_layers(refinement, level) : refinement->domain;
  const bool moved = step_to(run, next, tolerance, &change);
  if (!moved) {
    run->failed = !recover(run);
    run->shortcut *= next > 0 ? 1 : 0.01;
    path->negligible = run->shortcut * own.lo;
    return run->failed ? PATH_STOP : PATH_LOST;
  }
  if (next == 0)
    result->error = 0;
  else
    estimate_error_left(run, (Stride){-log(ratio), change}, fmin(tolerance, 0.1 * target));
  path->negligible = run->shortcut * diffusions_of(level).lo;
  return PATH_MOVED;
}

// At a fold the Jacobian is singular. A root that is lost anywhere else is only hard to follow.
static bool is_near_a_fold(const Refinement *refinement, Level *level) {
  const double nearly_singular = 0.2, own = diffusions_of(level).hi;
  newton_forget(level->newton);
  return level_distance_to_singular(level) * own < nearly_singular * (own + refinement->epsilon);
}

bool vanish(Refinement *refinement, Regularisation kind, Level *level, Vanishing *result) {
  *result = (Vanishing){NAN, INFINITY, loose, INFINITY, false, refinement->domain};
  Regularised run = {{.move = move}, refinement, kind,   level,
                     result,         {0, 0},     {0, 0}, kind == BY_VISCOSITY ? 0.3 : 0,
                     false};
  TRY(start(&run));
  run.path.negligible = run.shortcut * diffusions_of(level).lo;
  path_follow(&run.path);
  result->epsilon = run.path.parameter;
  result->folds = kind == BY_VISCOSITY && isfinite(result->distance) && !refinement->limit &&
                  is_near_a_fold(refinement, level);
  if (result->epsilon == 0)
    result->within = refinement->domain;
  return !run.failed && (result->epsilon == 0 ||
                         (result->error < fmax(1e-3, refinement->numerics->accuracy) &&
                          result->epsilon <= fmax(1e-4, refinement->numerics->accuracy) *
                                                 (kind == BY_VISCOSITY ? diffusions_of(level).hi
                                                  : level->size > 0    ? level->size
                                                                       : INFINITY)));
}
