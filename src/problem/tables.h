// A problem's tables: reads them, and refuses an argument that lies outside one.
#ifndef LDG_PROBLEM_TABLES_H
#define LDG_PROBLEM_TABLES_H

#include "dg/space/piecewise.h"
#include "problem/posed.h"

bool tables_read(Problem *problem, Error *error);

// Checks the arguments that depend on x and t alone.
bool tables_check_data(const Problem *problem, Error *error);

// Checks the other arguments, on the solution u, ux, uxx at the last time. `passed` is the range of
// u at earlier times.
bool tables_check_solution(const Problem *problem, const Piecewise *const fields[UXX + 1],
                           Interval passed, Error *error);

#endif
