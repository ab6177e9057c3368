#include "solve/root/newton.h"

#include "algebra/vector.h"
#include "dg/diagnosis/diagnosis.h"

#include <float.h>
#include <gsl/gsl_multiroots.h>
#include <math.h>

const NewtonOptions newton_defaults = {
    .tolerance = 1e-13, .iterations = 100, .least_damping = 1e-3};

// Old factors serve as long as each correction is at most this share of the last.
static const double good_contraction = 0.1;

// A parameter's wild guess makes all corrections of the functions tiny, and the factors then seem
// to contract well. So those of a system are renewed once its state has shrunk by this factor.
static const double most_shrinking = 10;

struct Newton {
  System *system;
  size_t size;
  Jacobian *jacobian;
  gsl_multiroot_function function;
  gsl_multiroot_fsolver *solver;
  NewtonOptions options;
  bool factored, fresh; // fresh: at the current iterate
  double factored_size; // of u, where it was factored
  bool step_known;      // the solver's dx is the correction from the current iterate
  double *row_sizes, *trial, *trial_G, *next_step, *guess;
  double *own_weights; // NULL for one function
};

static double size_of_u(const Newton *newton, const double u[]) {
  return fmax(vector_norm(newton->size, u), newton->options.least_size);
}

static double size_of_step(const Newton *newton, const double step[]) {
  const double *weights = newton->options.weights;
  return weights ? vector_weighted_norm(newton->size, weights, step)
                 : vector_norm(newton->size, step);
}

// A part whose step is within the round-off of the largest one cannot be improved, however small it
// is.
static void weigh_parts(Newton *newton, const double u[], const double step[]) {
  if (!newton->own_weights || newton->options.weights != newton->own_weights)
    return;
  const size_t functions_end = newton->size - newton->system->parameters;
  const double largest = size_of_u(newton, u),
               least = largest * fmin(DBL_EPSILON / newton->options.tolerance, 1);
  for (size_t first = 0, count = 0; first < newton->size; first += count) {
    count = first < functions_end ? newton->system->space->size : 1;
    const double size =
        fmax(fmax(vector_norm(count, u + first), vector_norm(count, step + first)), least);
    for (size_t i = first; i < first + count; i++)
      newton->own_weights[i] = largest / fmin(size, largest);
  }
}

// In a system, a small part's weight must not make the round-off of the largest look like an error.
static double plain_size(const Newton *newton, const double step[]) {
  return newton->own_weights ? vector_norm(newton->size, step) : size_of_step(newton, step);
}

static bool correction(const Newton *newton, const double G[], double step[]) {
  vector_combine(newton->size, -1, G, 0, G, step);
  return jacobian_solve(newton->jacobian, step);
}

static bool refactor(Newton *newton, const double u[]) {
  jacobian_assemble(newton->jacobian, u);
  jacobian_row_sizes(newton->jacobian, newton->row_sizes);
  newton->factored_size = newton->own_weights ? size_of_u(newton, u) : 0;
  newton->fresh = newton->factored = jacobian_factor(newton->jacobian);
  return newton->factored;
}

// Is the step small, and G no larger than rounding u alone could make it?
static bool is_round_off(const Newton *newton, const double u[], const double G[], double step) {
  const double size = size_of_u(newton, u);
  if (!(step <= 1e-7 * size))
    return false;
  for (size_t i = 0; step > 1e-11 * size && i < newton->size; i++)
    if (!(fabs(G[i]) <= 100 * DBL_EPSILON * newton->row_sizes[i] * size))
      return false;
  return true;
}

// How the correction from u + damping * step compares with step; NaN where G is not finite.
static double contraction(Newton *newton, const double u[], const double step[], double damping) {
  vector_combine(newton->size, 1, u, damping, step, newton->trial);
  newton->system->residual(newton->system, newton->trial, newton->trial_G);
  if (!correction(newton, newton->trial_G, newton->next_step))
    return NAN;
  // A part that starts at 0 has a weight that means nothing, so progress without the weights counts
  // too.
  const double weighted = size_of_step(newton, newton->next_step) / size_of_step(newton, step);
  return newton->own_weights
             ? fmin(weighted, plain_size(newton, newton->next_step) / plain_size(newton, step))
             : weighted;
}

