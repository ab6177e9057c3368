#include "problem/problem.h"

#include "formula/program.h"
#include "problem/callback.h"
#include "problem/conditions.h"
#include "problem/conservation.h"
#include "problem/contact.h"
#include "problem/first_order.h"
#include "problem/pairing.h"
#include "problem/posed.h"
#include "problem/tables.h"
#include "problem/unknown_names.h"

#include <math.h>

const char *problem_identity(Arena *arena, const Settings *settings) {
  Text text = {.arena = arena};
  for (Key key = 0; key <= KEY_VISCOSITY; key++)
    if (settings->of[key]) {
      text_printf(&text, "%s: ", key_names[key]);
      entry_describe(settings->of[key], &text);
      text_add(&text, "\n");
    }
  FOR_EACH(definition, settings->definitions.items, settings->definitions.count)
    text_printf(&text, "define %s: %s\n", definition->key, definition->source.text);
  return text_string(&text);
}

static bool require(const Problem *problem, Key key, const char *example, Error *error) {
  return problem->settings.of[key] || REJECT_AT(error, problem->settings.place,
                                                "'%s' is missing; add %s", key_names[key], example);
}

// The formula that a key has for one unknown. It stays absent if there is none.
static bool read_formula(Problem *problem, const Equation *own, Key key, Variables allowed,
                         Formula *formula, Error *error) {
  const Entry *entry = NULL;
  TRY(entry_for_name(problem, key, own->name, &entry, error));
  return !entry ||
         (entry_is_scalar(entry, error) &&
          scope_formula(&problem->scope, &entry->source, allowed | problem_coordinates(problem),
                        key_names[key], formula, error));
}

static bool is_infinite(Arena *arena, const Entry *entry) {
  static const char *const spellings[] = {"inf", "Inf", "INF", "oo", "∞", "1/0"};
  Text typed = {.arena = arena};
  entry_describe(entry, &typed);
  for (size_t i = 0; i < COUNT(spellings); i++)
    if (strstr(text_string(&typed), spellings[i]))
      return true;
  return false;
}

static bool read_span(Problem *problem, Key key, Interval *span, Error *error) {
  const Entry *entry = settings_use(&problem->settings, key);
  if (!entry_interval(&problem->scope, entry, span, error))
    return !is_infinite(problem->scope.graph->arena, entry)
               ? false
               : REJECT_AT(
                     error, entry->source.place,
                     key == KEY_DOMAIN
                         ? "an infinite domain is not supported; truncate it, give the far end the "
                           "limit of u or 'ux = 0', and see that a longer domain changes nothing"
                         : "an infinite time is not supported; for the steady state, leave 'time' "
                           "out");
  return isnormal(span->hi - span->lo) ||
         REJECT_AT(error, entry->source.place, "'%s' must have a positive, finite length",
                   entry->key);
}

static bool read_time(Problem *problem, Error *error) {
  const Settings *settings = &problem->settings;
  problem->steady = !settings->of[KEY_TIME];
  if (problem->steady) {
    settings_refuse(settings, KEY_INITIAL, "the problem is steady; add 'time', or write 'guess'");
    settings_refuse(settings, KEY_TERMINAL, "the problem is steady; add 'time'");
    return true;
  }
  settings_refuse(settings, KEY_GUESS, "a problem with 'time' starts from 'initial' or 'terminal'");
  Interval time;
  TRY(read_span(problem, KEY_TIME, &time, error));
  const bool backward = settings->of[KEY_TERMINAL];
  FOR_EACH_EQUATION(own, problem) {
    own->pde->t_start = backward ? time.hi : time.lo;
    own->pde->t_end = backward ? time.lo : time.hi;
  }
  return true;
}

