#include "dg/equation/pde_system.h"

#include <math.h>

bool system_is_linear(const PdeSystem *system) {
  bool linear = true;
  FOR_EACH(pde, system->of, system->count) {
    linear &= pde->F->linear;
    FOR_EACH(end, pde->ends, SIDES)
      linear &= !end->data || end->data->linear || !(end->data->others & PARAMETER_SLOTS);
  }
  FOR_EACH(condition, system->conditions, system->parameter_count)
    linear &= (*condition)->linear;
  FOR_EACH(functional, system->functionals, system->functional_count)
    linear &= functional->integrand->linear;
  return linear;
}

bool system_has_jumps(const PdeSystem *system) {
  FOR_EACH(pde, system->of, system->count)
    if (pde->plain_F->jumps || (pde->conservative.flux && pde->conservative.flux->jumps))
      return true;
  return false;
}

bool system_has_obstacle(const PdeSystem *system) {
  FOR_EACH(pde, system->of, system->count)
    if (pde->obstacle)
      return true;
  return false;
}

bool system_has_algebraic(const PdeSystem *system) {
  FOR_EACH(pde, system->of, system->count)
    if (pde->is_algebraic)
      return true;
  return false;
}

bool system_has_start(const PdeSystem *system) {
  FOR_EACH(pde, system->of, system->count)
    if (pde->start)
      return true;
  return false;
}

bool system_features(Arena *arena, const PdeSystem *system, FeatureKind kind, Interval domain,
                     double t, Features *features, Error *error) {
  const Pde *pde = system->of;
  // The search goes a little past the last time, so that it finds a switch at that very time.
  const double beyond = pde->t_end + pde_direction(pde) * 1e-9 *
                                         fmax(fabs(pde->t_end - pde->t_start), fabs(pde->t_end));
  const Interval span = {fmin(pde->t_start, beyond), fmax(pde->t_start, beyond)};
  const FeatureQuery query = {
      .kind = kind, .x = domain, .t = kind == FEATURES_MOVING ? (Interval){t, t} : span};
  *features = (Features){0};
  for (; pde < system->of + system->count; pde++) {
    const PointFunction *functions[] = {pde->plain_F, pde->obstacle, pde->ends[LEFT].data,
                                        pde->ends[RIGHT].data, pde->conservative.flux};
    for (size_t i = 0; i < COUNT(functions); i++)
      TRY(point_function_features(arena, functions[i], query, features, error));
  }
  FOR_EACH(functional, system->functionals, system->functional_count)
    TRY(point_function_features(arena, functional->integrand, query, features, error));
  return true;
}

bool system_start_features(Arena *arena, const PdeSystem *system, Interval domain,
                           Features *features, Error *error) {
  *features = (Features){0};
  FOR_EACH(pde, system->of, system->count)
    TRY(point_function_features(
        arena, pde->start, (FeatureQuery){.kind = FEATURES_FIXED, .x = domain}, features, error));
  return true;
}

static bool sees(const Mesh *mesh, const Features *features) {
  for (size_t i = 0; i < features->breaks.count; i++) {
    const double x = interval_middle(features->breaks.items[i]);
    const Interval cell = mesh_cell(mesh, mesh_locate(mesh, x));
    const double rounding = 1e-13 * fmax(fabs(x), interval_width(mesh_domain(mesh))),
                 back = 0.25 * interval_width(cell);
    const bool shares_a_node = i > 0 && mesh_locate(mesh, features->breaks.items[i - 1].lo -
                                                              back) == mesh_locate(mesh, x - back);
    if (fmin(x - cell.lo, cell.hi - x) > rounding || shares_a_node)
      return false;
  }
  for (size_t j = 0; features->patches.count && j < mesh->cells; j++)
    if (!features_allow(&(Features){.patches = features->patches}, mesh_cell(mesh, j)))
      return false;
  return !features->incomplete;
}

// What moves is sought at a few times, and wherever something happens in time.
bool system_is_seen_by(const PdeSystem *system, const Mesh *mesh, bool *seen, Error *error) {
  enum { TIMES = 8 };
  const Pde *pde = system->of;
  SCRATCH scratch = {0};
  const Interval domain = mesh_domain(mesh);
  Features features, in_time;
  TRY(system_features(&scratch, system, FEATURES_FIXED, domain, 0, &features, error));
  *seen = sees(mesh, &features);
  if (pde_is_steady(pde))
    return true;
  TRY(system_start_features(&scratch, system, domain, &features, error) &&
      system_features(&scratch, system, FEATURES_IN_TIME, domain, 0, &in_time, error));
  *seen &= sees(mesh, &features);
  for (size_t n = 0; *seen && n < TIMES + in_time.breaks.count + in_time.patches.count; n++) {
    const size_t i = n - TIMES;
    const double t =
        n < TIMES ? pde->t_start + (pde->t_end - pde->t_start) * ((double)n + M_SQRT1_2) / TIMES
        : i < in_time.breaks.count
            ? in_time.breaks.items[i].hi + 1e-9 * fabs(pde->t_end - pde->t_start)
            : in_time.patches.items[i - in_time.breaks.count].lo;
    SCRATCH moving = {0};
    TRY(system_features(&moving, system, FEATURES_MOVING, domain, t, &features, error));
    *seen = sees(mesh, &features);
  }
  return true;
}
