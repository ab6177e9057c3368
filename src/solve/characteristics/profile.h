// The solution at one time: p as a piecewise polynomial, and its potential U (see arc.h).
// The kinks or jumps of u are the nodes at which p jumps.
#ifndef LDG_SOLVE_CHARACTERISTICS_PROFILE_H
#define LDG_SOLVE_CHARACTERISTICS_PROFILE_H

#include "dg/space/piecewise.h"
#include "solve/adapt/refinement.h"
#include "solve/characteristics/arc.h"

typedef struct {
  Piecewise p, U; // U has one mode more.
} Profile;

// A function p that is smooth on each cell of a mesh.
typedef struct Sampler Sampler;
struct Sampler {
  void (*sample)(Sampler *self, size_t cell, const double x[ARC_POINTS], double p[ARC_POINTS]);
  Mesh mesh;
  double first_U; // at the left end
};

// Projects p onto as few cells as the allowance permits.
bool profile_fit(Arena *arena, Refinement *refinement, Sampler *sampler, Allowance allowed,
                 Profile *profile);

// Of the initial data, with errors of this share of their size.
bool profile_of_data(Arena *arena, Refinement *refinement, double tolerance, Profile *profile);

static inline Piecewise profile_u(const Profile *profile, const Pde *pde) {
  return pde->first_order.kind == HAMILTON_JACOBI ? profile->U : profile->p;
}

ArcPoint profile_point(const Profile *profile, size_t cell, double xi);

#endif
