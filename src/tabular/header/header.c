#include "tabular/header/header.h"

#include "tabular/common/notation.h"
#include "tabular/header/units.h"

#include <ctype.h>

// "Order 2" names a method, unless it heads a single column of its own.
static bool is_numbered_order(const char *text, Heading heading) {
  const char *word = strstr(text, "rder ");
  return heading.role == ROLE_ORDER && !heading.norm && word &&
         isdigit((unsigned char)word[strlen("rder ")]);
}

static Role add_heading(Arena *arena, Labels *labels, const char *text, Heading heading) {
  if (heading.value)
    labels->of[heading.role] = heading.value;
  else if (heading.norm)
    labels->of[ROLE_NORM] = heading.norm;
  else if (!heading.role && *text && !string_is(text, "u") && !string_is(text, "u_h") &&
           !(labels->other && strstr(labels->other, text)))
    labels->other = labels_joined(arena, labels->other, text);
  return heading.value ? ROLE_NONE : heading.role;
}

Role labels_add(Arena *arena, Labels *labels, const char *text) {
  const Heading heading = heading_read(arena, text);
  return add_heading(arena, labels, text,
                     is_numbered_order(text, heading) ? (Heading){0} : heading);
}

bool labels_give_a_mesh(const Labels *labels) {
  for (Role role = ROLE_CELLS; role_is_mesh(role); role++)
    if (labels->of[role])
      return true;
  return false;
}

bool header_has_numbers(const Header *header) {
  FOR_EACH(column, header->columns, header->count)
    if (role_holds_numbers(column->role) && (column->role != ROLE_VALUE || column->statement))
      return true;
  return false;
}

bool header_has_meshes(const Header *header) {
  FOR_EACH(column, header->columns, header->count)
    if (role_is_mesh(column->role))
      return true;
  return false;
}

bool header_has_meshes_across(const Header *header) {
  FOR_EACH(column, header->columns, header->count)
    if (labels_give_a_mesh(&column->labels))
      return true;
  return false;
}

// Names such as "2nd order" and "1D" start with a digit too, but are not numbers.
static bool starts_a_number(const char *text) {
  const char *rest = text + strspn(text, "0123456789^- ");
  const bool is_name =
      string_is(rest, "D") || (isalpha((unsigned char)rest[0]) && isalpha((unsigned char)rest[1]) &&
                               !string_starts(rest, "pi") && !string_starts(rest, "sqrt"));
  return (isdigit((unsigned char)text[*text == '-' || *text == '.']) && !is_name) ||
         string_starts(text, "pi/") || string_starts(text, "π");
}

// A line such as "N, 10, 20, 40" lists the meshes across the table. Returns the column of its
// heading N, or line->count for any other line.
static size_t mesh_list_heading(Arena *arena, const Line *line) {
  size_t first = line->count, listed = 0;
  for (size_t i = line->count;
       i-- > 0 && (starts_a_number(line->fields[i].plain) || !*line->fields[i].plain);)
    if (*line->fields[i].plain) {
      first = i;
      listed++;
    }
  while (first > 0 && !*line->fields[first - 1].plain)
    first--;
  const Heading name =
      listed > 1 && first > 0 ? heading_read(arena, line->fields[first - 1].plain) : (Heading){0};
  return role_is_mesh(name.role) && !name.value ? first - 1 : line->count;
}

bool header_starts_at(Arena *arena, const Line *line) {
  if (mesh_list_heading(arena, line) < line->count)
    return true;
  if (line_numbers(line))
    return false;
  size_t known = 0;
  for (size_t i = 0; i < line->count; i++) {
    const char *exponent = NULL;
    const Heading heading =
        heading_read(arena, unit_removed(arena, line->fields[i].plain, &exponent));
    known += (heading.role || heading.norm) &&
             (!line->fields[i].continues || (role_is_mesh(heading.role) && !heading.value));
  }
  return known >= 2;
}

bool header_starts_with(Arena *arena, const Names *fields) {
  PrintedTable table = {.file = ""};
  table_add_line(arena, &table, 0, fields);
  return table.count && header_starts_at(arena, table.lines);
}

// Tells a line of group headings, which belongs to the header, from a title above the table.
static bool has_group_headings(Arena *arena, const PrintedTable *table, const Line *line) {
  bool spans = false;
  for (size_t i = 0; i < line->count; i++) {
    const Heading heading = heading_read(arena, line->fields[i].plain);
    if (notation_is_number(arena, line->fields[i].plain))
      return false;
    spans |= i > 0 && *line->fields[i].plain &&
             (table->from_latex || heading.value || heading.norm || !*line->fields[0].plain ||
              role_is_mesh(heading_read(arena, line->fields[0].plain).role));
  }
  return spans;
}

// If one heading such as N spans several columns, the next line lists the meshes.
static bool spans_meshes(const Header *header, size_t column) {
  const TableColumn *columns = header->columns;
  return role_is_mesh(columns[column].role) &&
         ((column && columns[column - 1].role == columns[column].role) ||
          (column + 1 < header->count && columns[column + 1].role == columns[column].role));
}

// pandas gives the name of its index a line of its own, under an empty heading.
static bool names_the_index(Arena *arena, const Header *header, const Line *line) {
  for (size_t i = 0; i < line->count; i++) {
    const char *text = line->fields[i].plain;
    const Heading heading = heading_read(arena, text);
    if (*text && (i >= header->count || header->columns[i].title || heading.value ||
                  !((heading.role && heading.role < ROLE_NORM) || heading_is_level(arena, text))))
      return false;
  }
  return true;
}

