// Reads which unknowns and parameters a problem has, and finds the entries for each of them.
#ifndef LDG_PROBLEM_UNKNOWN_NAMES_H
#define LDG_PROBLEM_UNKNOWN_NAMES_H

#include "problem/posed.h"

// The keys of F name the unknowns, and those of `parameters` the parameters.
bool unknown_names_read(Problem *problem, Error *error);

// The item that a key such as `initial` has for this name, or NULL. A single value serves all
// names. It fails if the key has an item for a name that the problem lacks.
bool entry_for_name(const Problem *problem, Key key, const char *name, const Entry **entry,
                    Error *error);

// Marks the equations that `algebraic` lists.
bool unknown_names_read_algebraic(Problem *problem, Error *error);

#endif
