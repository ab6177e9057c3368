// Numbers for what the formulas of a system can read beside their own unknown. The formulas and the
// scheme both index their arrays by these slots. The first slots are left to a single equation.
#ifndef LDG_BASE_SLOTS_H
#define LDG_BASE_SLOTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A functional is a number that a condition takes from the solution, such as u(0) or integral(u^2).
enum { MAX_UNKNOWNS = 8, MAX_PARAMETERS = 8, MAX_FUNCTIONALS = 16 };

// An unknown has a slot for its value and one for each of its two derivatives.
enum { SLOTS_PER_UNKNOWN = 3 };

enum {
  X_SLOT = 10,
  T_SLOT,
  FIRST_UNKNOWN_SLOT = 16,
  FIRST_PARAMETER_SLOT = FIRST_UNKNOWN_SLOT + SLOTS_PER_UNKNOWN * MAX_UNKNOWNS,
  FIRST_FUNCTIONAL_SLOT = FIRST_PARAMETER_SLOT + MAX_PARAMETERS,
  SLOTS = FIRST_FUNCTIONAL_SLOT + MAX_FUNCTIONALS
};

// A set of slots.
typedef uint64_t Slots;
_Static_assert(SLOTS == 64, "a set has one bit for each slot");
#define ONLY(slot) ((Slots)1 << (slot))

#define UNKNOWN_SLOTS (ONLY(FIRST_PARAMETER_SLOT) - ONLY(FIRST_UNKNOWN_SLOT))
#define PARAMETER_SLOTS (ONLY(FIRST_FUNCTIONAL_SLOT) - ONLY(FIRST_PARAMETER_SLOT))
#define FUNCTIONAL_SLOTS (~(ONLY(FIRST_FUNCTIONAL_SLOT) - 1))

static inline size_t slot_of_unknown(size_t unknown, size_t derivative) {
  return FIRST_UNKNOWN_SLOT + SLOTS_PER_UNKNOWN * unknown + derivative;
}

static inline Slots slots_of_unknown(size_t unknown) {
  return (ONLY(SLOTS_PER_UNKNOWN) - 1) << slot_of_unknown(unknown, 0);
}

// The value, the slope or the second derivative of every unknown.
static inline Slots slots_of_derivative(size_t derivative) {
  return UNKNOWN_SLOTS / (ONLY(SLOTS_PER_UNKNOWN) - 1) << derivative;
}

static inline bool slot_is_of_an_unknown(size_t slot) {
  return ONLY(slot) & UNKNOWN_SLOTS;
}

static inline size_t slot_unknown(size_t slot) {
  return (slot - FIRST_UNKNOWN_SLOT) / SLOTS_PER_UNKNOWN;
}

static inline size_t slot_derivative(size_t slot) {
  return (slot - FIRST_UNKNOWN_SLOT) % SLOTS_PER_UNKNOWN;
}

// SLOTS for the empty set.
static inline size_t slots_first(Slots set) {
  return set ? (size_t)__builtin_ctzll(set) : SLOTS;
}

// Runs the next statement for each slot of the set, in increasing order.
#define FOR_EACH_SLOT(slot, set)                                                                   \
  for (size_t(slot) = slots_first(set); (slot) < SLOTS;                                            \
       (slot) = slots_first((set) & ~(ONLY(slot) * 2 - 1)))

#endif
