// The form in which latex/ldgresults.sty reads data: {key}{value}{key}{value}..., where a value may
// be a dictionary again. A user's name is a key in hexadecimal, so any text is safe.
#ifndef LDG_MANUSCRIPT_TEXT_DICTIONARY_H
#define LDG_MANUSCRIPT_TEXT_DICTIONARY_H

#include "base/text.h"

void dictionary_put(Text *out, const char *key, const char *latex);
void dictionary_put_count(Text *out, const char *key, size_t count);

// Leaves out a number that is not finite.
void dictionary_put_number(Text *out, const char *key, double number);

// What is put between these two is the value.
void dictionary_open(Text *out, const char *key);
void dictionary_open_named(Text *out, const char *name);
void dictionary_close(Text *out);

#endif
