#include "tabular/latex/expand.h"

#include "base/unicode.h"
#include "tabular/latex/conditions.h"

#include <string.h>

enum { LONGEST_EXPANSION = 4 * MAX_INPUT_BYTES, DEEPEST_CONDITIONAL = 64, LONGEST_NAME = 64 };

// These definitions are read before the file. \ifundecided is a made-up conditional that is never
// decided, so both branches of \ifthenelse and its like are kept, with a warning.
static const char prelude[] =
    "\\excludecomment{comment}\\excludecomment{verbatim}\\excludecomment{verbatim*}"
    "\\excludecomment{Verbatim}\\excludecomment{lstlisting}\\excludecomment{minted}"
    "\\excludecomment{filecontents}\\excludecomment{filecontents*}"
    "\\let\\newrobustcmd\\newcommand\\let\\renewrobustcmd\\renewcommand"
    "\\let\\providerobustcmd\\providecommand\\let\\DeclareDocumentCommand\\RenewDocumentCommand"
    "\\def\\@namedef#1{\\def\\csname#1\\endcsname}\\let\\csdef\\@namedef"
    "\\def\\long{}\\def\\protected{}\\def\\AtBeginDocument#1{#1}"
    "\\def\\ifthenelse#1#2#3{\\ifundecided\\relax#2\\else#3\\fi}\\let\\iftoggle\\ifthenelse"
    "\\let\\ifbool\\ifthenelse\\let\\ifdef\\ifthenelse\\let\\ifundef\\ifthenelse"
    "\\let\\@ifundefined\\ifthenelse\\let\\@ifpackageloaded\\ifthenelse"
    "\\let\\IfFileExists\\ifthenelse";

// As in TeX, a macro's body is put back in front of the text that is still to be read. The buffer
// has room for that before the file.
typedef struct {
  char *buffer;
  const char *cursor;
  size_t room;                              // for further bodies
  const char *body_ends[DEEPEST_EXPANSION]; // of the macros that are being expanded
  size_t depth;
  Macros macros;
  bool undecided[DEEPEST_CONDITIONAL]; // for each open conditional
  size_t undecided_line;               // where the outermost undecided conditional starts
  size_t conditionals;
  size_t cell_level; // the group in which the latest & stood, while that is open; otherwise 0
  size_t documents;  // More than one is open if a listing shows a whole document.
  bool last_line;    // \endinput has been read.
  bool after_name;   // The output ends with a command's name.
  size_t line;
  Text out;
  Expansion result;
} Expander;

static void print(Expander *expander, Span token) {
  if (expander->after_name && source_is_letter(*token.start))
    text_add(&expander->out, SILENT_BREAK);
  text_append(&expander->out, token.start, (size_t)(token.end - token.start));
  expander->after_name = *token.start == '\\' && source_is_letter(token.start[1]);
  expander->line += source_line_ends(token);
}

// Moves on to `end`, and prints only the line ends on the way.
static void drop(Expander *expander, const char *end) {
  for (; expander->cursor < end; expander->cursor++)
    if (source_is_line_end(*expander->cursor)) {
      text_add(&expander->out, SILENT_LINE_END);
      expander->line++;
    }
}

// The same for text that TeX passes over. A table in it is noted, to tell a user who looks for it.
static void hide(Expander *expander, const char *end) {
  for (const char *c = expander->cursor; c < end && !expander->result.hidden_line; c++)
    if (string_starts(c, "\\begin{tabular"))
      expander->result.hidden_line = expander->line + source_line_ends((Span){expander->cursor, c});
  drop(expander, end);
}

static void hide_rest(Expander *expander) {
  hide(expander, expander->cursor + strlen(expander->cursor));
}

static void add_doubt(Expander *expander, size_t line, const char *macro) {
  (void)PUSH(expander->out.arena, expander->result.doubts, expander->result.doubt_count,
             (Doubt){expander->out.length, line, macro});
}

// Returns false, and leaves the macro in the text, if the expansions are too deep or too long.
static bool expand(Expander *expander, const Macro *macro, const char *after_name) {
  while (expander->depth && expander->body_ends[expander->depth - 1] <= expander->cursor)
    expander->depth--;
  if (expander->depth == DEEPEST_EXPANSION || !expander->room)
    return false;
  SCRATCH scratch = {0};
  Text body = {.arena = &scratch};
  const char *end = after_name;
  macro_substitute(macro, &end, expander->room, &body);
  expander->out.arena->exhausted |= scratch.exhausted;
  if (body.length > expander->room) {
    expander->room = 0;
    return false;
  }
  if (macro->doubtful)
    add_doubt(expander, expander->line, macro->name);
  expander->room -= body.length;
  expander->body_ends[expander->depth++] = end;
  expander->cursor = memcpy(expander->buffer + (end - expander->buffer) - body.length,
                            text_string(&body), body.length);
  return true;
}

static void open_conditional(Expander *expander, bool negated) {
  const char *end = expander->cursor;
  const Condition condition = condition_read(&expander->macros, &end);
  const bool undecided = condition == CONDITION_UNDECIDED;
  bool stays_open = true;
  if (!expander->macros.undecided)
    expander->undecided_line = expander->line;
  if (undecided)
    add_doubt(expander, expander->line, NULL);
  else if ((condition == CONDITION_TRUE) == negated)
    stays_open = source_is_command(condition_skip_branch(&expander->macros, &end, true), "else");
  hide(expander, end + (undecided ? 0 : strspn(end, " ")));
  if (stays_open && expander->conditionals < DEEPEST_CONDITIONAL) {
    expander->undecided[expander->conditionals++] = undecided;
    expander->macros.undecided += undecided;
  }
}

