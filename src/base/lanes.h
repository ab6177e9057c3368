// A SIMD vector of eight doubles. Its arithmetic acts on each lane, at the CPU's full width.
#ifndef LDG_BASE_LANES_H
#define LDG_BASE_LANES_H

#include <stddef.h>
#include <string.h>

enum { LANES = 8 };

// Aligned like a double, so that any address in an array of doubles can be read as Lanes.
typedef double Lanes
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

// Compiles a static function once for each instruction set in CLONES. The loader picks the widest
// set that the CPU supports.
#if defined(__x86_64__) && defined(__GLIBC__) && defined(CLONES)
#define VECTORISED __attribute__((target_clones(CLONES "default")))
#else
#define VECTORISED
#endif

// Marks a helper of a VECTORISED function, so that it is compiled for each instruction set too.
#define INLINED __attribute__((always_inline)) inline

// States a precondition for the optimiser and the static analyser. It is not checked.
#define ASSUME(fact) ((fact) ? (void)0 : __builtin_unreachable())

// How many Lanes hold `count` doubles.
static inline size_t lanes_for(size_t count) {
  return (count + LANES - 1) / LANES;
}

// Without AVX-512, GCC passes a Lanes that outlives one statement through memory, at several times
// the cost. These loops give the same digits, and their values stay in registers.
static INLINED void lanes_scale(double factor, const double x[restrict], double y[restrict]) {
#pragma omp simd
  for (size_t i = 0; i < LANES; i++)
    y[i] = factor * x[i];
}

static INLINED void lanes_add_multiple(double factor, const double x[restrict],
                                       double y[restrict]) {
#pragma omp simd
  for (size_t i = 0; i < LANES; i++)
    y[i] += factor * x[i];
}

static INLINED void lanes_multiply(const double x[restrict], double y[restrict]) {
#pragma omp simd
  for (size_t i = 0; i < LANES; i++)
    y[i] *= x[i];
}

#endif
