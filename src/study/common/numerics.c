#include "study/common/numerics.h"

#include "solve/root/hybrid.h"
#include "solve/root/splitting.h"

#include <math.h>

static const char *const solver_names[SOLVERS] = {"auto", "newton", "hybrid", "splitting"};
const char *const method_names[METHODS] = {"adaptive", "rk4", "trapezoidal", "euler",
                                           "backward-euler"};
const char *const projection_names[PROJECTIONS] = {"penalised", "standard"};

const char *const moment_names[MOMENTS] = {"kept", "dropped"};

const char *const flux_names[FLUXES] = {"conservative", "expanded"};

enum { DEFAULT_QUADRATURE = 6 };
static const double least_accuracy = 1e-14;

typedef struct {
  Problem *problem;
  const Mesh *mesh;
  Numerics *numerics;
} Reading;

static size_t larger_count(size_t a, size_t b) {
  return a > b ? a : b;
}

// Leaves `choice` as it is if the key is absent.
static bool read_choice(const Settings *settings, Key key, const char *const names[], size_t count,
                        size_t *choice, Error *error) {
  const Entry *entry = settings_use(settings, key);
  return !entry || entry_choice(entry, names, count, choice, error);
}

static bool read_solver(const Reading *reading, const Settings *settings, Error *error) {
  for (Key key = KEY_METHOD; key <= KEY_TIMES; key++)
    settings_refuse(settings, key, "the problem is steady; add 'time', or remove this setting");
  settings_refuse(settings, KEY_TOLERANCE,
                  "the problem is steady, and 'tolerance' is for time steps; to bound the error of "
                  "the solution, set 'accuracy'");
  size_t solver = SOLVER_AUTO;
  TRY(read_choice(settings, KEY_SOLVER, solver_names, SOLVERS, &solver, error));
  reading->numerics->solver = (Solver)solver;
  if (solver > SOLVER_NEWTON && problem_is_coupled(reading->problem))
    return REJECT_AT(error, settings->of[KEY_SOLVER]->source.place,
                     "'%s' is for a single equation without parameters; use 'newton' or 'auto'",
                     solver_names[solver]);
  if (solver == SOLVER_HYBRID &&
      reading->mesh->cells * (reading->numerics->degree + 1) > MAX_HYBRID_UNKNOWNS)
    return REJECT_AT(
        error, settings->of[KEY_SOLVER]->source.place,
        "'hybrid' has dense matrices, and a limit of %d unknowns; use 'newton' or 'auto'",
        MAX_HYBRID_UNKNOWNS);
  if (solver != SOLVER_SPLITTING) {
    settings_refuse(
        settings, KEY_SWEEPS,
        "it is for 'solver: splitting'; to compare several values of a setting, write 'sweep'");
    return true;
  }
  const Entry *sweeps = settings_use(settings, KEY_SWEEPS);
  reading->numerics->sweeps = DEFAULT_SWEEPS;
  return !sweeps || entry_whole(&reading->problem->scope, sweeps, 0, MAX_SWEEPS,
                                &reading->numerics->sweeps, error);
}

// ceil(T / dt) equal steps. 3.1 / 0.031 is 100, whichever way it is rounded.
static bool read_steps(const Reading *reading, const Settings *settings, Error *error) {
  const Entry *kappa = settings_use(settings, KEY_KAPPA);
  const Entry *step = kappa ? kappa : settings_use(settings, KEY_DT);
  if (!step)
    return method_is_explicit(reading->numerics->method) ||
           REJECT_AT(error, settings->of[KEY_METHOD]->source.place,
                     "'%s' needs 'dt' or 'kappa'; only adaptive, rk4 and euler choose their steps",
                     method_names[reading->numerics->method]);
  double dt = 0;
  TRY(problem_number(reading->problem, reading->mesh, step, &dt, error));
  TRY(dt > 0 ||
      REJECT_AT(error, step->source.place, "'%s' must be positive, not %g", step->key, dt));
  dt *= kappa ? pow(mesh_width(reading->mesh), 2) : 1;
  const Pde *pde = reading->problem->pde;
  const double steps = fmax(ceil(fabs(pde->t_end - pde->t_start) / dt * (1 - 1e-10)), 1);
  if (steps > MAX_STEPS)
    return REJECT_AT(error, step->source.place,
                     "this makes %.3g steps on %zu cells, above the limit of %g; try 'method: "
                     "adaptive', or a larger step",
                     steps, reading->mesh->cells, MAX_STEPS);
  reading->numerics->steps = (size_t)steps;
  return true;
}

