// The elementary operations of a formula, carried out on arrays.
#ifndef LDG_FORMULA_OPERATION_H
#define LDG_FORMULA_OPERATION_H

#include "formula/table.h"

#include <stdbool.h>

typedef enum {
  OP_CONSTANT,
  OP_VARIABLE,
  // Arithmetic. A NaN operand gives NaN, even in a comparison, unless noted otherwise.
  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  OP_DIVIDE,
  OP_NEGATE,
  OP_MIN,
  OP_MAX,
  OP_LESS,
  OP_AT_MOST,
  OP_EQUAL,
  OP_IF,     // the branch that is not taken may be NaN
  OP_BEATS,  // a < b, and 0 if either is NaN: for searching over a control
  OP_CHAIN,  // a b, and 0 where b is 0 whatever a is: for the chain rule
  OP_FROZEN, // a, with derivative 0: an optimal control
  OP_ABS,
  OP_SIGN,
  OP_SQRT,
  // Functions of math.h.
  OP_EXP,
  OP_LOG,
  OP_SIN,
  OP_COS,
  OP_TAN,
  OP_ASIN,
  OP_ACOS,
  OP_ATAN,
  OP_SINH,
  OP_COSH,
  OP_TANH,
  OP_ASINH,
  OP_ACOSH,
  OP_ATANH,
  OP_ERF,
  OP_ERFC,
  OP_CBRT,
  OP_EXPM1,
  OP_LOG1P,
  OP_FLOOR,
  OP_CEIL,
  OP_ROUND,
  OP_TRUNC,
  OP_GAMMA,
  OP_LGAMMA,
  OP_POLYGAMMA, // of order a, at b
  OP_POW,
  OP_ATAN2,
  // Table number b of the graph, at a.
  OP_TABLE,
  OP_TABLE_SLOPE,
} Operation;

// Does it jump, or have a kink, inside its domain?
static inline bool operation_switches(Operation operation) {
  return (operation >= OP_MIN && operation <= OP_EQUAL) || operation == OP_BEATS ||
         operation == OP_ABS || operation == OP_SIGN ||
         (operation >= OP_FLOOR && operation <= OP_TRUNC) || operation == OP_ATAN2 ||
         operation >= OP_TABLE;
}

static inline bool operation_jumps(Operation operation) {
  return operation == OP_LESS || operation == OP_AT_MOST || operation == OP_SIGN ||
         (operation >= OP_FLOOR && operation <= OP_TRUNC);
}

// Can it grow like a negative power of the distance to some point?
static inline bool operation_has_poles(Operation operation) {
  return operation == OP_DIVIDE || operation == OP_POW || operation == OP_TAN ||
         operation == OP_GAMMA || operation == OP_POLYGAMMA;
}

enum { MAX_OPERANDS = 3 };

// Storage for a node's values: an array for all points if `whole`, and otherwise a temporary for
// one tile, which is the stretch of points being worked on. With step 0 it is a single Lanes that
// serves all points.
typedef struct {
  Lanes *values;
  size_t step;
  bool whole;
} Storage;

// Operands that the operation does not use must still be readable.
typedef struct {
  Operation operation;
  const Storage *operands[MAX_OPERANDS], *result;
  const Table *table; // for OP_TABLE and OP_TABLE_SLOPE
} Instruction;

// Carries out the instructions in order, on one tile. `start` and `count` are in Lanes.
void operation_execute(const Instruction code[], size_t length, size_t start, size_t count);

// One operation on a single Lanes for each operand.
void operation_apply(Operation operation, const Table *table, const Lanes operands[MAX_OPERANDS],
                     Lanes *result);

#endif
