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
  if (experiment->pool.audits)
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

typedef struct {
  Text *data, *macros;
  const char *variant;
} Writer;

static void add_count(const Writer *writer, const char *scope, const char *what, const char *which,
                      size_t count) {
  Arena *arena = writer->data->arena;
  dictionary_open_named(writer->data, which);
  dictionary_put_count(writer->data, "count", count);
  dictionary_close(writer->data);
  latex_define(writer->macros,
               string_format(arena, "tally/%s/%s/%s/%s", writer->variant, scope, what, which),
               string_format(arena, "%zu", count));
}

static void add_tally(const Writer *writer, const char *scope, Tally tally) {
  dictionary_open_named(writer->data, scope);
  for (Sort sort = 0; sort < SORTS; sort++) {
    dictionary_open_named(writer->data, sort_names[sort]);
    add_count(writer, scope, sort_names[sort], "total", tally_total(&tally, sort));
    for (Verdict verdict = 0; verdict < VERDICTS; verdict++)
      add_count(writer, scope, sort_names[sort], verdict_names[verdict],
                tally.count[sort][verdict]);
    for (Audit audit = AUDIT_FOLLOWS; sort == SORT_ORDER && audit < AUDITS; audit++)
      add_count(writer, scope, sort_names[sort], audit_names[audit], tally.audits[audit]);
    dictionary_close(writer->data);
  }
  dictionary_open_named(writer->data, "claims");
  add_count(writer, scope, "claims", "total", tally.claims_held);
  dictionary_close(writer->data);
  dictionary_close(writer->data);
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

static void add_variant(Writer writer, const char *variant, const Verification verifications[],
                        size_t count) {
  Arena *arena = writer.data->arena;
  Names parts = {0};
  writer.variant = variant;
  dictionary_open_named(writer.data, variant);
  for (size_t e = 0; e < count; e++) {
    const Experiment *experiment = verifications[e].experiment;
    add_tally(&writer, experiment->name, *tally_under(&verifications[e], variant));
    if (experiment->part && !names_contain(&parts, experiment->part) &&
        names_add(arena, &parts, experiment->part))
      add_tally(&writer, string_format(arena, "part:%s", experiment->part),
                sum_of(experiment->part, variant, verifications, count));
  }
  add_tally(&writer, "*", sum_of(NULL, variant, verifications, count));
  dictionary_close(writer.data);
}

// "Test 1" for the title "Test 1: a cubic", and without such a numbered head the folder's name.
static const char *short_name(Arena *arena, const Experiment *experiment) {
  const char *title = experiment->title ? experiment->title : "";
  const size_t head = strcspn(title, ":");
  if (title[head] && head > 0 && isdigit((unsigned char)title[head - 1]))
    return string_format(arena, "{%s}", latex_text(arena, string_trimmed(arena, title, head)));
  return string_format(arena, "\\texttt{%s}", latex_text(arena, experiment->name));
}

static void add_verdict_row(Text *out, const char *name, const Tally *tally) {
  text_add(out, name);
  for (Sort sort = SORT_ERROR; sort <= SORT_ORDER; sort++) {
    text_printf(out, " & %zu", tally_total(tally, sort));
    for (Verdict verdict = 0; verdict < VERDICTS; verdict++)
      text_printf(out, " & %zu", tally->count[sort][verdict]);
  }
  text_add(out, " \\\\\n");
}

void tallies_write(Text *out, Text *macros, const Verification verifications[], size_t count) {
  const Writer writer = {out, macros, ""};
  dictionary_open(out, "failures");
  for (size_t e = 0; e < count; e++)
    for (size_t i = 0; i < verifications[e].failures.count; i++)
      text_printf(out, "{%s}\n", latex_text(out->arena, verifications[e].failures.names[i]));
  dictionary_close(out);
  dictionary_open(out, "variants");
  add_variant(writer, "", verifications, count);
  Names variants = {0};
  const Tally sum = sum_of(NULL, "", verifications, count);
  Text rows = {.arena = out->arena};
  for (size_t e = 0; e < count; e++) {
    const Experiment *experiment = verifications[e].experiment;
    for (size_t v = 0; v < experiment->variant_count; v++)
      if (!names_contain(&variants, experiment->variants[v].name) &&
          names_add(out->arena, &variants, experiment->variants[v].name))
        add_variant(writer, experiment->variants[v].name, verifications, count);
    if (tally_total(&verifications[e].tally, SORT_ERROR) +
        tally_total(&verifications[e].tally, SORT_ORDER))
      add_verdict_row(&rows, short_name(out->arena, experiment), &verifications[e].tally);
  }
  text_add(&rows, "\\midrule\n");
  add_verdict_row(&rows, "all", &sum);
  dictionary_close(out);
  dictionary_put(out, "table", text_string(&rows));
  text_add(out, "\n");
  text_printf(macros, "\\gdef\\ldgverdictrows{%s}\n", text_string(&rows));
}
