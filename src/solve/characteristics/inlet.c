// An end always emits what its data ask for. If the flow leaves there, those characteristics leave
// too, or lose against the ones from inside. So the data hold in the viscosity sense.
//
// For a Hamilton-Jacobi equation a path may also rest at the end, with the sonic slope. If that
// beats the data, as a lower u does for a convex F, it is emitted in their place.
#include "solve/characteristics/inlet.h"

#include <math.h>
#include <stdlib.h>

// For a Hamilton-Jacobi equation with a value g at the end, the slope has to be found.
typedef struct {
  Flow *flow;
  double t, x, g, g_rate;
  double direction; // of time
  double inward;    // 1 at the left end, and -1 at the right
  double reach;
} SlopeSearch;

// Both rise with inward * ux where the flow enters. The first is 0 where u_t = g', and the second
// where the flow turns.
typedef enum { BALANCE, SPEED } Measure;

static void measure_at(const SlopeSearch *search, Measure measure, const double q[ARC_POINTS],
                       double values[ARC_POINTS]) {
  double ux[ARC_POINTS];
  for (size_t i = 0; i < ARC_POINTS; i++)
    ux[i] = search->inward * q[i];
  const FlowSample sample = flow_sample(search->flow, search->t, search->x, search->g, ux);
  for (size_t i = 0; i < ARC_POINTS; i++)
    values[i] = search->direction * (measure == BALANCE ? sample.F[i] + search->g_rate
                                                        : search->inward * sample.speed[i]);
}

// The first two neighbours among q between which the measure becomes positive as q grows. For the
// speed any change of sign will do. Returns whether there are any.
static bool find_crossing(const SlopeSearch *search, Measure measure, const double q[ARC_POINTS],
                          double pair[2]) {
  double values[ARC_POINTS];
  measure_at(search, measure, q, values);
  for (size_t i = 0; i + 1 < ARC_POINTS; i++) {
    const size_t low = q[i] < q[i + 1] ? i : i + 1, high = 2 * i + 1 - low;
    if ((values[low] <= 0 && values[high] > 0) ||
        (measure == SPEED && values[low] > 0 && values[high] <= 0)) {
      pair[0] = q[i];
      pair[1] = q[i + 1];
      return true;
    }
  }
  return false;
}

// The nearest crossing on one side of `centre`, or NaN. It looks from 1e-4 to 1e4 times the reach.
static double search_from(const SlopeSearch *search, Measure measure, double centre, double side) {
  enum { STRETCHES = 5, NARROWINGS = 14 };
  const double growth = 1.28;
  double q[ARC_POINTS], pair[2], distance = 1e-4 * search->reach;
  bool found = false;
  q[ARC_POINTS - 1] = centre;
  for (int n = 0; n < STRETCHES && !found; n++) {
    q[0] = q[ARC_POINTS - 1];
    for (size_t i = 1; i < ARC_POINTS; i++) {
      q[i] = centre + side * distance;
      distance *= growth;
    }
    found = find_crossing(search, measure, q, pair);
  }
  for (int n = 0; found && n < NARROWINGS; n++) {
    for (size_t i = 0; i < ARC_POINTS; i++)
      q[i] = i + 1 < ARC_POINTS ? pair[0] + (pair[1] - pair[0]) * (double)i / (ARC_POINTS - 1)
                                : pair[1];
    if (!find_crossing(search, measure, q, pair))
      break;
  }
  return found ? larger(pair[0], pair[1]) : NAN;
}

// Below `centre` first if the balance is positive there, as Godunov's flux would have it.
static double nearest_balance(const SlopeSearch *search, double centre) {
  double values[ARC_POINTS];
  measure_at(search, BALANCE, (const double[ARC_POINTS]){centre}, values);
  const double first = search_from(search, BALANCE, centre, values[0] > 0 ? -1 : 1);
  return isnan(first) ? search_from(search, BALANCE, centre, values[0] > 0 ? 1 : -1) : first;
}

// The slope at which the flow turns, or NaN.
static double nearest_sonic(const SlopeSearch *search, double centre) {
  const double below = search_from(search, SPEED, centre, -1),
               above = search_from(search, SPEED, centre, 1);
  return isnan(below) || above - centre < centre - below ? above : below;
}

// The slope of an entering characteristic that keeps u = g. If there is none, it is the slope at
// which the flow turns, or else the inner one if that leaves. Otherwise NaN.
static double entering_slope(const SlopeSearch *search, double inner) {
  const double centre = search->inward * inner;
  double q = nearest_balance(search, centre), speeds[ARC_POINTS];
  if (!isnan(q))
    return search->inward * q;
  const double sonic = nearest_sonic(search, centre);
  if (isnan(sonic)) {
    measure_at(search, SPEED, (const double[ARC_POINTS]){centre}, speeds);
    return speeds[0] <= 0 ? inner : NAN;
  }
  q = nearest_balance(search, sonic);
  return search->inward * (isnan(q) ? sonic : q);
}

static SlopeSearch search_at(Flow *flow, const Pde *pde, const Inlet *inlet, double t) {
  const bool has_value = pde->ends[inlet->side].kind == END_VALUE;
  return (SlopeSearch){.flow = flow,
                       .t = t,
                       .x = inlet->inner.x,
                       .g = has_value ? flow_end_value(flow, inlet->side, t) : inlet->inner.U,
                       .g_rate = has_value ? flow_end_rate(flow, inlet->side, t) : 0,
                       .direction = pde_direction(pde),
                       .inward = inlet->side == LEFT ? 1 : -1,
                       .reach = inlet->reach > 0 ? inlet->reach : 1};
}

