// The plan that make reads. Make trusts timestamps, and a folder that is copied or restored may
// have old ones. So make is shown only files written here, which change exactly when the contents
// of the inputs do.
#ifndef LDG_CLI_BUILD_PLAN_H
#define LDG_CLI_BUILD_PLAN_H

#include "study/store.h"

// Writes build/plan.mk and the files that stand for the inputs, each only if it has changed, and
// removes the generated files that nothing calls for any more.
bool plan_write(Arena *arena, Store store, Error *error);

#endif
