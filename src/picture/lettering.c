#include "picture/lettering.h"

#include "base/unicode.h"
#include "tabular/common/latex_source.h"

#include <ctype.h>
#include <string.h>

enum { DEEPEST = 32 };

typedef struct {
  Text out;
  bool raises;
  size_t depth;
} Letterer;

// Commands that print one fixed text.
static const char *const signs[][2] = {{"textbackslash", "\\"},
                                       {"textasciicircum", "^"},
                                       {"textasciitilde", "~"},
                                       {"textasciigrave", "`"},
                                       {"textquotesingle", "'"},
                                       {"textquotedbl", "\""},
                                       {"textless", "<"},
                                       {"textgreater", ">"},
                                       {"textbar vert lvert rvert", "|"},
                                       {"| Vert lVert rVert", "‖"},
                                       {"varepsilon", "ε"},
                                       {"infty", "∞"},
                                       {"le leq", "≤"},
                                       {"ge geq", "≥"},
                                       {"ne neq", "≠"},
                                       {"approx", "≈"},
                                       {"times", "×"},
                                       {"cdot", "·"},
                                       {"pm", "±"},
                                       {"sqrt", "√"},
                                       {"int", "∫"},
                                       {"nabla", "∇"},
                                       {"partial", "∂"},
                                       {"ell", "ℓ"},
                                       {"quad qquad", "  "},
                                       {"! \\", ""},
                                       {", ; :", " "}};

static const char silent_commands[] =
    "left right big Big bigl bigr biggl biggr textstyle displaystyle allowbreak relax bf it rm";

static void add_span(Letterer *letterer, Span latex);

static const char *argument(const Letterer *letterer, const char **cursor) {
  Letterer inner = {{.arena = letterer->out.arena}, letterer->raises, letterer->depth};
  add_span(&inner, source_argument(cursor));
  return text_string(&inner.out);
}

static const char *bracketed(Arena *arena, const char *text) {
  return *text && strpbrk(text + 1, "+-/ ") ? string_format(arena, "(%s)", text) : text;
}

// A mark of notation.h, after its \csname. An axis that is called "cells J" needs only its word.
static const char *add_symbol(Letterer *letterer, const char *c) {
  const char *key = strchr(c, ':'), *usual = strchr(c, '{');
  if (!key || !usual)
    return c;
  const char *symbol = argument(letterer, &usual);
  const char *word = string_is(symbol, "J") ? "cells" : string_is(symbol, "r") ? "degree" : symbol;
  if (string_ends(text_string(&letterer->out), string_format(letterer->out.arena, "%s ", word)))
    letterer->out.bytes[--letterer->out.length] = '\0';
  else
    text_add(&letterer->out, word);
  return usual;
}

// Returns the place after the command. Any other command with an argument, such as \mathrm, prints
// only that. One without, such as \sin, prints its name.
static const char *add_command(Letterer *letterer, const char *command) {
  Text *out = &letterer->out;
  const char *c = source_skip(command);
  const char *name = source_copy(out->arena, (Span){command + 1, c});
  FOR_EACH(sign, signs, COUNT(signs))
    if (source_is_among(command, (*sign)[0])) {
      text_add(out, (*sign)[1]);
      return c;
    }
  if (string_is(name, "csname"))
    return add_symbol(letterer, c);
  if (source_is_among(command, "kern penalty"))
    return c + strspn(c, "0123456789") + (string_starts(c, "0pt") ? 2 : 0);
  if (source_is_among(command, "frac tfrac dfrac")) {
    text_printf(out, "%s/", bracketed(out->arena, argument(letterer, &c)));
    text_add(out, bracketed(out->arena, argument(letterer, &c)));
  } else if (source_is_among(command, "ldgcharacter begin end"))
    source_argument(&c);
  else if (source_is_among(command, silent_commands) || unicode_add_greek(out, name))
    return source_after_space(c);
  else if (!isalpha((unsigned char)*name) || *c != '{')
    text_add(out, name);
  return c;
}

static void add_exponent(Letterer *letterer, const char *exponent) {
  static const char level[] = "0123456789+-";
  static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻"};
  Text *out = &letterer->out;
  if (string_is(exponent, "*") || string_is(exponent, "∞"))
    text_add(out, exponent);
  else if (letterer->raises && !exponent[strspn(exponent, level)])
    for (const char *c = exponent; *c; c++)
      text_add(out, raised[strchr(level, *c) - level]);
  else
    text_printf(out, "^%s", bracketed(out->arena, exponent));
}

static void add_span(Letterer *letterer, Span latex) {
  letterer->depth++;
  for (const char *c = latex.start; c < latex.end && letterer->depth <= DEEPEST;)
    if (*c == '\\')
      c = add_command(letterer, c);
    else if (letterer->raises && string_starts(c, "_{") && isdigit((unsigned char)c[2]) &&
             c[3] == '}') {
      static const char *const lowered[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
      text_add(&letterer->out, lowered[c[2] - '0']);
      c += strlen("_{0}");
    } else if (string_starts(c, "{}={}")) {
      text_add(&letterer->out, " = ");
      c += strlen("{}={}");
    } else if (*c == '^' && c + 1 < latex.end) {
      c++;
      add_exponent(letterer, argument(letterer, &c));
    } else {
      if (!strchr("${}", *c))
        text_append(&letterer->out, *c == '~' || (unsigned char)*c < ' ' ? " " : c, 1);
      c++;
    }
  letterer->depth--;
}

const char *lettering_of(Arena *arena, const char *latex, bool raises) {
  Letterer letterer = {.out.arena = arena, .raises = raises};
  add_span(&letterer, (Span){latex, latex + strlen(latex)});
  return string_trimmed(arena, text_string(&letterer.out), letterer.out.length);
}
