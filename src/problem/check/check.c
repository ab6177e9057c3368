#include "problem/check/check.h"

#include "problem/check/checks.h"

// Without the exact value of each parameter, `exact` still gives the errors.
static bool can_check_exact(const Problem *problem) {
  FOR_EACH(parameter, problem->parameters, problem->system.named_parameters)
    if (!parameter->exact.syntax)
      return false;
  return problem->has_exact;
}

static void check_equation(Prober *prober, Probe *probe) {
  const Problem *problem = prober->problem;
  const Equation *own = prober->own;
  if (can_check_exact(problem))
    check_exact(prober, probe);
  else
    probe_fill(prober, probe, probe_known_state(prober, own));
  if (pde_is_periodic(own->pde))
    check_ring(prober, probe);
  check_operator(prober, probe);
  if (own->obstacle.syntax &&
      graph_has_operation(problem->scope.graph, own->obstacle.node, OP_EQUAL))
    PROBE_SAY(prober, FINDING_WARNING,
              "the obstacle tests with '==', and its value at a single point or instant is "
              "not imposed; give it a short window, as in abs(t - 0.5) < 1e-7");
  for (Side side = LEFT; side < SIDES; side++)
    if (own->under_obstacle[side])
      PROBE_SAY(prober, FINDING_WARNING,
                "the value at the %s end lies under the obstacle, so the larger of the two is used",
                side == LEFT ? "left" : "right");
}

bool check_problem(Arena *arena, const Problem *problem, Findings *findings, Error *error) {
  SCRATCH scratch = {0};
  Prober prober = {.arena = &scratch, .problem = problem, .error = error};
  Probe *probe = probe_new(&prober);
  TRY(probe);
  probe_scatter(&prober, probe);
  if (!can_check_exact(problem))
    PROBE_SAY(&prober, FINDING_FINE, "%s",
              problem->has_exact
                  ? "'exact' is not checked, since it does not give the value of each parameter"
                  : "there is no 'exact' to check; errors will be estimated");
  FOR_EACH_EQUATION(own, problem) {
    prober.own = own;
    check_equation(&prober, probe);
  }
  prober.own = NULL;
  if (can_check_exact(problem))
    check_conditions(&prober, probe);
  if (problem->system.count > 1)
    check_system(&prober, probe);
  const Findings found = prober.findings;
  *findings = (Findings){NEW(arena, Finding, found.count), found.count};
  TRY(!prober.failed && arena_ok(&scratch, error) && arena_ok(arena, error));
  for (size_t i = 0; i < found.count; i++) {
    findings->findings[i] = found.findings[i];
    findings->findings[i].message = string_format(arena, "%s", found.findings[i].message);
  }
  return arena_ok(arena, error);
}

bool check_is_needed(const Problem *problem) {
  bool needed = problem->has_exact || (problem->system.count > 1 && !problem->steady);
  FOR_EACH_EQUATION(own, problem)
    needed = needed || pde_is_periodic(own->pde) || own->obstacle.syntax ||
             operator_needs_check(problem, own);
  return needed;
}
