#include "cli/commands.h"

#include "base/unicode.h"
#include "cli/common/console.h"
#include "published/csv.h"
#include "published/layout.h"
#include "published/review.h"
#include "tabular/common/naming.h"
#include "tabular/header/statement.h"
#include "tabular/split.h"

enum { CAPTION_SHOWN = 70 };

static void list_tables(const PrintedTables *tables) {
  for (size_t i = 0; i < tables->count; i++) {
    const PrintedTable *found = &tables->items[i];
    const char *caption = found->caption && *found->caption ? found->caption : "(no caption)",
               *end = caption;
    for (size_t n = 0; n < CAPTION_SHOWN && *end; n++)
      unicode_next(&end);
    console_message("%3zu  line %-5zu %3zu rows  %.*s%s", i + 1, found->line, found->count,
                    (int)(end - caption), caption, *end ? "..." : "");
  }
}

static PrintedTable *choose(Scope *constants, const Options *options, const PrintedTables *tables,
                            Error *error) {
  const Place place = {.file = options->operands.names[0]};
  size_t number = 1;
  TRY(tables->count || !tables->hidden_line ||
      REJECT_AT(
          error, ((Place){place.file, tables->hidden_line, 0}),
          "TeX does not print this table: it is in a false branch or a comment environment, "
          "or after \\end{document} or \\endinput; to import it, copy it to a file of its own"));
  TRY(tables->count || REJECT_AT(error, place,
                                 "the file has no tabular; \\input is not followed, so if the "
                                 "tables are in another file, name that file"));
  if (!options->table && tables->count > 1) {
    list_tables(tables);
    (void)REJECT_AT(error, place, "the file has %zu tables; choose one, as with --table 1",
                    tables->count);
    return NULL;
  }
  const Entry entry = {.source = {options->table, {.file = "--table"}, NULL}, .key = "table"};
  TRY(!options->table || entry_whole(constants, &entry, 1, tables->count, &number, error));
  return &tables->items[number - 1];
}

// Warns of what the user must resolve before these numbers can be compared with runs.
static void note_doubts(const Publication *publication, Names *warnings, Arena *arena) {
  Error problem;
  if (!publication_check_counts(publication, 0, &problem))
    names_add(arena, warnings, string_format(arena, "%s", problem.message));
  orders_review(arena, publication, warnings);
  Names norms = {0};
  FOR_EACH(number, publication->numbers, publication->count)
    if (number->has_own_row && !naming_read(arena, number->heading).is_certain &&
        names_add_new(arena, &norms, number->heading))
      names_add(
          arena, warnings,
          string_format(
              arena,
              "%s:%zu: '%s' is none of the solver's norms of u (L1, L2, Linf, H1, H2). Its orders "
              "can be audited. To compare its errors with the runs, say which error it is, as with "
              "--column 'HEADING=error L2'",
              number->place.file, number->place.line, number->heading));
}

// The first line that is not UTF-8, in a file that was therefore read as Windows-1252; otherwise 0.
// UTF-16 and UTF-32 are told by their zero bytes.
static size_t first_legacy_line(const Text *raw) {
  const char *c = text_string(raw);
  if (strlen(c) < raw->length)
    return 0;
  for (size_t line = 1; *c;) {
    const char *start = c;
    line += *c == '\n' || (*c == '\r' && c[1] != '\n');
    if (unicode_next(&c) == REPLACEMENT_CHARACTER && !string_starts(start, "\uFFFD"))
      return line;
  }
  return 0;
}

// Bytes do not show which code page they are in, so the guess is always told.
static const char *read_paper(Arena *arena, const char *file, Names *warnings, Error *error) {
  Text raw = {.arena = arena};
  TRY(file_read(file, MAX_INPUT_BYTES, &raw, error));
  const size_t line = first_legacy_line(&raw);
  if (line)
    names_add(arena, warnings,
              string_format(
                  arena,
                  "%s:%zu: this is not UTF-8, so the file is read as Windows-1252; in any other "
                  "code page "
                  "its labels are garbled, so convert it first, as with 'iconv -f CP1251 -t UTF-8'",
                  file, line));
  return unicode_decode(arena, file, &raw, error);
}

bool command_import(Arena *arena, const Options *options, Error *error) {
  Names warnings = {0};
  const char *file = options->operands.names[0], *text = read_paper(arena, file, &warnings, error);
  Scope constants = {.graph = text ? graph_create(arena, error) : NULL};
  PrintedTables tables;
  TRY(constants.graph && split_into_tables(arena, file, text, &tables, error));
  PrintedTable *chosen = choose(&constants, options, &tables, error);
  Publication publication;
  TRY(chosen);
  Entry columns = options->columns;
  const TableReading reading = {
      &constants, USE_IMPORT, &warnings, error, columns.count ? &columns : NULL, NULL};
  const bool read =
      layout_read(&reading, chosen, &publication) && statements_all_applied(&columns, error);
  FOR_EACH(column, publication.readings.names, read ? publication.readings.count : 0)
    console_message("%s", *column);
  if (read)
    note_doubts(&publication, &warnings, arena);
  console_warnings(&warnings);
  TRY(read);
  const List *study = &options->request.only.studies;
  FOR_EACH(number, publication.numbers, study->count ? publication.count : 0)
    number->study = number->study
                        ? string_format(arena, "%s, %s", study->items->source.text, number->study)
                        : study->items->source.text;
  Text out = {.arena = arena};
  publication_write(&out, &publication);
  console_message("%zu numbers from the table at %s:%zu; read them over", publication.count, file,
                  chosen->line);
  return console_result(&out, error);
}
