#include "solve/characteristics/curve.h"

#include "dg/space/transfer.h"
#include "solve/adapt/nodes.h"
#include "solve/characteristics/inlet.h"

#include <float.h>
#include <math.h>

enum { LAST = ARC_POINTS - 1 };

static const double work_per_arc = 6e3; // with its selection, fitted to timings

// One projection can leave u off the data by this many times the error that is allowed in U.
static const double slack_in_allowances = 3;

// Many steps together can leave it off by this many. A larger gap is a true jump.
static const double jump_in_allowances = 300;

// A part of the curve at the start of the step, with a parameter from -1 to 1.
typedef struct {
  enum { FROM_CELL, FROM_JUMP, FROM_END } kind;
  size_t cell;
  ArcPoint sides[SIDES]; // of the jump
  Inlet inlet;
} Source;

typedef struct {
  Arena *arena;
  const Carrier *carrier;
  const Profile *profile;
  Interval step;
  Features in_u;
  Curve *curve;
  ArcPoint end; // of the curve so far
} Journey;

static ArcPoint particle(const Particles *particles, size_t i) {
  return (ArcPoint){particles->x[i], particles->p[i], particles->U[i]};
}

static double between(double first, double last, double s) {
  return s == 1 ? last : first + 0.5 * (1 + s) * (last - first);
}

static Interval range_of(const double values[ARC_POINTS]) {
  Interval range = {values[0], values[0]};
  for (size_t i = 1; i < ARC_POINTS; i++)
    range = (Interval){smaller(range.lo, values[i]), larger(range.hi, values[i])};
  return range;
}

static void allow_for_size(Journey *journey, double size) {
  const double tolerance = journey->carrier->tolerance,
               length = interval_width(journey->carrier->refinement->domain);
  Allowance *allowed = &journey->curve->allowed;
  allowed->x = tolerance * length;
  allowed->p = larger(allowed->p, tolerance * size);
  allowed->U = larger(allowed->U, allowed->p * length);
}

// Moves the particles of a span of the source's parameter to the end of the step.
static bool carry(Journey *journey, const Source *source, Interval span, Particles *particles) {
  const Carrier *carrier = journey->carrier;
  const Interval step = journey->step;
  Curve *curve = journey->curve;
  const ArcPoint *sides = source->sides;
  double times[ARC_POINTS], start[ARC_POINTS];
  for (size_t i = 0; i < ARC_POINTS; i++) {
    const double s = between(span.lo, span.hi, carrier->rule.s[i]);
    const ArcPoint point =
        source->kind == FROM_CELL ? profile_point(journey->profile, source->cell, s)
        : source->kind == FROM_JUMP
            ? (ArcPoint){sides[LEFT].x, between(sides[LEFT].p, sides[RIGHT].p, s), sides[LEFT].U}
            : source->inlet.inner;
    times[i] = between(step.lo, step.hi, source->inlet.side == LEFT ? -s : s);
    particles->x[i] = start[i] = point.x;
    particles->p[i] = point.p;
    particles->U[i] = point.U;
  }
  TRY(source->kind == FROM_END
          ? inlet_emit(carrier->flow, carrier->refinement->pde, &source->inlet, step, times,
                       curve->allowed, particles, carrier->refinement->error)
          : flow_run(carrier->flow, step.lo, step.hi, curve->allowed, &(Queue){0}, particles));
  for (size_t i = 0; i < ARC_POINTS; i++)
    curve->travel = larger(curve->travel, fabs(particles->x[i] - start[i]));
  return true;
}

static bool push(Journey *journey, Arc arc) {
  Curve *curve = journey->curve;
  const Carrier *carrier = journey->carrier;
  if (carrier->refinement->pde->first_order.kind == QUASILINEAR)
    arc_integrate(&carrier->rule, &arc, journey->end.U);
  journey->end = arc_point(&arc, 1);
  arc.from = curve->count ? curve->arcs[curve->count - 1].to : arc.from;
  return PUSH(journey->arena, curve->arcs, curve->count, arc) ||
         arena_ok(journey->arena, carrier->refinement->error);
}

// Where the speed jumps, as that of |ux| does at 0, neighbours part. A straight line closes the
// gap.
static bool reach(Journey *journey, ArcPoint point) {
  const double rounding = 8 * DBL_EPSILON * fabs(point.x);
  return !journey->curve->count || fabs(point.x - journey->end.x) <= rounding ||
         push(journey, arc_straight(journey->end, point));
}

