#include "tabular/header/body.h"

#include "tabular/common/notation.h"

#include <math.h>

// A column shows what it is within this many lines, and comparing all pairs of more would be slow.
enum { LINES_SAMPLED = 400 };

static size_t sample_end(const Body *body) {
  const size_t end = body->header->end + LINES_SAMPLED;
  return body->end < end ? body->end : end;
}

// A line with one entry only labels the block below it.
static const char *entry_at(const Body *body, size_t line, size_t column) {
  const Line *own = &body->table->lines[line];
  return line_numbers(own) ? line_field(own, column).plain : NULL;
}

static bool read_entry(const Body *body, const char *text, Printed *number) {
  return notation_number(body->arena, text, number) ||
         (strpbrk(text, "/^") && notation_width(body->reading->constants, text, number));
}

Entries body_entries(const Body *body, size_t column) {
  Entries entries = {.are_whole = true, .are_positive = true, .count_by_one = true};
  double last = NAN;
  for (size_t n = body->header->end, seen = 0; n < sample_end(body); n++) {
    const char *text = entry_at(body, n, column);
    if (!text)
      continue;
    const bool is_empty = notation_is_gap(text);
    entries.starts_empty |= seen++ == 0 && is_empty;
    Printed number;
    if (is_empty || !read_entry(body, text, &number)) {
      entries.words += !is_empty;
      continue;
    }
    entries.first = entries.numbers++ ? entries.first : number.value;
    entries.rises += number.value > last;
    entries.falls += number.value < last;
    entries.count_by_one &= !(number.value > last) || number.value == last + 1;
    entries.are_whole &= number.value == floor(number.value);
    entries.are_positive &= number.value > 0;
    entries.has_negatives |= number.value < 0;
    entries.last = last = number.value;
  }
  return entries;
}

// Allows for the rounding of all three.
static bool is_ratio(Printed ratio, Printed above, Printed below) {
  return (ratio.value - ratio.unit / 2) * (below.value - below.unit / 2) <=
             above.value + above.unit / 2 &&
         (ratio.value + ratio.unit / 2) * (below.value + below.unit / 2) >=
             above.value - above.unit / 2;
}

bool body_has_ratios(const Body *body, size_t column, size_t of) {
  Printed coarse = {0}, fine, ratio;
  size_t found = 0;
  // An order of 1/2 would look like the inverse ratio, so that needs a heading of its own.
  const bool column_is_named =
      body->header->columns[column].title && !body->header->columns[column].continues;
  for (size_t n = body->header->end; n < sample_end(body); n++) {
    const char *text = entry_at(body, n, of);
    if (!text || !notation_number(body->arena, text, &fine))
      continue;
    if (coarse.digits && notation_number(body->arena, entry_at(body, n, column), &ratio) &&
        ratio.value != 0) {
      if (!is_ratio(ratio, coarse, fine) && !(column_is_named && is_ratio(ratio, fine, coarse)))
        return false;
      found++;
    }
    coarse = fine;
  }
  const Entries entries = body_entries(body, column);
  return found && (entries.starts_empty || (entries.first == 0 && !body->table->from_latex));
}

bool body_needs_label(const Body *body, size_t column) {
  const Header *header = body->header;
  const char **latest = NEW(body->arena, const char *, header->count);
  Names others = {0}, own = {0};
  for (size_t n = header->end; latest && n < sample_end(body); n++) {
    Text key = {.arena = body->arena};
    for (size_t i = 0; i < header->count && entry_at(body, n, 0); i++) {
      const char *text = line_field(&body->table->lines[n], i).plain;
      const Role role = header->columns[i].role;
      latest[i] = *text || !latest[i] ? text : latest[i];
      if (i != column && role < ROLE_NOTE && (role || !notation_looks_numeric(latest[i])))
        text_printf(&key, "%s\n", latest[i]);
    }
    if (!entry_at(body, n, 0))
      continue;
    for (size_t k = 0; k < others.count && k < own.count; k++)
      if (string_is(others.names[k], text_string(&key)) && !string_is(own.names[k], latest[column]))
        return true;
    names_add(body->arena, &others, text_string(&key));
    names_add(body->arena, &own, latest[column]);
  }
  return false;
}
