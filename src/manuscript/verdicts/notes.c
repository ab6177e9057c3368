#include "manuscript/verdicts/notes.h"

#include "manuscript/text/labels.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/numbers.h"

#include <math.h>

static bool occurs(const Verification *verification, const Study *study, Verdict verdict,
                   const Explanation *explanation) {
  FOR_EACH(comparison, verification->comparisons, verification->experiment->publication.count)
    if (comparison->run && comparison->run->study == study && comparison->verdict == verdict &&
        comparison->explanation == explanation)
      return true;
  return false;
}

// The distinct reasons that explain cells of this study. Each gets a letter, in this order.
static Names reasons_in(Arena *arena, const Verification *verification, const Study *study) {
  const Experiment *experiment = verification->experiment;
  Names reasons = {0};
  FOR_EACH(explanation, experiment->explanations, experiment->explanation_count)
    if (occurs(verification, study, VERDICT_EXPLAINED, explanation))
      names_add_new(arena, &reasons, explanation->reason);
  return reasons;
}

const char *note_mark(Arena *arena, const Verification *verification,
                      const Comparison *comparison) {
  if (!comparison || comparison->verdict == VERDICT_MATCHES)
    return "";
  if (comparison->verdict != VERDICT_EXPLAINED)
    return comparison->verdict == VERDICT_WITHIN ? "\\markwithin" : "\\markdiffers";
  const Names reasons = reasons_in(arena, verification, comparison->run->study);
  return string_format(
      arena, "\\markexplained{%zu}",
      1 + string_find(comparison->explanation->reason, reasons.names, reasons.count));
}

static const char *subject_of(Arena *arena, const Study *study, const Explanation *explanation) {
  const QuantityKind kind = explanation->subject.quantities->kind;
  for (size_t i = 0; i < explanation->subject.count; i++) {
    const QuantityKind other = explanation->subject.quantities[i].kind;
    if (other > QUANTITY_ORDER || other != kind)
      return "values";
  }
  if (kind == QUANTITY_ORDER || explanation->subject.count > 1)
    return kind == QUANTITY_ORDER ? "orders" : "errors";
  return string_format(arena, "%s errors",
                       label_quantity(arena, study, explanation->subject.quantities->name));
}

// The published number minus ours, in words.
static void add_gap(Text *out, const char *ours, Interval gap) {
  if (gap.lo < 0 && gap.hi > 0)
    text_printf(out, "differ from %s by an amount", ours);
  else
    text_printf(out, "%s %s by an amount", gap.hi > 0 ? "exceed" : "fall short of", ours);
  text_printf(
      out, " in $%s$",
      interval_latex(out->arena, gap.hi > 0 ? gap : (Interval){fabs(gap.hi), fabs(gap.lo)}));
}

static void add_bounds(Text *out, const Study *study, const Explanation *explanation) {
  const char *subject = subject_of(out->arena, study, explanation);
  if (explanation->round_off && string_is(subject, "orders"))
    text_add(out, " We give no orders, since our errors are within our bound on round-off");
  else if (explanation->round_off)
    text_printf(out, " Our %s are round-off", subject);
  else if (explanation->has_ours)
    text_printf(out, " Our %s lie in $%s$", subject, interval_latex(out->arena, explanation->ours));
  const bool begun = explanation->round_off || explanation->has_ours;
  if (explanation->has_gap) {
    text_printf(out, "%s published %s ", begun ? ", and the" : " The", begun ? "ones" : subject);
    add_gap(out, begun ? "them" : "ours", explanation->gap);
  }
  text_add(out, ".");
}

static void add_explanations(Text *out, const Verification *verification, const Study *study,
                             NotePart parts) {
  const Experiment *experiment = verification->experiment;
  const Names reasons = reasons_in(out->arena, verification, study);
  for (size_t i = 0; i < reasons.count; i++) {
    text_printf(out, "\\tablenote{\\markexplained{%zu}}{%s", i + 1,
                parts & NOTE_REASONS ? latex_text(out->arena, reasons.names[i]) : "\\ignorespaces");
    for (size_t n = 0; parts & NOTE_BOUNDS && n < experiment->explanation_count; n++) {
      const Explanation *explanation = &experiment->explanations[n];
      if (string_is(explanation->reason, reasons.names[i]) &&
          occurs(verification, study, VERDICT_EXPLAINED, explanation))
        add_bounds(out, study, explanation);
    }
    text_add(out, "}\n");
  }
}

// Published numbers that have no column in the table.
static void add_point_values(Text *out, const Verification *verification, const Study *study) {
  Arena *arena = out->arena;
  FOR_EACH(comparison, verification->comparisons, verification->experiment->publication.count) {
    const Quantity quantity = comparison->published->quantity;
    if (comparison->run && comparison->run->study == study && quantity.kind > QUANTITY_ORDER &&
        (quantity.kind == QUANTITY_POINT || !quantities_find(&study->shown, quantity.name)))
      text_printf(out, "\\tablenote{}{%s%s: \\texttt{%s} is $%s$%s\\quad (published: $%s$).}\n",
                  *label_row(arena, comparison->run->row)
                      ? string_format(arena, "Row %s, ", label_row(arena, comparison->run->row))
                      : "",
                  label_column(arena, comparison->run),
                  latex_text(arena, quantity_text(arena, quantity)),
                  number_latex(arena, comparison->run, quantity, comparison->ours, comparison),
                  note_mark(arena, verification, comparison),
                  printed_latex(arena, &comparison->published->printed));
  }
}

// Names the runs with unexpected warnings. The author's text should explain the expected ones.
static void add_warnings(Text *out, const Experiment *experiment, const Study *study) {
  Arena *arena = out->arena;
  Text places = {.arena = arena};
  FOR_EACH(row, study->rows, study->count) {
    const char *opening =
                   string_format(arena, "%s%s (", places.length ? "; " : "", label_row(arena, row)),
               *separator = opening;
    FOR_EACH(run, row->runs, row->count) {
      const Computation *warned = *run->computation->solution.warning || !run->reference
                                      ? run->computation
                                      : run->reference;
      if (*warned->solution.warning &&
          !experiment_expects(experiment, NULL, warned, warned->solution.warning)) {
        text_printf(&places, "%s%s", separator, label_column(arena, run));
        separator = ", ";
      }
    }
    text_add(&places, separator == opening ? "" : ")");
  }
  if (places.length)
    text_printf(out,
                "\\tablenote{}{The solver has doubts about these runs, which \\texttt{ldg run} "
                "explains: %s.}\n",
                text_string(&places));
}

void notes_write(Text *out, const Verification *verification, const Study *study, NotePart parts) {
  if (parts == NOTE_BOUNDS) {
    add_explanations(out, verification, study, parts);
    return;
  }
  add_point_values(out, verification, study);
  text_add(out, occurs(verification, study, VERDICT_WITHIN, NULL) ? "\\notewithin\n" : "");
  add_explanations(out, verification, study, parts);
  text_add(out, occurs(verification, study, VERDICT_DIFFERS, NULL) ? "\\notediffers\n" : "");
  add_warnings(out, verification->experiment, study);
}
