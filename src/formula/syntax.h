// A formula as it was typed. The solver's graph and the typeset equation both come from this tree.
#ifndef LDG_FORMULA_SYNTAX_H
#define LDG_FORMULA_SYNTAX_H

#include "formula/token.h"

enum { MAX_FORMULA_BYTES = 1 << 16, MAX_FORMULA_NESTING = 100 };

typedef struct {
  const char *text;
  Place place;       // of its first character
  const char *typed; // the same text in its file, before lines were folded; may be NULL
} Source;

// Where text[offset] stands in the file.
Place source_place(const Source *source, size_t offset);

typedef enum {
  SYNTAX_NUMBER,
  SYNTAX_NAME,
  SYNTAX_CALL,
  SYNTAX_NEGATE,
  SYNTAX_POWER,
  // Chains of two or more operands, from the tightest binding to the loosest.
  SYNTAX_PRODUCT,
  SYNTAX_SUM,
  SYNTAX_COMPARISON,
  SYNTAX_AND,
  SYNTAX_OR,
} SyntaxKind;

typedef struct Syntax Syntax;
struct Syntax {
  SyntaxKind kind;
  Join join;
  const char *text; // the digits, the name or the function
  size_t offset;
  const Syntax *first, *next; // operands or arguments, as a list
  size_t count;
};

const Syntax *syntax_parse(Arena *arena, const Source *source, Error *error);

// The name in the form that formulas use (θ is theta, u_xx is uxx), or NULL if it is no name.
const char *syntax_name(Arena *arena, const char *typed);

// Whether it has the form a = b.
bool syntax_is_equation(const Syntax *syntax);

#endif
