#include "problem/kirchhoff.h"

#include "dg/space/space.h"

#include <math.h>
#include <stdlib.h>

// The table starts from the octaves of u on both sides of 0, around the typical value. A piece is
// halved until its polynomial fits k, or the limit on pieces for its octave is met.
enum {
  TERMS = LANES,
  SMALLEST_OCTAVE = -50,
  LARGEST_OCTAVE = 40,
  PIECES_PER_OCTAVE = 400,
  NEAR_OCTAVES = 12
};
static const double fit = 1e-13, largest_k = 1e150;

typedef struct {
  double start, inverse_half_width;
  double K[TERMS + 1]; // in powers of 1 + xi, which is 0 at the start of the piece
} Piece;

typedef struct {
  PointFunction function;
  const PointFunction *k;
  Piece *pieces;
  size_t count;
} Potential;

typedef struct {
  Arena *arena;
  Potential *potential;
  Bound *k;
  Gauss gauss;
  double to_powers[TERMS][TERMS]; // from values at the Gauss points
  double last_mode[TERMS];        // likewise, to the last Legendre coefficient
  size_t budget;
  double negligible; // a change of K
} Builder;

static void conductivity_at(Bound *k, const Lanes *u, Lanes *value) {
  k->value(k, 0, (const Lanes *[ARGUMENTS]){[U] = u}, value);
}

static void tabulate_basis(Builder *builder) {
  const double *xi = builder->gauss.xi;
  for (size_t i = 0; i < TERMS; i++) {
    double *lagrange = builder->to_powers[i], P[TERMS];
    lagrange[0] = 1;
    for (size_t j = 0; j < TERMS; j++)
      for (size_t n = TERMS; j != i && n-- > 0;)
        lagrange[n] = ((n ? lagrange[n - 1] : 0) - (1 + xi[j]) * lagrange[n]) / (xi[i] - xi[j]);
    legendre(TERMS, xi[i], P);
    builder->last_mode[i] = (TERMS - 0.5) * builder->gauss.weight[i] * P[TERMS - 1];
  }
}

// Where k is undefined, as u^1.5 is below 0, it is mirrored.
static void add_pieces(Builder *builder, Interval span) {
  const double half = 0.5 * interval_width(span);
  const Lanes u = interval_middle(span) + half * *(const Lanes *)builder->gauss.xi;
  const Lanes minus_u = -u;
  Lanes given, mirrored;
  conductivity_at(builder->k, &u, &given);
  conductivity_at(builder->k, &minus_u, &mirrored);
  double k[TERMS], largest = 0, tail = 0;
  for (size_t i = 0; i < TERMS; i++) {
    k[i] = fmin(fmax(fabs(isnan(given[i]) ? mirrored[i] : given[i]), 0), largest_k);
    largest = fmax(largest, k[i]);
    tail += builder->last_mode[i] * k[i];
  }
  builder->negligible = fmax(builder->negligible, 1e-3 * fit * largest * half);
  // The error is about the next coefficient, which is a hundred times smaller again.
  if (fabs(tail) > 100 * fit * largest && fabs(tail) * half > builder->negligible &&
      builder->budget > 0 && half > 1e-15 * fabs(span.lo)) {
    builder->budget--;
    add_pieces(builder, (Interval){span.lo, interval_middle(span)});
    add_pieces(builder, (Interval){interval_middle(span), span.hi});
    return;
  }
  Piece piece = {span.lo, 1 / half, {0, half * k[0]}};
  for (size_t i = 0; i < TERMS; i++)
    for (size_t n = 0; n < TERMS; n++)
      piece.K[n + 1] += half * (k[i] - k[0]) * builder->to_powers[i][n] / (double)(n + 1);
  (void)PUSH(builder->arena, builder->potential->pieces, builder->potential->count, piece);
}

static const Piece *piece_at(const Potential *potential, double u) {
  const Piece *piece = potential->pieces;
  for (size_t count = potential->count; count > 1; count -= count / 2)
    piece += piece[count / 2].start <= u ? count / 2 : 0;
  return piece;
}

static double potential_in(const Piece *piece, double s) {
  double K = piece->K[TERMS];
  for (size_t n = TERMS; n-- > 0;)
    K = K * s + piece->K[n];
  return K;
}

static double slope_in(const Piece *piece, double s) {
  double k = 0;
  for (size_t n = TERMS; n > 0; n--)
    k = k * s + (double)n * piece->K[n];
  return k * piece->inverse_half_width;
}

typedef struct {
  Bound bound;
  const Potential *potential;
  size_t count;
  const Piece **last; // for each point, since u changes little from one call to the next
} BoundPotential;

static INLINED void evaluate(const BoundPotential *bound, const double u[], bool slope,
                             double result[]) {
  for (size_t i = 0; i < bound->count; i++) {
    const Piece *piece = bound->last[i];
    double s = piece ? (u[i] - piece->start) * piece->inverse_half_width : NAN;
    if (!(s >= 0 && s <= 2)) {
      piece = bound->last[i] = piece_at(bound->potential, u[i]);
      s = (u[i] - piece->start) * piece->inverse_half_width;
    }
    result[i] = !(s >= 0 && s < 3) ? NAN : slope ? slope_in(piece, s) : potential_in(piece, s);
  }
}

