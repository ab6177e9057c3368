#include "experiment/statement.h"

// The keys that name a subject. They come first among those of a claim or an explanation.
enum { SUBJECT_STUDY, SUBJECT_ROW, SUBJECT_CELLS, SUBJECT_VALUE, SUBJECT_OF, SUBJECT_FIELDS };
#define SELECTOR_NAMES "study", "row", "cells", "value"
#define SUBJECT_NAMES SELECTOR_NAMES, "of"

// The first run of a row has no order.
bool subject_covers(const Subject *subject, const Run *run, Quantity quantity) {
  if (!selector_picks(&subject->runs, run) ||
      (quantity.kind == QUANTITY_ORDER && run == run->row->runs))
    return false;
  for (size_t i = 0; i < subject->count; i++)
    if (quantity_equal(subject->quantities[i], quantity))
      return true;
  return false;
}

// The names that this list of the selector could have.
static Names choices_for(Arena *arena, const Studies *studies, Selector *narrowed, List *list) {
  Names choices = {0};
  *list = (List){0};
  for (size_t n = 0; n < studies->run_count; n++) {
    const Run *run = studies->runs[n];
    const size_t cells = computation_adapts(run->computation) ? 0 : run->computation->mesh.cells;
    if (!selector_picks(narrowed, run) || (list == &narrowed->cells && !cells) ||
        (list == &narrowed->values && !run_external(run) && !run->value && !run_accuracy(run)))
      continue;
    names_add_new(arena, &choices,
                  list == &narrowed->studies ? run->study->name
                  : list == &narrowed->rows  ? run->row->label
                  : list == &narrowed->cells ? string_format(arena, "%zu", cells)
                                             : run_column(arena, run));
  }
  return choices;
}

// The row or the study that the selector has picked so far.
static const char *owner_of_choices(Arena *arena, const Studies *studies,
                                    const Selector *narrowed) {
  const Run *first = NULL;
  for (size_t n = 0; n < studies->run_count; n++) {
    const Run *run = studies->runs[n];
    if (!selector_picks(narrowed, run))
      continue;
    if (first && run->study != first->study)
      return narrowed->studies.count || narrowed->rows.count ? "the chosen part of the experiment"
                                                             : "the experiment";
    first = first ? first : run;
  }
  if (!first)
    return "the experiment";
  return narrowed->rows.count == 1
             ? string_format(arena, "row %s of study '%s'", first->row->label, first->study->name)
             : string_format(arena, "study '%s'", first->study->name);
}

// `who` is the statement that has the name, such as "claim 'cubic'".
static bool refuse_name(const Studies *studies, const char *who, Selector *narrowed, List *list,
                        Error *error) {
  SCRATCH scratch = {0};
  const Entry *name = list->items;
  const char *typed = name->source.text;
  const Names choices = choices_for(&scratch, studies, narrowed, list);
  const char *owner =
      list == &narrowed->studies ? "the experiment" : owner_of_choices(&scratch, studies, narrowed);
  const bool of_cells = list == &narrowed->cells;
  if (of_cells && choices.count && !typed[strspn(typed, "0123456789")])
    return REJECT_AT(error, name->source.place, "%s names %s cells, but %s has %s", who, typed,
                     owner, names_in_words(&scratch, &choices));
  error_set(error, STATUS_INPUT, name->source.place, "in %s, no run of %s has '%s: %s'", who, owner,
            name->key, typed);
  for (size_t i = 0; i < choices.count; i++)
    error_append(error, "%s%s", i ? ", " : "; choose from ", choices.names[i]);
  if (of_cells)
    error_append(error, choices.count
                            ? ", " FINEST
                            : "; these runs have no given number of cells, so write 'cells: " FINEST
                              "', or pick a run with 'value'");
  else if (!choices.count)
    error_append(error, "; there is no sweep, so pick a run with 'cells'");
  return false;
}

// Refuses any name in the list that selects no run.
static bool check_each_picks(const Studies *studies, const char *who, Selector *narrowed,
                             List *list, Error *error) {
  const List whole = *list;
  for (size_t i = 0; i < whole.count; i++) {
    *list = (List){&whole.items[i], 1};
    bool picks = false;
    for (size_t n = 0; n < studies->run_count; n++)
      picks = picks || selector_picks(narrowed, studies->runs[n]);
    TRY(picks || refuse_name(studies, who, narrowed, list, error));
  }
  *list = whole;
  return true;
}

static bool read_selector(Arena *arena, const Studies *studies, const char *who,
                          Entry *const found[], Selector *runs, Error *error) {
  List *lists[] = {&runs->studies, &runs->rows, &runs->cells, &runs->values};
  for (size_t i = SUBJECT_STUDY; i <= SUBJECT_VALUE; i++)
    if (found[i])
      TRY((i == SUBJECT_CELLS ? entry_list(arena, found[i], true, lists[i], error)
                              : entry_names(arena, found[i], lists[i], error)) &&
          check_each_picks(studies, who, runs, lists[i], error));
  return true;
}

