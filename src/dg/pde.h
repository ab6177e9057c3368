// The differential equation F(uxx, ux, u, x) = 0 or u_t + F = 0 and its data, as callbacks over
// arrays.
#ifndef LDG_DG_PDE_H
#define LDG_DG_PDE_H

#include "base/arena.h"
#include "base/features.h"
#include "base/lanes.h"
#include "dg/mesh.h"

// What F or Fhat may read: ux is (q1 + q2)/2 and uxx is (p2 + p3)/2.
typedef enum { U, UX, UXX, Q1, Q2, P1, P2, P3, P4, ARGUMENTS } Argument;

// A function of x, t and some arguments, made ready for a fixed array of points.
typedef struct Bound Bound;
struct Bound {
  void (*value)(Bound *self, double t, const Lanes *const arguments[], Lanes value[]);
  // partials[a] for each argument a that the function reads
  void (*partials)(Bound *self, double t, const Lanes *const arguments[], Lanes *const partials[]);
};

typedef struct PointFunction PointFunction;
struct PointFunction {
  bool reads[ARGUMENTS];
  bool linear;            // in the arguments
  bool curved[ARGUMENTS]; // Its derivative in this argument depends on it or a higher one.
  bool kinked;            // It has a switch that depends on the arguments.
  bool restricted;        // It has a root, a fractional power or a logarithm of the arguments.
  bool may_have_poles;    // in u
  size_t cost;            // its operations at each point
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

typedef enum { LEFT, RIGHT, SIDES } Side;

typedef enum {
  END_VALUE, // u = data(t)
  END_SLOPE, // ux = data(u, t)
  END_FREE,
  END_PERIODIC, // at both ends
} EndKind;

typedef struct {
  EndKind kind;
  const PointFunction *data;
} End;

typedef struct {
  const PointFunction *F;       // or the user's own Fhat, if it reads q1 ... p4
  const PointFunction *plain_F; // F itself, in either case
  double alpha, viscosity;
  End ends[SIDES];
  const PointFunction *start;    // the initial or terminal data, or a first guess; may be NULL
  const PointFunction *obstacle; // may be NULL
  double t_start, t_end;         // equal in a steady problem
} Pde;

static inline bool pde_is_steady(const Pde *pde) {
  return pde->t_start == pde->t_end;
}

static inline bool pde_is_periodic(const Pde *pde) {
  return pde->ends[LEFT].kind == END_PERIODIC;
}

// -1 if time runs backward. Then it is -F that has to be elliptic.
static inline double pde_direction(const Pde *pde) {
  return pde->t_end < pde->t_start ? -1 : 1;
}

// Of F, the obstacle and the boundary data. A moving feature is sought at the time `t`.
bool pde_features(Arena *arena, const Pde *pde, FeatureKind kind, Interval domain, double t,
                  Features *features, Error *error);

// Of F, while u stays among these values.
bool pde_features_in_u(Arena *arena, const Pde *pde, Interval values, Features *features,
                       Error *error);

// Is every break a node of the mesh, and every narrow feature resolved by it, at all times?
bool pde_is_seen_by(const Pde *pde, const Mesh *mesh, bool *seen, Error *error);

// Of the initial data or the guess.
bool pde_start_features(Arena *arena, const Pde *pde, Interval domain, Features *features,
                        Error *error);

#endif
