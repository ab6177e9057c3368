#include "tabular/text/odd_lines.h"

#include "tabular/common/heading.h"

#include <stdlib.h>

// It may be 1/8, 8x8 or 2^-3, but no date.
static bool is_plain_number(const char *word) {
  char *end = NULL;
  (void)strtod(word, &end);
  if (*end && strchr("/x^", *end) && notation_looks_numeric(end + 1))
    (void)strtod(end + 1, &end);
  return notation_looks_numeric(word) && !*end;
}

bool odd_line_starts_with_a_number(const TextLine *line) {
  return !line->is_comment && is_plain_number(line->words->text);
}

// Do both lines have the same labels, if any, and then a number?
static bool starts_like(const TextLine *line, const TextLine *row) {
  size_t i = 0;
  while (i + 1 < line->count && i + 1 < row->count && !is_plain_number(line->words[i].text) &&
         string_is(line->words[i].text, row->words[i].text))
    i++;
  return line_is_numeric(row) && is_plain_number(line->words[i].text) &&
         (i == 0 || is_plain_number(row->words[i].text));
}

bool odd_line_is_a_row(const TextLines *lines, const TextLine *line) {
  const TextLine *before = line > lines->items ? line - 1 : NULL,
                 *after = line + 1 < lines->items + lines->count ? line + 1 : NULL;
  return !line->is_comment &&
         ((before && starts_like(line, before) &&
           (line->count <= before->count || line->number == before->number + 1)) ||
          (after && starts_like(line, after) &&
           (line->count == after->count || line->number + 1 == after->number)));
}

// How many words after the line's first number are neither numbers nor gaps.
static size_t words_among_numbers(const TextLine *line) {
  size_t count = 0;
  bool seen_number = false;
  FOR_EACH(word, line->words, line->count) {
    const bool is_number = notation_looks_numeric(word->text);
    count += seen_number && !is_number && !notation_is_gap(word->text);
    seen_number |= is_number;
  }
  return count;
}

// The first line that its words make longer than the lines with the fewest; NULL if there is none.
static const TextLine *line_with_a_remark(const TextLines *body) {
  size_t fewest = SIZE_MAX, width = 0;
  FOR_EACH(line, body->items, body->count) {
    const size_t words = words_among_numbers(line);
    if (words < fewest || (words == fewest && line->count > width)) {
      fewest = words;
      width = line->count;
    }
  }
  FOR_EACH(line, body->items, body->count)
    if (line->count > width)
      return line;
  return NULL;
}

void odd_lines_refuse(Arena *arena, const TextLines *body, const Names *headings,
                      PrintedTable *table) {
  // MATLAB rounds the numbers after it has taken the factor out, so small errors lose their digits.
  FOR_EACH(line, body->items, body->count)
    if (line->count == 2 && string_starts(line->text, "1.0e") && string_ends(line->text, " *"))
      table_refuse(table, line->number,
                   "this is MATLAB's factor for all the numbers below; print each number in full, "
                   "as after 'format shortE' or with writematrix()");
  const TextLine *remark = line_with_a_remark(body);
  if (remark && !(headings->count &&
                  heading_read(arena, headings->names[headings->count - 1]).role == ROLE_NOTE))
    table_refuse(table, remark->number,
                 string_format(arena,
                               "'%s' has words that the other lines of numbers lack; delete the "
                               "words, or write nan for each number of a run that failed",
                               remark->text));
}
