// 1. Keep the arcs that run forward, and cut the domain at their ends.
// 2. Above each of those intervals, find the lowest and the highest arc. Two arcs cross at most
//    once, since they never have the same p at one x.
// 3. For each run of intervals with several arcs, take the branch that has the smaller jumps.
#include "solve/characteristics/selection.h"

#include "solve/adapt/nodes.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
  const Arc *arc;
  Interval span;
  bool folded; // There are other arcs above it.
  size_t fold; // counts the runs with several arcs, up to and with this one
} Stretch;

typedef struct {
  double sign; // 1 for the lowest branch, and -1 for the highest
  Stretch *stretches;
  size_t count;
  double *gaps;   // for each fold: the largest jump of U
  double *doubts; // for each fold: further reasons against the branch, which only break a tie
} Branch;

typedef struct {
  const Arc **items;
  size_t count;
} Arcs;

static int by_start(const void *a, const void *b) {
  const double first = (*(const Arc *const *)a)->from, second = (*(const Arc *const *)b)->from;
  return (first > second) - (first < second);
}

static double end_of(const Curve *curve, Side side) {
  return side == LEFT ? arc_point(curve->arcs, -1).U
                      : arc_point(&curve->arcs[curve->count - 1], 1).U;
}

// On a ring the curve has an image on each side.
static Arcs forward_arcs(Arena *arena, const Refinement *refinement, const Curve *curve) {
  const Interval domain = refinement->domain;
  const int images = pde_is_periodic(refinement->pde);
  const double rise = end_of(curve, RIGHT) - end_of(curve, LEFT);
  Arcs arcs = {0};
  for (int n = -images; n <= images; n++)
    FOR_EACH(arc, curve->arcs, curve->count) {
      const double shift = n * interval_width(domain);
      Arc *image =
          arc->to > arc->from && arc->to + shift > domain.lo && arc->from + shift < domain.hi
              ? NEW(arena, Arc, 1)
              : NULL;
      if (image && PUSH(arena, arcs.items, arcs.count, image)) {
        *image = *arc;
        arc_shift(image, shift, n * rise);
      }
    }
  if (arcs.count)
    qsort(arcs.items, arcs.count, sizeof(const Arc *), by_start);
  return arcs;
}

static const Arc *best_above(Arcs arcs, double sign, double x) {
  const Arc *best = arcs.items[0];
  double least = INFINITY;
  for (size_t i = 0; arcs.count > 1 && i < arcs.count; i++) {
    const double height = sign * arc_above(arcs.items[i], x).U;
    best = height < least ? arcs.items[i] : best;
    least = smaller(height, least);
  }
  return best;
}

// Newton's method for the place of a kink, with a bisection wherever it would leave the bracket.
static double crossing(const Arc *left, const Arc *right, double sign, Interval bracket) {
  enum { MOST_ITERATIONS = 60 };
  double x = interval_middle(bracket);
  for (int n = 0; n < MOST_ITERATIONS; n++) {
    const ArcPoint a = arc_above(left, x), b = arc_above(right, x);
    if (fabs(a.U - b.U) <= DBL_EPSILON * (fabs(a.U) + fabs(b.U) + fabs(x * (a.p - b.p))))
      break;
    *(sign * (a.U - b.U) > 0 ? &bracket.hi : &bracket.lo) = x;
    x -= (a.U - b.U) / (a.p - b.p);
    x = interval_contains(bracket, x) ? x : interval_middle(bracket);
  }
  return x;
}

static void extend(Arena *arena, Branch *branch, Stretch stretch) {
  const Stretch *last = branch->count ? &branch->stretches[branch->count - 1] : NULL;
  if (last && last->arc != stretch.arc)
    branch->gaps[stretch.fold] =
        larger(branch->gaps[stretch.fold], fabs(arc_above(last->arc, stretch.span.lo).U -
                                                arc_above(stretch.arc, stretch.span.lo).U));
  (void)PUSH(arena, branch->stretches, branch->count, stretch);
}

