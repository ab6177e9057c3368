#include "solve/root/search.h"

bool search_run(Search *search) {
  Error *error = search->error;
  search->quality = ROOT_NONE;
  for (Strategy strategy = 0; strategy < STRATEGIES && search->quality > search->good_enough;
       strategy++) {
    if (strategy >= LAST_RESORTS && search->quality < ROOT_SPURIOUS)
      break;
    progress_report(search->progress, (double)strategy / STRATEGIES);
    error->status = STATUS_DONE;
    const Quality found = search->attempt(search, strategy);
    TRY(found < ROOT_NONE || error->status != STATUS_INPUT);
    if (found == ROOT_NONE && !search->first_failure.status)
      search->first_failure = *error;
    if (found < search->quality) {
      search->quality = found;
      search->keep(search);
    }
  }
  return true;
}

bool search_explain(const Search *search, bool was_defined, const char *remedy) {
  return FAIL(
      search->error, "no solution was found: %s; %s",
      search->quality == ROOT_SPURIOUS
          ? "the only roots are spurious ones, at which F is not elliptic in much of the domain"
      : search->first_failure.status ? search->first_failure.message
                                     : "the limit on work is used up",
      search->first_failure.not_finite && !was_defined
          ? "check the formulas there, or give a 'guess' at which F is defined"
          : remedy);
}
