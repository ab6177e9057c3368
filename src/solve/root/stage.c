#include "solve/root/stage.h"

#include "algebra/vector.h"

#include <math.h>

static bool evolves(const Stage *stage, size_t k) {
  const Pde *pde = stage->schemes->of[k]->pde;
  return !pde->is_algebraic && !pde->is_ordinary;
}

static double mass_of(const Stage *stage, size_t k) {
  return evolves(stage, k) ? stage->mass : 0;
}

void stage_keep_evolving(const Stage *stage, double v[]) {
  for (size_t k = 0; k < stage->schemes->count; k++)
    if (!evolves(stage, k))
      memset(v + system_offset(stage->schemes, k), 0, stage->system.space->size * sizeof *v);
}

// u - g is scaled like G, which keeps the rows of the Jacobian comparable.
static const double *stiffness(const Stage *stage, size_t k) {
  const size_t cells = stage->system.space->mesh.cells;
  for (size_t j = 0; j < cells; j++)
    stage->stiffness[j] =
        mass_of(stage, k) + fabs(stage->weight) * stage->cell_sizes[k * cells + j];
  return stage->stiffness;
}

// G = mass v + weight G, for each equation.
static void add_mass(const Stage *stage, const double v[], double G[]) {
  const size_t size = stage->system.space->size;
  for (size_t k = 0, i = 0; k < stage->schemes->count; k++, i += size)
    vector_combine(size, mass_of(stage, k), v + i, stage->weight, G + i, G + i);
}

static void evaluate(const Stage *stage, const double u[], double G[], bool remember) {
  const size_t count = stage->schemes->count, size = stage->system.space->size;
  system_residual(stage->schemes, stage->t, u, G);
  if (stage->mass != 0) {
    vector_combine(stage->system.size, 1, u, -1, stage->known, stage->work);
    add_mass(stage, stage->work, G);
  }
  for (size_t k = 0, i = 0; k < count; k++, i += size)
    if (stage->obstacles[k]) {
      obstacle_see(stage->obstacles[k], count, u, false);
      obstacle_residual(stage->obstacles[k], stage->t, stiffness(stage, k), u + i, G + i, remember);
    }
}

static void residual(System *self, const double u[], double G[]) {
  evaluate((const Stage *)self, u, G, false);
}

static void linearise(System *self, const double u[]) {
  const Stage *stage = (const Stage *)self;
  if (stage->has_obstacle)
    evaluate(stage, u, stage->work + self->size, true);
  system_linearise(stage->schemes, stage->t, u);
}

static void tangent(System *self, const double v[], double Jv[]) {
  const Stage *stage = (const Stage *)self;
  const size_t count = stage->schemes->count;
  system_tangent(stage->schemes, v, Jv);
  if (stage->mass != 0)
    add_mass(stage, v, Jv);
  for (size_t k = 0, i = 0; k < count; k++, i += self->space->size)
    if (stage->obstacles[k]) {
      obstacle_see(stage->obstacles[k], count, v, true);
      obstacle_tangent(stage->obstacles[k], stiffness(stage, k), v + i, Jv + i);
    }
}

void stage_lift(const Stage *stage, double t, double u[]) {
  for (size_t k = 0; k < stage->schemes->count; k++)
    if (stage->obstacles[k]) {
      obstacle_see(stage->obstacles[k], stage->schemes->count, u, false);
      obstacle_lift(stage->obstacles[k], t, u + system_offset(stage->schemes, k));
    }
}

static double operator_size_of(const Pde *pde, const Space *space) {
  const double per_length = (double)space->modes / mesh_width(&space->mesh);
  const double size = (fabs(pde->alpha) * per_length + fabs(pde->beta)) * per_length;
  return size > 0 ? size : 1;
}

