#include "manuscript/problem/settings_wording.h"

#include "formula/typeset.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/latex.h"
#include "solve/time/implicit.h"
#include "study/numerics.h"

typedef struct {
  Arena *arena;
  const Problem *problem;
  Phrases list;
} Writer;

#define SAY(writer, topic, key, ...)                                                               \
  (void)PUSH((writer)->arena, (writer)->list.phrases, (writer)->list.count,                        \
             (Phrase){topic, key,                                                                  \
                      notation_mark((writer)->arena, (writer)->problem,                            \
                                    string_format((writer)->arena, __VA_ARGS__), false)})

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

const char *wording_of_letter(Arena *arena, const Problem *problem, const char *letter) {
  return scope_find(&problem->scope, letter) ? string_format(arena, "\\tilde %s", letter) : letter;
}

static void say_equation(Writer *writer, const char *const x[2], const char *const t[2]) {
  const Problem *problem = writer->problem;
  const bool backward = pde_direction(&problem->pde) < 0;
  const char *side = problem->steady ? "F" : "u_t + F";
  const char *f = wording_of_letter(writer->arena, problem, "f");
  const char *source =
      problem->manufactured ? string_format(writer->arena, " %c %s", backward ? '+' : '-', f) : "";
  if (problem->obstacle.syntax)
    SAY(writer, TOPIC_EQUATION, "equation", "$\\min\\{%s%s,\\; u - %s\\} = 0$",
        backward ? "-u_t - F" : side, source, wording_of_letter(writer->arena, problem, "g"));
  else
    SAY(writer, TOPIC_EQUATION, "equation", "$%s = %s$", side, *source ? f : "0");
  SAY(writer, TOPIC_EQUATION, "domain", "$%s < x < %s$", x[0], x[1]);
  if (!problem->steady)
    SAY(writer, TOPIC_EQUATION, "time", "$%s < t < %s$", t[0], t[1]);
  SAY(writer, TOPIC_DEFINITION, "F", "$F = %s$", typeset(writer, problem->F));
  if (problem->obstacle.syntax)
    SAY(writer, TOPIC_DEFINITION, "obstacle", "$%s = %s$",
        wording_of_letter(writer->arena, problem, "g"), typeset(writer, problem->obstacle));
  if (problem->Fhat.syntax)
    SAY(writer, TOPIC_DEFINITION, "Fhat", "$\\widehat F = %s$", typeset(writer, problem->Fhat));
  FOR_EACH(definition, problem->scope.definitions, problem->settings.definitions.count)
    SAY(writer, TOPIC_DEFINITION, definition->name, "$%s = %s$",
        typeset_name(writer->arena, definition->name), typeset(writer, definition->formula));
  for (size_t i = 0; i < problem->scope.graph->table_count; i++) {
    const Table *table = problem->scope.graph->tables[i];
    SAY(writer, TOPIC_DEFINITION, table->name,
        "$%s$ is linear between the %zu points of \\texttt{%s}",
        typeset_name(writer->arena, table->name), table->count,
        latex_text(writer->arena, path_base(table->file)));
  }
  if (problem->manufactured)
    SAY(writer, TOPIC_DEFINITION, "manufactured", "the source $%s$ is $%s$ at the exact solution",
        f, side);
}

static void say_end(Writer *writer, Side side, const char *x) {
  const Problem *problem = writer->problem;
  const char *key = key_names[side == LEFT ? KEY_LEFT : KEY_RIGHT];
  const Syntax *syntax = problem->ends[side].syntax;
  const char *u = string_format(writer->arena, "u(%s%s)", x, problem->steady ? "" : ", t");
  if (pde_is_periodic(&problem->pde)) {
    if (side == LEFT)
      SAY(writer, TOPIC_DATA, key, "periodic ends");
  } else if (problem->pde.ends[side].kind == END_FREE)
    SAY(writer, TOPIC_DATA, key, "no condition at $x = %s$", x);
  else if (!syntax)
    SAY(writer, TOPIC_DATA, key, "$%s$ as in the solution", u);
  else if (syntax_is_equation(syntax))
    SAY(writer, TOPIC_DATA, key, "$%s$ at $x = %s$", typeset_equation(writer->arena, syntax), x);
  else
    SAY(writer, TOPIC_DATA, key, "$%s = %s$", u, typeset(writer, problem->ends[side]));
}

static void say_start(Writer *writer, const char *const t[2]) {
  const Problem *problem = writer->problem;
  const bool backward = pde_direction(&problem->pde) < 0;
  const char *key = key_names[backward ? KEY_TERMINAL : KEY_INITIAL];
  if (problem->steady && problem->start.syntax)
    SAY(writer, TOPIC_NUMERICS, "guess", "first guess $%s$", typeset(writer, problem->start));
  else if (problem->start.syntax)
    SAY(writer, TOPIC_DATA, key, "$u(x, %s) = %s$", t[backward], typeset(writer, problem->start));
  else if (!problem->steady)
    SAY(writer, TOPIC_DATA, key, "$u(x, %s)$ as in the solution", t[backward]);
}