static bool read_tolerance(const Reading *reading, const Settings *settings, Error *error) {
  for (Key key = KEY_DT; key <= KEY_KAPPA; key++)
    settings_refuse(settings, key, "'method: adaptive' chooses its own steps; set 'tolerance'");
  const Entry *entry = settings_use(settings, KEY_TOLERANCE);
  double *tolerance = &reading->numerics->tolerance;
  *tolerance = reading->numerics->accuracy > 0 ? 0 : DEFAULT_TOLERANCE;
  if (!entry)
    return true;
  TRY(entry_number(&reading->problem->scope, entry, tolerance, error));
  return (*tolerance >= LEAST_TOLERANCE && *tolerance <= 0.1) ||
         REJECT_AT(error, entry->source.place, "'tolerance' must be from %g to 0.1",
                   LEAST_TOLERANCE);
}

Method method_implied(const Settings *settings) {
  return settings->of[KEY_DT]      ? METHOD_TRAPEZOIDAL
         : settings->of[KEY_KAPPA] ? METHOD_RK4
                                   : METHOD_ADAPTIVE;
}

// Reads the output times, and sorts them in the direction of integration, without duplicates.
static bool read_times(const Reading *reading, const Settings *settings, Error *error) {
  const Entry *entry = settings_use(settings, KEY_TIMES);
  const Pde *pde = reading->problem->pde;
  Arena *arena = reading->problem->scope.graph->arena;
  const Interval span = {fmin(pde->t_start, pde->t_end), fmax(pde->t_start, pde->t_end)};
  List list = {0};
  TRY(!entry || entry_list(arena, entry, false, &list, error));
  double *times = NEW(arena, double, list.count);
  TRY(arena_ok(arena, error));
  size_t count = 0;
  for (const Entry *item = list.items; item && item < list.items + list.count; item++) {
    double t = 0;
    TRY(entry_number(&reading->problem->scope, item, &t, error));
    const double inside = fmin(fmax(t, span.lo), span.hi);
    if (fabs(t - inside) > 1e-12 * interval_width(span))
      return REJECT_AT(
          error, item->source.place,
          "t = %.12g is outside the time [%.12g, %.12g]; remove it from 'times', or extend 'time'",
          t, span.lo, span.hi);
    size_t place = 0;
    while (place < count && pde_direction(pde) * (inside - times[place]) > 0)
      place++;
    if (place < count && times[place] == inside)
      continue;
    memmove(&times[place + 1], &times[place], (count++ - place) * sizeof *times);
    times[place] = inside;
  }
  reading->numerics->times = (Times){times, count};
  return true;
}

static bool read_method(const Reading *reading, const Settings *settings, Error *error) {
  for (Key key = KEY_SOLVER; key <= KEY_SWEEPS; key++)
    settings_refuse(settings, key,
                    "it is for steady problems; a problem with 'time' takes a 'method' instead");
  TRY(read_times(reading, settings, error));
  size_t method = method_implied(settings);
  size_t projection = PROJECTION_PENALISED;
  if (reading->numerics->accuracy > 0 && !numerics_steps_are_free(settings))
    settings_refuse(settings, KEY_METHOD,
                    "with an 'accuracy' the solver chooses its own steps; to choose the method, "
                    "give 'cells' in place of 'accuracy'");
  else
    TRY(read_choice(settings, KEY_METHOD, method_names, METHODS, &method, error));
  reading->numerics->method = (Method)method;
  if (method_is_explicit((Method)method) && system_has_algebraic(&reading->problem->system))
    return REJECT_AT(error,
                     settings->of[settings->of[KEY_METHOD] ? KEY_METHOD : KEY_KAPPA]->source.place,
                     "'%s' is explicit, and cannot solve an algebraic equation; use 'method: "
                     "adaptive', 'trapezoidal' or 'backward-euler'",
                     method_names[method]);
  if (method_is_explicit(reading->numerics->method))
    TRY(read_choice(settings, KEY_PROJECTION, projection_names, PROJECTIONS, &projection, error));
  else
    settings_refuse(settings, KEY_PROJECTION, "it is for the explicit methods, rk4 and euler");
  reading->numerics->projection = (Projection)projection;
  if (method == METHOD_ADAPTIVE)
    return read_tolerance(reading, settings, error);
  settings_refuse(settings, KEY_TOLERANCE, "it is for 'method: adaptive'");
  return read_steps(reading, settings, error);
}

