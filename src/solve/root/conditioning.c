#include "solve/root/conditioning.h"

#include "algebra/vector.h"

#include <math.h>

enum { ITERATIONS = 2 };

// In a system, the null vectors from the left and from the right can be orthogonal, as for the pair
// ux = v, vx = -u. A second iteration would then not grow. So each unknown's w gets its own slope.
static double tilt(const Space *space, const Scales *scales, size_t entry) {
  const size_t cells = space->mesh.cells, unknown = entry / cells;
  const Interval domain = mesh_domain(&space->mesh);
  const double share = (interval_middle(mesh_cell(&space->mesh, entry % cells)) - domain.lo) /
                       interval_width(domain);
  return scales->count > 1 ? 1 + (share - 0.5) / (double)(unknown + 1) : 1;
}

// Inverse iteration for the least eigenvalue of J v = lambda w v, where w is the size that the
// terms of the equation have for a function that varies over the whole domain.
double distance_to_singular(Newton *newton, const System *system, const Scales *scales,
                            const Coefficients cells[], double work[]) {
  const Space *space = system->space;
  const size_t modes = space->modes, count = scales->count * space->mesh.cells;
  const double length = interval_width(mesh_domain(&space->mesh));
  memset(work, 0, system->size * sizeof *work);
  for (size_t j = 0; j < count; j++) // with no symmetry, so that it has some of each mode
    work[j * modes] = (0.2 + 0.8 * fabs(fmod((double)((j + 1) * (j + 1)) * M_SQRT2, 2) - 1)) /
                      scales_weight(scales, j / space->mesh.cells);
  double growth = 1;
  for (int n = 0; n < ITERATIONS; n++) {
    memset(work + count * modes, 0, system->parameters * sizeof *work);
    for (size_t j = 0; j < count; j++) {
      const Coefficients *cell = &cells[j];
      const double c = cell->reaction.hi < 0 ? -cell->reaction.hi : 0;
      const double b = cell->flow.lo > 0 ? cell->flow.lo : cell->flow.hi < 0 ? -cell->flow.hi : 0;
      const double w =
          ((fabs(cell->diffusion.lo) / length + b) / length + c) * tilt(space, scales, j);
      for (size_t k = 0; k < modes; k++)
        work[j * modes + k] *= w / growth;
    }
    if (!newton_apply_inverse(newton, work))
      return 0;
    growth = scales_norm(scales, space->size, work);
    if (growth == 0)
      return INFINITY;
  }
  return 1 / growth;
}
