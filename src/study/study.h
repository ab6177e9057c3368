// A study is a table: its rows, and along each row the runs.
#ifndef LDG_STUDY_STUDY_H
#define LDG_STUDY_STUDY_H

#include "input/quantity.h"
#include "study/computation.h"

enum { MAX_RUNS = 1000 };

typedef struct Study Study;
typedef struct Row Row;

typedef struct {
  const Study *study;
  const Row *row;
  Settings settings;
  const char *value; // of the study's sweep, as typed; NULL if it has none
  double parameter;  // that value as a number, or NaN
  Computation *computation;
  Computation *reference; // NULL if there is an exact solution
  // Once it is measured, either errors or a failure.
  double errors[NORMS];
  const char *failure;
} Run;

struct Row {
  const char *label, *label_latex; // the second may be NULL
  size_t degree;
  bool any_degree;           // The solver chooses it, starting from `degree`.
  const char *file, *origin; // of another program's row, and its name without the degree; else NULL
  bool has_no_degree;
  Run *runs;
  size_t count;
};

struct Study {
  const char *name;
  const char *title, *title_latex; // either may be NULL
  const char *sweep;               // what changes along a row; NULL for the mesh
  bool refines_time;
  Norm norms[NORMS]; // those that are shown
  size_t norm_count;
  bool has_own_norms;
  const Entry *curves, *panels; // either may be NULL
  Row *rows;
  size_t count;
};

typedef struct {
  Study *list;
  size_t count;
  Run **runs; // of all rows, in order
  size_t run_count;
} Studies;

// "study rk4, row 2, 16 cells"
const char *run_name(Arena *arena, const Run *run);

// The run before this one in its row, or NULL.
const Run *run_before(const Run *run);

static inline const External *run_external(const Run *run) {
  return run->computation->external;
}

// The width of the widest cell; NaN if a data file does not give it.
double run_width(const Run *run);

// The first run that this program solves; NULL if all come from data files.
const Run *studies_first_solved(const Studies *studies);

// Sets the norms that the study shows. The entry may be NULL.
bool norms_read(Scope *constants, const Entry *entry, Study *study, Error *error);

// The accuracy as typed; NULL if the run has a given mesh or the default accuracy.
const char *run_accuracy(const Run *run);

// The heading of the run's column: its swept value, its accuracy, or its number of cells.
const char *run_column(Arena *arena, const Run *run);

#endif
