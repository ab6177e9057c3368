#include "problem/columns.h"

#include "formula/program.h"

// Two equations may give their controls one name. These then become a_u and a_v.
static const char *name_of_control(Arena *arena, const Problem *problem, const Equation *own) {
  const char *name = own->F.control.name;
  FOR_EACH_EQUATION(other, problem)
    if (other != own && other->F.control.name && string_is(other->F.control.name, name))
      return string_format(arena, "%s_%s", name, own->name);
  return name;
}

SolutionColumns columns_of_solution(Arena *arena, const Problem *problem) {
  SolutionColumns columns = {0};
  for (size_t k = 0; k < problem->system.count; k++)
    for (PointField field = POINT_U; field <= POINT_UXX; field++)
      columns.items[columns.count++] = (SolutionColumn){
          string_format(arena, "%s%.*s", problem->equations[k].name, (int)field, "xx"), k, field};
  for (size_t k = 0; k < problem->system.count; k++)
    if (problem->equations[k].F.control.name)
      columns.items[columns.count++] = (SolutionColumn){
          name_of_control(arena, problem, &problem->equations[k]), k, POINT_CONTROL};
  return columns;
}

bool column_named(const Problem *problem, const char *name, SolutionColumn *column) {
  SCRATCH scratch = {0};
  const SolutionColumns columns = columns_of_solution(&scratch, problem);
  FOR_EACH(own, columns.items, columns.count)
    if (string_is(own->name, name) ||
        (own->field == POINT_CONTROL && string_is(name, point_names[POINT_CONTROL]))) {
      *column = (SolutionColumn){name, own->unknown, own->field};
      return true;
    }
  return false;
}

bool column_sample(const Problem *problem, const Snapshot *snapshot, const double parameters[],
                   SolutionColumn column, const double x[], size_t count, double values[],
                   Error *error) {
  if (column.field != POINT_CONTROL) {
    const Piecewise v = snapshot_field(snapshot, column.unknown, (Argument)column.field);
    for (size_t i = 0; i < count; i++)
      values[i] = inputs_value_at(problem, &v, x[i]);
    return true;
  }
  SCRATCH scratch = {0};
  Inputs inputs;
  return inputs_at_points(&scratch, problem, snapshot, parameters, x, count, &inputs, error) &&
         graph_evaluate(problem->scope.graph, problem->equations[column.unknown].F.control.node,
                        inputs.of, count, values, error);
}
