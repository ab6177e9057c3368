// An arena owns memory and library handles, and releases them all at once.
// A failed allocation is remembered, so that one arena_ok() checks a series of them.
#ifndef LDG_BASE_ARENA_H
#define LDG_BASE_ARENA_H

#include "base/error.h"

typedef struct Resource Resource;

typedef struct {
  Resource *newest;
  char *room; // what is left of the latest chunk, from which small arrays are cut
  size_t room_size, chunk_size;
  bool exhausted;
} Arena;

// Zeroed memory, aligned for the widest vector instructions; NULL if there is none.
void *arena_allocate(Arena *arena, size_t count, size_t size);
#define NEW(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))

// Makes room for one more item, and returns the array, which may have moved, or NULL if memory ran
// out. The array must be empty or come from this function.
void *arena_extend(Arena *arena, void *items, size_t count, size_t size);
// Appends to a growing array; the value is false if memory ran out.
#define PUSH(arena, items, count, ...)                                                             \
  (((items) = arena_extend(arena, items, count, sizeof(__typeof__(*(items)))))                     \
       ? ((items)[(count)++] = (__VA_ARGS__), true)                                                \
       : ((count) = 0, false))

// Runs the next statement with `item` pointing to each element of an array, which may be NULL.
#define FOR_EACH(item, items, count)                                                               \
  for (__typeof__ (&*(items))(item) = (items); (item) && (item) < (items) + (count); (item)++)

// Makes the arena call release(handle) at its end. A NULL handle counts as a failed allocation.
void *arena_adopt(Arena *arena, void *handle, void (*release)(void *handle));

bool arena_ok(const Arena *arena, Error *error);
void arena_release(Arena *arena);

// Asks the C library to keep some freed memory. Otherwise it hands the pages of each discarded mesh
// back to the system, and fetches them again for the next. main() calls this once.
void arena_keep_freed_memory(void);

// Declares an arena that is released when it goes out of scope, even by an early return.
#define SCRATCH __attribute__((cleanup(arena_release))) Arena

#endif
