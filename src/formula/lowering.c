#include "formula/lowering.h"

#include "formula/control.h"
#include "formula/derivative.h"
#include "formula/function.h"
#include "formula/unsupported.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
  Scope *scope;
  const Source *source;
  const char *role;
  const char *controls[MAX_CONTROL_NESTING];
  size_t depth;
  Control control;
  Error *error;
} Lowering;

static bool lower(Lowering *lowering, const Syntax *syntax, Node *node);

static Place place_of(const Lowering *lowering, const Syntax *syntax) {
  return source_place(lowering->source, syntax->offset);
}

// "uxx" for Uxx; NULL unless the name in lower case is an unknown, a derivative or a parameter.
static const char *variable_in_lower_case(const Scope *scope, const char *name) {
  Text lowered = {.arena = scope->graph->arena};
  for (; *name; name++)
    text_printf(&lowered, "%c", tolower((unsigned char)*name));
  return unknowns_find(&scope->unknowns, text_string(&lowered)) < VARIABLES ? text_string(&lowered)
                                                                            : NULL;
}

static bool reject_name(const Lowering *lowering, const Syntax *name) {
  const Scope *scope = lowering->scope;
  Error *error = lowering->error;
  error_set(error, STATUS_INPUT, place_of(lowering, name), "unknown name '%s'", name->text);
  if (function_find(name->text) || scope_find_table(scope, name->text))
    error_append(error, "; a function takes brackets, as in %s(x)", name->text);
  else if (scope->takes_only_numbers)
    error_append(
        error,
        "; write a number here, since the names under 'define' cannot be used in this place");
  else if (variable_in_lower_case(scope, name->text))
    error_append(error, "; did you mean '%s'? Letter case matters in a formula",
                 variable_in_lower_case(scope, name->text));
  else if (string_is(name->text, "alpha") || string_is(name->text, "viscosity"))
    error_append(error, "; 'Fhat' can use it once you set it as a key, and other formulas once you "
                        "add it under 'define'");
  else if (!unsupported_explain_name(&scope->unknowns, name->text, lowering->role, error)) {
    Arena *arena = scope->graph->arena;
    const char *names[64] = {"x", "t"};
    size_t count = 2;
    for (size_t k = 0; k < unknowns_count(&scope->unknowns); k++)
      for (size_t derivative = 0; derivative < SLOTS_PER_UNKNOWN; derivative++)
        names[count++] = unknowns_describe(arena, &scope->unknowns,
                                           unknowns_variable(&scope->unknowns, k, derivative));
    for (size_t i = 0; i < scope->unknowns.parameters.count; i++)
      names[count++] = scope->unknowns.parameters.names[i];
    names[count++] = "pi";
    for (size_t i = 0; i < scope->count && count < COUNT(names); i++)
      names[count++] = scope->definitions[i].name;
    suggest(error, name->text, names, count);
    error_append(error,
                 " (to use a name of your own, add it under 'define', as in 'define: {%s: 1}', "
                 "above any definition that uses it)",
                 name->text);
    unsupported_add_hint(name->text, error);
  }
  return false;
}

static bool lower_name(Lowering *lowering, const Syntax *name, Node *node) {
  Graph *graph = lowering->scope->graph;
  for (size_t depth = lowering->depth; depth-- > 0;)
    if (string_is(name->text, lowering->controls[depth])) {
      *node = graph_variable(graph, (Variable)(VAR_CONTROL + depth));
      return true;
    }
  const Definition *definition = scope_use(lowering->scope, name->text);
  if (definition) {
    *node = definition->formula.node;
    if (!lowering->control.name)
      lowering->control = definition->formula.control;
    return true;
  }
  Variable variable = unknowns_find(&lowering->scope->unknowns, name->text);
  for (Variable other = VAR_Q1; other < VAR_CONTROL && variable == VARIABLES; other++)
    variable = string_is(name->text, variable_names[other]) ? other : variable;
  if (variable < VARIABLES) {
    *node = graph_variable(graph, variable);
    return true;
  }
  MeshSizes *sizes = &lowering->scope->sizes;
  const double size = string_is(name->text, "h")   ? sizes->h
                      : string_is(name->text, "J") ? sizes->J
                                                   : 0;
  if (size > 0) {
    sizes->used = true;
    *node = graph_constant(graph, size);
    return true;
  }
  if (!string_is(name->text, "pi") && !string_is(name->text, "e"))
    return reject_name(lowering, name);
  *node = graph_constant(graph, string_is(name->text, "pi") ? M_PI : M_E);
  return true;
}

