// Prints each phrase on the settings once, at the widest scope whose runs all share it: the
// experiment's problem, a table's caption, or the caption's note on one row.
#ifndef LDG_MANUSCRIPT_PROBLEM_SETTINGS_PLACEMENT_H
#define LDG_MANUSCRIPT_PROBLEM_SETTINGS_PLACEMENT_H

#include "manuscript/problem/settings_wording.h"

// The parts of the problem that all runs share.
Phrases settings_stated(Arena *arena, const Studies *studies);

// Clauses on the study's other settings. With `by_row` they include those in which the rows differ.
Names settings_clauses(Arena *arena, const Studies *studies, const Study *study, bool by_row);

// Those clauses as one phrase, which also says how the errors are estimated.
const char *settings_phrase(Arena *arena, const Studies *studies, const Study *study, bool by_row);

// The weights and steps in which this row differs from others, as a dictionary of symbols.
void settings_write_weights(Text *out, const Studies *studies, const Row *row);

// "a run of one degree more ..."; empty if the errors are exact.
const char *settings_reference(Arena *arena, const Study *study);

#endif