// An algebraic unknown needs no data. What it is given serves as a first guess.
static bool read_start(Problem *problem, Equation *own, Error *error) {
  const Key key = problem->steady                      ? KEY_GUESS
                  : problem->settings.of[KEY_TERMINAL] ? KEY_TERMINAL
                                                       : KEY_INITIAL;
  const bool needs_data = !problem->steady && !own->pde->is_algebraic;
  TRY(!needs_data || problem->has_exact ||
      require(problem, key, "u at the first time, or 'terminal'", error));
  TRY(read_formula(problem, own, key, 0, &own->start, error));
  if (needs_data && !own->start.syntax && !problem->has_exact)
    return REJECT_AT(error, problem->settings.of[key]->key_place,
                     "'%s' has nothing for %s; add it, or list %s under 'algebraic' if its "
                     "equation has no time derivative",
                     key_names[key], own->name, own->name);
  if (own->start.syntax || (!problem->steady && problem->has_exact)) {
    const Node data = own->start.syntax ? own->start.node : own->exact.node;
    own->start_data = graph_at(problem->scope.graph, data, VAR_T, own->pde->t_start);
    own->pde->start = callback_create(problem->scope.graph, own->start_data);
  }
  return true;
}

// With Fhat the weights are not added, but Fhat may use them by name.
static bool read_operator(Problem *problem, Error *error) {
  const Settings *settings = &problem->settings;
  Scope *scope = &problem->scope;
  const size_t defined = scope->count;
  if (settings->of[KEY_FHAT] && problem_is_coupled(problem))
    return REJECT_AT(error, settings->of[KEY_FHAT]->key_place,
                     "'Fhat' is for a single equation without parameters; set 'alpha' and "
                     "'viscosity' in its place");
  for (Key key = KEY_ALPHA; key <= KEY_VISCOSITY; key++) {
    const Entry *entry = settings->of[key];
    double weight = NAN;
    TRY(!entry || entry_number(scope, entry, &weight, error));
    FOR_EACH_EQUATION(own, problem)
      *(key == KEY_ALPHA ? &own->pde->alpha : &own->pde->beta) =
          settings->of[KEY_FHAT] ? 0 : weight;
    if (!settings->of[KEY_FHAT])
      settings_use(settings, key);
    else if (entry && !scope_find(scope, key_names[key]))
      TRY(scope_define(scope, key_names[key], entry->key_place, &entry->source, error));
  }
  TRY(read_formula(problem, problem->equations, KEY_FHAT, ONLY(VAR_DIV) - 1, &problem->Fhat,
                   error));
  for (Key key = KEY_ALPHA; key <= KEY_VISCOSITY && problem->Fhat.syntax; key++) {
    const Definition *weight = scope_find(scope, key_names[key]);
    if (weight && weight >= &scope->definitions[defined] && weight->used)
      settings_use(settings, key);
    settings_refuse(settings, key, "'Fhat' is the whole numerical operator, and does not use it");
  }
  return true;
}

static bool read_manufactured(Problem *problem, Error *error) {
  const Entry *entry = settings_use(&problem->settings, KEY_MANUFACTURED);
  TRY(!entry || entry_flag(entry, &problem->manufactured, error));
  if (!problem->manufactured)
    return true;
  TRY(require(problem, KEY_EXACT, "the solution that 'manufactured' derives a source for", error));
  for (size_t p = 0; p < problem->system.named_parameters; p++)
    if (!problem->parameters[p].exact.syntax || !problem->has_exact)
      return REJECT_AT(error, problem->settings.of[KEY_EXACT]->key_place,
                       "'manufactured' needs the unknowns and the exact value of each parameter "
                       "too, as in 'exact: "
                       "{%s: sin(x), %s: 1}'",
                       problem->equations->name, problem->scope.unknowns.parameters.names[p]);
  return true;
}

// In the map of the mesh, s takes the place of x.
static bool read_mesh(Problem *problem, Error *error) {
  const Entry *entry = settings_use(&problem->settings, KEY_MESH);
  Scope *scope = &problem->scope;
  if (!entry)
    return true;
  TRY(entry_is_scalar(entry, error) &&
      scope_define(scope, "s", entry->key_place, &(Source){.text = "x"}, error) &&
      scope_formula(scope, &entry->source, ONLY(VAR_X), "mesh", &problem->mesh, error));
  scope->count--;
  return true;
}

