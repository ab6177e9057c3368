#include "formula/typeset.h"

#include "formula/function.h"

#include <ctype.h>
#include <string.h>

// A fraction or an exponent cannot break across lines, so wider ones take another form.
enum { WIDEST_FRACTION = 64, WIDEST_EXPONENT = 16 };
// In running text a quotient takes a slash, unless its numerator or denominator is wider than this.
enum { WIDEST_SLASHED = 24 };

// From the loosest to the tightest. An operand gets brackets if it binds too loosely for its place.
typedef enum {
  BINDS_CASES,
  BINDS_SUM,
  BINDS_SIGNED,
  BINDS_SLASH, // a/b, which no factor may follow
  BINDS_PRODUCT,
  BINDS_OPERATOR, // sin x, which only another operator may follow
  BINDS_FACTOR,
  BINDS_ATOM, // can take an exponent
} Precedence;

typedef enum { SIZE_PLAIN, SIZE_BRACKETED, SIZE_FRACTION, SIZE_CASES } Size;

typedef struct {
  const char *latex;
  Precedence precedence;
  Size size;
  size_t width; // roughly, in characters
} Box;

typedef struct {
  Arena *arena;
  bool text;          // in running text or in an argument, where simple fractions take a slash
  bool script;        // in an exponent or a limit, where all fractions take a slash
  const char *limits; // of an integral, as in "_{0}^{1}"; or NULL
} Style;

static Box set(Style style, const Syntax *syntax);

static Style script_style(Style style) {
  style.script = true;
  return style;
}

static Style text_style(Style style) {
  style.text = true;
  return style;
}

static Size larger_size(Size a, Size b) {
  return a > b ? a : b;
}

// \bigl and \biggl let a line break inside the brackets; \left does not.
static Box enclose(Style style, const char *open, Box box, const char *close) {
  static const char *const sizes[][2] = {
      {"", ""}, {"\\bigl", "\\bigr"}, {"\\biggl", "\\biggr"}, {"\\left", "\\right"}};
  const Size size = style.script && box.size < SIZE_CASES ? SIZE_PLAIN : box.size;
  box.latex = string_format(style.arena, "%s%s%s%s%s", sizes[size][0], open, box.latex,
                            sizes[size][1], close);
  return (Box){box.latex, BINDS_ATOM, larger_size(box.size, SIZE_BRACKETED), box.width + 2};
}

static Box bracket_if_below(Style style, Precedence precedence, Box box) {
  return box.precedence >= precedence ? box : enclose(style, "(", box, ")");
}

// Boxes side by side.
typedef struct {
  Text text;
  Size size;
  size_t width;
} Line;

static Line new_line(Style style) {
  return (Line){.text = {.arena = style.arena}};
}

static void put(Line *line, const char *before, Box box) {
  text_printf(&line->text, "%s%s", before, box.latex);
  line->size = larger_size(line->size, box.size);
  line->width += box.width + (strlen(before) > 2 ? 2 : 0);
}

static Box finish(const Line *line, Precedence precedence) {
  return (Box){text_string(&line->text), precedence, line->size, line->width};
}

static Box prefixed(Style style, const char *prefix, Box box, Precedence precedence) {
  Line line = new_line(style);
  put(&line, prefix, box);
  return finish(&line, precedence);
}

static const char *sign_of(Join join) {
  static const char *const signs[] = {[JOIN_NONE] = "",
                                      [JOIN_PLUS] = " + ",
                                      [JOIN_MINUS] = " - ",
                                      [JOIN_LESS] = " < ",
                                      [JOIN_AT_MOST] = " \\le ",
                                      [JOIN_AT_LEAST] = " \\ge ",
                                      [JOIN_GREATER] = " > ",
                                      [JOIN_EQUAL] = " = ",
                                      [JOIN_UNEQUAL] = " \\ne ",
                                      [JOIN_AND] = " \\mathrel{\\text{and}} ",
                                      [JOIN_OR] = " \\mathrel{\\text{or}} "};
  return signs[join];
}

static Box set_sum(Style style, const Syntax *sum) {
  Line line = new_line(style);
  for (const Syntax *term = sum->first; term; term = term->next)
    put(&line, sign_of(term->join),
        bracket_if_below(style, term == sum->first ? BINDS_SUM : BINDS_SLASH, set(style, term)));
  return finish(&line, BINDS_SUM);
}

