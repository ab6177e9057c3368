#include "manuscript/text/notation.h"

#include "formula/symbol.h"

#include <ctype.h>

static const char mark_start[] = "\\csname ldgsymbol:", mark_middle[] = "\\endcsname{";

static const char *after_group(const char *c) {
  for (long depth = 0; *c;) {
    depth += (*c == '{') - (*c == '}');
    c += *c == '\\' && c[1] ? 2 : 1;
    if (depth <= 0)
      break;
  }
  return c;
}

// Skips a command. The letters in the argument of some commands are words, and are skipped too.
static const char *after_command(const char *c) {
  static const char *const with_words[] = {"\\mathit{", "\\mathrm{", "\\operatorname{", "\\text{",
                                           "\\texttt{", "\\begin{",  "\\end{"};
  if (string_starts(c, mark_start))
    return after_group(strchr(c, '{'));
  for (size_t i = 0; i < COUNT(with_words); i++)
    if (string_starts(c, with_words[i]))
      return after_group(strchr(c, '{'));
  const char *end = c + 1;
  while (isalpha((unsigned char)*end))
    end++;
  return end > c + 1 || !*end ? end : end + 1;
}

static const char *mark_of(const Problem *problem, char letter) {
  if (letter == 'u')
    return scope_reserves(&problem->scope, "u") ? SYMBOL_U : NULL;
  const char name[] = {letter, 0};
  if ((letter != 'J' && letter != 'h') || scope_find(&problem->scope, name) ||
      scope_reserves(&problem->scope, name))
    return NULL;
  return letter == 'J' ? SYMBOL_J : SYMBOL_H;
}

const char *notation_mark(Arena *arena, const Problem *problem, const char *latex, bool is_math) {
  Text out = {.arena = arena};
  for (const char *c = latex; *c;) {
    // The subscript of a name such as c_h is a part of that name.
    const bool is_index = string_starts(c, "_{") && isalpha((unsigned char)c[2]) && c[3] == '}';
    const char *end = *c == '\\' ? after_command(c) : is_index ? after_group(c + 1) : c + 1;
    const char *mark = is_math ? mark_of(problem, *c) : NULL;
    is_math = is_math != (*c == '$');
    text_append(&out, mark ? mark : c, mark ? strlen(mark) : (size_t)(end - c));
    c = end;
  }
  return text_string(&out);
}

void notation_remove_marks(Text *latex) {
  Text plain = {.arena = latex->arena};
  const char *c = text_string(latex);
  for (const char *mark = strstr(c, mark_start); mark && strstr(mark, mark_middle);
       mark = strstr(c, mark_start)) {
    const char *usual = strstr(mark, mark_middle) + strlen(mark_middle);
    const size_t length = strcspn(usual, "}");
    text_append(&plain, c, (size_t)(mark - c));
    text_append(&plain, usual, length);
    c = usual + length + (usual[length] != '\0');
  }
  text_add(&plain, c);
  *latex = plain;
}

Names notation_taken(Arena *arena, const Problem *problem) {
  Names names = {0}, symbols = {0};
  FOR_EACH(definition, problem->scope.definitions, problem->settings.definitions.count)
    names_add(arena, &names, definition->name);
  for (size_t i = 0; i < problem->scope.graph->table_count; i++)
    names_add(arena, &names, problem->scope.graph->tables[i]->name);
  FOR_EACH(name, problem->scope.unknowns.parameters.names, problem->system.named_parameters)
    names_add(arena, &names, *name);
  FOR_EACH_EQUATION(own, problem) {
    const char *const others[] = {"x",
                                  problem->steady ? NULL : "t",
                                  problem->manufactured ? "f" : NULL,
                                  own->obstacle.syntax ? "g" : NULL,
                                  own->F.control.name,
                                  string_is(own->name, "u") ? NULL : own->name};
    for (size_t i = 0; i < COUNT(others); i++)
      if (others[i])
        names_add(arena, &names, others[i]);
  }
  // A definition u0 follows the unknown's symbol, and would then look like a definition w0.
  FOR_EACH(name, names.names, names.count) {
    names_add_new(arena, &symbols, typeset_name(arena, *name));
    if (**name != 'u' && !isalpha((unsigned char)(*name)[1]) &&
        names_contain(&names, string_format(arena, "u%s", *name + 1)))
      names_add_new(arena, &symbols, string_format(arena, "%c", **name));
  }
  return symbols;
}
