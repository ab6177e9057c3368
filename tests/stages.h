// What the suites of the scheme share.
#ifndef LDG_TESTS_STAGES_H
#define LDG_TESTS_STAGES_H

#include "support.h"

#include "solve/root/jacobian.h"
#include "solve/root/stage.h"

// The problem of the first run, and its equations on a space.
const Problem *problem_of(const char *yaml);
Stage *stage_of(const Problem *problem, const Space *space);

// The Jacobian agrees with central differences at a random state, of size 1 or near 0.
void assert_jacobian(Stage *stage, bool far_from_zero);

#endif