// `left` is the best arc at the start of the span, and `right` at its end. A third may be better
// between.
static void cover(Arena *arena, Branch *branch, Arcs arcs, Stretch left, const Arc *right,
                  size_t depth) {
  if (left.arc == right) {
    extend(arena, branch, left);
    return;
  }
  const double x = crossing(left.arc, right, branch->sign, left.span);
  const Arc *third = best_above(arcs, branch->sign, x);
  const bool is_kink = third == left.arc || third == right || depth + 2 >= arcs.count;
  cover(arena, branch, arcs, (Stretch){left.arc, {left.span.lo, x}, true, left.fold},
        is_kink ? left.arc : third, depth + 1);
  cover(arena, branch, arcs, (Stretch){is_kink ? right : third, {x, left.span.hi}, true, left.fold},
        right, depth + 1);
}

// Sweeps from left to right. Rounding can leave a tiny interval without an arc, which is passed
// over.
static void find_branches(Arena *arena, Interval domain, Arcs arcs, Arcs above,
                          Branch branches[2]) {
  size_t next = 0, fold = 0;
  bool folded = false;
  double end = domain.lo;
  while (end < domain.hi) {
    const double x = end;
    while (next < arcs.count && arcs.items[next]->from <= x)
      above.items[above.count++] = arcs.items[next++];
    end = next < arcs.count ? arcs.items[next]->from : domain.hi;
    size_t kept = 0;
    for (size_t i = 0; i < above.count; i++)
      if (above.items[i]->to > x) {
        end = smaller(end, above.items[i]->to);
        above.items[kept++] = above.items[i];
      }
    above.count = kept;
    fold += kept > 1 && !folded;
    folded = kept > 1;
    for (Branch *branch = branches; kept && branch < branches + 2; branch++)
      cover(arena, branch, above,
            (Stretch){best_above(above, branch->sign, x), {x, end}, folded, fold},
            best_above(above, branch->sign, end), 0);
  }
}

// Where a kink moves with the flow on one side, the wrong branch has one jump only, and that may
// lie at or beyond an end. So a ring has to close. At a true end, a tie goes to the branch that
// meets the data.
static void judge_ends(const Refinement *refinement, const Curve *curve, Branch *branch) {
  ASSUME(branch->stretches && branch->count > 0);
  const Stretch *ends[SIDES] = {branch->stretches, &branch->stretches[branch->count - 1]};
  const double tie = 30 * curve->allowed.U;
  const double misses[SIDES] = {
      arc_above(ends[LEFT]->arc, refinement->domain.lo).U - end_of(curve, LEFT),
      arc_above(ends[RIGHT]->arc, refinement->domain.hi).U - end_of(curve, RIGHT)};
  double around = fabs(misses[RIGHT] - misses[LEFT]);
  for (Side side = LEFT; side < SIDES; side++)
    around = ends[side]->folded ? larger(around, branch->gaps[ends[side]->fold]) : around;
  for (Side side = LEFT; side < SIDES; side++)
    if (ends[side]->folded && pde_is_periodic(refinement->pde))
      branch->gaps[ends[side]->fold] = around;
    else if (ends[side]->folded)
      branch->doubts[ends[side]->fold] += smaller(fabs(misses[side]), tie);
}

typedef struct {
  Sampler sampler;
  Arcs arcs; // one for each cell of its mesh
} Selected;

static void sample(Sampler *self, size_t cell, const double x[ARC_POINTS], double p[ARC_POINTS]) {
  const Arc *arc = ((const Selected *)self)->arcs.items[cell];
  for (size_t i = 0; i < ARC_POINTS; i++)
    p[i] = arc_above(arc, x[i]).p;
}

