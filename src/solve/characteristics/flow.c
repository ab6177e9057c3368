#include "solve/characteristics/flow.h"

#include <float.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>

enum { BLOCKS = ARC_POINTS / LANES, UNKNOWNS = sizeof(Particles) / sizeof(double) };

// The errors of its steps add up, so each gets this share of what is allowed.
static const double share_of_a_step = 0.03;

struct Flow {
  Refinement *refinement;
  const Pde *pde;
  Bound *F, *F_x, *data[SIDES], *data_rates[SIDES];
  Lanes end_x[SIDES];
  double x[ARC_POINTS], u[ARC_POINTS], ux[ARC_POINTS]; // where F is evaluated
  double value[ARC_POINTS], by_u[ARC_POINTS], by_ux[ARC_POINTS], by_x[ARC_POINTS]; // of F there
  double t, dt[ARC_POINTS]; // of the step, which GSL takes from 0 to 1
  const Queue *queue;
  gsl_odeiv2_step *stepper;
};

static void release_stepper(void *stepper) {
  gsl_odeiv2_step_free(stepper);
}

Flow *flow_create(Arena *arena, Refinement *refinement) {
  const Pde *pde = refinement->pde;
  Error *error = refinement->error;
  Flow *flow = NEW(arena, Flow, 1);
  gsl_odeiv2_step *stepper =
      arena_adopt(arena, gsl_odeiv2_step_alloc(gsl_odeiv2_step_rk8pd, UNKNOWNS), release_stepper);
  TRY(arena_ok(arena, error));
  *flow = (Flow){refinement, pde, .stepper = stepper};
  const Interval domain = refinement->domain;
  for (size_t i = 0; i < ARC_POINTS; i++)
    flow->x[i] = interval_middle(domain);
  const PointFunction *F_x = pde->first_order.F_x;
  TRY((flow->F = pde->F->bind(pde->F, arena, (const Lanes *)flow->x, BLOCKS, error)) &&
      (!F_x || (flow->F_x = F_x->bind(F_x, arena, (const Lanes *)flow->x, BLOCKS, error))));
  for (Side side = LEFT; side < SIDES; side++) {
    const PointFunction *data = pde->ends[side].data, *rate = pde->first_order.end_rates[side];
    flow->end_x[side] = (Lanes){0} + (side == LEFT ? domain.lo : domain.hi);
    TRY((!data || (flow->data[side] = data->bind(data, arena, &flow->end_x[side], 1, error))) &&
        (!rate ||
         (flow->data_rates[side] = rate->bind(rate, arena, &flow->end_x[side], 1, error))));
  }
  return flow;
}

static double data_at(Bound *data, double t, double u) {
  const Lanes trace = (Lanes){0} + u;
  Lanes value;
  data->value(data, t, (const Lanes *[ARGUMENTS]){[U] = &trace}, &value);
  return value[0];
}

double flow_end_value(Flow *flow, Side side, double t) {
  return data_at(flow->data[side], t, 0);
}

double flow_end_rate(Flow *flow, Side side, double t) {
  return data_at(flow->data_rates[side], t, 0);
}

double flow_waiting_slope(Flow *flow, double t, const Queue *queue, double u) {
  if (flow->pde->ends[queue->side].kind != END_SLOPE)
    return queue->slope;
  const double given = data_at(flow->data[queue->side], t, u);
  return queue->entering * (given - queue->slope) < 0 ? queue->slope : given;
}

// The cost is fitted to timings, in the units of the refinement's work.
static void evaluate(Flow *flow, double t) {
  const Lanes *const arguments[ARGUMENTS] = {
      [U] = (const Lanes *)flow->u, [UX] = (const Lanes *)flow->ux};
  if (flow->pde->F->reads_x)
    flow->F->move(flow->F);
  flow->F->value(flow->F, t, arguments, (Lanes *)flow->value);
  flow->F->partials(flow->F, t, arguments,
                    (Lanes *[ARGUMENTS]){[U] = (Lanes *)flow->by_u, [UX] = (Lanes *)flow->by_ux});
  if (flow->F_x && flow->pde->F->reads_x) {
    flow->F_x->move(flow->F_x);
    flow->F_x->value(flow->F_x, t, arguments, (Lanes *)flow->by_x);
  }
  flow->refinement->work += 220 + 20 * (double)flow->pde->F->cost;
}

FlowSample flow_sample(Flow *flow, double t, double x, double u, const double ux[ARC_POINTS]) {
  FlowSample sample;
  for (size_t i = 0; i < ARC_POINTS; i++) {
    flow->x[i] = x;
    flow->u[i] = u;
    flow->ux[i] = ux[i];
  }
  evaluate(flow, t);
  memcpy(sample.F, flow->value, sizeof sample.F);
  memcpy(sample.speed, flow->by_ux, sizeof sample.speed);
  return sample;
}

// On a ring, what has to be taken off x to bring it into the domain.
static double turns_of(const Flow *flow, double x) {
  const Interval domain = flow->refinement->domain;
  return pde_is_periodic(flow->pde) && flow->pde->F->reads_x
             ? floor((x - domain.lo) / interval_width(domain)) * interval_width(domain)
             : 0;
}

