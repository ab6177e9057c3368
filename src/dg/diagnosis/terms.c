#include "dg/diagnosis/terms.h"

#include <math.h>

// Kirchhoff's potential integrates a flux in u by itself.
size_t terms_list(const SystemScheme *schemes, Term terms[MOST_TERMS]) {
  const PdeSystem *system = schemes->system;
  size_t count = 0;
  for (size_t k = 0; k < schemes->count; k++) {
    const ConservationForm *form = &system->of[k].conservative;
    if (schemes->of[k]->formula->may_be_narrow)
      terms[count++] = (Term){TERM_OF_F, k, schemes->of[k]->formula};
    if (form->flux && !form->potential && form->flux->may_be_narrow)
      terms[count++] = (Term){TERM_OF_FLUX, k, form->flux};
  }
  for (size_t f = 0; f < system->functional_count; f++) {
    const Functional *functional = &system->functionals[f];
    if (isnan(functional->x) && (!functional->integrand->linear || functional->integrand->reads_x))
      terms[count++] = (Term){TERM_OF_INTEGRAL, f, functional->integrand};
  }
  return count;
}

Profile *term_profile(Arena *arena, SystemScheme *schemes, Term term, double t, const double u[],
                      Error *error) {
  const size_t own = term.kind == TERM_OF_INTEGRAL ? 0 : term.index;
  Profile *profile = profile_create(arena, schemes->space, term.function, t, error);
  TRY(profile);
  system_load(schemes, t, u);
  scheme_differentiate(schemes->of[own], t, u + system_offset(schemes, own));
  FOR_EACH_SLOT(slot, point_function_slots(term.function))
    if (ONLY(slot) & PARAMETER_SLOTS)
      profile_set_number(profile, slot,
                         u[system_offset(schemes, schemes->count) + slot - FIRST_PARAMETER_SLOT]);
    else
      profile_set_field(profile, slot,
                        slot_is_of_an_unknown(slot)
                            ? schemes->of[slot_unknown(slot)]->fields.of[slot_derivative(slot)]
                            : schemes->of[own]->fields.of[slot]);
  return profile;
}
