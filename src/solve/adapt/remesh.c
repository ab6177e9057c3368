#include "solve/adapt/remesh.h"

#include "dg/space/transfer.h"
#include "solve/adapt/local_tolerance.h"
#include "solve/adapt/nodes.h"

#include <math.h>

// The rate of convergence is only a guess while a cell is far off, so it is not split further than
// this at once. A count of waves is no guess.
enum { MOST_PIECES = 4, MOST_WAVE_PIECES = 32 };

// Two cells are joined if the error is then this share of the tolerance, so that they stay joined.
static const double joining_share = 0.1;

// A steady wave needs a cell for this many radians, even where u has none of it: without that a
// resonance would not show.
static const double radians = 4;

// An error ratio above this is worth grading a cell towards its rough end.
static const double ratio_for_grading = 100;

static double least_width(const Refinement *refinement, const Level *level, const Component *own,
                          size_t j) {
  return larger(own->tolerances[j].least_width,
                nodes_least_width(refinement, mesh_cell(level_mesh(level), j)));
}

// The unknown that is furthest above its tolerance in a cell decides how that is split.
typedef struct {
  const Component *own;
  double ratio; // of its error to its tolerance; 0 if it may not split the cell
} Excess;

static Excess excess_in(const Refinement *refinement, const Level *level, size_t j) {
  const double h = level_width(level, j);
  Excess worst = {level->of, 0};
  FOR_EACH(own, level->of, level->count) {
    const double error = own->indicators[j].error;
    const double ratio = error > 0 && h >= 2 * least_width(refinement, level, own, j)
                             ? error / local_tolerance(&own->tolerances[j], h)
                             : 0;
    worst = ratio > worst.ratio ? (Excess){own, ratio} : worst;
  }
  return worst;
}

double remesh_error_ratio(const Refinement *refinement, const Level *level) {
  double worst = 0;
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    worst = larger(excess_in(refinement, level, j).ratio, worst);
  return worst;
}

// Of -a u'' + b u' + c u = 0, at least; 0 if that does not oscillate.
static double wave_number(const Refinement *refinement, const Coefficients *cell) {
  const double a = cell->diffusion.hi + refinement->epsilon, b = coefficients_speed(cell);
  const double squared = -4 * a * cell->reaction.hi - b * b;
  return pde_is_steady(refinement->pde) && a > 0 && squared > 0 ? sqrt(squared) / (2 * a) : 0;
}

static double largest_wave_number(const Refinement *refinement, const Level *level, size_t j) {
  double largest = 0;
  FOR_EACH(own, level->of, level->count)
    largest = own->pde->is_ordinary
                  ? largest
                  : larger(wave_number(refinement, &own->coefficients[j]), largest);
  return largest;
}

// The length in which a solution of the same equation decays away from an end of the domain.
static double layer_width(const Refinement *refinement, const Coefficients *cell, Side side) {
  const double a = cell->diffusion.lo + refinement->epsilon;
  const double b = side == LEFT ? -cell->flow.lo : cell->flow.hi;
  const double rate = b + sqrt(b * b + 4 * a * fmax(cell->reaction.hi, 0));
  return a > 0 && rate > 0 ? 2 * a / rate : INFINITY;
}

// Adds nodes at these multiples of `unit` from one end of the cell, as far as its middle.
static void grade(MeshNodes *nodes, Interval cell, Side side, double unit, const double multiples[],
                  size_t count, double least) {
  for (size_t n = 0; n < count; n++) {
    const double distance = unit * multiples[side == LEFT ? n : count - 1 - n];
    if (distance >= least && distance <= 0.5 * interval_width(cell))
      nodes_add(nodes, side == LEFT ? cell.lo + distance : cell.hi - distance);
  }
}

// Returns whether it did so.
static bool split_towards_an_end(MeshNodes *nodes, const Level *level, size_t j, Excess excess) {
  // On the cells of a layer, degree 7 resolves exp(-x) to 1e-6. The others shrink towards a
  // singularity.
  static const double in_a_layer[] = {2, 4.5, 8, 14, 26}, to_a_point[] = {0.0625, 0.1875, 0.5};
  const double much_of_the_error = 0.3, nearly_all = 0.9, layers_in_a_cell = 10;
  const Interval cell = mesh_cell(level_mesh(level), j);
  const Indicator *indicator = &excess.own->indicators[j];
  const double h = interval_width(cell),
               least = least_width(nodes->refinement, level, excess.own, j);
  Side side = indicator->rough_side;
  for (Side end = LEFT; end < SIDES; end++) {
    if (indicator->mismatch[end] < much_of_the_error * indicator->error)
      continue;
    side = side == SIDES && indicator->mismatch[end] > nearly_all * indicator->error ? end : side;
    const double width = layer_width(nodes->refinement, &excess.own->coefficients[j], end);
    if (layers_in_a_cell * width < h && 2 * width > least) {
      grade(nodes, cell, end, width, in_a_layer, COUNT(in_a_layer), least);
      return true;
    }
  }
  const bool grades = side != SIDES && excess.ratio > ratio_for_grading &&
                      excess.own->tolerances[j].least_width == 0;
  if (grades)
    grade(nodes, cell, side, h, to_a_point, COUNT(to_a_point), least);
  return grades;
}

