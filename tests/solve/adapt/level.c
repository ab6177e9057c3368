// The error indicator, the local tolerance and the remeshing, on levels that hold a known function.
#include "../../support.h"

#include "solve/adapt/indicator.h"
#include "solve/adapt/local_tolerance.h"
#include "solve/adapt/nodes.h"
#include "solve/adapt/remesh.h"

typedef struct {
  Refinement refinement;
  Level level;
} Fixture;

// The level holds the projection of the guess or the initial data, on equal cells of (0, 1).
static Fixture *level_of(const char *yaml, size_t degree, size_t cells) {
  const Computation *computation =
      read_experiment(string_format(test_arena(), "domain: [0, 1]; degree: %zu; cells: %zu; %s",
                                    degree, cells, yaml))
          ->studies.runs[0]
          ->computation;
  Fixture *f = NEW(test_arena(), Fixture, 1);
  const Pde *pde = computation->problem->pde;
  f->refinement = (Refinement){.arena = test_arena(),
                               .system = computation->problem->system,
                               .pde = f->refinement.system.of,
                               .given = &computation->problem->system,
                               .numerics = &computation->numerics,
                               .modes = degree + 1,
                               .domain = {0, 1},
                               .error = test_error()};
  f->refinement.pde->alpha = f->refinement.pde->beta = 0;
  ASSERT_OK(
      nodes_start(test_arena(), &f->refinement, &computation->given) &&
      level_create(&f->refinement, computation->given, degree + 1, NULL, pde->t_start, &f->level));
  indicators_set(&f->level, pde->t_start, f->level.u);
  return f;
}

static void release(void *fixture) {
  level_release(&((Fixture *)fixture)->level);
}

static Fixture *owned_level(const char *yaml, size_t degree, size_t cells) {
  return arena_adopt(test_arena(), level_of(yaml, degree, cells), release);
}

static Fixture *holding(const char *u, size_t degree, size_t cells) {
  return owned_level(
      string_format(test_arena(), "F: -uxx; manufactured: true; exact: %s; guess: %s", u, u),
      degree, cells);
}

START_TEST(the_indicator_is_near_the_error_of_a_smooth_function) {
  for (size_t degree = 1; degree <= 7; degree += 2)
    for (size_t cells = 4; cells <= 16; cells *= 2) {
      const Fixture *f = holding("sin(9*x)", degree, cells);
      const Piecewise u = level_u(&f->level);
      double error = 0;
      for (size_t j = 0; j < cells; j++)
        for (int xi = -1; xi <= 1; xi++)
          error =
              fmax(error, fabs(piecewise_in_cell(&u, j, xi) - sin(9 * mesh_point(&u.mesh, j, xi))));
      const double ratio = indicators_worst(&f->level).size / error;
      ck_assert_msg(ratio > 0.3 && ratio < 10, "degree %zu, %zu cells: %g", degree, cells, ratio);
    }
  ck_assert_double_le(indicators_worst(&holding("x^3 - x", 7, 4)->level).size, 1e-14);
}
END_TEST

START_TEST(the_indicator_finds_a_singularity_a_jump_and_a_kink) {
  const Level *root = &holding("sqrt(1 - x)", 7, 4)->level;
  ck_assert_double_eq(indicators_worst(root).x, 0.875);
  ck_assert_int_eq(root->of->indicators[3].rough_side, RIGHT);
  const Level *step = &owned_level("F: -uxx; left: 1; right: 0; guess: x < 0.5", 3, 4)->level;
  ck_assert_double_eq_tol(step->of->indicators[1].error + step->of->indicators[2].error, 1, 1e-12);
  ck_assert_double_le(step->of->indicators[0].error, 1e-14);
  const Level *kink =
      &owned_level("F: -uxx; left: 0.5; right: 0.5; guess: abs(x - 0.5)", 3, 4)->level;
  ck_assert_double_eq_tol(kink->of->indicators[1].kink, 2, 1e-12);
  ck_assert_double_gt(kink->of->indicators[1].error, 1e-3);
}
END_TEST

START_TEST(the_indicator_counts_unmet_data_and_a_piercing_obstacle) {
  const Level *level = &owned_level("F: -uxx; left: 0.25; right: 0; guess: 0", 3, 4)->level;
  ck_assert_double_eq(level->of->indicators[0].mismatch[LEFT], 0.25);
  level = &owned_level("F: -uxx; left: 0; right: 0; guess: 0; obstacle: 1e-6 - (x - 0.31)^2", 3, 4)
               ->level;
  ck_assert_double_eq_tol(level->of->indicators[1].error, 1e-6, 1e-9);
}
END_TEST

static const LocalTolerance *in_time(const char *F, const char *initial, double remaining) {
  Fixture *f = owned_level(
      string_format(test_arena(), "time: [0, 1]; left: ux = 0; right: ux = 0; F: %s; initial: %s",
                    F, initial),
      3, 8);
  local_tolerances_set_in_time(
      &f->refinement, &f->level,
      &(Horizon){
          .tolerance = 1e-4, .scales = {1, {1}, 1}, .remaining = remaining, .unseen = remaining});
  return f->level.of->tolerances;
}

