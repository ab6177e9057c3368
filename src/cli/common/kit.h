// The kit: the make rules, styles and templates that come with the program.
// They lie in share/ldg beside an installed program, and in the checkout above a built one.
#ifndef LDG_CLI_COMMON_KIT_H
#define LDG_CLI_COMMON_KIT_H

#include "base/file.h"

// The absolute path of the program that was called by this name.
const char *kit_program(Arena *arena, const char *invoked, Error *error);

// Appends one of the kit's files to `contents`.
bool kit_read(const char *program, const char *name, Text *contents, Error *error);

// Brings build/kit up to date. If the paper has its own copy of a style, that copy is used.
bool kit_install(const char *program, Error *error);

#endif
