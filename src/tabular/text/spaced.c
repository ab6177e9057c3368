#include "tabular/text/spaced.h"

#include "tabular/header/header.h"
#include "tabular/text/alignment.h"

#include <stdlib.h>

// Lines of numbers that follow each other, and the text between them and the block before.
typedef struct {
  TextLines above, body;
  Alignment alignment;
  const TextLine *header; // NULL if no line above fits the columns
  Names headings;
  bool is_known; // Two or more of the headings have a meaning.
} Block;

typedef struct {
  Arena *arena;
  PrintedTable *table;
  Block *blocks;
  size_t count;
} Splitter;

static double first_number(const TextLine *line) {
  FOR_EACH(word, line->words, line->count)
    if (notation_looks_numeric(word->text))
      return strtod(word->text, NULL);
  return 0;
}

static bool has_known_headings(Arena *arena, const Names *fields) {
  PrintedTable trial = {.file = ""};
  table_add_line(arena, &trial, 0, fields);
  return trial.count && header_starts_at(arena, trial.lines);
}

// Does the line say something like "k = 2" or "P1"?
static bool gives_a_label(Arena *arena, const TextLine *line) {
  return heading_read(arena, line->text).value;
}

// Text such as "solving..." may interrupt a table. The table goes on if its meshes do.
static bool resumes(Arena *arena, const TextLines *body, const TextLines *text,
                    const TextLine *next) {
  const TextLine *last = &body->items[body->count - 1];
  FOR_EACH(line, text->items, text->count) {
    const Names words = line_words(arena, line);
    if (gives_a_label(arena, line) || has_known_headings(arena, &words))
      return false;
  }
  const double step = first_number(next) - first_number(last);
  if (body->count == 1)
    return next->count >= last->count && step != 0 &&
           notation_looks_numeric(next->words->text) == notation_looks_numeric(last->words->text);
  return next->count == last->count && step * (first_number(last) - first_number(last - 1)) > 0;
}

// A label of several words, such as "L2 error", is one field where other lines have fewer words.
static void join_labels(Arena *arena, TextLines *body) {
  size_t fewest = SIZE_MAX;
  for (int pass = 0; pass < 2; pass++)
    FOR_EACH(line, body->items, body->count) {
      size_t length = 0;
      while (length < line->count && !notation_looks_numeric(line->words[length].text) &&
             !notation_is_gap(line->words[length].text))
        length++;
      fewest = length && length < fewest ? length : fewest;
      for (; pass && length > fewest && line->words[1].extent.start == line->words->extent.end + 1;
           length--) {
        line->words[1] =
            (Word){string_format(arena, "%s %s", line->words->text, line->words[1].text),
                   {line->words->extent.start, line->words[1].extent.end}};
        line->words++;
        line->count--;
      }
    }
}

// The header is the last line with known headings, or else the last that fits the columns at all.
static void find_header(Arena *arena, Block *block) {
  join_labels(arena, &block->body);
  block->alignment = alignment_find(arena, block->body.items, block->body.count);
  FOR_EACH(line, block->above.items, block->above.count) {
    const Names headings = line->count > 1 && !gives_a_label(arena, line)
                               ? alignment_headings(arena, &block->alignment, line)
                               : (Names){0};
    const bool is_known = has_known_headings(arena, &headings);
    if (headings.count && (is_known || !block->is_known))
      *block = (Block){block->above, block->body, block->alignment, line, headings, is_known};
  }
}

static void pass_over(const Splitter *splitter, const TextLine *line) {
  table_warn(splitter->arena, splitter->table, line->number,
             "this line does not fit the table's columns, so it is passed over");
}

// A line such as "64 diverged" beside lines of numbers is one of them, so that it is not lost.
static bool has_failed_numbers(const TextLines *lines, const TextLine *line) {
  const char *first = line->words->text;
  if (line->is_comment || !notation_looks_numeric(first) ||
      first[strspn(first, "0123456789.eE+-/")])
    return false;
  const TextLine *before = line > lines->items ? line - 1 : NULL,
                 *after = line + 1 < lines->items + lines->count ? line + 1 : NULL;
  return (before && line_is_numeric(before) && line->count <= before->count) ||
         (after && line_is_numeric(after) && line->count == after->count);
}