static Box set_test(Style style, const Syntax *test) {
  Line line = new_line(style);
  if (test->kind < SYNTAX_COMPARISON) {
    put(&line, "", set(style, test));
    text_add(&line.text, " \\ne 0");
  }
  for (const Syntax *part = test->first; test->kind >= SYNTAX_COMPARISON && part;
       part = part->next) {
    const Box box = test->kind == SYNTAX_COMPARISON ? set(style, part) : set_test(style, part);
    const bool grouped = test->kind > SYNTAX_COMPARISON && part->kind > SYNTAX_COMPARISON;
    put(&line, sign_of(part->join), grouped ? enclose(style, "(", box, ")") : box);
  }
  return finish(&line, BINDS_SUM);
}

static bool is_integer(Box box) {
  return strspn(box.latex, "0123456789") == strlen(box.latex);
}

static Box set_quotient(Style style, Box top, Box bottom) {
  const size_t width = top.width > bottom.width ? top.width : bottom.width;
  const bool numeric = is_integer(top) && is_integer(bottom);
  const bool simple = style.text && !numeric && width <= WIDEST_SLASHED &&
                      larger_size(top.size, bottom.size) < SIZE_FRACTION;
  if (!style.script && !simple && width <= WIDEST_FRACTION) {
    const char *latex =
        string_format(style.arena, "\\%sfrac{%s}{%s}", numeric ? "t" : "", top.latex, bottom.latex);
    const Size size =
        numeric ? SIZE_BRACKETED : larger_size(SIZE_FRACTION, larger_size(top.size, bottom.size));
    return (Box){latex, BINDS_FACTOR, size, width};
  }
  Line line = new_line(style);
  put(&line, "",
      bracket_if_below(style, top.precedence == BINDS_OPERATOR ? BINDS_ATOM : BINDS_SLASH, top));
  put(&line, simple ? "/" : "/\\allowbreak ", bracket_if_below(style, BINDS_FACTOR, bottom));
  return finish(&line, BINDS_SLASH);
}

static bool starts_with_operator(Box box) {
  static const char *const operators[] = {"\\sin", "\\cos", "\\tan",         "\\ln",
                                          "\\log", "\\arc", "\\operatorname"};
  for (size_t i = 0; i < COUNT(operators); i++)
    if (string_starts(box.latex, operators[i]))
      return true;
  return false;
}

static bool ends_in_a_word(Box box) {
  const char *command = strrchr(box.latex, '\\');
  return command && string_starts(command, "\\mathit") && !strpbrk(command, "_^ ");
}

// The product f (x + 1) looks like a call of f. With x or t on the left there is no such risk.
static bool reads_as_a_call(Box left, Box right) {
  const size_t length = strlen(left.latex);
  return length && isalpha((unsigned char)left.latex[length - 1]) &&
         !strchr("xt", left.latex[length - 1]) &&
         (*right.latex == '(' || string_starts(right.latex, "\\bigl(") ||
          string_starts(right.latex, "\\biggl("));
}

// A dot stands wherever plain juxtaposition could be misread: 2 3, 2 1/3, sin x y, ab c.
static const char *times_sign(Box left, Box right) {
  const bool fraction =
      string_starts(right.latex, "\\frac") || string_starts(right.latex, "\\tfrac");
  if (isdigit((unsigned char)*right.latex) || fraction || ends_in_a_word(left) ||
      string_starts(right.latex, "\\mathit") || reads_as_a_call(left, right) ||
      (left.precedence == BINDS_OPERATOR && !starts_with_operator(right)))
    return " \\cdot ";
  // An integer coefficient needs no thin space, except before e: 2e - 3 would read as 0.002.
  const bool close = is_integer(left) && tolower((unsigned char)*right.latex) != 'e' &&
                     !string_starts(right.latex, "\\mathrm{e}");
  return starts_with_operator(right) || close ? " " : "\\,";
}

