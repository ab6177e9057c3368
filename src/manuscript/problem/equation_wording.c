#include "manuscript/problem/equation_wording.h"

#include "formula/typeset.h"
#include "manuscript/text/latex.h"

void wording_of_span(Arena *arena, const Problem *problem, Key key, const char *ends[2]) {
  List list;
  Error no_memory;
  const Entry *entry = problem->settings.of[key];
  const bool read = entry && entry_list(arena, entry, false, &list, &no_memory);
  for (size_t i = 0; i < 2; i++)
    ends[i] = read ? typeset_text(arena, list.items[i].source.text) : "";
}

static const char *typeset(const Writer *writer, Formula formula) {
  return typeset_formula(writer->arena, formula.syntax);
}

const char *wording_of_letter(Arena *arena, const Problem *problem, const Equation *own,
                              const char *letter) {
  const bool is_taken = (scope_find(&problem->scope, letter) && *letter != 'F') ||
                        scope_reserves(&problem->scope, letter);
  return string_format(
      arena, "%s%s%s", is_taken ? "\\tilde " : "", letter,
      own->pde->name ? string_format(arena, "^{[%s]}", typeset_name(arena, own->name)) : "");
}

const char *wording_of_side(Arena *arena, const Problem *problem, const Equation *own,
                            const char *F) {
  if (problem->steady || own->pde->is_algebraic)
    return F;
  return string_format(arena, "%s %s%s",
                       string_is(own->name, "u") ? "u_t"
                                                 : typeset_derivative(arena, own->name, "t"),
                       *F == '-' ? "" : "+ ", F);
}

const char *wording_key(Arena *arena, const Equation *own, const char *key) {
  return own->pde->name ? string_format(arena, "%s.%s", key, own->name) : key;
}

const char *wording_key_of_condition(Arena *arena, const Problem *problem,
                                     const Condition *condition) {
  return string_format(arena, "%s.%zu", key_names[KEY_CONDITIONS],
                       (size_t)(condition - problem->conditions));
}

static void say_equation(Writer *writer, const Equation *own) {
  Arena *arena = writer->arena;
  const Problem *problem = writer->problem;
  const bool backward = pde_direction(own->pde) < 0;
  const char *F = wording_of_letter(arena, problem, own, "F"),
             *side = wording_of_side(arena, problem, own, F);
  const char *f = wording_of_letter(arena, problem, own, "f"),
             *key = wording_key(arena, own, "equation");
  const char *source =
      problem->manufactured ? string_format(arena, " %c %s", backward ? '+' : '-', f) : "";
  const char *negated =
      own->pde->is_algebraic
          ? string_format(arena, "-%s", F)
          : string_format(arena, "-%s%s", wording_of_side(arena, problem, own, "- "), F);
  if (own->obstacle.syntax)
    SAY(writer, TOPIC_EQUATION, key, "$\\min\\{%s%s,\\; %s - %s\\} = 0$", backward ? negated : side,
        source, typeset_name(arena, own->name), wording_of_letter(arena, problem, own, "g"));
  else
    SAY(writer, TOPIC_EQUATION, key, "$%s = %s$", side, *source ? f : "0");
}

static void say_definitions(Writer *writer) {
  Arena *arena = writer->arena;
  const Problem *problem = writer->problem;
  FOR_EACH_EQUATION(own, problem) {
    SAY(writer, TOPIC_DEFINITION, wording_key(arena, own, "F"), "$%s = %s$",
        wording_of_letter(arena, problem, own, "F"), typeset(writer, own->F));
    if (own->obstacle.syntax)
      SAY(writer, TOPIC_DEFINITION, wording_key(arena, own, "obstacle"), "$%s = %s$",
          wording_of_letter(arena, problem, own, "g"), typeset(writer, own->obstacle));
  }
  if (problem->Fhat.syntax)
    SAY(writer, TOPIC_DEFINITION, "Fhat", "$\\widehat F = %s$", typeset(writer, problem->Fhat));
  FOR_EACH(name, problem->scope.unknowns.parameters.names, problem->system.named_parameters)
    SAY(writer, TOPIC_DEFINITION, *name, "$%s$ is an unknown constant", typeset_name(arena, *name));
  FOR_EACH(definition, problem->scope.definitions, problem->settings.definitions.count)
    SAY(writer, TOPIC_DEFINITION, definition->name, "$%s = %s$",
        typeset_name(arena, definition->name), typeset(writer, definition->formula));
  for (size_t i = 0; i < problem->scope.graph->table_count; i++) {
    const Table *table = problem->scope.graph->tables[i];
    SAY(writer, TOPIC_DEFINITION, table->name,
        "$%s$ is linear between the %zu points of \\texttt{%s}", typeset_name(arena, table->name),
        table->count, latex_text(arena, path_base(table->file)));
  }
  FOR_EACH(own, problem->equations, problem->manufactured ? problem->system.count : 0)
    SAY(writer, TOPIC_DEFINITION, wording_key(arena, own, "manufactured"),
        "the source $%s$ is $%s$ at the exact solution",
        wording_of_letter(arena, problem, own, "f"),
        wording_of_side(arena, problem, own, wording_of_letter(arena, problem, own, "F")));
}