static bool check_control(const Lowering *lowering, const Syntax *call) {
  const Place place = place_of(lowering, call);
  if (call->count != 4 || call->first->kind != SYNTAX_NAME)
    return REJECT_AT(lowering->error, place, "write %s(theta, lowest, highest, formula)",
                     call->text);
  if (scope_reserves(lowering->scope, call->first->text) ||
      scope_find(lowering->scope, call->first->text))
    return REJECT_AT(
        lowering->error, place,
        "'%s' has a meaning already; rename the control, which is the first argument of inf or sup",
        call->first->text);
  return lowering->depth < MAX_CONTROL_NESTING ||
         REJECT_AT(lowering->error, place, "inf and sup nest deeper than the limit of %d",
                   MAX_CONTROL_NESTING);
}

static bool lower_extremum(Lowering *lowering, const Syntax *call, Node *node) {
  TRY(check_control(lowering, call));
  Graph *graph = lowering->scope->graph;
  const Syntax *name = call->first, *lowest = name->next, *highest = lowest->next;
  Node lo = 0, hi = 0, body = 0;
  TRY(lower(lowering, lowest, &lo) && lower(lowering, highest, &hi));
  if (graph_binary(graph, OP_LESS, hi, lo) == NODE_ONE)
    return REJECT_AT(lowering->error, place_of(lowering, lowest),
                     "the control's interval is reversed; put its lower end first");
  const Variable control = (Variable)(VAR_CONTROL + lowering->depth);
  const bool first = !lowering->control.name && lowering->depth == 0;
  lowering->controls[lowering->depth++] = name->text;
  TRY(lower(lowering, highest->next, &body));
  lowering->depth--;
  const Node cost = string_is(call->text, "sup") ? graph_unary(graph, OP_NEGATE, body) : body;
  const Node best = control_minimiser(graph, cost, control, lo, hi);
  if (first)
    lowering->control = (Control){name->text, best};
  *node = graph_substitute(graph, body, control, best);
  return true;
}

// Lowers a call of `table`, or of dx if that is NULL, and records the call for later checks.
static bool lower_checked_call(Lowering *lowering, const Syntax *call, const Table *table,
                               Node *node) {
  Scope *scope = lowering->scope;
  Graph *graph = scope->graph;
  Call noted = {.table = table, .place = place_of(lowering, call)};
  TRY(call->count == 1 || REJECT_AT(lowering->error, noted.place, "%s takes one argument, not %zu",
                                    call->text, call->count));
  TRY(lower(lowering, call->first, &noted.argument));
  if (!table &&
      graph_reads(graph, noted.argument) & ((ONLY(VAR_X) - ONLY(VAR_UXX)) | slots_of_derivative(2)))
    return REJECT_AT(lowering->error, noted.place,
                     "dx takes a formula in ux, u, x and t; " HOW_TO_LOWER_THE_ORDER);
  *node = noted.value = table ? graph_look_up(graph, table, noted.argument)
                              : graph_total_derivative(graph, noted.argument);
  return PUSH(graph->arena, scope->calls, scope->call_count, noted) ||
         arena_ok(graph->arena, lowering->error);
}

// Is this a point value such as ux(0), or an integral, in a problem that can have conditions?
static bool is_functional(const Scope *scope, const Syntax *call) {
  const Variable variable = unknowns_find(&scope->unknowns, call->text);
  return scope->unknowns.are_coupled && !scope_find(scope, call->text) &&
         !function_find(call->text) &&
         (string_is(call->text, "integral") ||
          (variable < VARIABLES && slot_is_of_an_unknown(variable)));
}

