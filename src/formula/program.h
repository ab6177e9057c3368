// Evaluates nodes of a graph over arrays, one operation at a time.
// What depends only on x is computed once, and what does not depend on u once for each time.
#ifndef LDG_FORMULA_PROGRAM_H
#define LDG_FORMULA_PROGRAM_H

#include "formula/graph.h"

typedef struct Program Program;

// Compiles the outputs for the points x[count], which must outlive the program.
Program *program_compile(Arena *arena, const Graph *graph, const Node outputs[],
                         size_t output_count, const Lanes x[], size_t count, Error *error);

// Says that the values in x[count] have changed.
void program_move(Program *program);

// Needs inputs[variable][count] for each variable that the outputs read, but for x and t.
void program_run(Program *program, double t, const Lanes *const inputs[], Lanes *const results[]);

// Compiles one node and runs it once, on plain arrays. Needs inputs[variable][count] for every
// variable that the node reads, including x and t.
bool graph_evaluate(const Graph *graph, Node node, const double *const inputs[], size_t count,
                    double result[], Error *error);

#endif
