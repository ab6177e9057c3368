#include "cli/table/formats.h"

#include "base/unicode.h"
#include "cli/table/cells.h"

// The line under a heading needs a colon and some dashes.
enum { LEAST_WIDTH = 4 };

static const char *escaped(Arena *arena, const char *text) {
  Text out = {.arena = arena};
  for (const char *c = text ? text : "-"; *c; c++) {
    text_add(&out, strchr("\\`*_[]<>|&$~#", *c) ? "\\" : "");
    text_append(&out, (unsigned char)*c < ' ' ? " " : c, 1);
  }
  return text_string(&out);
}

static size_t width_of(Arena *arena, const TableColumn *column, size_t runs) {
  size_t width = LEAST_WIDTH;
  for (size_t i = 0; i <= runs; i++) {
    const size_t own =
        unicode_length(escaped(arena, i < runs ? column->cells[i].plain : column->heading.plain));
    width = own > width ? own : width;
  }
  return width;
}

static void add_cell(Text *out, const TableColumn *column, size_t width, const char *plain) {
  const char *text = escaped(out->arena, plain);
  const int padding = (int)(width - unicode_length(text));
  text_printf(out, "| %*s%s%*s ", column->names_rows ? 0 : padding, "", text,
              column->names_rows ? padding : 0, "");
}

static void add_study(Text *out, const Study *study) {
  const CellTable table = cells_of_study(out->arena, study);
  size_t *widths = NEW(out->arena, size_t, table.count);
  if (!widths)
    return;
  for (size_t c = 0; c < table.count; c++) {
    widths[c] = width_of(out->arena, &table.columns[c], table.run_count);
    add_cell(out, &table.columns[c], widths[c], table.columns[c].heading.plain);
  }
  text_add(out, "|\n");
  for (size_t c = 0; c < table.count; c++) {
    text_add(out, "| ");
    for (size_t n = 1; n < widths[c]; n++)
      text_add(out, "-");
    text_add(out, table.columns[c].names_rows ? "- " : ": ");
  }
  text_add(out, "|\n");
  for (size_t i = 0; i < table.run_count; i++) {
    for (size_t c = 0; c < table.count; c++)
      add_cell(out, &table.columns[c], widths[c], table.columns[c].cells[i].plain);
    text_add(out, "|\n");
  }
}

void table_as_markdown(Text *out, const Studies *studies) {
  FOR_EACH(study, studies->list, studies->count) {
    if (studies->count > 1)
      text_printf(out, "%sStudy %s\n\n", study == studies->list ? "" : "\n",
                  escaped(out->arena, study->name));
    add_study(out, study);
  }
}
