// The mark on a number that does not match, and the notes under a table on its marks and warnings.
#ifndef LDG_MANUSCRIPT_VERDICTS_NOTES_H
#define LDG_MANUSCRIPT_VERDICTS_NOTES_H

#include "verify/verdict.h"

const char *note_mark(Arena *arena, const Verification *verification, const Comparison *comparison);

// Which parts of the explanations to write. NOTE_BOUNDS alone also leaves out all other notes.
typedef enum { NOTE_REASONS = 1, NOTE_BOUNDS = 2, NOTE_ALL = 3 } NotePart;
void notes_write(Text *out, const Verification *verification, const Study *study, NotePart parts);

#endif
