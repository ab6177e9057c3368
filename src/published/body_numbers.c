#include "published/body_numbers.h"

#include "published/field.h"
#include "tabular/common/notation.h"
#include "tabular/header/doubts.h"
#include "tabular/header/rewrite.h"
#include "tabular/header/roles.h"
#include "tabular/header/units.h"

static bool is_label(Layout *layout, size_t column) {
  const Body body = layout_body(layout);
  return role_is_label(&body, column);
}

static bool holds_numbers(const TableColumn *column) {
  return role_holds_numbers(column->role);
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
      (layout->header.is_long && role_is_mesh(role) && !layout->table->from_latex &&
       layout->reading->use == USE_COMPARING))
    return NULL;
  if (starts_a_block(layout, line, column))
    layout->above[column] = label_further_down(layout, line, column);
  inherited[role] = layout->header.is_long;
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
  labels.title = over->title ? over->title : labels.title;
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
  const bool is_named = labels.of[ROLE_NORM] || column->owner;
  if (column->role == ROLE_ORDER && !is_named && before->role == ROLE_ERROR)
    labels =
        merged(layout->arena, merged(layout->arena, *of_line, &before->labels), &column->labels);
  else if ((role == ROLE_ORDER || column->role == ROLE_ORDER) && !is_named && layout->has_last) {
    labels.other = layout->last.other;
    labels = merged(layout->arena, layout->last, &labels);
  }
  role = role == ROLE_ORDER ? role : column->role;
  layout->last = role == ROLE_ERROR ? labels : layout->last;
  layout->has_last |= role == ROLE_ERROR;
  const Published start = {.place = layout_place(layout, line),
                           .block_line = layout->block_line,
                           .inherits_study = inherited[ROLE_STUDY],
                           .inherits_row = inherited[ROLE_ROW]};
  const TableField field = line_field(&layout->table->lines[line], i);
  const char *text = field.plain;
  const bool is_scaled = role != ROLE_ORDER && column_exponent(column) && !notation_is_gap(text);
  if (is_scaled)
    text = string_format(layout->arena, "%s%s", text, column_exponent(column));
  Error *error = layout->reading->error;
  if (!field_read(layout->reading, start, &labels, role, text, layout->publication)) {
    if (is_scaled && !notation_is_number(layout->arena, text) &&
        notation_is_number(layout->arena, field.plain))
      error_set(error, STATUS_INPUT, start.place,
                "'%s' has a power of ten, and its heading gives another; keep one", field.plain);
    if (strchr(field.typed, '\\') && !notation_is_number(layout->arena, text))
      error_append(
          error,
          "; the file has '%s', and no macro of yours is expanded here, so write the number out",
          field.typed);
    TRY(layout->reading->use == USE_IMPORT && arena_ok(layout->arena, error));
    error_append(error, "; left out");
    reading_warn(layout->reading, error->message);
  }
  return true;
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

// pandas writes NaN as an empty field, so such a line may be a run that failed. Beside columns of
// errors, a timing alone is no result unless `columns` names it.
static bool lacks_results(const Header *header, const Line *line) {
  bool has_errors = false;
  FOR_EACH(column, header->columns, header->count)
    has_errors |= column->role == ROLE_ERROR;
  for (size_t i = 0; i < header->count; i++) {
    const TableColumn *column = &header->columns[i];
    const char *text = line_field(line, i).plain;
    if (holds_numbers(column) &&
        !(has_errors && column->role == ROLE_VALUE && !column->statement) &&
        (!notation_is_blank(text) || strstr(text, "***")))
      return false;
  }
  return line_numbers(line);
}

// A program that loops over methods and degrees prints each only when it changes.
static void start_block(Layout *layout, const Line *line, const char *label) {
  const Labels old = layout->block;
  Labels *block = &layout->block;
  *block = (Labels){0};
  labels_add(layout->arena, block, label);
  for (Role role = ROLE_STUDY; role <= ROLE_ROW && layout->table->is_spaced && !block->other;
       role++)
    block->of[role] = block->of[role] ? block->of[role] : old.of[role];
  layout->block_line = labels_give_a_mesh(block) ? layout->block_line : line->number;
}

