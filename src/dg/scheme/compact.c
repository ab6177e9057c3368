#include "dg/scheme/compact.h"

// What R responds to, beside the cell's own polynomial.
enum { U_LEFT, U_RIGHT, UX_LEFT, UX_RIGHT, JUMPS };
enum { CHUNKS = (MAX_MODES + LANES - 1) / LANES, MOST_CAUSES = LANES * (CHUNKS + 1) };

// Here the lanes run over the modes, in chunks. Derivatives are those on a cell of width 1.
struct Compact {
  Lanes *projector; // [points][chunks]
  Lanes
      *effects[UXX + 1]; // [points][chunks + 1]: on u, ux and uxx, of each mode and then each jump
  Lanes lift[SIDES][CHUNKS];
  Ends value[CHUNKS], slope[CHUNKS]; // of each mode
};

static void tabulate_point(Compact *compact, const Space *space, size_t i) {
  const size_t modes = space->modes, chunks = lanes_for(modes), jumps = chunks * LANES;
  double *u = (double *)&compact->effects[U][i * (chunks + 1)],
         *ux = (double *)&compact->effects[UX][i * (chunks + 1)],
         *uxx = (double *)&compact->effects[UXX][i * (chunks + 1)];
  for (size_t k = 0; k < modes; k++) {
    const double factor = 2 * (2 * (double)k - 1); // P_k' = P_{k-2}' + (2k - 1) P_{k-1}
    compact->projector[i * chunks + k / LANES][k % LANES] = space->projector[k * space->points + i];
    u[k] = space->basis[i * modes + k];
    ux[k] = k ? (k > 1 ? ux[k - 2] : 0) + factor * u[k - 1] : 0;
    uxx[k] = k > 1 ? uxx[k - 2] + factor * ux[k - 1] : 0;
    for (Side side = LEFT; side < SIDES; side++) {
      const double lift = compact->lift[side][k / LANES][k % LANES];
      ux[jumps + U_LEFT + side] += lift * u[k];
      uxx[jumps + U_LEFT + side] += lift * ux[k];
      uxx[jumps + UX_LEFT + side] += lift * u[k];
    }
  }
}

Compact *compact_create(Arena *arena, const Space *space) {
  const size_t chunks = lanes_for(space->modes);
  Compact *compact = NEW(arena, Compact, 1);
  Lanes *tables = NEW(arena, Lanes, 4 * space->points * (chunks + 1));
  if (!compact || !tables)
    return NULL;
  compact->projector = tables;
  for (Argument a = U; a <= UXX; a++)
    compact->effects[a] = tables + (a + 1) * space->points * (chunks + 1);
  for (size_t k = 0; k < space->modes; k++) {
    const size_t c = k / LANES, n = k % LANES;
    const double sign = k % 2 ? -1 : 1, degree = (double)k;
    compact->lift[LEFT][c][n] = -sign * (compact->lift[RIGHT][c][n] = 2 * degree + 1);
    compact->value[c].left[n] = sign * (compact->value[c].right[n] = 1);
    compact->slope[c].left[n] = -sign * (compact->slope[c].right[n] = degree * (degree + 1));
  }
  for (size_t i = 0; i < space->points; i++)
    tabulate_point(compact, space, i);
  return compact;
}

// A cell and its neighbours. A neighbour that does not exist has the inverse width 0.
typedef struct {
  double inverse_h[3];
  bool at_end[SIDES];
  bool given[3][SIDES]; // u is given at this side of this cell
  bool sloped[SIDES];   // ux is given at this side of the middle one
  double rate[SIDES];   // and depends so on u
} Stencil;

