#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { ALIGNMENT = 64, FIRST_CAPACITY = 8 };
enum {
  FIRST_CHUNK = 1 << 13,
  MAX_CHUNK = 1 << 16,
  MAPPED_BYTES = 1 << 19,
  HUGE_PAGE_BYTES = 1 << 22
};

struct Resource {
  Resource *older;
  void *handle;
  void (*release)(void *handle);
};

void *arena_adopt(Arena *arena, void *handle, void (*release)(void *handle)) {
  Resource *resource = handle ? malloc(sizeof *resource) : NULL;
  if (!resource) {
    if (handle)
      release(handle);
    arena->exhausted = true;
    return NULL;
  }
  *resource = (Resource){arena->newest, handle, release};
  arena->newest = resource;
  return handle;
}

// munmap() needs the length, which map_pages() stores at the start of the mapping.
static void release_mapping(void *mapping) {
  (void)munmap(mapping, *(size_t *)mapping); // It fails only for an address that was not mapped.
}

// A mapped array returns to the system as soon as it is released, which keeps peak memory low.
// Huge pages make the first access to a very large array several times faster.
static char *map_pages(size_t length) {
  size_t *mapping = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED)
    return NULL;
#ifdef MADV_HUGEPAGE
  if (length >= HUGE_PAGE_BYTES)
    (void)madvise(mapping, length, MADV_HUGEPAGE); // only a hint
#endif
  *mapping = length;
  return (char *)mapping;
}

// The address sanitizer detects an overrun only if each array has its own malloc() block.
#if defined(__SANITIZE_ADDRESS__)
enum { SHARES_CHUNKS = 0 };
#elif defined(__has_feature)
enum { SHARES_CHUNKS = !__has_feature(address_sanitizer) };
#else
enum { SHARES_CHUNKS = 1 };
#endif

static char *aligned(char *block) {
  return block ? block + (ALIGNMENT - (uintptr_t)block % ALIGNMENT) : NULL;
}

// A refinement makes a hundred small arrays for each mesh, and a call of malloc for each would take
// a quarter of its time.
static void *cut_from_chunk(Arena *arena, size_t length) {
  if (length > arena->room_size) {
    const size_t doubled = arena->chunk_size ? 2 * arena->chunk_size : FIRST_CHUNK;
    const size_t size = doubled > MAX_CHUNK ? MAX_CHUNK : doubled < length ? length : doubled;
    char *room = aligned(arena_adopt(arena, malloc(size + ALIGNMENT), free));
    if (!room)
      return NULL;
    arena->room = room;
    arena->room_size = arena->chunk_size = size;
  }
  arena->room += length;
  arena->room_size -= length;
  return memset(arena->room - length, 0, length);
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
  size_t bytes = 0;
  const bool fits = !__builtin_mul_overflow(count, size, &bytes) && bytes <= SIZE_MAX - ALIGNMENT;
  const size_t length = fits ? bytes + ALIGNMENT : SIZE_MAX;
  if (SHARES_CHUNKS && length <= MAX_CHUNK / 4)
    return cut_from_chunk(arena, (length - (bytes > 0)) / ALIGNMENT * ALIGNMENT);
  return aligned(length >= MAPPED_BYTES ? arena_adopt(arena, map_pages(length), release_mapping)
                                        : arena_adopt(arena, calloc(1, length), free));
}

// No capacity is stored: it is `count` rounded up to a power of two, and at least FIRST_CAPACITY.
void *arena_extend(Arena *arena, void *items, size_t count, size_t size) {
  const bool full = count == 0 || (count >= FIRST_CAPACITY && (count & (count - 1)) == 0);
  if (!full)
    return items;
  void *extended = arena_allocate(arena, count ? 2 * count : FIRST_CAPACITY, size);
  if (extended && count)
    memcpy(extended, items, count * size);
  return extended;
}

bool arena_ok(const Arena *arena, Error *error) {
  return !arena->exhausted || REJECT(error, "out of memory");
}

void arena_release(Arena *arena) {
  while (arena->newest) {
    Resource *resource = arena->newest;
    arena->newest = resource->older;
    resource->release(resource->handle);
    free(resource);
  }
  *arena = (Arena){0};
}

void arena_keep_freed_memory(void) {
#ifdef __GLIBC__
  (void)mallopt(M_TRIM_THRESHOLD, HUGE_PAGE_BYTES); // Both are only hints.
  (void)mallopt(M_MMAP_THRESHOLD, MAPPED_BYTES);
#endif
}