START_TEST(an_error_that_diffusion_will_dilute_may_be_larger) {
  const LocalTolerance *early = &in_time("-uxx", "1", 0.25)[3], *last = &in_time("-uxx", "1", 0)[3];
  ck_assert_double_eq(local_tolerance(early, 0.125), 1e-4);
  ck_assert_double_eq_tol(local_tolerance(early, 1e-4) / local_tolerance(early, 1e-3), 10, 1e-9);
  ck_assert_double_eq(local_tolerance(last, 1e-4), 1e-4);
}
END_TEST

START_TEST(an_error_that_will_grow_has_to_be_smaller) {
  ck_assert_double_eq_tol(in_time("-uxx - 20*u", "1e-3", 1)[3].error, 1e-7, 1e-12);
  ck_assert_double_eq(in_time("-uxx + 20*u", "1e-3", 1)[3].error, 1e-4);
}
END_TEST

START_TEST(only_cells_without_diffusion_have_a_least_width) {
  ck_assert_double_gt(in_time("u*ux", "1", 1)[3].least_width, 0);
  ck_assert_double_eq(in_time("u*ux - uxx", "1", 1)[3].least_width, 0);
}
END_TEST

static Remesh remeshed(Fixture *f, double tolerance) {
  Remesh plan;
  local_tolerances_set_steady(&f->level, tolerance);
  ASSERT_OK(remesh(test_arena(), &f->refinement, &f->level, 1, true, &plan));
  for (size_t j = 0; j < plan.mesh.cells; j++)
    ck_assert_double_lt(plan.mesh.nodes[j], plan.mesh.nodes[j + 1]);
  ck_assert(plan.mesh.nodes[0] == 0 && plan.mesh.nodes[plan.mesh.cells] == 1);
  return plan;
}

// The bump is off its cell's centre. A symmetric one has no last coefficient to show whose the jump
// at the node is, and the neighbour would get half of it.
START_TEST(only_the_cells_above_their_tolerance_are_split) {
  const Remesh plan = remeshed(
      owned_level("F: -uxx; left: 0; right: 0; guess: exp(-800*(x - 0.11)^2)", 7, 4), 3e-2);
  ck_assert_uint_eq(plan.split, 1);
  ck_assert_double_eq(plan.mesh.nodes[plan.mesh.cells - 3], 0.25);
}
END_TEST

START_TEST(cells_are_graded_towards_a_singularity_and_into_a_layer) {
  ck_assert_double_eq(remeshed(holding("sqrt(x)", 7, 4), 1e-6).mesh.nodes[1], 0.25 / 16);
  const Remesh layer =
      remeshed(owned_level("F: -1e-8*uxx + u; left: 1; right: 0; guess: 0", 7, 4), 1e-6);
  ck_assert_double_eq_tol(layer.mesh.nodes[1], 2e-4, 1e-12);
}
END_TEST

START_TEST(cells_are_joined_but_not_across_a_break) {
  ck_assert_uint_eq(remeshed(holding("x^2", 3, 16), 1e-6).mesh.cells, 8);
  const Mesh mesh =
      remeshed(owned_level("F: -uxx + (x < 0.1875)*u; left: 0; right: 1; guess: x", 3, 16), 1e-6)
          .mesh;
  ck_assert_double_eq(mesh.nodes[mesh_locate(&mesh, 0.19)], 0.1875);
}
END_TEST

START_TEST(a_staggered_mesh_shares_no_free_node) {
  const Fixture *f = holding("x", 3, 4);
  Mesh mesh;
  ASSERT_OK(remesh_double(test_arena(), &f->refinement, &f->level, true, &mesh));
  for (size_t j = 1; j < mesh.cells; j++)
    ck_assert_double_eq(fmod(mesh.nodes[j], 0.125), 0.0625);
  ASSERT_OK(remesh_double(test_arena(), &f->refinement, &f->level, false, &mesh));
  ck_assert(mesh.cells == 8 && mesh.nodes[1] == 0.125);
}
END_TEST

SUITE(solve_adapt_level, the_indicator_is_near_the_error_of_a_smooth_function,
      the_indicator_finds_a_singularity_a_jump_and_a_kink,
      the_indicator_counts_unmet_data_and_a_piercing_obstacle,
      an_error_that_diffusion_will_dilute_may_be_larger, an_error_that_will_grow_has_to_be_smaller,
      only_cells_without_diffusion_have_a_least_width,
      only_the_cells_above_their_tolerance_are_split,
      cells_are_graded_towards_a_singularity_and_into_a_layer,
      cells_are_joined_but_not_across_a_break, a_staggered_mesh_shares_no_free_node)