static int rates(double share, const double y[], double dydt[], void *parameters) {
  Flow *flow = parameters;
  const double t = flow->t + share * flow->dt[0];
  const Particles *state = (const Particles *)y;
  Particles *rate = (Particles *)dydt;
  const bool carries_slope = flow->pde->first_order.kind == HAMILTON_JACOBI;
  double waiting_slope = NAN;
  for (size_t i = 0; i < ARC_POINTS; i++) {
    flow->x[i] = state->x[i] - turns_of(flow, state->x[i]);
    flow->u[i] = carries_slope ? state->U[i] : state->p[i];
    if (flow->queue->waits[i] && isnan(waiting_slope))
      waiting_slope = flow_waiting_slope(flow, t, flow->queue, flow->u[i]);
    flow->ux[i] = flow->queue->waits[i] ? waiting_slope : carries_slope ? state->p[i] : 0;
  }
  evaluate(flow, t);
  for (size_t i = 0; i < ARC_POINTS; i++) {
    const double speed = flow->queue->waits[i] ? 0 : flow->by_ux[i];
    rate->x[i] = flow->dt[i] * speed;
    rate->p[i] = -flow->dt[i] *
                 (carries_slope ? flow->by_x[i] + flow->ux[i] * flow->by_u[i] : flow->value[i]);
    rate->U[i] = carries_slope ? flow->dt[i] * (flow->ux[i] * speed - flow->value[i]) : 0;
  }
  return GSL_SUCCESS;
}

// Could a particle have stepped over a narrow feature of F?
static bool leaps(const Flow *flow, double from, double to) {
  const Features *features = &flow->refinement->fixed;
  const Interval path = {smaller(from, to), larger(from, to)};
  const double turns[] = {turns_of(flow, from), turns_of(flow, to)};
  for (size_t n = 0; n < COUNT(turns) && features->breaks.count + features->patches.count; n++)
    if (!features_allow(features, (Interval){path.lo - turns[n], path.hi - turns[n]}))
      return true;
  return false;
}

// Of each particle's error to what is allowed; infinite if it is not finite. While p has no size
// yet, an error is a share of p itself.
static void error_ratios(const Flow *flow, const Particles *before, const Particles *after,
                         const Particles *error, Allowance allowed, double ratios[ARC_POINTS]) {
  const double length = interval_width(flow->refinement->domain), of_a_leap = 100;
  double size = DBL_MIN;
  for (size_t i = 0; i < ARC_POINTS; i++)
    size = isfinite(after->p[i]) ? larger(size, fabs(after->p[i])) : size;
  allowed.p = allowed.p > 0 ? allowed.p : allowed.x / length * size + DBL_MIN;
  for (size_t i = 0; i < ARC_POINTS; i++) {
    const double of_p = allowed.p + allowed.x / length * fabs(before->p[i]),
                 of_U = larger(allowed.U, of_p * length) + 10 * DBL_EPSILON * fabs(after->U[i]);
    const double ratio =
        (fabs(error->x[i]) / allowed.x + fabs(error->p[i]) / of_p + fabs(error->U[i]) / of_U) /
        share_of_a_step;
    ratios[i] = !isfinite(ratio + after->x[i] + after->p[i] + after->U[i]) ? INFINITY
                : leaps(flow, before->x[i], after->x[i]) ? larger(ratio, of_a_leap)
                                                         : ratio;
  }
}

// Unless something depends on t, each particle has steps of its own. Then they can all work their
// way across a switch of F at once, although each meets it at another time.
static bool keep_in_step(const Flow *flow, const Queue *queue) {
  const End *end = &flow->pde->ends[queue->side];
  return flow->pde->F->reads_t || ((queue->waits[0] || queue->waits[ARC_POINTS - 1]) &&
                                   end->kind == END_SLOPE && end->data->reads_t);
}

bool flow_run(Flow *flow, double from, double to, Allowance allowed, const Queue *queue,
              Particles *particles) {
  const double safety = 0.8, least = 0.1, largest = 5, shortest = DBL_EPSILON * fabs(to - from);
  const gsl_odeiv2_system system = {rates, NULL, UNKNOWNS, flow};
  const bool in_step = keep_in_step(flow, queue);
  Error *error = flow->refinement->error;
  double left[ARC_POINTS], ratios[ARC_POINTS];
  flow->queue = queue;
  for (size_t i = 0; i < ARC_POINTS; i++)
    flow->dt[i] = left[i] = to - from;
  for (bool goes_on = to != from; goes_on;) {
    double worst = 0;
    Particles next = *particles, estimate;
    flow->t = to - left[0];
    TRY(gsl_odeiv2_step_apply(flow->stepper, 0, 1, (double *)&next, (double *)&estimate, NULL, NULL,
                              &system) == GSL_SUCCESS ||
        FAIL(error, "GSL could not take a step"));
    TRY(refinement_may_go_on(flow->refinement) ||
        FAIL(error, "the limit on work was met at t = %.6g", flow->t));
    error_ratios(flow, particles, &next, &estimate, allowed, ratios);
    for (size_t i = 0; in_step && i < ARC_POINTS; i++)
      worst = larger(worst, ratios[i]);
    goes_on = false;
    for (size_t i = 0; i < ARC_POINTS; i++) {
      const double ratio = larger(worst, ratios[i]);
      if (ratio <= 1) {
        particles->x[i] = next.x[i];
        particles->p[i] = next.p[i];
        particles->U[i] = next.U[i];
        left[i] -= flow->dt[i];
      } else if (fabs(flow->dt[i]) < shortest)
        return FAIL(error, "a characteristic is lost at t = %.6g, near x = %.4g", to - left[i],
                    particles->x[i]);
      const double factor =
          left[i] == 0 ? 0 : smaller(larger(safety * pow(ratio, -0.125), least), largest);
      flow->dt[i] = fabs(factor * flow->dt[i]) < fabs(left[i]) ? factor * flow->dt[i] : left[i];
      goes_on |= left[i] != 0;
    }
  }
  return true;
}
