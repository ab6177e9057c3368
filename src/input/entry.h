// Reads an entry as the kind of value that its key wants, or says how to write one.
#ifndef LDG_INPUT_ENTRY_H
#define LDG_INPUT_ENTRY_H

#include "base/interval.h"
#include "formula/scope.h"
#include "input/yaml.h"

typedef struct {
  Entry *items;
  size_t count;
} List;

bool entry_is_scalar(const Entry *entry, Error *error);
bool entry_is_map(const Entry *entry, const char *example, Error *error);

// A YAML list, or a scalar with commas between its items, or a single item. Each has the list's
// key. With `whole`, 4,8 is two numbers; otherwise it might be 4.8, and is refused.
bool entry_list(Arena *arena, const Entry *entry, bool whole, List *list, Error *error);

// Like entry_list(), for names and labels: a scalar is one item, commas and all.
bool entry_names(Arena *arena, const Entry *entry, List *list, Error *error);

bool entry_number(Scope *scope, const Entry *entry, double *value, Error *error);
bool entry_positive(Scope *scope, const Entry *entry, double *value, Error *error);
bool entry_whole(Scope *scope, const Entry *entry, size_t least, size_t most, size_t *value,
                 Error *error);
bool entry_interval(Scope *scope, const Entry *entry, Interval *interval, Error *error);
bool entry_choice(const Entry *entry, const char *const choices[], size_t count, size_t *choice,
                  Error *error);
bool entry_flag(const Entry *entry, bool *flag, Error *error);

// The path that the entry gives. A relative one starts at the folder of the YAML file.
const char *entry_path(Arena *arena, const Entry *entry, Error *error);

// Reads LaTeX that the user wrote, and refuses what could break out of the braces around it. If the
// entry is NULL, so is the result.
bool entry_latex(const Entry *entry, const char **latex, Error *error);

// Sorts the items of a map by their keys, in any letter case: found[i] is the entry for names[i].
// Refuses other keys, unless `rest` is there to collect them.
bool entry_fields(Arena *arena, const Entry *map, const char *const names[], size_t count,
                  Entry *found[], Entry *rest, Error *error);

// Appends the entry's value as one line of text.
void entry_describe(const Entry *entry, Text *text);

#endif
