#include "dg/space/transfer.h"

#include <math.h>

// The parts that the cells of two meshes share, from left to right.
typedef struct {
  const Mesh *a, *b;
  size_t i, j;
  Interval span;
} Overlap;

static INLINED bool next_overlap(Overlap *o) {
  o->i += o->a->nodes[o->i + 1] <= o->span.hi;
  o->j += o->b->nodes[o->j + 1] <= o->span.hi;
  if (o->i >= o->a->cells || o->j >= o->b->cells)
    return false;
  const double a = o->a->nodes[o->i + 1], b = o->b->nodes[o->j + 1];
  o->span = (Interval){o->span.hi, a < b ? a : b};
  return true;
}

static INLINED Overlap before_overlaps(const Mesh *a, const Mesh *b) {
  return (Overlap){a, b, 0, 0, {a->nodes[0], a->nodes[0]}};
}

// P_0 ... P_{modes-1} of a cell, at the points s in [-1, 1] of a span in it.
static INLINED void basis_on(Interval cell, Interval span, const double s[LANES], size_t modes,
                             Lanes P[]) {
  const double inverse_h = 1 / interval_width(cell);
  const double offset = (span.lo - cell.lo) + (span.hi - cell.hi), width = interval_width(span);
  double(*values)[LANES] = (double(*)[LANES])P; // See lanes.h for why these are loops.
#pragma omp simd
  for (size_t i = 0; i < LANES; i++) {
    values[0][i] = 1;
    values[1][i] = (offset + width * s[i]) * inverse_h;
  }
  for (size_t k = 2; k < modes; k++) {
    const double share = 1 - 1 / (double)k;
#pragma omp simd
    for (size_t i = 0; i < LANES; i++)
      values[k][i] = (1 + share) * values[1][i] * values[k - 1][i] - share * values[k - 2][i];
  }
}

static INLINED void add_values(const Piecewise *v, size_t cell, Interval span,
                               const double s[LANES], double factor, Lanes *sum) {
  Lanes P[MAX_MODES];
  basis_on(mesh_cell(&v->mesh, cell), span, s, v->modes, P);
  for (size_t k = 0; k < v->modes; k++)
    lanes_add_multiple(factor * v->coefficients[cell * v->modes + k], (const double *)&P[k],
                       (double *)sum);
}

VECTORISED static void project_cells(const Piecewise *v, const Mesh *mesh, size_t modes,
                                     const Gauss *rule, size_t points, double w[]) {
  for (Overlap o = before_overlaps(&v->mesh, mesh); next_overlap(&o);) {
    const Interval cell = mesh_cell(mesh, o.j), old = mesh_cell(&v->mesh, o.i);
    const bool same = cell.lo == old.lo && cell.hi == old.hi;
    if (same)
      memcpy(&w[o.j * modes], &v->coefficients[o.i * v->modes],
             (modes < v->modes ? modes : v->modes) * sizeof *w);
    for (size_t i = 0; !same && i < points; i += LANES) {
      Lanes values = {0}, P[MAX_MODES];
      add_values(v, o.i, o.span, &rule->xi[i], interval_width(o.span) / interval_width(cell),
                 &values);
      values *= *(const Lanes *)&rule->weight[i];
      basis_on(cell, o.span, &rule->xi[i], modes, P);
      for (size_t k = 0; k < modes; k++) {
        const Lanes a = values * P[k];
        w[o.j * modes + k] +=
            ((double)k + 0.5) * (((a[0] + a[4]) + (a[2] + a[6])) + ((a[1] + a[5]) + (a[3] + a[7])));
      }
    }
  }
}

bool transfer(const Piecewise *v, const Mesh *mesh, size_t modes, double w[], Error *error) {
  const size_t points = LANES * lanes_for((v->modes + modes + 1) / 2);
  Gauss rule;
  TRY(gauss_rule(points, &rule, error));
  memset(w, 0, mesh->cells * modes * sizeof *w);
  project_cells(v, mesh, modes, &rule, points, w);
  return true;
}

// At Chebyshev's points, with the ends among them, a polynomial shows most of its maximum.
VECTORISED static Peak find_gap(const Piecewise *v, const Piecewise *w, Interval within) {
  const size_t points = LANES * lanes_for(w && w->modes > v->modes ? w->modes : v->modes);
  double s[MAX_QUADRATURE] = {0};
  for (size_t i = 0; i < points; i++)
    s[i] = -cos(M_PI * (double)i / (double)(points - 1));
  Peak peak = {0, interval_middle(within)};
  for (Overlap o = before_overlaps(&v->mesh, w ? &w->mesh : &v->mesh); next_overlap(&o);)
    for (size_t i = 0; i < points && o.span.hi > within.lo && o.span.lo < within.hi; i += LANES) {
      const Interval span = {larger(o.span.lo, within.lo), smaller(o.span.hi, within.hi)};
      Lanes gap = {0};
      add_values(v, o.i, span, &s[i], 1, &gap);
      if (w)
        add_values(w, o.j, span, &s[i], -1, &gap);
      for (size_t n = 0; n < LANES; n++)
        if (fabs(gap[n]) > peak.size)
          peak =
              (Peak){fabs(gap[n]), interval_middle(span) + 0.5 * s[i + n] * interval_width(span)};
    }
  return peak;
}

Peak largest_gap(const Piecewise *v, const Piecewise *w, Interval within) {
  return find_gap(v, w, within);
}
