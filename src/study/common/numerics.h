// Reads from the settings how a run is to be solved.
#ifndef LDG_STUDY_COMMON_NUMERICS_H
#define LDG_STUDY_COMMON_NUMERICS_H

#include "problem/problem.h"
#include "solve/common/numerics.h"

enum { MAX_SWEEPS = 100000 };
#define DEFAULT_TOLERANCE 1e-8
#define LEAST_TOLERANCE 1e-13

extern const char *const method_names[METHODS];
extern const char *const projection_names[PROJECTIONS];
extern const char *const flux_names[FLUXES];
extern const char *const moment_names[MOMENTS];

// The method of settings that name none.
Method method_implied(const Settings *settings);

// Is the solver free to choose the time steps? This is also true of a steady problem.
bool numerics_steps_are_free(const Settings *settings);

// The caller sets the degree in `numerics`, and an accuracy that holds unless the settings give
// one.
bool numerics_read(Problem *problem, const Settings *settings, const Mesh *mesh, Numerics *numerics,
                   Error *error);

#endif
