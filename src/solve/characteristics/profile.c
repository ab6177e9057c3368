// 1. Halve each of the sampler's cells until p is resolved in it.
// 2. From left to right, join as many of those cells as one polynomial can serve.
// 3. Integrate p for U.
#include "solve/characteristics/profile.h"

#include "dg/space/transfer.h"
#include "solve/adapt/nodes.h"

#include <math.h>

// In the units of the refinement's work, fitted to timings.
static const double work_per_fit = 5e3, work_per_joined_cell = 300;

typedef struct {
  Arena *arena;
  Refinement *refinement;
  Sampler *sampler;
  Allowance allowed;
  size_t modes;
  Gauss rule;
  double weights[ARC_POINTS][ARC_POINTS]; // of point i in mode k
  double *nodes, *coefficients;
  size_t node_count, coefficient_count;
} Fit;

static bool fit_cell(Fit *fit, size_t part, Interval cell) {
  Refinement *refinement = fit->refinement;
  double x[ARC_POINTS], p[ARC_POINTS], c[ARC_POINTS] = {0}, tail = 0;
  for (size_t i = 0; i < ARC_POINTS; i++)
    x[i] = interval_middle(cell) + 0.5 * interval_width(cell) * fit->rule.xi[i];
  fit->sampler->sample(fit->sampler, part, x, p);
  for (size_t i = 1; i < ARC_POINTS; i++) // Without its first value, a constant stays exact.
    for (size_t k = 0; k < ARC_POINTS; k++)
      c[k] += fit->weights[i][k] * (p[i] - p[0]);
  c[0] += p[0];
  for (size_t k = fit->modes; k < ARC_POINTS; k++)
    tail += fabs(c[k]);
  refinement->work += work_per_fit;
  TRY((isfinite(tail) && refinement_may_go_on(refinement)) ||
      FAIL(refinement->error, "u cannot be resolved near x = %.4g", cell.lo));
  if (tail > fit->allowed.p &&
      interval_width(cell) > larger(fit->allowed.x, 2 * nodes_least_width(refinement, cell)))
    return fit_cell(fit, part, (Interval){cell.lo, interval_middle(cell)}) &&
           fit_cell(fit, part, (Interval){interval_middle(cell), cell.hi});
  (void)PUSH(fit->arena, fit->nodes, fit->node_count, cell.hi);
  for (size_t k = 0; k < fit->modes; k++)
    (void)PUSH(fit->arena, fit->coefficients, fit->coefficient_count, c[k]);
  return arena_ok(fit->arena, refinement->error);
}

// Sets c to the one polynomial that serves for these cells, if there is one.
static bool joins(const Fit *fit, size_t first, size_t count, double c[]) {
  const double ends[] = {fit->nodes[first], fit->nodes[first + count]},
               widest = 1.04 * interval_width(fit->refinement->domain) / FIRST_CELLS;
  const Interval span = {ends[0], ends[1]};
  double joined[MAX_MODES];
  const Piecewise several = {{count, &fit->nodes[first]},
                             fit->modes,
                             &fit->coefficients[first * fit->modes]},
                  one = {{1, ends}, fit->modes, joined};
  fit->refinement->work += work_per_joined_cell * (double)count;
  const bool serves = interval_width(span) <= widest && nodes_allow_cell(fit->refinement, span) &&
                      transfer(&several, &one.mesh, fit->modes, joined, fit->refinement->error) &&
                      largest_gap(&several, &one, span).size <= fit->allowed.p;
  if (serves)
    memcpy(c, joined, fit->modes * sizeof *c);
  return serves;
}

static bool join_cells(Arena *arena, const Fit *fit, Piecewise *p) {
  const size_t fine = fit->node_count - 1, modes = fit->modes;
  double *nodes = NEW(arena, double, fine + 1), *c = NEW(arena, double, fine *modes);
  TRY(arena_ok(arena, fit->refinement->error));
  size_t cells = 0;
  for (size_t first = 0, count = 1; first < fine; first += count, count = 1, cells++) {
    memcpy(&c[cells * modes], &fit->coefficients[first * modes], modes * sizeof *c);
    while (first + count < fine && joins(fit, first, count + 1, &c[cells * modes]))
      count++;
    nodes[cells] = fit->nodes[first];
  }
  nodes[cells] = fit->nodes[fine];
  *p = (Piecewise){{cells, nodes}, modes, c};
  return true;
}

