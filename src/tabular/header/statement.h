// What `columns` says each column of a table means. That always wins over its heading.
#ifndef LDG_TABULAR_HEADER_STATEMENT_H
#define LDG_TABULAR_HEADER_STATEMENT_H

#include "input/entry.h"
#include "tabular/header/header.h"

// An exact match is tried first, so that H and h can name two columns.
typedef enum { MATCH_EXACTLY, MATCH_LOOSELY, MATCHES } Match;

// Does the key name this heading? A loose match ignores letter case, spaces and LaTeX's markup.
bool key_matches(const char *key, TableField heading, Match match);

// The number from 1 that the key gives, or 0.
size_t key_number(const char *key);

// Gives the header's columns their stated meanings. `columns` is a map from headings or numbers to
// meanings, a list of meanings, or NULL. Each of its entries is marked as applied or as refused,
// since it may be meant for another header or another file.
bool statements_apply(Arena *arena, Entry *columns, const PrintedTable *table, Header *header,
                      Error *error);

// Fails on the first entry that has found no column.
bool statements_all_applied(const Entry *columns, Error *error);

#endif
