// From u, the auxiliary variables and their boundary fluxes:
//   q1 = D- u, q2 = D+ u,   p1 = D- q1, p2 = D+ q1, p3 = D- q2, p4 = D+ q2.
//
// The fluxes at an end, for degree r >= 1:
//   u given    u takes the data, and q its inner trace;
//   ux given   u takes its inner trace, and q the data;
//   free       both take inner traces.
// Degree 0 has ghost cells instead; see fields.c. On a ring the two ends are one node, at any
// degree.
#ifndef LDG_DG_SCHEME_FIELDS_H
#define LDG_DG_SCHEME_FIELDS_H

#include "dg/equation/pde.h"
#include "dg/space/transform.h"

// minus[j] = v(x_j-) and plus[j] = v(x_j+), at the nodes j = 0 ... J.
typedef struct {
  double *minus, *plus;
} Traces;

typedef struct {
  Field of[ARGUMENTS];
  Traces traces[3]; // of u, q1 and q2
} Fields;

typedef struct {
  EndKind kind;
  double data;
} EndData;

Fields fields_new(Arena *arena, const Space *space);

// Fills in all the others from of[U]. The result is linear in u and the data together.
void fields_differentiate(const Space *space, const EndData ends[SIDES], const Fields *fields);

// Only q1, q2 and ux.
void fields_differentiate_once(const Space *space, const EndData ends[SIDES], const Fields *fields);

// result = (D+ g1 + D- g2)/2, for the fluxes g1 and g2 that are in the places of q1 and q2. At an
// end where ux is given, the data are the flux. At any other they are added to its inner trace.
void fields_divergence(const Space *space, const EndData ends[SIDES], const Fields *g,
                       Field result);

// The flux minus the inner trace at an end of the domain, of U or of UX, above degree 0.
double fields_end_jump(const Space *space, const Fields *fields, Argument of, Side side);

// The inner trace of v[size] at an end of a cell, and at an end of the domain.
double cell_trace(const Space *space, const double v[], size_t cell, Side side);
double end_trace(const Space *space, const double v[], Side side);

// The slope of the end cell's own polynomial there.
double end_slope(const Space *space, const double v[], Side side);

// The flux of U or of UX at an end of the domain: the data if they are given, and else the trace.
double fields_end_flux(const Space *space, const Fields *fields, Argument of, Side side);

// The value of a field at x.
double field_at(const Space *space, const Lanes field[], double x);

#endif
