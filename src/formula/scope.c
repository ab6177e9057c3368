#include "formula/scope.h"

#include "formula/function.h"
#include "formula/lowering.h"

#include <ctype.h>
#include <math.h>

static bool check_variables(Variables stray, Place place, const char *role, Error *error) {
  for (Variable variable = 0; variable < VAR_CONTROL; variable++)
    if (stray & ONLY(variable))
      return REJECT_AT(error, place, "'%s' cannot depend on %s%s", role, variable_names[variable],
                       variable == VAR_T ? " here (only a problem with 'time' has t)" : "");
  return true;
}

bool scope_equation(Scope *scope, const Source *source, Variables allowed, const char *role,
                    Formula *formula, Error *error) {
  const Syntax *syntax = syntax_parse(scope->graph->arena, source, error);
  TRY(syntax && lower_formula(scope, source, syntax, role, formula, error));
  return check_variables(graph_reads(scope->graph, formula->node) & ~allowed, source->place, role,
                         error);
}

bool scope_formula(Scope *scope, const Source *source, Variables allowed, const char *role,
                   Formula *formula, Error *error) {
  TRY(scope_equation(scope, source, allowed, role, formula, error));
  return !syntax_is_equation(formula->syntax) ||
         REJECT_AT(error, source->place,
                   "'%s' is a formula, not an equation; for a = b write a - (b)", role);
}

bool scope_number(Scope *scope, const Source *source, const char *role, double *value,
                  Error *error) {
  Formula formula;
  TRY(scope_formula(scope, source, 0, role, &formula, error));
  *value = scope->graph->vertices[formula.node].value;
  return isfinite(*value) || REJECT_AT(error, source->place, "'%s' is not a finite number", role);
}

// x0 and x_0 would be typeset alike.
static bool differ_in_underscores(const char *a, const char *b) {
  if (string_is(a, b))
    return false;
  for (; *a || *b; a += *a != 0, b += *b != 0) {
    a += *a == '_' && isdigit((unsigned char)a[1]);
    b += *b == '_' && isdigit((unsigned char)b[1]);
    if (*a != *b)
      return false;
  }
  return true;
}

bool scope_define(Scope *scope, const char *name, Place place, const Source *source, Error *error) {
  if (scope_reserves(name) || scope_find_table(scope, name))
    return REJECT_AT(error, place, "'%s' has a meaning already; choose another name", name);
  for (size_t i = 0; i < scope->count; i++)
    if (differ_in_underscores(name, scope->definitions[i].name))
      return REJECT_AT(error, place, "'%s' and '%s' would look the same in print; rename one", name,
                       scope->definitions[i].name);
  Definition definition = {.name = name};
  TRY(scope_formula(scope, source, ~(Variables)0, name, &definition.formula, error));
  return PUSH(scope->graph->arena, scope->definitions, scope->count, definition) ||
         arena_ok(scope->graph->arena, error);
}

bool scope_add_table(Scope *scope, const Table *table, Place place, Error *error) {
  const char *taken[] = {"inf", "sup", "dx", "e"}, *name = table->name;
  Graph *graph = scope->graph;
  if (scope_reserves(name) || function_find(name) ||
      names_contain(&(Names){taken, COUNT(taken)}, name))
    return REJECT_AT(error, place, "'%s' has a meaning already; choose another name", name);
  return PUSH(graph->arena, graph->tables, graph->table_count, table) ||
         arena_ok(graph->arena, error);
}