// Halves the span until its arc is resolved, or so flat or so narrow that a straight line will do.
static bool add_arcs(Journey *journey, const Source *source, Interval span) {
  Refinement *refinement = journey->carrier->refinement;
  Particles particles;
  TRY(carry(journey, source, span, &particles));
  refinement->work += work_per_arc;
  const Interval x = range_of(particles.x), p = range_of(particles.p);
  allow_for_size(journey, larger(-p.lo, p.hi));
  const Allowance allowed = journey->curve->allowed;
  const Arc arc = arc_through(&journey->carrier->rule, &particles);
  const bool sees_all = interval_width(span) < 100 * DBL_EPSILON ||
                        (nodes_allow_cell(refinement, x) && features_allow(&journey->in_u, p));
  const bool resolved = sees_all && arc_is_resolved(&arc, allowed);
  const bool negligible = interval_width(x) <= allowed.x || interval_width(p) <= allowed.p ||
                          interval_width(span) < 100 * DBL_EPSILON;
  if (!resolved && !(negligible && sees_all))
    return add_arcs(journey, source, (Interval){span.lo, interval_middle(span)}) &&
           add_arcs(journey, source, (Interval){interval_middle(span), span.hi});
  return reach(journey, particle(&particles, 0)) &&
         push(journey,
              resolved ? arc : arc_straight(particle(&particles, 0), particle(&particles, LAST)));
}

static bool add_jump(Journey *journey, ArcPoint left, ArcPoint right) {
  return fabs(right.p - left.p) <= journey->curve->allowed.p ||
         add_arcs(journey, &(Source){FROM_JUMP, .sides = {left, right}}, (Interval){-1, 1});
}

// What enters at an end, and the jump between the first of that and the inner value.
static bool add_end(Journey *journey, Side side, ArcPoint inner) {
  const Carrier *carrier = journey->carrier;
  const Pde *pde = carrier->refinement->pde;
  Curve *curve = journey->curve;
  Source source = {FROM_END, .inlet = {.side = side,
                                       .inner = inner,
                                       .reach = curve->allowed.p / carrier->tolerance,
                                       .slack = slack_in_allowances * curve->allowed.U}};
  TRY(inlet_prepare(carrier->flow, pde, journey->step.lo, jump_in_allowances * curve->allowed.U,
                    &source.inlet, carrier->refinement->error));
  curve->old_gap = larger(curve->old_gap, source.inlet.jump);
  TRY(pde->ends[side].kind == END_FREE ||
      inlet_find_return(carrier->flow, &source.inlet, journey->step, curve->allowed,
                        &curve->returned));
  const Interval whole = {-1, 1};
  ArcPoint outer = inner;
  outer.p = inlet_first_p(carrier->flow, pde, &source.inlet, journey->step.lo);
  return side == LEFT ? add_arcs(journey, &source, whole) && add_jump(journey, outer, inner)
                      : add_jump(journey, inner, outer) && add_arcs(journey, &source, whole);
}

bool curve_carry(Arena *arena, const Carrier *carrier, const Profile *profile, Interval step,
                 Curve *curve) {
  Refinement *refinement = carrier->refinement;
  const Pde *pde = refinement->pde;
  const size_t cells = profile->p.mesh.cells;
  const double size =
      larger(largest_gap(&profile->p, NULL, refinement->domain).size, carrier->least_size);
  const ArcPoint first = profile_point(profile, 0, -1), last = profile_point(profile, cells - 1, 1);
  Journey journey = {arena, carrier, profile, step, .curve = curve};
  *curve = (Curve){.allowed.U = 100 * DBL_EPSILON * fabs(first.U)};
  allow_for_size(&journey, size);
  if (pde->first_order.kind == QUASILINEAR)
    TRY(pde_features_in_u(arena, pde, (Interval){-2 * size, 2 * size}, &journey.in_u,
                          refinement->error));
  journey.in_u.breaks.count = 0; // Halving finds those.
  TRY(pde_is_periodic(pde) || add_end(&journey, LEFT, first));
  for (size_t j = 0; j < cells; j++)
    TRY((j == 0 ||
         add_jump(&journey, profile_point(profile, j - 1, 1), profile_point(profile, j, -1))) &&
        add_arcs(&journey, &(Source){FROM_CELL, .cell = j}, (Interval){-1, 1}));
  if (!pde_is_periodic(pde))
    return add_end(&journey, RIGHT, last);
  TRY(add_jump(&journey, last, first));
  ArcPoint image = arc_point(&curve->arcs[0], -1);
  image.x += interval_width(refinement->domain);
  image.U += last.U - first.U;
  return reach(&journey, image);
}