Phrases phrases_of_problem(Arena *arena, const Problem *problem) {
  Writer writer = {arena, problem, {0}};
  const char *x[2], *t[2];
  wording_of_span(arena, problem, KEY_DOMAIN, x);
  wording_of_span(arena, problem, KEY_TIME, t);
  say_equation(&writer, x, t);
  say_end(&writer, LEFT, x[0]);
  say_end(&writer, RIGHT, x[1]);
  say_start(&writer, t);
  if (problem->exact.syntax)
    SAY(&writer, TOPIC_SOLUTION, "exact", "$u = %s$", typeset(&writer, problem->exact));
  if (problem->mesh.syntax)
    SAY(&writer, TOPIC_NUMERICS, "mesh", "nodes $x = %s$ at equally spaced $s \\in [0, 1]$",
        typeset(&writer, problem->mesh));
  return writer.list;
}

static void say_weight(Writer *writer, const Run *run, Key key, double chosen) {
  const Entry *entry = run->settings.of[key];
  const char *name = key == KEY_VISCOSITY ? "viscosity " : "";
  if (entry)
    SAY(writer, TOPIC_NUMERICS, key_names[key], "%s$%s = %s$", name, label_symbol(key),
        typeset_text(writer->arena, entry->source.text));
  else if (chosen != 0)
    SAY(writer, TOPIC_NUMERICS, key_names[key], "the solver's %s$%s = %s$", name, label_symbol(key),
        latex_general(writer->arena, chosen, 3));
}

static void say_method(Writer *writer, const Run *run) {
  static const char *const methods[METHODS] = {"adaptive steps", "RK4", "the trapezoidal rule",
                                               "forward Euler", "backward Euler"};
  const Numerics *numerics = &run->computation->numerics;
  const Key step = run->settings.of[KEY_DT] ? KEY_DT : KEY_KAPPA;
  SAY(writer, TOPIC_NUMERICS, "method", "%s",
      run->computation->solution.by_characteristics ? "steps along the characteristics"
                                                    : methods[numerics->method]);
  if (numerics->method == METHOD_ADAPTIVE && numerics->tolerance == 0)
    return;
  if (numerics->method == METHOD_ADAPTIVE)
    SAY(writer, TOPIC_NUMERICS, "tolerance", "tolerance $%s$",
        latex_general(writer->arena, numerics->tolerance, 6));
  else if (numerics->steps)
    SAY(writer, TOPIC_NUMERICS, key_names[step], "$%s = %s$", label_symbol(step),
        typeset_text(writer->arena, run->settings.of[step]->source.text));
  else
    SAY(writer, TOPIC_NUMERICS, "dt", "an estimated stable step");
  if (implicit_start_is_damped(&run->computation->problem->pde, run->computation->solution.alpha,
                               numerics))
    SAY(writer, TOPIC_NUMERICS, "start", "%s", "a start by two half steps of backward Euler");
  if (method_is_explicit(numerics->method))
    SAY(writer, TOPIC_NUMERICS, "projection", "%s projection",
        projection_names[numerics->projection]);
}

Phrases phrases_of_run(Arena *arena, const Run *run) {
  const Computation *computation = run->computation;
  Writer writer = {arena, computation->problem, phrases_of_problem(arena, computation->problem)};
  if (!computation->problem->steady)
    say_method(&writer, run);
  else if (computation->numerics.solver == SOLVER_SPLITTING)
    SAY(&writer, TOPIC_NUMERICS, "solver", "%zu sweeps of the splitting before Newton's method",
        computation->numerics.sweeps);
  else if (computation->numerics.solver != SOLVER_AUTO)
    SAY(&writer, TOPIC_NUMERICS, "solver", "%s method",
        computation->numerics.solver == SOLVER_NEWTON ? "Newton's" : "Powell's hybrid");
  const bool adapts = computation_adapts(computation),
             drops = computation->numerics.moment == MOMENT_DROPPED;
  if (adapts)
    SAY(&writer, TOPIC_NUMERICS, "accuracy", "cells chosen for the accuracy $%s$",
        latex_general(arena, computation->numerics.accuracy, 6));
  if (!drops || (!adapts && computation->problem->steady))
    say_weight(&writer, run, KEY_ALPHA, computation->solution.alpha);
  if ((drops || adapts) && !computation->solution.by_characteristics)
    SAY(&writer, TOPIC_NUMERICS, "moment", "the moment %s",
        moment_names[computation->numerics.moment]);
  say_weight(&writer, run, KEY_VISCOSITY, computation->solution.beta);
  if (run->settings.of[KEY_QUADRATURE])
    SAY(&writer, TOPIC_NUMERICS, "quadrature", "%zu Gauss points",
        computation->numerics.quadrature);
  if (!string_starts(label_row(arena, run->row), "$" SYMBOL_R " = "))
    SAY(&writer, TOPIC_NUMERICS, "degree", "degree %zu",
        run->row->any_degree && computation->solution.u.modes ? computation->solution.u.modes - 1
                                                              : computation->numerics.degree);
  if (run->value && !adapts)
    SAY(&writer, TOPIC_NUMERICS, "cells", "%zu cells", computation->mesh.cells);
  return writer.list;
}

bool phrases_contain(Phrases phrases, const Phrase *phrase) {
  for (size_t i = 0; i < phrases.count; i++)
    if (string_is(phrases.phrases[i].latex, phrase->latex))
      return true;
  return false;
}

Phrases phrases_filter(Arena *arena, Keep keep, Phrases phrases, Phrases others) {
  Phrases kept = {0};
  for (size_t i = 0; i < phrases.count; i++)
    if (phrases_contain(others, &phrases.phrases[i]) == (keep == KEEP_SHARED))
      (void)PUSH(arena, kept.phrases, kept.count, phrases.phrases[i]);
  return kept;
}
