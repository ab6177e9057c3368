#include "input/settings.h"

const char *const key_names[KEYS] = {
    "domain",    "time",           "F",           "Fhat",
    "exact",     "manufactured",   "left",        "right",
    "initial",   "terminal",       "guess",       "obstacle",
    "algebraic", "parameters",     "conditions",  "tables",
    "mesh",      "alpha",          "viscosity",   "quadrature",
    "solver",    "sweeps",         "method",      "dt",
    "kappa",     "tolerance",      "projection",  "times",
    "norms",     "moment",         "flux",        "accuracy",
    "cells",     "degree",         "define",      "data",
    "dimension", "columns",        "label_latex", "label",
    "degrees",   "rows",           "sweep",       "studies",
    "title",     "title_latex",    "curves",      "panels",
    "against",   "quantity_latex", "part",        "expected_warnings",
    "published", "explained",      "claims",      "variants",
    "misprints"};

// The keys of a pair exclude each other in one map. Setting one in an inner map unsets the other.
static const Key rivals[][2] = {{KEY_DT, KEY_KAPPA},         {KEY_ACCURACY, KEY_CELLS},
                                {KEY_ACCURACY, KEY_DT},      {KEY_ACCURACY, KEY_KAPPA},
                                {KEY_INITIAL, KEY_TERMINAL}, {KEY_DEGREE, KEY_DEGREES},
                                {KEY_DEGREES, KEY_ROWS},     {KEY_ROWS, KEY_STUDIES}};

// NULL if the key may stand at this level.
static const char *proper_place(Key key, SettingLevel level) {
  if (key == KEY_LABEL || key == KEY_LABEL_LATEX)
    return level == LEVEL_ROW ? NULL : "in a row, as in 'rows: [{degree: 1, label: linear}]'";
  if (key >= KEY_DATA && key <= KEY_COLUMNS && level == LEVEL_OVERRIDE)
    return "at the top of the file, in a study or in a row";
  if (key == KEY_NORMS)
    return level != LEVEL_ROW ? NULL : "at the top of the file or in a study";
  if (key == KEY_STUDIES || key >= KEY_PART)
    return level == LEVEL_TOP ? NULL : "at the top of the file";
  if (key > KEY_LABEL || (key == KEY_DEGREE && level == LEVEL_OVERRIDE))
    return level <= LEVEL_STUDY ? NULL : "at the top of the file or in a study";
  return NULL;
}

static Entry *find_definition(const Settings *settings, const char *name) {
  for (size_t i = 0; i < settings->definitions.count; i++)
    if (string_is(settings->definitions.items[i].key, name))
      return &settings->definitions.items[i];
  return NULL;
}

// A definition that is overridden keeps its place, so those after it see the new value.
static bool overlay_definitions(Arena *arena, Settings *settings, const Entry items[], size_t count,
                                Error *error) {
  const List outer = settings->definitions;
  if (outer.count + count > MAX_DEFINITIONS)
    return REJECT_AT(error, items->key_place, "'define' has more than the limit of %d definitions",
                     MAX_DEFINITIONS);
  List *merged = &settings->definitions;
  *merged = (List){NEW(arena, Entry, outer.count + count), 0};
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < outer.count + count; i++) {
    Entry definition = i < outer.count ? outer.items[i] : items[i - outer.count];
    const char *name = syntax_name(arena, definition.key);
    if (!name)
      return REJECT_AT(
          error, definition.key_place,
          "'%s' is no name; use a letter, then letters, digits and _%s", definition.key,
          strchr(definition.key, '(')
              ? ". A definition takes no arguments, so write 'f: sin(x)' and then use f"
              : "");
    definition.key = name;
    TRY(entry_is_scalar(&definition, error));
    Entry *old = find_definition(settings, name);
    *(old ? old : &merged->items[merged->count++]) = definition;
  }
  return true;
}

bool keys_are_rivals(Key a, Key b) {
  FOR_EACH(pair, rivals, COUNT(rivals))
    if (((*pair)[0] == a && (*pair)[1] == b) || ((*pair)[0] == b && (*pair)[1] == a))
      return true;
  return false;
}

