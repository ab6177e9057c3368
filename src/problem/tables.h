// A problem's tables: reads them, and refuses an argument that lies outside one.
#ifndef LDG_PROBLEM_TABLES_H
#define LDG_PROBLEM_TABLES_H

#include "problem/posed.h"
#include "solve/common/solution.h"

bool tables_read(Problem *problem, Error *error);

// Checks the arguments that depend on x and t alone.
bool tables_check_data(const Problem *problem, Error *error);

// Checks the other arguments, on the solution at the last time. For a single unknown it also checks
// the range that u has passed through.
bool tables_check_solution(const Problem *problem, const Solution *solution, Error *error);

#endif
