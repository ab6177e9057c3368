#include "study/solver_quantities.h"

#include "problem/columns.h"

const char *name_of_norm(Arena *arena, const Problem *problem, Norm norm, size_t unknown) {
  return problem->system.count > 1
             ? string_format(arena, "%s(%s)", norm_names[norm], problem->equations[unknown].name)
             : norm_names[norm];
}

const char *name_of_parameter_error(Arena *arena, const Problem *problem, size_t parameter) {
  return string_format(arena, "%s_error", problem->scope.unknowns.parameters.names[parameter]);
}

void solver_quantities_add(Arena *arena, const Problem *problem, Quantities *list) {
  const Quantities usual = quantities_of_solver(arena);
  FOR_EACH(quantity, usual.items, usual.count)
    quantities_add(arena, list, *quantity);
  for (Norm norm = 0; norm < NORMS; norm++)
    for (size_t k = 0; k < problem->system.count; k++)
      quantities_add(arena, list, quantity_error(name_of_norm(arena, problem, norm, k)));
  for (size_t p = 0; p < problem->system.named_parameters; p++) {
    quantities_add(arena, list, quantity_value(problem->scope.unknowns.parameters.names[p]));
    quantities_add(arena, list, quantity_error(name_of_parameter_error(arena, problem, p)));
  }
  const SolutionColumns columns = columns_of_solution(arena, problem);
  FOR_EACH(column, columns.items, columns.count)
    names_add_new(arena, &list->functions, column->name);
}