static INLINED Stencil stencil_of(const Scheme *scheme, size_t j) {
  const Space *space = scheme->space;
  const End *ends = scheme->pde->ends;
  const size_t J = space->mesh.cells;
  const double *inverse_widths = (const double *)space->inverse_width;
  if (pde_is_periodic(scheme->pde))
    return (Stencil){.inverse_h = {inverse_widths[(j + J - 1) % J], inverse_widths[j],
                                   inverse_widths[(j + 1) % J]}};
  Stencil stencil = {.at_end = {j == 0, j + 1 == J}};
  for (size_t s = 0; s < 3; s++) {
    const size_t node = j + s; // the right one of that cell
    stencil.inverse_h[s] = node >= 1 && node <= J ? inverse_widths[node - 1] : 0;
    stencil.given[s][LEFT] = node == 1 && ends[LEFT].kind == END_VALUE;
    stencil.given[s][RIGHT] = node == J && ends[RIGHT].kind == END_VALUE;
  }
  for (Side side = LEFT; side < SIDES; side++) {
    stencil.sloped[side] = stencil.at_end[side] && ends[side].kind == END_SLOPE;
    stencil.rate[side] = scheme->ends[side].rates[U];
  }
  return stencil;
}

// How the middle cell's jumps follow from the three cells' traces. That of ux is flux minus trace,
// averaged over p2 and p3. A jump of u lifts to (r + 1)^2 at its own end, and to `far` at the
// other.
static INLINED void find_jumps(const Stencil *s, size_t modes, const Ends u[3], const Ends slope[3],
                               double jumps[JUMPS][LANES]) {
  const double near = (double)(modes * modes), far = modes % 2 ? (double)modes : -(double)modes;
  const double *g = s->inverse_h;
  const double inner[SIDES] = {!s->at_end[LEFT], !s->at_end[RIGHT]};
  const double sloped[SIDES] = {s->sloped[LEFT], s->sloped[RIGHT]};
#pragma omp simd
  for (size_t n = 0; n < LANES; n++) {
    const double left = (inner[LEFT] + s->given[1][LEFT]) * (u[0].right[n] - u[1].left[n]);
    const double right = (inner[RIGHT] + s->given[1][RIGHT]) * (u[2].left[n] - u[1].right[n]);
    const double q1_left = g[1] * (slope[1].left[n] + (1 - inner[RIGHT]) * far * right);
    const double q2_left = g[1] * (slope[1].left[n] + far * right);
    const double q1_right = g[1] * (slope[1].right[n] - far * left);
    const double q2_right = g[1] * (slope[1].right[n] - (1 - inner[LEFT]) * far * left);
    const double q1_beyond =
        g[2] * (slope[2].left[n] + near * right - s->given[2][RIGHT] * far * u[2].right[n]);
    const double q2_before =
        g[0] * (slope[0].right[n] - near * left + s->given[0][LEFT] * far * u[0].left[n]);
    jumps[U_LEFT][n] = left;
    jumps[U_RIGHT][n] = right;
    jumps[UX_LEFT][n] = inner[LEFT] * 0.5 * (q2_before - q2_left) +
                        sloped[LEFT] * (s->rate[LEFT] * u[1].left[n] - 0.5 * (q1_left + q2_left));
    jumps[UX_RIGHT][n] =
        inner[RIGHT] * 0.5 * (q1_beyond - q1_right) +
        sloped[RIGHT] * (s->rate[RIGHT] * u[1].right[n] - 0.5 * (q1_right + q2_right));
  }
}

static INLINED double partial(const Block *block, Argument a, size_t j, size_t i) {
  return block->partials[a] ? space_value(block->source->space, block->partials[a], j, i) : 0;
}

// Inside, a jump of u enters one of q1 and q2. At an end it enters both.
static INLINED double share_of_jump(const Pde *pde, bool at_end, Side side) {
  return at_end ? 1 : pde->marches ? side == pde_upwind_side(pde) : 0.5;
}