bool numerics_steps_are_free(const Settings *settings) {
  const Entry *method = settings->of[KEY_METHOD];
  return !settings->of[KEY_TIME] ||
         (method ? string_is_any_case(method->source.text, method_names[METHOD_ADAPTIVE])
                 : method_implied(settings) == METHOD_ADAPTIVE);
}

static bool read_accuracy(const Reading *reading, const Settings *settings, Error *error) {
  const Entry *entry = settings_use(settings, KEY_ACCURACY);
  Numerics *numerics = reading->numerics;
  numerics->accuracy_is_required = entry;
  TRY(!entry || entry_number(&reading->problem->scope, entry, &numerics->accuracy, error));
  return !entry || (numerics->accuracy >= least_accuracy && numerics->accuracy <= 0.1) ||
         REJECT_AT(error, entry->source.place,
                   "'accuracy' is the largest error allowed, relative to max |u|; it must be from "
                   "%g to 0.1, as in 1e-6",
                   least_accuracy);
}

static bool read_moment(const Reading *reading, const Settings *settings, Error *error) {
  size_t moment = reading->numerics->accuracy > 0 ? MOMENT_DROPPED : MOMENT_KEPT;
  TRY(read_choice(settings, KEY_MOMENT, moment_names, MOMENTS, &moment, error));
  reading->numerics->moment = (Moment)moment;
  return moment == MOMENT_KEPT || !reading->problem->Fhat.syntax ||
         reading->numerics->accuracy > 0 ||
         REJECT_AT(error, settings->of[KEY_MOMENT]->source.place,
                   "'Fhat' is the whole numerical operator, so there is no moment to drop; remove "
                   "'moment' or 'Fhat'");
}

static bool read_flux(const Reading *reading, const Settings *settings, Error *error) {
  const Problem *problem = reading->problem;
  bool has_flux = false;
  FOR_EACH_EQUATION(own, problem)
    has_flux |= own->pde->conservative.flux != NULL;
  size_t flux = !has_flux ? FLUX_EXPANDED : problem->flux_jumps ? FLUX_CONSERVATIVE : FLUX_CHOSEN;
  TRY(read_choice(settings, KEY_FLUX, flux_names, FLUXES, &flux, error));
  reading->numerics->flux = (Flux)flux;
  if (flux == FLUX_EXPANDED && problem->flux_jumps)
    return REJECT(error, "%s", problem->flux_jumps);
  if (flux == FLUX_CONSERVATIVE && reading->numerics->solver == SOLVER_SPLITTING)
    return REJECT_AT(error, settings->of[KEY_SOLVER]->source.place,
                     "'splitting' solves for uxx, so it needs 'flux: expanded'");
  return flux != FLUX_CONSERVATIVE || has_flux ||
         REJECT_AT(error, settings->of[KEY_FLUX]->source.place,
                   "'flux: conservative' needs an F that is linear in a dx(...) of u or ux, as in "
                   "dx(u^2/2), and no 'Fhat'");
}

bool numerics_read(Problem *problem, const Settings *settings, const Mesh *mesh, Numerics *numerics,
                   Error *error) {
  const Reading reading = {problem, mesh, numerics};
  const Entry *quadrature = settings_use(settings, KEY_QUADRATURE);
  numerics->quadrature = larger_count(DEFAULT_QUADRATURE, numerics->degree + 3);
  TRY(!quadrature ||
      entry_whole(&problem->scope, quadrature, 1, MAX_QUADRATURE, &numerics->quadrature, error));
  // With fewer points the projection would not even reproduce V^h.
  numerics->quadrature = larger_count(numerics->quadrature, numerics->degree + 1);
  return read_accuracy(&reading, settings, error) && read_moment(&reading, settings, error) &&
         (problem->steady ? read_solver : read_method)(&reading, settings, error) &&
         read_flux(&reading, settings, error);
}
