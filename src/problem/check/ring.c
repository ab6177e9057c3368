#include "problem/check/checks.h"

#include <math.h>

static const double tolerance = 1e-8;

typedef struct {
  Prober *prober;
  const Probe *inside;
  Probe *ends[SIDES]; // at the same times, with the same u and derivatives
} Seam;

static void compare(const Seam *seam, Node node, const char *what, Severity severity) {
  Prober *prober = seam->prober;
  double left[PROBE_POINTS], right[PROBE_POINTS];
  probe_evaluate(prober, seam->inside, node, left);
  const double size = probe_size(left);
  probe_evaluate(prober, seam->ends[LEFT], node, left);
  probe_evaluate(prober, seam->ends[RIGHT], node, right);
  size_t worst = 0;
  for (size_t i = 0; i < PROBE_POINTS; i++)
    worst = fabs(left[i] - right[i]) > fabs(left[worst] - right[worst]) ? i : worst;
  Finding finding = {severity,
                     NULL,
                     "periodicity",
                     fabs(left[worst] - right[worst]),
                     prober->problem->domain.hi,
                     seam->ends[LEFT]->of[VAR_T][worst]};
  if (finding.size > tolerance * size)
    finding.message =
        string_format(prober->arena, "%s is not periodic: it is %.6g at x = %.6g, and %.6g at %s",
                      what, left[worst], prober->problem->domain.lo, right[worst],
                      probe_place(prober, finding.x, finding.t));
  else
    finding = (Finding){.message = string_format(prober->arena, "%s is periodic", what)};
  probe_report(prober, finding);
}

void check_ring(Prober *prober, const Probe *inside) {
  const Problem *problem = prober->problem;
  const Seam seam = {prober, inside, {probe_new(prober), probe_new(prober)}};
  if (!seam.ends[LEFT] || !seam.ends[RIGHT])
    return;
  for (Side side = LEFT; side < SIDES; side++) {
    *seam.ends[side] = *inside;
    for (size_t i = 0; i < PROBE_POINTS; i++)
      seam.ends[side]->of[VAR_X][i] = side == LEFT ? problem->domain.lo : problem->domain.hi;
  }
  if (prober->own->exact.syntax) {
    const Jet exact = jet_of(problem->scope.graph, prober->own->exact.node);
    compare(&seam, exact.u, "'exact'", FINDING_ERROR);
    // The solution of a first-order equation may have a kink where the ends meet.
    compare(&seam, exact.ux, "the slope of 'exact'",
            prober->own->pde->plain_F->reads[UXX] ? FINDING_ERROR : FINDING_WARNING);
  }
  if (prober->own->start.syntax && !problem->steady)
    compare(&seam, prober->own->start_data,
            pde_direction(prober->own->pde) > 0 ? "'initial'" : "'terminal'", FINDING_WARNING);
  if (prober->own->obstacle.syntax)
    compare(&seam, prober->own->obstacle.node, "'obstacle'", FINDING_WARNING);
  // F is about 0 at a solution, which gives no scale for the comparison. So the scale is taken at
  // states that are shuffled among the points.
  Probe *off = probe_new(prober);
  if (off)
    *off = *inside;
  for (size_t i = 0; off && i < PROBE_POINTS; i++)
    for (Variable v = 0; v < VAR_CONTROL; v++)
      off->of[v][i] = inside->of[v][v < VAR_X ? i * 1597 % PROBE_POINTS : i];
  if (off)
    compare(&(Seam){prober, off, {seam.ends[LEFT], seam.ends[RIGHT]}},
            problem_is_coupled(problem) ? prober->own->equation : prober->own->F.node, "F",
            FINDING_WARNING);
}
