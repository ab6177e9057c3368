// ldg build STEP ...: the steps that mk/paper.mk takes, from a paper's top folder.
#ifndef LDG_CLI_BUILD_BUILD_H
#define LDG_CLI_BUILD_BUILD_H

#include "cli/common/options.h"

bool command_build(Arena *arena, const Options *options, Error *error);

#endif
