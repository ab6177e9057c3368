#include "tables.h"

#include "published/csv.h"
#include "tabular/header/statement.h"

Scope *constants(void) {
  Scope *scope = NEW(test_arena(), Scope, 1);
  scope->graph = graph_create(test_arena(), test_error());
  return scope;
}

const char *written(const Publication *publication, const Names *warnings) {
  Text out = {.arena = test_arena()};
  publication_write(&out, publication);
  for (size_t i = 0; i < out.length; i++)
    out.bytes[i] = (char)(out.bytes[i] == '\n' ? '|' : out.bytes[i]);
  for (size_t i = 0; i < warnings->count; i++)
    text_add(&out, warnings->names[i]);
  return text_string(&out);
}

const char *read_with_columns(Use use, const char *text, const char *columns) {
  Publication publication;
  Names warnings = {0};
  Entry *stated = columns ? yaml_read_entries(test_arena(), "yaml", columns, test_error()) : NULL;
  ck_assert_msg(stated || !columns, "%s", test_error()->message);
  const bool read =
      publication_parse(&(TableReading){constants(), use, &warnings, test_error(), stated, NULL},
                        "p", text, &publication) &&
      statements_all_applied(stated, test_error()) &&
      publication_check_counts(&publication, 0, test_error());
  return read ? written(&publication, &warnings) : test_error()->message;
}

const char *from_text(Use use, const char *text) {
  return read_with_columns(use, text, NULL);
}
