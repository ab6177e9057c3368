#include "solve/accuracy/accuracy.h"

#include "dg/scheme/weights.h"
#include "solve/accuracy/steady_accuracy.h"
#include "solve/accuracy/time_accuracy.h"
#include "solve/adapt/nodes.h"

#include <math.h>

// About five seconds on one core. An accuracy that was asked for gets more.
static const double budget = 5e9, factor_if_required = 6;

bool solve_to_accuracy(Arena *arena, const PdeSystem *system, const Numerics *numerics, Start start,
                       Solution *solution, Error *error) {
  SCRATCH scratch = {0};
  Refinement refinement = {.arena = &scratch,
                           .system = *system,
                           .pde = refinement.system.of,
                           .given = system,
                           .numerics = numerics,
                           .modes = numerics->degree + 1,
                           .domain = mesh_domain(&start.first),
                           .checked = start.checked,
                           .budget = budget *
                                     (numerics->accuracy_is_required ? factor_if_required : 1) *
                                     (numerics->effort > 0 ? numerics->effort : 1),
                           .error = error};
  FOR_EACH(pde, refinement.system.of, system->count) {
    pde->beta = isnan(pde->beta) ? 0 : pde->beta;
    if (numerics->moment == MOMENT_DROPPED) {
      pde->alpha = 0;
      pde->F = pde->plain_F;
    }
  }
  TRY(weights_choose(&refinement.system, refinement.domain.lo, refinement.domain.hi, error) &&
      nodes_start(&scratch, &refinement, &start.first));
  const bool solved =
      (pde_is_steady(system->of) ? steady_accuracy : time_accuracy)(arena, &refinement, solution);
  solution->work = refinement.work;
  if (start.posing)
    *start.posing = refinement.posing;
  if (solved && refinement.incomplete && !*solution->warning)
    solution->warning = "the formulas have too many switches or narrow features to find them all, "
                        "so one may have been missed";
  return solved;
}
