#include "tabular/header/pandas.h"

#include "tabular/common/heading.h"

// Each level has a line, and the name of the index stands alone on the next. Hardly any frame has
// more levels than this.
enum { MOST_LEVELS = 3 };

static bool starts_with_a_mesh_heading(Arena *arena, const Line *line) {
  const Heading heading = heading_read(arena, line_field(line, 0).plain);
  return role_is_mesh(heading.role) && !heading.value;
}

bool pandas_check_levels(Arena *arena, const PrintedTable *table, Error *error) {
  bool names_a_level = false;
  for (size_t n = 0; n < table->count && n <= MOST_LEVELS; n++) {
    const Line *line = &table->lines[n];
    if (starts_with_a_mesh_heading(arena, line))
      return n < 2 || !names_a_level || line_entries(line) > 1 ||
             REJECT_AT(error, ((Place){table->file, table->lines->number, 0}),
                       "these columns have several levels, as pandas writes a MultiIndex; move the "
                       "level of the methods into the lines, as with "
                       "df.stack('method').reset_index().to_csv()");
    if (line_entries(line) < 2)
      break;
    names_a_level |= *line_field(line, 0).plain != '\0';
  }
  return true;
}
