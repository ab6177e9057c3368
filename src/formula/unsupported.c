#include "formula/unsupported.h"

#include <string.h>

// What follows the name of an unknown, if that is all x, y, z and t. NULL otherwise.
static const char *marks_after(const char *stem, const char *name) {
  const char *marks = string_starts(name, stem) ? name + strlen(stem) : "";
  marks += *marks == '_';
  return *marks && strspn(marks, "xyzt") == strlen(marks) ? marks : NULL;
}

// Is it like v_x or u2xx, though v or u2 is no unknown?
static bool looks_like_a_derivative(const char *name) {
  const char *stem_end = name + 1 + strspn(name + 1, "0123456789"),
             *marks = stem_end + (*stem_end == '_');
  const size_t count = strlen(marks);
  return count && strspn(marks, "x") == count && (count > 1 || strchr("uvw", *name));
}

bool unsupported_role_is_an_end(const char *role) {
  return string_is(role, "left") || string_is(role, "right");
}

// Explains a name that looks like a derivative, such as uxxx or v_t. NULL for any other.
static const char *about_derivative(const Unknowns *unknowns, const char *name, const char *role) {
  const char *marks = NULL;
  for (size_t k = 0; k < unknowns_count(unknowns) && !marks; k++)
    marks = marks_after(unknowns_name(unknowns, k), name);
  if (!marks)
    return looks_like_a_derivative(name) ? HOW_TO_WRITE_A_SYSTEM : NULL;
  const size_t count = strlen(marks);
  if (strpbrk(marks, "yz"))
    return "only one space dimension is supported; a radial problem has one, with the term ux/x";
  if (!strchr(marks, 't'))
    return HOW_TO_LOWER_THE_ORDER;
  if (count > 1)
    return "of the derivatives in time, only the first is supported. With v = u_t, the equation "
           "u_tt = uxx is the system 'F: {u: -v, v: -uxx}'";
  if (unsupported_role_is_an_end(role))
    return "u_t in a boundary condition is not supported; if it is given as a function of t, "
           "integrate that and give the value of u";
  return "with 'time' the equation is u_t + F = 0, so leave u_t out of F";
}

// Explains u or ux in a problem whose unknowns have other names.
static bool explain_missing_u(const Unknowns *unknowns, const char *name, const char *role,
                              Error *error) {
  if (unknowns_find(unknowns, "u") < VARIABLES || !(string_is(name, "u") || marks_after("u", name)))
    return false;
  error_append(error, "; F has equations only for");
  for (size_t k = 0; k < unknowns_count(unknowns); k++)
    error_append(error, "%s %s", k ? "," : "", unknowns_name(unknowns, k));
  if (unsupported_role_is_an_end(role))
    error_append(error, ". Give each its own condition, as in '{%s: %sx = 0}'",
                 unknowns_name(unknowns, 0), unknowns_name(unknowns, 0));
  return true;
}

bool unsupported_explain_name(const Unknowns *unknowns, const char *name, const char *role,
                              Error *error) {
  static const char *const unknown[] = {"unknown", "eigenvalue", "free"};
  static const char *const conditions[] = {"dirichlet", "neumann", "robin"};
  if (explain_missing_u(unknowns, name, role, error))
    return true;
  const char *answer = about_derivative(unknowns, name, role);
  if (string_is(name, "h") || string_is(name, "J"))
    answer = "unless you define them, the widest cell h and the number of cells J serve in 'dt', "
             "'alpha' and 'viscosity', and in 'Fhat'. J can be used in 'mesh' too";
  else if (string_find(name, unknown, COUNT(unknown)) < COUNT(unknown))
    answer = HOW_TO_FIND_A_PARAMETER;
  else if (unsupported_role_is_an_end(role) &&
           string_find(name, conditions, COUNT(conditions)) < COUNT(conditions))
    answer = "write the condition itself: a value of u such as 0, or an equation such as 'ux = 0' "
             "or 'ux = -u'";
  if (answer)
    error_append(error, "; %s", answer);
  return answer;
}

void unsupported_add_hint(const char *name, Error *error) {
  static const char *const parameters[] = {"lambda", "lam", "mu", "omega"};
  static const char *const unknowns[] = {"v", "w", "u1", "u2"};
  if (string_find(name, parameters, COUNT(parameters)) < COUNT(parameters))
    error_append(error, "; " HOW_TO_FIND_A_PARAMETER);
  else if (string_find(name, unknowns, COUNT(unknowns)) < COUNT(unknowns))
    error_append(error, "; " HOW_TO_WRITE_A_SYSTEM);
}
