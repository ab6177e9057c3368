// Formulas as one graph. Equal subexpressions are one node, constants are folded as it is built,
// and a node's operands come before it, so every pass is a plain loop.
#ifndef LDG_FORMULA_GRAPH_H
#define LDG_FORMULA_GRAPH_H

#include "base/arena.h"
#include "base/slots.h"
#include "formula/operation.h"

#include <stdint.h>

enum { MAX_GRAPH_NODES = 1 << 20, MAX_CONTROL_NESTING = 4 };

typedef enum {
  VAR_U,
  VAR_UX,
  VAR_UXX,
  VAR_Q1,
  VAR_Q2,
  VAR_P1,
  VAR_P2,
  VAR_P3,
  VAR_P4,
  VAR_DIV, // the value of dx(...) in conservation form; no formula can name it
  VAR_X,
  VAR_T,
  VAR_CONTROL,       // the control of an inf or sup; nested ones use VAR_CONTROL + 1 and so on
  VARIABLES = SLOTS, // Those after the controls belong to systems; see base/slots.h.
} Variable;
_Static_assert((int)VAR_X == X_SLOT && (int)VAR_T == T_SLOT &&
                   VAR_CONTROL + MAX_CONTROL_NESTING == FIRST_UNKNOWN_SLOT,
               "no variable has two meanings");

extern const char *const variable_names[VAR_CONTROL];

// A set of variables.
typedef Slots Variables;

// An index into the graph's vertices. The first two nodes are always the constants 0 and 1.
typedef uint32_t Node;
enum { NODE_ZERO, NODE_ONE };

typedef struct {
  Operation operation;
  Node operands[MAX_OPERANDS]; // NODE_ZERO where unused
  double value;                // of a constant
  Variables reads;
} Vertex;

// Once the graph is too large or memory has run out, new nodes are NODE_ZERO and graph_ok() fails.
typedef struct {
  Arena *arena;
  Vertex *vertices;
  size_t count;
  Node *slots; // a hash table of the nodes, with open addressing; NODE_ZERO marks a free slot
  size_t slot_count;
  bool too_large;
  const Table **tables;
  size_t table_count;
} Graph;

Graph *graph_create(Arena *arena, Error *error);
bool graph_ok(const Graph *graph, Place place, Error *error);

Node graph_constant(Graph *graph, double value);
Node graph_variable(Graph *graph, Variable variable);
Node graph_unary(Graph *graph, Operation operation, Node a);
Node graph_binary(Graph *graph, Operation operation, Node a, Node b);
Node graph_if(Graph *graph, Node test, Node then, Node otherwise);
Node graph_apply(Graph *graph, Operation operation, const Node operands[MAX_OPERANDS]);

// The node table(argument). The table must be one of graph->tables.
Node graph_look_up(Graph *graph, const Table *table, Node argument);

// The table that an OP_TABLE or OP_TABLE_SLOPE reads, and NULL for any other operation.
const Table *graph_table(const Graph *graph, Operation operation,
                         const Node operands[MAX_OPERANDS]);

Variables graph_reads(const Graph *graph, Node node);
bool graph_is_constant(const Graph *graph, Node node);
bool graph_has_operation(const Graph *graph, Node root, Operation operation);

// The nodes that `root` depends on and itself, operands first. Without `enters_frozen` it stops at
// each OP_FROZEN. If memory runs out, the list is empty and graph_ok() fails.
typedef struct {
  Node *items;
  size_t count;
} Nodes;
Nodes graph_nodes_under(Arena *arena, const Graph *graph, Node root, bool enters_frozen);

// A rule gives a node's image from the images of its operands.
typedef Node (*Rule)(Graph *graph, Node node, const Node images[MAX_OPERANDS], const void *context);

// Applies a rule from the leaves up, to the nodes under `root` that read `variable`.
// Every other operand has the image NODE_ZERO if `others_vanish`, and itself otherwise.
Node graph_map(Graph *graph, Node root, Variable variable, bool others_vanish, Rule rule,
               const void *context);

Node graph_substitute(Graph *graph, Node root, Variable variable, Node replacement);
// `old` must not be a constant.
Node graph_replace(Graph *graph, Node root, Node old, Node replacement);
Node graph_at(Graph *graph, Node root, Variable variable, double value);

// Is this a root, or a power too low to have a narrow peak?
bool vertex_is_a_low_power(const Graph *graph, const Vertex *vertex);

#endif
