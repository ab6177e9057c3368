#include "published/layout.h"

#include "published/body_numbers.h"
#include "published/review.h"
#include "tabular/common/notation.h"
#include "tabular/header/advice.h"
#include "tabular/header/doubts.h"
#include "tabular/header/pandas.h"
#include "tabular/header/rewrite.h"
#include "tabular/header/roles.h"
#include "tabular/header/statement.h"
#include "tabular/header/unit_line.h"
#include "tabular/split.h"

enum { MAX_NUMBERS = 10000 };

// Headings that are not known start a header too, if they repeat the first.
static size_t next_header(const Layout *layout, size_t line, const Line *first) {
  const Line *lines = layout->table->lines;
  while (line < layout->table->count && !(first && lines_are_equal(&lines[line], first)) &&
         !header_starts_at(layout->arena, &lines[line]))
    line++;
  return line;
}

// The numbers are counted first, because reading each one compares it with all before it.
static bool check_size(Layout *layout) {
  for (size_t n = layout->header.end; n < layout->end; n++) {
    for (size_t i = 0; i < layout->header.count; i++) {
      const Role role = layout->header.columns[i].role;
      layout->counted += role_holds_numbers(role) &&
                         !(role == ROLE_ORDER && layout->reading->use == USE_DATA) &&
                         !notation_is_blank(line_field(&layout->table->lines[n], i).plain);
    }
    TRY(layout->counted <= MAX_NUMBERS ||
        REJECT_AT(layout->reading->error, layout_place(layout, n),
                  "more than the limit of %d numbers; split the table", MAX_NUMBERS));
  }
  return true;
}

static bool read_under_header(Layout *layout) {
  const Body body = layout_body(layout);
  Header *header = &layout->header;
  Error *error = layout->reading->error;
  TRY(statements_apply(layout->arena, layout->reading->columns, layout->table, header, error));
  const bool has_meanings = header->end > header->first || header_has_numbers(header);
  for (size_t n = header->end; n < layout->end && has_meanings; n++) {
    Line *line = &layout->table->lines[n];
    TRY(gaps_fill(layout->arena, header, line, n == header->end || line_entries(line - 1) == 1,
                  layout_place(layout, n), error));
  }
  roles_infer(&body);
  TRY(unit_line_read(layout->arena, layout->table, header, layout->end, error) &&
      doubts_raise(&body, layout->publication->count > 0) && check_size(layout));
  advice_list_readings(&body, &layout->publication->readings);
  for (size_t i = 0; i < header->count && !layout->publication->as_cells; i++)
    if (header->columns[i].role == ROLE_N) {
      layout->publication->as_cells = advice_line(&body, i, ROLE_CELLS);
      layout->publication->as_nodes = advice_line(&body, i, ROLE_NODES);
    }
  layout->publication->earlier = layout->publication->count;
  return body_numbers_read(layout);
}

static bool read_table(Layout *layout) {
  const PrintedTable *table = layout->table;
  Error *error = layout->reading->error;
  TRY(pandas_check_levels(layout->arena, table, error));
  size_t line = next_header(layout, 0, NULL);
  TRY(line < table->count ? header_read(layout->arena, table, line, 0, &layout->header, error)
                          : header_read_unknown(layout->arena, table, &layout->header, error));
  if (!layout->header.count)
    return REJECT_AT(error, ((Place){table->file, table->count ? table->lines->number : 1, 0}),
                     "no header line, and no columns of numbers; start with headings such as "
                     "'N, L2 error, order', and give a line for each mesh");
  const Line *first =
      layout->header.end > layout->header.first ? &table->lines[layout->header.end - 1] : NULL;
  const Place top = layout_place(layout, line < table->count ? line : layout->header.first);
  for (;;) {
    Header next = {.first = table->count};
    line = next_header(layout, layout->header.end, first);
    TRY(line == table->count ||
        header_read(layout->arena, table, line, layout->header.end, &next, error));
    layout->end = next.first;
    TRY(read_under_header(layout));
    if (line == table->count)
      break;
    layout->header = next;
  }
  return layout->publication->count ||
         REJECT_AT(error, top,
                   "there are no numbers under the header; add them, or delete the file");
}

bool layout_read(const TableReading *reading, PrintedTable *table, Publication *publication) {
  Layout layout = {.reading = reading,
                   .arena = reading->constants->graph->arena,
                   .table = table,
                   .publication = publication};
  *publication = (Publication){0};
  sobolev_spell_out(layout.arena, table);
  for (size_t i = 0; i < table->warnings.count; i++)
    reading_warn(reading, table->warnings.names[i]);
  if (read_table(&layout))
    return true;
  // A mistyped heading under `columns` is the likelier cause.
  (void)statements_all_applied(reading->columns, reading->error);
  return false;
}

bool publication_parse(const TableReading *reading, const char *file, const char *text,
                       Publication *publication) {
  Arena *arena = reading->constants->graph->arena;
  PrintedTable table;
  TRY(split_into_table(arena, file, text, &table, reading->error) &&
      layout_read(reading, &table, publication));
  if (reading->use != USE_DATA && !table.is_spaced && !table.from_latex)
    spreadsheet_review(arena, file, text, publication, reading->warnings);
  return arena_ok(arena, reading->error);
}
