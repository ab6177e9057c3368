// The names of a problem's unknowns and parameters, and the variables that stand for them.
#ifndef LDG_FORMULA_UNKNOWNS_H
#define LDG_FORMULA_UNKNOWNS_H

#include "base/text.h"
#include "formula/graph.h"

typedef struct {
  Names functions; // If there are none, the one unknown is u.
  Names parameters;
  // The unknowns stand in the slots of base/slots.h. Otherwise the only one is VAR_U.
  bool are_coupled;
} Unknowns;

size_t unknowns_count(const Unknowns *unknowns);
const char *unknowns_name(const Unknowns *unknowns, size_t unknown);

// The variable of an unknown's value, or of its first or second derivative.
Variable unknowns_variable(const Unknowns *unknowns, size_t unknown, size_t derivative);

// Reads v, vx, v_xx or vxxx as an unknown and the order of a derivative. False for any other name.
bool unknowns_parse(const Unknowns *unknowns, const char *name, size_t *unknown,
                    size_t *derivative);

// The variable that a name such as vx or lambda stands for; VARIABLES if there is none.
Variable unknowns_find(const Unknowns *unknowns, const char *name);

// A variable's name for messages, such as vx.
const char *unknowns_describe(Arena *arena, const Unknowns *unknowns, Variable variable);

// The formula as the equation of one unknown sees it, with that unknown as VAR_U.
Node unknowns_view(Graph *graph, const Unknowns *unknowns, size_t unknown, Node node);

#endif
