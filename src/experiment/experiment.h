// An experiment: its studies with their runs, and what is to be verified.
#ifndef LDG_EXPERIMENT_EXPERIMENT_H
#define LDG_EXPERIMENT_EXPERIMENT_H

#include "base/file.h"
#include "experiment/statement.h"
#include "published/published.h"

// The same runs under other conventions, to count how many published numbers those would match.
typedef struct {
  const char *name;
  Request request;
  Studies studies;
} Variant;

// The problem as a source prints it. Its check has to fail.
typedef struct {
  const char *name, *note;
  Entry changes;
  Problem *problem;
} Misprint;

typedef struct {
  const char *name;          // of its folder
  const char *folder, *file; // The folder is NULL for a text that is in no file.
  const char *title, *title_latex, *part;
  Pool pool;
  Settings top;
  Studies studies;

  Variant *variants;
  size_t variant_count;
  Misprint *misprints;
  size_t misprint_count;
  Claim *claims;
  size_t claim_count;
  Explanation *explanations;
  size_t explanation_count;
  Expectation *expectations;
  size_t expectation_count;

  const char *source;       // of the published numbers; may be NULL
  size_t published_count;   // how many there should be; 0 if that is not stated
  Entry *published_columns; // what the columns of published.csv mean; may be NULL
  Publication publication;
} Experiment;

// The overrides apply to every run. `published` is the name of the folder's published.csv, or NULL.
// If the text poses no problem and has no data, those numbers are audited, and `text` may be NULL.
Experiment *experiment_parse(Arena *arena, const char *file, const char *text, List overrides,
                             const char *published, Error *error);

// The same, but the overrides are applied only if the text cannot be read without them.
Experiment *experiment_read(Arena *arena, const char *file, const char *text, List overrides,
                            const char *published, Error *error);

// The same settings and warnings, with no runs and nothing to verify. What is selected from it
// lives in `arena`, so a loop over many settings can free each turn's runs and not read the text
// again.
Experiment *experiment_branch(Arena *arena, const Experiment *experiment, Error *error);

// A selection of the runs, or runs with other settings.
bool experiment_select(Experiment *experiment, const Request *request, Studies *studies,
                       Error *error);

// Does `expected_warnings` cover this warning? Give either the problem or the computation that
// caused it, and NULL for the other.
bool experiment_expects(const Experiment *experiment, const Problem *problem,
                        const Computation *computation, const char *warning);

// Replaces the runs by ones with these settings overridden, and drops the variants.
bool experiment_override(Experiment *experiment, const List *overrides, Error *error);

#endif