static int finish(Newton *newton, double step[]) {
  memset(step, 0, newton->size * sizeof *step);
  newton->step_known = true;
  return GSL_SUCCESS;
}

// The state of the GSL solver is a pointer to the Newton that owns it.
// On return `dx` is the correction that is still due, which is what a stopping test needs.
static int iterate(void *state, gsl_multiroot_function *function, gsl_vector *x, gsl_vector *f,
                   gsl_vector *dx) {
  Newton *newton = *(Newton **)state;
  double *u = x->data, *G = f->data, *step = dx->data;
  if (vector_norm(newton->size, G) == 0)
    return finish(newton, step);
  if (!newton->step_known &&
      !((newton->factored || refactor(newton, u)) && correction(newton, G, step)))
    return GSL_ESING;

  weigh_parts(newton, u, step);
  const NewtonOptions options = newton->options;
  double damping = 1, theta = contraction(newton, u, step, damping);
  if (!(theta <= 0.5) && is_round_off(newton, u, G, plain_size(newton, step)) &&
      (newton->fresh || plain_size(newton, step) <= 1e-14 * size_of_u(newton, u)))
    return finish(newton, step);
  if (options.kinked && theta > 0.5 && newton->fresh &&
      fmax(theta, 1) * size_of_step(newton, step) <= options.tolerance * size_of_u(newton, u)) {
    vector_copy(newton->size, newton->trial, u);
    return finish(newton, step);
  }
  if (!(theta <= 0.5) && !newton->fresh) {
    newton->factored = newton->step_known = false;
    return iterate(state, function, x, f, dx);
  }
  while (options.least_damping < 1 ? !(theta <= 1 - damping / 4) : isnan(theta)) {
    damping /= 2;
    if (damping < fmin(options.least_damping, 0.1))
      return GSL_ENOPROG;
    theta = contraction(newton, u, step, damping);
  }
  vector_copy(newton->size, newton->trial, u);
  vector_copy(newton->size, newton->trial_G, G);
  vector_copy(newton->size, newton->next_step, step);
  const bool factors_hold =
      damping == 1 &&
      (!newton->own_weights || newton->factored_size <= most_shrinking * size_of_u(newton, u));
  newton->step_known = factors_hold && theta <= 0.5;
  newton->factored = factors_hold && theta <= good_contraction;
  newton->fresh = false;
  return GSL_SUCCESS;
}

static int evaluate(const gsl_vector *x, void *parameters, gsl_vector *f) {
  const Newton *newton = parameters;
  newton->system->residual(newton->system, x->data, f->data);
  return isnan(vector_norm(newton->size, f->data)) ? GSL_EBADFUNC : GSL_SUCCESS;
}

static int set(void *state, gsl_multiroot_function *function, gsl_vector *x, gsl_vector *f,
               gsl_vector *dx) {
  (void)dx;
  Newton *newton = *(Newton **)state = function->params;
  newton->fresh = newton->step_known = false;
  return GSL_MULTIROOT_FN_EVAL(function, x, f);
}

static int allocate_nothing(void *state, size_t size) {
  (void)state, (void)size;
  return GSL_SUCCESS;
}

static void free_nothing(void *state) {
  (void)state;
}

// An fsolver, though it has derivatives: GSL gives every fdfsolver a dense n-by-n matrix.
static const gsl_multiroot_fsolver_type banded_newton = {
    "banded newton", sizeof(Newton *), allocate_nothing, set, iterate, free_nothing};

static void release_solver(void *solver) {
  gsl_multiroot_fsolver_free(solver);
}