// The weights and the mesh map may use h and J. If `cells` is 0, an arbitrary mesh supplies those.
static bool read_discretisation(Problem *problem, size_t cells, Error *error) {
  enum { ANY_CELLS = 64 };
  MeshSizes *sizes = &problem->scope.sizes;
  Mesh mesh;
  *sizes = (MeshSizes){.J = cells ? (double)cells : ANY_CELLS};
  TRY(read_mesh(problem, error) &&
      (!cells || problem_mesh(problem->scope.graph->arena, problem, cells, &mesh, error)));
  sizes->h = cells ? mesh_width(&mesh) : interval_width(problem->domain) / sizes->J;
  TRY(read_operator(problem, error));
  problem->reads_mesh = sizes->used;
  *sizes = (MeshSizes){0};
  return true;
}

// An obstacle may depend on the values of the other unknowns, and on the parameters.
static bool read_equation(Problem *problem, Equation *own, Error *error) {
  const Variables others =
      (slots_of_derivative(U) & ~slots_of_unknown(equation_index(problem, own))) | PARAMETER_SLOTS;
  const Entry *F = NULL;
  TRY(entry_for_name(problem, KEY_F, own->name, &F, error) && F);
  own->place = F->source.place;
  return read_formula(problem, own, KEY_F, STATE, &own->F, error) &&
         read_formula(problem, own, KEY_OBSTACLE, others, &own->obstacle, error) &&
         read_formula(problem, own, KEY_EXACT, 0, &own->exact, error);
}

// An eigenvalue may be known where its eigenfunction is not.
static bool gives_only_parameters(const Problem *problem, const Entry *exact) {
  bool only = exact->kind == ENTRY_MAP && exact->count;
  FOR_EACH(item, exact->items, only ? exact->count : 0)
    only &= names_contain(&problem->scope.unknowns.parameters, item->key);
  return only;
}

static bool read_equations(Problem *problem, Error *error) {
  TRY(require(problem, KEY_DOMAIN, "a line such as 'domain: [0, 1]'", error));
  TRY(require(problem, KEY_F, "a line such as 'F: -uxx - 1'", error));
  TRY(read_span(problem, KEY_DOMAIN, &problem->domain, error) && read_time(problem, error) &&
      unknown_names_read_algebraic(problem, error));
  const Entry *exact = problem->settings.of[KEY_EXACT];
  problem->has_exact = exact && !gives_only_parameters(problem, exact);
  FOR_EACH_EQUATION(own, problem) {
    TRY(read_equation(problem, own, error));
    if (exact && problem->has_exact &&
        (!own->exact.syntax || (exact->kind != ENTRY_MAP && own > problem->equations)))
      return REJECT_AT(
          error, exact->key_place,
          "'exact' has nothing for %s; give every unknown its own, as in '{%s: sin(x), ...}'",
          own->name, own->name);
  }
  return true;
}

// The derivatives of inf and sup hold the control fixed, which is right only for the first. That
// serves an equation without uxx, and so for the formula of Hopf and Lax.
static bool set_exact(const Problem *problem, Equation *own, Error *error) {
  Graph *graph = problem->scope.graph;
  const bool has_control = own->exact.control.name;
  if (has_control && (problem->manufactured || own->pde->plain_F->reads[UXX]))
    return REJECT_AT(
        error, problem->settings.of[KEY_EXACT]->source.place,
        "'exact' is differentiated twice, which inf and sup do not allow; use min or max");
  const Jet exact = jet_of(graph, own->exact.node);
  const Node fields[] = {exact.u, exact.ux, has_control ? graph_constant(graph, NAN) : exact.uxx};
  for (Argument a = U; a <= UXX; a++)
    own->exact_functions[a] = callback_create(graph, fields[a]);
  return true;
}

// In a system, the weights that the user gives are for the equations that can use them.
static bool make_callbacks(Problem *problem, Equation *own, Error *error) {
  Graph *graph = problem->scope.graph;
  Pde *pde = own->pde;
  TRY(equation_orient(problem, own, error) && equation_check_determined(problem, own, error));
  pde->alpha = problem_is_coupled(problem) && own->order < 2 ? 0 : pde->alpha;
  pde->beta = pde->is_ordinary ? 0 : pde->beta;
  pde->F = callback_create(graph, own->numerical_operator);
  pde->plain_F = problem->Fhat.syntax ? callback_create(graph, own->equation) : pde->F;
  const Node stiff = problem->steady && !problem->Fhat.syntax
                         ? contact_stiffened(graph, own->numerical_operator)
                         : own->numerical_operator;
  if (stiff != own->numerical_operator)
    pde->stiff_F = callback_create(graph, stiff);
  if (own->obstacle.syntax)
    pde->obstacle = callback_create(graph, own->obstacle.node);
  return graph_ok(graph, own->place, error) && conservation_form_find(problem, own, error) &&
         (!problem->has_exact || set_exact(problem, own, error));
}

