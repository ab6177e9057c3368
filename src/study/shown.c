#include "study/shown.h"

#include "study/solver_quantities.h"

static bool is_norm(const Quantity *quantity) {
  return norm_named(quantity->name) < NORMS;
}

// A file of release 1.2 could have only the five norms, and its other columns were not read. Its
// table stays as it was, so its values are shown only on request.
static bool shows_values(const Row *row) {
  bool is_newer = row->runs->settings.of[KEY_COLUMNS];
  FOR_EACH(quantity, row->quantities.items, row->quantities.count)
    is_newer |= quantity->kind == QUANTITY_ERROR && !is_norm(quantity);
  return is_newer;
}

// In a system, a norm is shown for each unknown.
static void add_shown(Arena *arena, const Study *study, Quantity quantity, Quantities *list) {
  bool is_of_a_system = false;
  FOR_EACH(row, study->rows, is_norm(&quantity) ? study->count : 0) {
    const Problem *problem = row->runs->computation->problem;
    for (size_t k = 0; k < problem->system.count && problem->system.count > 1; k++)
      quantities_add(arena, list,
                     quantity_error(name_of_norm(arena, problem, norm_named(quantity.name), k)));
    is_of_a_system |= problem->system.count > 1;
  }
  if (!is_of_a_system)
    quantities_add(arena, list, quantity);
}

// L2 and Linf, or the L2 error of each unknown of a system. Then come the parameters.
static void show_of_solver(Arena *arena, Study *study) {
  add_shown(arena, study, quantity_error(norm_names[NORM_L2]), &study->shown);
  study->chooses_shown = study->shown.count > 1;
  if (!study->chooses_shown)
    quantities_add(arena, &study->shown, quantity_error(norm_names[NORM_LINF]));
  FOR_EACH(row, study->rows, study->count) {
    const Names *names = &row->runs->computation->problem->scope.unknowns.parameters;
    FOR_EACH(name, names->names, names->count)
      quantities_add(arena, &study->shown, quantity_value(*name));
  }
}

// The norms that any file gives, in their usual order, and then the other errors and the values.
static void show_by_default(Arena *arena, Study *study) {
  static const Norm usual_order[NORMS] = {NORM_L1, NORM_L2, NORM_LINF, NORM_H1, NORM_H2};
  bool solves = false;
  for (size_t i = 0; i < NORMS; i++)
    FOR_EACH(row, study->rows, study->count) {
      solves |= !row->file;
      if (row->file && quantities_find(&row->quantities, norm_names[usual_order[i]]))
        quantities_add(arena, &study->shown, quantity_error(norm_names[usual_order[i]]));
    }
  const bool files_give_norms = study->shown.count;
  if (solves && !files_give_norms)
    show_of_solver(arena, study);
  const size_t of_solver = files_give_norms ? 0 : study->shown.count;
  for (QuantityKind kind = QUANTITY_ERROR; kind <= QUANTITY_VALUE; kind++)
    FOR_EACH(row, study->rows, study->count)
      FOR_EACH(quantity, row->quantities.items,
               row->file && !row_is_one_error(row) ? row->quantities.count : 0)
        if (quantity->kind == kind && !quantity_describes_the_mesh(*quantity) &&
            (kind == QUANTITY_ERROR || shows_values(row)))
          quantities_add(arena, &study->shown, *quantity);
  study->chooses_shown |= study->shown.count > of_solver;
}

static bool read_list(Scope *constants, const Study *study, const Entry *entry, Quantities *list,
                      Error *error) {
  Arena *arena = constants->graph->arena;
  List items = {0};
  TRY(!entry || entry_list(arena, entry, true, &items, error));
  FOR_EACH(item, items.items, items.count) {
    Quantity quantity;
    if (!quantity_parse(constants, &study->quantities, &item->source, &quantity, error) ||
        quantity.kind == QUANTITY_ORDER || quantity.kind == QUANTITY_POINT) {
      Text choices = {.arena = arena};
      FOR_EACH(known, study->quantities.items, study->quantities.count)
        text_printf(&choices, "%s%s", choices.length ? ", " : "",
                    is_norm(known) ? norm_headings[norm_named(known->name)] : known->name);
      return REJECT_AT(error, item->source.place,
                       "'%s' is no norm, error or value of study %s; choose from %s",
                       item->source.text, study->name, text_string(&choices));
    }
    TRY(!quantities_find(list, quantity.name) ||
        REJECT_AT(error, item->source.place, "'%s' is listed twice", item->source.text));
    add_shown(arena, study, quantity, list);
  }
  return arena_ok(arena, error);
}

// A label at the top of the file may be meant for another study, so it need not apply to this one.
static bool read_labels(Scope *constants, Entry *map, Study *study, Error *error) {
  Arena *arena = constants->graph->arena;
  TRY(!map || entry_is_map(map, "pressure: $\\|p - p_h\\|$", error));
  FOR_EACH(entry, map ? map->items : NULL, map ? map->count : 0) {
    QuantityLabel label;
    Quantity quantity;
    TRY(entry_latex(entry, &label.latex, error));
    if (quantity_parse(constants, &study->quantities, &(Source){entry->key, entry->key_place, NULL},
                       &quantity, error) &&
        quantity.kind != QUANTITY_ORDER && quantity.kind != QUANTITY_POINT) {
      label.name = quantity.name;
      entry->applied = PUSH(arena, study->labels, study->label_count, label);
    } else
      entry->refusal = string_format(arena, "it is no error or value; study %s has %s", study->name,
                                     quantities_listed(arena, &study->quantities));
  }
  return arena_ok(arena, error);
}

bool shown_read(Scope *constants, const Settings *settings, Study *study, Error *error) {
  Arena *arena = constants->graph->arena;
  FOR_EACH(row, study->rows, study->count)
    quantities_merge(arena, &study->quantities, &row->quantities);
  // A file that has one of the five norms may be asked for the others, which are then left empty.
  bool has_a_norm = false;
  FOR_EACH(quantity, study->quantities.items, study->quantities.count)
    has_a_norm |= is_norm(quantity);
  for (Norm norm = 0; has_a_norm && norm < NORMS; norm++)
    quantities_add(arena, &study->quantities, quantity_error(norm_names[norm]));
  const Entry *norms = settings_use(settings, KEY_NORMS);
  study->chooses_shown = norms;
  if (!norms)
    show_by_default(arena, study);
  TRY(read_list(constants, study, norms, &study->shown, error) &&
      read_list(constants, study, settings_use(settings, KEY_AGAINST), &study->against, error));
  return read_labels(constants, settings->of[KEY_QUANTITY_LATEX], study, error) &&
         (study->shown.count ||
          REJECT_AT(error, settings->place,
                    "study %s has no error or value to show; list some under 'norms'",
                    study->name));
}

const char *shown_latex(const Study *study, const char *name) {
  FOR_EACH(label, study->labels, study->label_count)
    if (string_is(label->name, name))
      return label->latex;
  return NULL;
}