// `line` holds `product`, and grows in place so that a long product is not copied again and again.
static Box multiply(Style style, Line *line, Box product, Box factor) {
  if (!line->text.length) {
    product = bracket_if_below(style, BINDS_PRODUCT, product);
    put(line, "", product);
  }
  factor = bracket_if_below(style, BINDS_OPERATOR, factor);
  put(line, times_sign(product, factor), factor);
  return finish(line, factor.precedence == BINDS_OPERATOR ? BINDS_OPERATOR : BINDS_PRODUCT);
}

// A leading sign is set in front of the whole product: (-a)/b is -(a/b).
static Box set_product(Style style, const Syntax *syntax) {
  const bool negative = syntax->first->kind == SYNTAX_NEGATE;
  Box product = set(style, negative ? syntax->first->first : syntax->first);
  Line line = new_line(style);
  for (const Syntax *factor = syntax->first->next; factor; factor = factor->next)
    if (factor->join == JOIN_DIVIDE) {
      product = set_quotient(style, product, set(style, factor));
      line = new_line(style);
    } else
      product = multiply(style, &line, product, set(style, factor));
  return negative ? prefixed(style, "-", product, BINDS_SIGNED) : product;
}

static Box set_power(Style style, Box base, const Syntax *exponent) {
  Box box = bracket_if_below(style, BINDS_ATOM, base);
  const Box raised = set(script_style(style), exponent);
  box.latex = string_format(style.arena, "%s^{%s}", box.latex, raised.latex);
  return (Box){box.latex, BINDS_FACTOR, box.size, box.width + raised.width * 2 / 3};
}

static Box set_list(Style style, const Syntax *call) {
  Line line = new_line(style);
  for (const Syntax *argument = call->first; argument; argument = argument->next)
    put(&line, argument == call->first ? "" : ",\\penalty9500\\, ", set(style, argument));
  return finish(&line, BINDS_SUM);
}

static bool calls(const Syntax *syntax, const char *name) {
  return syntax->kind == SYNTAX_CALL && string_is(syntax->text, name);
}

static Box set_cases(Style style, const Syntax *syntax) {
  Line line = new_line(style);
  text_add(&line.text, "\\begin{dcases}");
  for (; calls(syntax, "if"); syntax = syntax->first->next->next) {
    put(&line, " ", set(style, syntax->first->next));
    put(&line, " & \\text{if } ", set_test(text_style(style), syntax->first));
    text_add(&line.text, " \\\\\\relax");
  }
  put(&line, " ", set(style, syntax));
  text_add(&line.text, " & \\text{otherwise}\\end{dcases}");
  line.size = SIZE_CASES;
  return finish(&line, BINDS_CASES);
}

static Box set_extremum(Style style, const Syntax *call) {
  const Syntax *control = call->first, *lo = control->next, *hi = lo->next;
  const char *head = string_format(style.arena, "\\%s_{%s \\le %s \\le %s}", call->text,
                                   set(script_style(style), lo).latex, set(style, control).latex,
                                   set(script_style(style), hi).latex);
  return prefixed(style, head, enclose(style, "\\{", set(style, hi->next), "\\}"), BINDS_FACTOR);
}

static Box set_root(Style style, const char *index, Box box) {
  if (box.width > WIDEST_FRACTION)
    box.latex = string_format(style.arena, "%s^{1/%s}", enclose(style, "(", box, ")").latex,
                              *index ? "3" : "2");
  else
    box.latex = string_format(style.arena, "\\sqrt%s{%s}", index, box.latex);
  return (Box){box.latex, BINDS_FACTOR, larger_size(box.size, SIZE_BRACKETED), box.width + 2};
}

