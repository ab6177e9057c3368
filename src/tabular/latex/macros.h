// The macros that a LaTeX file defines, and which definition holds at the place being read.
#ifndef LDG_TABULAR_LATEX_MACROS_H
#define LDG_TABULAR_LATEX_MACROS_H

#include "tabular/common/latex_source.h"

enum { MACRO_BUCKETS = 256, DEEPEST_GROUP = 255, DEEPEST_EXPANSION = 16 };

typedef enum {
  MACRO_TEXT,       // It is replaced by its body.
  MACRO_ALIAS,      // \let gave it the meaning that its body has to LaTeX itself.
  MACRO_UNREADABLE, // Its arguments have a syntax that we do not follow.
  MACRO_HIDING,     // an environment whose contents are not typeset as LaTeX
} MacroKind;

typedef struct Macro Macro;
struct Macro {
  const char *name; // as in \e; an environment has two macros, \begin{NAME} and \end{NAME}
  MacroKind kind;
  const char *body;
  size_t arguments;
  const char *first_default; // NULL unless the first argument is optional
  bool conditional;          // It was defined in a branch that TeX may not take.
  bool doubtful;             // TeX may be using another definition.
  size_t level, group;       // It holds until this group ends.
  const Macro *older;
};

// Start with all zero but the arena.
typedef struct {
  Arena *arena;
  const Macro *newest[MACRO_BUCKETS]; // by the hash of the name
  size_t level;                       // how many groups are open
  size_t groups[DEEPEST_GROUP + 1];   // the serial number of the open group at each level
  size_t groups_opened;
  size_t undecided;   // how many of the open conditionals could not be decided
  bool global;        // \global precedes the next definition.
  bool follows_input; // Another file has been input, and may have defined anything.
} Macros;

void macros_open_group(Macros *macros);
void macros_close_group(Macros *macros);

// Each gives NULL if the file has no definition that holds here.
const Macro *macros_find(const Macros *macros, Span name);
const Macro *macros_at(const Macros *macros, const char *cursor);

// If `command` defines something, reads the definition at the cursor and moves the cursor past it.
bool macros_read_definition(Macros *macros, const char *command, const char **cursor);

// Reads the macro's arguments at the cursor, and adds its body with them to `out`. The result has
// as many line ends as the arguments had. It is cut short once it is longer than `limit`.
void macro_substitute(const Macro *macro, const char **cursor, size_t limit, Text *out);

// Is this \relax or \undefined, with which a file tests or clears a definition?
bool macro_means_nothing(const char *command);

#endif
