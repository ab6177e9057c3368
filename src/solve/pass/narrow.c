#include "solve/pass/narrow.h"

#include "dg/diagnosis/leap.h"
#include "dg/diagnosis/piercing.h"
#include "dg/diagnosis/terms.h"
#include "solve/adapt/nodes.h"

#include <math.h>
#include <stdlib.h>

// A variation, or the effect of a jump beside its node, does not count below this share of the
// tolerance.
static const double negligible_share = 1e-3;

// While nothing is found, the searches get only this share of the work. A switch makes each search
// cost about as much as a step.
static const double share_of_work = 0.1, work_per_span = 200;

// A jump is at rest if it would need this share of the whole time to reach the nearest node.
static const double resting_share = 0.02;

// A bump only has to be seen, and its patches are made this much wider. Cells that resolved it at
// all times would double the work on a front of melting.
static const double widening_of_a_bump = 4;

// An obstacle that the error indicator sees pierces u by less than this times the tolerance.
static const double ratio_of_a_piercing = 30;

// A peak that has moved by less than this share of the domain has done so by round-off.
static const double resting_obstacle = 1e-11;

// Across a jump in time, a step's estimate can fall far short of its error, and two passes can then
// agree by chance. So that error is kept this far below the tolerance.
static const double caution_at_a_switch = 1e3;

// That ends once the step is within this factor of the shortest.
static const double room_to_shrink = 30;

// A smaller share of an unknown or of a formula is noise.
static const double round_off = 1e-12;

enum { MOST_SPANS = 1024 }; // enough for a hundred bands

// At a kink the slope oscillates, and would seem to pass through a band at each turn. So of a
// single equation of first order only the terms in u are searched.
static Slots ignored_slots(const Level *level) {
  return ONLY(ARGUMENTS) - ONLY(level->count > 1 || level->pde->plain_F->reads[UXX] ? UXX : UX);
}

// How far the formula leaves its chord over the span.
static bool height_over(Profile *profile, Interval span, double *height, Error *error) {
  double x[LANES], f[LANES];
  for (size_t i = 0; i < LANES; i++)
    x[i] = span.lo + interval_width(span) * (double)i / (LANES - 1);
  TRY(profile_values(profile, ANY_CELL, LANES, x, f, error));
  *height = 0;
  for (size_t i = 1; i + 1 < LANES; i++) {
    const double gap = fabs(f[i] - f[0] - (f[LANES - 1] - f[0]) * (double)i / (LANES - 1));
    *height = gap > round_off * fabs(f[i]) ? larger(*height, gap) : *height;
  }
  return true;
}

// Roughly what a source of this height does to its unknown, if it has acted on the span since the
// first time. Diffusion spreads it, and carries it off through an end where the value is given.
static double effect_of(const Integration *run, Term term, Interval span, double height) {
  const Level *level = run->level;
  const Component *own = &level->of[term.index];
  const double width = interval_width(span), length = interval_width(run->refinement->domain);
  const double diffusion = larger(
      own->coefficients[mesh_locate(level_mesh(level), interval_middle(span))].diffusion.lo, 0);
  const bool drains =
      own->pde->ends[LEFT].kind == END_VALUE || own->pde->ends[RIGHT].kind == END_VALUE;
  const double elapsed = fabs(run->narrow.t - level->pde->t_start),
               time = drains && diffusion > 0 ? smaller(elapsed, length * length / diffusion)
                                              : elapsed;
  const double spread = larger(width, smaller(sqrt(diffusion * time), length));
  return height * (term.kind == TERM_OF_FLUX ? 1 : width) * time / spread;
}

// Nothing bounds the effect on an algebraic unknown.
static bool matters(const Integration *run, Term term, Interval span, double height) {
  const double share_of_tolerance = 0.1;
  const Component *own = &run->level->of[term.index];
  const double size = fmax(own->size, run->pass->sizes[term.index].last);
  return effect_of(run, term, span, height) >
         (own->pde->is_algebraic ? 0 : share_of_tolerance * run->pass->tolerance * size);
}

static bool add_if_it_matters(Integration *run, Profile *profile, ProfileSearch *search, Term term,
                              Interval span, double widening) {
  const Interval domain = run->refinement->domain;
  double height = 0;
  span = (Interval){larger(span.lo, domain.lo), smaller(span.hi, domain.hi)};
  TRY(height_over(profile, span, &height, run->refinement->error));
  if (!matters(run, term, span, height))
    return true;
  bool is_a_ripple = false;
  TRY(profile_is_a_ripple(profile, span, search, &is_a_ripple, run->refinement->error));
  const double added = 0.5 * (widening - 1) * interval_width(span);
  if (!is_a_ripple)
    (void)PUSH(&run->narrow.arena, run->narrow.patches.items, run->narrow.patches.count,
               ((Interval){span.lo - added, span.hi + added}));
  return true;
}

