#include "manuscript/text/dictionary.h"

#include "manuscript/text/latex.h"

#include <math.h>

void dictionary_put(Text *out, const char *key, const char *latex) {
  text_printf(out, "{%s}{%s}", key, latex);
}

void dictionary_put_count(Text *out, const char *key, size_t count) {
  text_printf(out, "{%s}{%zu}", key, count);
}

void dictionary_put_number(Text *out, const char *key, double number) {
  if (isfinite(number))
    text_printf(out, "{%s}{%s}", key, string_of_double(out->arena, number));
}

void dictionary_open(Text *out, const char *key) {
  text_printf(out, "\n{%s}{", key);
}

void dictionary_open_named(Text *out, const char *name) {
  dictionary_open(out, latex_hex(out->arena, name));
}

void dictionary_close(Text *out) {
  text_add(out, "}");
}
