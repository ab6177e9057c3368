#include "solve/accuracy/quadrature_check.h"

#include "algebra/vector.h"
#include "dg/diagnosis/piercing.h"
#include "dg/diagnosis/quadrature_error.h"
#include "dg/diagnosis/terms.h"
#include "solve/adapt/nodes.h"

#include <math.h>
#include <stdlib.h>

// The Jacobian does not know that a switch moves with u, which can add to the error.
static const double safety = 4;

// A band can also lower a diffusion, and then has more effect than the Jacobian shows. So in a
// system a feature that a cell hides gets its nodes unless even this factor leaves it harmless.
static const double largest_contrast = 1e8;

// The new nodes aim at this share of what is allowed.
static const double aim = 0.1;

// The solution's own error is at least this share of it, so a smaller variation means nothing.
static const double noise = 1e-11;

// Enough for a thousand breaks, since each keeps up to four spans waiting.
enum { MOST_SPANS = 4096 };

// In the units of the limit on work.
static const double work_per_span = 200, work_per_sample = 600;

// The error of a flux reaches the residual through its derivative.
static void differentiate_flux(const Scheme *scheme, const double missed[], double R[]) {
  const Space *space = scheme->space;
  space_pack(space, missed, scheme->fields.of[U]);
  fields_differentiate_once(space, (const EndData[]){{END_FREE, 0}, {END_FREE, 0}},
                            &scheme->fields);
  space_unpack(space, scheme->fields.of[UX], R);
  for (size_t i = 0; i < space->size; i++)
    R[i] *= space_value(space, scheme->partials[DIV], i / space->modes, space->points / 2);
}

static void set_residual(const SystemScheme *schemes, Term term, const double missed[],
                         double R[]) {
  const Space *space = schemes->space;
  if (term.kind == TERM_OF_F)
    vector_copy(space->size, missed, R + system_offset(schemes, term.index));
  else if (term.kind == TERM_OF_FLUX)
    differentiate_flux(schemes->of[term.index], missed, R + system_offset(schemes, term.index));
  else
    for (size_t c = 0; c < schemes->system->parameter_count; c++)
      for (size_t j = 0; j < space->mesh.cells; j++)
        R[system_offset(schemes, schemes->count) + c] +=
            schemes->conditions->rates[c].by_functional[term.index] * missed[j * space->modes] *
            interval_width(mesh_cell(&space->mesh, j));
}

// As a share of the solution. An unknown that is still 0 gets its size from the change itself.
static double size_of_change(const Level *level, const double change[], Interval within) {
  const Piecewise all = {*level_mesh(level), level_space(level)->modes, change};
  const double *of_parameters = change + system_offset(level_schemes(level), level->count);
  double share = 0, moved[MAX_PARAMETERS], changes[MAX_UNKNOWNS], sizes[MAX_UNKNOWNS] = {0};
  for (size_t k = 0; k < level->count; k++) {
    const Piecewise own = piecewise_unknown(&all, k);
    changes[k] = largest_gap(&own, NULL, within).size;
    sizes[k] = fmax(level->of[k].size, changes[k]);
  }
  const Scales scales = scales_of_sizes(level_schemes(level), sizes);
  for (size_t k = 0; k < level->count; k++)
    share = changes[k] > 0 ? fmax(share, changes[k] / scales.of[k]) : share;
  vector_combine(level->system->parameter_count, 1, level_parameters(level), -1, of_parameters,
                 moved);
  return fmax(
      share,
      fmin(parameters_change(level->system, level_parameters(level), moved, level_size(level)), 1));
}

// If the Jacobian is singular, the verdict on the root says so.
static bool effect_of(Arena *arena, Level *level, Term term, const QuadratureError *found,
                      Interval within, double *effect, Error *error) {
  double *change = NEW(arena, double, level->stage->system.size);
  TRY(arena_ok(arena, error));
  if (!newton_factor_if_needed(level->newton, level->u))
    return true;
  set_residual(level_schemes(level), term, found->missed, change);
  if (newton_apply_inverse(level->newton, change))
    *effect = safety * size_of_change(level, change, within);
  return true;
}

