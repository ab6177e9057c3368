#include "published/dimension.h"
#include "../support.h"

START_TEST(counts_prove_the_dimension_or_raise_a_doubt) {
  const struct {
    size_t cells[2], unknowns[2], dimension;
    bool doubtful;
  } cases[] = {{{16, 64}, {25, 81}, 2, true},   // Q1
               {{32, 128}, {81, 289}, 2, true}, // P2 on triangles
               {{48, 384}, {27, 125}, 3, true}, // P1 on tetrahedra
               {{16, 64}, {64, 256}, 0, true},  // discontinuous elements
               {{44, 92}, {209, 449}, 0, true}, // an adaptive plane mesh
               {{42, 164}, {0, 0}, 0, true},    // an unstructured one
               {{900, 1600}, {0, 0}, 0, true},  // 30 and 40 along a side
               {{4, 8}, {25, 81}, 0, false},    // the cells along one side
               {{16, 64}, {17, 65}, 0, false},  // P1 on an interval
               {{24, 80}, {25, 81}, 0, false},  // the same, with unknowns that happen to be squares
               {{16, 32}, {0, 0}, 0, false},    {{10, 100}, {0, 0}, 0, false}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const Published coarse = {.count = cases[i].cells[0], .unknowns = cases[i].unknowns[0]},
                    fine = {.count = cases[i].cells[1], .unknowns = cases[i].unknowns[1]};
    ck_assert_msg(dimension_of_meshes(&coarse, &fine) == cases[i].dimension, "case %zu", i);
    ck_assert_msg(dimension_is_doubtful(&coarse, &fine) == cases[i].doubtful, "case %zu", i);
  }
}
END_TEST

SUITE(published_dimension, counts_prove_the_dimension_or_raise_a_doubt)