static Box set_call(Style style, const Syntax *call) {
  if (calls(call, "if"))
    return set_cases(style, call);
  if (calls(call, "inf") || calls(call, "sup"))
    return set_extremum(style, call);
  if (calls(call, "pow"))
    return set_power(style, set(style, call->first), call->first->next);
  if (calls(call, INTEGRAL_SIGN)) {
    const Box integrand = bracket_if_below(style, BINDS_SLASH, set(text_style(style), call->first));
    return (Box){string_format(style.arena, "\\int%s %s\\,\\mathrm{d}x",
                               style.limits ? style.limits : "", integrand.latex),
                 BINDS_OPERATOR, SIZE_FRACTION, integrand.width + 4};
  }
  const Function *function = function_find(call->text);
  const Box arguments =
      set_list(calls(call, "exp") ? script_style(style) : text_style(style), call);
  if (calls(call, "dx")) {
    const Box inner = enclose(style, "(", arguments, ")");
    return (Box){string_format(style.arena, "%s_x", inner.latex), BINDS_FACTOR, inner.size,
                 inner.width + 1};
  }
  if (!function) // a table, or a point value
    return prefixed(style, typeset_name(style.arena, call->text),
                    enclose(style, "(", arguments, ")"), BINDS_FACTOR);
  if (function->operation == OP_ABS)
    return enclose(style, "\\lvert ", arguments, "\\rvert ");
  if (function->operation == OP_SQRT || function->operation == OP_CBRT)
    return set_root(style, function->operation == OP_CBRT ? "[3]" : "", arguments);
  if (calls(call, "exp") && !style.script && arguments.width <= WIDEST_EXPONENT)
    return (Box){string_format(style.arena, "\\mathrm{e}^{%s}", arguments.latex), BINDS_FACTOR,
                 SIZE_PLAIN, 1 + arguments.width * 2 / 3};
  const char *name = function->latex ? string_format(style.arena, "%s ", function->latex)
                                     : string_format(style.arena, "\\operatorname{%s}", call->text);
  if (call->count == 1 && (call->first->kind == SYNTAX_NAME || calls(call->first, "abs")) &&
      function->latex && function->operation != OP_GAMMA && function->operation != OP_EXP)
    return prefixed(style, name, arguments, BINDS_OPERATOR);
  const bool of_set = !function->arguments;
  return prefixed(style, name,
                  enclose(style, of_set ? "\\{" : "(", arguments, of_set ? "\\}" : ")"),
                  BINDS_FACTOR);
}

static Box set_leaf(Style style, const Syntax *leaf) {
  const bool number = leaf->kind == SYNTAX_NUMBER;
  const char *latex = (number ? typeset_number : typeset_name)(style.arena, leaf->text);
  const Precedence precedence = strstr(latex, "\\times") ? BINDS_PRODUCT
                                : strchr(latex, '^')     ? BINDS_FACTOR
                                                         : BINDS_ATOM;
  return (Box){latex, precedence, SIZE_PLAIN, *latex == '{' ? 1 : strlen(leaf->text)};
}

static Box set(Style style, const Syntax *syntax) {
  switch (syntax->kind) {
  case SYNTAX_NUMBER:
  case SYNTAX_NAME: return set_leaf(style, syntax);
  case SYNTAX_CALL: return set_call(style, syntax);
  case SYNTAX_NEGATE:
    return prefixed(style, "-", bracket_if_below(style, BINDS_SLASH, set(style, syntax->first)),
                    BINDS_SIGNED);
  case SYNTAX_POWER: return set_power(style, set(style, syntax->first), syntax->first->next);
  case SYNTAX_PRODUCT: return set_product(style, syntax);
  case SYNTAX_SUM: return set_sum(style, syntax);
  default: return enclose(style, "[", set_test(style, syntax), "]"); // Iverson's bracket
  }
}

const char *typeset_formula(Arena *arena, const Syntax *syntax) {
  return set((Style){.arena = arena, .text = true}, syntax).latex;
}

const char *typeset_displayed(Arena *arena, const Syntax *syntax) {
  return set((Style){.arena = arena}, syntax).latex;
}

const char *typeset_equation(Arena *arena, const Syntax *syntax) {
  const Style style = {.arena = arena, .text = true};
  return (syntax->kind == SYNTAX_COMPARISON ? set_test : set)(style, syntax).latex;
}

const char *typeset_in_condition(Arena *arena, const Syntax *side, const char *const ends[2],
                                 bool displayed) {
  const char *limits = string_format(arena, "_{%s}^{%s}", ends[0], ends[1]);
  return set((Style){.arena = arena, .text = !displayed, .limits = limits}, side).latex;
}

const char *typeset_text(Arena *arena, const char *text) {
  Error no_memory;
  const Syntax *syntax = syntax_parse(arena, &(Source){.text = text}, &no_memory);
  return syntax ? typeset_formula(arena, syntax) : "";
}
