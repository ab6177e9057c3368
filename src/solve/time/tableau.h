// The implicit part of Kennedy and Carpenter's ARK4(3)6L[2]SA, from the tables in the ARKODE
// manual. It has order 4 and an embedded method of order 3; it is L-stable, and its last stage is
// the step.
#ifndef LDG_SOLVE_TIME_TABLEAU_H
#define LDG_SOLVE_TIME_TABLEAU_H

enum { ESDIRK_STAGES = 6 };

static const struct {
  double c[ESDIRK_STAGES], a[ESDIRK_STAGES][ESDIRK_STAGES], embedded[ESDIRK_STAGES];
} tableau = {
    .c = {0, 1.0 / 2, 83.0 / 250, 31.0 / 50, 17.0 / 20, 1},
    .a = {{0},
          {1.0 / 4, 1.0 / 4},
          {8611.0 / 62500, -1743.0 / 31250, 1.0 / 4},
          {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108, 1.0 / 4},
          {15267082809.0 / 155376265600, -71443401.0 / 120774400, 730878875.0 / 902184768,
           2285395.0 / 8070912, 1.0 / 4},
          {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211, 1.0 / 4}},
    .embedded = {4586570599.0 / 29645900160, 0, 178811875.0 / 945068544, 814220225.0 / 1159782912,
                 -3700637.0 / 11593932, 61727.0 / 225920}};

#endif
