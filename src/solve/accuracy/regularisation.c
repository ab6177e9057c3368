#include "solve/accuracy/regularisation.h"

#include "dg/scheme/weights.h"
#include "solve/accuracy/level_root.h"
#include "solve/accuracy/steady_refinement.h"
#include "solve/adapt/extension.h"
#include "solve/adapt/indicator.h"
#include "solve/root/path.h"

#include <math.h>

// A step that needs more of Newton's iterations is better made shorter. The start gets twice as
// many.
enum { ITERATIONS = 10 };

// On the way, the cells only have to be good enough to keep the root.
static const double loose = 1e-3;

// On such cells u can undershoot, and cross a pole or a kink of F that it should stay clear of. A
// careful path has this tolerance instead.
static const double careful = 1e-6;

// The path goes straight to 0 from this share of F's own least diffusion.
static const double first_shortcut = 0.3;

// What is left of the regularisation may take this share of the accuracy.
static const double share_of_accuracy = 0.3;

// The estimate leaves out this share of the domain at an end that has a layer of the added
// diffusion.
static const double layer_share = 1e-4;

// The least diffusion of F, and the largest that would match all its terms over the domain.
static Interval diffusions_of(const Level *level) {
  const Mesh *mesh = level_mesh(level);
  const double length = interval_width(mesh_domain(mesh));
  Interval range = {INFINITY, 0};
  FOR_EACH(own, level->of, level->count) {
    double matching = 0;
    for (size_t j = 0; j < mesh->cells && !own->pde->is_ordinary; j++) {
      const Coefficients *cell = &own->coefficients[j];
      const double reaction = fmin(fabs(cell->reaction.lo), fabs(cell->reaction.hi));
      const double flow = fmin(fabs(cell->flow.lo), fabs(cell->flow.hi));
      range.lo = fmin(range.lo, cell->diffusion.lo);
      matching += interval_width(mesh_cell(mesh, j)) *
                  (fabs(cell->diffusion.lo) / length + flow + 0.1 * reaction * length);
    }
    range.hi = fmax(range.hi, matching);
  }
  return range;
}

