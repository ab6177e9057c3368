// A run's settings as phrases of LaTeX, typeset from the very entries that were solved.
#ifndef LDG_MANUSCRIPT_PROBLEM_SETTINGS_WORDING_H
#define LDG_MANUSCRIPT_PROBLEM_SETTINGS_WORDING_H

#include "study/study.h"

typedef enum {
  TOPIC_EQUATION,
  TOPIC_DEFINITION,
  TOPIC_DATA,
  TOPIC_SOLUTION,
  TOPIC_NUMERICS,
  TOPICS
} Topic;

typedef struct {
  Topic topic;
  const char *key; // of the setting or the definition
  const char *latex;
} Phrase;

typedef struct {
  Phrase *phrases;
  size_t count;
} Phrases;

// The ends of the domain or of the time, as typed.
void wording_of_span(Arena *arena, const Problem *problem, Key key, const char *ends[2]);

// A letter that the generated text introduces, such as f. It gets a tilde if the user has defined
// it too.
const char *wording_of_letter(Arena *arena, const Problem *problem, const char *letter);

Phrases phrases_of_problem(Arena *arena, const Problem *problem);
Phrases phrases_of_run(Arena *arena, const Run *run);

bool phrases_contain(Phrases phrases, const Phrase *phrase);

// Those of `phrases` that `others` has too, or those that it lacks.
typedef enum { KEEP_SHARED, KEEP_DIFFERENT } Keep;
Phrases phrases_filter(Arena *arena, Keep keep, Phrases phrases, Phrases others);

#endif