static void value(Bound *self, double t, const Lanes *const arguments[], Lanes result[]) {
  (void)t;
  evaluate((const BoundPotential *)self, (const double *)arguments[U], false, (double *)result);
}

static void partials(Bound *self, double t, const Lanes *const arguments[],
                     Lanes *const results[]) {
  (void)t;
  evaluate((const BoundPotential *)self, (const double *)arguments[U], true, (double *)results[U]);
}

static Bound *bind(const PointFunction *self, Arena *arena, const Lanes x[], size_t count,
                   Error *error) {
  (void)x;
  BoundPotential *bound = NEW(arena, BoundPotential, 1);
  const Piece **last = NEW(arena, const Piece *, count *LANES);
  TRY(arena_ok(arena, error));
  *bound = (BoundPotential){{value, partials, NULL}, (const Potential *)self, count * LANES, last};
  return &bound->bound;
}

// Adds up the pieces, so that K is 0 at the start of the piece that holds `origin`.
static void accumulate(Potential *potential, double origin) {
  Piece *pieces = potential->pieces;
  const size_t first = (size_t)(piece_at(potential, origin) - pieces);
  pieces[first].K[0] = 0;
  for (size_t i = first + 1; i < potential->count; i++)
    pieces[i].K[0] = potential_in(&pieces[i - 1], 2);
  for (size_t i = first; i-- > 0;) {
    pieces[i].K[0] = 0;
    pieces[i].K[0] = pieces[i + 1].K[0] - potential_in(&pieces[i], 2);
  }
}

static int compare(const void *a, const void *b) {
  const double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

const PointFunction *kirchhoff_potential(Arena *arena, const PointFunction *k, double typical,
                                         Error *error) {
  SCRATCH scratch = {0};
  const Lanes nowhere = {0};
  const int middle = typical == 0 ? 0 : ilogb(typical);
  const double far = ldexp(1, middle + NEAR_OCTAVES);
  Builder builder = {arena, NEW(arena, Potential, 1), k->bind(k, &scratch, &nowhere, 1, error),
                     .budget = 0};
  Features features = {0};
  TRY(builder.k && arena_ok(arena, error) && gauss_rule(TERMS, &builder.gauss, error) &&
      k->find_features(k, &scratch, (FeatureQuery){.kind = FEATURES_IN_U, .u = {-far, far}},
                       &features, error));
  *builder.potential = (Potential){{.reads = {[U] = true}, .bind = bind}, k, NULL, 0};
  tabulate_basis(&builder);
  double *nodes = NULL;
  size_t count = 0;
  (void)PUSH(&scratch, nodes, count, 0.0);
  for (int n = 2 * SMALLEST_OCTAVE; n < 2 * LARGEST_OCTAVE; n++)
    (void)PUSH(&scratch, nodes, count,
               ldexp(n % 2 ? -1 : 1, middle + (n - 2 * SMALLEST_OCTAVE) / 2 + SMALLEST_OCTAVE));
  FOR_EACH(at, features.breaks.items, features.breaks.count)
    (void)PUSH(&scratch, nodes, count, interval_middle(*at));
  FOR_EACH(patch, features.patches.items, features.patches.count)
    (void)(PUSH(&scratch, nodes, count, patch->lo) && PUSH(&scratch, nodes, count, patch->hi));
  TRY(arena_ok(&scratch, error));
  qsort(nodes, count, sizeof *nodes, compare);
  for (size_t i = 0; i + 1 < count; i++) {
    const double size = fabs(nodes[i]);
    builder.budget = size > far || size * far * far < ldexp(1, 3 * middle) ? 7 : PIECES_PER_OCTAVE;
    builder.negligible = 0;
    if (nodes[i] < nodes[i + 1])
      add_pieces(&builder, (Interval){nodes[i], nodes[i + 1]});
  }
  TRY(arena_ok(arena, error));
  // K = 0 at u = 0 keeps the most digits at a front, unless k is far larger there than where u is.
  accumulate(builder.potential, 0);
  const Piece *piece = piece_at(builder.potential, typical);
  if (fabs(piece->K[0]) > 100 * fabs(typical) * slope_in(piece, 1))
    accumulate(builder.potential, typical);
  return &builder.potential->function;
}

bool kirchhoff_holds(const PointFunction *K, Interval values) {
  enum { SAMPLES = 8 * LANES };
  SCRATCH scratch = {0};
  const Potential *potential = (const Potential *)K;
  const Lanes nowhere = {0};
  Error error;
  Bound *k = potential->k->bind(potential->k, &scratch, &nowhere, 1, &error);
  double largest = 0, worst = k ? 0 : INFINITY;
  for (size_t i = 0; k && i < SAMPLES; i++) {
    const double u = values.lo + interval_width(values) * ((double)i + M_SQRT1_2) / SAMPLES;
    const Piece *piece = piece_at(potential, u);
    Lanes values_of_k;
    conductivity_at(k, &(Lanes){u, u, u, u, u, u, u, u}, &values_of_k);
    const double given = values_of_k[0];
    largest = fmax(largest, fabs(given));
    worst =
        isnan(given)
            ? INFINITY
            : fmax(worst,
                   fabs(given - slope_in(piece, (u - piece->start) * piece->inverse_half_width)));
  }
  return worst <= 1e-9 * largest;
}
