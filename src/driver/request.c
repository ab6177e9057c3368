#include "driver/request.h"

Entry request_entry(const char *origin, const char *key, const char *value) {
  const Place place = {.file = origin};
  return (Entry){.source = {value, place, NULL}, .key = key, .key_place = place};
}

bool request_add_items(Arena *arena, Entry entry, List *list, Error *error) {
  // In brackets, a comma always separates: --at 0,1 is two points.
  if (*entry.source.text != '[')
    entry.source.text = string_format(arena, "[%s]", entry.source.text);
  List items;
  TRY(entry_list(arena, &entry, true, &items, error));
  for (size_t i = 0; i < items.count; i++)
    TRY(PUSH(arena, list->items, list->count, items.items[i]) || arena_ok(arena, error));
  return true;
}

bool request_set(Arena *arena, Request *request, Entry entry, Error *error) {
  if (string_is_any_case(entry.key, "cells"))
    return request_add_items(arena, entry, &request->only.cells, error);
  if (string_is_any_case(entry.key, "degree") || string_is_any_case(entry.key, "degrees"))
    return request_add_items(arena, entry, &request->degrees, error);
  if (*entry.source.text == '{') { // such as the ends of a system
    const Entry *map = yaml_read_entries(arena, entry.key_place.file, entry.source.text, error);
    TRY(map);
    entry = (Entry){.kind = map->kind,
                    .source = map->source,
                    .key = entry.key,
                    .key_place = entry.key_place,
                    .items = map->items,
                    .count = map->count};
  }
  return PUSH(arena, request->overrides.items, request->overrides.count, entry) ||
         arena_ok(arena, error);
}
