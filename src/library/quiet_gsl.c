// GSL reports a failure twice: by its status, and by calling gsl_error(), which by default aborts.
// That handler is global, so a library must neither rely on it nor change it. The library therefore
// has a private copy of GSL (see mk/library.mk), in which this function replaces GSL's own.
#include <gsl/gsl_errno.h>

void gsl_error(const char *reason, const char *file, int line, int gsl_errno) {
  (void)reason, (void)file, (void)line, (void)gsl_errno;
}