static void find_blocks(Splitter *splitter, const TextLines *lines) {
  Arena *arena = splitter->arena;
  TextLines text = {0};
  FOR_EACH(line, lines->items, lines->count) {
    Block *last = splitter->count ? &splitter->blocks[splitter->count - 1] : NULL;
    if (!line_is_numeric(line) && !has_failed_numbers(lines, line)) {
      (void)PUSH(arena, text.items, text.count, *line);
      continue;
    }
    if (last && (!text.count || resumes(arena, &last->body, &text, line))) {
      FOR_EACH(passed, text.items, text.count)
        if (!passed->is_comment)
          pass_over(splitter, passed);
    } else if (PUSH(arena, splitter->blocks, splitter->count, (Block){.above = text}))
      last = &splitter->blocks[splitter->count - 1];
    else
      return;
    if (!PUSH(arena, last->body.items, last->body.count, *line))
      return;
    text = (TextLines){0};
  }
  FOR_EACH(block, splitter->blocks, splitter->count)
    find_header(arena, block);
}

static bool repeats_a_heading(const Names *headings) {
  for (size_t i = 0; i < headings->count; i++)
    if (*headings->names[i] && string_find(headings->names[i], headings->names, i) < i)
      return true;
  return false;
}

// Returns the line above the header if that names groups of columns, and otherwise NULL.
static const TextLine *add_header(const Splitter *splitter, const Block *block) {
  const TextLine *upper = block->header - 1;
  const Names groups =
      block->header > block->above.items && repeats_a_heading(&block->headings)
          ? alignment_groups(splitter->arena, &block->alignment, upper, &block->headings)
          : (Names){0};
  if (groups.count)
    table_add_line(splitter->arena, splitter->table, upper->number, &groups);
  table_add_line(splitter->arena, splitter->table, block->header->number, &block->headings);
  return groups.count ? upper : NULL;
}

// Of several blocks, each is labelled by the last line of text above it. A comment counts only if
// it is clearly a label, or if the block has no other.
static void add_block(const Splitter *splitter, const Block *block, bool with_header,
                      bool with_label) {
  Arena *arena = splitter->arena;
  const TextLine *upper = with_header ? add_header(splitter, block) : NULL, *label = NULL;
  FOR_EACH(line, block->above.items, block->above.count)
    if (line != upper && !(with_header && line == block->header) &&
        (gives_a_label(arena, line) || !label || !gives_a_label(arena, label)))
      label = line;
  // pandas prints the name of its index between the header and the numbers.
  if (label && (with_label || (with_header && label > block->header && !*block->headings.names[0])))
    table_add_line(arena, splitter->table, label->number,
                   &(Names){&(const char *){label->text}, 1});
  FOR_EACH(line, block->body.items, block->body.count) {
    Gaps gaps = GAPS_KNOWN;
    const Names fields = alignment_fields(arena, &block->alignment, line, &gaps);
    table_add_line(arena, splitter->table, line->number, &fields);
    if (splitter->table->count)
      splitter->table->lines[splitter->table->count - 1].gaps = gaps;
  }
}

// The table starts with the first block that has known headings, or else with the first that is
// as wide as the longest.
static const Block *first_block(const Splitter *splitter) {
  const Block *longest = splitter->blocks, *first = splitter->blocks;
  FOR_EACH(block, splitter->blocks, splitter->count) {
    if (block->is_known)
      return block;
    longest = block->body.count > longest->body.count ? block : longest;
  }
  while (first->alignment.count != longest->alignment.count)
    first++;
  return first;
}

static bool has_the_header_of(const Block *block, const Block *other) {
  return block->header && other->header && string_is(block->header->text, other->header->text);
}

// Blocks need labels only if they have the same columns. Otherwise the text above is a title.
static bool has_a_twin(const Splitter *splitter, const Block *block) {
  FOR_EACH(other, splitter->blocks, splitter->count)
    if (other != block && other->alignment.count == block->alignment.count &&
        (!other->is_known || !block->is_known || has_the_header_of(block, other)))
      return true;
  return false;
}

void spaced_split(Arena *arena, const TextLines *lines, PrintedTable *table) {
  Splitter splitter = {arena, table, NULL, 0};
  find_blocks(&splitter, lines);
  if (!splitter.count || arena->exhausted)
    return;
  table->is_spaced = true;
  const Block *first = first_block(&splitter), *current = first;
  FOR_EACH(block, splitter.blocks, splitter.count) {
    current = block->is_known ? block : current;
    if (block >= first && block->alignment.count == current->alignment.count)
      add_block(&splitter, block, has_the_header_of(block, current), has_a_twin(&splitter, block));
    else
      pass_over(&splitter, block->body.items);
  }
}
