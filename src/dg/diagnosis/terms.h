// The formulas of a system that are evaluated at the Gauss points, and their profiles in a state.
#ifndef LDG_DG_DIAGNOSIS_TERMS_H
#define LDG_DG_DIAGNOSIS_TERMS_H

#include "dg/scheme/system_scheme.h"
#include "dg/space/profile.h"

typedef enum { TERM_OF_F, TERM_OF_FLUX, TERM_OF_INTEGRAL, TERM_OF_OBSTACLE } TermKind;
typedef struct {
  TermKind kind;
  size_t index; // of the equation or the functional
  const PointFunction *function;
} Term;

enum { MOST_TERMS = 2 * MAX_UNKNOWNS + MAX_FUNCTIONALS };

// Lists the integrands, and each F and flux that can have narrow features. Returns their number.
size_t terms_list(const SystemScheme *schemes, Term terms[MOST_TERMS]);

// It overwrites the fields of the schemes.
Profile *term_profile(Arena *arena, SystemScheme *schemes, Term term, double t, const double u[],
                      Error *error);

#endif
