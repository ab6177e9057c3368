#include "formula/unknowns.h"

size_t unknowns_count(const Unknowns *unknowns) {
  return unknowns->functions.count ? unknowns->functions.count : 1;
}

const char *unknowns_name(const Unknowns *unknowns, size_t unknown) {
  return unknowns->functions.count ? unknowns->functions.names[unknown] : "u";
}

Variable unknowns_variable(const Unknowns *unknowns, size_t unknown, size_t derivative) {
  return (Variable)(unknowns->are_coupled ? slot_of_unknown(unknown, derivative)
                                          : VAR_U + derivative);
}

// The longest name that fits is taken, so that an unknown may itself end in x.
bool unknowns_parse(const Unknowns *unknowns, const char *name, size_t *unknown,
                    size_t *derivative) {
  size_t longest = 0;
  for (size_t k = 0; k < unknowns_count(unknowns); k++) {
    const char *own = unknowns_name(unknowns, k);
    if (!string_starts(name, own) || strlen(own) < longest)
      continue;
    const char *marks = name + strlen(own) + string_starts(name + strlen(own), "_x");
    if (strspn(marks, "x") == strlen(marks)) {
      longest = strlen(own);
      *unknown = k;
      *derivative = strlen(marks);
    }
  }
  return longest > 0;
}

Variable unknowns_find(const Unknowns *unknowns, const char *name) {
  for (size_t i = 0; i < unknowns->parameters.count; i++)
    if (string_is(name, unknowns->parameters.names[i]))
      return (Variable)(FIRST_PARAMETER_SLOT + i);
  size_t unknown = 0, derivative = 0;
  return unknowns_parse(unknowns, name, &unknown, &derivative) && derivative < SLOTS_PER_UNKNOWN
             ? unknowns_variable(unknowns, unknown, derivative)
             : VARIABLES;
}

const char *unknowns_describe(Arena *arena, const Unknowns *unknowns, Variable variable) {
  if (ONLY(variable) & FUNCTIONAL_SLOTS)
    return "a point value or an integral";
  if (ONLY(variable) & PARAMETER_SLOTS)
    return unknowns->parameters.names[variable - (size_t)FIRST_PARAMETER_SLOT];
  if (variable > VAR_UXX && variable < VAR_CONTROL)
    return variable_names[variable];
  const bool has_slot = slot_is_of_an_unknown(variable);
  return string_format(arena, "%s%.*s",
                       unknowns_name(unknowns, has_slot ? slot_unknown(variable) : 0),
                       (int)(has_slot ? slot_derivative(variable) : variable), "xx");
}

Node unknowns_view(Graph *graph, const Unknowns *unknowns, size_t unknown, Node node) {
  for (Variable own = VAR_U; unknowns->are_coupled && own <= VAR_UXX; own++)
    node = graph_substitute(graph, node, unknowns_variable(unknowns, unknown, own),
                            graph_variable(graph, own));
  return node;
}
