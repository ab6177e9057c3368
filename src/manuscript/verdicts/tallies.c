#include "manuscript/verdicts/tallies.h"

#include "manuscript/text/dictionary.h"
#include "manuscript/text/latex.h"

#include <ctype.h>
#include <string.h>

void outcome_write(Text *out, const Verification *verification) {
  static const char *const words[VERDICTS] = {"matching", "within one unit", "explained",
                                              "differing"};
  const Experiment *experiment = verification->experiment;
  const Tally *tally = &verification->tally;
  if (experiment->pool.audit_only)
    text_printf(out,
                "These are published numbers. Printed orders that follow from them: %zu of %zu. ",
                tally->audits[AUDIT_FOLLOWS],
                tally->audits[AUDIT_FOLLOWS] + tally->audits[AUDIT_DOES_NOT_FOLLOW]);
  else if (!experiment->publication.count && !tally->claims)
    text_add(out, "There are no published numbers and no claims (unverified). ");
  else if (experiment->publication.count && experiment->source)
    text_printf(out, "Compared with %s. ", latex_text(out->arena, experiment->source));
  for (Sort sort = 0; sort < SORTS; sort++) {
    const char *separator = string_format(out->arena, "Published %s: ", sort_names[sort]);
    for (Verdict verdict = 0; verdict < VERDICTS; verdict++)
      if (tally->count[sort][verdict]) {
        text_printf(out, "%s%zu %s", separator, tally->count[sort][verdict], words[verdict]);
        separator = ", ";
      }
    text_add(out, tally_total(tally, sort) ? ". " : "");
  }
  if (tally->claims)
    text_printf(out, "Claims that hold: %zu of %zu.", tally->claims_held, tally->claims);
}

static void add_tally(Arena *arena, Counts *counts, const char *variant, const char *scope,
                      Tally tally) {
#define ADD(sort, verdict, value)                                                                  \
  (void)PUSH(arena, counts->items, counts->count, (Count){{variant, scope, sort, verdict}, value})
  for (Sort sort = 0; sort < SORTS; sort++) {
    ADD(sort_names[sort], "total", tally_total(&tally, sort));
    for (Verdict verdict = 0; verdict < VERDICTS; verdict++)
      ADD(sort_names[sort], verdict_names[verdict], tally.count[sort][verdict]);
    for (Audit audit = AUDIT_FOLLOWS; sort == SORT_ORDER && audit < AUDITS; audit++)
      ADD(sort_names[sort], audit_names[audit], tally.audits[audit]);
  }
  ADD("claims", "total", tally.claims_held);
#undef ADD
}

// An experiment without a variant of this name counts as it stands.
static const Tally *tally_under(const Verification *verification, const char *variant) {
  for (size_t v = 0; v < verification->experiment->variant_count; v++)
    if (string_is(verification->experiment->variants[v].name, variant))
      return &verification->variants[v];
  return &verification->tally;
}

// Of the experiments in one part, or with NULL of all.
static Tally sum_of(const char *part, const char *variant, const Verification verifications[],
                    size_t count) {
  Tally sum = {0};
  for (size_t e = 0; e < count; e++) {
    const char *own = verifications[e].experiment->part;
    if (!part || (own && string_is(own, part)))
      tally_add(&sum, tally_under(&verifications[e], variant));
  }
  return sum;
}

static void add_variant(Arena *arena, Counts *counts, const char *variant,
                        const Verification verifications[], size_t count) {
  Names parts = {0};
  for (size_t e = 0; e < count; e++) {
    const Experiment *experiment = verifications[e].experiment;
    add_tally(arena, counts, variant, experiment->name, *tally_under(&verifications[e], variant));
    if (experiment->part && names_add_new(arena, &parts, experiment->part))
      add_tally(arena, counts, variant, string_format(arena, "part:%s", experiment->part),
                sum_of(experiment->part, variant, verifications, count));
  }
  add_tally(arena, counts, variant, "*", sum_of(NULL, variant, verifications, count));
}

