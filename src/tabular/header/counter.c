#include "tabular/header/counter.h"

#include "tabular/common/notation.h"

#include <math.h>

typedef struct {
  bool mesh, label; // A new mesh is a new label too.
} Changes;

// Compares the line with the latest entries of the columns other than `counter`, and updates them.
static Changes changes_in(const Header *header, const Line *line, size_t counter,
                          const char *latest[]) {
  Changes changes = {0};
  for (size_t i = 0; i < header->count; i++) {
    const char *entry = line_field(line, i).plain;
    if (i == counter || header->columns[i].role >= ROLE_NOTE || !*entry ||
        same_text(latest[i], entry))
      continue;
    latest[i] = entry;
    changes.label = true;
    changes.mesh |= role_is_mesh(header->columns[i].role);
  }
  return changes;
}

// N = 1, 2, 3 can be numbers of cells, but n = 0, 1, 2 cannot, and "mesh" 1, 2, 3 names the meshes.
static bool heading_allows_counting(const TableColumn *column, double first) {
  return !column->role || (column->role == ROLE_N && column->title &&
                           (first == 0 || string_is_any_case(column->title, "mesh") ||
                            string_is_any_case(column->title, "grid")));
}

// A counter moves by one or starts again, and stands still only while the mesh does. It never moves
// alone: a column that does, such as a number of stages, is needed to tell the lines apart.
bool column_is_counter(Arena *arena, const PrintedTable *table, const Header *header, size_t end,
                       size_t column) {
  const char **latest = NEW(arena, const char *, header->count);
  double first = NAN, last = NAN, step = 0;
  bool counts_meshes = false;
  for (size_t n = header->end; latest && n < end; n++) {
    const Changes changes = changes_in(header, &table->lines[n], column, latest);
    const char *text = line_field(&table->lines[n], column).plain;
    Printed entry = {.value = last};
    if (*text && !notation_number(arena, text, &entry))
      continue;
    const double move = entry.value - last;
    last = entry.value;
    if (isnan(first)) {
      first = last;
      continue;
    }
    step = step == 0 && fabs(move) == 1 ? move : step;
    const bool restarts = move * step < 0;
    if (move == 0 ? changes.mesh : !changes.label || (move != step && !restarts))
      return false;
    counts_meshes |= changes.mesh;
  }
  return counts_meshes && first == floor(first) &&
         heading_allows_counting(&header->columns[column], first);
}
