#include "tabular/text/alignment.h"

#include "tabular/common/heading.h"

#include <stdlib.h>

// A heading that is centred over several columns can miss them all by this many characters.
enum { LARGEST_MISS = 2 };

static void add_entry(TextColumn *column, Extent entry, bool is_first) {
  const Extent old = is_first ? entry : column->extent;
  column->flush_left = is_first || (column->flush_left && entry.start == old.start);
  column->flush_right = is_first || (column->flush_right && entry.end == old.end);
  column->extent = (Extent){entry.start < old.start ? entry.start : old.start,
                            entry.end > old.end ? entry.end : old.end};
}

Alignment alignment_find(Arena *arena, const TextLine lines[], size_t count) {
  Alignment found = {.is_aligned = true, .starts_with_index = true};
  FOR_EACH(line, lines, count)
    found.count = line->count > found.count ? line->count : found.count;
  found.columns = NEW(arena, TextColumn, found.count);
  if (!found.columns)
    return (Alignment){0};
  size_t full = 0;
  const bool from_one = string_is(lines->words->text, "1");
  FOR_EACH(line, lines, count) {
    char *end = NULL;
    found.starts_with_index &=
        strtoul(line->words->text, &end, 10) == (size_t)(line - lines) + from_one && !*end;
    for (size_t i = 0; line->count == found.count && i < found.count; i++)
      add_entry(&found.columns[i], line->words[i].extent, full == 0);
    full += line->count == found.count;
  }
  for (size_t i = 1; i < found.count; i++)
    found.is_aligned &= found.columns[i - 1].extent.end < found.columns[i].extent.start;
  Gaps gaps = GAPS_KNOWN;
  const Names first = alignment_fields(arena, &found, lines, &gaps);
  for (size_t i = 1; i < found.count && gaps != GAPS_UNKNOWN; i++)
    found.columns[i].starts_empty = i >= first.count || notation_is_gap(first.names[i]);
  return found;
}

// It is negative for extents that lie apart.
static long overlap(Extent a, Extent b) {
  return (long)(a.end < b.end ? a.end : b.end) - (long)(a.start > b.start ? a.start : b.start);
}

static bool stands_in(const TextColumn *column, Extent word) {
  return (column->flush_left && word.start == column->extent.start) ||
         (column->flush_right && word.end == column->extent.end) ||
         (word.start >= column->extent.start && word.end <= column->extent.end);
}

Names alignment_fields(Arena *arena, const Alignment *alignment, const TextLine *line, Gaps *gaps) {
  *gaps = GAPS_KNOWN;
  if (line->count == alignment->count)
    return line_words(arena, line);
  Names fields = {0};
  size_t placed = 0;
  for (size_t i = 0; alignment->is_aligned && i < alignment->count && placed < line->count; i++) {
    const Word *word = &line->words[placed];
    const bool fits = stands_in(&alignment->columns[i], word->extent);
    names_add(arena, &fields, fits ? word->text : "");
    placed += fits;
  }
  if (placed == line->count && fields.count > placed)
    return fields;
  *gaps = placed == line->count ? GAPS_PERHAPS_AT_END : GAPS_UNKNOWN;
  return line_words(arena, line);
}

// Joins each word to the one before it if `belong_together` says so.
static TextLine joined(Arena *arena, const TextLine *line,
                       bool belong_together(Arena *, const Word *, const Word *)) {
  TextLine phrases = {0};
  FOR_EACH(word, line->words, line->count) {
    Word *last = phrases.count ? &phrases.words[phrases.count - 1] : NULL;
    if (last && belong_together(arena, last, word))
      *last = (Word){string_format(arena, "%s %s", last->text, word->text),
                     {last->extent.start, word->extent.end}};
    else
      (void)PUSH(arena, phrases.words, phrases.count, *word);
  }
  return phrases;
}

static bool are_close(Arena *arena, const Word *left, const Word *right) {
  (void)arena;
  return right->extent.start == left->extent.end + 1;
}

// As in "L2 error", "pressure error" and "time (s)".
static bool form_a_heading(Arena *arena, const Word *left, const Word *right) {
  const Heading second = heading_read(arena, right->text);
  return are_close(arena, left, right) &&
         (strchr("([", *right->text) || string_is(left->text, "#") ||
          (!heading_read(arena, left->text).role && !second.norm && second.role == ROLE_ERROR));
}

// Also as in "H1 order", though these may be the headings of two columns.
static bool may_form_a_heading(Arena *arena, const Word *left, const Word *right) {
  const Heading first = heading_read(arena, left->text), second = heading_read(arena, right->text);
  return form_a_heading(arena, left, right) ||
         (are_close(arena, left, right) && !first.role && first.norm && !second.norm &&
          second.role == ROLE_ORDER);
}

