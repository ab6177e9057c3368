#include "solve/pass/characteristic_pass.h"

#include "dg/diagnosis/free_end.h"
#include "dg/space/transfer.h"
#include "solve/adapt/extension.h"
#include "solve/adapt/indicator.h"
#include "solve/characteristics/selection.h"

#include <float.h>
#include <math.h>

// The curve and its projection get this share of the tolerance, so that their errors stay below
// what the comparison with two half steps looks for.
static const double share_of_a_step = 0.03;

// Noise is not worth resolving, so p is taken to keep this share of the largest size that it has
// had.
static const double lasting_share = 1e-3;

// The error that is allowed in u grows with ux, but only until ux is this many times u over the
// domain. Else anything would pass where ux blows up.
static const double steepest = 30;

typedef struct {
  Refinement *refinement;
  TimePass *pass;
  Carrier carrier;
  Arena present; // holds the profile
  Profile profile;
  double t, dt;
  double end_size; // see size_of_end_data()
} March;

static void march_release(March *march) {
  arena_release(&march->present);
}

bool characteristic_pass_applies(const Refinement *refinement) {
  const Numerics *numerics = refinement->numerics;
  return refinement->pde->first_order.kind != NO_CHARACTERISTICS && numerics->any_degree &&
         numerics->moment == MOMENT_DROPPED && !(refinement->given->of->beta > 0) &&
         numerics->tolerance == 0;
}

// A jump, or a slope that is all but infinite, at x. Over 8 times the distance, a smooth u changes
// 8 times as much. The border is the front x^(3/4).
static bool is_front(const Piecewise *u, bool periodic, double x, double distance,
                     double negligible) {
  const Interval domain = mesh_domain(&u->mesh);
  const double length = periodic ? interval_width(domain) : 0;
  double change[2];
  for (size_t n = 0; n < 2; n++) {
    const double left = x - distance < domain.lo ? x - distance + length : x - distance,
                 right = x + distance > domain.hi ? x + distance - length : x + distance;
    change[n] =
        fabs(piecewise_at(u, smaller(right, domain.hi)) - piecewise_at(u, larger(left, domain.lo)));
    distance *= 8;
  }
  return change[0] > negligible && change[1] < pow(8, 0.75) * change[0];
}

static bool note_fronts(const March *march, double t) {
  const Pde *pde = march->refinement->pde;
  TimePass *pass = march->pass;
  const Piecewise *u = &march->profile.p;
  const double distance = pass->tolerance * interval_width(march->refinement->domain),
               apart = 16 * distance;
  double last = -INFINITY;
  for (size_t j = !pde_is_periodic(pde); pde->first_order.kind == QUASILINEAR && j < u->mesh.cells;
       j++)
    if (u->mesh.nodes[j] > last + apart &&
        is_front(u, pde_is_periodic(pde), u->mesh.nodes[j], distance,
                 pass->tolerance * level_size(&pass->level)))
      (void)PUSH(pass->recorder.arena, pass->fronts.items, pass->fronts.count,
                 ((Front){t, last = u->mesh.nodes[j], 0}));
  return arena_ok(pass->recorder.arena, march->refinement->error);
}

// Makes the profile the pass's level, which has the data of the step's end.
static bool record(March *march, Step step, double goal) {
  Refinement *refinement = march->refinement;
  TimePass *pass = march->pass;
  Error *error = refinement->error;
  const Pde *pde = refinement->pde;
  const Piecewise u = profile_u(&march->profile, pde);
  const double length = interval_width(refinement->domain);
  Solution state;
  level_release(&pass->level);
  TRY(solution_of_cells(&march->present, &u, &state, error) &&
      level_create(refinement, u.mesh, u.modes, &state, step.end, &pass->level));
  SystemScheme *schemes = level_schemes(&pass->level);
  level_leave_tangent_plane(&pass->level);
  indicators_set(&pass->level, step.end, pass->level.u);
  pass->last_time = step.end;
  pass->sizes->largest_mean = pass->sizes->largest =
      fmax(pass->sizes->largest, level_size(&pass->level));
  march->carrier.least_size =
      fmax(march->carrier.least_size,
           lasting_share * largest_gap(&march->profile.p, NULL, refinement->domain).size);
  if (pde->first_order.kind == HAMILTON_JACOBI)
    march->carrier.least_size =
        fmax(march->carrier.least_size, lasting_share * level_size(&pass->level) / length);
  if (!*pass->complaint)
    TRY(pass->complaint =
            free_end_complaint(pass->recorder.arena, schemes, step.end, pass->level.u, error));
  TRY(extension_check(refinement, &pass->level, step.end));
  refinement_charge(refinement, schemes);
  progress_report(refinement->numerics->progress,
                  (step.resume - pde->t_start) / (pde->t_end - pde->t_start));
  return recorder_take_step(&pass->recorder, schemes, step, pass->level.u) &&
         (fabs(goal - step.end) > 1e-6 * fabs(step.dt) || note_fronts(march, goal));
}

typedef struct {
  Profile profile;
  double gap;     // in U
  double allowed; // error in U
  double travel;  // as a share of what the selection can take
} Carried;

