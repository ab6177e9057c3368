// Which runs the command line, a variant or a claim is about.
#ifndef LDG_STUDY_SELECTION_H
#define LDG_STUDY_SELECTION_H

#include "study/common/study.h"

// In place of the cells or the swept value, it picks the finest run of each row.
#define FINEST "finest"

// Picks out runs. An empty list allows any.
typedef struct {
  List studies, rows, cells, values;
} Selector;

bool selector_allows(const List *allowed, const char *name);
bool selector_picks(const Selector *selector, const Run *run);

typedef struct {
  Selector only;        // its `cells` replace those of the file
  List degrees;         // rows of these degrees, which are added if the file lacks them
  const Entry *variant; // a map of settings for the rows that `varied` picks
  Selector varied;
  List overrides;
  bool adapts; // Solve to the default accuracy where neither cells nor steps are given.
} Request;

#endif