static bool read_subject(Pool *pool, const Studies *studies, const char *who, const Entry *map,
                         Entry *const found[], Subject *subject, Error *error) {
  Arena *arena = pool->arena;
  *subject = (Subject){.place = map->source.place};
  Selector *runs = &subject->runs;
  TRY(read_selector(arena, studies, who, found, runs, error));
  if (!found[SUBJECT_OF])
    return REJECT_AT(error, subject->place,
                     "say which quantity this is about, as in 'of: l2_order'");
  List of;
  TRY(entry_list(arena, found[SUBJECT_OF], true, &of, error));
  subject->quantities = NEW(arena, Quantity, subject->count = of.count);
  TRY(arena_ok(arena, error));
  const Quantities known = studies_quantities(arena, studies);
  for (size_t i = 0; i < of.count; i++) {
    TRY(quantity_parse(&pool->constants, &known, &of.items[i].source, &subject->quantities[i],
                       error));
    for (size_t n = 0; n < studies->run_count; n++)
      TRY(!selector_picks(runs, studies->runs[n]) ||
          quantity_check(subject->quantities[i], studies->runs[n], of.items[i].source.place,
                         error));
  }
  return true;
}

bool claim_read(Pool *pool, const Studies *studies, const Entry *entry, Claim *claim,
                Error *error) {
  enum { BETWEEN = SUBJECT_FIELDS, IS, WITHIN, FIELDS };
  static const char *const names[FIELDS] = {SUBJECT_NAMES, "between", "is", "within"};
  Entry *found[FIELDS];
  *claim = (Claim){.name = entry->key};
  if (entry->kind != ENTRY_MAP && string_find(entry->key, names, FIELDS) < FIELDS)
    return REJECT_AT(error, entry->source.place,
                     "expected keys and values here; a claim starts with a name of your choice, as "
                     "in 'cubic: {row: 3, of: l2_order, is: 4, within: 0.1}'");
  TRY(entry_is_map(entry, "{row: 3, of: l2_order, is: 4, within: 0.1}", error) &&
      entry_fields(pool->arena, entry, names, FIELDS, found, NULL, error) &&
      read_subject(pool, studies, string_format(pool->arena, "claim '%s'", claim->name), entry,
                   found, &claim->subject, error));
  if (found[BETWEEN] && !found[IS] && !found[WITHIN])
    return entry_interval(&pool->constants, found[BETWEEN], &claim->bounds, error);
  if (found[BETWEEN] || !found[IS] || !found[WITHIN])
    return REJECT_AT(error, entry->source.place,
                     "a claim is bounded on both sides: give 'is' and 'within', or 'between: [lo, "
                     "hi]'. For an error below 1e-6, write 'between: [0, 1e-6]'");
  double centre = 0, radius = 0;
  TRY(entry_number(&pool->constants, found[IS], &centre, error) &&
      entry_positive(&pool->constants, found[WITHIN], &radius, error));
  claim->bounds = (Interval){centre - radius, centre + radius};
  claim->centre = found[IS]->source.text;
  claim->radius = found[WITHIN]->source.text;
  return true;
}

bool explanation_read(Pool *pool, const Studies *studies, const Entry *entry,
                      Explanation *explanation, Error *error) {
  enum { REASON = SUBJECT_FIELDS, OURS, GAP, FIELDS };
  static const char *const names[FIELDS] = {SUBJECT_NAMES, "reason", "ours", "gap"};
  Entry *found[FIELDS];
  *explanation = (Explanation){0};
  TRY(entry_is_map(entry, "{row: 3, cells: 64, of: l2, gap: [1e-7, 2e-7], reason: ...}", error) &&
      entry_fields(pool->arena, entry, names, FIELDS, found, NULL, error) &&
      read_subject(pool, studies, "this explanation", entry, found, &explanation->subject, error));
  if (!found[SUBJECT_ROW] || !(found[SUBJECT_CELLS] || found[SUBJECT_VALUE]))
    return REJECT_AT(error, entry->source.place,
                     "an explanation names its cells of the table: give 'row' and 'cells', or in a "
                     "sweep 'row' and 'value'");
  if (!found[REASON] || !(found[OURS] || found[GAP]))
    return REJECT_AT(error, entry->source.place,
                     "an explanation needs a 'reason', and a bound: 'ours' or 'gap'. 'ours: [lo, "
                     "hi]' bounds the computed number, and 'gap: [lo, hi]' bounds the published "
                     "number minus the computed one");
  TRY(entry_is_scalar(found[REASON], error));
  explanation->reason = found[REASON]->source.text;
  explanation->round_off = found[OURS] && string_is_any_case(found[OURS]->source.text, "round-off");
  explanation->has_ours = found[OURS] && !explanation->round_off;
  explanation->has_gap = found[GAP];
  TRY(!explanation->has_ours ||
      entry_interval(&pool->constants, found[OURS], &explanation->ours, error));
  return !found[GAP] || entry_interval(&pool->constants, found[GAP], &explanation->gap, error);
}

bool expectation_read(Pool *pool, const Studies *studies, const Entry *entry,
                      Expectation *expectation, Error *error) {
  enum { SAYS = SUBJECT_OF, FIELDS };
  static const char *const names[FIELDS] = {SELECTOR_NAMES, "says"};
  Entry *found[FIELDS] = {0};
  *expectation = (Expectation){.place = entry->source.place};
  if (entry->kind == ENTRY_MAP)
    TRY(entry_fields(pool->arena, entry, names, FIELDS, found, NULL, error) &&
        read_selector(pool->arena, studies, "this expected warning", found, &expectation->runs,
                      error));
  const Entry *says = entry->kind == ENTRY_MAP ? found[SAYS] : entry;
  if (!says || says->kind != ENTRY_SCALAR || !*says->source.text)
    return REJECT_AT(error, entry->source.place,
                     "quote some words of the warning, as in {row: 0, says: F is not elliptic}");
  expectation->words = says->source.text;
  return true;
}

bool expectation_covers(const Expectation *expectation, const Run *run, const char *warning) {
  return strstr(warning, expectation->words) && selector_picks(&expectation->runs, run);
}
