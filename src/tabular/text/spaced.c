#include "tabular/text/spaced.h"

#include "tabular/header/header.h"
#include "tabular/text/alignment.h"
#include "tabular/text/odd_lines.h"

#include <stdlib.h>

// Fitting a line to the columns is slow, and a header stands no further above its numbers than
// this.
enum { HEADER_REACH = 200 };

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
  TextLines below; // the text after the last block
} Splitter;

static double first_number(const TextLine *line) {
  FOR_EACH(word, line->words, line->count)
    if (notation_looks_numeric(word->text))
      return strtod(word->text, NULL);
  return 0;
}

// Text such as "solving..." may interrupt a table. The table goes on if its meshes do.
static bool resumes(Arena *arena, const TextLines *body, const TextLines *text,
                    const TextLine *next) {
  const TextLine *last = &body->items[body->count - 1];
  FOR_EACH(line, text->items, text->count) {
    const Names words = line_words(arena, line);
    if (line_label(arena, line) || header_starts_with(arena, &words))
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

static bool is_in_reach(const Block *block, size_t line) {
  return line + HEADER_REACH >= block->above.count;
}

// The header is the last line with known headings, or else the last that fits the columns at all.
static void find_header(Arena *arena, Block *block) {
  join_labels(arena, &block->body);
  block->alignment = alignment_find(arena, block->body.items, block->body.count);
  for (size_t n = block->above.count; n-- > 0 && is_in_reach(block, n) && !block->is_known;) {
    const TextLine *line = &block->above.items[n];
    const Names headings = line->count > 1 && !line_label(arena, line)
                               ? alignment_headings(arena, &block->alignment, line)
                               : (Names){0};
    const bool is_known = header_starts_with(arena, &headings);
    if (headings.count && (is_known || !block->header))
      *block = (Block){block->above, block->body, block->alignment, line, headings, is_known};
  }
}

static void pass_over(const Splitter *splitter, const TextLine *line) {
  table_warn(splitter->arena, splitter->table, line->number,
             "this line does not fit the table's columns, so it is passed over; start a remark "
             "with #, and write nan for each number of a run that failed");
}

static void find_blocks(Splitter *splitter, const TextLines *lines) {
  Arena *arena = splitter->arena;
  TextLines text = {0};
  FOR_EACH(line, lines->items, lines->count) {
    Block *last = splitter->count ? &splitter->blocks[splitter->count - 1] : NULL;
    if (!line_is_numeric(line) && !odd_line_is_a_row(lines, line)) {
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
  splitter->below = text;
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

static void add_label(const Splitter *splitter, const TextLine *line, const char *label) {
  table_add_line(splitter->arena, splitter->table, line->number, &(Names){&label, 1});
}

// Adds each line such as "k = 2" above the block. Returns whether there is one.
static bool add_clear_labels(const Splitter *splitter, const Block *block) {
  const size_t before = splitter->table->count;
  FOR_EACH(line, block->above.items, block->above.count)
    if (line_label(splitter->arena, line))
      add_label(splitter, line, line_label(splitter->arena, line));
  return splitter->table->count > before;
}

// Text that starts with a number may be a mesh on which the program failed.
static void warn_of_lost_rows(const Splitter *splitter, const TextLines *text, size_t after) {
  FOR_EACH(line, text->items, text->count)
    if (line->number > after && odd_line_starts_with_a_number(line))
      pass_over(splitter, line);
}

// Of several blocks, each is labelled by its clear labels, or else by the last line of text above
// it.
static void add_block(const Splitter *splitter, const Block *block, bool with_header,
                      bool with_label) {
  Arena *arena = splitter->arena;
  if (splitter->table->count || block->header)
    warn_of_lost_rows(splitter, &block->above, splitter->table->count ? 0 : block->header->number);
  odd_lines_refuse(arena, &block->body, &block->headings, splitter->table);
  const TextLine *upper = with_header ? add_header(splitter, block) : NULL, *label = NULL;
  FOR_EACH(line, block->above.items, block->above.count)
    if (line != upper && !(with_header && line == block->header))
      label = line;
  // pandas prints the name of its index between the header and the numbers.
  if (label &&
      (with_label ? !add_clear_labels(splitter, block)
                  : with_header && label > block->header && (upper || !*block->headings.names[0])))
    add_label(splitter, label, label->text);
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

static bool has_a_clear_label(Arena *arena, const Block *block) {
  FOR_EACH(line, block->above.items, block->above.count)
    if (line_label(arena, line))
      return true;
  return false;
}

// Blocks need labels if they have the same columns, or if each has a clear one. Otherwise the text
// above is a title.
static bool needs_a_label(const Splitter *splitter, const Block *block) {
  const bool is_labelled = block->is_known && has_a_clear_label(splitter->arena, block);
  FOR_EACH(other, splitter->blocks, splitter->count)
    if (other != block &&
        ((other->alignment.count == block->alignment.count &&
          (!other->is_known || !block->is_known || has_the_header_of(block, other))) ||
         (is_labelled && other->is_known && has_a_clear_label(splitter->arena, other))))
      return true;
  return false;
}

// The last line above the block that has known headings; 0 if there is none.
static size_t misfit_line(Arena *arena, const Block *block) {
  for (size_t n = block->above.count; n-- > 0 && is_in_reach(block, n);) {
    const Names words = line_words(arena, &block->above.items[n]);
    if (header_starts_with(arena, &words))
      return block->above.items[n].number;
  }
  return 0;
}

void spaced_split(Arena *arena, const TextLines *lines, PrintedTable *table) {
  Splitter splitter = {.arena = arena, .table = table};
  find_blocks(&splitter, lines);
  if (!splitter.count || arena->exhausted)
    return;
  table->is_spaced = true;
  const Block *first = first_block(&splitter), *current = first;
  table->misfit_line = first->header ? 0 : misfit_line(arena, first);
  FOR_EACH(block, splitter.blocks, splitter.count) {
    current = block->is_known ? block : current;
    if (block >= first && block->alignment.count == current->alignment.count)
      add_block(&splitter, block, has_the_header_of(block, current),
                needs_a_label(&splitter, block));
    else
      pass_over(&splitter, block->body.items);
  }
  warn_of_lost_rows(&splitter, &splitter.below, 0);
}
