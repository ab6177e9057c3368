#include "tabular/header/roles.h"

#include "tabular/common/naming.h"
#include "tabular/header/counter.h"

static bool holds_errors_or_orders(const TableColumn *column) {
  return column->role == ROLE_ERROR || column->role == ROLE_ORDER;
}

bool role_is_label(const Body *body, size_t i) {
  const Header *header = body->header;
  const TableColumn *column = &header->columns[i];
  if (column->role || column->statement)
    return !column->role;
  for (size_t before = 0; before < i; before++)
    if (holds_errors_or_orders(&header->columns[before]))
      return false;
  return !column->is_unclear &&
         (!column->title ? !header->is_long : body->reading->use != USE_COMPARING);
}

// One heading may stand above an error, its ratio and its order, as deal.II prints them. The last
// two have no number on the first line.
static void find_rates(const Body *body) {
  TableColumn *columns = body->header->columns;
  for (size_t i = 1, error = 0; i < body->header->count && !body->header->is_long; i++) {
    TableColumn *column = &columns[i];
    const bool shares_heading = !column->title || (column->continues && column->role != ROLE_ORDER);
    const bool follows =
        columns[error].role == ROLE_ERROR || (!columns[error].role && columns[error].title);
    if (!column->statement && follows &&
        (shares_heading || !column->role || column->role == ROLE_ERROR) &&
        body_has_ratios(body, i, error)) {
      column->role = ROLE_NOTE;
      column->is_ratio = true;
    } else if (!column->statement && follows && shares_heading &&
               body_entries(body, i).starts_empty && body_entries(body, i).numbers &&
               !body_entries(body, error).starts_empty && columns[i - 1].role != ROLE_ORDER) {
      column->role = ROLE_ORDER;
      column->owner = &columns[error];
    } else if (column->role != ROLE_ORDER)
      error = i;
  }
}

static bool precedes_an_order(const Header *header, size_t i) {
  while (++i < header->count && header->columns[i].is_ratio)
    continue;
  return i < header->count && header->columns[i].role == ROLE_ORDER && !header->is_long;
}

// A column holds errors if its heading names a norm or a mesh, or if a column of orders comes next.
static void find_errors(const Body *body) {
  const Header *header = body->header;
  const bool has_meshes = header_has_meshes(header);
  bool seen_errors = false;
  for (size_t i = 0; i < header->count;
       seen_errors |= holds_errors_or_orders(&header->columns[i++])) {
    TableColumn *column = &header->columns[i];
    const Labels *labels = &column->labels;
    if (column->statement)
      continue;
    if (!column->role && has_meshes && column->title &&
        heading_is_level(body->arena, column->title) && !body_needs_label(body, i))
      column->role = ROLE_NOTE;
    const bool before_order = precedes_an_order(header, i);
    if (!column->role && before_order && column->title && same_text(labels->other, column->title) &&
        !labels->of[ROLE_NORM])
      column->labels = (Labels){.of[ROLE_NORM] = column->title};
    if (!column->role && (labels->of[ROLE_NORM] || labels_give_a_mesh(labels) ||
                          (has_meshes && labels->of[ROLE_ROW]) || (before_order && labels->other)))
      column->role = ROLE_ERROR;
    else if (column->role == ROLE_ROW && i && column[-1].role == ROLE_ERROR && !header->is_long)
      column->role = ROLE_ORDER; // After an error, r and p stand for its rate.
    else if (column->role == ROLE_ORDER && !seen_errors && !header->is_long &&
             i + 1 < header->count && !holds_errors_or_orders(column + 1))
      column->role = ROLE_ROW; // Before any error, "order" is the polynomial degree.
  }
}

static bool repeats_a_value(const Header *header, size_t i) {
  const TableColumn *column = &header->columns[i];
  FOR_EACH(other, header->columns, i) {
    bool is_alike =
        other->role == ROLE_VALUE && same_text(other->labels.other, column->labels.other);
    for (Role role = 0; role < ROLES; role++)
      is_alike &= same_text(other->labels.of[role], column->labels.of[role]);
    if (is_alike)
      return true;
  }
  return false;
}

// A heading such as "seconds" names a value. A published table is compared with it only if the runs
// show such a value. Before the errors it is a label where the lines need one.
static void find_values(const Body *body) {
  const TableReading *reading = body->reading;
  bool seen_errors = false;
  for (size_t i = 0; i < body->header->count; i++) {
    TableColumn *column = &body->header->columns[i];
    seen_errors |=
        holds_errors_or_orders(column) || (!column->role && column->labels.of[ROLE_NORM]);
    if (column->statement || !column->title || (column->role && column->role != ROLE_VALUE))
      continue;
    const char *name = naming_read(body->arena, column->title).quantity.name;
    const Quantity *shown = reading->shown ? quantities_find(reading->shown, name) : NULL;
    if (shown && norm_named(name) == NORMS) {
      column->role = shown->kind == QUANTITY_VALUE ? ROLE_VALUE : ROLE_ERROR;
      column->labels.other =
          same_text(column->labels.other, column->title) ? NULL : column->labels.other;
      column->labels.of[ROLE_NORM] = naming_heading(body->arena, *shown);
      continue;
    }
    const Entries entries = body_entries(body, i);
    const bool is_label =
        !seen_errors && (body_needs_label(body, i) || !(entries.rises + entries.falls));
    if (column->role != ROLE_VALUE || string_starts(column->title, "value "))
      continue;
    if (reading->use >= USE_AUDIT && i && column[-1].role == ROLE_ORDER &&
        precedes_an_order(body->header, i))
      column->role = ROLE_ERROR; // Its growth has orders of its own, which can be audited.
    else if (reading->use != USE_DATA || is_label || entries.words ||
             repeats_a_value(body->header, i)) {
      column->role = ROLE_NONE;
      column->labels = (Labels){0};
      column->is_unclear = !is_label;
    }
  }
}

