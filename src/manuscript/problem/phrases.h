// What the text says of a run, in small pieces that can be compared between runs.
#ifndef LDG_MANUSCRIPT_PROBLEM_PHRASES_H
#define LDG_MANUSCRIPT_PROBLEM_PHRASES_H

#include "manuscript/text/notation.h"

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

typedef struct {
  Arena *arena;
  const Problem *problem;
  Phrases list;
} Writer;

#define SAY(writer, topic, key, ...)                                                               \
  (void)PUSH((writer)->arena, (writer)->list.phrases, (writer)->list.count,                        \
             (Phrase){topic, key,                                                                  \
                      notation_mark((writer)->arena, (writer)->problem,                            \
                                    string_format((writer)->arena, __VA_ARGS__), false)})

// Is it of this setting, or of one unknown's part of it?
bool phrase_is_of(const Phrase *phrase, const char *key);

bool phrases_contain(Phrases phrases, const Phrase *phrase);

// Those of `phrases` that `others` has too, or those that it lacks.
typedef enum { KEEP_SHARED, KEEP_DIFFERENT } Keep;
Phrases phrases_filter(Arena *arena, Keep keep, Phrases phrases, Phrases others);

#endif
