// Some cases of tests/problems/rough.csv by the textbook's schemes on a uniform grid, with F in C.
//   u_t + H(ux) = 0     WENO5 slopes, Godunov's Hamiltonian, SSP-RK3
//   u_t + f(u)_x = 0    WENO5 fluxes, upwind or with Lax and Friedrichs's splitting, SSP-RK3
//   u_t = (u^m)_xx      central differences and forward Euler, which is monotone
// It shares no code with src/.
// Usage: plain_schemes CASE CELLS X... Prints the best seconds of several repeats, and u at each X.
#include "clock.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GHOSTS = 3, STENCIL = 6, LEAST_CELLS = 2 * STENCIL, MOST_CELLS = 1 << 20, ARRAYS = 6 };

static const double courant = 0.8, share_of_stable_step = 0.9;

typedef enum { HAMILTON_JACOBI, CONSERVATION_LAW, POROUS_MEDIUM } Kind;

typedef struct {
  const char *name;
  Kind kind;
  bool periodic;  // Otherwise the data outside the domain stay as they are at first.
  bool rightward; // The flux is taken from the left alone, with no splitting.
  double a, b, duration;
  double (*initial)(double x);
  double (*f)(double v); // H, f or u^m
  double speed;          // the largest |f'|
  double lowest;         // where a convex H is least
} Case;

static double minus_cosine(double x) {
  return -cos(M_PI * x);
}

static double two_sines(double x) {
  return sin(x) + 0.3 * sin(2 * x);
}

static double three_humps(double x) {
  return sin(x) + 0.6 * sin(3 * x + 1);
}

static double raised_sine(double x) {
  return 0.3 - sin(M_PI * x);
}

static double water_on_the_left(double x) {
  return x < 0;
}

static double box(double x) {
  return 0 < x && x < 1;
}

static double barenblatt_2(double x) {
  return fmax(1 - x * x / 12, 0);
}

static double barenblatt_5(double x) {
  return pow(fmax(1 - x * x / 15, 0), 0.25);
}

static double square(double v) {
  return v * v;
}

static double half_square(double v) {
  return v * v / 2;
}

static double shifted_half_square(double v) {
  return half_square(v + 1);
}

static double buckley_leverett(double v) {
  return v * v / (v * v + square(1 - v));
}

static double fifth_power(double v) {
  return v * square(v * v);
}

static const Case cases[] = {
    {"burgers-kink", HAMILTON_JACOBI, true, false, -1, 1, 0.4, minus_cosine, shifted_half_square,
     1 + M_PI, -1},
    {"eikonal", HAMILTON_JACOBI, true, false, 0, 2 * M_PI, 1, two_sines, fabs, 1, 0},
    {"merging-kinks", HAMILTON_JACOBI, true, false, 0, 2 * M_PI, 3, three_humps, half_square, 2.8,
     0},
    {"sine-breaks", CONSERVATION_LAW, true, false, -1, 1, 1, raised_sine, half_square, 1.3, 0},
    {"waterflood", CONSERVATION_LAW, false, true, 0, 1, 0.5, water_on_the_left, buckley_leverett, 2,
     0},
    {"fan-meets-shock", CONSERVATION_LAW, false, false, -1, 4, 4, box, half_square, 1, 0},
    {"barenblatt-2", POROUS_MEDIUM, false, false, -8, 8, 2, barenblatt_2, square, 2, 0},
    {"barenblatt-5", POROUS_MEDIUM, false, false, -8, 8, 2, barenblatt_5, fifth_power, 5, 0}};

// Point i lies in the middle of cell i. Each array runs from -GHOSTS to n + GHOSTS - 1.
typedef struct {
  const Case *problem;
  long n;
  double h;
  double *u, *stage, *rate, *plus, *minus, *flux;
} Grid;

static double point(const Grid *grid, long i) {
  return grid->problem->a + ((double)i + 0.5) * grid->h;
}

// The value between c and d, from five values that lean to the side of a.
static inline double weno5(double a, double b, double c, double d, double e) {
  const double epsilon = 1e-6;
  const double s0 = square(epsilon + 13. / 12 * square(a - 2 * b + c) +
                           square(a - 4 * b + 3 * c) / 4),
               s1 = square(epsilon + 13. / 12 * square(b - 2 * c + d) + square(b - d) / 4),
               s2 = square(epsilon + 13. / 12 * square(c - 2 * d + e) +
                           square(3 * c - 4 * d + e) / 4);
  // The weights 1/s0, 6/s1 and 3/s2 over one denominator, which saves three divisions.
  const double w0 = s1 * s2, w1 = 6 * s0 * s2, w2 = 3 * s0 * s1;
  return (w0 * (2 * a - 7 * b + 11 * c) + w1 * (5 * c - b + 2 * d) + w2 * (2 * c + 5 * d - e)) /
         (6 * (w0 + w1 + w2));
}

static void hamilton_jacobi_rate(const Grid *grid, const double u[]) {
  const Case *problem = grid->problem;
  const double per_h = 1 / grid->h, lowest = problem->lowest;
  double *d = grid->plus;
  for (long i = -GHOSTS; i < grid->n + GHOSTS - 1; i++)
    d[i] = (u[i + 1] - u[i]) * per_h;
  for (long i = 0; i < grid->n; i++) {
    const double left = weno5(d[i - 3], d[i - 2], d[i - 1], d[i], d[i + 1]),
                 right = weno5(d[i + 2], d[i + 1], d[i], d[i - 1], d[i - 2]);
    // Each H here is symmetric about its lowest point, so Godunov's maximum needs one call.
    const double upwind = left - lowest > lowest - right ? left - lowest : lowest - right;
    grid->rate[i] = -problem->f(lowest + (upwind > 0 ? upwind : 0));
  }
}

