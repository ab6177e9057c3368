// Hashes that name cached results. They are no defence against forgery.
#ifndef LDG_BASE_HASH_H
#define LDG_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// 64-bit FNV-1a. Some names of generated files contain it, so its values must not change.
static inline uint64_t hash_bytes(const char *bytes, size_t length) {
  uint64_t hash = 0xcbf29ce484222325U;
  for (size_t i = 0; i < length; i++)
    hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001b3U;
  return hash;
}

// For large files, such as the program itself. It takes eight bytes at a step. The shift lets a
// change in a word's high bits reach the low ones, which a product alone never does.
static inline uint64_t hash_words(const char *bytes, size_t length) {
  const size_t rest = length % sizeof(uint64_t);
  uint64_t hash = hash_bytes(bytes, rest);
  for (size_t i = rest; i < length; i += sizeof(uint64_t)) {
    uint64_t word = 0;
    memcpy(&word, &bytes[i], sizeof word);
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U; // 2^64 over the golden ratio, which is odd
    hash ^= hash >> 32;
  }
  return hash;
}

#endif
