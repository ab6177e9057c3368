#include "input/yaml.h"

#include "base/unicode.h"

#include <yaml.h>

typedef struct {
  const char *name;
  Entry entry;
  size_t weight;
} Anchor;

typedef struct {
  Arena *arena;
  const char *file;
  const char **lines;
  size_t line_count;
  yaml_parser_t parser;
  yaml_event_t event;
  Anchor *anchors;
  size_t anchor_count, entries, flow_depth;
  Error *error;
} Reader;

static Place place_of(const Reader *reader, yaml_mark_t mark) {
  return (Place){reader->file, mark.line + 1, mark.column + 1};
}

static const char *text_at(const Reader *reader, Place place) {
  const char *cursor = place.line <= reader->line_count ? reader->lines[place.line - 1] : "";
  for (size_t column = 1; column < place.column && *cursor; column++)
    unicode_next(&cursor);
  return cursor;
}

static Place place_at(const Reader *reader, size_t offset) {
  Place place = {reader->file, 1, 1};
  for (const char *cursor = reader->lines[0]; *cursor && cursor < reader->lines[0] + offset;)
    place = unicode_next(&cursor) == '\n' ? (Place){place.file, place.line + 1, 1}
                                          : (Place){place.file, place.line, place.column + 1};
  return place;
}

static bool line_has(const Reader *reader, size_t line, const char *characters) {
  const char *start = text_at(reader, (Place){.line = line});
  return strcspn(start, characters) < strcspn(start, "\n");
}

static const char *likely_fix(const Reader *reader, Place place) {
  const char *problem = reader->parser.problem;
  const char *line = text_at(reader, (Place){.line = place.line});
  if (strcspn(line, "\t") < strspn(line, " \t") || strstr(problem, "tab"))
    return "; YAML takes no tabs here, so indent with spaces";
  if (strstr(problem, "expected ':'"))
    return "; write 'key: value', with a space after the colon";
  if (strstr(problem, "block sequence entries"))
    return "; YAML reads '- ' as a list, so drop the space after the minus or quote the formula";
  if (line_has(reader, place.line, "$"))
    return "; inside { } or [ ], put LaTeX in single quotes, as in '$e_{h}$'";
  if (line_has(reader, place.line, "|"))
    return "; write abs(x) for |x|";
  if (strstr(problem, "mapping values"))
    return "; check the indentation and the space after each colon, and quote text that has ': '";
  return "; check the indentation and the brackets, and quote text that starts with a sign such as "
         "[ { * & % or `";
}

static bool next_event(Reader *reader) {
  yaml_event_delete(&reader->event);
  if (yaml_parser_parse(&reader->parser, &reader->event))
    return true;
  const yaml_parser_t *parser = &reader->parser;
  if (!parser->problem)
    return REJECT(reader->error, "out of memory");
  if (parser->error == YAML_READER_ERROR)
    return REJECT_AT(reader->error, place_at(reader, parser->problem_offset),
                     "%s; delete this character, U+%04X, which an editor may not show",
                     parser->problem, (unsigned)parser->problem_value);
  const bool at_key = strstr(parser->problem, "expected ':'");
  const Place place = place_of(reader, at_key ? parser->context_mark : parser->problem_mark);
  error_set(reader->error, STATUS_INPUT, place, "%s", parser->problem);
  if (parser->context && parser->context_mark.line + 1 != place.line)
    error_append(reader->error, " (%s from line %zu)", parser->context,
                 parser->context_mark.line + 1);
  error_append(reader->error, "%s", likely_fix(reader, place));
  return false;
}

static bool is_unbalanced(const char *text) {
  long depth = 0;
  for (; *text; text++)
    depth += (*text == '(') - (*text == ')');
  return depth > 0;
}

static bool read_scalar(Reader *reader, Entry *entry) {
  const yaml_scalar_style_t style = reader->event.data.scalar.style;
  const char *value = (const char *)reader->event.data.scalar.value;
  Place place = entry->source.place;
  if (strlen(value) != reader->event.data.scalar.length)
    return REJECT_AT(reader->error, place,
                     "text cannot hold a null character; a backslash in double quotes can make "
                     "one, so use single quotes");
  if (style == YAML_PLAIN_SCALAR_STYLE && reader->flow_depth && is_unbalanced(value))
    return REJECT_AT(reader->error, place,
                     "inside [ ] or { } a comma ends the value '%s'; put the formula in quotes",
                     value);
  if (style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE)
    place = (Place){place.file, place.line + 1, 1};
  else if (style != YAML_PLAIN_SCALAR_STYLE)
    place.column++;
  entry->source =
      (Source){string_trimmed(reader->arena, value, strlen(value)), place, text_at(reader, place)};
  return true;
}

static bool read_alias(Reader *reader, Entry *entry) {
  const char *name = (const char *)reader->event.data.alias.anchor;
  for (size_t i = reader->anchor_count; i-- > 0;)
    if (string_is(reader->anchors[i].name, name)) {
      *entry = reader->anchors[i].entry;
      reader->entries += reader->anchors[i].weight;
      return true;
    }
  return REJECT_AT(reader->error, entry->source.place,
                   "no anchor '&%s' comes before this alias; quote text that starts with *", name);
}

static bool read_entry(Reader *reader, size_t depth, Entry *entry);

static bool read_key(Reader *reader, size_t depth, const Entry *map, Entry *key) {
  TRY(read_entry(reader, depth, key));
  if (key->kind != ENTRY_SCALAR)
    return REJECT_AT(
        reader->error, key->source.place,
        "a key must be a plain name, not a list or a map; check the brackets before the colon");
  for (size_t i = 0; i < map->count; i++)
    if (string_is(map->items[i].key, key->source.text))
      return REJECT_AT(reader->error, key->source.place,
                       "duplicate key '%s'; it is on line %zu already, so remove one of the two",
                       key->source.text, map->items[i].key_place.line);
  return next_event(reader);
}

