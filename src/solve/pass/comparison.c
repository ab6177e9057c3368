#include "solve/pass/comparison.h"

#include "dg/space/transfer.h"

#include <math.h>

// The times at which u is kept are those of the snapshots, and then the last one.
static Snapshot kept(const TimePass *pass, size_t i) {
  const History *history = &pass->recorder.history;
  return i < history->count ? history->snapshots[i]
                            : (Snapshot){.t = pass->level.pde->t_end, .u = level_u(&pass->level)};
}

// A front reaches this far to each side. On a ring it also has images beyond the ends.
static Peak gap_outside_fronts(const TimePass *pass, double t, const Piecewise *a,
                               const Piecewise *b, double reach) {
  const Interval domain = mesh_domain(&b->mesh);
  const int images = pde_is_periodic(pass->level.pde);
  Peak peak = {0, interval_middle(domain)};
  for (double from = domain.lo; from < domain.hi;) {
    double next = INFINITY;
    FOR_EACH(front, pass->fronts.items, pass->fronts.count)
      for (int n = -images; n <= images && front->t == t; n++) {
        const double x = front->x + n * interval_width(domain);
        next = x + reach > from ? smaller(next, x) : next;
      }
    const Peak gap = largest_gap(a, b, (Interval){from, larger(from, next - reach)});
    peak = next - reach > from && gap.size > peak.size ? gap : peak;
    from = next + reach;
  }
  return peak;
}

Peak comparison_change(const TimePass *before, const TimePass *pass, const Scales *sizes,
                       double width) {
  Peak peak = {0, pass->level.nodes[0]};
  for (size_t i = 0; i <= pass->recorder.history.count; i++) {
    const Snapshot old = kept(before, i), new = kept(pass, i);
    if (new.t == pass->level.pde->t_start && pass->fronts.count) // Both have the data themselves.
      continue;
    for (size_t k = 0; k < sizes->count; k++) {
      const Piecewise a = piecewise_unknown(&old.u, k), b = piecewise_unknown(&new.u, k);
      const Peak gap = gap_outside_fronts(pass, new.t, &a, &b, 0.5 * width);
      const double share =
          gap.size / fmax(largest_gap(&b, NULL, mesh_domain(&b.mesh)).size, sizes->of[k]);
      peak = share > peak.size ? (Peak){share, gap.x} : peak;
    }
  }
  return peak;
}

double comparison_shared_error(const TimePass *before, const TimePass *pass, const Scales *sizes,
                               double width) {
  const Mesh *old = level_mesh(&before->level), *mesh = level_mesh(&pass->level);
  double largest = 0;
  for (size_t j = 0; j < mesh->cells; j++) {
    const Interval cell = mesh_cell(mesh, j),
                   earlier = mesh_cell(old, mesh_locate(old, interval_middle(cell)));
    bool counts = cell.lo == earlier.lo && cell.hi == earlier.hi;
    FOR_EACH(front, pass->fronts.items, pass->fronts.count)
      counts &= fabs(front->x - interval_middle(cell)) > 0.5 * (width + interval_width(cell));
    // The characteristics put true kinks and jumps on the nodes, which the indicator would count.
    for (size_t k = 0; counts && k < sizes->count; k++) {
      const Indicator *indicator = &pass->level.of[k].indicators[j];
      largest = larger(largest,
                       scales_weight(sizes, k) *
                           larger(indicator->tail, pass->recorder.by_cell ? 0 : indicator->error));
    }
  }
  return largest;
}

void comparison_measure_fronts(const TimePass *before, TimePass *pass, double size, double widest,
                               double allowed) {
  enum { MOST_HALVINGS = 30 };
  for (size_t i = 0; i <= pass->recorder.history.count; i++) {
    const Snapshot old = kept(before, i), new = kept(pass, i);
    for (Front *front = pass->fronts.items; front < pass->fronts.items + pass->fronts.count;
         front++) {
      for (int n = 0; front->t == new.t &&n < MOST_HALVINGS; n++) {
        const double reach = ldexp(0.5 * widest, -n);
        front->width = 2 * reach;
        const Peak left = largest_gap(&old.u, &new.u,
                                      (Interval){front->x - reach, front->x - reach / 2}),
                   right = largest_gap(&old.u, &new.u,
                                       (Interval){front->x + reach / 2, front->x + reach});
        if (fmax(left.size, right.size) > allowed * size)
          break;
      }
    }
  }
}

Interval comparison_without_ends(const TimePass *pass, double t) {
  const Interval domain = mesh_domain(level_mesh(&pass->level));
  Interval within = domain;
  FOR_EACH(front, pass->fronts.items, pass->fronts.count) {
    within.lo = front->t == t && front->x - front->width / 2 <= domain.lo
                    ? front->x + front->width / 2
                    : within.lo;
    within.hi = front->t == t && front->x + front->width / 2 >= domain.hi
                    ? front->x - front->width / 2
                    : within.hi;
  }
  return within;
}
