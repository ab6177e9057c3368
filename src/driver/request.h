// Turns settings that are given as text, as by --set, into a request.
#ifndef LDG_DRIVER_REQUEST_H
#define LDG_DRIVER_REQUEST_H

#include "study/selection.h"

// `origin` is what messages name in place of a file, such as "--cells".
Entry request_entry(const char *origin, const char *key, const char *value);

// Adds the items of a list such as "4,8,16".
bool request_add_items(Arena *arena, Entry entry, List *list, Error *error);

// Overrides a setting or a definition.
bool request_set(Arena *arena, Request *request, Entry entry, Error *error);

#endif