// `<<: *other` takes the keys of another map, or of several, that this one lacks.
static bool merge(Reader *reader, const Entry *other, Entry *map) {
  TRY(other->kind != ENTRY_SCALAR ||
      REJECT_AT(reader->error, other->key_place,
                "'<<' merges keys and values, as in '<<: *defaults'"));
  FOR_EACH(item, other->items, other->count) {
    bool known = false;
    for (size_t i = 0; item->key && i < map->count; i++)
      known |= string_is(map->items[i].key, item->key);
    if (other->kind == ENTRY_LIST)
      TRY(merge(reader, item, map));
    else if (!known)
      TRY(PUSH(reader->arena, map->items, map->count, *item) ||
          arena_ok(reader->arena, reader->error));
  }
  return true;
}

static bool read_items(Reader *reader, size_t depth, bool flow, Entry *entry) {
  reader->flow_depth += flow;
  const yaml_event_type_t end =
      entry->kind == ENTRY_MAP ? YAML_MAPPING_END_EVENT : YAML_SEQUENCE_END_EVENT;
  Entry merged = {.kind = ENTRY_MAP};
  for (;;) {
    TRY(next_event(reader));
    if (reader->event.type == end)
      break;
    Entry key = {0}, item;
    TRY(entry->kind != ENTRY_MAP || read_key(reader, depth, entry, &key));
    TRY(read_entry(reader, depth, &item));
    item.key = key.source.text;
    item.key_place = key.source.text ? key.source.place : item.source.place;
    if (item.key && string_is(item.key, "<<"))
      TRY(merge(reader, &item, &merged));
    else
      TRY(PUSH(reader->arena, entry->items, entry->count, item) ||
          arena_ok(reader->arena, reader->error));
  }
  reader->flow_depth -= flow;
  return !merged.count || merge(reader, &merged, entry);
}

typedef struct {
  EntryKind kind;
  const yaml_char_t *anchor, *tag;
  bool flow;
} Opening;

static Opening opening_of(const yaml_event_t *event) {
  switch (event->type) {
  case YAML_SEQUENCE_START_EVENT:
    return (Opening){ENTRY_LIST, event->data.sequence_start.anchor, event->data.sequence_start.tag,
                     event->data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE};
  case YAML_MAPPING_START_EVENT:
    return (Opening){ENTRY_MAP, event->data.mapping_start.anchor, event->data.mapping_start.tag,
                     event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE};
  case YAML_SCALAR_EVENT:
    return (Opening){ENTRY_SCALAR, event->data.scalar.anchor, event->data.scalar.tag, false};
  default: return (Opening){0};
  }
}

static bool read_entry(Reader *reader, size_t depth, Entry *entry) {
  const Opening opening = opening_of(&reader->event);
  const Place place = place_of(reader, reader->event.start_mark);
  *entry = (Entry){.kind = opening.kind, .source = {"", place, NULL}};
  if (depth > MAX_YAML_DEPTH)
    return REJECT_AT(reader->error, place,
                     "lists and maps are nested deeper than the limit of %d; check the brackets "
                     "and the indentation",
                     MAX_YAML_DEPTH);
  if (opening.tag)
    return REJECT_AT(reader->error, place, "YAML tags are not used; quote text that starts with !");
  const char *anchor = opening.anchor ? string_format(reader->arena, "%s", opening.anchor) : NULL;
  const size_t before = reader->entries++;
  TRY(reader->event.type == YAML_ALIAS_EVENT ? read_alias(reader, entry)
      : opening.kind == ENTRY_SCALAR         ? read_scalar(reader, entry)
                                             : read_items(reader, depth + 1, opening.flow, entry));
  if (reader->entries > MAX_YAML_ENTRIES)
    return REJECT_AT(reader->error, place,
                     "the file has more than the limit of %d entries, aliases included; split it "
                     "into several experiments",
                     MAX_YAML_ENTRIES);
  if (anchor)
    (void)PUSH(reader->arena, reader->anchors, reader->anchor_count,
               (Anchor){anchor, *entry, reader->entries - before});
  return arena_ok(reader->arena, reader->error);
}

static bool read_stream(Reader *reader, Entry *root) {
  TRY(next_event(reader) && next_event(reader));
  if (reader->event.type != YAML_DOCUMENT_START_EVENT)
    return REJECT_AT(
        reader->error, ((Place){reader->file, 1, 1}),
        "the file is empty; it needs 'domain', 'F' and the data at the ends, 'left' and 'right'");
  TRY(next_event(reader) && read_entry(reader, 0, root));
  TRY(next_event(reader) && next_event(reader));
  return reader->event.type == YAML_STREAM_END_EVENT ||
         REJECT_AT(reader->error, place_of(reader, reader->event.start_mark),
                   "a second YAML document starts here; a file holds one experiment, so remove the "
                   "'---' or move the rest to another folder");
}

Entry *yaml_read_entries(Arena *arena, const char *file, const char *text, Error *error) {
  Reader reader = {.arena = arena, .file = file, .error = error};
  for (size_t i = 0; i == 0 || text[i - 1]; i += strcspn(text + i, "\n") + 1)
    TRY(PUSH(arena, reader.lines, reader.line_count, text + i) || arena_ok(arena, error));
  Entry *root = NEW(arena, Entry, 1);
  TRY(arena_ok(arena, error));
  TRY(yaml_parser_initialize(&reader.parser) || REJECT(error, "out of memory"));
  yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));
  const bool read = read_stream(&reader, root);
  yaml_event_delete(&reader.event);
  yaml_parser_delete(&reader.parser);
  return read ? root : NULL;
}