// The first column of each role labels the whole line. A later one labels the numbers to its right.
static bool read_line(Layout *layout, size_t n) {
  const Line *line = &layout->table->lines[n];
  const Header *header = &layout->header;
  const char *label = lone_label(layout, line);
  if (label && (!layout->header.is_long || layout->table->from_latex)) {
    const Body body = layout_body(layout);
    if (unit_is_mentioned(label))
      doubts_warn_of_factor(&body, line->number, label);
    if (layout->reading->use == USE_DATA && !layout->table->from_latex &&
        notation_is_number(layout->arena,
                           string_trimmed(layout->arena, label, strcspn(label, " "))))
      reading_warn(
          layout->reading,
          string_format(layout->arena,
                        "%s:%zu: this line starts with a number, but is read as a label for the "
                        "lines below it; if it is a failed run, write nan for each missing number",
                        layout->table->file, line->number));
    start_block(layout, line, label);
    return true;
  }
  for (size_t i = 0; i < line->count && !layout->table->from_latex; i++)
    if (*line->fields[i].typed &&
        (i >= header->count || (!header->columns[i].role && !header->columns[i].title &&
                                !header->columns[i].is_unclear && !is_label(layout, i))))
      return REJECT_AT(layout->reading->error, layout_place(layout, n),
                       "'%s' stands under no heading; %s", line->fields[i].typed,
                       layout->table->is_spaced
                           ? "give its column a meaning under 'columns', by its number"
                           : "with decimal commas, separate the fields by semicolons");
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
  const bool is_left_out =
      layout->reading->use == USE_DATA && role != ROLE_ORDER && lacks_results(header, line);
  for (size_t i = 0; i < layout->to; i++)
    if (holds_numbers(&header->columns[i]))
      TRY(i < layout->from || (is_left_out && header->columns[i].role == ROLE_VALUE) ||
          read_number(layout, n, i, &labels, role, inherited));
    else if (header->columns[i].role)
      add_label(layout, n, i, &labels, inherited);
  if (is_left_out && !layout->from)
    reading_warn(layout->reading,
                 string_format(layout->arena,
                               "%s:%zu: this line has no error, so its mesh is left out; "
                               "if the run failed, write nan to keep the mesh",
                               layout->table->file, line->number));
  return layout->publication->count > before || !layout->header.is_long ||
         layout->reading->use != USE_COMPARING ||
         REJECT_AT(layout->reading->error, layout_place(layout, n),
                   "this line has no number; add its error or order, or delete the line");
}

// A long table may be printed as parts side by side. Each part starts with its own mesh column.
static size_t end_of_part(const Layout *layout, size_t from) {
  const TableColumn *columns = layout->header.columns;
  Role mesh = ROLE_NONE;
  bool numbers = false;
  for (size_t i = from; i < layout->header.count && !layout->header.is_long; i++) {
    if (numbers && mesh && columns[i].role == mesh)
      return i;
    mesh = !mesh && role_is_mesh(columns[i].role) ? columns[i].role : mesh;
    numbers |= holds_numbers(&columns[i]);
  }
  return layout->header.count;
}

bool body_numbers_read(Layout *layout) {
  const Header *header = &layout->header;
  Error *error = layout->reading->error;
  const Labels block = layout->block;
  for (size_t n = header->end; n < layout->end && layout->table->from_latex; n++)
    TRY(lone_label(layout, &layout->table->lines[n]) ||
        split_join(layout->arena, header, &layout->table->lines[n], layout_place(layout, n),
                   error));
  for (layout->from = 0; layout->from < header->count; layout->from = layout->to) {
    layout->to = end_of_part(layout, layout->from);
    layout->block = block;
    layout->block_line = header->first < header->end ? layout_place(layout, header->first).line : 0;
    layout->above = NEW(layout->arena, const char *, header->count);
    TRY(arena_ok(layout->arena, error));
    for (size_t n = header->end; n < layout->end; n++)
      TRY(!layout->table->lines[n].count || read_line(layout, n));
  }
  return true;
}
