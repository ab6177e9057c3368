#include "formula/program.h"

#include <math.h>

// Long arrays are worked through in tiles, so that intermediate values stay in the cache.
enum { TILE = 32 };

// When a node has to be computed.
typedef enum {
  PHASE_CONSTANT,
  PHASE_SPACE,      // once
  PHASE_TIME,       // when t changes; one value serves all points
  PHASE_SPACE_TIME, // when t changes
  PHASE_STATE,      // at every call
  PHASES,
} Phase;

struct Program {
  size_t count, output_count;
  double t;
  Variables inputs;              // those that it reads, but for x and t
  Storage *variables[VARIABLES]; // NULL where not read
  Storage *outputs;
  Instruction *code[PHASES];
  size_t length[PHASES];
};

// What the compiler knows of a node.
typedef struct {
  Node last_reader; // 0 for a node that is not needed
  bool kept;        // read in a later phase, so its values must last
  Storage *storage;
} Usage;

typedef struct {
  Arena *arena;
  const Graph *graph;
  Program *program;
  Variables varying; // the variables that may change at every call
  Usage *usage;
  Lanes **free_temporaries;
  size_t free_count;
} Compiler;

static Phase phase_of(const Compiler *compiler, Node node) {
  const Variables reads = graph_reads(compiler->graph, node);
  if (reads & compiler->varying)
    return PHASE_STATE;
  if (reads & ONLY(VAR_T))
    return reads & ONLY(VAR_X) ? PHASE_SPACE_TIME : PHASE_TIME;
  return reads ? PHASE_SPACE : PHASE_CONSTANT;
}

// Liveness analysis: finds the last reader of each node. Returns how many nodes are needed.
static size_t trace_usage(const Compiler *compiler, const Node outputs[]) {
  Usage *usage = compiler->usage;
  for (size_t i = 0; i < compiler->program->output_count; i++)
    usage[outputs[i]] = (Usage){UINT32_MAX, phase_of(compiler, outputs[i]) != PHASE_STATE, NULL};
  usage[NODE_ZERO].last_reader = UINT32_MAX;
  size_t needed = 0;
  for (Node node = (Node)compiler->graph->count; node-- > 0;) {
    needed += usage[node].last_reader != 0;
    for (size_t i = 0; usage[node].last_reader && i < MAX_OPERANDS; i++) {
      const Node operand = compiler->graph->vertices[node].operands[i];
      if (!usage[operand].last_reader)
        usage[operand].last_reader = node;
      usage[operand].kept |= phase_of(compiler, operand) != phase_of(compiler, node);
    }
  }
  return needed;
}

static Storage allocate_storage(Compiler *compiler, Node node) {
  const Phase phase = phase_of(compiler, node);
  const size_t count = compiler->program->count;
  if (phase == PHASE_CONSTANT || phase == PHASE_TIME)
    return (Storage){NEW(compiler->arena, Lanes, 1), 0, false};
  if (compiler->graph->vertices[node].operation == OP_VARIABLE)
    return (Storage){NULL, 1, true};
  if (compiler->usage[node].kept)
    return (Storage){NEW(compiler->arena, Lanes, count), 1, true};
  if (compiler->free_count)
    return (Storage){compiler->free_temporaries[--compiler->free_count], 1, false};
  return (Storage){NEW(compiler->arena, Lanes, count < TILE ? count : TILE), 1, false};
}

// Frees the temporaries that `node` is the last to read. Its result may then take their place.
static void release_operands(Compiler *compiler, Node node) {
  for (size_t i = 0; i < MAX_OPERANDS; i++) {
    Usage *operand = &compiler->usage[compiler->graph->vertices[node].operands[i]];
    if (operand->last_reader == node && operand->storage->step && !operand->storage->whole) {
      compiler->free_temporaries[compiler->free_count++] = operand->storage->values;
      operand->last_reader = UINT32_MAX;
    }
  }
}

static void emit(const Compiler *compiler, Phase phase, Operation operation,
                 const Node operands[MAX_OPERANDS], const Storage *result) {
  Instruction instruction = {.operation = operation,
                             .result = result,
                             .table = graph_table(compiler->graph, operation, operands)};
  for (size_t i = 0; i < MAX_OPERANDS; i++)
    instruction.operands[i] = compiler->usage[operands[i]].storage;
  Program *program = compiler->program;
  (void)PUSH(compiler->arena, program->code[phase], program->length[phase], instruction);
}

static void compile_node(Compiler *compiler, Node node, Storage *storage) {
  const Vertex *vertex = &compiler->graph->vertices[node];
  compiler->usage[node].storage = storage;
  release_operands(compiler, node);
  *storage = allocate_storage(compiler, node);
  if (compiler->arena->exhausted)
    return;
  if (vertex->operation == OP_CONSTANT)
    *storage->values = (Lanes){0} + vertex->value;
  else if (vertex->operation == OP_VARIABLE)
    compiler->program->variables[slots_first(vertex->reads)] = storage;
  else
    emit(compiler, phase_of(compiler, node), vertex->operation, vertex->operands, storage);
}

