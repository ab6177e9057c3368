// Reads from the settings how a run is to be solved.
#ifndef LDG_STUDY_NUMERICS_H
#define LDG_STUDY_NUMERICS_H

#include "problem/problem.h"
#include "solve/common/numerics.h"

enum { MAX_SWEEPS = 100000 };
#define DEFAULT_TOLERANCE 1e-8
#define LEAST_TOLERANCE 1e-13

extern const char *const solver_names[SOLVERS];
extern const char *const method_names[METHODS];
extern const char *const projection_names[PROJECTIONS];

extern const char *const moment_names[MOMENTS];

// The method of settings that name none.
Method method_implied(const Settings *settings);

// Do the settings leave the steps to the solver, as a steady problem's do?
bool numerics_steps_are_free(const Settings *settings);

// `numerics` comes with its degree. Where the settings have no accuracy, it keeps the one it has.
bool numerics_read(Problem *problem, const Settings *settings, const Mesh *mesh, Numerics *numerics,
                   Error *error);

#endif
