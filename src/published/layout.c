#include "published/layout.h"

#include "published/notation.h"
#include "published/placing.h"
#include "published/sobolev.h"
#include "published/split.h"

typedef struct {
  const TableReading *reading;
  Arena *arena;
  const PrintedTable *table;
  Publication *publication;
  Header header;
  size_t end;         // of the lines under this header
  size_t from, to;    // the columns whose numbers are being read
  const char **above; // each column's latest label
  Said block;         // from a line that has only a label
  Said last;          // of the latest error
  bool is_long;       // It has a column for the norm, and one number to a line.
} Layout;

static Place place_of(const Layout *layout, size_t line) {
  return (Place){layout->table->file, layout->table->lines[line].number, 0};
}

static bool has_mesh(const Said *said) {
  for (Role role = ROLE_CELLS; role_is_mesh(role); role++)
    if (said->of[role])
      return true;
  return false;
}

static bool holds_numbers(const TableColumn *column) {
  return column->role >= ROLE_ERROR;
}

// A heading that gives only a norm or a mesh is over errors, and so is any that an order follows.
static void settle_roles(Layout *layout) {
  TableColumn *columns = layout->header.columns, *end = columns + layout->header.count;
  bool seen_numbers = layout->is_long = false, mesh_column = false;
  for (TableColumn *column = columns; column < end; column++) {
    layout->is_long |= column->role == ROLE_NORM;
    mesh_column |= role_is_mesh(column->role);
  }
  for (TableColumn *column = columns; column < end; column++) {
    const Said *said = &column->said;
    if (!column->role && mesh_column && column->title &&
        heading_is_level(layout->arena, column->title))
      column->role = ROLE_NOTE;
    const bool before_order = column + 1 < end && column[1].role == ROLE_ORDER && !layout->is_long;
    if (!column->role && before_order && column->title && said->label &&
        string_is(said->label, column->title) && !said->of[ROLE_NORM] && !layout->is_long)
      column->said = (Said){.of[ROLE_NORM] = column->title};
    if (!column->role && (said->of[ROLE_NORM] || has_mesh(said) ||
                          (mesh_column && said->of[ROLE_ROW]) || (before_order && said->label)))
      column->role = ROLE_ERROR;
    else if (column->role == ROLE_ROW && column > columns && column[-1].role == ROLE_ERROR &&
             !layout->is_long)
      column->role = ROLE_ORDER; // r or p, for the rate
    else if (column->role == ROLE_ORDER && !seen_numbers && !layout->is_long && column + 1 < end &&
             !holds_numbers(column + 1))
      column->role = ROLE_ROW; // of the polynomials
    seen_numbers |= holds_numbers(column);
  }
}

// In a table for our own runs, a column that we do not know labels nothing.
static bool is_label(const Layout *layout, size_t i) {
  const TableColumn *columns = layout->header.columns;
  for (size_t before = 0; before < i; before++)
    TRY(!holds_numbers(&columns[before]));
  return !columns[i].role &&
         (!columns[i].title ? !layout->is_long : layout->reading->use != USE_COMPARING);
}

// Of two columns that say the same of a number, one would be lost.
static bool check_repeats(const Layout *layout, size_t i, Place place) {
  const TableColumn *columns = layout->header.columns, *column = &columns[i];
  if (!column->role || column->role >= ROLE_NOTE || layout->is_long ||
      (column->continues && role_is_mesh(column->role)))
    return true;
  for (size_t n = i; n-- > 0 && !holds_numbers(&columns[n]);)
    if (columns[n].role == column->role)
      return REJECT_AT(layout->reading->error, place,
                       "the columns '%s' and '%s' both give the %s; keep one, and head the other "
                       "'note'%s",
                       columns[n].title, column->title,
                       role_is_mesh(column->role) ? "mesh"
                       : column->role == ROLE_ROW ? "degree"
                                                  : "same label",
                       role_is_mesh(column->role) ? ", or 'dt' over time steps" : "");
  return true;
}