void settings_put(Settings *settings, Key key, Entry *entry, SettingLevel level) {
  FOR_EACH(pair, rivals, COUNT(rivals))
    for (size_t side = 0; side < 2; side++)
      if ((*pair)[side] == key)
        settings->of[(*pair)[1 - side]] = NULL;
  settings->of[key] = entry;
  settings->level[key] = level;
}

static bool put(Arena *arena, Settings *settings, Key key, Entry *entry, SettingLevel level,
                Error *error) {
  if (proper_place(key, level))
    return REJECT_AT(error, entry->key_place, "'%s' belongs %s", entry->key,
                     proper_place(key, level));
  if (key == KEY_DEFINE)
    return entry_is_map(entry, "A: 2", error) &&
           overlay_definitions(arena, settings, entry->items, entry->count, error);
  settings_put(settings, key, entry, level);
  return true;
}

bool settings_overlay(Arena *arena, Settings *settings, const Entry *map, SettingLevel level,
                      Error *error) {
  Entry *found[KEYS];
  TRY(entry_fields(arena, map, key_names, KEYS, found, NULL, error));
  for (size_t i = 0; i < COUNT(rivals); i++) {
    const Entry *a = found[rivals[i][0]], *b = found[rivals[i][1]];
    if (a && b)
      return REJECT_AT(error, b->key_place, "'%s' and '%s' exclude each other; keep one", a->key,
                       b->key);
  }
  if (level < LEVEL_OVERRIDE)
    settings->place = map->source.place;
  for (Key key = 0; key < KEYS; key++)
    TRY(!found[key] || put(arena, settings, key, found[key], level, error));
  return true;
}

static bool reject_override(Arena *arena, const Settings *settings, const Entry *entry,
                            Error *error) {
  const char **names = NEW(arena, const char *, KEY_DEGREE + settings->definitions.count);
  TRY(arena_ok(arena, error));
  size_t count = 0;
  for (size_t i = 0; i < settings->definitions.count; i++)
    names[count++] = settings->definitions.items[i].key;
  for (Key key = 0; key < KEY_DEGREE; key++)
    names[count++] = key_names[key];
  error_set(error, STATUS_INPUT, entry->key_place, "'%s' is no setting and no definition",
            entry->key);
  suggest(error, entry->key, names, count);
  if (!string_near(entry->key, names, count))
    error_append(error, ". To vary a constant of your own, first add it under 'define'");
  return false;
}

// These keys were added after release 1.0. An older file may define the same name, and an override
// must then still mean that definition.
static bool is_newer_than_1_0(Key key) {
  static const Key newer[] = {KEY_DATA,        KEY_DIMENSION,  KEY_TABLES,
                              KEY_TIMES,       KEY_NORMS,      KEY_MOMENT,
                              KEY_FLUX,        KEY_ACCURACY,   KEY_LABEL_LATEX,
                              KEY_TITLE_LATEX, KEY_PANELS,     KEY_EXPECTED_WARNINGS,
                              KEY_COLUMNS,     KEY_AGAINST,    KEY_QUANTITY_LATEX,
                              KEY_ALGEBRAIC,   KEY_PARAMETERS, KEY_CONDITIONS};
  for (size_t i = 0; i < COUNT(newer); i++)
    if (key == newer[i])
      return true;
  return false;
}

Key settings_key(const Settings *settings, const char *typed) {
  const bool as_setting = string_starts(typed, "setting.");
  const char *name = as_setting ? strchr(typed, '.') + 1 : typed;
  return !as_setting && find_definition(settings, name) ? KEYS
                                                        : (Key)string_find(name, key_names, KEYS);
}

// θ and theta are the same name.
static bool same_name(Arena *arena, const char *a, const char *b) {
  const char *first = syntax_name(arena, a), *second = syntax_name(arena, b);
  return first && second && string_is(first, second);
}

