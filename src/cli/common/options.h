// The command line after the command's name.
#ifndef LDG_CLI_COMMON_OPTIONS_H
#define LDG_CLI_COMMON_OPTIONS_H

#include "base/file.h"
#include "study/selection.h"

typedef enum {
  OPTION_STUDY,
  OPTION_ROW,
  OPTION_DEGREE,
  OPTION_CELLS,
  OPTION_SET,
  OPTION_AT,
  OPTION_TIMES,
  OPTION_MISPRINT,
  OPTION_TABLE,
  OPTION_COLUMN,
  OPTION_FORMAT,
  OPTION_OUTPUT,
  OPTION_CSV, // This and those below take no value.
  OPTION_ERRORS,
  OPTION_HELP,
  OPTIONS
} Option;

#define OPTION(name) (1U << OPTION_##name)
#define SELECTING (OPTION(STUDY) | OPTION(ROW) | OPTION(DEGREE) | OPTION(CELLS) | OPTION(SET))

typedef struct {
  const char *invoked; // the program's name, as it was called
  Names operands;
  Request request;
  List at, times;
  Entry columns; // a map, as under the key `columns`
  const char *misprint, *table, *format, *output;
  bool csv, errors, help;
} Options;

// `allowed` has a bit for each option that the command takes.
bool options_parse(Arena *arena, size_t count, char *const words[], unsigned allowed,
                   Options *options, Error *error);

#endif