static bool check_header(Layout *layout) {
  const Header *header = &layout->header;
  const Place place = place_of(layout, header->end - 1);
  Error *error = layout->reading->error;
  bool numbers = false;
  for (size_t i = 0; i < header->count; i++) {
    const TableColumn *column = &header->columns[i];
    numbers |= holds_numbers(column);
    TRY(check_repeats(layout, i, place));
    if (!column->role && column->title && !is_label(layout, i)) {
      Error warning;
      error_set(&warning, STATUS_DONE, place, "the column '%s' is not read", column->title);
      heading_suggest(&warning, column->title);
      reading_warn(layout->reading, warning.message);
    }
    for (size_t n = 0; n < i && layout->is_long && column->role && column->role != ROLE_NOTE &&
                       !has_mesh(&column->said);
         n++)
      if (header->columns[n].role == column->role && !column->said.label &&
          !column->said.of[ROLE_ROW])
        return REJECT_AT(error, place, "the columns '%s' and '%s' mean the same; keep one",
                         header->columns[n].title, column->title);
    const TableColumn *a = column - (i > 1 ? 2 : 0), *b = column - (i > 1);
    if (column->role == ROLE_ORDER && !column->said.of[ROLE_NORM] && a->role == ROLE_ERROR &&
        b->role == ROLE_ERROR && a->said.of[ROLE_NORM] && b->said.of[ROLE_NORM] &&
        !string_is(a->said.of[ROLE_NORM], b->said.of[ROLE_NORM]))
      return REJECT_AT(error, place,
                       "is '%s' that of '%s' or of '%s'? Name its norm, as in 'L2 order'",
                       column->title, a->title, b->title);
  }
  return numbers || REJECT_AT(error, place,
                              "the header needs 'norm' (or 'quantity') and 'error' (or 'value'), "
                              "or headings such as 'L2 error'");
}

// A label may stand on any line of its block. A block ends where the mesh or the norm starts again.
static const char *label_further_down(const Layout *layout, size_t line, size_t column) {
  const Line *lines = layout->table->lines;
  size_t key = 0;
  while (key < layout->header.count && (key == column || !*line_field(&lines[line], key).plain))
    key++;
  for (size_t n = line + 1; n < layout->end && !string_is(line_field(&lines[n], key).plain,
                                                          line_field(&lines[line], key).plain);
       n++)
    if (*line_field(&lines[n], column).plain)
      return line_field(&lines[n], column).typed;
  return NULL;
}

static bool starts_a_block(const Layout *layout, size_t line, size_t column) {
  const Line *lines = layout->table->lines, *first = &lines[layout->header.end];
  size_t key = 0;
  while (key < layout->header.count && (key == column || !*line_field(first, key).plain))
    key++;
  return !*line_field(first, column).plain &&
         string_is(line_field(&lines[line], key).plain, line_field(first, key).plain);
}

// NULL if neither this line nor its block has one.
static const char *label_in(Layout *layout, size_t line, size_t column, bool inherited[ROLES]) {
  const TableField field = line_field(&layout->table->lines[line], column);
  const Role role = layout->header.columns[column].role;
  if (*field.typed)
    return layout->above[column] = field.typed;
  if (role == ROLE_X || role == ROLE_NOTE ||
      (layout->is_long && role_is_mesh(role) && !layout->table->from_latex &&
       layout->reading->use == USE_COMPARING))
    return NULL;
  if (starts_a_block(layout, line, column))
    layout->above[column] = label_further_down(layout, line, column);
  inherited[role] = layout->is_long;
  return layout->above[column];
}