// responses[cause][chunk]: the change in weight R for a unit of each mode and of each jump.
static INLINED void find_responses(const Compact *compact, const Block *block, size_t modes,
                                   size_t j, const Stencil *stencil, Lanes responses[][CHUNKS]) {
  const Scheme *scheme = block->source;
  const double weight = block->weight;
  const size_t chunks = lanes_for(modes), jumps = chunks * LANES, points = scheme->space->points;
  ASSUME(points > 0 && chunks > 0 && jumps >= modes && jumps > 0 &&
         jumps <= (size_t)CHUNKS * LANES);
  const double g = stencil->inverse_h[1], direction = pde_direction(scheme->pde);
  const double epsilon = block->is_own ? direction * scheme_added_diffusion(scheme, j) : 0;
  const double *velocity = scheme->local.velocity ? &scheme->local.velocity[j] : NULL;
  const double rise = velocity ? velocity[1] - velocity[0] : 0;
  Lanes changes[MAX_QUADRATURE][CHUNKS + 1]; // of F
  for (size_t i = 0; i < points; i++) {
    const double w = velocity ? velocity[0] + 0.5 * rise * (1 + scheme->space->xi[i]) : 0;
    const double c = weight * (partial(block, U, j, i) - g * rise),
                 b = weight * g * (partial(block, UX, j, i) - w),
                 a = weight * g * g * (partial(block, UXX, j, i) - epsilon);
    for (size_t n = 0, at = i * (chunks + 1); n <= chunks; n++, at++) {
      double *change = (double *)&changes[i][n];
      lanes_scale(c, (const double *)&compact->effects[U][at], change);
      lanes_add_multiple(b, (const double *)&compact->effects[UX][at], change);
      lanes_add_multiple(a, (const double *)&compact->effects[UXX][at], change);
    }
  }
  for (size_t n = 0; n < chunks; n++)
    for (size_t first = 0; first < jumps + JUMPS; first += JUMPS) {
      Lanes sums[JUMPS];
      for (size_t k = 0; k < JUMPS; k++)
        lanes_scale(((const double *)changes[0])[first + k], (const double *)&compact->projector[n],
                    (double *)&sums[k]);
      for (size_t i = 1; i < points; i++)
        for (size_t k = 0; k < JUMPS; k++)
          lanes_add_multiple(((const double *)changes[i])[first + k],
                             (const double *)&compact->projector[i * chunks + n],
                             (double *)&sums[k]);
      for (size_t k = 0; k < JUMPS; k++)
        responses[first + k][n] = sums[k];
    }
  for (Side side = LEFT; side < SIDES; side++) {
    const bool at_end = stencil->at_end[side];
    const double beta = at_end || !block->is_own ? 0 : scheme->local.beta[j + side];
    for (size_t n = 0; n < chunks; n++) {
      Lanes *response = &responses[jumps + U_LEFT + side][n];
      *response = share_of_jump(scheme->pde, at_end, side) * *response +
                  (side == LEFT ? 1 : -1) * direction * weight * beta * g * compact->lift[side][n];
      responses[jumps + UX_LEFT + side][n] *= 1 / g;
    }
    Lanes *penalised = responses[jumps + (stencil->sloped[side] ? UX_LEFT : U_LEFT) + side];
    for (size_t k = 0; at_end && block->is_own && scheme->local.outflow[side] != 0 && k < modes;
         k++)
      penalised[k / LANES][k % LANES] += weight * scheme_end_penalty(scheme, side, k);
  }
}

// Writes chunk n of the block's rows, in the column of mode m in a cell.
static INLINED void store(const Block *block, const Tridiagonal *matrix, size_t cell, size_t m,
                          size_t part, size_t n, const Lanes *sum) {
  double *rows =
      (double *)tridiagonal_part(matrix, cell * matrix->block + block->column + m, part) +
      block->row;
  if (block->rows >= (n + 1) * LANES)
    memcpy(rows + n * LANES, sum, sizeof *sum);
  else
    for (size_t i = n * LANES; i < block->rows; i++)
      rows[i] = (*sum)[i % LANES];
}