// A single output is written straight into the caller's array by the last instruction. Otherwise
// each output is copied there by OP_FROZEN, which is the identity.
static void compile_output(const Compiler *compiler, Node node, Storage *output) {
  Program *program = compiler->program;
  *output = (Storage){NULL, 1, true};
  if (program->output_count == 1 && program->length[PHASE_STATE])
    program->code[PHASE_STATE][program->length[PHASE_STATE] - 1].result = output;
  else
    emit(compiler, PHASE_STATE, OP_FROZEN, (const Node[MAX_OPERANDS]){node}, output);
}

static Program *compile(Arena *arena, const Graph *graph, const Node outputs[], size_t output_count,
                        size_t count, Variables varying, Error *error) {
  SCRATCH scratch = {0};
  Program *program = NEW(arena, Program, 1);
  Storage *output_storage = NEW(arena, Storage, output_count);
  Compiler compiler = {arena, graph, program, varying, NEW(&scratch, Usage, graph->count), NULL, 0};
  TRY(arena_ok(arena, error) && arena_ok(&scratch, error));
  *program =
      (Program){.count = count, .output_count = output_count, .t = NAN, .outputs = output_storage};
  const size_t needed = trace_usage(&compiler, outputs);
  Storage *storage = NEW(arena, Storage, needed);
  compiler.free_temporaries = NEW(&scratch, Lanes *, needed);
  TRY(arena_ok(arena, error) && arena_ok(&scratch, error));
  for (Node node = 0; node < graph->count; node++)
    if (compiler.usage[node].last_reader)
      compile_node(&compiler, node, storage++);
  for (size_t i = 0; i < output_count; i++)
    compile_output(&compiler, outputs[i], &output_storage[i]);
  TRY(arena_ok(arena, error));
  return program;
}

static void execute(const Program *program, Phase phase) {
  const size_t count = phase == PHASE_TIME ? 1 : program->count;
  for (size_t start = 0; start < count; start += TILE)
    operation_execute(program->code[phase], program->length[phase], start,
                      count - start < TILE ? count - start : TILE);
}

// Casting away const is safe, because no instruction writes to a variable's storage.
static void bind(const Program *program, Variable variable, const Lanes values[]) {
  if (program->variables[variable])
    program->variables[variable]->values = (Lanes *)values;
}

Program *program_compile(Arena *arena, const Graph *graph, const Node outputs[],
                         size_t output_count, const Lanes x[], size_t count, Error *error) {
  const Variables state = ~(ONLY(VAR_X) | ONLY(VAR_T));
  Program *program = compile(arena, graph, outputs, output_count, count, state, error);
  TRY(program);
  for (size_t i = 0; i < output_count; i++)
    program->inputs |= graph_reads(graph, outputs[i]) & state;
  bind(program, VAR_X, x);
  execute(program, PHASE_SPACE);
  return program;
}

void program_move(Program *program) {
  execute(program, PHASE_SPACE);
  program->t = NAN;
}

void program_run(Program *program, double t, const Lanes *const inputs[], Lanes *const results[]) {
  if (program->variables[VAR_T] && t != program->t) {
    program->t = t;
    for (size_t lane = 0; lane < LANES; lane++)
      (*program->variables[VAR_T]->values)[lane] = t;
    execute(program, PHASE_TIME);
    execute(program, PHASE_SPACE_TIME);
  }
  FOR_EACH_SLOT(variable, program->inputs)
    bind(program, (Variable)variable, inputs[variable]);
  for (size_t i = 0; i < program->output_count; i++)
    program->outputs[i].values = results[i];
  execute(program, PHASE_STATE);
}

bool graph_evaluate(const Graph *graph, Node node, const double *const inputs[], size_t count,
                    double result[], Error *error) {
  SCRATCH scratch = {0};
  const size_t padded = lanes_for(count);
  const Program *program = compile(&scratch, graph, &node, 1, padded, ~(Variables)0, error);
  TRY(program);
  for (Variable variable = 0; variable < VARIABLES; variable++)
    if (program->variables[variable]) {
      Lanes *values = NEW(&scratch, Lanes, padded);
      TRY(arena_ok(&scratch, error));
      memcpy(values, inputs[variable], count * sizeof(double));
      bind(program, variable, values);
    }
  program->outputs[0].values = NEW(&scratch, Lanes, padded);
  TRY(arena_ok(&scratch, error));
  execute(program, PHASE_STATE);
  memcpy(result, program->outputs[0].values, count * sizeof(double));
  return true;
}
