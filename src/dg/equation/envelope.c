#include "dg/equation/envelope.h"

#include <math.h>

// F is stationary at the turning point, so finding it to a millionth gives F to twelve digits.
enum { BISECTIONS = 20 };

typedef struct {
  PointFunction function;
  const PointFunction *F;
  double direction;
} Envelope;

typedef struct {
  Bound bound;
  Bound *F;
  double direction;
  size_t count; // of doubles
  Slots others;
  Lanes *partials[SLOTS];
  double *uxx;    // at which F is evaluated
  double *shares; // of the given uxx, up to which F is known to be parabolic
} BoundEnvelope;

static bool is_parabolic_at(const BoundEnvelope *bound, size_t i) {
  return bound->direction * ((const double *)bound->partials[UXX])[i] <= 0;
}

// Fills `moved` with the arguments, in which uxx is drawn towards 0 until F is parabolic.
static void find_turning_points(BoundEnvelope *bound, double t, const Lanes *const arguments[],
                                const Lanes *moved[SLOTS]) {
  const double *given = (const double *)arguments[UXX];
  memcpy(moved, arguments, (UXX + 1) * sizeof *moved);
  FOR_EACH_SLOT(slot, bound->others)
    moved[slot] = arguments[slot];
  bound->F->partials(bound->F, t, moved, bound->partials);
  bool parabolic = true;
  for (size_t i = 0; i < bound->count; i++) {
    bound->shares[i] = is_parabolic_at(bound, i);
    parabolic &= is_parabolic_at(bound, i);
  }
  if (parabolic)
    return;
  moved[UXX] = (const Lanes *)bound->uxx;
  for (int n = 1; n <= BISECTIONS; n++) {
    const double step = ldexp(1, -n);
    for (size_t i = 0; i < bound->count; i++)
      bound->uxx[i] = (bound->shares[i] + step) * given[i];
    bound->F->partials(bound->F, t, moved, bound->partials);
    for (size_t i = 0; i < bound->count; i++)
      bound->shares[i] += bound->shares[i] < 1 && is_parabolic_at(bound, i) ? step : 0;
  }
  for (size_t i = 0; i < bound->count; i++)
    bound->uxx[i] = bound->shares[i] * given[i];
}

static void value(Bound *self, double t, const Lanes *const arguments[], Lanes result[]) {
  BoundEnvelope *bound = (BoundEnvelope *)self;
  const Lanes *moved[SLOTS] = {0};
  find_turning_points(bound, t, arguments, moved);
  bound->F->value(bound->F, t, moved, result);
}

static void partials(Bound *self, double t, const Lanes *const arguments[],
                     Lanes *const results[]) {
  BoundEnvelope *bound = (BoundEnvelope *)self;
  const Lanes *moved[SLOTS] = {0};
  find_turning_points(bound, t, arguments, moved);
  bound->F->partials(bound->F, t, moved, results);
  for (size_t i = 0; i < bound->count; i++)
    if (bound->shares[i] < 1)
      ((double *)results[UXX])[i] = 0;
}

static void move(Bound *self) {
  Bound *F = ((BoundEnvelope *)self)->F;
  F->move(F);
}

static Bound *bind(const PointFunction *self, Arena *arena, const Lanes x[], size_t count,
                   Error *error) {
  const Envelope *envelope = (const Envelope *)self;
  BoundEnvelope *bound = NEW(arena, BoundEnvelope, 1);
  TRY(arena_ok(arena, error));
  *bound = (BoundEnvelope){.bound = {value, partials, move},
                           .F = envelope->F->bind(envelope->F, arena, x, count, error),
                           .direction = envelope->direction,
                           .count = count * LANES,
                           .others = self->others,
                           .uxx = NEW(arena, double, count *LANES),
                           .shares = NEW(arena, double, count *LANES)};
  for (Argument a = U; a <= UXX; a++)
    bound->partials[a] = NEW(arena, Lanes, count);
  FOR_EACH_SLOT(slot, self->others)
    bound->partials[slot] = NEW(arena, Lanes, count);
  TRY(bound->F && arena_ok(arena, error));
  return &bound->bound;
}

const PointFunction *parabolic_envelope(Arena *arena, const PointFunction *F, double direction) {
  Envelope *envelope = NEW(arena, Envelope, 1);
  if (!envelope)
    return NULL;
  *envelope = (Envelope){*F, F, direction};
  envelope->function.bind = bind;
  envelope->function.kinked = true;
  envelope->function.cost *= BISECTIONS;
  return &envelope->function;
}
