#include "formula/names.h"

#include "base/text.h"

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

bool scope_reserves(const char *name) {
  const char *reserved[] = {"u", "ux", "uxx", "x", "t", "pi"};
  return names_contain(&(Names){reserved, COUNT(reserved)}, name);
}
