#include "published/layout.h"

#include "published/counter.h"
#include "published/field.h"
#include "published/notation.h"
#include "published/rewrite.h"
#include "published/unit_line.h"
#include "published/units.h"

enum { MAX_NUMBERS = 10000 };

typedef struct {
  const TableReading *reading;
  Arena *arena;
  const PrintedTable *table;
  Publication *publication;
  Header header;
  size_t end;         // the line after the last one under this header
  size_t from, to;    // the columns whose numbers are being read
  const char **above; // each column's latest label
  Labels block;       // from the latest line that has only a label
  Labels last;        // of the error that was read last
  bool long_format;   // The table has a column for the norm, and one error to a line.
  size_t left_out;    // how many fields an import has passed over with a warning
} Layout;

static Place place_of(const Layout *layout, size_t line) {
  return (Place){layout->table->file, layout->table->lines[line].number, 0};
}

static bool has_mesh(const Labels *labels) {
  for (Role role = ROLE_CELLS; role_is_mesh(role); role++)
    if (labels->of[role])
      return true;
  return false;
}

static bool holds_numbers(const TableColumn *column) {
  return column->role >= ROLE_ERROR;
}

// Decides what the columns hold whose headings do not say. A column holds errors if its heading
// names a norm or a mesh, or if a column of orders comes next.
static void infer_roles(Layout *layout) {
  TableColumn *columns = layout->header.columns, *end = columns + layout->header.count;
  bool seen_numbers = layout->long_format = false, mesh_column = false;
  for (TableColumn *column = columns; column < end; column++) {
    layout->long_format |= column->role == ROLE_NORM;
    mesh_column |= role_is_mesh(column->role);
  }
  for (TableColumn *column = columns; column < end; column++) {
    const Labels *labels = &column->labels;
    if (!column->role && mesh_column && column->title &&
        heading_is_level(layout->arena, column->title))
      column->role = ROLE_NOTE;
    const bool before_order =
        column + 1 < end && column[1].role == ROLE_ORDER && !layout->long_format;
    if (!column->role && before_order && column->title && labels->other &&
        string_is(labels->other, column->title) && !labels->of[ROLE_NORM] && !layout->long_format)
      column->labels = (Labels){.of[ROLE_NORM] = column->title};
    if (!column->role && (labels->of[ROLE_NORM] || has_mesh(labels) ||
                          (mesh_column && labels->of[ROLE_ROW]) || (before_order && labels->other)))
      column->role = ROLE_ERROR;
    else if (column->role == ROLE_ROW && column > columns && column[-1].role == ROLE_ERROR &&
             !layout->long_format)
      column->role = ROLE_ORDER; // After an error, r and p stand for its rate.
    else if (column->role == ROLE_ORDER && !seen_numbers && !layout->long_format &&
             column + 1 < end && !holds_numbers(column + 1))
      column->role = ROLE_ROW; // Before any error, "order" is the polynomial degree.
    seen_numbers |= holds_numbers(column);
  }
  for (size_t i = 0; i < layout->header.count && !holds_numbers(&columns[i]); i++)
    if (column_is_counter(layout->arena, layout->table, &layout->header, layout->end, i))
      columns[i].role = ROLE_NOTE;
}

// An unknown column before the numbers labels its lines. That does not hold in a table that is
// compared with the solver's runs, because no run would have such a label.
static bool is_label(const Layout *layout, size_t i) {
  const TableColumn *columns = layout->header.columns;
  for (size_t before = 0; before < i; before++)
    if (holds_numbers(&columns[before]))
      return false;
  return !columns[i].role &&
         (!columns[i].title ? !layout->long_format : layout->reading->use != USE_COMPARING);
}

