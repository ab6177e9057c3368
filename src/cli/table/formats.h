// The runs of some studies as the table that `ldg run` prints. The runs must have been measured.
#ifndef LDG_CLI_TABLE_FORMATS_H
#define LDG_CLI_TABLE_FORMATS_H

#include "study/common/study.h"

// Aligned for a terminal, with a few digits.
void table_as_text(Text *out, const Studies *studies);

// One line for each run, at full precision.
void table_as_csv(Text *out, const Studies *studies);

// For a document: a booktabs table, or a Markdown table, for each study.
void table_as_latex(Text *out, const Studies *studies);
void table_as_markdown(Text *out, const Studies *studies);

#endif
