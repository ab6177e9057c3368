// Steps through the commands, groups and arguments of LaTeX text, and takes its comments out.
#ifndef LDG_TABULAR_COMMON_LATEX_SOURCE_H
#define LDG_TABULAR_COMMON_LATEX_SOURCE_H

#include "base/text.h"

// Two characters that print nothing. The first ends a command's name where a letter follows it. The
// second stands for a line end that TeX drops, so that lines can still be counted.
#define SILENT_BREAK "\v"
#define SILENT_LINE_END "\r"

// A part of a text. `end` is just past it.
typedef struct {
  const char *start, *end;
} Span;

// Can it be part of a command's name?
bool source_is_letter(char c);

static inline bool source_is_line_end(char c) {
  return c == '\n' || c == *SILENT_LINE_END;
}

size_t source_line_ends(Span span);
const char *source_copy(Arena *arena, Span span);
const char *source_after_space(const char *cursor);

// Returns the place after the command, the group in braces or the byte at the cursor.
const char *source_skip(const char *cursor);

// Is this command at the cursor, and not a longer one? `name` has no backslash.
bool source_is_command(const char *cursor, const char *name);

// The same for any of several names, which spaces separate.
bool source_is_among(const char *cursor, const char *names);

// The next argument, without its braces. Moves the cursor past it.
Span source_argument(const char **cursor);

// If an optional argument opens with one of these brackets, moves the cursor past it.
bool source_skip_option(const char **cursor, const char *brackets);

// Also replaces \verb and \url by their text, with ? for each character that is special to TeX.
const char *source_without_comments(Arena *arena, const char *text);

#endif
