// The keys of experiment.yaml, and how the top, a study, a row and the command line override in
// turn.
#ifndef LDG_INPUT_SETTINGS_H
#define LDG_INPUT_SETTINGS_H

#include "input/entry.h"

typedef enum {
  // The continuous problem and its numerical operator.
  KEY_DOMAIN,
  KEY_TIME,
  KEY_F,
  KEY_FHAT,
  KEY_EXACT,
  KEY_MANUFACTURED,
  KEY_LEFT,
  KEY_RIGHT,
  KEY_INITIAL,
  KEY_TERMINAL,
  KEY_GUESS,
  KEY_OBSTACLE,
  KEY_ALGEBRAIC,
  KEY_PARAMETERS,
  KEY_CONDITIONS,
  KEY_TABLES,
  KEY_MESH,
  KEY_ALPHA,
  KEY_VISCOSITY,
  // How a run solves it.
  KEY_QUADRATURE,
  KEY_SOLVER,
  KEY_SWEEPS,
  KEY_METHOD,
  KEY_DT,
  KEY_KAPPA,
  KEY_TOLERANCE,
  KEY_PROJECTION,
  KEY_TIMES,
  KEY_NORMS,
  KEY_MOMENT,
  KEY_FLUX,
  KEY_ACCURACY,
  KEY_CELLS,
  KEY_DEGREE,
  KEY_DEFINE,
  // Results of another program.
  KEY_DATA,
  KEY_DIMENSION,
  KEY_COLUMNS,
  // Which runs there are.
  KEY_LABEL_LATEX,
  KEY_LABEL,
  KEY_DEGREES,
  KEY_ROWS,
  KEY_SWEEP,
  KEY_STUDIES,
  // What is reported.
  KEY_TITLE,
  KEY_TITLE_LATEX,
  KEY_CURVES,
  KEY_PANELS,
  KEY_AGAINST,
  KEY_QUANTITY_LATEX,
  KEY_PART,
  KEY_EXPECTED_WARNINGS,
  KEY_PUBLISHED,
  KEY_EXPLAINED,
  KEY_CLAIMS,
  KEY_VARIANTS,
  KEY_MISPRINTS,
  KEYS
} Key;

extern const char *const key_names[KEYS];

enum { MAX_DEFINITIONS = 500 };

typedef enum { LEVEL_TOP, LEVEL_STUDY, LEVEL_ROW, LEVEL_OVERRIDE } SettingLevel;

// Cheap to copy: overlaying a copy leaves the original as it is.
typedef struct {
  Place place; // of the innermost map
  Entry *of[KEYS];
  SettingLevel level[KEYS];
  List definitions;
} Settings;

bool settings_overlay(Arena *arena, Settings *settings, const Entry *map, SettingLevel level,
                      Error *error);

// Sets one key without any check, and unsets the keys that it excludes.
void settings_put(Settings *settings, Key key, Entry *entry, SettingLevel level);

// Overrides one setting or definition, whichever entry->key names. A key such as left.v
// overrides one item of a map, and a parameter's name its first guess.
bool settings_override(Arena *arena, Settings *settings, Entry *entry, Error *error);

// The setting that an override or a sweep of this name changes; KEYS for a definition.
Key settings_key(const Settings *settings, const char *typed);

// Returns the key's entry, or NULL, and marks the entry as used.
const Entry *settings_use(const Settings *settings, Key key);

// Notes that a key does not apply here. That is an error if it applies to no run at all.
void settings_refuse(const Settings *settings, Key key, const char *reason);
bool settings_all_applied(const Entry *root, Error *error);

// Do the keys exclude each other, as `cells` and `accuracy` do?
bool keys_are_rivals(Key a, Key b);

#endif