static bool lower_functional(Lowering *lowering, const Syntax *call, Node *node) {
  Scope *scope = lowering->scope;
  const Place place = place_of(lowering, call);
  Node argument = NODE_ZERO;
  TRY(call->count == 1 ||
      REJECT_AT(
          lowering->error, place,
          "%s takes one argument, as in u(0) or integral(u^2), which is over the whole domain",
          call->text));
  TRY(lower(lowering, call->first, &argument));
  const Variables reads = graph_reads(scope->graph, argument);
  if (string_is(call->text, "integral"))
    return (!(reads & ~(UNKNOWN_SLOTS | PARAMETER_SLOTS | ONLY(VAR_X))) ||
            REJECT_AT(lowering->error, place,
                      "an integral takes a formula in x, the unknowns and the parameters")) &&
           scope_functional(scope, (FunctionalCall){argument, NAN, place}, node, lowering->error);
  if (reads & PARAMETER_SLOTS)
    return REJECT_AT(
        lowering->error, place,
        "the point in %s(...) must be known. For an end or an interface whose place L is unknown, "
        "scale the domain to [0, 1], and write ux/L for ux and uxx/L^2 for uxx",
        call->text);
  const double x = scope->graph->vertices[argument].value;
  if (reads || !isfinite(x))
    return REJECT_AT(lowering->error, place,
                     "%s(...) is the value at a fixed point, as in %s(0); write it bare, or "
                     "%s*(...) to multiply",
                     call->text, call->text, call->text);
  const Node field = graph_variable(scope->graph, unknowns_find(&scope->unknowns, call->text));
  return scope_functional(scope, (FunctionalCall){field, x, place}, node, lowering->error);
}

static bool lower_call(Lowering *lowering, const Syntax *call, Node *node) {
  if (string_is(call->text, "inf") || string_is(call->text, "sup"))
    return lower_extremum(lowering, call, node);
  const Table *table = scope_find_table(lowering->scope, call->text);
  if (table || (string_is(call->text, "dx") && !scope_find(lowering->scope, "dx")))
    return lower_checked_call(lowering, call, table, node);
  if (is_functional(lowering->scope, call))
    return lower_functional(lowering, call, node);
  const Function *function = function_find(call->text);
  const Place place = function ? (Place){0} : place_of(lowering, call);
  if (!function &&
      (scope_reserves(lowering->scope, call->text) || scope_find(lowering->scope, call->text)))
    return REJECT_AT(lowering->error, place,
                     "'%s' is no function; write it bare, or %s*(...) to multiply%s", call->text,
                     call->text,
                     unsupported_role_is_an_end(lowering->role)
                         ? ". A condition at an end leaves the point out, as in 'u = 1' or 'ux = 0'"
                         : "");
  if (!function) {
    static const char *const integrals[] = {"int", "integrate", "Integrate", "Integral", "quad"};
    error_set(lowering->error, STATUS_INPUT, place, "unknown function '%s'", call->text);
    if (string_is(call->text, "integral"))
      error_append(
          lowering->error,
          "; an integral is allowed only under 'conditions', where it can define a parameter");
    else if (string_find(call->text, integrals, COUNT(integrals)) < COUNT(integrals) &&
             lowering->scope->unknowns.are_coupled)
      error_append(lowering->error, "; did you mean 'integral', as in integral(u^2)?");
    else
      function_suggest(lowering->error, call->text);
    return false;
  }
  if (!function->arguments && call->count == 1 && string_is(lowering->role, "conditions"))
    return REJECT_AT(lowering->error, place_of(lowering, call),
                     "a condition cannot take the %s over the domain; use a value such as %s(0.5), "
                     "or an integral",
                     call->text, unknowns_name(&lowering->scope->unknowns, 0));
  if (function->arguments ? call->count != function->arguments : call->count < 2)
    return REJECT_AT(lowering->error, place_of(lowering, call), "%s takes %s, not %zu", call->text,
                     (const char *const[]){"two or more arguments", "one argument", "two arguments",
                                           "three arguments"}[function->arguments],
                     call->count);
  Graph *graph = lowering->scope->graph;
  Node arguments[MAX_OPERANDS] = {0};
  size_t count = 0;
  for (const Syntax *argument = call->first; argument; argument = argument->next) {
    if (!function->arguments && count == 2)
      arguments[0] = graph_binary(graph, function->operation, arguments[0], arguments[--count]);
    TRY(lower(lowering, argument, &arguments[count++]));
  }
  *node = function->compose ? function->compose(graph, arguments)
                            : graph_apply(graph, function->operation, arguments);
  return true;
}