// The block of row j that belongs to the cell j + source - 1.
static INLINED void write_block(const Compact *compact, const Block *block, size_t modes,
                                const Stencil *stencil, size_t j, size_t source,
                                Lanes responses[][CHUNKS], const Tridiagonal *matrix) {
  const size_t chunks = lanes_for(modes),
               node = j + source; // On a ring the cell may lie across the seam.
  const size_t cell = node == 0 ? matrix->cells - 1 : node > matrix->cells ? 0 : node - 1;
  for (size_t c = 0; c < chunks; c++) {
    const Ends none = {{0}, {0}};
    Ends u[3] = {none, none, none}, slope[3] = {none, none, none};
    double jumps[JUMPS][LANES];
    u[source] = compact->value[c];
    slope[source] = compact->slope[c];
    find_jumps(stencil, modes, u, slope, jumps);
    for (size_t m = c * LANES; m < modes && m < (c + 1) * LANES; m++) {
      for (size_t n = 0; n < chunks; n++) {
        Lanes sum = source == 1 ? responses[m][n] : (Lanes){0};
        for (size_t k = 0; k < JUMPS; k++)
          lanes_add_multiple(jumps[k][m % LANES], (const double *)&responses[chunks * LANES + k][n],
                             (double *)&sum);
        store(block, matrix, cell, m, BELOW - source, n, &sum);
      }
    }
  }
}

// Without a derivative or a weight, the rows see only the cell's own polynomial.
static INLINED void write_reaction(const Compact *compact, const Block *block, size_t modes,
                                   size_t j, const Tridiagonal *matrix) {
  const Space *space = block->source->space;
  for (size_t n = 0, chunks = lanes_for(modes); n < chunks; n++) {
    Lanes weighted[MAX_QUADRATURE];
    for (size_t i = 0; i < space->points; i++)
      lanes_scale(block->weight * partial(block, U, j, i),
                  (const double *)&compact->projector[i * chunks + n], (double *)&weighted[i]);
    for (size_t m = 0; m < modes; m++) {
      Lanes sum = {0};
      for (size_t i = 0; i < space->points; i++)
        lanes_add_multiple(space->basis[i * modes + m], (const double *)&weighted[i],
                           (double *)&sum);
      store(block, matrix, j, m, DIAGONAL, n, &sum);
    }
  }
}

// A point value has no part in most cells.
static INLINED bool is_absent(const Block *block, size_t j) {
  for (Argument a = U; a <= UXX; a++)
    for (size_t i = 0; block->partials[a] && i < block->source->space->points; i++)
      if (partial(block, a, j, i) != 0)
        return false;
  return true;
}

static INLINED void assemble_cells(const Compact *compact, const Block *block, size_t modes,
                                   const Tridiagonal *matrix) {
  const bool reaches = block->is_own || block->partials[UX] || block->partials[UXX];
  for (size_t j = 0; j < matrix->cells; j++) {
    if (!block->is_own && is_absent(block, j))
      continue;
    if (!reaches) {
      write_reaction(compact, block, modes, j, matrix);
      continue;
    }
    const Stencil stencil = stencil_of(block->source, j);
    Lanes responses[MOST_CAUSES][CHUNKS];
    find_responses(compact, block, modes, j, &stencil, responses);
    if (!stencil.at_end[LEFT])
      write_block(compact, block, modes, &stencil, j, 0, responses, matrix);
    write_block(compact, block, modes, &stencil, j, 1, responses, matrix);
    if (!stencil.at_end[RIGHT])
      write_block(compact, block, modes, &stencil, j, 2, responses, matrix);
  }
}

VECTORISED static void assemble(const Compact *compact, const Block *block,
                                const Tridiagonal *matrix) {
  WITH_PREFERRED_MODES(block->source->space, assemble_cells(compact, block, modes, matrix));
}

void compact_assemble(const Compact *compact, const Block *block, const Tridiagonal *matrix) {
  assemble(compact, block, matrix);
  for (size_t j = 0; block->mass != 0 && j < matrix->cells; j++)
    for (size_t m = 0; m < block->rows; m++)
      ((double *)tridiagonal_part(matrix, j * matrix->block + block->column + m,
                                  DIAGONAL))[block->row + m] += block->mass;
}
