#include "problem/check/checks.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_errno.h>
#include <math.h>

// The matrices are looked at in this many of the probe's points, with its first and its last.
enum { SAMPLES = 46 };

// A double eigenvalue splits by about the root of the round-off.
static const double slack = 1e-6;

typedef struct {
  double entries[SAMPLES][MAX_UNKNOWNS * MAX_UNKNOWNS];
  double x[SAMPLES], t[SAMPLES];
  bool couples; // Some entry off the diagonal is not 0.
} Matrices;

static size_t point_of(size_t sample) {
  return sample * (PROBE_POINTS - 1) / (SAMPLES - 1);
}

// The derivatives of each F in this derivative of each unknown. Backward in time they are of -F.
static void sample_matrices(Prober *prober, Probe *probe, Argument derivative, Matrices *matrices) {
  const Problem *problem = prober->problem;
  const size_t n = problem->system.count;
  double partial[PROBE_POINTS];
  matrices->couples = false;
  for (size_t i = 0; i < n; i++) {
    prober->own = &problem->equations[i];
    probe_fill(prober, probe, probe_known_state(prober, prober->own));
    for (size_t k = 0; k < n; k++) {
      probe_partial(prober, probe, prober->own->equation,
                    (Variable)(k == i ? derivative : slot_of_unknown(k, derivative)), partial);
      matrices->couples |= k != i && probe_size(partial) > 0;
      for (size_t s = 0; s < SAMPLES; s++) {
        matrices->entries[s][i * n + k] = pde_direction(problem->pde) * partial[point_of(s)];
        matrices->x[s] = probe->of[VAR_X][point_of(s)];
        matrices->t[s] = probe->of[VAR_T][point_of(s)];
      }
    }
  }
}

// How many eigenvalues have a positive real part, a negative one, and an imaginary one.
typedef struct {
  size_t positive, negative, complex;
} Spectrum;

static void release_workspace(void *workspace) {
  gsl_eigen_nonsymm_free(workspace);
}

// It overwrites the entries. False if they are not finite.
static bool spectrum_of(size_t n, double entries[], Spectrum *spectrum) {
  SCRATCH scratch = {0};
  double values[2 * MAX_UNKNOWNS], size = 0;
  for (size_t i = 0; i < n * n; i++)
    TRY(isfinite(entries[i]));
  gsl_eigen_nonsymm_workspace *workspace =
      arena_adopt(&scratch, gsl_eigen_nonsymm_alloc(n), release_workspace);
  TRY(workspace);
  gsl_matrix matrix = gsl_matrix_view_array(entries, n, n).matrix;
  gsl_vector_complex eigenvalues = gsl_vector_complex_view_array(values, n).vector;
  gsl_eigen_nonsymm_params(0, 1, workspace);
  TRY(gsl_eigen_nonsymm(&matrix, &eigenvalues, workspace) == GSL_SUCCESS);
  for (size_t k = 0; k < n; k++)
    size = fmax(size, hypot(values[2 * k], values[2 * k + 1]));
  *spectrum = (Spectrum){0};
  for (size_t k = 0; k < n; k++) {
    spectrum->positive += values[2 * k] > slack * size;
    spectrum->negative += values[2 * k] < -slack * size;
    spectrum->complex += fabs(values[2 * k + 1]) > slack * size;
  }
  return true;
}

// Each wave that enters needs one condition, and one that leaves can take none.
static void count_waves(Prober *prober, Side side, size_t entering) {
  size_t given = 0, typed = 0;
  FOR_EACH_EQUATION(own, prober->problem) {
    given += own->pde->ends[side].kind != END_FREE;
    typed += own->given[side] == GIVEN_DATA;
  }
  if (given < entering || typed > entering)
    PROBE_SAY(
        prober, FINDING_WARNING,
        "the %s end needs %zu condition%s, one for each wave that enters there, but has %zu; %s",
        side == LEFT ? "left" : "right", entering, entering == 1 ? "" : "s", given,
        given < entering ? "the solution is arbitrary" : "make the other unknowns 'free' there");
}

static void check_waves(Prober *prober, Matrices *speeds) {
  const Problem *problem = prober->problem;
  for (size_t s = 0; s < SAMPLES; s++) {
    Spectrum spectrum;
    if (!spectrum_of(problem->system.count, speeds->entries[s], &spectrum))
      continue;
    if (spectrum.complex) {
      PROBE_SAY(
          prober, FINDING_WARNING,
          "the system is not hyperbolic at %s, where the speeds of its waves are not real; so "
          "it is ill-posed in time",
          probe_place(prober, speeds->x[s], speeds->t[s]));
      return;
    }
    if ((s == 0 || s + 1 == SAMPLES) && !pde_is_periodic(problem->pde))
      count_waves(prober, s ? RIGHT : LEFT, s ? spectrum.negative : spectrum.positive);
  }
  PROBE_SAY(prober, FINDING_FINE, "the system is hyperbolic");
}

static void check_diffusion(Prober *prober, Matrices *partials) {
  for (size_t s = 0; s < SAMPLES; s++) {
    Spectrum spectrum;
    if (spectrum_of(prober->problem->system.count, partials->entries[s], &spectrum) &&
        spectrum.positive) {
      PROBE_SAY(prober, FINDING_WARNING,
                "the system is not parabolic at %s, where its matrix of diffusions has a negative "
                "eigenvalue; so it is ill-posed in time",
                probe_place(prober, partials->x[s], partials->t[s]));
      return;
    }
  }
  PROBE_SAY(prober, FINDING_FINE, "the matrix of diffusions has no negative eigenvalue");
}

void check_system(Prober *prober, Probe *probe) {
  const Problem *problem = prober->problem;
  Matrices *matrices = NEW(prober->arena, Matrices, 1);
  if (!matrices || problem->steady || system_has_algebraic(&problem->system))
    return;
  bool diffuses = false;
  FOR_EACH_EQUATION(own, problem)
    diffuses |= own->pde->F->reads[UXX] || own->pde->F->others & slots_of_derivative(UXX);
  probe_scatter(prober, probe);
  probe->of[VAR_X][0] = problem->domain.lo;
  probe->of[VAR_X][PROBE_POINTS - 1] = problem->domain.hi;
  sample_matrices(prober, probe, diffuses ? UXX : UX, matrices);
  prober->own = NULL;
  if (matrices->couples)
    (diffuses ? check_diffusion : check_waves)(prober, matrices);
}
