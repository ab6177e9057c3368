#include "cli/table/formats.h"

#include "cli/table/cells.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/notation.h"

// What needs our package, amsmath or the T1 encoding, and what stands for it in plain LaTeX. The
// code of a character has up to six digits, and goes with its command.
static void add_plain_latex(Text *out, const char *latex) {
  static const char *const swaps[][2] = {{"\\tfrac", "\\frac"},
                                         {"\\textquotedbl{}", "\\texttt{\\char34}"}};
  Text unmarked = {.arena = out->arena};
  text_add(&unmarked, latex);
  notation_remove_marks(&unmarked);
  for (const char *c = text_string(&unmarked); *c;) {
    size_t i = 0;
    while (i < COUNT(swaps) && !string_starts(c, swaps[i][0]))
      i++;
    if (i < COUNT(swaps)) {
      text_add(out, swaps[i][1]);
      c += strlen(swaps[i][0]);
    } else if (string_starts(c, "\\ldgcharacter{") && strchr(c, '}'))
      c = strchr(c, '}') + 1;
    else
      text_append(out, c++, 1);
  }
}

// The label of a row stands only beside its first run.
static void add_line(Text *out, const CellTable *table, size_t i) {
  const Run *run = table->runs[i];
  FOR_EACH(column, table->columns, table->count) {
    const char *latex = column->cells[i].latex;
    text_add(out, column == table->columns ? "  " : " & ");
    add_plain_latex(out, column->names_rows && run != run->row->runs ? "" : latex ? latex : "--");
  }
  text_add(out, " \\\\\n");
}

static void add_study(Text *out, const Study *study) {
  const CellTable table = cells_of_study(out->arena, study);
  text_add(out, "% study ");
  add_plain_latex(out, latex_text(out->arena, study->name));
  text_add(out, "; needs \\usepackage{booktabs}\n\\begin{tabular}{");
  FOR_EACH(column, table.columns, table.count)
    text_add(out, column->names_rows ? "l" : "r");
  text_add(out, "}\n  \\toprule\n");
  FOR_EACH(column, table.columns, table.count) {
    text_add(out, column == table.columns ? "  " : " & ");
    add_plain_latex(out, column->heading.latex);
  }
  text_add(out, " \\\\\n");
  for (size_t i = 0; i < table.run_count; i++) {
    const Run *run = table.runs[i];
    if (i == 0 || (run == run->row->runs && (run->row->count > 1 || run->row[-1].count > 1)))
      text_add(out, "  \\midrule\n");
    add_line(out, &table, i);
  }
  text_add(out, "  \\bottomrule\n\\end{tabular}\n");
}

void table_as_latex(Text *out, const Studies *studies) {
  FOR_EACH(study, studies->list, studies->count) {
    text_add(out, study == studies->list ? "" : "\n");
    add_study(out, study);
  }
}
