#include "formula/unsupported.h"

#include <string.h>

// Explains a name that looks like a derivative, such as uxxx, v_x or u2xx. NULL for any other.
static const char *about_derivative(const char *name, const char *role) {
  const char *stem_end = name + 1 + strspn(name + 1, "0123456789"),
             *marks = stem_end + (*stem_end == '_');
  const size_t count = strlen(marks);
  if (!count || strspn(marks, "xyzt") != count)
    return NULL;
  if (*name != 'u' || stem_end > name + 1)
    return strspn(marks, "x") == count && (count > 1 || strchr("uvw", *name)) ? NO_SYSTEMS : NULL;
  if (strpbrk(marks, "yz"))
    return "only one space dimension is supported; a radial problem has one, with the term ux/x";
  if (!strchr(marks, 't'))
    return "derivatives above the second are not supported";
  if (count > 1)
    return "of the derivatives in time, only u_t is supported";
  if (string_is(role, "left") || string_is(role, "right"))
    return "u_t in a boundary condition is not supported; if it is given as a function of t, "
           "integrate that and give the value of u";
  return "with 'time' the equation is u_t + F = 0, so leave u_t out of F";
}

bool unsupported_explain_name(const char *name, const char *role, Error *error) {
  static const char *const unknown[] = {"unknown", "eigenvalue", "free"};
  const char *answer = about_derivative(name, role);
  if (string_is(name, "h") || string_is(name, "J"))
    answer = "unless you define them, the widest cell h and the number of cells J serve in 'dt', "
             "'alpha' and 'viscosity', and J in 'mesh' too";
  else if (string_find(name, unknown, COUNT(unknown)) < COUNT(unknown))
    answer = NO_UNKNOWN_PARAMETERS;
  if (answer)
    error_append(error, "; %s", answer);
  return answer;
}

void unsupported_add_hint(const char *name, Error *error) {
  static const char *const parameters[] = {"lambda", "lam", "mu", "omega"};
  static const char *const unknowns[] = {"v", "w", "u1", "u2"};
  if (string_find(name, parameters, COUNT(parameters)) < COUNT(parameters))
    error_append(error, ". If it is to be found: " NO_UNKNOWN_PARAMETERS);
  else if (string_find(name, unknowns, COUNT(unknowns)) < COUNT(unknowns))
    error_append(error, ". If it is to be found: " NO_SYSTEMS);
}
