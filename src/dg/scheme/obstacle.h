// The constraint u >= g, imposed at the r + 1 Gauss points of each cell. The values there determine
// a polynomial, so min(G, u - g) = 0 is a complementarity problem whatever the scale of G.
#ifndef LDG_DG_SCHEME_OBSTACLE_H
#define LDG_DG_SCHEME_OBSTACLE_H

#include "dg/equation/pde.h"
#include "dg/space/space.h"

typedef struct Obstacle Obstacle;

Obstacle *obstacle_create(Arena *arena, const Space *space, const PointFunction *g, Error *error);

// In a system, g may depend on the values of other unknowns and on the parameters. This takes them
// from a state of the system. Before a tangent, it takes a change with `is_change`.
void obstacle_see(Obstacle *obstacle, size_t unknowns, const double state[], bool is_change);

// Replaces G by min(G, stiffness (u - g)), with a stiffness for each cell. With `remember`, it
// keeps which of the two was the smaller at each point, and obstacle_tangent() makes the same
// choice between Jv and stiffness v.
void obstacle_residual(Obstacle *obstacle, double t, const double stiffness[], const double u[],
                       double G[], bool remember);
void obstacle_tangent(Obstacle *obstacle, const double stiffness[], const double v[], double Jv[]);

// Rounds off the corner of the minimum over this much of u. It is sharp at 0, as it is at first.
void obstacle_soften(Obstacle *obstacle, double softness);

// Replaces u by max(u, g).
void obstacle_lift(Obstacle *obstacle, double t, double u[]);

#endif