// For \else, \or and \fi.
static void end_branch(Expander *expander, const char *command, const char *end) {
  const bool undecided = expander->undecided[expander->conditionals - 1],
             closes = source_is_command(command, "fi");
  if (!closes && !undecided)
    condition_skip_branch(&expander->macros, &end, false);
  hide(expander, end + strspn(end, " ")); // TeX skips the spaces after a command's name.
  if (undecided)                          // The digits of two branches must not run together.
    text_add(&expander->out, " ");
  if (closes || !undecided) {
    expander->conditionals--;
    expander->macros.undecided -= undecided;
  }
}

static bool in_undecided_branch(const Expander *expander) {
  const char *cursor = expander->cursor;
  return expander->macros.undecided && *condition_skip_branch(&expander->macros, &cursor, false);
}

// Carries out a command that prints nothing itself. Returns false for any other.
static bool execute(Expander *expander, const char *command, const char *end) {
  Macros *macros = &expander->macros;
  if (condition_starts_at(macros, expander->cursor))
    open_conditional(expander, false);
  else if (source_is_command(command, "unless") &&
           condition_starts_at(macros, source_after_space(end))) {
    drop(expander, source_after_space(end));
    open_conditional(expander, true);
  } else if (expander->conditionals && source_is_among(command, "else or fi"))
    end_branch(expander, command, end);
  else {
    if (source_is_among(command, "begingroup bgroup"))
      macros_open_group(macros);
    else if (source_is_among(command, "endgroup egroup"))
      macros_close_group(macros);
    else if (source_is_command(command, "global"))
      macros->global = true;
    else if (source_is_command(command, "endinput"))
      expander->last_line |= !in_undecided_branch(expander);
    else if (!macros_read_definition(macros, command, &end))
      return false;
    drop(expander, end);
  }
  return true;
}

// Braces, environments and the cells of a table are groups, which end the definitions made in them.
static void follow_groups(Expander *expander, const char *token) {
  Macros *macros = &expander->macros;
  expander->cell_level = *token == '&'                          ? macros->level
                         : macros->level < expander->cell_level ? 0
                                                                : expander->cell_level;
  const bool next_cell = macros->level && macros->level == expander->cell_level &&
                         (*token == '&' || source_is_command(token, "\\"));
  if (next_cell || *token == '}' || source_is_command(token, "end"))
    macros_close_group(macros);
  if (next_cell || *token == '{' || source_is_command(token, "begin"))
    macros_open_group(macros);
}

// The macro for the \begin{NAME} or \end{NAME} at the cursor, if the file defines that environment.
// `end` is then moved past the name.
static const Macro *environment_at(const Expander *expander, const char **end) {
  const char *c = expander->cursor;
  const char *brace = source_is_among(c, "begin end") && **end == '{'
                          ? memchr(*end, '}', strnlen(*end, LONGEST_NAME))
                          : NULL;
  const Macro *macro = brace ? macros_find(&expander->macros, (Span){c, brace + 1}) : NULL;
  *end = macro ? brace + 1 : *end;
  return macro;
}

static void hide_environment(Expander *expander, const Macro *opening) {
  const char *closing =
      string_format(expander->out.arena, "\\end%s", opening->name + strlen("\\begin"));
  const char *end = strstr(expander->cursor, closing);
  if (end && *closing)
    hide(expander, end + strlen(closing));
  else
    hide_rest(expander);
}

static void read_token(Expander *expander) {
  const char *start = expander->cursor, *after = *start == '\\' ? source_skip(start) : start + 1;
  const bool document =
      source_is_among(start, "begin end") && string_starts(source_after_space(after), "{document}");
  const bool ends = document && start[1] == 'e';
  if ((ends && expander->documents <= 1 && !in_undecided_branch(expander)) ||
      (expander->last_line && source_is_line_end(*start))) {
    hide_rest(expander);
    return;
  }
  if (document && !expander->macros.undecided)
    expander->documents =
        ends ? expander->documents - (expander->documents > 0) : expander->documents + 1;
  const char *end = after;
  const Macro *macro = environment_at(expander, &end);
  macro = macro ? macro : macros_at(&expander->macros, start);
  if (macro && macro->kind == MACRO_HIDING) {
    hide_environment(expander, macro);
    return;
  }
  if (macro && macro->kind == MACRO_TEXT && expand(expander, macro, end))
    return;
  const bool alias = macro && macro->kind == MACRO_ALIAS;
  const Span token =
      alias ? (Span){macro->body, macro->body + strlen(macro->body)} : (Span){start, after};
  if (*token.start == '\\' && (alias || !macro) && execute(expander, token.start, after))
    return;
  if (alias && macro->doubtful)
    add_doubt(expander, expander->line, macro->name);
  if (expander->macros.undecided && string_starts(start, "\\end{tabular")) // TeX may skip it all.
    add_doubt(expander, expander->undecided_line, NULL);
  expander->macros.follows_input |= source_is_among(token.start, "input include");
  expander->macros.global &= source_after_space(start) > start;
  follow_groups(expander, token.start);
  print(expander, token);
  expander->cursor = after;
}

Expansion latex_expand(Arena *arena, const char *text) {
  text =
      string_format(arena, "%s" SILENT_BREAK "%s", prelude, source_without_comments(arena, text));
  const size_t size = strlen(text) + 1;
  Expander expander = {.buffer = NEW(arena, char, LONGEST_EXPANSION + size),
                       .room = LONGEST_EXPANSION,
                       .macros.arena = arena,
                       .line = 1,
                       .out.arena = arena};
  if (expander.buffer)
    expander.cursor = memcpy(expander.buffer + LONGEST_EXPANSION, text, size);
  while (expander.cursor && *expander.cursor && !arena->exhausted)
    read_token(&expander);
  expander.result.text = text_string(&expander.out);
  return expander.result;
}
