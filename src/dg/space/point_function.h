// A function of x, t and the values of u and its derivatives, evaluated over arrays of points.
#ifndef LDG_DG_SPACE_POINT_FUNCTION_H
#define LDG_DG_SPACE_POINT_FUNCTION_H

#include "base/arena.h"
#include "base/features.h"
#include "base/lanes.h"
#include "base/slots.h"

// What F or Fhat may read: ux is (q1 + q2)/2 and uxx is (p2 + p3)/2. DIV is dx of the flux.
typedef enum { U, UX, UXX, Q1, Q2, P1, P2, P3, P4, DIV, ARGUMENTS } Argument;

// F is monotone in these, so it has no narrow bump in them. Its kinks there show in u itself.
#define SECOND_DERIVATIVES (ONLY(UXX) | (ONLY(ARGUMENTS) - ONLY(P1)))

// A function of x, t and some arguments, made ready for a fixed array of points. In a system, the
// arrays of arguments and of partials also have the slots of its `others`.
typedef struct Bound Bound;
struct Bound {
  void (*value)(Bound *self, double t, const Lanes *const arguments[], Lanes value[]);
  // partials[a] for each argument a that the function reads
  void (*partials)(Bound *self, double t, const Lanes *const arguments[], Lanes *const partials[]);
  void (*move)(Bound *self); // The points have changed. NULL if that needs nothing.
};

typedef struct PointFunction PointFunction;
struct PointFunction {
  Slots others; // It reads these further unknowns, parameters or functionals.
  bool reads[ARGUMENTS];
  bool linear;            // in the arguments and the others
  bool curved[ARGUMENTS]; // Its derivative in this argument depends on it or a higher one.
  bool kinked;            // It has a switch that depends on the arguments.
  bool jumps; // One of those is a jump, and depends on no second derivative of its own unknown.
  bool restricted;        // It has a root, a fractional power or a logarithm of the arguments.
  bool may_be_narrow;     // It has a term in the arguments that can switch, or change steeply.
  bool hides_as_it_moves; // Such a term is in u together with x or t, and has no tails.
  bool reads_x, reads_t;
  bool may_have_poles; // in u
  size_t cost;         // its operations at each point
  // x[count] must outlive the result.
  Bound *(*bind)(const PointFunction *self, Arena *arena, const Lanes x[], size_t count,
                 Error *error);
  // Adds to `features`. NULL for a function that has no formula.
  bool (*find_features)(const PointFunction *self, Arena *arena, FeatureQuery query,
                        Features *features, Error *error);
  // The same function, continued beyond its domain; see formula/extension.h.
  const PointFunction *(*extend)(const PointFunction *self, Arena *arena,
                                 const double margins[UXX + 1], Error *error);
  const PointFunction *original; // before any such change, which keeps its features
};

// All that it reads, beside x and t.
static inline Slots point_function_slots(const PointFunction *f) {
  Slots slots = f->others;
  for (Argument a = 0; a < ARGUMENTS; a++)
    slots |= f->reads[a] ? ONLY(a) : 0;
  return slots;
}

// Adds those of a function that may be NULL.
static inline bool point_function_features(Arena *arena, const PointFunction *f, FeatureQuery query,
                                           Features *features, Error *error) {
  return !f || !f->find_features || f->find_features(f->original, arena, query, features, error);
}

static inline bool is_curved_in_a_derivative(const PointFunction *F) {
  for (Argument a = UX; a < DIV; a++)
    if (F->curved[a])
      return true;
  return false;
}

#endif