// At a free end the added diffusion needs a condition. The slope just outside its layer, which is
// epsilon/speed wide, is one that does no harm in the limit.
static void take_slopes(Refinement *refinement, const Level *level) {
  const Piecewise all = level_u(level);
  for (size_t n = 0; n < level->count * SIDES; n++) {
    const size_t k = n / SIDES;
    const Side side = n % SIDES;
    const Piecewise u = piecewise_unknown(&all, k);
    const Interval cell = mesh_cell(&u.mesh, side == LEFT ? 0 : u.mesh.cells - 1);
    const double speed =
        coefficients_speed(&level->of[k].coefficients[side == LEFT ? 0 : u.mesh.cells - 1]);
    const double step = (side == LEFT ? 1 : -1) *
                        fmin(fmax(3 * refinement->epsilon / speed, 1e-3 * interval_width(cell)),
                             0.1 * interval_width(refinement->domain));
    const double x = side == LEFT ? cell.lo : cell.hi;
    if (refinement->system.of[k].ends[side].kind == END_FREE)
      refinement->slopes[k][side] =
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
  PathEnd *end;
  Stride previous, current;
  double shortcut; // as first_shortcut, or less once that step has failed
  bool failed;     // for a cause other than a lost root
} Regularised;

static bool set_parameter(const Regularised *run, double parameter) {
  if (run->kind == REGULARISED_BY_EXTENSION)
    return extension_set(run->refinement, parameter);
  run->refinement->epsilon = parameter;
  return true;
}

// The parameter at which the regularisation is about as strong as F itself.
static bool unit_of(const Regularised *run, double *unit) {
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  PdeSystem weighted = refinement->system;
  *unit = 0;
  if (run->kind == REGULARISED_BY_EXTENSION) {
    indicators_set(level, level->pde->t_end, level->u);
    *unit = 0.1 * level_size(level);
  } else if (level_is_curved(level)) { // The first state says little of a curved F.
    FOR_EACH(pde, weighted.of, weighted.count)
      pde->alpha = pde->beta = NAN;
    TRY(weights_choose(&weighted, refinement->domain.lo, refinement->domain.hi, refinement->error));
    FOR_EACH(pde, weighted.of, weighted.count)
      *unit = fmax(*unit, 10 * (pde->alpha + pde->beta * interval_width(refinement->domain)));
  }
  if (*unit == 0)
    *unit = run->kind == REGULARISED_BY_VISCOSITY && diffusions_of(level).hi > 0
                ? 0.1 * diffusions_of(level).hi
                : 1;
  return true;
}

static bool start(Regularised *run) {
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  const double t = refinement->pde->t_end;
  double unit = 0;
  TRY(level_create(refinement, refinement->first, refinement->modes, NULL, t, level) &&
      unit_of(run, &unit));
  for (int n = 0; n <= PATH_STARTS && refinement_may_go_on(refinement); n++) {
    run->path.parameter = unit * pow(10, n);
    level_release(level);
    TRY(set_parameter(run, run->path.parameter) &&
        level_create(refinement, refinement->first, refinement->modes, NULL, t, level));
    take_slopes(refinement, level);
    level_set_weights(refinement, level);
    if (level_find_root(refinement, level, 0.1 * run->end->tolerance, (size_t)2 * ITERATIONS) &&
        refine_cells(refinement, level, run->end->tolerance))
      return true;
    if (refinement->error->status != STATUS_MATHEMATICS)
      return false;
  }
  return false;
}

static Interval without_layers(const Refinement *refinement, const Level *level) {
  const Mesh *mesh = level_mesh(level);
  double margins[SIDES] = {0};
  FOR_EACH(own, level->of, level->count)
    for (Side side = LEFT; side < SIDES && !own->pde->is_ordinary; side++) {
      const Coefficients *cell = &own->coefficients[side == LEFT ? 0 : mesh->cells - 1];
      const double outflow = side == LEFT ? -cell->flow.lo : cell->flow.hi;
      if (own->pde->ends[side].kind == END_VALUE && cell->diffusion.hi <= 0 && outflow > 0)
        margins[side] = layer_share * interval_width(refinement->domain);
    }
  return (Interval){refinement->domain.lo + margins[LEFT], refinement->domain.hi - margins[RIGHT]};
}

// Leaves the level as it is if the root is lost.
static bool step_to(Regularised *run, double parameter, double tolerance, double *change) {
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  const double t = refinement->pde->t_end;
  const Space *space = level_space(level);
  OWNED next = {0};
  Solution state;
  TRY(level_state(level, t, &state, refinement->error) && set_parameter(run, parameter) &&
      level_create(refinement, space->mesh, space->modes, &state, t, &next) &&
      level_find_root(refinement, &next, 0.1 * tolerance, ITERATIONS) &&
      refine_cells(refinement, &next, tolerance));
  const Piecewise u = level_u(&next);
  const double gap = scales_gap(&next.scales, &state.u, &u, run->end->within).size;
  *change = fmax(gap > 0 ? gap / level_size(&next) : 0,
                 parameters_change(level->system, state.parameters, level_parameters(&next),
                                   level_size(&next)));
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
  run->end->error = now->change <= noise ? now->change / expm1(0.5 * now->length)
                    : power > 0          ? now->change / expm1(fmin(power, 0.5) * now->length)
                                         : INFINITY;
  *before = *now;
  *now = (Stride){0};
}

// Near a singular problem, small errors of the cells move the root far. So after a lost step their
// tolerance is brought well below the distance to that problem.
static bool recover(Regularised *run) {
  const double near = 100, well_below = 1e-3, least = 1e-12;
  PathEnd *end = run->end;
  TRY(run->refinement->error->status == STATUS_MATHEMATICS &&
      set_parameter(run, run->path.parameter));
  end->distance = level_distance_to_singular(run->level);
  if (!(end->distance < near * end->tolerance && end->tolerance > least))
    return true;
  end->tolerance = fmax(well_below * end->distance, least);
  return refine_cells(run->refinement, run->level, end->tolerance);
}

// The parameter at which the regularisation is as strong as F.
static double strength_of_F(const Regularised *run) {
  return run->kind == REGULARISED_BY_VISCOSITY ? diffusions_of(run->level).hi
                                               : level_size(run->level);
}

// Where F has no diffusion of its own, the regularisation makes a feature of its own size. The
// cells have to resolve that to a hundredth, though not far below the accuracy.
static double tolerance_at(const Regularised *run, double parameter, double target) {
  const Interval own = diffusions_of(run->level);
  const bool diffuses = run->kind == REGULARISED_BY_VISCOSITY && own.lo > 1e-9 * own.hi;
  const double share = fmax(parameter, 0.1 * run->path.parameter) / strength_of_F(run);
  return fmin(run->end->tolerance, diffuses ? 1 : fmax(0.01 * share, 1e-4 * target));
}

static PathStep move(Path *path, double next) {
  Regularised *run = (Regularised *)path;
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  PathEnd *end = run->end;
  const Piecewise u = level_u(level);
  const double target = refinement_target(refinement, &u, &level->scales),
               allowed = share_of_accuracy * target;
  if ((end->error < allowed &&
       (path->parameter < allowed * strength_of_F(run) || level_size(level) == 0)) ||
      !refinement_may_go_on(refinement))
    return PATH_STOP;
  const double tolerance = tolerance_at(run, next, target);
  double change = 0;
  take_slopes(refinement, level);
  end->within = run->kind == REGULARISED_BY_VISCOSITY && next > 0
                    ? without_layers(refinement, level)
                    : refinement->domain;
  const bool moved = step_to(run, next, tolerance, &change);
  if (!moved) {
    run->failed = !recover(run);
    run->shortcut *= next > 0 ? 1 : 0.01;
  } else if (next == 0)
    end->error = 0;
  else
    estimate_error_left(run, (Stride){log(path->parameter / next), change},
                        fmin(tolerance, 0.1 * target));
  path->negligible = run->shortcut * diffusions_of(level).lo;
  return moved ? PATH_MOVED : run->failed ? PATH_STOP : PATH_LOST;
}

// At a fold the Jacobian is singular. A root that is lost anywhere else is only hard to follow.
// If F has no diffusion of its own, it is singular wherever a shock could move.
static bool is_near_a_fold(const Refinement *refinement, Level *level) {
  const double nearly_singular = 0.2, own = diffusions_of(level).hi;
  newton_forget(level->newton);
  return diffusions_of(level).lo > 0 &&
         level_distance_to_singular(level) * own < nearly_singular * (own + refinement->epsilon);
}

bool regularisation_follow(Refinement *refinement, Regularisation kind, bool is_careful,
                           Level *level, PathEnd *end) {
  const bool viscous = kind == REGULARISED_BY_VISCOSITY;
  *end = (PathEnd){.parameter = NAN,
                   .error = INFINITY,
                   .tolerance = is_careful ? careful : loose,
                   .distance = INFINITY,
                   .within = refinement->domain};
  Regularised run = {.path.move = move,
                     .refinement = refinement,
                     .kind = kind,
                     .level = level,
                     .end = end,
                     .shortcut = viscous ? first_shortcut : 0};
  TRY(start(&run));
  run.path.negligible = run.shortcut * diffusions_of(level).lo;
  path_follow(&run.path);
  end->parameter = run.path.parameter;
  end->folds =
      viscous && isfinite(end->distance) && !refinement->limit && is_near_a_fold(refinement, level);
  // A path that was lost near its end still gives a best answer.
  const double accuracy = refinement->numerics->accuracy;
  return !run.failed && end->error < fmax(loose, accuracy) &&
         (end->parameter <= fmax(0.1 * loose, accuracy) * strength_of_F(&run) ||
          level_size(level) == 0);
}