// `and` and `or` short-circuit, so that x > 0 and log(x) > 1 is false at x < 0, and not NaN.
static Node combine(Graph *graph, Join join, Node a, Node b) {
  switch (join) {
  case JOIN_TIMES: return graph_binary(graph, OP_MULTIPLY, a, b);
  case JOIN_DIVIDE: return graph_binary(graph, OP_DIVIDE, a, b);
  case JOIN_PLUS: return graph_binary(graph, OP_ADD, a, b);
  case JOIN_MINUS: return graph_binary(graph, OP_SUBTRACT, a, b);
  case JOIN_LESS: return graph_binary(graph, OP_LESS, a, b);
  case JOIN_AT_MOST: return graph_binary(graph, OP_AT_MOST, a, b);
  case JOIN_GREATER: return graph_binary(graph, OP_LESS, b, a);
  case JOIN_AT_LEAST: return graph_binary(graph, OP_AT_MOST, b, a);
  case JOIN_EQUAL: return graph_binary(graph, OP_EQUAL, a, b);
  case JOIN_UNEQUAL:
    return graph_binary(graph, OP_EQUAL, combine(graph, JOIN_EQUAL, a, b), NODE_ZERO);
  case JOIN_AND: return graph_if(graph, a, graph_if(graph, b, NODE_ONE, NODE_ZERO), NODE_ZERO);
  case JOIN_OR: return graph_if(graph, a, NODE_ONE, graph_if(graph, b, NODE_ONE, NODE_ZERO));
  default: return b;
  }
}

// a < b <= c means a < b and b <= c.
static bool lower_chain(Lowering *lowering, const Syntax *chain, Node *node) {
  Graph *graph = lowering->scope->graph;
  const bool compares = chain->kind == SYNTAX_COMPARISON;
  Node previous = NODE_ZERO;
  TRY(lower(lowering, chain->first, &previous));
  *node = compares ? NODE_ONE : previous;
  for (const Syntax *link = chain->first->next; link; link = link->next) {
    Node operand = NODE_ZERO;
    TRY(lower(lowering, link, &operand));
    *node = compares
                ? graph_if(graph, *node, combine(graph, link->join, previous, operand), NODE_ZERO)
                : combine(graph, link->join, *node, operand);
    previous = operand;
  }
  return true;
}

static bool lower_pair(Lowering *lowering, const Syntax *syntax, Operation operation, Node *node) {
  Node a = NODE_ZERO, b = NODE_ZERO;
  TRY(lower(lowering, syntax->first, &a));
  TRY(!syntax->first->next || lower(lowering, syntax->first->next, &b));
  *node = graph_binary(lowering->scope->graph, operation, a, b);
  return true;
}

static bool lower_number(const Lowering *lowering, const Syntax *number, Node *node) {
  const double value = strtod(number->text, NULL);
  *node = graph_constant(lowering->scope->graph, value);
  return isfinite(value) || REJECT_AT(lowering->error, place_of(lowering, number),
                                      "%s is too large for double precision", number->text);
}

static bool lower(Lowering *lowering, const Syntax *syntax, Node *node) {
  switch (syntax->kind) {
  case SYNTAX_NUMBER: return lower_number(lowering, syntax, node);
  case SYNTAX_NAME: return lower_name(lowering, syntax, node);
  case SYNTAX_CALL: return lower_call(lowering, syntax, node);
  case SYNTAX_NEGATE: return lower_pair(lowering, syntax, OP_NEGATE, node);
  case SYNTAX_POWER: return lower_pair(lowering, syntax, OP_POW, node);
  default: return lower_chain(lowering, syntax, node);
  }
}

bool lower_formula(Scope *scope, const Source *source, const Syntax *syntax, const char *role,
                   Formula *formula, Error *error) {
  Lowering lowering = {.scope = scope, .source = source, .role = role, .error = error};
  Node node = NODE_ZERO;
  TRY(syntax_is_equation(syntax) ? lower_pair(&lowering, syntax, OP_SUBTRACT, &node)
                                 : lower(&lowering, syntax, &node));
  TRY(graph_ok(scope->graph, source->place, error));
  *formula = (Formula){syntax, node, lowering.control};
  return true;
}
