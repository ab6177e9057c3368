// The commands for users. Each has a file of its own, and help.c has their help texts.
#ifndef LDG_CLI_COMMANDS_H
#define LDG_CLI_COMMANDS_H

#include "cli/common/options.h"

bool command_check(Arena *arena, const Options *options, Error *error);
bool command_run(Arena *arena, const Options *options, Error *error);
bool command_solve(Arena *arena, const Options *options, Error *error);
bool command_plot(Arena *arena, const Options *options, Error *error);
bool command_list(Arena *arena, const Options *options, Error *error);
bool command_verify(Arena *arena, const Options *options, Error *error);
bool command_import(Arena *arena, const Options *options, Error *error);

// These two are in scaffold.c. Neither ever replaces a file.
bool command_new(Arena *arena, const Options *options, Error *error);
bool command_init(Arena *arena, const Options *options, Error *error);

#endif
