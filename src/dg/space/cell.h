// One cell, as the kernels see it. A Lanes holds the same quantity for LANES neighbouring cells,
// so a kernel that is written for one cell works on a block of them.
#ifndef LDG_DG_SPACE_CELL_H
#define LDG_DG_SPACE_CELL_H

#include "base/lanes.h"

typedef struct {
  int r; // the degree
  Lanes inverse_h;
} Cell;

// A quantity at a cell's two ends.
typedef struct {
  Lanes left, right;
} Ends;

// P_k(1) = 1 and P_k(-1) = (-1)^k.
static INLINED Ends traces_of(Cell cell, const Lanes v[]) {
  Lanes even = v[0], odd = cell.r > 0 ? v[1] : (Lanes){0};
  for (int k = 2; k <= cell.r; k += 2)
    even += v[k];
  for (int k = 3; k <= cell.r; k += 2)
    odd += v[k];
  return (Ends){even - odd, even + odd};
}

// From a value for each node, starting at the cell's left one.
static INLINED Ends ends_at(const double at_nodes[]) {
  return (Ends){*(const Lanes *)&at_nodes[0], *(const Lanes *)&at_nodes[1]};
}

#endif
