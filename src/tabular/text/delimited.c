#include "tabular/text/delimited.h"

#include "base/csv.h"
#include "tabular/header/header.h"

// A program that aligns its columns with runs of tabs leaves empty fields, and yet gives each line
// as many entries as the others.
static void drop_padding(PrintedTable *table) {
  bool is_ragged = false;
  FOR_EACH(line, table->lines, table->count) {
    if (line_entries(line) != line_entries(table->lines))
      return;
    for (size_t i = 0; i < line->count; i++)
      is_ragged |= !*line->fields[i].plain != !*line_field(table->lines, i).plain;
  }
  FOR_EACH(line, table->lines, is_ragged ? table->count : 0) {
    const size_t count = line->count;
    line->count = 0;
    for (size_t i = 0; i < count; i++)
      if (*line->fields[i].plain)
        line->fields[line->count++] = line->fields[i];
  }
}

bool delimited_split(Arena *arena, const char *text, char delimiter, PrintedTable *table,
                     Error *error) {
  Sheet sheet;
  TRY(csv_parse(arena, table->file, text, delimiter, &sheet, error));
  FOR_EACH(record, sheet.records, sheet.count)
    table_add_line(arena, table, record->line, &(Names){record->fields, record->count});
  if (delimiter == '\t')
    drop_padding(table);
  return true;
}

void delimited_find_commented_header(Arena *arena, const TextLines *lines, char delimiter,
                                     PrintedTable *table) {
  if (!table->count || !line_numbers(table->lines))
    return;
  Line header = {0};
  bool is_known = false;
  for (size_t n = 0; n < lines->count && lines->items[n].number < table->lines->number; n++) {
    const TextLine *comment = &lines->items[n];
    PrintedTable trial = {.file = table->file};
    if (strchr(comment->text, delimiter))
      (void)delimited_split(arena, comment->text, delimiter, &trial, &(Error){0});
    else { // numpy's savetxt() leaves a header as it was typed, whatever separates the numbers.
      const Names words = line_words(arena, comment);
      table_add_line(arena, &trial, 0, &words);
    }
    if (!trial.count || trial.lines->count != table->lines->count || line_numbers(trial.lines) ||
        (is_known && !header_starts_at(arena, trial.lines)))
      continue;
    header = *trial.lines;
    header.number = comment->number;
    is_known = header_starts_at(arena, &header);
  }
  if (header.count && PUSH(arena, table->lines, table->count, header)) {
    memmove(table->lines + 1, table->lines, (table->count - 1) * sizeof header);
    table->lines[0] = header;
  }
}