Newton *newton_create(Arena *arena, System *system, Error *error) {
  const size_t size = system->size;
  Newton *newton = NEW(arena, Newton, 1);
  Jacobian *jacobian = jacobian_create(arena, system, error);
  TRY(jacobian);
  *newton =
      (Newton){.system = system,
               .size = size,
               .jacobian = jacobian,
               .function = {evaluate, size, newton},
               .solver = arena_adopt(arena, gsl_multiroot_fsolver_alloc(&banded_newton, size),
                                     release_solver),
               .row_sizes = NEW(arena, double, size),
               .trial = NEW(arena, double, size),
               .trial_G = NEW(arena, double, size),
               .next_step = NEW(arena, double, size),
               .guess = NEW(arena, double, size),
               .own_weights = system_is_one_function(system) ? NULL : NEW(arena, double, size)};
  TRY(arena_ok(arena, error));
  return newton;
}

NewtonOutcome newton_solve(Newton *newton, NewtonOptions options, double u[]) {
  // The size of the guess would be no safe measure, since a wild guess would let a wrong u pass.
  options.least_size = fmax(options.least_size, NEWTON_ZERO);
  options.weights = options.weights ? options.weights : newton->own_weights;
  newton->options = options;
  gsl_multiroot_fsolver *solver = newton->solver;
  const gsl_vector guess = gsl_vector_view_array(u, newton->size).vector;
  if (gsl_multiroot_fsolver_set(solver, &newton->function, &guess) != GSL_SUCCESS)
    return NEWTON_NOT_FINITE;
  int status = GSL_SUCCESS;
  for (size_t i = 0; i < options.iterations && status == GSL_SUCCESS; i++) {
    status = gsl_multiroot_fsolver_iterate(solver);
    const double *root = solver->x->data, *step = solver->dx->data;
    weigh_parts(newton, root, step);
    if (status == GSL_SUCCESS && newton->step_known &&
        size_of_step(newton, step) <= options.tolerance * size_of_u(newton, root)) {
      vector_combine(newton->size, 1, root, 1, step, u);
      return NEWTON_CONVERGED;
    }
    newton->step_known &= newton->factored;
  }
  vector_copy(newton->size, solver->x->data, u);
  newton_forget(newton);
  return status == GSL_ESING ? NEWTON_SINGULAR : NEWTON_STALLED;
}

NewtonOutcome newton_step(Newton *newton, double u[]) {
  gsl_vector *G = newton->solver->f;
  const gsl_vector guess = gsl_vector_view_array(u, newton->size).vector;
  if (evaluate(&guess, newton, G) != GSL_SUCCESS)
    return NEWTON_NOT_FINITE;
  if (!refactor(newton, u) || !correction(newton, G->data, newton->next_step))
    return NEWTON_SINGULAR;
  vector_combine(newton->size, 1, u, 1, newton->next_step, u);
  return NEWTON_CONVERGED;
}

NewtonOutcome newton_persist(Newton *newton, double u[]) {
  NewtonOptions options = newton_defaults;
  vector_copy(newton->size, u, newton->guess);
  if (newton_solve(newton, options, u) == NEWTON_CONVERGED)
    return NEWTON_CONVERGED;
  options.least_damping = 1;
  vector_copy(newton->size, newton->guess, u);
  return newton_solve(newton, options, u);
}

void newton_forget(Newton *newton) {
  newton->factored = false;
}

bool newton_factor_if_needed(Newton *newton, const double u[]) {
  return newton->factored || refactor(newton, u);
}

bool newton_apply_inverse(Newton *newton, double b[]) {
  return jacobian_solve(newton->jacobian, b);
}

bool newton_explain(const Newton *newton, NewtonOutcome outcome, Error *error) {
  const double x = diagnose_worst_point(newton->system->space, system_functions(newton->system),
                                        newton->solver->f->data);
  if (outcome == NEWTON_NOT_FINITE) {
    (void)FAIL(error, "F or the data give NaN or infinity near x = %.4g", x);
    error->not_finite = true;
    return false;
  }
  return FAIL(error, "Newton's method %s, with its largest residual near x = %.4g",
              outcome == NEWTON_SINGULAR ? "met a singular Jacobian" : "did not converge", x);
}