static bool check_term(Refinement *refinement, Level *level, Term term, QuadratureCheck *check) {
  SCRATCH scratch = {0};
  Error *error = refinement->error;
  const bool integral = term.kind == TERM_OF_INTEGRAL;
  ProfileSearch search = {noise, SECOND_DERIVATIVES, .most_spans = MOST_SPANS};
  Features features;
  QuadratureError found;
  Profile *profile =
      term_profile(&scratch, level_schemes(level), term, level->pde->t_end, level->u, error);
  TRY(profile && profile_features(&scratch, profile, &search, &features, error) &&
      quadrature_error(&scratch, level_space(level), profile, &features, integral, &found, error));
  refinement->work +=
      work_per_span * (double)search.effort + work_per_sample * (double)found.samples;
  double effect = 0;
  TRY(!found.cells || effect_of(&scratch, level, term, &found, check->within, &effect, error));
  const bool insists =
      level_schemes(level)->coupling && !integral && largest_contrast * effect > check->allowed;
  const Cut *worst = found.cuts;
  FOR_EACH(cut, found.cuts, found.cut_count) {
    worst = cut->error > worst->error ? cut : worst;
    const Mesh *mesh = level_mesh(level);
    const bool is_hidden = insists && cut->is_feature &&
                           !features_allow(&features, mesh_cell(mesh, mesh_locate(mesh, cut->x)));
    check->insists |= is_hidden;
    if (is_hidden || (effect > check->allowed && cut->error / found.total * effect >
                                                     aim * check->allowed / (double)found.cells))
      (void)PUSH(check->arena, check->nodes, check->node_count, cut->x);
  }
  check->error.x = worst && effect > check->error.size ? worst->x : check->error.x;
  check->error.size += effect;
  return arena_ok(check->arena, error);
}

// The error indicator will see such a feature once it has nodes.
static bool check_obstacle(Refinement *refinement, Level *level, size_t k, QuadratureCheck *check) {
  Piercings found = {.unknown = k, .scale = level->scales.of[k], .least = check->allowed};
  TRY(piercings_find(check->arena, level_schemes(level), level->pde->t_end, level->u, &found,
                     refinement->error));
  FOR_EACH(each, found.items, found.count) {
    if (each->above > check->error.size)
      check->error = (Peak){each->above, interval_middle(each->span)};
    (void)PUSH(check->arena, check->nodes, check->node_count, each->span.lo);
    (void)PUSH(check->arena, check->nodes, check->node_count, each->span.hi);
  }
  return arena_ok(check->arena, refinement->error);
}

bool quadrature_check(Refinement *refinement, Level *level, QuadratureCheck *check) {
  Term terms[MOST_TERMS];
  const size_t count = level_space(level)->modes > 1 ? terms_list(level_schemes(level), terms) : 0;
  check->error = (Peak){0};
  for (size_t i = 0; i < count; i++)
    TRY(check_term(refinement, level, terms[i], check));
  for (size_t k = 0; k < level->count; k++)
    TRY(check_obstacle(refinement, level, k, check));
  return true;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool are_apart(const Refinement *refinement, double lo, double hi) {
  return hi - lo > nodes_least_width(refinement, (Interval){lo, hi});
}

// Is a new node so near to an old one that it should take its place? A break that has hardly moved
// would else leave a sliver, in which round-off swamps uxx.
static bool gives_way(const Refinement *refinement, const Mesh *old, size_t node,
                      const QuadratureCheck *check) {
  const double sliver = 0.01, x = old->nodes[node];
  if (node == 0 || node == old->cells || nodes_is_on_fixed_break(refinement, x))
    return false;
  const double reach = sliver * smaller(x - old->nodes[node - 1], old->nodes[node + 1] - x);
  FOR_EACH(other, check->nodes, check->node_count)
    if (fabs(*other - x) < reach && are_apart(refinement, smaller(x, *other), larger(x, *other)))
      return true;
  return false;
}

bool quadrature_pin_nodes(Refinement *refinement, const Level *level, QuadratureCheck *check,
                          Mesh *mesh) {
  const Mesh *old = level_mesh(level);
  Intervals *pinned = &refinement->pinned;
  MeshNodes nodes = {.arena = check->arena, .refinement = refinement};
  const size_t pinned_before = pinned->count;
  *mesh = (Mesh){0};
  if (!check->node_count)
    return true;
  qsort(check->nodes, check->node_count, sizeof *check->nodes, ascending);
  for (size_t j = 0, i = 0; j < old->cells; j++) {
    double last = old->nodes[j];
    if (!gives_way(refinement, old, j, check))
      nodes_add(&nodes, last);
    for (; i < check->node_count && check->nodes[i] < old->nodes[j + 1]; i++) {
      const double x = check->nodes[i];
      if (!are_apart(refinement, last, x) || !are_apart(refinement, x, old->nodes[j + 1]))
        continue;
      nodes_add(&nodes, last = x);
      (void)PUSH(refinement->arena, pinned->items, pinned->count, ((Interval){x, x}));
    }
  }
  nodes_add(&nodes, old->nodes[old->cells]);
  return arena_ok(refinement->arena, refinement->error) &&
         (pinned->count == pinned_before || nodes_finish(&nodes, mesh));
}