// In a system, an end without a condition goes without saying.
static void say_end(Writer *writer, const Equation *own, Side side, const char *x) {
  Arena *arena = writer->arena;
  const Problem *problem = writer->problem;
  const char *key = wording_key(arena, own, key_names[side == LEFT ? KEY_LEFT : KEY_RIGHT]);
  const Syntax *syntax = own->ends[side].syntax;
  const char *u = string_format(arena, "%s(%s%s)", typeset_name(arena, own->name), x,
                                problem->steady ? "" : ", t");
  if (pde_is_periodic(own->pde)) {
    if (side == LEFT && own == problem->equations)
      SAY(writer, TOPIC_DATA, key, "periodic ends");
  } else if (own->given[side] == GIVEN_BY_EXACT)
    SAY(writer, TOPIC_DATA, key, "$%s$ as in the solution", u);
  else if (syntax && syntax_is_equation(syntax))
    SAY(writer, TOPIC_DATA, key, "$%s$ at $x = %s$", typeset_equation(arena, syntax), x);
  else if (syntax)
    SAY(writer, TOPIC_DATA, key, "$%s = %s$", u, typeset(writer, own->ends[side]));
  else if (!problem_is_coupled(problem))
    SAY(writer, TOPIC_DATA, key, "no condition at $x = %s$", x);
}

static void say_start(Writer *writer, const Equation *own, const char *const t[2]) {
  Arena *arena = writer->arena;
  const bool backward = pde_direction(own->pde) < 0,
             is_a_guess = writer->problem->steady || own->pde->is_algebraic;
  const char *key = wording_key(arena, own,
                                key_names[is_a_guess ? KEY_GUESS
                                          : backward ? KEY_TERMINAL
                                                     : KEY_INITIAL]);
  const char *u = typeset_name(arena, own->name);
  if (is_a_guess && own->start.syntax)
    SAY(writer, TOPIC_NUMERICS, key, "first guess $%s%s%s$", own->pde->name ? u : "",
        own->pde->name ? " = " : "", typeset(writer, own->start));
  else if (own->start.syntax)
    SAY(writer, TOPIC_DATA, key, "$%s(x, %s) = %s$", u, t[backward], typeset(writer, own->start));
  else if (!is_a_guess)
    SAY(writer, TOPIC_DATA, key, "$%s(x, %s)$ as in the solution", u, t[backward]);
}

static void say_parameters(Writer *writer, const char *const x[2]) {
  Arena *arena = writer->arena;
  const Problem *problem = writer->problem;
  FOR_EACH(condition, problem->conditions, problem->condition_count)
    if (condition->formula.syntax)
      SAY(writer, TOPIC_DATA, wording_key_of_condition(arena, problem, condition), "$%s = %s$",
          typeset_in_condition(arena, condition->formula.syntax->first, x, false),
          typeset_in_condition(arena, condition->formula.syntax->first->next, x, false));
  for (size_t p = 0; p < problem->system.named_parameters; p++) {
    const char *name = problem->scope.unknowns.parameters.names[p];
    SAY(writer, TOPIC_NUMERICS, name, "first guess $%s = %s$", typeset_name(arena, name),
        typeset(writer, problem->parameters[p].guess));
    if (problem->parameters[p].exact.syntax)
      SAY(writer, TOPIC_SOLUTION, string_format(arena, "exact.%s", name), "$%s = %s$",
          typeset_name(arena, name), typeset(writer, problem->parameters[p].exact));
  }
}

Phrases phrases_of_problem(Arena *arena, const Problem *problem) {
  Writer writer = {arena, problem, {0}};
  const char *x[2], *t[2];
  wording_of_span(arena, problem, KEY_DOMAIN, x);
  wording_of_span(arena, problem, KEY_TIME, t);
  FOR_EACH_EQUATION(own, problem)
    say_equation(&writer, own);
  SAY(&writer, TOPIC_EQUATION, "domain", "$%s < x < %s$", x[0], x[1]);
  if (!problem->steady)
    SAY(&writer, TOPIC_EQUATION, "time", "$%s < t < %s$", t[0], t[1]);
  say_definitions(&writer);
  for (Side side = LEFT; side < SIDES; side++)
    FOR_EACH_EQUATION(own, problem)
      say_end(&writer, own, side, x[side]);
  FOR_EACH_EQUATION(own, problem)
    say_start(&writer, own, t);
  FOR_EACH(own, problem->equations, problem->has_exact ? problem->system.count : 0)
    SAY(&writer, TOPIC_SOLUTION, wording_key(arena, own, "exact"), "$%s = %s$",
        typeset_name(arena, own->name), typeset(&writer, own->exact));
  say_parameters(&writer, x);
  if (problem->mesh.syntax)
    SAY(&writer, TOPIC_NUMERICS, "mesh", "nodes $x = %s$ at equally spaced $s \\in [0, 1]$",
        typeset(&writer, problem->mesh));
  return writer.list;
}
