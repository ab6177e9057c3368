#include "formula/names.h"

#include "base/text.h"

#include <math.h>

Definition *scope_find(const Scope *scope, const char *name) {
  for (size_t i = scope->count; i-- > 0;)
    if (string_is(scope->definitions[i].name, name))
      return &scope->definitions[i];
  return NULL;
}

const Definition *scope_use(Scope *scope, const char *name) {
  Definition *definition = scope_find(scope, name);
  if (definition)
    definition->used = true;
  return definition;
}

const Table *scope_find_table(const Scope *scope, const char *name) {
  const Graph *graph = scope->graph;
  for (size_t i = 0; i < graph->table_count; i++)
    if (string_is(graph->tables[i]->name, name))
      return graph->tables[i];
  return NULL;
}

// The derivatives of u have always been reserved. A definition of vx wins over the derivative of v.
bool scope_reserves(const Scope *scope, const char *name) {
  const char *reserved[] = {"x", "t", "pi"};
  size_t unknown = 0, derivative = 0;
  return names_contain(&(Names){reserved, COUNT(reserved)}, name) ||
         names_contain(&scope->unknowns.parameters, name) ||
         (unknowns_parse(&scope->unknowns, name, &unknown, &derivative) &&
          (derivative == 0 || string_is(name, "ux") || string_is(name, "uxx")));
}

bool scope_functional(Scope *scope, FunctionalCall call, Node *node, Error *error) {
  size_t i = 0;
  for (const FunctionalCall *old = scope->functionals; i < scope->functional_count; i++, old++)
    if (old->integrand == call.integrand && (old->x == call.x || (isnan(old->x) && isnan(call.x))))
      break;
  if (i == MAX_FUNCTIONALS)
    return REJECT_AT(error, call.place,
                     "the conditions take more than the limit of %d point values and integrals",
                     MAX_FUNCTIONALS);
  if (i == scope->functional_count)
    scope->functionals[scope->functional_count++] = call;
  *node = graph_variable(scope->graph, (Variable)(FIRST_FUNCTIONAL_SLOT + i));
  return true;
}