bool inlet_prepare(Flow *flow, const Pde *pde, double t, double allowed_jump, Inlet *inlet,
                   Error *error) {
  const bool carries_slope = pde->first_order.kind == HAMILTON_JACOBI;
  inlet->resting_slope = carries_slope ? inlet->inner.p : 0;
  if (!carries_slope || pde->ends[inlet->side].kind == END_FREE)
    return true;
  const SlopeSearch search = search_at(flow, pde, inlet, t);
  const double centre = search.inward * inlet->inner.p, sonic = nearest_sonic(&search, centre);
  const double nudge = 1e-6 * (search.reach + fabs(sonic)), mismatch = inlet->inner.U - search.g;
  double speeds[ARC_POINTS];
  measure_at(&search, SPEED,
             (const double[ARC_POINTS]){isnan(sonic) ? centre : sonic + nudge,
                                        isnan(sonic) ? centre : sonic - nudge},
             speeds);
  if (!isnan(sonic)) {
    inlet->resting_slope = search.inward * sonic;
    inlet->convexity = speeds[0] > speeds[1] ? 1 : -1;
  }
  inlet->jump = !isnan(sonic) ? inlet->convexity * mismatch : speeds[0] > 0 ? fabs(mismatch) : 0;
  return inlet->jump <= allowed_jump ||
         FAIL(error, "a jump of u enters at x = %.4g, t = %.6g", inlet->inner.x, t);
}

static void launch(Flow *flow, const Pde *pde, const Inlet *inlet, const Queue *queue, double t,
                   Particles *particles, size_t i) {
  const bool carries_slope = pde->first_order.kind == HAMILTON_JACOBI;
  if (pde->ends[inlet->side].kind != END_VALUE) {
    particles->p[i] =
        carries_slope ? flow_waiting_slope(flow, t, queue, particles->U[i]) : particles->p[i];
    return;
  }
  if (!carries_slope) {
    particles->p[i] = flow_end_value(flow, inlet->side, t);
    return;
  }
  const SlopeSearch search = search_at(flow, pde, inlet, t);
  const bool rests = inlet->convexity * (search.g - particles->U[i]) > inlet->slack;
  particles->U[i] = rests ? particles->U[i] : search.g;
  particles->p[i] = rests ? inlet->resting_slope : entering_slope(&search, inlet->inner.p);
}

static Queue queue_of(const Inlet *inlet) {
  return (Queue){.side = inlet->side,
                 .slope = inlet->resting_slope,
                 .entering = (inlet->side == LEFT ? 1 : -1) * inlet->convexity};
}

static Particles particles_at(ArcPoint point) {
  Particles particles;
  for (size_t i = 0; i < ARC_POINTS; i++) {
    particles.x[i] = point.x;
    particles.p[i] = point.p;
    particles.U[i] = point.U;
  }
  return particles;
}

// The turn may lie anywhere, so the times crowd towards both ends of the step.
bool inlet_find_return(Flow *flow, const Inlet *inlet, Interval step, Allowance allowed,
                       double *distance) {
  enum { QUARTERINGS = 6 };
  Particles particles = particles_at(inlet->inner);
  double t = step.lo, furthest = 0;
  for (int n = -QUARTERINGS; n <= QUARTERINGS + 1; n++) {
    const double near = n > QUARTERINGS ? 0 : 0.5 * pow(0.25, abs(n)) * (step.hi - step.lo);
    const double next = n < 0 ? step.lo + near : step.hi - near;
    TRY(flow_run(flow, t, next, allowed, &(Queue){0}, &particles));
    const double outside =
        larger((inlet->side == LEFT ? -1 : 1) * (particles.x[0] - inlet->inner.x), 0);
    furthest = larger(furthest, outside);
    *distance = larger(*distance, furthest - outside);
    t = next;
  }
  return true;
}

double inlet_first_p(Flow *flow, const Pde *pde, const Inlet *inlet, double t) {
  const Queue queue = queue_of(inlet);
  Particles first = {.p = {inlet->inner.p}, .U = {inlet->inner.U}};
  launch(flow, pde, inlet, &queue, t, &first, 0);
  return first.p[0];
}

bool inlet_emit(Flow *flow, const Pde *pde, const Inlet *inlet, Interval step,
                const double times[ARC_POINTS], Allowance allowed, Particles *particles,
                Error *error) {
  Queue queue = queue_of(inlet);
  *particles = particles_at(inlet->inner);
  for (size_t i = 0; i < ARC_POINTS; i++)
    queue.waits[i] = true;
  double t = step.lo;
  for (size_t n = 0; n < ARC_POINTS; n++) {
    const size_t i = inlet->side == LEFT ? ARC_POINTS - 1 - n : n;
    TRY(flow_run(flow, t, times[i], allowed, &queue, particles));
    launch(flow, pde, inlet, &queue, t = times[i], particles, i);
    queue.waits[i] = false;
    TRY(isfinite(particles->p[i]) ||
        FAIL(error, "no characteristic fits the data at x = %.4g, t = %.6g", inlet->inner.x, t));
  }
  return flow_run(flow, t, step.hi, allowed, &queue, particles);
}