// Refuses two columns with the same role, since the second would overwrite the first.
static bool check_repeats(const Layout *layout, size_t i, Place place) {
  const TableColumn *columns = layout->header.columns, *column = &columns[i];
  if (!column->role || column->role >= ROLE_NOTE || layout->long_format ||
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

static void warn_of_factor(const Layout *layout, Place place, const char *text) {
  reading_warn(
      layout->reading,
      string_format(
          layout->arena,
          "%s:%zu: the factor at '%s' is not applied; only errors take one, in a heading such as "
          "'L2 error (×10^-3)', so write other numbers in full",
          place.file, place.line, text));
}

// A unit above a group of columns is meant for its errors, so their orders need no warning.
static void check_unit(const Layout *layout, size_t i, Place place) {
  const TableColumn *column = &layout->header.columns[i];
  if (column->labels.other && unit_is_mentioned(column->labels.other))
    warn_of_factor(layout, place, column->labels.other);
  if (column->exponent && column->title &&
      (role_is_mesh(column->role) || (column->role == ROLE_ORDER && !(i && column[-1].exponent))))
    warn_of_factor(layout, place, column->title);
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
    check_unit(layout, i, place);
    if (!column->role && column->title && !is_label(layout, i)) {
      Error warning;
      error_set(&warning, STATUS_DONE, place, "the column '%s' is not read", column->title);
      heading_suggest(&warning, column->title);
      reading_warn(layout->reading, warning.message);
    }
    for (size_t n = 0; n < i && layout->long_format && column->role && column->role != ROLE_NOTE &&
                       !has_mesh(&column->labels);
         n++)
      if (header->columns[n].role == column->role && !column->labels.other &&
          !column->labels.of[ROLE_ROW])
        return REJECT_AT(error, place, "the columns '%s' and '%s' mean the same; keep one",
                         header->columns[n].title, column->title);
    const TableColumn *a = column - (i > 1 ? 2 : 0), *b = column - (i > 1);
    if (column->role == ROLE_ORDER && !column->labels.of[ROLE_NORM] && a->role == ROLE_ERROR &&
        b->role == ROLE_ERROR && a->labels.of[ROLE_NORM] && b->labels.of[ROLE_NORM] &&
        !string_is(a->labels.of[ROLE_NORM], b->labels.of[ROLE_NORM]))
      return REJECT_AT(error, place,
                       "is '%s' that of '%s' or of '%s'? Name its norm, as in 'L2 order'",
                       column->title, a->title, b->title);
  }
  return numbers || REJECT_AT(error, place,
                              "the header needs 'norm' (or 'quantity') and 'error' (or 'value'), "
                              "or headings such as 'L2 error'");
}

// The first column, other than `label_column`, in which the line has an entry. It holds the mesh or
// the norm, so a new block of lines begins wherever that entry comes again.
static size_t key_column(const Layout *layout, const Line *line, size_t label_column) {
  size_t key = 0;
  while (key < layout->header.count && (key == label_column || !*line_field(line, key).plain))
    key++;
  return key;
}

static bool same_field(const Line *a, const Line *b, size_t column) {
  return string_is(line_field(a, column).plain, line_field(b, column).plain);
}

// Authors often centre a label beside its block, so it may stand on any of the block's lines.
static const char *label_further_down(const Layout *layout, size_t line, size_t column) {
  const Line *lines = layout->table->lines;
  const size_t key = key_column(layout, &lines[line], column);
  for (size_t n = line + 1; n < layout->end && !same_field(&lines[n], &lines[line], key); n++)
    if (*line_field(&lines[n], column).plain)
      return line_field(&lines[n], column).typed;
  return NULL;
}

static bool starts_a_block(const Layout *layout, size_t line, size_t column) {
  const Line *lines = layout->table->lines, *first = &lines[layout->header.end];
  return !*line_field(first, column).plain &&
         same_field(&lines[line], first, key_column(layout, first, column));
}

// The line's label in this column, or else its block's. NULL if there is neither.
static const char *label_in(Layout *layout, size_t line, size_t column, bool inherited[ROLES]) {
  const TableField field = line_field(&layout->table->lines[line], column);
  const Role role = layout->header.columns[column].role;
  if (*field.typed)
    return layout->above[column] = field.typed;
  if (role == ROLE_X || role == ROLE_NOTE ||
      (layout->long_format && role_is_mesh(role) && !layout->table->from_latex &&
       layout->reading->use == USE_COMPARING))
    return NULL;
  if (starts_a_block(layout, line, column))
    layout->above[column] = label_further_down(layout, line, column);
  inherited[role] = layout->long_format;
  return layout->above[column];
}

// Returns the role that a label such as "order" gives to the numbers of the line.
static Role add_label(Layout *layout, size_t line, size_t i, Labels *labels,
                      bool inherited[ROLES]) {
  const TableColumn *column = &layout->header.columns[i];
  const char *text =
      column->role || is_label(layout, i) ? label_in(layout, line, i, inherited) : NULL;
  if (!text)
    return ROLE_NONE;
  const Heading heading = heading_read(layout->arena, text);
  if (column->role == ROLE_NORM && heading.role == ROLE_ORDER && !heading.norm)
    return ROLE_ORDER;
  if (column->role)
    labels->of[column->role] =
        heading.value && heading.role == column->role && role_is_mesh(column->role) ? heading.value
                                                                                    : text;
  else
    return labels_add(layout->arena, labels,
                      column->title && notation_is_number(layout->arena, text)
                          ? string_format(layout->arena, "%s = %s", column->title, text)
                          : text);
  return ROLE_NONE;
}

static Labels merged(Arena *arena, Labels labels, const Labels *over) {
  for (Role role = 0; role < ROLES; role++)
    labels.of[role] = over->of[role] ? over->of[role] : labels.of[role];
  if (!same_text(labels.other, over->other))
    labels.other = labels_joined(arena, labels.other, over->other);
  return labels;
}

// An order whose heading names no norm belongs to the error before it.
static bool read_number(Layout *layout, size_t line, size_t i, const Labels *of_line, Role role,
                        const bool inherited[ROLES]) {
  const TableColumn *column = &layout->header.columns[i];
  Labels labels = merged(layout->arena, *of_line, &column->labels);
  const TableColumn *before = column - (i > 0);
  while (before > layout->header.columns && !before->role && !before->title)
    before--;
  if (column->role == ROLE_ORDER && !labels.of[ROLE_NORM] && before->role == ROLE_ERROR)
    labels =
        merged(layout->arena, merged(layout->arena, *of_line, &before->labels), &column->labels);
  else if (role == ROLE_ORDER && !labels.of[ROLE_NORM]) {
    labels.other = layout->last.other;
    labels = merged(layout->arena, layout->last, &labels);
  }
  role = role == ROLE_ORDER ? role : column->role;
  layout->last = role == ROLE_ERROR ? labels : layout->last;
  const Published start = {.place = place_of(layout, line),
                           .inherits_study = inherited[ROLE_STUDY],
                           .inherits_row = inherited[ROLE_ROW]};
  const TableField field = line_field(&layout->table->lines[line], i);
  const char *text = field.plain;
  if (role == ROLE_ERROR && column->exponent && !notation_is_blank(text))
    text = string_format(layout->arena, "%s%s", text, column->exponent);
  Error *error = layout->reading->error;
  if (!field_read(layout->reading, start, &labels, role, text, layout->publication)) {
    if (strchr(field.typed, '\\') && !notation_is_number(layout->arena, text))
      error_append(error, "; the file has '%s', and no macro of yours is expanded here",
                   field.typed);
    TRY(layout->reading->use == USE_IMPORT && arena_ok(layout->arena, error));
    error_append(error, "; left out");
    reading_warn(layout->reading, error->message);
    layout->left_out++;
  }
  return layout->publication->count + layout->left_out <= MAX_NUMBERS ||
         REJECT_AT(error, start.place, "more than the limit of %d numbers; split the table",
                   MAX_NUMBERS);
}

// The text of a line that only names the block below it, as "k = 2" does. NULL for any other line.
static const char *lone_label(const Layout *layout, const Line *line) {
  const char *label = NULL;
  for (size_t i = 0; i < line->count; i++)
    if (*line->fields[i].plain && !line->fields[i].continues) {
      if (label || notation_is_number(layout->arena, line->fields[i].plain))
        return NULL;
      label = line->fields[i].plain;
    }
  return label;
}

// The first column of each role labels the whole line. A later one labels the numbers to its right.
static bool read_line(Layout *layout, size_t n) {
  const Line *line = &layout->table->lines[n];
  const Header *header = &layout->header;
  const char *label = lone_label(layout, line);
  if (label && (!layout->long_format || layout->table->from_latex)) {
    if (unit_is_mentioned(label))
      warn_of_factor(layout, place_of(layout, n), label);
    layout->block = (Labels){0};
    labels_add(layout->arena, &layout->block, label);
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
  Labels labels = layout->block;
  bool inherited[ROLES] = {false}, seen[ROLES] = {false};
  Role role = ROLE_NONE;
  for (size_t i = 0; i < header->count; i++) {
    const Role own = header->columns[i].role;
    if (own < ROLE_ERROR && (!own || !seen[own]) &&
        add_label(layout, n, i, &labels, inherited) == ROLE_ORDER)
      role = ROLE_ORDER;
    seen[own] = true;
  }
  const size_t before = layout->publication->count;
  for (size_t i = 0; i < layout->to; i++)
    if (holds_numbers(&header->columns[i]))
      TRY(i < layout->from || read_number(layout, n, i, &labels, role, inherited));
    else if (header->columns[i].role)
      add_label(layout, n, i, &labels, inherited);
  return layout->publication->count > before || !layout->long_format ||
         layout->reading->use != USE_COMPARING ||
         REJECT_AT(layout->reading->error, place_of(layout, n), "this line has no number");
}

// A long table may be printed as parts side by side. Each part starts with its own mesh column.
static size_t end_of_part(const Layout *layout, size_t from) {
  const TableColumn *columns = layout->header.columns;
  Role mesh = ROLE_NONE;
  bool numbers = false;
  for (size_t i = from; i < layout->header.count && !layout->long_format; i++) {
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
  const Labels block = layout->block;
  for (size_t n = header->end; n < layout->end && layout->table->from_latex; n++)
    TRY(lone_label(layout, &layout->table->lines[n]) ||
        split_join(layout->arena, header, &layout->table->lines[n], place_of(layout, n), error));
  for (layout->from = 0; layout->from < header->count; layout->from = layout->to) {
    layout->to = end_of_part(layout, layout->from);
    layout->block = block;
    layout->above = NEW(layout->arena, const char *, header->count);
    TRY(arena_ok(layout->arena, error));
    for (size_t n = header->end; n < layout->end; n++)
      TRY(!layout->table->lines[n].count || read_line(layout, n));
  }
  return true;
}

static size_t next_header(const Layout *layout, size_t line) {
  while (line < layout->table->count &&
         !header_starts_at(layout->arena, &layout->table->lines[line]))
    line++;
  return line;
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
    infer_roles(&layout);
    TRY(unit_line_read(layout.arena, table, &layout.header, layout.end, reading->error) &&
        check_header(&layout) && read_body(&layout));
    if (line == table->count)
      break;
    layout.header = next;
  }
  return publication->count ||
         REJECT_AT(reading->error, top,
                   "there are no numbers under the header; add them, or delete the file");
}
