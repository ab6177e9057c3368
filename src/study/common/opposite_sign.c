#include "study/common/opposite_sign.h"

#include "dg/space/transfer.h"
#include "problem/callback.h"

#include <math.h>

// The second solve only serves a note, so it is rough and limited to some tens of milliseconds.
static const double rough_accuracy = 1e-3, small_effort = 0.01;

const char *opposite_sign_note(Arena *arena, const Computation *computation, Error *error) {
  SCRATCH scratch = {0};
  const Problem *problem = computation->problem;
  if (!problem->equations->sign_may_select || problem->equations->start.syntax ||
      problem->has_exact)
    return "";
  Graph *graph = problem->scope.graph;
  PdeSystem opposite = problem->system;
  opposite.of->conservative = (ConservationForm){0};
  opposite.of->F = opposite.of->plain_F =
      callback_create(graph, graph_unary(graph, OP_NEGATE, problem->equations->equation));
  const Mesh first = mesh_thinned(&scratch, &computation->given, FIRST_CELLS);
  TRY(graph_ok(graph, (Place){0}, error) && arena_ok(&scratch, error));
  const Numerics numerics = {.degree = PREFERRED_DEGREE,
                             .accuracy = rough_accuracy,
                             .accuracy_is_required = true,
                             .effort = small_effort,
                             .moment = MOMENT_DROPPED};
  Solution other;
  if (!solve(&scratch, &opposite, first, &numerics, &other, error))
    return error->status == STATUS_MATHEMATICS ? "" : NULL;
  const Solution *own = &computation->solution;
  const Peak gap = largest_gap(&own->u, &other.u, problem->domain);
  if (*other.warning ||
      gap.size <= 10 * fmax(rough_accuracy, own->estimate.error) * other.estimate.sizes.largest)
    return "";
  const char *note = string_format(
      arena,
      "the sign of F chose between two solutions: this one has u(%.3g) = %.3g, and with -F in "
      "place of F you get one with u(%.3g) = %.3g",
      gap.x, piecewise_at(&own->u, gap.x), gap.x, piecewise_at(&other.u, gap.x));
  return arena_ok(arena, error) ? note : NULL;
}
