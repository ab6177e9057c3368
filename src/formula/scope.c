#include "formula/scope.h"

#include "formula/function.h"
#include "formula/lowering.h"
#include "formula/symbol.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static bool check_variables(const Scope *scope, Variables stray, Place place, const char *role,
                            Error *error) {
  if (!stray)
    return true;
  const Variable variable = (Variable)slots_first(stray);
  return REJECT_AT(
      error, place, "'%s' cannot depend on %s%s", role,
      unknowns_describe(scope->graph->arena, &scope->unknowns, variable),
      variable == VAR_T ? " here (only a problem with 'time' has t)"
      : ONLY(variable) & FUNCTIONAL_SLOTS
          ? "; give that number a name under 'parameters', and define it under 'conditions'"
          : "");
}

// Only the scope knows that vx is a derivative. So such names get primes, which typeset_name()
// reads, and an integral gets its sign.
static const char *spelling_of(const Scope *scope, const Syntax *syntax) {
  size_t unknown = 0, derivative = 0;
  const bool is_call = syntax->kind == SYNTAX_CALL;
  if ((syntax->kind != SYNTAX_NAME && !is_call) || scope_find(scope, syntax->text) ||
      scope_find_table(scope, syntax->text) ||
      names_contain(&scope->unknowns.parameters, syntax->text) ||
      (is_call && (function_find(syntax->text) || string_is(syntax->text, "dx"))))
    return syntax->text;
  if (is_call && string_is(syntax->text, "integral"))
    return INTEGRAL_SIGN;
  return unknowns_parse(&scope->unknowns, syntax->text, &unknown, &derivative)
             ? string_format(scope->graph->arena, "%s%.*s",
                             unknowns_name(&scope->unknowns, unknown), (int)derivative, "''")
             : syntax->text;
}

// A copy of a tree and of those that follow it.
static const Syntax *respelt(const Scope *scope, const Syntax *syntax, size_t count) {
  Syntax *copies = count ? NEW(scope->graph->arena, Syntax, count) : NULL;
  for (size_t i = 0; copies && i < count; i++, syntax = syntax->next) {
    copies[i] = *syntax;
    copies[i].text = spelling_of(scope, syntax);
    copies[i].first = respelt(scope, syntax->first, syntax->count);
    copies[i].next = i + 1 < count ? &copies[i + 1] : NULL;
  }
  return copies;
}

bool scope_equation(Scope *scope, const Source *source, Variables allowed, const char *role,
                    Formula *formula, Error *error) {
  const Syntax *syntax = syntax_parse(scope->graph->arena, source, error);
  TRY(syntax && lower_formula(scope, source, syntax, role, formula, error));
  if (scope->unknowns.functions.count || scope->unknowns.are_coupled)
    formula->syntax = respelt(scope, syntax, 1);
  return arena_ok(scope->graph->arena, error) &&
         check_variables(scope, graph_reads(scope->graph, formula->node) & ~allowed, source->place,
                         role, error);
}

bool scope_formula(Scope *scope, const Source *source, Variables allowed, const char *role,
                   Formula *formula, Error *error) {
  if (!scope_equation(scope, source, allowed, role, formula, error)) {
    if (!(allowed & ONLY(VAR_U)) && *source->text == 'u' && strchr(source->text, '='))
      error_append(error, ". Give only the formula, without 'u =' before it");
    return false;
  }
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
  if (scope_reserves(scope, name) || scope_find_table(scope, name))
    return REJECT_AT(error, place,
                     "'%s' has a meaning already; choose another name, since a definition cannot "
                     "replace x, t, pi, an unknown, a parameter or a table",
                     name);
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
  if (scope_reserves(scope, name) || function_find(name) ||
      names_contain(&(Names){taken, COUNT(taken)}, name))
    return REJECT_AT(error, place, "'%s' has a meaning already; choose another name", name);
  return PUSH(graph->arena, graph->tables, graph->table_count, table) ||
         arena_ok(graph->arena, error);
}