static Problem *create(Arena *arena, const Settings *settings, size_t cells, Error *error) {
  Problem *problem = NEW(arena, Problem, 1);
  Graph *graph = graph_create(arena, error);
  TRY(graph);
  *problem = (Problem){.identity = problem_identity(arena, settings),
                       .settings = *settings,
                       .scope.graph = graph,
                       .pde = problem->system.of};
  TRY(unknown_names_read(problem, error) && tables_read(problem, error));
  FOR_EACH(entry, settings->definitions.items, settings->definitions.count)
    TRY(scope_define(&problem->scope, entry->key, entry->key_place, &entry->source, error));
  TRY(read_equations(problem, error) && conditions_read(problem, error) &&
      read_discretisation(problem, cells, error));
  TRY(read_manufactured(problem, error) && pairing_find(problem, error) &&
      ends_read(problem, error));
  FOR_EACH_EQUATION(own, problem)
    TRY(read_start(problem, own, error));
  TRY(tables_check_data(problem, error));
  TRY(!problem->steady || !problem_is_coupled(problem) || conditions_complete(problem, error));
  FOR_EACH_EQUATION(own, problem)
    TRY(make_callbacks(problem, own, error));
  TRY(first_order_form_find(problem, error) &&
      graph_ok(graph, settings->of[KEY_F]->source.place, error));
  return problem;
}

Problem *problem_create(Arena *arena, const Settings *settings, Error *error) {
  return create(arena, settings, 0, error);
}

Problem *problem_on_cells(Arena *arena, Problem *problem, size_t cells, Error *error) {
  return problem->reads_mesh ? create(arena, &problem->settings, cells, error) : problem;
}

bool problem_is(const Problem *a, const Problem *b) {
  return a == b || string_is(a->identity, b->identity);
}

bool problem_number(Problem *problem, const Mesh *mesh, const Entry *entry, double *value,
                    Error *error) {
  problem->scope.sizes = (MeshSizes){mesh_width(mesh), (double)mesh->cells, false};
  const bool read = entry_number(&problem->scope, entry, value, error);
  problem->scope.sizes = (MeshSizes){0};
  return read;
}

bool problem_mesh(Arena *arena, const Problem *problem, size_t cells, Mesh *mesh, Error *error) {
  const double a = problem->domain.lo, b = problem->domain.hi;
  const Entry *blame = problem->settings.of[problem->mesh.syntax ? KEY_MESH : KEY_DOMAIN];
  double *x = NEW(arena, double, cells + 1);
  TRY(arena_ok(arena, error));
  for (size_t j = 0; j <= cells; j++)
    x[j] =
        problem->mesh.syntax ? (double)j / (double)cells : a + (b - a) * (double)j / (double)cells;
  if (problem->mesh.syntax)
    TRY(graph_evaluate(problem->scope.graph, problem->mesh.node,
                       (const double *[VAR_CONTROL]){[VAR_X] = x}, cells + 1, x, error));
  if (!(fabs(x[0] - a) + fabs(x[cells] - b) <= 1e-9 * (b - a) + 1e-15 * fabs(b)))
    return REJECT_AT(error, blame->source.place,
                     "'mesh' must take s = 0 and 1 to the ends of the domain, %g and %g, but with "
                     "%zu cells it gives %g and %g",
                     a, b, cells, x[0], x[cells]);
  x[0] = a;
  x[cells] = b;
  for (size_t j = 0; j < cells; j++)
    if (!(x[j] < x[j + 1]))
      return REJECT_AT(error, blame->source.place,
                       "the nodes of %zu cells must increase, and do not after x = %g; make 'mesh' "
                       "an increasing function of s",
                       cells, x[j]);
  *mesh = (Mesh){cells, x};
  return true;
}