// A cell for each arc. An arc that is narrower than `least` is left to the next one.
static void lay_cells(Arena *arena, const Refinement *refinement, const Branch *chosen,
                      double least, Selected *selected) {
  Arcs *arcs = &selected->arcs;
  double *nodes = NULL;
  size_t count = 0;
  (void)PUSH(arena, nodes, count, refinement->domain.lo);
  FOR_EACH(stretch, chosen->stretches, nodes ? chosen->count : 0) {
    const Interval cell = {nodes[count - 1], stretch->span.hi};
    if (arcs->count && arcs->items[arcs->count - 1] == stretch->arc)
      nodes[count - 1] = cell.hi;
    else if (interval_width(cell) > larger(least, nodes_least_width(refinement, cell)) &&
             !(PUSH(arena, nodes, count, cell.hi) &&
               PUSH(arena, arcs->items, arcs->count, stretch->arc)))
      return;
  }
  if (nodes)
    nodes[count - 1] = refinement->domain.hi;
  const bool U_is_u = refinement->pde->first_order.kind == HAMILTON_JACOBI;
  selected->sampler =
      (Sampler){sample,
                {count - 1, nodes},
                U_is_u && arcs->count ? arc_above(arcs->items[0], refinement->domain.lo).U : 0};
}

// The profile has u as the integral of ux. That misses what u gains on an arc that was too narrow
// for a cell, or that only closes a gap.
static double distance_from_arcs(const Selected *selected, const Profile *profile) {
  double distance = 0;
  for (size_t j = 0; j < selected->arcs.count; j++) {
    const double x = interval_middle(mesh_cell(&selected->sampler.mesh, j)),
                 end = selected->sampler.mesh.nodes[j + 1];
    const Arc *arc = selected->arcs.items[j];
    distance =
        larger(distance, larger(fabs(piecewise_at(&profile->U, x) - arc_above(arc, x).U),
                                fabs(piecewise_at(&profile->U, end) - arc_above(arc, end).U)));
  }
  return distance;
}

bool selection_make(Arena *arena, Refinement *refinement, const Curve *curve, Profile *profile,
                    double *gap) {
  SCRATCH scratch = {0};
  Error *error = refinement->error;
  const Arcs arcs = forward_arcs(&scratch, refinement, curve),
             above = {NEW(&scratch, const Arc *, arcs.count), 0};
  Branch branches[2], chosen = {0};
  for (size_t b = 0; b < 2; b++)
    branches[b] = (Branch){b ? -1 : 1, .gaps = NEW(&scratch, double, arcs.count + 1),
                           .doubts = NEW(&scratch, double, arcs.count + 1)};
  TRY(arena_ok(&scratch, error));
  find_branches(&scratch, refinement->domain, arcs, above, branches);
  TRY(arena_ok(&scratch, error) &&
      (branches->count || FAIL(error, "the characteristics have left the domain")));
  for (size_t b = 0; b < 2; b++)
    judge_ends(refinement, curve, &branches[b]);
  *gap = 0;
  for (size_t fold = 0, next[2] = {0}; fold <= arcs.count; fold++) {
    const size_t better = branches[1].gaps[fold] + branches[1].doubts[fold] <
                          branches[0].gaps[fold] + branches[0].doubts[fold];
    *gap = larger(*gap, branches[better].gaps[fold]);
    for (size_t b = 0; b < 2; b++)
      for (; next[b] < branches[b].count && branches[b].stretches[next[b]].fold == fold; next[b]++)
        if (b == better)
          (void)PUSH(&scratch, chosen.stretches, chosen.count, branches[b].stretches[next[b]]);
  }
  TRY(arena_ok(&scratch, error));
  Selected selected = {0};
  lay_cells(&scratch, refinement, &chosen, curve->allowed.x, &selected);
  TRY(arena_ok(&scratch, error) &&
      profile_fit(arena, refinement, &selected.sampler, curve->allowed, profile));
  if (refinement->pde->first_order.kind == HAMILTON_JACOBI)
    *gap = larger(*gap, distance_from_arcs(&selected, profile));
  return true;
}
