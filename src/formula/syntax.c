// Recursive descent. From the loosest binding to the tightest:
//   or, and, comparisons, + -, * /, a sign, ^ (to the right), calls and brackets.
#include "formula/syntax.h"

#include "base/unicode.h"
#include "formula/function.h"

#include <string.h>

typedef struct {
  Arena *arena;
  const Source *source;
  Token token, previous;
  const char *function; // the last name read, if it is a function's and had no brackets after it
  int nesting;
  Error *error;
} Parser;

// YAML's line folding changes only white space. So the place in the typed text is found by counting
// the other characters before `offset`.
Place source_place(const Source *source, size_t offset) {
  size_t before = 0;
  for (const char *cursor = source->text; cursor < source->text + offset;)
    before += unicode_next(&cursor) > ' ';
  Place place = source->place;
  const bool at_end = !source->text[offset];
  for (const char *cursor = source->typed ? source->typed : source->text; *cursor;) {
    const uint32_t character = unicode_next(&cursor);
    if (before == 0 && (character > ' ' || at_end))
      break;
    before -= character > ' ';
    place.line += character == '\n';
    place.column = character == '\n' ? 1 : place.column + 1;
  }
  return place;
}

static void advance(Parser *parser) {
  parser->previous = parser->token;
  parser->token = token_read(parser->arena, parser->source->text, parser->token.end);
}

static bool accept(Parser *parser, TokenKind kind) {
  if (parser->token.kind != kind)
    return false;
  advance(parser);
  return true;
}

static const char *spelling(const Parser *parser, Token token) {
  return string_trimmed(parser->arena, parser->source->text + token.start, token.end - token.start);
}

static const char *repair_hint(const Parser *parser, bool after_operand) {
  const Token token = parser->token;
  const char *typed = spelling(parser, token);
  if (after_operand && parser->function && token.kind != TOKEN_CLOSE)
    return string_format(parser->arena, "; a function's brackets follow its name, as in %s(x)^2",
                         parser->function);
  if (after_operand &&
      (token.kind == TOKEN_NAME || token.kind == TOKEN_NUMBER || token.kind == TOKEN_OPEN))
    return string_format(parser->arena, "; to multiply, write %s*%s%s",
                         spelling(parser, parser->previous), typed,
                         token.kind == TOKEN_NUMBER && parser->previous.kind == TOKEN_NUMBER
                             ? ". A list has commas, as in [8, 16, 32]"
                             : "");
  const Token next = token_read(parser->arena, parser->source->text, token.end);
  if (token.kind == TOKEN_COMMA && parser->previous.kind == TOKEN_NUMBER &&
      next.kind == TOKEN_NUMBER)
    return string_format(parser->arena, "; decimals take a point, as in %s.%s",
                         parser->previous.text, next.text);
  if (after_operand && token.kind == TOKEN_CLOSE)
    return "; this bracket closes none that is open";
  if (string_is(typed, "."))
    return "; write u^2 and sin(x), not u.^2 or np.sin(x)";
  if (*typed == '|')
    return "; write abs(x) for |x|";
  if (*typed && strchr("[]{}", *typed))
    return "; formulas take round brackets only";
  if (*typed == '\'' || string_is(typed, "′"))
    return "; the derivatives of u are ux and uxx";
  if (string_is(typed, "√"))
    return "; write sqrt(x)";
  return *typed == '\\' ? "; formulas are not LaTeX: write sin(x), a/b" : "";
}

static bool expected(Parser *parser, const char *what, bool after_operand) {
  const Place place = source_place(parser->source, parser->token.start);
  if (parser->token.kind == TOKEN_END)
    return REJECT_AT(parser->error, place, "the formula ends where %s should follow", what);
  const char *typed = spelling(parser, parser->token);
  return REJECT_AT(parser->error, place, "expected %s, not %s%s", what,
                   string_is(typed, "'") ? "a prime" : string_format(parser->arena, "'%s'", typed),
                   repair_hint(parser, after_operand));
}

// `first` heads the list of the node's operands, and is NULL for a leaf.
static Syntax *create(Parser *parser, SyntaxKind kind, Token token, const Syntax *first) {
  Syntax *node = NEW(parser->arena, Syntax, 1);
  TRY(arena_ok(parser->arena, parser->error));
  *node = (Syntax){.kind = kind, .text = token.text, .offset = token.start, .first = first};
  for (; first; first = first->next)
    node->count++;
  return node;
}

static Syntax *parse_chain(Parser *parser, SyntaxKind kind);
static Syntax *parse_signed(Parser *parser);

