#include "formula/token.h"

#include "base/unicode.h"

#include <ctype.h>
#include <string.h>

// The first match wins, so ** must be listed before *, and <= before <.
static const struct {
  const char *sign;
  TokenKind kind;
  Join join;
} signs[] = {
    {"**", TOKEN_POWER, JOIN_NONE},   {"^", TOKEN_POWER, JOIN_NONE},
    {"(", TOKEN_OPEN, JOIN_NONE},     {")", TOKEN_CLOSE, JOIN_NONE},
    {",", TOKEN_COMMA, JOIN_NONE},    {"+", TOKEN_JOIN, JOIN_PLUS},
    {"-", TOKEN_JOIN, JOIN_MINUS},    {"−", TOKEN_JOIN, JOIN_MINUS},
    {"–", TOKEN_JOIN, JOIN_MINUS},    {"‐", TOKEN_JOIN, JOIN_MINUS},
    {"*", TOKEN_JOIN, JOIN_TIMES},    {"×", TOKEN_JOIN, JOIN_TIMES},
    {"·", TOKEN_JOIN, JOIN_TIMES},    {"⋅", TOKEN_JOIN, JOIN_TIMES},
    {"∗", TOKEN_JOIN, JOIN_TIMES},    {"/", TOKEN_JOIN, JOIN_DIVIDE},
    {"÷", TOKEN_JOIN, JOIN_DIVIDE},   {"<=", TOKEN_JOIN, JOIN_AT_MOST},
    {"≤", TOKEN_JOIN, JOIN_AT_MOST},  {">=", TOKEN_JOIN, JOIN_AT_LEAST},
    {"≥", TOKEN_JOIN, JOIN_AT_LEAST}, {"<", TOKEN_JOIN, JOIN_LESS},
    {">", TOKEN_JOIN, JOIN_GREATER},  {"==", TOKEN_JOIN, JOIN_EQUAL},
    {"=", TOKEN_JOIN, JOIN_EQUAL},    {"!=", TOKEN_JOIN, JOIN_UNEQUAL},
    {"≠", TOKEN_JOIN, JOIN_UNEQUAL},
};

static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

static const char *const aliases[][2] = {
    {"u_x", "ux"}, {"u_xx", "uxx"}, {"p_1", "p1"}, {"p_2", "p2"},
    {"p_3", "p3"}, {"p_4", "p4"},   {"q_1", "q1"}, {"q_2", "q2"},
};

static bool is_digit(char c) {
  return isdigit((unsigned char)c);
}

static const char *copy_digits(const char *cursor, Text *text) {
  const size_t length = strspn(cursor, "0123456789");
  text_append(text, cursor, length);
  return cursor + length;
}

static const char *read_number(const char *cursor, Text *text) {
  cursor = copy_digits(cursor, text);
  if (*cursor == '.') {
    text_add(text, ".");
    cursor = copy_digits(cursor + 1, text);
  }
  if (*cursor != 'e' && *cursor != 'E')
    return cursor;
  const char *exponent = cursor + 1;
  const bool negative = *exponent == '-' || string_starts(exponent, "−");
  if (negative || *exponent == '+')
    unicode_next(&exponent);
  if (!is_digit(*exponent))
    return cursor;
  text_add(text, negative ? "e-" : "e");
  return copy_digits(exponent, text);
}

// A Greek letter can only start a name: πx is two names, and not "pix".
static const char *read_name(const char *cursor, Text *text) {
  const char *after = cursor;
  const char *greek = unicode_greek_name(unicode_next(&after));
  if (greek) {
    text_add(text, greek);
    cursor = after;
    if (*cursor != '_' && !is_digit(*cursor))
      return cursor;
  } else if (!isalpha((unsigned char)*cursor))
    return cursor;
  for (; isalnum((unsigned char)*cursor) || *cursor == '_'; cursor++)
    text_append(text, cursor, 1);
  return cursor;
}

static const char *read_superscript(const char *cursor, Text *text) {
  for (size_t digit = 0; digit < COUNT(superscripts);)
    if (string_starts(cursor, superscripts[digit])) {
      text_printf(text, "%zu", digit);
      unicode_next(&cursor);
      digit = 0;
    } else
      digit++;
  return cursor;
}

static void classify_word(Token *token) {
  for (size_t i = 0; i < COUNT(aliases); i++)
    if (string_is(token->text, aliases[i][0]))
      token->text = aliases[i][1];
  if (string_is(token->text, "and") || string_is(token->text, "or")) {
    token->kind = TOKEN_JOIN;
    token->join = string_is(token->text, "and") ? JOIN_AND : JOIN_OR;
  }
}

Token token_read(Arena *arena, const char *formula, size_t offset) {
  offset += strspn(formula + offset, " \t\n");
  const char *start = formula + offset;
  if (!*start)
    return (Token){TOKEN_END, JOIN_NONE, "", offset, offset};
  for (size_t i = 0; i < COUNT(signs); i++)
    if (string_starts(start, signs[i].sign))
      return (Token){signs[i].kind, signs[i].join, "", offset, offset + strlen(signs[i].sign)};

  Text text = {.arena = arena};
  const bool number = is_digit(*start) || (*start == '.' && is_digit(start[1]));
  TokenKind kind = number ? TOKEN_NUMBER : TOKEN_NAME;
  const char *end = number ? read_number(start, &text) : read_name(start, &text);
  if (end == start) {
    kind = TOKEN_SUPERSCRIPT;
    end = read_superscript(start, &text);
  }
  if (end == start) {
    kind = TOKEN_UNKNOWN;
    unicode_next(&end);
  }
  Token token = {kind, JOIN_NONE, text_string(&text), offset, (size_t)(end - formula)};
  if (kind == TOKEN_NAME)
    classify_word(&token);
  return token;
}
