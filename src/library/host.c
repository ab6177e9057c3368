#include "library/host.h"

#include <stdlib.h>

void host_free_a_large_block(void) {
  void *volatile block = malloc(1 << 21); // The compiler must not leave it out.
  free(block);
}

// These calls fail only for a locale or an environment that is not valid.
Host host_suspend(locale_t locale) {
  Host host = {.locale = uselocale(locale)};
  (void)fegetenv(&host.arithmetic);
  (void)fesetenv(FE_DFL_ENV);
  return host;
}

void host_resume(const Host *host) {
  (void)fesetenv(&host->arithmetic);
  (void)uselocale(host->locale);
}