static double nearest_node(const Mesh *mesh, double x) {
  const Interval cell = mesh_cell(mesh, mesh_locate(mesh, x));
  return x - cell.lo < cell.hi - x ? cell.lo : cell.hi;
}

// Of the break at x, since the search before.
static double distance_moved(const NarrowFeatures *before, double x) {
  double moved = INFINITY;
  FOR_EACH(old, before->breaks.items, before->breaks.count)
    moved = smaller(moved, fabs(interval_middle(*old) - x));
  return moved;
}

// A node that is pinned already serves for as long as its distance from the jump does not matter.
static bool add_if_at_rest(Integration *run, Profile *profile, Term term, Interval place,
                           const NarrowFeatures *before) {
  const Refinement *refinement = run->refinement;
  NarrowFeatures *now = &run->narrow;
  const double x = interval_middle(place), node = nearest_node(level_mesh(run->level), x),
               least = nodes_least_width(refinement, place), distance = fabs(x - node);
  const double moved = distance_moved(before, x);
  double jump = 0;
  (void)PUSH(&now->arena, now->breaks.items, now->breaks.count, place);
  TRY(height_over(profile, (Interval){place.lo - least, place.hi + least}, &jump,
                  refinement->error));
  const double way =
      larger(moved - least, 0) * resting_share *
      fabs((refinement->pde->t_end - refinement->pde->t_start) / (now->t - before->t));
  const bool is_needed =
      distance > 2 * least && way < distance &&
      matters(run, term, (Interval){x - distance, x + distance}, jump / negligible_share);
  const bool stays = node > refinement->domain.lo && node < refinement->domain.hi &&
                     nodes_is_on_break(refinement, node);
  if (is_needed || stays)
    (void)PUSH(&now->arena, now->resting.items, now->resting.count,
               is_needed ? (Interval){x, x} : (Interval){node, node});
  return true;
}

// A band lies between two breaks, or between one and an end. Its patch is twice as wide, which
// still puts a Gauss point on it.
static bool search_term(Integration *run, Term term, const NarrowFeatures *before, size_t *effort) {
  SCRATCH scratch = {0};
  Refinement *refinement = run->refinement;
  ProfileSearch search = {negligible_share * run->pass->tolerance, ignored_slots(run->level),
                          .most_spans = MOST_SPANS};
  Features features;
  Profile *profile = term_profile(&scratch, level_schemes(run->level), term, run->narrow.t,
                                  run->loop.esdirk.next, refinement->error);
  TRY(profile && profile_features(&scratch, profile, &search, &features, refinement->error));
  FOR_EACH(patch, features.patches.items, features.patches.count)
    TRY(add_if_it_matters(run, profile, &search, term, *patch, widening_of_a_bump));
  const Intervals *breaks = &features.breaks;
  FOR_EACH(place, breaks->items, breaks->count)
    TRY(add_if_at_rest(run, profile, term, *place, before));
  for (size_t i = 0; breaks->count && i <= breaks->count; i++) {
    const Interval band = {i ? breaks->items[i - 1].hi : refinement->domain.lo,
                           i < breaks->count ? breaks->items[i].lo : refinement->domain.hi};
    const double margin = 0.5 * interval_width(band);
    if (2 * FIRST_CELLS * interval_width(band) < interval_width(refinement->domain))
      TRY(add_if_it_matters(run, profile, &search, term,
                            (Interval){band.lo - margin, band.hi + margin}, 1));
  }
  *effort += search.effort;
  return arena_ok(&run->narrow.arena, refinement->error);
}

// The error indicator samples an obstacle at the nodes, and so sees a peak that has one. A peak at
// rest gets its node before it reaches u. One that moves gets a node only if it has pierced u
// unseen.
static bool search_obstacle(Integration *run, size_t k, const NarrowFeatures *before) {
  NarrowFeatures *now = &run->narrow;
  Piercings found = {.unknown = k, .scale = run->level->scales.of[k], .least = -INFINITY};
  TRY(piercings_find(&now->arena, level_schemes(run->level), now->t, run->loop.esdirk.next, &found,
                     run->refinement->error));
  FOR_EACH(each, found.items, found.count) {
    const double x = interval_middle(each->span), node = nearest_node(level_mesh(run->level), x),
                 rounding = resting_obstacle * interval_width(run->refinement->domain);
    const Interval place = fabs(node - x) < rounding ? (Interval){node, node} : (Interval){x, x};
    (void)PUSH(&now->arena, now->breaks.items, now->breaks.count, ((Interval){x, x}));
    if (distance_moved(before, x) < rounding ||
        each->above > ratio_of_a_piercing * run->pass->tolerance)
      (void)PUSH(&now->arena, now->resting.items, now->resting.count, place);
  }
  return arena_ok(&now->arena, run->refinement->error);
}

