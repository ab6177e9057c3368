// Shields a call of the library from the host program's locale and floating-point modes.
#ifndef LDG_LIBRARY_HOST_H
#define LDG_LIBRARY_HOST_H

#include <fenv.h>
#include <locale.h>

// What the calling thread had set.
typedef struct {
  locale_t locale;
  fenv_t arithmetic;
} Host;

// Gives this thread the locale, and the default arithmetic: it rounds to nearest, and a NaN or a
// division by 0 raises no signal. The solver meets both in the course of its search.
Host host_suspend(locale_t locale);
void host_resume(const Host *host);

// The GNU C library hands freed memory back to the system and fetches it again for the next solve,
// which takes a quarter of a short one. It stops that once a large block has been freed. Unlike
// mallopt(), this overrides none of the host's settings.
void host_free_a_large_block(void);

// Declares the host's state, which is put back when it goes out of scope.
#define SUSPENDED __attribute__((cleanup(host_resume), unused)) const Host

#endif
