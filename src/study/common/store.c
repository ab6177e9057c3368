#include "study/common/store.h"

#include "base/file.h"
#include "base/hash.h"

#include <inttypes.h>

enum { LARGEST_FILE = 1 << 30 };

// A file has this header, the solution at the last time and at the others, a message, and a hash of
// all that.
typedef struct {
  uint64_t failed, steps, snapshots, by_characteristics;
  double alpha[MAX_UNKNOWNS], beta[MAX_UNKNOWNS], parameters[MAX_PARAMETERS], error, work;
  Scales sizes;
} Header;

// The nodes follow, and the coefficients of u, ux and uxx, each for all unknowns.
typedef struct {
  uint64_t cells, modes;
  double t;
} Shape;

bool store_open(const char *program, Store *store, Error *error) {
  SCRATCH scratch = {0};
  Text contents = {.arena = &scratch};
  TRY(file_read(program, LARGEST_FILE, &contents, error));
  *store = (Store){NULL, hash_words(contents.bytes, contents.length)};
  return true;
}

const char *store_name(Arena *arena, const Store *store, const Computation *computation) {
  const uint64_t hash =
      hash_bytes(computation->identity, strlen(computation->identity)) ^ store->program;
  return string_format(arena, "%016" PRIx64 ".run", hash);
}

static const char *path_of(Arena *arena, const Store *store, const Computation *computation) {
  return string_format(arena, "%s/%s", store->folder, store_name(arena, store, computation));
}

static void add_snapshot(Text *file, size_t unknowns, const Snapshot *snapshot) {
  const Piecewise *fields[] = {&snapshot->u, &snapshot->ux, &snapshot->uxx};
  const Shape shape = {snapshot->u.mesh.cells, snapshot->u.modes, snapshot->t};
  text_append(file, (const char *)&shape, sizeof shape);
  text_append(file, (const char *)snapshot->u.mesh.nodes, (shape.cells + 1) * sizeof(double));
  for (size_t i = 0; i < COUNT(fields); i++)
    text_append(file, (const char *)fields[i]->coefficients,
                unknowns * shape.cells * shape.modes * sizeof(double));
}

bool store_save(const Store *store, const Computation *computation, Error *error) {
  SCRATCH scratch = {0};
  const Solution *solution = &computation->solution;
  Header header = {.failed = computation->failure != NULL,
                   .steps = solution->steps,
                   .snapshots = solution->history.count,
                   .by_characteristics = solution->by_characteristics,
                   .error = solution->estimate.error,
                   .work = solution->work,
                   .sizes = solution->estimate.sizes};
  memcpy(header.alpha, solution->alpha, sizeof header.alpha);
  memcpy(header.beta, solution->beta, sizeof header.beta);
  memcpy(header.parameters, solution->parameters, sizeof header.parameters);
  Text file = {.arena = &scratch};
  text_append(&file, (const char *)&header, sizeof header);
  for (size_t i = 0; !computation->failure && i <= solution->history.count; i++)
    add_snapshot(&file, computation->problem->system.count,
                 i ? &solution->history.snapshots[i - 1]
                   : &(Snapshot){.u = solution->u, .ux = solution->ux, .uxx = solution->uxx});
  text_add(&file, computation->failure ? computation->failure : solution->warning);
  const uint64_t hash = hash_words(file.bytes, file.length);
  text_append(&file, (const char *)&hash, sizeof hash);
  return file_write(path_of(&scratch, store, computation), &file, error);
}

typedef struct {
  const char *next;
  size_t left;
} Cursor;

static bool take(Cursor *cursor, void *target, size_t bytes) {
  if (!target || bytes > cursor->left)
    return false;
  memcpy(target, cursor->next, bytes);
  *cursor = (Cursor){cursor->next + bytes, cursor->left - bytes};
  return true;
}

static bool take_snapshot(Arena *arena, Cursor *cursor, size_t unknowns, Snapshot *snapshot) {
  Shape shape;
  if (!take(cursor, &shape, sizeof shape))
    return false;
  const size_t size = unknowns * shape.cells * shape.modes, count = shape.cells + 1 + 3 * size;
  double *nodes = NEW(arena, double, count);
  if (!take(cursor, nodes, count * sizeof(double)))
    return false;
  const Mesh mesh = {shape.cells, nodes};
  const double *u = nodes + mesh.cells + 1;
  *snapshot = (Snapshot){shape.t,
                         {mesh, shape.modes, u},
                         {mesh, shape.modes, u + size},
                         {mesh, shape.modes, u + 2 * size},
                         shape.t};
  return true;
}

static bool decode(Arena *arena, const Text *file, Computation *computation) {
  Header header;
  uint64_t hash = 0;
  if (file->length < sizeof hash)
    return false;
  Cursor cursor = {file->bytes, file->length - sizeof hash};
  memcpy(&hash, file->bytes + cursor.left, sizeof hash);
  if (hash != hash_words(file->bytes, cursor.left) || !take(&cursor, &header, sizeof header))
    return false;
  if (header.failed) {
    computation->failure = string_trimmed(arena, cursor.next, cursor.left);
    return true;
  }
  Snapshot *snapshots = NEW(arena, Snapshot, header.snapshots + 1);
  for (size_t i = 0; i <= header.snapshots; i++)
    if (!snapshots ||
        !take_snapshot(arena, &cursor, computation->problem->system.count, &snapshots[i]))
      return false;
  computation->mesh = snapshots->u.mesh;
  computation->solution = (Solution){.u = snapshots->u,
                                     .ux = snapshots->ux,
                                     .uxx = snapshots->uxx,
                                     .history = {snapshots + 1, header.snapshots, {0, 0}},
                                     .steps = header.steps,
                                     .by_characteristics = header.by_characteristics,
                                     .work = header.work,

                                     .estimate = {.error = header.error, .sizes = header.sizes},
                                     .warning = string_trimmed(arena, cursor.next, cursor.left)};
  memcpy(computation->solution.alpha, header.alpha, sizeof header.alpha);
  memcpy(computation->solution.beta, header.beta, sizeof header.beta);
  memcpy(computation->solution.parameters, header.parameters, sizeof header.parameters);
  return true;
}

bool store_load(Arena *arena, const Store *store, Computation *computation, Error *error) {
  SCRATCH scratch = {0};
  const char *path = path_of(arena, store, computation);
  Text file = {.arena = &scratch};
  computation->done = true;
  if (!file_read(path, LARGEST_FILE, &file, error) || !decode(arena, &file, computation))
    computation->failure = string_format(
        arena, "its result %s is missing or damaged; delete it if it is there, and run make", path);
  return arena_ok(arena, error) && arena_ok(&scratch, error);
}
