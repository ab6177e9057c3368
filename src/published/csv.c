#include "published/csv.h"

#include "base/csv.h"
#include "published/header.h"
#include "published/latex_plain.h"
#include "published/review.h"

#include <ctype.h>

// A spreadsheet's leading apostrophe marks text, and is dropped.
static PrintedTable table_of(Arena *arena, const char *file, const Sheet *sheet) {
  PrintedTable table = {.file = file, .lines = NEW(arena, Line, sheet->count)};
  FOR_EACH(record, sheet->records, table.lines ? sheet->count : 0) {
    Line *line = &table.lines[table.count++];
    *line = (Line){record->line, NEW(arena, TableField, record->count), 0};
    for (; line->fields && line->count < record->count; line->count++) {
      const char *typed = record->fields[line->count] + (*record->fields[line->count] == '\'');
      Names unknown = {0};
      const char *plain = latex_plain_listing(arena, typed, &unknown);
      line->fields[line->count] = (TableField){typed, plain, false};
      // Only a number needs the warning, since labels and notes are kept as typed.
      if (isdigit((unsigned char)plain[strspn(plain, "-+.")]))
        table_warn_of_unknown(arena, &table, record->line, &unknown);
    }
  }
  return table;
}

// The delimiter is the one that splits some line into headings.
bool publication_parse(const TableReading *reading, const char *file, const char *text,
                       Publication *publication) {
  Arena *arena = reading->constants->graph->arena;
  Error broken = {0};
  PrintedTable table = {.file = file};
  for (const char *delimiter = ",;\t|"; *delimiter && !table.count; delimiter++) {
    SCRATCH scratch = {0};
    Sheet sheet;
    if (!csv_parse(arena, file, text, *delimiter, &sheet, &broken))
      continue;
    const PrintedTable split = table_of(arena, file, &sheet);
    for (size_t i = 0; i < split.count && !table.count; i++)
      table = header_starts_at(&scratch, &split.lines[i]) ? split : table;
  }
  *reading->error = broken;
  TRY((table.count || !broken.status) && arena_ok(arena, reading->error) &&
      layout_read(reading, &table, publication));
  if (reading->use != USE_DATA)
    spreadsheet_review(arena, file, text, publication, reading->warnings);
  return arena_ok(arena, reading->error);
}

enum { STUDY, ROW, COUNTED, H, VALUE, NORM_NAME, PARTS };

static void keys_of(Arena *arena, const Published *number, const char *keys[PARTS]) {
  const QuantityKind norm = quantity_norm(number->quantity.kind);
  keys[STUDY] = number->study;
  keys[ROW] = number->row;
  keys[COUNTED] = number->count ? string_format(arena, "%zu", number->count) : NULL;
  keys[H] = number->h_text;
  keys[VALUE] = number->value;
  keys[NORM_NAME] = number->other_norm        ? number->other_norm
                    : quantity_is_error(norm) ? norm_names[norm]
                                              : number->quantity.name;
}

static bool same_keys(const char *const a[PARTS], const char *const b[PARTS]) {
  for (size_t k = 0; k < PARTS; k++)
    if (!same_text(a[k], b[k]))
      return false;
  return true;
}

void publication_write(Text *out, const Publication *publication) {
  static const char *const counted[] = {"cells", "N", "unknowns"};
  const char *(*keys)[PARTS] =
      (const char *(*)[PARTS])NEW(out->arena, const char *, PARTS * publication->count);
  const char *headings[PARTS] = {0};
  for (size_t i = 0; keys && i < publication->count; i++) {
    const Published *number = &publication->numbers[i];
    const char *const names[PARTS] = {
        "study", "row", counted[number->counted], "h", number->value_is_step ? "dt" : "swept",
        "norm"};
    keys_of(out->arena, number, keys[i]);
    for (size_t k = 0; k < PARTS; k++)
      headings[k] = keys[i][k] ? names[k] : headings[k];
  }
  for (size_t k = 0; k < PARTS; k++)
    text_printf(out, "%s%s", headings[k] ? headings[k] : "", headings[k] ? "," : "");
  text_add(out, "error,order\n");
  for (size_t i = 0; keys && i < publication->count; i++) {
    const char *digits[2] = {0}; // the error, and the order
    bool first = true;
    for (size_t n = 0; n < publication->count; n++)
      if (same_keys(keys[i], keys[n])) {
        digits[quantity_is_order(publication->numbers[n].quantity.kind)] =
            publication->numbers[n].printed.digits;
        first &= n >= i;
      }
    for (size_t k = 0; first && k < PARTS + 2; k++)
      if (k >= PARTS || headings[k])
        csv_add_text_field(out, k < PARTS ? keys[i][k] : digits[k - PARTS]);
    if (first)
      csv_end_record(out);
  }
}