Stage *stage_create(Arena *arena, const PdeSystem *pdes, const Space *space, Error *error) {
  const size_t cells = space->mesh.cells;
  Stage *stage = NEW(arena, Stage, 1);
  SystemScheme *schemes = system_scheme_create(arena, pdes, space, error);
  TRY(schemes);
  *stage =
      (Stage){.system = {space, space->modes, schemes->size, STENCIL_REACH, residual, linearise,
                         tangent, NULL, pde_is_periodic(pdes->of), pdes->parameter_count,
                         schemes->conditions ? schemes->conditions->shares : NULL},
              .schemes = schemes,
              .scheme = schemes->of[0],
              .t = pdes->of->t_start,
              .weight = 1,
              .has_obstacle = system_has_obstacle(pdes),
              .work = NEW(arena, double, 2 * schemes->size)};
  if (stage->has_obstacle) {
    stage->cell_sizes = NEW(arena, double, pdes->count *cells);
    stage->stiffness = NEW(arena, double, cells);
  }
  TRY(arena_ok(arena, error));
  for (size_t k = 0; k < pdes->count; k++) {
    const Pde *pde = &pdes->of[k];
    const double size = operator_size_of(pde, space);
    stage->operator_size = fmax(stage->operator_size, size);
    TRY(!pde->obstacle ||
        (stage->obstacles[k] = obstacle_create(arena, space, pde->obstacle, error)));
    for (size_t j = 0; stage->cell_sizes && j < cells; j++)
      stage->cell_sizes[k * cells + j] = size;
  }
  return stage;
}

// Writes the blocks of some rows for each other unknown that they read, given their partials by
// slot.
static void assemble_others(const Stage *stage, Block block, Slots reads, Lanes *const partials[],
                            const Tridiagonal *matrix) {
  for (size_t k = 0; k < stage->schemes->count; k++) {
    block.source = stage->schemes->of[k];
    block.column = k * stage->system.block;
    for (Argument a = U; a <= UXX; a++)
      block.partials[a] = partials[slot_of_unknown(k, a)];
    if (reads & slots_of_unknown(k))
      compact_assemble(stage->compact, &block, matrix);
  }
}

static bool assemble(System *self, const Tridiagonal *matrix) {
  const Stage *stage = (const Stage *)self;
  const SystemScheme *schemes = stage->schemes;
  const size_t modes = self->block;
  if (schemes->coupling)
    tridiagonal_clear(matrix);
  for (size_t k = 0; k < schemes->count; k++) {
    Scheme *scheme = schemes->of[k];
    if (scheme_viscosity_is_a_flux(scheme))
      return false;
    const Block own = {scheme,
                       {scheme->partials[U], scheme->partials[UX], scheme->partials[UXX]},
                       true,
                       k * modes,
                       modes,
                       k * modes,
                       mass_of(stage, k),
                       stage->weight};
    compact_assemble(stage->compact, &own, matrix);
    assemble_others(stage, (Block){.row = own.row, .rows = modes, .weight = stage->weight},
                    scheme->formula->others, scheme->partials, matrix);
    // That is what it costs, with its factors.
    scheme->evaluations += (self->periodic ? 7 : 4) * schemes->count;
  }
  for (size_t c = 0; c < self->parameters; c++) {
    const ConditionRates *rates = &schemes->conditions->rates[c];
    assemble_others(stage, (Block){.row = schemes->count * modes + c, .rows = 1, .weight = 1},
                    rates->reads, rates->densities, matrix);
  }
  return true;
}

// compact.h knows nothing of fluxes, obstacles, ends that depend on other unknowns, or the second
// derivative of an unknown that marches.
static bool can_be_written_down(const Stage *stage, size_t k) {
  const Scheme *scheme = stage->schemes->of[k];
  const End *ends = scheme->pde->ends;
  for (Side side = LEFT; side < SIDES; side++)
    if (ends[side].data && ends[side].data->others & UNKNOWN_SLOTS)
      return false;
  return !stage->has_obstacle && !scheme->divergence &&
         !(scheme->pde->marches && stage->schemes->shared & ONLY(slot_of_unknown(k, UXX)));
}

bool stage_localise(Arena *arena, Stage *stage, Error *error) {
  const Space *space = stage->system.space;
  bool is_compact = space->modes > 1, is_written = true;
  for (size_t k = 0; k < stage->schemes->count; k++) {
    Scheme *scheme = stage->schemes->of[k];
    scheme->local.beta = NEW(arena, double, space->blocks *LANES + 1);
    if (is_curved_in_a_derivative(scheme->formula))
      scheme->plane_offset = space_new_values(arena, space);
    is_compact &= scheme->alpha == 0 && scheme->pde->F == scheme->pde->plain_F;
    is_written &= can_be_written_down(stage, k);
  }
  if (is_compact) {
    stage->system.reach = 1;
    stage->system.assemble = is_written ? assemble : NULL;
    stage->compact = compact_create(arena, space);
  }
  return arena_ok(arena, error);
}
