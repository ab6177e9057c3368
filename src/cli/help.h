// The texts of --help. docs/ldg.1 and docs/reference/commands.md say the same at more length.
#ifndef LDG_CLI_HELP_H
#define LDG_CLI_HELP_H

typedef struct {
  const char *operands, *summary, *details; // A command without a summary is not listed.
} Help;

// What stands before and after the list of commands.
extern const char help_opening[], help_closing[];

extern const Help help_solve, help_plot, help_run, help_list, help_check, help_verify, help_import,
    help_new, help_init, help_build;

#endif
