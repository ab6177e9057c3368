// The tangent of a system is the derivative of its residual, and its matrix is that tangent.
#include "../stages.h"

#include "algebra/vector.h"

#define ON_01 "domain: [0, 1]; "

static const char *const systems[] = {
    ON_01 "F: {u: -uxx + u*v + vx^2, v: -(2 + u)*vxx + ux + 0.3*uxx}; left: {u: ux = u*u, v: 1}; "
          "right: 0",
    ON_01 "F: {u: -uxx + v, v: -vxx + u}; left: {u: ux = u*v, v: 1}; right: {u: 0, v: vx = v - u}",
    ON_01 "time: [0, 1]; initial: 0; F: {u: -uxx + u, v: -vxx}; left: {u: u = v^2 + v/2, v: vx = "
          "-ux}; right: 0",
    ON_01 "F: {u: ux - v*u - v, v: vx + u}; left: {u: 0}; right: {u: 1}",
    ON_01 "F: {u: ux - v, v: vx + u, w: w - uxx}; left: {u: 0}; right: {v: 1}",
    ON_01 "F: {u: -dx((2 + v)*ux + u*vx) + u, v: -dx(vx + u^2) + v}; left: {u: ux = 1, v: 1}; "
          "right: {u: 0, v: vx = v}",
    ON_01
    "parameters: {a: 1, b: 1}; F: -dx((2 + a)*ux) + u + b*x + a*x^2; left: b^2; right: ux = a*u; "
    "conditions: [u(0.3)*a + ux(1) + a = 1, integral(u^2 + x*uxx + b*ux) + b = 1]",
    ON_01 "parameters: {a: 1, b: 1}; F: -uxx + u + b*x + a*x^2 + a*u; left: b^2; right: ux = a*u; "
          "conditions: [u(0.3)*a + ux(1) + a = 1, integral(u^2 + x*uxx + b*ux) + b = 1]",
    ON_01
    "parameters: {c: 1}; F: {u: -uxx + v + c, v: -vxx + v - ux}; left: periodic; right: periodic; "
    "conditions: [u(0) + integral(u) = 0]",
    ON_01 "parameters: {c: 1}; F: {u: -uxx + 1e3*c, v: -vxx - u}; obstacle: {u: v^2 + c/10}; left: "
          "1; right: 1; "
          "conditions: [c + v(0.5) = 0]",
    ON_01 "F: {a: -axx + b, b: -bxx + c*a, c: -cxx + dx(a*a), d: -dxx + f, f: -fxx + ax, g: -gxx + "
          "axx}; left: 0; right: 0"};

static Stage *stage_for(const char *yaml, const Space *space, bool keeps_moment, bool expands) {
  PdeSystem *system = NEW(test_arena(), PdeSystem, 1);
  *system = problem_of(yaml)->system;
  FOR_EACH(pde, system->of, system->count) {
    pde->alpha = keeps_moment && !pde->is_ordinary;
    pde->beta = 0;
    pde->conservative = expands ? (ConservationForm){0} : pde->conservative;
  }
  Stage *stage = stage_create(test_arena(), system, space, test_error());
  ASSERT_OK(stage && (keeps_moment || stage_localise(test_arena(), stage, test_error())));
  return stage;
}

// It is small, so that the equations stay elliptic.
static double *random_state(size_t size) {
  double *u = random_vector(size);
  vector_combine(size, 1e-3, u, 0, u, u);
  return u;
}

static void assert_tangent(System *system, const double u[], const double v[], const double Jv[]) {
  const size_t size = system->size;
  const double step = 1e-7;
  double *state = random_vector(size), *above = random_vector(size), *below = random_vector(size);
  vector_combine(size, 1, u, step, v, state);
  system->residual(system, state, above);
  vector_combine(size, 1, u, -step, v, state);
  system->residual(system, state, below);
  vector_combine(size, 0.5 / step, above, -0.5 / step, below, above);
  vector_combine(size, 1, above, -1, Jv, above);
  ck_assert_double_le(vector_norm(size, above), 1e-6 * vector_norm(size, Jv));
}

START_TEST(the_matrix_of_a_system_inverts_its_tangent) {
  const size_t degrees[] = {1, 2, 7}, cells[] = {1, 2, 3, 11};
  for (size_t n = 0; n < COUNT(systems) * COUNT(degrees) * COUNT(cells) * 4; n++) {
    const size_t choice = n / COUNT(systems);
    const Space *space =
        random_space(degrees[choice / 4 % COUNT(degrees)], cells[choice / 4 / COUNT(degrees)]);
    Stage *stage = stage_for(systems[n % COUNT(systems)], space, choice % 2, choice / 2 % 2);
    System *system = &stage->system;
    const size_t size = system->size;
    double *u = random_state(size), *v = random_vector(size), *Jv = random_vector(size),
           *x = random_vector(size);
    stage->mass = 1; // It keeps a coarse mesh from being singular.
    stage->known = random_state(size);
    Jacobian *jacobian = jacobian_create(test_arena(), system, test_error());
    jacobian_assemble(jacobian, u);
    system->tangent(system, v, Jv);
    vector_copy(size, Jv, x);
    ck_assert_msg(jacobian_factor(jacobian) && jacobian_solve(jacobian, x), "case %zu", n);
    double *Jx = random_vector(size);
    system->tangent(system, x, Jx);
    vector_combine(size, 1, Jx, -1, Jv, Jx);
    const double mismatch = vector_norm(size, Jx) / vector_norm(size, Jv);
    ck_assert_msg(mismatch < 1e-9, "system %zu, choice %zu: %g", n % COUNT(systems), choice,
                  mismatch);
    assert_tangent(system, u, v, Jv);
  }
}
END_TEST

SUITE(dg_system_scheme, the_matrix_of_a_system_inverts_its_tangent)
