#include "dg/equation/pde.h"

#include <math.h>

static bool add(Arena *arena, const PointFunction *f, FeatureQuery query, Features *features,
                Error *error) {
  return !f || !f->find_features || f->find_features(f->original, arena, query, features, error);
}

bool pde_features(Arena *arena, const Pde *pde, FeatureKind kind, Interval domain, double t,
                  Features *features, Error *error) {
  // The search goes a little past the last time, so that it finds a switch at that very time.
  const double beyond = pde->t_end + pde_direction(pde) * 1e-9 *
                                         fmax(fabs(pde->t_end - pde->t_start), fabs(pde->t_end));
  const Interval span = {fmin(pde->t_start, beyond), fmax(pde->t_start, beyond)};
  const FeatureQuery query = {
      .kind = kind, .x = domain, .t = kind == FEATURES_MOVING ? (Interval){t, t} : span};
  const PointFunction *functions[] = {pde->plain_F, pde->obstacle, pde->ends[LEFT].data,
                                      pde->ends[RIGHT].data, pde->conservative.flux};
  *features = (Features){0};
  for (size_t i = 0; i < COUNT(functions); i++)
    TRY(add(arena, functions[i], query, features, error));
  return true;
}

bool pde_start_features(Arena *arena, const Pde *pde, Interval domain, Features *features,
                        Error *error) {
  *features = (Features){0};
  return add(arena, pde->start, (FeatureQuery){.kind = FEATURES_FIXED, .x = domain}, features,
             error);
}

bool pde_features_in_u(Arena *arena, const Pde *pde, Interval values, Features *features,
                       Error *error) {
  *features = (Features){0};
  return pde->plain_F->linear ||
         add(arena, pde->plain_F, (FeatureQuery){.kind = FEATURES_IN_U, .u = values}, features,
             error);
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
bool pde_is_seen_by(const Pde *pde, const Mesh *mesh, bool *seen, Error *error) {
  enum { TIMES = 8 };
  SCRATCH scratch = {0};
  const Interval domain = mesh_domain(mesh);
  Features features, in_time;
  TRY(pde_features(&scratch, pde, FEATURES_FIXED, domain, 0, &features, error));
  *seen = sees(mesh, &features);
  if (pde_is_steady(pde))
    return true;
  TRY(pde_start_features(&scratch, pde, domain, &features, error) &&
      pde_features(&scratch, pde, FEATURES_IN_TIME, domain, 0, &in_time, error));
  *seen &= sees(mesh, &features);
  for (size_t n = 0; *seen && n < TIMES + in_time.breaks.count + in_time.patches.count; n++) {
    const size_t i = n - TIMES;
    const double t =
        n < TIMES ? pde->t_start + (pde->t_end - pde->t_start) * ((double)n + M_SQRT1_2) / TIMES
        : i < in_time.breaks.count
            ? in_time.breaks.items[i].hi + 1e-9 * fabs(pde->t_end - pde->t_start)
            : in_time.patches.items[i - in_time.breaks.count].lo;
    SCRATCH moving = {0};
    TRY(pde_features(&moving, pde, FEATURES_MOVING, domain, t, &features, error));
    *seen = sees(mesh, &features);
  }
  return true;
}
