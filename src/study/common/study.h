// A study is a table: its rows, and along each row the runs.
#ifndef LDG_STUDY_COMMON_STUDY_H
#define LDG_STUDY_COMMON_STUDY_H

#include "input/quantity.h"
#include "study/common/computation.h"

enum { MAX_RUNS = 1000 };
#define TOO_MANY_RUNS                                                                              \
  "the experiment has more than the limit of %d runs; each mesh of each row is a run, so use "     \
  "fewer, or split the experiment"

typedef struct Study Study;
typedef struct Row Row;

typedef struct {
  double value; // NaN if the run does not have it
  double
      round_off; // An error up to this size may be round-off alone. It is NaN if that is not known.
} Measurement;

typedef struct {
  const Study *study;
  const Row *row;
  Settings settings;
  const char *value; // of the study's sweep, as typed; NULL if it has none
  double parameter;  // that value as a number, or NaN
  Computation *computation;
  Computation *reference; // NULL if there is an exact solution
  // Once it is measured, one for each of the row's quantities. They are NaN if there is a failure.
  Measurement *measured;
  const char *failure;
} Run;

struct Row {
  const char *label, *label_latex; // the second may be NULL
  size_t degree;
  bool any_degree;           // The solver chooses it, starting from `degree`.
  const char *file, *origin; // of another program's row, and its name without the degree; else NULL
  bool has_no_degree, is_named_after_file;
  Quantities quantities; // the errors and values of its runs
  Run *runs;
  size_t count;
};

typedef struct {
  const char *name, *latex;
} QuantityLabel;

struct Study {
  const char *name;
  const char *title, *title_latex; // either may be NULL
  const char *sweep;               // what changes along a row; NULL for the mesh
  bool refines_time;
  Quantities quantities; // the errors and values of any of its rows
  Quantities shown;      // in its table
  bool
      chooses_shown; // They come from `norms` or from a file, so the figure draws all their errors.
  Quantities against; // the values that its figure plots the errors against
  QuantityLabel *labels;
  size_t label_count;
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

// The errors and values of all studies.
Quantities studies_quantities(Arena *arena, const Studies *studies);

// The run with the finest mesh, the smallest time step or the highest accuracy. NULL if the row
// sweeps anything else.
const Run *row_finest(const Row *row);

// Do the row's runs solve different problems, as in a sweep of a constant in F?
bool row_sweeps_the_problem(const Row *row);

// Is the row one column of an audited table, and named by that column's heading?
static inline bool row_is_one_error(const Row *row) {
  return row->file && run_external(row->runs)->first->has_own_row;
}

// The accuracy as typed; NULL if the run has a given mesh or the default accuracy.
const char *run_accuracy(const Run *run);

// The heading of the run's column: its swept value, its accuracy, or its number of cells.
const char *run_column(Arena *arena, const Run *run);

#endif