Counts tallies_list(Arena *arena, const Verification verifications[], size_t count) {
  Counts counts = {0};
  Names variants = {0};
  add_variant(arena, &counts, "", verifications, count);
  for (size_t e = 0; e < count; e++)
    FOR_EACH(variant, verifications[e].experiment->variants,
             verifications[e].experiment->variant_count)
      if (names_add_new(arena, &variants, variant->name))
        add_variant(arena, &counts, variant->name, verifications, count);
  return counts;
}

// "Test 1" for the title "Test 1: a cubic", and without such a numbered head the folder's name.
static const char *short_name(Arena *arena, const Experiment *experiment) {
  const char *title = experiment->title ? experiment->title : "";
  const size_t head = strcspn(title, ":");
  if (title[head] && head > 0 && isdigit((unsigned char)title[head - 1]))
    return string_format(arena, "{%s}", latex_text(arena, string_trimmed(arena, title, head)));
  return string_format(arena, "\\texttt{%s}", latex_text(arena, experiment->name));
}

static size_t total_of(const Tally *tally, Sort first, Sort last) {
  size_t total = 0;
  for (Sort sort = first; sort <= last; sort++)
    total += tally_total(tally, sort);
  return total;
}

static void add_verdict_row(Text *out, const char *name, const Tally *tally, Sort first,
                            Sort last) {
  text_add(out, name);
  for (Sort sort = first; sort <= last; sort++) {
    text_printf(out, " & %zu", tally_total(tally, sort));
    for (Verdict verdict = 0; verdict < VERDICTS; verdict++)
      text_printf(out, " & %zu", tally->count[sort][verdict]);
  }
  text_add(out, " \\\\\n");
}

// A line for each experiment that has published numbers of these sorts, and one for their sum.
static const char *verdict_rows(Arena *arena, const Verification verifications[], size_t count,
                                Sort first, Sort last) {
  const Tally sum = sum_of(NULL, "", verifications, count);
  Text rows = {.arena = arena};
  FOR_EACH(verification, verifications, count)
    if (total_of(&verification->tally, first, last))
      add_verdict_row(&rows, short_name(arena, verification->experiment), &verification->tally,
                      first, last);
  text_add(&rows, "\\midrule\n");
  add_verdict_row(&rows, "all", &sum, first, last);
  return text_string(&rows);
}

const char *tallies_table(Arena *arena, const Verification verifications[], size_t count) {
  return verdict_rows(arena, verifications, count, SORT_ERROR, SORT_ORDER);
}

// How many names at the start of their paths two counts share.
static size_t shared_names(const Count *a, const Count *b) {
  size_t shared = 0;
  while (shared < COUNT(a->path) && string_is(a->path[shared], b->path[shared]))
    shared++;
  return shared;
}

// Each name of a path opens a dictionary, which neighbouring counts with that name share.
static void add_counts(Text *out, Counts counts) {
  size_t open = 0;
  FOR_EACH(count, counts.items, counts.count) {
    for (; open < COUNT(count->path); open++)
      dictionary_open_named(out, count->path[open]);
    dictionary_put_count(out, "count", count->value);
    const size_t kept =
        count + 1 < counts.items + counts.count ? shared_names(count, count + 1) : 0;
    for (; open > kept; open--)
      dictionary_close(out);
  }
}

void tallies_write(Text *out, const Verification verifications[], size_t count) {
  dictionary_open(out, "failures");
  for (size_t e = 0; e < count; e++)
    for (size_t i = 0; i < verifications[e].failures.count; i++)
      text_printf(out, "{%s}\n", latex_text(out->arena, verifications[e].failures.names[i]));
  dictionary_close(out);
  dictionary_open(out, "variants");
  add_counts(out, tallies_list(out->arena, verifications, count));
  dictionary_close(out);
  dictionary_put(out, "table", tallies_table(out->arena, verifications, count));
  const Tally sum = sum_of(NULL, "", verifications, count);
  if (tally_total(&sum, SORT_VALUE))
    dictionary_put(out, "values",
                   verdict_rows(out->arena, verifications, count, SORT_VALUE, SORT_VALUE));
  text_add(out, "\n");
}