// Returns the role that a label such as "order" gives to the numbers of the line.
static Role add_label(Layout *layout, size_t line, size_t i, Said *said, bool inherited[ROLES]) {
  const TableColumn *column = &layout->header.columns[i];
  const char *text =
      column->role || is_label(layout, i) ? label_in(layout, line, i, inherited) : NULL;
  if (!text)
    return ROLE_NONE;
  const Heading heading = heading_read(layout->arena, text);
  if (column->role == ROLE_NORM && heading.role == ROLE_ORDER && !heading.norm)
    return ROLE_ORDER;
  Printed number;
  if (column->role)
    said->of[column->role] =
        heading.value && heading.role == column->role && role_is_mesh(column->role) ? heading.value
                                                                                    : text;
  else
    return said_add(layout->arena, said,
                    column->title && notation_number(layout->arena, text, &number)
                        ? string_format(layout->arena, "%s = %s", column->title, text)
                        : text);
  return ROLE_NONE;
}

static Said overlaid(Arena *arena, Said said, const Said *over) {
  for (Role role = 0; role < ROLES; role++)
    said.of[role] = over->of[role] ? over->of[role] : said.of[role];
  if (over->label)
    said.label = said.label && !string_is(said.label, over->label)
                     ? string_format(arena, "%s, %s", said.label, over->label)
                     : over->label;
  return said;
}

// An order that names no norm is that of the error before it.
static bool read_number(Layout *layout, size_t line, size_t i, const Said *of_line, Role role,
                        const bool inherited[ROLES]) {
  const TableColumn *column = &layout->header.columns[i];
  Said said = overlaid(layout->arena, *of_line, &column->said);
  const TableColumn *before = column - (i > 0);
  while (before > layout->header.columns && !before->role && !before->title)
    before--;
  if (column->role == ROLE_ORDER && !said.of[ROLE_NORM] && before->role == ROLE_ERROR)
    said = overlaid(layout->arena, overlaid(layout->arena, *of_line, &before->said), &column->said);
  else if (role == ROLE_ORDER && !said.of[ROLE_NORM]) {
    said.label = layout->last.label;
    said = overlaid(layout->arena, layout->last, &said);
  }
  role = role == ROLE_ORDER ? role : column->role;
  layout->last = role == ROLE_ERROR ? said : layout->last;
  const Published start = {.place = place_of(layout, line),
                           .inherits_study = inherited[ROLE_STUDY],
                           .inherits_row = inherited[ROLE_ROW]};
  const char *text = line_field(&layout->table->lines[line], i).plain;
  if (role == ROLE_ERROR && column->exponent && !notation_is_nothing(text))
    text = string_format(layout->arena, "%s%s", text, column->exponent);
  if (place_number(layout->reading, start, &said, role, text, layout->publication))
    return true;
  TRY(layout->reading->use == USE_IMPORT && !layout->arena->exhausted);
  error_append(layout->reading->error, "; left out");
  reading_warn(layout->reading, layout->reading->error->message);
  return true;
}

// Its text, if the line has one field only, and that is no number.
static const char *lone_label(const Layout *layout, const Line *line) {
  const char *label = NULL;
  Printed number;
  for (size_t i = 0; i < line->count; i++)
    if (*line->fields[i].plain && !line->fields[i].continues) {
      TRY(!label && !notation_number(layout->arena, line->fields[i].plain, &number));
      label = line->fields[i].plain;
    }
  return label;
}

// The first column of each role serves the whole line, and a later one the numbers to its right.
static bool read_line(Layout *layout, size_t n) {
  const Line *line = &layout->table->lines[n];
  const Header *header = &layout->header;
  const char *label = lone_label(layout, line);
  if (label && (!layout->is_long || layout->table->from_latex)) {
    layout->block = (Said){0};
    said_add(layout->arena, &layout->block, label);
    return true;
  }
  for (size_t i = 0; i < line->count && !layout->table->from_latex; i++)
    if (*line->fields[i].typed &&
        (i >= header->count ||
         (!header->columns[i].role && !header->columns[i].title && !is_label(layout, i))))
      return REJECT_AT(
          layout->reading->error, place_of(layout, n),
          "'%s' stands under no heading; with decimal commas, separate the fields by semicolons",
          line->fields[i].typed);
  Said said = layout->block;
  bool inherited[ROLES] = {false}, seen[ROLES] = {false};
  Role role = ROLE_NONE;
  for (size_t i = 0; i < header->count; i++) {
    const Role own = header->columns[i].role;
    if (own < ROLE_ERROR && (!own || !seen[own]) &&
        add_label(layout, n, i, &said, inherited) == ROLE_ORDER)
      role = ROLE_ORDER;
    seen[own] = true;
  }
  const size_t before = layout->publication->count;
  for (size_t i = 0; i < layout->to; i++)
    if (holds_numbers(&header->columns[i]))
      TRY(i < layout->from || read_number(layout, n, i, &said, role, inherited));
    else if (header->columns[i].role)
      add_label(layout, n, i, &said, inherited);
  return layout->publication->count > before || !layout->is_long ||
         layout->reading->use != USE_COMPARING ||
         REJECT_AT(layout->reading->error, place_of(layout, n), "this line has no number");
}

