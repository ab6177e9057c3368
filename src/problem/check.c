#include "problem/check.h"

#include "problem/checks.h"

bool check_problem(Arena *arena, const Problem *problem, Findings *findings, Error *error) {
  SCRATCH scratch = {0};
  Prober prober = {&scratch, problem, error, false, {0}};
  Probe *probe = probe_new(&prober);
  TRY(probe);
  probe_scatter(&prober, probe);
  if (problem->exact.syntax)
    check_exact(&prober, probe);
  else {
    PROBE_SAY(&prober, FINDING_FINE, "there is no 'exact' to check; errors will be estimated");
    probe_fill(&prober, probe, jet_of(problem->scope.graph, problem->start_data));
  }
  if (pde_is_periodic(&problem->pde))
    check_ring(&prober, probe);
  check_operator(&prober, probe);
  if (problem->obstacle.syntax &&
      graph_has_operation(problem->scope.graph, problem->obstacle.node, OP_EQUAL))
    PROBE_SAY(&prober, FINDING_WARNING,
              "the obstacle tests with '==', and its value at a single point or instant is "
              "not imposed; give it a short window, as in abs(t - 0.5) < 1e-7");
  for (Side side = LEFT; side < SIDES; side++)
    if (problem->under_obstacle[side])
      PROBE_SAY(&prober, FINDING_WARNING,
                "the value at the %s end lies under the obstacle, so the larger of the two is used",
                side == LEFT ? "left" : "right");
  const Findings found = prober.findings;
  *findings = (Findings){NEW(arena, Finding, found.count), found.count};
  TRY(!prober.failed && arena_ok(&scratch, error) && arena_ok(arena, error));
  for (size_t i = 0; i < found.count; i++) {
    findings->findings[i] = found.findings[i];
    findings->findings[i].message = string_format(arena, "%s", found.findings[i].message);
  }
  return arena_ok(arena, error);
}