// Replaces or adds one item in a copy of the key's map, or makes a map of it.
static bool override_item(Arena *arena, Settings *settings, Key key, const char *name,
                          const Entry *entry, Error *error) {
  const Entry *old = settings->of[key];
  if (old && old->kind != ENTRY_MAP)
    return REJECT_AT(error, entry->key_place,
                     "'%s' has one value here, so set it as a whole: write '%s' in place of '%s'",
                     key_names[key], key_names[key], entry->key);
  const size_t count = old ? old->count : 0;
  Entry *map = NEW(arena, Entry, 1), *items = NEW(arena, Entry, count + 1);
  TRY(arena_ok(arena, error));
  *map = old ? *old
             : (Entry){.kind = ENTRY_MAP,
                       .source = {"", entry->source.place, NULL},
                       .key = key_names[key],
                       .key_place = entry->key_place};
  size_t place = count;
  for (size_t i = 0; i < count; i++) {
    items[i] = old->items[i];
    place = same_name(arena, items[i].key, name) ? i : place;
  }
  items[place] = *entry;
  items[place].key = name;
  map->items = items;
  map->count = count + (place == count);
  settings_put(settings, key, map, LEVEL_OVERRIDE);
  return true;
}

// The key of which a name such as left.v, or that of a parameter, sets one item; else KEYS.
static Key key_of_item(Arena *arena, const Settings *settings, const char *typed) {
  const Entry *parameters = settings->of[KEY_PARAMETERS];
  if (strchr(typed, '.')) {
    const Key key =
        (Key)string_find(string_trimmed(arena, typed, strcspn(typed, ".")), key_names, KEYS);
    return key >= KEY_F && key <= KEY_PARAMETERS ? key : KEYS;
  }
  FOR_EACH(item, parameters ? parameters->items : NULL, parameters ? parameters->count : 0)
    if (item->key && same_name(arena, item->key, typed))
      return KEY_PARAMETERS;
  return KEYS;
}

// Where a definition and a setting share a name, define.NAME and setting.NAME tell them apart.
bool settings_override(Arena *arena, Settings *settings, Entry *entry, Error *error) {
  const bool as_definition = string_starts(entry->key, "define.");
  const bool as_setting = string_starts(entry->key, "setting.");
  const char *typed = as_definition || as_setting ? strchr(entry->key, '.') + 1 : entry->key;
  const char *name = syntax_name(arena, typed);
  const bool defined = !as_setting && name && find_definition(settings, name);
  const Key key = as_definition ? KEYS : (Key)string_find(typed, key_names, KEYS);
  if (defined && key < KEYS && !is_newer_than_1_0(key) && string_is(typed, key_names[key]))
    return REJECT_AT(error, entry->key_place,
                     "'%s' is both a definition and a setting; write define.%s or setting.%s",
                     typed, typed, typed);
  if (defined) {
    Entry definition = *entry;
    definition.key = name;
    return overlay_definitions(arena, settings, &definition, 1, error);
  }
  const Key map = as_definition || as_setting ? KEYS : key_of_item(arena, settings, typed);
  if (map < KEYS)
    return override_item(arena, settings, map, strchr(typed, '.') ? strchr(typed, '.') + 1 : typed,
                         entry, error);
  return key < KEYS ? put(arena, settings, key, entry, LEVEL_OVERRIDE, error)
                    : reject_override(arena, settings, entry, error);
}

const Entry *settings_use(const Settings *settings, Key key) {
  if (settings->of[key])
    settings->of[key]->applied = true;
  return settings->of[key];
}

void settings_refuse(const Settings *settings, Key key, const char *reason) {
  if (settings->of[key])
    settings->of[key]->refusal = reason;
}

bool settings_all_applied(const Entry *root, Error *error) {
  if (root->refusal && !root->applied)
    return REJECT_AT(error, root->key_place, "'%s' cannot apply: %s",
                     root->key + (string_starts(root->key, "setting.") ? strlen("setting.") : 0),
                     root->refusal);
  for (size_t i = 0; i < root->count; i++)
    TRY(settings_all_applied(&root->items[i], error));
  return true;
}
