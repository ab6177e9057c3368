// One pass from the first time to the last, on a mesh that follows the solution.
//   1. Refine the first mesh until it resolves the initial data.
//   2. Run the adaptive time loop (time/adaptive.h). The error of a step, and the error indicator
//      of each cell, are both held to that cell's local tolerance.
//   3. Remesh after a step that leaves a cell above its tolerance. Take the step again if that cell
//      is far above it.
//   4. Between steps, find the layers of u (moving/layers.h). Give the sharp ones a viscosity, and
//      let the mesh move with them, or with the breaks of the formulas.
#ifndef LDG_SOLVE_PASS_TIME_PASS_H
#define LDG_SOLVE_PASS_TIME_PASS_H

#include "solve/pass/pass.h"

// Fails with the status STATUS_MATHEMATICS if the solution is lost, or if a limit is met.
bool time_pass_run(Refinement *refinement, TimePass *pass);

#endif
