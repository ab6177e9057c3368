#include "../support.h"

#include "base/hash.h"

enum { LENGTH = 21, BITS = 8 * LENGTH }; // two words, and some bytes more

static void flip(char bytes[], size_t bit) {
  bytes[bit / 8] = (char)(bytes[bit / 8] ^ 1 << bit % 8);
}

// Two flipped signs in an array of doubles would cancel in a hash that only multiplied.
START_TEST(any_one_or_two_flipped_bits_change_the_hash) {
  char bytes[LENGTH] = {0};
  const uint64_t original = hash_words(bytes, LENGTH);
  size_t unnoticed = 0;
  for (size_t first = 0; first < BITS; first++) {
    flip(bytes, first);
    unnoticed += hash_words(bytes, LENGTH) == original;
    for (size_t second = 0; second < first; second++) {
      flip(bytes, second);
      unnoticed += hash_words(bytes, LENGTH) == original;
      flip(bytes, second);
    }
    flip(bytes, first);
  }
  ck_assert_uint_eq(unnoticed, 0);
}
END_TEST

SUITE(base_hash, any_one_or_two_flipped_bits_change_the_hash)
