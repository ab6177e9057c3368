#include "manuscript/problem/settings_placement.h"

#include "base/file.h"
#include "formula/typeset.h"
#include "manuscript/problem/settings_wording.h"
#include "manuscript/text/dictionary.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/latex.h"

// What the runs of one row share, or of one study, or with both NULL of all studies.
static Phrases shared(Arena *arena, const Studies *studies, const Study *study, const Row *row) {
  Phrases common = {0};
  bool first = true;
  for (size_t i = 0; i < studies->run_count; i++) {
    const Run *run = studies->runs[i];
    if (run_external(run) || (study && run->study != study) || (row && run->row != row))
      continue;
    const Phrases own = phrases_of_run(arena, run);
    common = first ? own : phrases_filter(arena, KEEP_SHARED, common, own);
    first = false;
  }
  return common;
}

// The numerics are left to the captions, so that each table stands on its own.
Phrases settings_stated(Arena *arena, const Studies *studies) {
  if (!studies_first_solved(studies))
    return (Phrases){0};
  const Phrases common = shared(arena, studies, NULL, NULL),
                all =
                    phrases_of_problem(arena, studies_first_solved(studies)->computation->problem);
  Phrases kept = {0};
  for (size_t i = 0; i < all.count; i++) {
    Phrase phrase = all.phrases[i];
    const bool varies = !phrases_contain(common, &phrase), is_F = phrase_is_of(&phrase, "F");
    if (varies)
      phrase = (Phrase){phrase.topic, "varying F", "$F$ is given with each table"};
    if (phrase.topic != TOPIC_NUMERICS && (!varies || (is_F && !phrases_contain(kept, &phrase))))
      (void)PUSH(arena, kept.phrases, kept.count, phrase);
  }
  return kept;
}

// Adds a clause: an opening, if there is one, and the phrases.
static void add_clause(Arena *arena, Names *clauses, const char *opening, Phrases phrases) {
  Text clause = {.arena = arena};
  for (size_t i = 0; i < phrases.count; i++)
    text_printf(&clause, "%s%s%s", i ? ", " : opening,
                phrases.phrases[i].topic == TOPIC_SOLUTION ? "error against " : "",
                phrases.phrases[i].latex);
  if (phrases.count)
    names_add(arena, clauses, text_string(&clause));
}

// A clause for each column of a sweep, with the settings that vary with the swept one, such as a
// chosen alpha.
static Names column_clauses(Arena *arena, const Row *row, Phrases said) {
  Names clauses = {0};
  for (size_t i = 0; i < row->count && row->runs[i].value; i++) {
    const Run *run = &row->runs[i];
    const Phrases own = phrases_filter(arena, KEEP_DIFFERENT, phrases_of_run(arena, run), said);
    Phrases others = {0};
    for (size_t n = 0; n < own.count; n++)
      if (!string_is_any_case(own.phrases[n].key, run->study->sweep))
        (void)PUSH(arena, others.phrases, others.count, own.phrases[n]);
    add_clause(arena, &clauses, string_format(arena, "at %s: ", label_column(arena, run)), others);
  }
  return clauses;
}

static bool same_clauses(Names a, Names b) {
  for (size_t i = 0; i < a.count && i < b.count; i++)
    if (!string_is(a.names[i], b.names[i]))
      return false;
  return a.count == b.count;
}

Names settings_clauses(Arena *arena, const Studies *studies, const Study *study, bool by_row) {
  const Phrases in_study = shared(arena, studies, study, NULL);
  Names clauses = {0}, previous = {0};
  add_clause(arena, &clauses, "",
             phrases_filter(arena, KEEP_DIFFERENT, in_study, settings_stated(arena, studies)));
  FOR_EACH(row, study->rows, study->count) {
    if (row->file) {
      const char *clause =
          string_format(arena, "errors%s from \\texttt{%s}",
                        row->origin && row->runs->settings.of[KEY_F]
                            ? string_format(arena, " of %s", latex_text(arena, row->origin))
                            : "",
                        latex_text(arena, path_base(row->file)));
      names_add_new(arena, &clauses, clause);
      continue;
    }
    if (!by_row)
      continue;
    const Phrases in_row = shared(arena, studies, study, row),
                  own = phrases_filter(arena, KEEP_DIFFERENT, in_row, in_study);
    const Names columns = column_clauses(arena, row, in_row);
    const char *opening = string_format(arena, "row %s: ", label_row(arena, row));
    add_clause(arena, &clauses, opening, own);
    for (size_t i = 0; i < columns.count && (own.count || !same_clauses(columns, previous)); i++)
      names_add(arena, &clauses,
                string_format(arena, "%s%s", !i && !own.count && row > study->rows ? opening : "",
                              columns.names[i]));
    previous = columns;
  }
  return clauses;
}

void settings_write_weights(Text *out, const Studies *studies, const Row *row) {
  Arena *arena = out->arena;
  const Study *study = row->runs->study;
  const Phrases own = phrases_filter(arena, KEEP_DIFFERENT, shared(arena, studies, study, row),
                                     shared(arena, studies, study, NULL));
  FOR_EACH(phrase, own.phrases, own.count) {
    const Key key = (Key)string_find(phrase->key, key_names, KEYS);
    if (phrase->topic == TOPIC_NUMERICS && label_symbol(key) && row->runs->settings.of[key])
      dictionary_put(out, label_symbol(key),
                     notation_mark(arena, row->runs->computation->problem,
                                   typeset_text(arena, row->runs->settings.of[key]->source.text),
                                   true));
  }
}

const char *settings_reference(Arena *arena, const Study *study) {
  bool fixed = false, adapted = false;
  for (size_t r = 0; r < study->count; r++)
    for (size_t i = 0; i < study->rows[r].count; i++) {
      const Computation *reference = study->rows[r].runs[i].reference;
      fixed |= reference && !computation_adapts(reference);
      adapted |= reference && computation_adapts(reference);
    }
  return string_format(arena, "%s%s%s%s", fixed || adapted ? "a run " : "",
                       fixed ? "of one degree more on four times the row's finest mesh" : "",
                       fixed && adapted ? ", or " : "",
                       adapted ? "that is refined to a much higher accuracy" : "");
}

const char *settings_phrase(Arena *arena, const Studies *studies, const Study *study, bool by_row) {
  Names clauses = settings_clauses(arena, studies, study, by_row);
  const char *reference = settings_reference(arena, study);
  if (*reference)
    names_add(
        arena, &clauses,
        string_format(arena, "errors estimated ($\\approx$) by the distance to %s", reference));
  Text phrase = {.arena = arena};
  for (size_t i = 0; i < clauses.count; i++)
    text_printf(&phrase, "%s%s", i ? "; " : "", clauses.names[i]);
  return clauses.count ? text_string(&phrase) : "the default settings";
}
