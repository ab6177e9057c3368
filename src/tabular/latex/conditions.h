// Decides TeX's conditionals, such as \iffalse and \ifnum, and finds where their branches end.
#ifndef LDG_TABULAR_LATEX_CONDITIONS_H
#define LDG_TABULAR_LATEX_CONDITIONS_H

#include "tabular/latex/macros.h"

// A condition is undecided if it depends on more than the file shows.
typedef enum { CONDITION_FALSE, CONDITION_TRUE, CONDITION_UNDECIDED } Condition;

// Does the command at the cursor open a conditional that \fi closes?
bool condition_starts_at(const Macros *macros, const char *cursor);

// Reads the conditional's command at the cursor and its operands, and moves the cursor past them.
Condition condition_read(const Macros *macros, const char **cursor);

// Moves the cursor past the \fi that closes the current conditional, or with `to_else` past its
// \else if it has one. Returns the command at which it stopped, or "" at the end of the text.
const char *condition_skip_branch(const Macros *macros, const char **cursor, bool to_else);

#endif