static bool continues_header(Arena *arena, const Header *header, const Line *line) {
  bool values = false, results = false;
  for (size_t i = 0; i < header->count; i++)
    if (starts_a_number(line_field(line, i).plain)) {
      values |= spans_meshes(header, i);
      results |= !spans_meshes(header, i);
    }
  return (values && !results) || header_starts_at(arena, line) ||
         names_the_index(arena, header, line);
}

static bool is_merged_left(const PrintedTable *table, const Line *line, size_t column) {
  return table->from_latex ? line_field(line, column).continues : !*line_field(line, column).plain;
}

// A heading above an error and its order only names their group, whatever words it has, as
// "Rate-limited" and "DG error" do above "L2 error & rate". It may supply a norm that they lack.
static bool names_a_group(Arena *arena, const PrintedTable *table, const Line *line, size_t column,
                          Heading heading) {
  while (column > 0 && is_merged_left(table, line, column))
    column--;
  const Heading below = heading_read(arena, line_field(line + 1, column).plain);
  const bool other_norm = heading.norm && below.norm && !string_is(heading.norm, below.norm) &&
                          string_find(below.norm, norm_names, NORMS) < NORMS;
  if (below.role == ROLE_ORDER || !(other_norm || (heading.role == ROLE_ORDER && !heading.norm)))
    return false;
  while (++column < line[1].count && is_merged_left(table, line, column))
    if (heading_read(arena, line[1].fields[column].plain).role == ROLE_ORDER)
      return true;
  return false;
}

// Adds one line of headings to the columns. A spreadsheet leaves all but the first field of a
// merged heading empty, so on an upper line of a CSV file an empty field takes the heading to its
// left.
static void add_line(Arena *arena, const PrintedTable *table, const Line *line, bool is_upper,
                     Header *header, const bool is_mesh_value[]) {
  const size_t listed = mesh_list_heading(arena, line),
               name = listed < line->count ? listed : SIZE_MAX;
  const char *text = "";
  for (size_t i = 0; i < header->count; i++) {
    TableColumn *column = &header->columns[i];
    const Heading left = heading_read(arena, text);
    const char *own = line_field(line, i).plain;
    text = *own || table->from_latex || !is_upper ||
                   (left.role && left.role < ROLE_ERROR && !left.value)
               ? own
               : text;
    if (!*text || i == name)
      continue;
    column->continues = line_field(line, i).continues;
    (void)PUSH(arena, column->headings, column->heading_count,
               *own ? line_field(line, i) : (TableField){text, text, false, NULL});
    if (i > name || is_mesh_value[i]) {
      column->labels.of[is_mesh_value[i] ? column->role
                                         : heading_read(arena, line->fields[name].plain).role] =
          text;
      column->role = is_mesh_value[i] ? ROLE_NONE : column->role;
      continue;
    }
    const char *bare = unit_removed(arena, text, &column->exponent);
    column->factor_is_clear |= bare != text && unit_has_times_sign(unit_in_heading(arena, text));
    if (!*bare)
      continue;
    const Heading heading = heading_read(arena, bare);
    const bool is_label = is_upper && (is_numbered_order(bare, heading) ||
                                       names_a_group(arena, table, line, i, heading));
    const Role role = add_heading(arena, &column->labels, bare, is_label ? (Heading){0} : heading);
    if (role == ROLE_ROW && column->role == ROLE_N) { // "mesh" over "r" numbers the refinements.
      column->role = ROLE_NONE;
      column->title = "mesh level";
      continue;
    }
    column->role =
        role && !(column->role == ROLE_ORDER && role == ROLE_ERROR) ? role : column->role;
    column->title = line_field(line, i).typed;
  }
}

bool header_read(Arena *arena, const PrintedTable *table, size_t line, size_t earliest,
                 Header *header, Error *error) {
  *header = (Header){.first = line};
  while (header->first > earliest &&
         has_group_headings(arena, table, &table->lines[header->first - 1]))
    header->first--;
  for (size_t n = header->first; n < table->count && n < line + 4; n++)
    header->count = table->lines[n].count > header->count ? table->lines[n].count : header->count;
  header->columns = NEW(arena, TableColumn, header->count);
  bool *is_mesh_value = NEW(arena, bool, header->count);
  TRY(arena_ok(arena, error));
  for (header->end = header->first;; header->end++) {
    const Line *next = &table->lines[header->end];
    const bool more =
        header->end + 1 < table->count && (header->end < line || header_starts_at(arena, next + 1));
    for (size_t i = 0; i < header->count; i++)
      is_mesh_value[i] = spans_meshes(header, i) && starts_a_number(line_field(next, i).plain);
    add_line(arena, table, next, more, header, is_mesh_value);
    if (header->end + 1 == table->count || (!more && !continues_header(arena, header, next + 1)))
      break;
  }
  header->end++;
  return arena_ok(arena, error);
}

bool header_read_unknown(Arena *arena, const PrintedTable *table, Header *header, Error *error) {
  size_t body = 0;
  while (body < table->count &&
         !(line_numbers(&table->lines[body]) && line_entries(&table->lines[body]) > 1))
    body++;
  // pandas heads a single column with one entry, after the empty heading of its index.
  for (size_t line = body; body < table->count && line-- > 0;)
    if (line_entries(&table->lines[line]) > 1 || *line_field(&table->lines[line], 1).plain)
      return header_read(arena, table, line, 0, header, error);
  *header = (Header){.first = body, .end = body};
  for (size_t n = body; n < table->count; n++)
    header->count = table->lines[n].count > header->count ? table->lines[n].count : header->count;
  if (header->count && body && line_entries(&table->lines[body - 1]) == 1 && table->is_spaced)
    header->first = header->end = body - 1; // the label of the first block
  header->columns = NEW(arena, TableColumn, header->count);
  return arena_ok(arena, error);
}
