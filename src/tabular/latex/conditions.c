#include "tabular/latex/conditions.h"

#include "tabular/common/latex_plain.h"

#include <stdlib.h>
#include <string.h>

// The command of LaTeX's own that the one at the cursor stands for; "" for a macro of the file.
static const char *meaning_at(const Macros *macros, const char *cursor) {
  const Macro *macro = macros_at(macros, cursor);
  return !macro ? cursor : macro->kind == MACRO_ALIAS ? macro->body : "";
}

// A switch from another file can only be known by its name. A command such as \ifblank{..}{..}{..}
// has no \fi, and is told apart by its braces.
bool condition_starts_at(const Macros *macros, const char *cursor) {
  const char *command = meaning_at(macros, cursor);
  return string_starts(command, "\\if") && !source_is_command(command, "iff") &&
         (command != cursor || source_is_among(command, "iftrue iffalse ifmmode") ||
          *source_after_space(source_skip(cursor)) != '{');
}

static Condition condition_of(bool holds) {
  return holds ? CONDITION_TRUE : CONDITION_FALSE;
}

static const char *next_token(const char **cursor) {
  const char *token = source_after_space(*cursor);
  *cursor = *token == '\\' ? source_skip(token) : token + (*token != 0);
  return token;
}

static bool is_certain(const Macro *macro) {
  return macro && !macro->conditional && !macro->doubtful;
}

// The text at the cursor, or the body of the macro there; NULL if that is not known.
static const char *text_at(const Macros *macros, const char *cursor) {
  const Macro *macro = macros_at(macros, cursor);
  const char *text = is_certain(macro) && !macro->arguments ? macro->body : cursor;
  return *text && *text != '\\' ? text : NULL;
}

static bool read_integer(const Macros *macros, const char **cursor, long *value) {
  const char *start = source_after_space(*cursor), *text = text_at(macros, start);
  char *end = NULL;
  if (!text)
    return false;
  *value = strtol(text, &end, 10);
  *cursor = text == start ? end : source_skip(start);
  return end > text && (text == start || !*source_after_space(end));
}

static Condition compare_integers(const Macros *macros, const char **cursor) {
  const char *c = *cursor;
  long left = 0, right = 0;
  const char *relation = read_integer(macros, &c, &left) ? next_token(&c) : "";
  if (!*relation || !strchr("<=>", *relation) || !read_integer(macros, &c, &right))
    return CONDITION_UNDECIDED;
  *cursor = c + (*c == ' ');
  return condition_of(*relation == '<'   ? left < right
                      : *relation == '>' ? left > right
                                         : left == right);
}

// As in \if1\blind, or in the \if0 that some authors write for \iffalse.
static Condition compare_characters(const Macros *macros, const char **cursor) {
  const char *c = *cursor, *first = next_token(&c), *second = c;
  c = *c == '\\' ? source_skip(c) : c + (*c != 0);
  const char *left = text_at(macros, first), *right = text_at(macros, second);
  if (!left || !right || (left != first && left[1]))
    return CONDITION_UNDECIDED;
  *cursor = c;
  return condition_of(*left == *right);
}

// A command that the file does not define may still come from a package.
static Condition is_defined(const Macros *macros, const char *command) {
  const Macro *macro = macros_at(macros, command);
  if (!macro)
    return latex_is_standard(command) ? CONDITION_TRUE : CONDITION_UNDECIDED;
  return is_certain(macro) && macro->kind != MACRO_ALIAS ? CONDITION_TRUE : CONDITION_UNDECIDED;
}

static Condition compare_meanings(const Macros *macros, const char **cursor) {
  const char *left = next_token(cursor), *right = next_token(cursor);
  const Macro *a = macros_at(macros, left), *b = macros_at(macros, right);
  if (is_certain(a) && is_certain(b))
    return condition_of(a->arguments == b->arguments && string_is(a->body, b->body));
  const char *tested = macro_means_nothing(left) ? right : macro_means_nothing(right) ? left : "";
  return !macro_means_nothing(tested) && is_defined(macros, tested) == CONDITION_TRUE
             ? CONDITION_FALSE
             : CONDITION_UNDECIDED;
}

Condition condition_read(const Macros *macros, const char **cursor) {
  const Macro *alias = macros_at(macros, *cursor);
  const char *command = meaning_at(macros, *cursor);
  *cursor = source_skip(*cursor);
  if (alias && alias->doubtful)
    return CONDITION_UNDECIDED;
  // The branches of \ifmmode print the same, one in mathematics and one in text.
  if (source_is_among(command, "iftrue iffalse ifmmode"))
    return condition_of(!source_is_command(command, "iffalse"));
  if (source_is_command(command, "ifdefined"))
    return is_defined(macros, next_token(cursor));
  if (source_is_command(command, "ifx"))
    return compare_meanings(macros, cursor);
  if (source_is_command(command, "ifnum"))
    return compare_integers(macros, cursor);
  return source_is_command(command, "if") ? compare_characters(macros, cursor)
                                          : CONDITION_UNDECIDED;
}

const char *condition_skip_branch(const Macros *macros, const char **cursor, bool to_else) {
  size_t nested = 0;
  for (const char *c = strchr(*cursor, '\\'); c; c = strchr(*cursor, '\\')) {
    const char *command = meaning_at(macros, c);
    *cursor = source_skip(c);
    const bool closes = source_is_command(command, "fi");
    if (!nested && (closes || (to_else && source_is_command(command, "else"))))
      return command;
    nested = nested + condition_starts_at(macros, c) - closes;
    if (source_is_command(command, "newif")) // The name that follows is no conditional yet.
      next_token(cursor);
  }
  *cursor += strlen(*cursor);
  return "";
}