// The integral of P_k from -1 is (P_(k+1) - P_(k-1)) / (2k + 1), and that of P_0 is P_1 + P_0.
static bool integrate(Arena *arena, const Piecewise *p, double first_U, Piecewise *potential,
                      Error *error) {
  const size_t modes = p->modes + 1;
  double *all = NEW(arena, double, p->mesh.cells *modes);
  TRY(arena_ok(arena, error));
  for (size_t j = 0; j < p->mesh.cells; j++) {
    const double *c = &p->coefficients[j * p->modes], h = interval_width(mesh_cell(&p->mesh, j));
    double *own = &all[j * modes];
    own[0] = first_U;
    for (size_t k = 0; k < p->modes; k++) {
      const double part = 0.5 * h * c[k] / (double)(2 * k + 1);
      own[k + 1] += part;
      own[k ? k - 1 : 0] += k ? -part : part;
    }
    first_U += h * c[0];
  }
  *potential = (Piecewise){p->mesh, modes, all};
  return true;
}

bool profile_fit(Arena *arena, Refinement *refinement, Sampler *sampler, Allowance allowed,
                 Profile *profile) {
  SCRATCH scratch = {0};
  Error *error = refinement->error;
  Fit fit = {&scratch, refinement, sampler, allowed,
             .modes = refinement->modes - (refinement->pde->first_order.kind == HAMILTON_JACOBI)};
  TRY(gauss_rule(ARC_POINTS, &fit.rule, error));
  for (size_t i = 0; i < ARC_POINTS; i++) {
    legendre(ARC_POINTS, fit.rule.xi[i], fit.weights[i]);
    for (size_t k = 0; k < ARC_POINTS; k++)
      fit.weights[i][k] *= ((double)k + 0.5) * fit.rule.weight[i];
  }
  (void)PUSH(&scratch, fit.nodes, fit.node_count, sampler->mesh.nodes[0]);
  for (size_t j = 0; j < sampler->mesh.cells; j++)
    TRY(fit_cell(&fit, j, mesh_cell(&sampler->mesh, j)));
  return join_cells(arena, &fit, &profile->p) &&
         integrate(arena, &profile->p, sampler->first_U, &profile->U, error);
}

ArcPoint profile_point(const Profile *profile, size_t cell, double xi) {
  const Interval span = mesh_cell(&profile->p.mesh, cell);
  return (ArcPoint){0.5 * ((1 - xi) * span.lo + (1 + xi) * span.hi),
                    piecewise_in_cell(&profile->p, cell, xi),
                    piecewise_in_cell(&profile->U, cell, xi)};
}

typedef struct {
  Sampler sampler;
  Bound *formula;
  double t, x[ARC_POINTS];
} DataSampler;

static void sample_data(Sampler *self, size_t cell, const double x[ARC_POINTS],
                        double p[ARC_POINTS]) {
  (void)cell;
  DataSampler *data = (DataSampler *)self;
  memcpy(data->x, x, sizeof data->x);
  data->formula->move(data->formula);
  data->formula->value(data->formula, data->t, NULL, (Lanes *)p);
}

// Data with a jump or an infinite slope are not the integral of their slope. On a ring they also
// have to close.
static bool anchor_to_data(Arena *arena, Refinement *refinement, double allowed, Profile *profile) {
  const Pde *pde = refinement->pde;
  const Interval domain = refinement->domain;
  const Lanes x = (Lanes){0} + domain.lo;
  Lanes first;
  Norms distance;
  Bound *data = pde->start->bind(pde->start, arena, &x, 1, refinement->error);
  TRY(data);
  data->value(data, pde->t_start, NULL, &first);
  TRY(integrate(arena, &profile->p, first[0], &profile->U, refinement->error) &&
      piecewise_distance(&profile->U, pde->start, pde->t_start, false, &distance,
                         refinement->error));
  const double gap =
      pde_is_periodic(pde) ? fabs(piecewise_at(&profile->U, domain.hi) - first[0]) : 0;
  return distance.linf + gap <= allowed + 1e-14 * fabs(first[0]) ||
         FAIL(refinement->error, "the first state is not continuous");
}

bool profile_of_data(Arena *arena, Refinement *refinement, double tolerance, Profile *profile) {
  const Pde *pde = refinement->pde;
  const bool is_slope = pde->first_order.kind == HAMILTON_JACOBI;
  const PointFunction *p = is_slope ? pde->first_order.start_slope : pde->start;
  const double length = interval_width(refinement->domain), slack = 10;
  DataSampler data = {{sample_data, refinement->first, 0}, .t = pde->t_start};
  TRY(data.formula =
          p->bind(p, arena, (const Lanes *)data.x, ARC_POINTS / LANES, refinement->error));
  TRY(profile_fit(arena, refinement, &data.sampler, (Allowance){.p = INFINITY}, profile));
  const double allowed = tolerance * largest_gap(&profile->p, NULL, refinement->domain).size;
  return profile_fit(arena, refinement, &data.sampler, (Allowance){tolerance * length, allowed, 0},
                     profile) &&
         (!is_slope || anchor_to_data(arena, refinement, slack * allowed * length, profile));
}