// A folded table starts again where a column of meshes comes back after some numbers.
static size_t end_of_part(const Layout *layout, size_t from) {
  const TableColumn *columns = layout->header.columns;
  Role mesh = ROLE_NONE;
  bool numbers = false;
  for (size_t i = from; i < layout->header.count && !layout->is_long; i++) {
    if (numbers && mesh && columns[i].role == mesh)
      return i;
    mesh = !mesh && role_is_mesh(columns[i].role) ? columns[i].role : mesh;
    numbers |= holds_numbers(&columns[i]);
  }
  return layout->header.count;
}

static bool read_body(Layout *layout) {
  const Header *header = &layout->header;
  Error *error = layout->reading->error;
  const Said block = layout->block;
  for (size_t n = header->end; n < layout->end && layout->table->from_latex; n++)
    TRY(lone_label(layout, &layout->table->lines[n]) ||
        split_join(layout->arena, header, &layout->table->lines[n], place_of(layout, n), error));
  for (layout->from = 0; layout->from < header->count; layout->from = layout->to) {
    layout->to = end_of_part(layout, layout->from);
    layout->block = block;
    layout->above = NEW(layout->arena, const char *, header->count);
    TRY(arena_ok(layout->arena, error));
    for (size_t n = header->end; n < layout->end; n++)
      TRY(read_line(layout, n));
  }
  return true;
}

static size_t next_header(const Layout *layout, size_t line) {
  while (line < layout->table->count &&
         !header_starts_at(layout->arena, &layout->table->lines[line]))
    line++;
  return line;
}

bool layout_read(const TableReading *reading, const PrintedTable *table, Publication *publication) {
  PrintedTable copy;
  Layout layout = {.reading = reading,
                   .arena = reading->constants->graph->arena,
                   .table = &copy,
                   .publication = publication};
  *publication = (Publication){0};
  TRY(sobolev_spelled_out(layout.arena, table, &copy, reading->error));
  table = &copy;
  for (size_t i = 0; i < table->doubts.count; i++)
    reading_warn(reading, table->doubts.names[i]);
  size_t line = next_header(&layout, 0);
  if (line == table->count)
    return REJECT_AT(reading->error,
                     ((Place){table->file, table->count ? table->lines->number : 1, 0}),
                     "no header line; start with headings such as 'N, L2 error, order', or "
                     "'study,row,cells,norm,error,order'%s",
                     table->from_latex ? "" : "; spaces do not separate fields");
  TRY(header_read(layout.arena, table, line, 0, &layout.header, reading->error));
  const Place top = place_of(&layout, line);
  for (;;) {
    Header next = {.first = table->count};
    line = next_header(&layout, layout.header.end);
    TRY(line == table->count ||
        header_read(layout.arena, table, line, layout.header.end, &next, reading->error));
    layout.end = next.first;
    settle_roles(&layout);
    TRY(arena_ok(layout.arena, reading->error) && check_header(&layout) && read_body(&layout));
    if (line == table->count)
      break;
    layout.header = next;
  }
  return publication->count ||
         REJECT_AT(reading->error, top,
                   "there are no numbers under the header; add them, or delete the file");
}