// The columns from `first` on that one heading may span: a column, and its ratio and its order.
static size_t group_end(const Alignment *alignment, size_t first, const bool is_rate[]) {
  size_t end = first + 1;
  while (end < alignment->count && is_rate[end])
    end++;
  return end;
}

// The first column of the group that the word stands above, or `count` if it is above none.
static size_t group_below(const Alignment *alignment, Extent word, const bool is_rate[]) {
  size_t best = alignment->count;
  long most = -LARGEST_MISS - 1;
  for (size_t i = 0; i < alignment->count; i = group_end(alignment, i, is_rate)) {
    const Extent group = {alignment->columns[i].extent.start,
                          alignment->columns[group_end(alignment, i, is_rate) - 1].extent.end};
    if (overlap(group, word) > most) {
      most = overlap(group, word);
      best = i;
    }
  }
  return best;
}

static Names placed_by_position(Arena *arena, const Alignment *alignment, const TextLine *line,
                                const bool is_rate[]) {
  Names headings = {0};
  for (size_t i = 0; i < alignment->count; i++)
    names_add(arena, &headings, "");
  FOR_EACH(word, line->words, line->count) {
    const size_t i = group_below(alignment, word->extent, is_rate);
    if (i >= headings.count || (*headings.names[i] && !are_close(arena, word - 1, word)))
      return (Names){0};
    headings.names[i] = *headings.names[i]
                            ? string_format(arena, "%s %s", headings.names[i], word->text)
                            : word->text;
  }
  return headings;
}

// A column that starts empty shares the heading to its left, unless a word of its own stands above
// it.
static Names aligned_headings(Arena *arena, const Alignment *alignment, const TextLine *line) {
  bool *is_rate = NEW(arena, bool, alignment->count);
  for (size_t i = 0; is_rate && i < alignment->count; i++) {
    is_rate[i] = alignment->columns[i].starts_empty;
    FOR_EACH(word, line->words, line->count) {
      const bool starts_a_phrase =
          word > line->words && !are_close(arena, word - 1, word) &&
          overlap(word[-1].extent, alignment->columns[i - (i > 0)].extent) > 0;
      if (overlap(word->extent, alignment->columns[i].extent) > 0 &&
          (starts_a_phrase || heading_read(arena, word->text).role == ROLE_ORDER))
        is_rate[i] = false;
    }
  }
  return is_rate ? placed_by_position(arena, alignment, line, is_rate) : (Names){0};
}

// The first column may be an index, which needs no heading.
static bool fill_every_column(const Alignment *alignment, const Names *headings) {
  for (size_t i = 1; i < headings->count; i++)
    if (!*headings->names[i] && !alignment->columns[i].starts_empty)
      return false;
  return headings->count;
}

Names alignment_headings(Arena *arena, const Alignment *alignment, const TextLine *line) {
  const TextLine phrases = joined(arena, line, are_close),
                 headings = joined(arena, line, form_a_heading);
  if (phrases.count == alignment->count)
    return line_words(arena, &phrases);
  // Where the words are as many as the columns by chance, wide gaps show that they are laid out.
  const Names placed =
      alignment->is_aligned ? aligned_headings(arena, alignment, line) : (Names){0};
  if (phrases.count > 1 && fill_every_column(alignment, &placed) &&
      (*placed.names[0] || alignment->starts_with_index))
    return placed;
  const TextLine ways[] = {headings, *line, joined(arena, line, may_form_a_heading)};
  // "L2 error" beside an index is one heading, though its words would fill the columns.
  const bool has_index =
      alignment->starts_with_index ||
      (!line->is_comment && fill_every_column(alignment, &placed) && !*placed.names[0]);
  for (size_t i = 0; i < COUNT(ways); i++)
    if (ways[i].count == alignment->count &&
        !(i == 1 && headings.count + 1 == ways[i].count && has_index))
      return line_words(arena, &ways[i]);
  if (fill_every_column(alignment, &placed))
    return placed;
  if (headings.count + 1 != alignment->count || !alignment->starts_with_index)
    return (Names){0};
  Names after_index = {0}; // pandas and R give their index no heading.
  for (size_t i = 0; i <= headings.count; i++)
    names_add(arena, &after_index, i ? headings.words[i - 1].text : "");
  return after_index;
}

Names alignment_groups(Arena *arena, const Alignment *alignment, const TextLine *line,
                       const Names *headings) {
  bool *is_rate = NEW(arena, bool, alignment->count);
  for (size_t i = 1; is_rate && i < headings->count; i++)
    is_rate[i] = heading_read(arena, headings->names[i]).role == ROLE_ORDER;
  const TextLine phrases = joined(arena, line, are_close);
  return is_rate && alignment->is_aligned && phrases.count > 1
             ? placed_by_position(arena, alignment, &phrases, is_rate)
             : (Names){0};
}
