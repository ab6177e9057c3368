// The differential equation F(uxx, ux, u, x) = 0 or u_t + F = 0 and its data, as callbacks over
// arrays.
#ifndef LDG_DG_EQUATION_PDE_H
#define LDG_DG_EQUATION_PDE_H

#include "dg/space/mesh.h"
#include "dg/space/point_function.h"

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

// F written as outer(u, ux, uxx, DIV), where DIV = dx(flux(u, ux)) and outer increases with DIV.
typedef struct {
  const PointFunction *outer, *flux; // NULL if dx is expanded by the chain rule
  // A flux such as k(u) ux has Kirchhoff's potential K(u), the integral of k. The scheme then
  // differentiates K(u), and `flux_of_potential` reads that slope as its ux. Else both are NULL.
  const PointFunction *potential, *flux_of_potential;
} ConservationForm;

typedef enum {
  NO_CHARACTERISTICS,
  HAMILTON_JACOBI, // F(ux, u, x, t) is continuous and not linear in ux. Then u can have kinks.
  QUASILINEAR,     // F = a(u, x, t) ux + s(u, x, t). Then u can have jumps.
} FirstOrderKind;

// What is needed to follow the characteristics of u_t + F = 0, if F has no uxx.
typedef struct {
  FirstOrderKind kind;
  // Only for Hamilton-Jacobi equations: dF/dx, d/dx of the first state, and d/dt of each end's
  // value.
  const PointFunction *F_x, *start_slope, *end_rates[SIDES];
} FirstOrderForm;

typedef struct {
  const PointFunction *F;       // or the user's own Fhat, if it reads q1 ... p4
  const PointFunction *plain_F; // F itself, in either case
  const PointFunction *stiff_F; // NULL unless F contains an obstacle; see problem/contact.h
  ConservationForm conservative;
  FirstOrderForm first_order;
  double alpha, beta; // the weights of the moment and of q1 - q2; users call beta `viscosity`
  End ends[SIDES];
  const PointFunction *start;    // the initial or terminal data, or a first guess; may be NULL
  const PointFunction *obstacle; // may be NULL
  double t_start, t_end;         // equal in a steady problem
  bool blends_jumps;             // See dg/space/blend.h.
  // The rest is for an equation of a system.
  const char *name;  // of its unknown, for messages; NULL if there is no other
  bool is_algebraic; // It has no time derivative.
  // It is an ordinary differential equation of first order, or has no derivative of its unknown. So
  // it has no viscosity solution to select, and gets no weights.
  bool is_ordinary;
  bool marches;   // Every equation then takes its ux from the side where its value is given.
  bool may_shock; // Nothing diffuses, and its speeds depend on the solution.
} Pde;

static inline bool pde_is_steady(const Pde *pde) {
  return pde->t_start == pde->t_end;
}

static inline bool pde_is_periodic(const Pde *pde) {
  return pde->ends[LEFT].kind == END_PERIODIC;
}

static inline Side pde_upwind_side(const Pde *pde) {
  return pde->ends[RIGHT].kind == END_VALUE ? RIGHT : LEFT;
}

// -1 if time runs backward. Then it is -F that has to be elliptic.
static inline double pde_direction(const Pde *pde) {
  return pde->t_end < pde->t_start ? -1 : 1;
}

// Of F, while u stays among these values.
bool pde_features_in_u(Arena *arena, const Pde *pde, Interval values, Features *features,
                       Error *error);

#endif