static Syntax *parse_call(Parser *parser, Token name) {
  Syntax *first = parse_chain(parser, SYNTAX_OR), *last = first;
  while (last && accept(parser, TOKEN_COMMA)) {
    Syntax *argument = parse_chain(parser, SYNTAX_OR);
    last->next = argument;
    last = argument;
  }
  TRY(last && (accept(parser, TOKEN_CLOSE) || expected(parser, "',' or ')'", true)));
  return create(parser, SYNTAX_CALL, name, first);
}

static Syntax *parse_operand(Parser *parser) {
  const Token token = parser->token;
  if (accept(parser, TOKEN_NUMBER))
    return create(parser, SYNTAX_NUMBER, token, NULL);
  if (accept(parser, TOKEN_NAME)) {
    if (accept(parser, TOKEN_OPEN))
      return parse_call(parser, token);
    parser->function = function_find(token.text) ? token.text : NULL;
    return create(parser, SYNTAX_NAME, token, NULL);
  }
  TRY(accept(parser, TOKEN_OPEN) || expected(parser, "a number, a name or '('", false));
  Syntax *inner = parse_chain(parser, SYNTAX_OR);
  TRY(inner && (accept(parser, TOKEN_CLOSE) || expected(parser, "')'", true)));
  return inner;
}

static Syntax *parse_power(Parser *parser) {
  Syntax *base = parse_operand(parser);
  TRY(base);
  const Token token = parser->token;
  if (!accept(parser, TOKEN_POWER) && !accept(parser, TOKEN_SUPERSCRIPT))
    return base;
  base->next =
      token.kind == TOKEN_POWER ? parse_signed(parser) : create(parser, SYNTAX_NUMBER, token, NULL);
  TRY(base->next);
  return create(parser, SYNTAX_POWER, token, base);
}

static Syntax *parse_negation(Parser *parser) {
  const Token sign = parser->token;
  advance(parser);
  Syntax *operand = parse_signed(parser);
  TRY(operand);
  return sign.join == JOIN_PLUS ? operand : create(parser, SYNTAX_NEGATE, sign, operand);
}

// Every cycle of the recursion passes through here, so this is where depth is limited.
static Syntax *parse_signed(Parser *parser) {
  TRY(++parser->nesting <= MAX_FORMULA_NESTING ||
      REJECT_AT(parser->error, source_place(parser->source, parser->token.start),
                "the formula nests deeper than the limit of %d; name its parts under 'define'",
                MAX_FORMULA_NESTING));
  const bool has_sign = parser->token.join == JOIN_PLUS || parser->token.join == JOIN_MINUS;
  Syntax *node = has_sign ? parse_negation(parser) : parse_power(parser);
  parser->nesting--;
  return node;
}

static SyntaxKind chain_of(Join join) {
  switch (join) {
  case JOIN_NONE: return SYNTAX_NUMBER;
  case JOIN_TIMES:
  case JOIN_DIVIDE: return SYNTAX_PRODUCT;
  case JOIN_PLUS:
  case JOIN_MINUS: return SYNTAX_SUM;
  case JOIN_AND: return SYNTAX_AND;
  case JOIN_OR: return SYNTAX_OR;
  default: return SYNTAX_COMPARISON;
  }
}

static Syntax *parse_chain_operand(Parser *parser, SyntaxKind kind) {
  return kind == SYNTAX_PRODUCT ? parse_signed(parser) : parse_chain(parser, kind - 1);
}

static Syntax *parse_chain(Parser *parser, SyntaxKind kind) {
  const Token start = parser->token;
  Syntax *first = parse_chain_operand(parser, kind), *last = first;
  if (!first || chain_of(parser->token.join) != kind)
    return first;
  while (chain_of(parser->token.join) == kind) {
    const Join join = parser->token.join;
    advance(parser);
    Syntax *operand = parse_chain_operand(parser, kind);
    TRY(operand);
    operand->join = join;
    last->next = operand;
    last = operand;
  }
  return create(parser, kind, start, first);
}

const Syntax *syntax_parse(Arena *arena, const Source *source, Error *error) {
  TRY(strlen(source->text) <= MAX_FORMULA_BYTES ||
      REJECT_AT(
          error, source->place,
          "the formula is longer than the limit of %d characters; name its parts under 'define'",
          MAX_FORMULA_BYTES));
  Parser parser = {.arena = arena, .source = source, .error = error};
  advance(&parser);
  const Syntax *root = parse_chain(&parser, SYNTAX_OR);
  TRY(root && (parser.token.kind == TOKEN_END || expected(&parser, "an operator", true)));
  return root;
}

const char *syntax_name(Arena *arena, const char *typed) {
  const Token token = token_read(arena, typed, 0);
  return token.kind == TOKEN_NAME && !typed[token.end] ? token.text : NULL;
}

bool syntax_is_equation(const Syntax *syntax) {
  return syntax->kind == SYNTAX_COMPARISON && syntax->count == 2 &&
         syntax->first->next->join == JOIN_EQUAL;
}
