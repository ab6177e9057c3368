// A host program whose memory runs out. It solves a problem again and again, and lets the first
// allocation fail, then the second, and so on. It replaces the allocator of the GNU C library.
// Usage: starved YAML BLOCKS. It fails on a wrong answer, and if a failure leaves more blocks
// unfreed.
#include "ldg.h"

#include <stdio.h>
#include <stdlib.h>

// NOLINTBEGIN: an allocator has the C library's names, and a state of its own.
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);

static long until_failure = -1, live_blocks;

static void *counted(void *block) {
  live_blocks += block != NULL;
  return block;
}

void *malloc(size_t size) {
  return until_failure-- == 0 ? NULL : counted(__libc_malloc(size));
}

void *calloc(size_t count, size_t size) {
  return until_failure-- == 0 ? NULL : counted(__libc_calloc(count, size));
}

void *realloc(void *block, size_t size) {
  return !block ? malloc(size) : until_failure-- == 0 ? NULL : __libc_realloc(block, size);
}

void free(void *block) {
  live_blocks -= block != NULL;
  __libc_free(block);
}
// NOLINTEND

static int solve(const char *yaml, double *u) {
  ldg_problem *problem = ldg_new();
  const int failed = ldg_read(problem, yaml) || ldg_set(problem, "k", "2") || ldg_solve(problem) ||
                     ldg_values(problem, "u", 1, &(double){0.5}, u);
  ldg_free(problem);
  return failed;
}

int main(int argc, char *argv[]) {
  double right = 0;
  if (argc != 3 || solve(argv[1], &right))
    return EXIT_FAILURE;
  long trial = 0;
  for (; until_failure < 0; trial++) {
    const long before = live_blocks;
    double u = right;
    until_failure = trial;
    const int failed = solve(argv[1], &u);
    if (live_blocks - before > strtol(argv[2], NULL, 10) ||
        (!failed && (u - right > 1e-6 || right - u > 1e-6))) {
      until_failure = -1;
      (void)printf("allocation %ld: u = %g, and %ld blocks are left\n", trial, u,
                   live_blocks - before);
      return EXIT_FAILURE;
    }
  }
  until_failure = -1;
  return printf("%ld allocations failed in turn\n", trial - 1) > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
