#include "solve/common/solution.h"

#include "algebra/vector.h"
#include "dg/space/transfer.h"

#include <float.h>
#include <math.h>

bool solution_create(Arena *arena, SystemScheme *schemes, double t, const double u[],
                     Solution *solution, Error *error) {
  const Space *space = schemes->space;
  const Mesh mesh = mesh_copy(arena, &space->mesh);
  const size_t size = system_offset(schemes, schemes->count);
  double *copy = NEW(arena, double, 3 * size);
  TRY(arena_ok(arena, error));
  double *ux = copy + size, *uxx = ux + size;
  vector_copy(size, u, copy);
  *solution = (Solution){.u = {mesh, space->modes, copy},
                         .ux = {mesh, space->modes, ux},
                         .uxx = {mesh, space->modes, uxx},
                         .history.range = {INFINITY, -INFINITY},
                         .estimate = {.error = NAN},
                         .warning = ""};
  vector_copy(schemes->system->parameter_count, u + size, solution->parameters);
  system_load(schemes, t, u);
  for (size_t k = 0, i = 0; k < schemes->count; k++, i += space->size) {
    Scheme *scheme = schemes->of[k];
    scheme_differentiate(scheme, t, u + i);
    space_unpack(space, scheme->fields.of[UX], ux + i);
    space_unpack(space, scheme->fields.of[UXX], uxx + i);
    solution->alpha[k] = scheme->pde->alpha;
    solution->beta[k] = scheme->pde->beta;
  }
  return true;
}

bool solution_transfer(const Solution *from, const SystemScheme *schemes, double u[],
                       Error *error) {
  const Space *space = schemes->space;
  for (size_t k = 0; k < schemes->count; k++) {
    const Piecewise v = piecewise_unknown(&from->u, k);
    TRY(transfer(&v, &space->mesh, space->modes, u + system_offset(schemes, k), error));
  }
  vector_copy(schemes->system->parameter_count, from->parameters,
              u + system_offset(schemes, schemes->count));
  return true;
}

// A tiny parameter that does not keep even two digits is 0, and is measured against the unknowns.
double parameters_change(const PdeSystem *system, const double rough[], const double fine[],
                         double size) {
  const double two_digits = 0.01;
  double largest = 0;
  for (size_t p = 0; p < system->named_parameters; p++) {
    const double change = fabs(fine[p] - rough[p]), own = fabs(fine[p]);
    const bool vanishes =
        own < VANISHING * size && (change > two_digits * own || own < 1e3 * DBL_EPSILON * size);
    largest = change > 0 ? fmax(largest, change / (vanishes ? size : own)) : largest;
  }
  return largest;
}

bool solution_of_cells(Arena *arena, const Piecewise *u, Solution *solution, Error *error) {
  const Mesh mesh = mesh_copy(arena, &u->mesh);
  double *copy = NEW(arena, double, mesh.cells * u->modes);
  TRY(arena_ok(arena, error));
  vector_copy(mesh.cells * u->modes, u->coefficients, copy);
  *solution = (Solution){.u = {mesh, u->modes, copy},
                         .history.range = {INFINITY, -INFINITY},
                         .estimate = {.error = NAN},
                         .warning = ""};
  return piecewise_slope(arena, &solution->u, &solution->ux, error) &&
         piecewise_slope(arena, &solution->ux, &solution->uxx, error);
}

void history_compare(const History *rough, const History *fine, Interval within,
                     Estimate *estimate) {
  for (size_t n = 0; n < fine->count * estimate->sizes.count; n++) {
    const size_t i = n / estimate->sizes.count, k = n % estimate->sizes.count;
    const Piecewise u = piecewise_unknown(&fine->snapshots[i].u, k),
                    other = piecewise_unknown(&rough->snapshots[i].u, k);
    const Peak gap = largest_gap(&other, &u, within);
    const double error = gap.size / fmax(largest_gap(&u, NULL, within).size, estimate->sizes.of[k]);
    if (error > estimate->error) {
      estimate->error = error;
      estimate->x = gap.x;
    }
  }
}