// The largest u that the data of the ends suggest, at any time. It gives a solution that starts
// from 0 its scale.
static double size_of_end_data(const March *march) {
  enum { SAMPLES = 256 };
  const Pde *pde = march->refinement->pde;
  double size = 0;
  for (Side side = LEFT; side < SIDES; side++)
    for (int n = 0; pde->ends[side].data && n < SAMPLES; n++) {
      const double t = pde->t_start + (n + 0.5) / SAMPLES * (pde->t_end - pde->t_start);
      const double data = fabs(flow_end_value(march->carrier.flow, side, t));
      size = isfinite(data) ? larger(size, data * (pde->ends[side].kind == END_SLOPE
                                                       ? interval_width(march->refinement->domain)
                                                       : 1))
                            : size;
    }
  return size;
}

// Steps 1 to 3. If the particles travel too far, there is no profile.
static bool carry(Arena *arena, March *march, const Profile *from, Interval step, Carried *result) {
  SCRATCH scratch = {0};
  Curve curve;
  TRY(curve_carry(&scratch, &march->carrier, from, step, &curve));
  *result = (Carried){.allowed = curve.allowed.U / share_of_a_step,
                      .travel = 2 * curve.travel / interval_width(march->refinement->domain)};
  TRY(result->travel > 1 ||
      selection_make(arena, march->refinement, &curve, &result->profile, &result->gap));
  if (result->profile.p.modes && march->refinement->pde->first_order.kind == HAMILTON_JACOBI)
    result->allowed =
        smaller(result->allowed,
                steepest * march->pass->tolerance *
                    larger(larger(march->pass->sizes->largest, march->end_size),
                           largest_gap(&result->profile.U, NULL, march->refinement->domain).size));
  result->gap = larger(result->gap - curve.old_gap, 0) +
                curve.returned * curve.allowed.p / march->carrier.tolerance;
  return true;
}

// Step 4. The error of a step that is not exact is of order 2 or 3.
static bool attempt(March *march, Arena *arena, Step step, Profile *next, bool *accepted) {
  const double middle = march->t + step.dt / 2, safety = 0.8, least = 0.1, largest = 4;
  Carried whole, first = {0}, second = {0};
  TRY(carry(arena, march, &march->profile, (Interval){march->t, step.end}, &whole));
  double ratio = whole.gap / (whole.allowed + DBL_MIN);
  if (whole.travel <= 1 && ratio <= 1)
    TRY(carry(arena, march, &march->profile, (Interval){march->t, middle}, &first) &&
        (first.travel > 1 ||
         carry(arena, march, &first.profile, (Interval){middle, step.end}, &second)));
  if (second.profile.p.modes)
    ratio = (largest_gap(&whole.profile.U, &second.profile.U, march->refinement->domain).size +
             first.gap + second.gap) /
            (second.allowed + DBL_MIN);
  const double travel = larger(whole.travel, larger(first.travel, second.travel));
  march->dt =
      step.dt * smaller(larger(safety * smaller(pow(ratio, -0.4), 1 / travel), least), largest);
  *next = second.profile;
  *accepted = travel <= 1 && ratio <= 1;
  return true;
}

static bool advance(March *march) {
  Refinement *refinement = march->refinement;
  TimePass *pass = march->pass;
  const Pde *pde = refinement->pde;
  // The longest step changes with the tolerance, so that two passes share no step.
  const double span = fabs(pde->t_end - pde->t_start),
               longest = 0.6 * pow(pass->tolerance, 0.04) * span;
  const double goal = recorder_next_time(&pass->recorder, pde, march->t);
  const Step step = stops_step(pde, pass->in_time, march->t, fmin(fabs(march->dt), longest), goal);
  SCRATCH next = {0};
  Features moving;
  Profile profile;
  bool accepted = false;
  TRY(system_features(&next, &refinement->system, FEATURES_MOVING, refinement->domain, step.end,
                      &moving, refinement->error));
  if (moving.breaks.count + moving.patches.count ||
      fabs(march->dt) < 16 * DBL_EPSILON * (span + fabs(march->t)))
    return FAIL(refinement->error, "the characteristics cannot be followed beyond t = %.6g",
                march->t);
  TRY(attempt(march, &next, step, &profile, &accepted));
  if (!accepted)
    return true;
  const Arena past = march->present;
  march->present = next;
  next = past;
  march->profile = profile;
  march->t = step.resume;
  pass->steps++;
  return record(march, step, goal);
}

bool characteristic_pass_run(Refinement *refinement, TimePass *pass) {
  SCRATCH scratch = {0};
  const Pde *pde = refinement->pde;
  const double t = pde->t_start,
               tolerance = fmax(share_of_a_step * pass->tolerance, 20 * DBL_EPSILON);
  __attribute__((cleanup(march_release)))
  March march = {refinement, pass, {refinement, .tolerance = tolerance}, .t = t, .dt = INFINITY};
  arc_rule(&march.carrier.rule);
  pass->complaint = "";
  pass->frozen = NAN;
  pass->recorder.by_cell = true;
  TRY(extension_set(refinement, 0) &&
      profile_of_data(&march.present, refinement, tolerance, &march.profile) &&
      record(&march, (Step){0, t, false, t}, recorder_next_time(&pass->recorder, pde, t)));
  pass->sizes->data = pass->sizes->largest;
  TRY(pass_extend(refinement, pass) && (march.carrier.flow = flow_create(&scratch, refinement)));
  march.end_size = size_of_end_data(&march);
  if (pde->first_order.kind == HAMILTON_JACOBI)
    march.carrier.least_size =
        fmax(march.carrier.least_size,
             share_of_a_step * march.end_size / interval_width(refinement->domain));
  while (march.t != pde->t_end)
    TRY(advance(&march));
  return true;
}
