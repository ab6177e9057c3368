#include "manuscript/problem/settings_wording.h"

#include "formula/typeset.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/latex.h"
#include "solve/time/implicit.h"
#include "study/common/numerics.h"

static void say_weight(Writer *writer, const Run *run, Key key, const double chosen[]) {
  const Entry *entry = run->settings.of[key];
  const char *name = key == KEY_VISCOSITY ? "viscosity " : "";
  if (entry)
    SAY(writer, TOPIC_NUMERICS, key_names[key], "%s$%s = %s$", name, label_symbol(key),
        typeset_text(writer->arena, entry->source.text));
  for (size_t k = 0; !entry && k < writer->problem->system.count; k++) {
    const Equation *own = &writer->problem->equations[k];
    if (chosen[k] != 0)
      SAY(writer, TOPIC_NUMERICS, key_names[key], "the solver's %s$%s = %s$%s", name,
          label_symbol(key), latex_general(writer->arena, chosen[k], 3),
          own->pde->name
              ? string_format(writer->arena, " for $%s$", typeset_name(writer->arena, own->name))
              : "");
  }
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
  if (implicit_start_is_damped(&run->computation->problem->system, run->computation->solution.alpha,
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
