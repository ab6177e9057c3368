// One mesh of another program's results.
#ifndef LDG_STUDY_COMMON_EXTERNAL_H
#define LDG_STUDY_COMMON_EXTERNAL_H

#include "published/published.h"

typedef struct {
  const Published *first;    // the first of its numbers, which identifies the mesh
  const char *name;          // of its column
  double step;               // h, or what stands for it; NaN if the file has nothing that does
  const Published **numbers; // its errors, orders and values
  size_t count;
} External;

// NULL if the file has no such number for this mesh.
const Published *external_find(const External *external, Quantity quantity);

// The error or value, or the mesh's cells, h, dofs or dt. NaN if the file does not give it.
double external_value(const External *external, Quantity quantity);

#endif
