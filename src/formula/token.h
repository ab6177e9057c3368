// Splits a formula into tokens. Unicode signs such as −, × and ≤ are accepted as well as ASCII.
#ifndef LDG_FORMULA_TOKEN_H
#define LDG_FORMULA_TOKEN_H

#include "base/text.h"

// The binary operator that joins an operand to the one before it, in a chain such as a + b - c.
typedef enum {
  JOIN_NONE,
  JOIN_TIMES,
  JOIN_DIVIDE,
  JOIN_PLUS,
  JOIN_MINUS,
  JOIN_LESS,
  JOIN_AT_MOST,
  JOIN_GREATER,
  JOIN_AT_LEAST,
  JOIN_EQUAL,
  JOIN_UNEQUAL,
  JOIN_AND,
  JOIN_OR,
} Join;

typedef enum {
  TOKEN_END,
  TOKEN_NUMBER,
  TOKEN_NAME,
  TOKEN_JOIN,
  TOKEN_POWER,
  TOKEN_SUPERSCRIPT,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_COMMA,
  TOKEN_UNKNOWN,
} TokenKind;

typedef struct {
  TokenKind kind;
  Join join;
  const char *text; // in ASCII, for numbers, names and superscripts
  size_t start, end;
} Token;

Token token_read(Arena *arena, const char *formula, size_t offset);

#endif
