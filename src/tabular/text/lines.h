// The lines of a text file, and the words of each with the places where they stand.
#ifndef LDG_TABULAR_TEXT_LINES_H
#define LDG_TABULAR_TEXT_LINES_H

#include "tabular/common/notation.h"

// In characters from the start of the line. `end` is just past the last.
typedef struct {
  size_t start, end;
} Extent;

typedef struct {
  const char *text;
  Extent extent;
} Word;

typedef struct {
  size_t number;
  const char *text; // trimmed, and without the # or % of a comment
  bool is_comment;
  Word *words;
  size_t count;
} TextLine;

typedef struct {
  TextLine *items;
  size_t count;
} TextLines;

// Leaves out empty lines, and rules such as ------.
TextLines lines_read(Arena *arena, const char *text);

// Is the line only a rule, as ----, |--:|--:| and ├───┼───┤ are?
bool text_is_rule(const char *line);

// Is it a line of a table's body: mostly numbers and gaps, and at least two of them?
bool line_is_numeric(const TextLine *line);

// The text of a line that names a row or a mesh, such as "k = 2" or "P1". It gives "degree = 2" for
// "degree 2", and NULL for any other line.
const char *line_label(Arena *arena, const TextLine *line);

Names line_words(Arena *arena, const TextLine *line);

#endif