// In "err_u, err_p, rate_u, rate_p" each order names its error.
static void pair_by_name(const Body *body, TableColumn *order) {
  const char *subject = naming_subject(body->arena, order->title);
  for (const TableColumn *error = order;
       *subject && !order->owner && error-- > body->header->columns;)
    if (error->role == ROLE_ERROR && error->title &&
        string_is(naming_subject(body->arena, error->title), subject))
      order->owner = error;
}

// Errors that are used must be known for errors: by the heading, or by falling beside their orders.
static bool is_surely_an_error(const Body *body, size_t i) {
  const TableColumn *column = &body->header->columns[i];
  const char *heading = column->labels.of[ROLE_NORM] ? column->labels.of[ROLE_NORM] : column->title;
  if (column->statement || body->header->is_long || body->reading->use >= USE_AUDIT || !heading ||
      (!column->labels.of[ROLE_NORM] && !header_has_meshes(body->header)) ||
      naming_read(body->arena, heading).is_certain)
    return true;
  const Entries entries = body_entries(body, i);
  return precedes_an_order(body->header, i) && entries.falls >= entries.rises;
}

static void finish_numbers(const Body *body) {
  Header *header = body->header;
  const TableColumn *latest = NULL; // of errors or values
  bool has_orders = false;
  for (size_t i = 0; i < header->count; i++) {
    TableColumn *column = &header->columns[i];
    if (column->role == ROLE_VALUE && header->is_long && !column->labels.of[ROLE_NORM])
      column->role = ROLE_ERROR;
    if (column->role == ROLE_ERROR && !is_surely_an_error(body, i)) {
      column->role = ROLE_NONE;
      column->is_unclear = true;
    }
    const bool is_headed_by_a_mesh =
        column->title && heading_read(body->arena, column->title).value;
    if ((column->role == ROLE_ERROR || column->role == ROLE_VALUE) && !is_headed_by_a_mesh)
      column->labels.title = column->title;
    if (column->role == ROLE_ORDER && column->title && !column->labels.of[ROLE_NORM] &&
        !header->is_long)
      pair_by_name(body, column);
    const bool is_unowned =
        column->owner ? column->owner->role != ROLE_ERROR
                      : latest && latest == column - 1 && latest->role != ROLE_ERROR &&
                            !column->labels.of[ROLE_NORM] && (latest->is_unclear || has_orders);
    if (column->role == ROLE_ORDER && is_unowned)
      column->role = ROLE_NOTE;
    else if (column->role == ROLE_ORDER && column->owner)
      column->labels = column->owner->labels;
    has_orders = column->role == ROLE_ORDER || (has_orders && column->role != ROLE_ERROR);
    latest = column->role == ROLE_ERROR || column->role == ROLE_VALUE || column->is_unclear
                 ? column
                 : latest;
  }
}

// A stated column displaces one whose heading has the same meaning, as h does beside `H: h`.
static void displace_rivals(Header *header) {
  FOR_EACH(stated, header->columns, header->count)
    FOR_EACH(rival, header->columns, header->count)
      if (stated->statement && !rival->statement && role_is_mesh(stated->role) &&
          rival->role == stated->role)
        rival->role = ROLE_NOTE;
}

// In "h = 1/10, order, h = 1/20, order", each order belongs to the mesh on its left.
static void give_orders_their_meshes(Header *header) {
  for (size_t i = 1; i < header->count; i++) {
    TableColumn *column = &header->columns[i];
    if (column->role == ROLE_ORDER && column[-1].role == ROLE_ERROR &&
        !labels_give_a_mesh(&column->labels))
      for (Role role = ROLE_CELLS; role_is_mesh(role); role++)
        column->labels.of[role] = column[-1].labels.of[role];
  }
}

void roles_infer(const Body *body) {
  Header *header = body->header;
  FOR_EACH(column, header->columns, header->count)
    header->is_long |= column->role == ROLE_NORM;
  displace_rivals(header);
  find_rates(body);
  find_values(body);
  find_errors(body);
  finish_numbers(body);
  give_orders_their_meshes(header);
  for (size_t i = 0; i < header->count && !holds_errors_or_orders(&header->columns[i]); i++) {
    TableColumn *column = &header->columns[i];
    if (!column->statement && !column->is_unclear &&
        column_is_counter(body->arena, body->table, header, body->end, i))
      column->role = ROLE_NOTE;
  }
  FOR_EACH(column, header->columns, header->first == header->end ? header->count : 0)
    column->is_unclear = !column->statement && !column->role;
}
