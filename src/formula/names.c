#include "formula/names.h"

#include "base/text.h"

static Definition *find(const Scope *scope, const char *name) {
  for (size_t i = scope->count; i-- > 0;)
    if (string_is(scope->definitions[i].name, name))
      return &scope->definitions[i];
  return NULL;
}

const Definition *scope_find(const Scope *scope, const char *name) {
  return find(scope, name);
}

const Definition *scope_use(Scope *scope, const char *name) {
  Definition *definition = find(scope, name);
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
  static const char *const reserved[] = {"u", "ux", "uxx", "x", "t", "pi"};
  for (size_t i = 0; i < COUNT(reserved); i++)
    if (string_is(name, reserved[i]))
      return true;
  return false;
}
