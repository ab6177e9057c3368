// A formula along one state, with its arguments as functions of x. The scheme knows the formula
// only at its Gauss points. A profile finds its features, and evaluates it anywhere.
#ifndef LDG_DG_SPACE_PROFILE_H
#define LDG_DG_SPACE_PROFILE_H

#include "dg/space/point_function.h"
#include "dg/space/space.h"

typedef struct Profile Profile;

// Each slot that the function reads has then to be set: a parameter to a number, and the others to
// fields.
Profile *profile_create(Arena *arena, const Space *space, const PointFunction *function, double t,
                        Error *error);
void profile_set_number(Profile *profile, size_t slot, double value);
void profile_set_field(Profile *profile, size_t slot, const Lanes field[]);

// Moves an argument from where it was set, by this share of its size. Returns the amount.
double profile_shift(Profile *profile, size_t slot, double share);

typedef struct {
  double noise;  // An argument that varies by less than this share of its size in a cell is level.
  Slots ignored; // as in Trajectory
  size_t most_spans; // likewise
  size_t effort;     // the spans that were examined
} ProfileSearch;

bool profile_features(Arena *arena, Profile *profile, ProfileSearch *search, Features *features,
                      Error *error);

// Is the feature on this span due only to a derivative that turns there? Beside a kink of u, the
// error of ux ripples on any mesh, and crosses a switch such as abs(ux) again and again.
bool profile_is_a_ripple(Profile *profile, Interval span, ProfileSearch *search, bool *is_a_ripple,
                         Error *error);

// At up to MAX_QUADRATURE points; always as many as at the first call. A value that is not finite
// is given as 0. The arguments are the polynomials of one cell, or of those that hold the points.
#define ANY_CELL SIZE_MAX
bool profile_values(Profile *profile, size_t cell, size_t count, const double x[], double values[],
                    Error *error);

#endif