static bool find_leap(Integration *run, Step step, StepVerdict *verdict) {
  Scales negligible = integration_scales(&run->loop);
  for (size_t k = 0; k < negligible.count; k++)
    negligible.of[k] *= round_off;
  Leap leap = {
      {run->loop.t, step.end}, {run->level->u, run->loop.esdirk.next}, &negligible, .effort = 0};
  TRY(leap_find(level_schemes(run->level), &leap, run->refinement->error));
  run->refinement->work += work_per_span * (double)leap.effort;
  if (leap.switched &&
      fabs(step.dt) > room_to_shrink * esdirk_shortest_step(run->level->pde, run->loop.t))
    verdict->error_ratio *= caution_at_a_switch;
  run->pass->has_leapt |= leap.leapt;
  if (leap.leapt) // It counts as a step that has failed.
    verdict->error_ratio = NAN;
  return true;
}

void narrow_features_release(NarrowFeatures *features) {
  arena_release(&features->arena);
}

bool narrow_features_find(Integration *run, Step step, StepVerdict *verdict) {
  Refinement *refinement = run->refinement;
  Term terms[MOST_TERMS];
  // The opening steps shrink with the cells, and so would a band in the layer that they leave.
  if (level_space(run->level)->modes == 1 || time_loop_is_opening(&run->loop))
    return true;
  TRY(find_leap(run, step, verdict));
  if (!(verdict->error_ratio <= 1) || !(run->narrow.patches.count + run->narrow.resting.count ||
                                        refinement->work >= run->narrow.next_search))
    return true;
  __attribute__((cleanup(narrow_features_release))) NarrowFeatures before = run->narrow;
  run->narrow = (NarrowFeatures){.t = step.end};
  size_t effort = 0;
  for (size_t i = terms_list(level_schemes(run->level), terms); i-- > 0;)
    TRY(search_term(run, terms[i], &before, &effort));
  for (size_t k = 0; k < run->level->count; k++)
    TRY(search_obstacle(run, k, &before));
  refinement->work += work_per_span * (double)effort;
  run->narrow.next_search = refinement->work + work_per_span * (double)effort / share_of_work;
  return true;
}

bool narrow_features_apply(Integration *run) {
  Intervals *patches = &run->refinement->moving.patches;
  FOR_EACH(patch, run->narrow.patches.items, run->narrow.patches.count)
    (void)PUSH(&run->moving, patches->items, patches->count, *patch);
  return arena_ok(&run->moving, run->refinement->error);
}

static int by_place(const void *a, const void *b) {
  const double first = ((const Interval *)a)->lo, second = ((const Interval *)b)->lo;
  return (first > second) - (first < second);
}

// A mesh that moves has its own rules for its nodes.
bool narrow_features_pin(Integration *run) {
  Refinement *refinement = run->refinement;
  Level *level = run->level;
  const Intervals *resting = &run->narrow.resting;
  Intervals *pinned = &refinement->pinned;
  bool changed = false;
  if (run->narrow.t != run->pass->last_time || !(resting->count + pinned->count))
    return true;
  arena_release(&run->pinned);
  *pinned = (Intervals){0};
  if (resting->count)
    qsort(resting->items, resting->count, sizeof *resting->items, by_place);
  FOR_EACH(place, resting->items,
           level->motion || refinement->followed.count ? 0 : resting->count) {
    if (pinned->count &&
        place->lo - pinned->items[pinned->count - 1].lo <= nodes_least_width(refinement, *place))
      continue;
    (void)PUSH(&run->pinned, pinned->items, pinned->count, *place);
    changed |= nearest_node(level_mesh(level), place->lo) != place->lo;
  }
  for (size_t node = 0; node <= level_mesh(level)->cells; node++)
    level->on_break[node] = nodes_is_on_break(refinement, level->nodes[node]);
  const Mesh mesh =
      changed ? nodes_with_breaks(&run->pinned, refinement, level_mesh(level), pinned) : (Mesh){0};
  return arena_ok(&run->pinned, refinement->error) &&
         (!changed || integration_change_mesh(run, mesh));
}