static void conservation_law_rate(const Grid *grid, const double u[]) {
  const Case *problem = grid->problem;
  const double per_h = 1 / grid->h;
  double *p = grid->plus, *m = grid->minus, *flux = grid->flux;
  for (long i = -GHOSTS; i < grid->n + GHOSTS; i++) {
    const double f = problem->f(u[i]);
    m[i] = problem->rightward ? 0 : (f - problem->speed * u[i]) / 2;
    p[i] = f - m[i];
  }
  for (long i = -1; i < grid->n; i++)
    flux[i] = weno5(p[i - 2], p[i - 1], p[i], p[i + 1], p[i + 2]) +
              (problem->rightward ? 0 : weno5(m[i + 3], m[i + 2], m[i + 1], m[i], m[i - 1]));
  for (long i = 0; i < grid->n; i++)
    grid->rate[i] = (flux[i - 1] - flux[i]) * per_h;
}

// to = keep u + (1 - keep) (from + dt rate(from))
static void runge_kutta_stage(const Grid *grid, double from[], double keep, double dt,
                              double to[]) {
  for (long i = 0; grid->problem->periodic && i < GHOSTS; i++) {
    from[-1 - i] = from[grid->n - 1 - i];
    from[grid->n + i] = from[i];
  }
  (grid->problem->kind == HAMILTON_JACOBI ? hamilton_jacobi_rate : conservation_law_rate)(grid,
                                                                                          from);
  for (long i = 0; i < grid->n; i++)
    to[i] = keep * grid->u[i] + (1 - keep) * (from[i] + dt * grid->rate[i]);
}

static void diffusion_step(const Grid *grid, double dt) {
  const double ratio = dt / square(grid->h);
  double *v = grid->plus;
  for (long i = -1; i <= grid->n; i++)
    v[i] = grid->problem->f(grid->u[i]);
  for (long i = 0; i < grid->n; i++)
    grid->u[i] += ratio * (v[i - 1] - 2 * v[i] + v[i + 1]);
}

static void solve(const Grid *grid) {
  const Case *problem = grid->problem;
  const bool diffuses = problem->kind == POROUS_MEDIUM;
  const double longest =
      (diffuses ? share_of_stable_step * square(grid->h) / 2 : courant * grid->h) / problem->speed;
  const long steps = lround(ceil(problem->duration / longest));
  const double dt = problem->duration / (double)steps;
  for (long i = -GHOSTS; i < grid->n + GHOSTS; i++)
    grid->u[i] = grid->stage[i] = problem->initial(point(grid, i));
  for (long step = 0; step < steps; step++)
    if (diffuses)
      diffusion_step(grid, dt);
    else {
      runge_kutta_stage(grid, grid->u, 0, dt, grid->stage);
      runge_kutta_stage(grid, grid->stage, 3. / 4, dt, grid->stage);
      runge_kutta_stage(grid, grid->stage, 1. / 3, dt, grid->u);
    }
}

static double sample(const Grid *grid, long i) {
  const long last = grid->n - 1;
  return grid->u[grid->problem->periodic ? (i + grid->n) % grid->n
                 : i < 0                 ? 0
                 : i > last              ? last
                                         : i];
}

// The size of the undivided difference of the points from `first` to `last`.
static double roughness(const Grid *grid, long first, long last) {
  double sum = 0, weight = 1;
  for (long i = first; i <= last; i++) {
    sum += weight * sample(grid, i);
    weight *= (double)(i - last) / (double)(i - first + 1);
  }
  return fabs(sum);
}

// ENO interpolation: the stencil grows from the nearest point, each time to the smoother side.
static double value_at(const Grid *grid, double x) {
  const double place = (x - point(grid, 0)) / grid->h;
  long first = lround(place), last = first;
  while (last - first + 1 < STENCIL)
    if (roughness(grid, first - 1, last) < roughness(grid, first, last + 1))
      first--;
    else
      last++;
  double value = 0;
  for (long i = first; i <= last; i++) {
    double term = sample(grid, i);
    for (long j = first; j <= last; j++)
      term *= j == i ? 1 : (place - (double)j) / (double)(i - j);
    value += term;
  }
  return value;
}

static bool measure(const Case *problem, long n, int count, char *const points[]) {
  const size_t length = (size_t)(n + GHOSTS + GHOSTS);
  double *memory = calloc(ARRAYS * length, sizeof *memory), best = INFINITY;
  if (!memory)
    return false;
  Grid grid = {.problem = problem, .n = n, .h = (problem->b - problem->a) / (double)n};
  double **arrays[ARRAYS] = {&grid.u, &grid.stage, &grid.rate, &grid.plus, &grid.minus, &grid.flux};
  for (size_t i = 0; i < ARRAYS; i++)
    *arrays[i] = memory + i * length + GHOSTS;
  for (const double first = now(); now() - first < repeat_for;) {
    const double start = now();
    solve(&grid);
    best = fmin(best, now() - start);
  }
  bool printed = printf("%g", best) > 0;
  for (int i = 0; i < count; i++)
    printed &= printf(" %.17g", value_at(&grid, strtod(points[i], NULL))) > 0;
  free(memory);
  return printed && printf("\n") > 0;
}

int main(int argc, char *argv[]) {
  const long n = argc > 2 ? strtol(argv[2], NULL, 10) : 0;
  for (size_t i = 0; n >= LEAST_CELLS && n <= MOST_CELLS && i < sizeof cases / sizeof *cases; i++)
    if (strcmp(cases[i].name, argv[1]) == 0)
      return !measure(&cases[i], n, argc - 3, argv + 3);
  (void)fprintf(stderr, "usage: plain_schemes CASE CELLS X...\n");
  return 2;
}
