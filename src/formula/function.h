// The functions that a formula can call by name. lowering.c handles inf, sup, dx and integral
// itself.
#ifndef LDG_FORMULA_FUNCTION_H
#define LDG_FORMULA_FUNCTION_H

#include "formula/graph.h"

typedef struct {
  const char *name;
  const char *latex; // NULL where the name itself is set upright
  size_t arguments;  // 0 for two or more, which are combined from the left
  Operation operation;
  Node (*compose)(Graph *graph, const Node arguments[]); // if it takes several operations
} Function;

const Function *function_find(const char *name);
void function_suggest(Error *error, const char *typed);

#endif