// Into as many pieces as bring the ratio to a quarter, at the order degree + 1.
static void split(MeshNodes *nodes, const Level *level, size_t j, Excess excess, double waves) {
  const Interval cell = mesh_cell(level_mesh(level), j);
  if (waves <= 1 && split_towards_an_end(nodes, level, j, excess))
    return;
  const double wanted =
      fmin(pow(4 * excess.ratio, 1 / (double)level_space(level)->modes), MOST_PIECES);
  const double room =
      floor(interval_width(cell) / least_width(nodes->refinement, level, excess.own, j));
  const size_t pieces =
      (size_t)fmin(ceil(fmax(fmax(wanted, 2), fmin(waves, MOST_WAVE_PIECES))), room);
  for (size_t n = 1; n < pieces; n++)
    nodes_add(nodes, cell.lo + interval_width(cell) * (double)n / (double)pieces);
}

// The cheap tests for joining cells j and j + 1. Joining never reduces an error, and makes no cell
// wider than those of the first mesh.
static bool may_join(const Refinement *refinement, const Level *level, size_t j) {
  const Interval both = {level_mesh(level)->nodes[j], level_mesh(level)->nodes[j + 2]};
  const double h = interval_width(both), least_growth = 3, slack = 1.04;
  for (size_t n = j; n < j + 2; n++) {
    FOR_EACH(own, level->of, level->count)
      if (!(least_growth * own->indicators[n].error <=
            joining_share * local_tolerance(&own->tolerances[n], h)))
        return false;
    if (slack * h * largest_wave_number(refinement, level, n) > radians)
      return false;
  }
  return h <= slack * interval_width(refinement->domain) / FIRST_CELLS && !level->on_break[j + 1] &&
         nodes_allow_cell(refinement, both);
}

// Is the projection of u onto the joined cell close to u?
static bool joins_well(const Refinement *refinement, const Level *level, size_t j) {
  const size_t modes = level_space(level)->modes;
  const double *x = &level_mesh(level)->nodes[j], ends[] = {x[0], x[2]}, h = x[2] - x[0];
  double c[MAX_MODES];
  FOR_EACH(own, level->of, level->count) {
    const Piecewise two = {{2, x}, modes, &own->u[j * modes]}, one = {{1, ends}, modes, c};
    TRY(transfer(&two, &one.mesh, modes, c, refinement->error) &&
        largest_gap(&two, &one, (Interval){x[0], x[2]}).size <=
            joining_share * fmin(local_tolerance(&own->tolerances[j], h),
                                 local_tolerance(&own->tolerances[j + 1], h)));
  }
  return true;
}

// A mesh that moves can squeeze a cell below the least width, as when two shocks meet.
static bool must_join(const Refinement *refinement, const Level *level, size_t j) {
  const double *x = &level_mesh(level)->nodes[j], left = x[1] - x[0], right = x[2] - x[1];
  return level->motion && !level->on_break[j + 1] &&
         (left < 0.4 * least_width(refinement, level, level->of, j) ||
          (right < 0.4 * least_width(refinement, level, level->of, j + 1) &&
           (j + 2 == level_mesh(level)->cells || level->on_break[j + 2] || left < x[3] - x[2])));
}

bool remesh(Arena *arena, const Refinement *refinement, const Level *level, double threshold,
            bool joins, Remesh *result) {
  const Space *space = level_space(level);
  const Mesh *mesh = &space->mesh;
  MeshNodes nodes = {.arena = arena, .refinement = refinement};
  *result = (Remesh){0};
  nodes_add(&nodes, mesh->nodes[0]);
  for (size_t j = 0; j < mesh->cells; j++) {
    const size_t before = nodes.count;
    const Excess excess = excess_in(refinement, level, j);
    const double waves =
        level_width(level, j) * largest_wave_number(refinement, level, j) / radians;
    if (joins && j + 1 < mesh->cells && must_join(refinement, level, j)) {
      result->squeezed = true;
      j++;
    } else if (excess.ratio > threshold || waves > 1)
      split(&nodes, level, j, excess, waves);
    else if (joins && space->modes > 1 && j + 1 < mesh->cells && may_join(refinement, level, j) &&
             joins_well(refinement, level, j)) {
      result->joined += 2;
      j++;
    }
    nodes_add(&nodes, mesh->nodes[j + 1]);
    result->split += nodes.count > before + 1;
  }
  if (space->modes == 1 && result->split)
    return remesh_double(arena, refinement, level, false, &result->mesh);
  return nodes_finish(&nodes, &result->mesh);
}

bool remesh_double(Arena *arena, const Refinement *refinement, const Level *level, bool staggered,
                   Mesh *mesh) {
  const Space *space = level_space(level);
  MeshNodes nodes = {.arena = arena, .refinement = refinement};
  staggered = staggered && space->modes > 1;
  nodes_add(&nodes, space->mesh.nodes[0]);
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const Interval cell = mesh_cell(&space->mesh, j);
    const bool divisible =
        interval_width(cell) >= (staggered ? 2 : 1) * nodes_least_width(refinement, cell);
    for (int n = staggered ? 1 : 2; divisible && n < 4; n += 2)
      nodes_add(&nodes, cell.lo + 0.25 * n * interval_width(cell));
    if (!staggered || !divisible || j + 1 == space->mesh.cells || level->on_break[j + 1])
      nodes_add(&nodes, cell.hi);
  }
  return nodes_finish(&nodes, mesh);
}
