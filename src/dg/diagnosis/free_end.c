#include "dg/diagnosis/free_end.h"

#include "base/text.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/scheme/coefficients.h"

#include <math.h>

// Distances from the end, as shares of the domain.
enum { NEAR, NEARER };
static const double distances[] = {[NEAR] = 1e-6, [NEARER] = 1e-9};

typedef enum { NEEDS_NOTHING, NEEDS_FOR_DIFFUSION, NEEDS_FOR_INFLOW } Need;

static bool partials_near(Scheme *scheme, double t, Side side, Slotted *partials, Error *error) {
  SCRATCH scratch = {0};
  const Space *space = scheme->space;
  const Interval domain = mesh_domain(&space->mesh);
  const PointFunction *F = scheme->pde->plain_F;
  Lanes x;
  Slotted state;
  for (size_t n = 0; n < LANES; n++) {
    const double distance = distances[n % 2] * interval_width(domain);
    x[n] = side == LEFT ? domain.lo + distance : domain.hi - distance;
  }
  for (Argument a = U; a <= UXX; a++) {
    slotted_set(&state, a, 0);
    for (size_t n = 0; n < LANES; n++)
      state.values[a][n] = field_at(space, scheme->fields.of[a], x[n]);
  }
  scheme_others_at(scheme, x[NEARER], &state);
  FOR_EACH_SLOT(slot, (ONLY(Q1) - 1) | F->others)
    slotted_set(partials, slot, 0);
  Bound *bound = F->bind(F, &scratch, &x, 1, error);
  TRY(bound);
  bound->partials(bound, t, slotted_arguments(&state), partials->of);
  return true;
}

// 0 if it vanishes at the end. One that depends on u has the error of u, so a small one counts as
// 0.
static double limit_of(const Scheme *scheme, Argument mean, const Lanes partials[]) {
  const Space *space = scheme->space;
  const double nearer = partials[mean][NEARER];
  double largest = 0;
  for (size_t j = 0; !scheme->pde->F->linear && j < space->mesh.cells; j++)
    largest = fmax(largest, fabs(coefficient_at(scheme, mean, j, space->points / 2)));
  const bool counts =
      isfinite(nearer) && fabs(nearer) > fmax(0.5 * fabs(partials[mean][NEAR]), 0.01 * largest);
  return counts ? pde_direction(scheme->pde) * nearer : 0;
}

// A strong outflow confines the effect of a condition to a thin layer. If it is k/x, as at the
// centre of a ball, the end is out of reach for k >= 1, and only then.
static Need need_of(const Scheme *scheme, Side side, const Lanes partials[]) {
  const double length = interval_width(mesh_domain(&scheme->space->mesh));
  const double outflow = (side == LEFT ? -1 : 1) * limit_of(scheme, UX, partials);
  const double diffusion = -limit_of(scheme, UXX, partials);
  const bool singular = fabs(partials[UX][NEARER]) > 100 * fabs(partials[UX][NEAR]);
  if (diffusion > 0 && outflow * length * (singular ? 1.01 * distances[NEARER] : 0.1) < diffusion)
    return NEEDS_FOR_DIFFUSION;
  // With the slopes of other unknowns in F, its own flow is not that of the waves.
  const bool has_own_waves = !(scheme->pde->plain_F->others & slots_of_derivative(UX));
  return outflow < 0 && has_own_waves ? NEEDS_FOR_INFLOW : NEEDS_NOTHING;
}

#define COMPLAINT(side, cause)                                                                     \
  "the " side " end is 'free' but needs a condition, since " cause                                 \
  " there; the solution is arbitrary (an insulated end is 'ux = 0')"
#define COMPLAINTS(side)                                                                           \
  { "", COMPLAINT(side, "diffusion does not vanish"), COMPLAINT(side, "the flow enters") }

const char *free_end_complaint(Arena *arena, SystemScheme *schemes, double t, const double u[],
                               Error *error) {
  static const char *const complaints[SIDES][NEEDS_FOR_INFLOW + 1] = {COMPLAINTS("left"),
                                                                      COMPLAINTS("right")};
  for (size_t n = 0; n < schemes->count * SIDES; n++) {
    Scheme *scheme = schemes->of[n / SIDES];
    const Side side = n % SIDES;
    if (scheme->pde->ends[side].kind != END_FREE || scheme->pde->is_ordinary)
      continue;
    Slotted partials;
    system_linearise(schemes, t, u);
    TRY(partials_near(scheme, t, side, &partials, error));
    const Need need = need_of(scheme, side, partials.values);
    if (need == NEEDS_NOTHING)
      continue;
    const char *complaint =
        string_format(arena, "%s%s", diagnose_subject(arena, scheme->pde), complaints[side][need]);
    return arena_ok(arena, error) ? complaint : NULL;
  }
  return "";
}
