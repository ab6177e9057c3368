#include "tabular/latex/macros.h"

#include "base/hash.h"
#include "tabular/common/latex_plain.h"

#include <ctype.h>
#include <string.h>

enum { MOST_ARGUMENTS = 9, LONGEST_EDEF = 1000 };

static size_t tracked_level(const Macros *macros) {
  return macros->level < DEEPEST_GROUP ? macros->level : DEEPEST_GROUP;
}

void macros_open_group(Macros *macros) {
  if (++macros->level <= DEEPEST_GROUP)
    macros->groups[macros->level] = ++macros->groups_opened;
}

void macros_close_group(Macros *macros) {
  macros->level -= macros->level > 0;
}

static bool holds(const Macros *macros, const Macro *macro) {
  return macro->level <= macros->level && macros->groups[macro->level] == macro->group;
}

static Span whole(const char *text) {
  return (Span){text, text + strlen(text)};
}

static size_t bucket_of(Span name) {
  return hash_bytes(name.start, (size_t)(name.end - name.start)) % MACRO_BUCKETS;
}

const Macro *macros_find(const Macros *macros, Span name) {
  const size_t length = (size_t)(name.end - name.start);
  for (const Macro *macro = macros->newest[bucket_of(name)]; macro; macro = macro->older)
    if (!strncmp(macro->name, name.start, length) && !macro->name[length] && holds(macros, macro))
      return macro;
  return NULL;
}

const Macro *macros_at(const Macros *macros, const char *cursor) {
  return *cursor == '\\' ? macros_find(macros, (Span){cursor, source_skip(cursor)}) : NULL;
}

bool macro_means_nothing(const char *command) {
  return source_is_among(command, "relax undefined @undefined");
}

// TeX keeps the old definition if \newcommand or \providecommand meets one, and `replaces` is then
// false.
static void define(Macros *macros, const char *name, Macro macro, bool replaces) {
  const Macro *old = macros_find(macros, whole(name));
  if (old && old->kind == MACRO_ALIAS && macro_means_nothing(old->body))
    old = NULL;
  Macro *added = old && !replaces && !old->conditional ? NULL : NEW(macros->arena, Macro, 1);
  if (!added)
    return;
  macro.name = name;
  macro.conditional = macros->undecided > 0;
  macro.doubtful |= old && (macro.conditional || !replaces) &&
                    (old->doubtful || !string_is(old->body, macro.body));
  macro.level = macros->global ? 0 : tracked_level(macros);
  macro.group = macros->groups[macro.level];
  const Macro **newest = &macros->newest[bucket_of(whole(name))];
  while (*newest && !holds(macros, *newest))
    *newest = (*newest)->older;
  macro.older = *newest;
  *added = macro;
  *newest = added;
}

static const char *read_argument(const Macros *macros, const char **cursor) {
  return source_copy(macros->arena, source_argument(cursor));
}

static const char *read_name(const Macros *macros, const char **cursor) {
  *cursor += **cursor == '*';
  const Span name = source_argument(cursor);
  const char *end = source_is_command(name.start, "csname") ? strchr(*cursor, '\\') : NULL;
  if (end && source_is_command(end, "endcsname")) {
    const char *start = source_after_space(*cursor);
    *cursor = source_skip(end);
    return string_format(macros->arena, "\\%.*s", (int)(end - start), start);
  }
  return string_trimmed(macros->arena, name.start, (size_t)(name.end - name.start));
}

// Its start is NULL if there is none.
static Span read_option(const char **cursor) {
  const char *start = source_after_space(*cursor), *end = start;
  if (!source_skip_option(&end, "["))
    return (Span){0};
  *cursor = end;
  return (Span){start + 1, end - (end > start + 1)};
}

// Reads what follows the name in \newcommand{\e}[2][1]{BODY}.
static Macro read_latex_form(const Macros *macros, const char **cursor) {
  const Span count = read_option(cursor), first = read_option(cursor);
  const char *digit = count.start ? source_after_space(count.start) : "0";
  return (Macro){.arguments = isdigit((unsigned char)*digit) ? (size_t)(*digit - '0') : 0,
                 .first_default = first.start ? source_copy(macros->arena, first) : NULL,
                 .body = read_argument(macros, cursor)};
}

// Reads what follows the name in \NewDocumentCommand{\e}{O{1} m}{BODY}.
static Macro read_xparse_form(const Macros *macros, const char **cursor) {
  Macro macro = {0};
  const char *c = source_after_space(read_argument(macros, cursor));
  for (; *c == 'm' || (*c == 'O' && !macro.arguments); c = source_after_space(c)) {
    macro.arguments++;
    if (*c++ == 'O')
      macro.first_default = read_argument(macros, &c);
  }
  macro.kind = *c || macro.arguments > MOST_ARGUMENTS ? MACRO_UNREADABLE : MACRO_TEXT;
  macro.body = read_argument(macros, cursor);
  return macro;
}

// Reads what follows the name in \def\e#1#2{BODY}.
static Macro read_tex_form(const Macros *macros, const char **cursor) {
  Macro macro = {0};
  const char *c = source_after_space(*cursor);
  for (; *c == '#' && isdigit((unsigned char)c[1]); c = source_after_space(c + 2))
    macro.arguments++;
  macro.kind = *c != '{' || macro.arguments > MOST_ARGUMENTS ? MACRO_UNREADABLE : MACRO_TEXT;
  *cursor = c + strcspn(c, "{");
  macro.body = read_argument(macros, cursor);
  return macro;
}

// \edef expands its body at once. Returns false if a macro of the file had to be left in it.
static bool add_expanded(const Macros *macros, const char *text, size_t *budget, Text *out) {
  bool complete = true;
  for (const char *c = text, *next; *c; c = next) {
    next = *c == '\\' ? source_skip(c) : c + 1;
    const Macro *macro = macros_at(macros, c);
    if (macro && macro->kind == MACRO_TEXT && !macro->arguments && *budget > strlen(macro->body)) {
      *budget -= strlen(macro->body) + 1;
      text_add(out, SILENT_BREAK);
      complete &= add_expanded(macros, macro->body, budget, out) && !macro->doubtful;
      text_add(out, SILENT_BREAK);
    } else {
      complete &= !macro;
      text_append(out, c, (size_t)(next - c));
    }
  }
  return complete;
}

static void read_def(Macros *macros, const char *command, const char **cursor) {
  const char *name = read_name(macros, cursor);
  Macro macro = read_tex_form(macros, cursor);
  if (source_is_among(command, "edef xdef")) {
    Text body = {.arena = macros->arena};
    macro.doubtful = !add_expanded(macros, macro.body, &(size_t){LONGEST_EDEF}, &body);
    macro.body = text_string(&body);
  }
  macros->global |= source_is_among(command, "gdef xdef");
  define(macros, name, macro, true);
}

static void read_command(Macros *macros, const char *command, const char **cursor) {
  const char *name = read_name(macros, cursor);
  Macro macro = isupper((unsigned char)command[1]) && command[1] != 'D'
                    ? read_xparse_form(macros, cursor)
                    : read_latex_form(macros, cursor);
  const bool provides = source_is_among(command, "providecommand ProvideDocumentCommand");
  macro.doubtful = provides && macros->follows_input;
  if (!provides || !latex_is_standard(name))
    define(macros, name, macro,
           !provides && !source_is_among(command, "newcommand NewDocumentCommand"));
}

static void read_let(Macros *macros, const char *command, const char **cursor) {
  const char *name = read_name(macros, cursor);
  *cursor = source_after_space(*cursor);
  *cursor += source_is_command(command, "let") && **cursor == '=';
  const char *target = read_name(macros, cursor);
  const Macro *known = macros_at(macros, target);
  define(macros, name, known ? *known : (Macro){.kind = MACRO_ALIAS, .body = target}, true);
}

// As in TeX, \newif\ifdraft defines \drafttrue and \draftfalse, which \let the switch.
static void read_switch(Macros *macros, const char *command, const char **cursor) {
  (void)command;
  static const char *const values[] = {"true", "false"};
  const char *name = read_name(macros, cursor);
  if (!string_starts(name, "\\if"))
    return;
  define(macros, name, (Macro){.kind = MACRO_ALIAS, .body = "\\iffalse"}, true);
  for (size_t i = 0; i < COUNT(values); i++)
    define(macros, string_format(macros->arena, "\\%s%s", name + strlen("\\if"), values[i]),
           (Macro){.body = string_format(macros->arena, "\\let%s\\if%s", name, values[i])}, true);
}

// One of LaTeX's own environments keeps its meaning, since a new body would only wrap the old one.
static void read_environment(Macros *macros, const char *command, const char **cursor) {
  const char *name = read_name(macros, cursor);
  const char *begin = string_format(macros->arena, "\\begin{%s}", name);
  Macro opening = {.body = ""};
  const char *closing = "";
  if (source_is_among(command, "newenvironment renewenvironment")) {
    opening = read_latex_form(macros, cursor);
    closing = read_argument(macros, cursor);
  } else if (source_is_among(command, "excludecomment excludeversion"))
    opening.kind = MACRO_HIDING;
  if (source_is_command(command, "renewenvironment") && !macros_find(macros, whole(begin)))
    return;
  opening.body = string_format(macros->arena, "\\begingroup" SILENT_BREAK "%s", opening.body);
  define(macros, begin, opening, true);
  define(macros, string_format(macros->arena, "\\end{%s}", name),
         (Macro){.body = string_format(macros->arena, "%s\\endgroup", closing)}, true);
}

bool macros_read_definition(Macros *macros, const char *command, const char **cursor) {
  static const struct {
    const char *commands;
    void (*read)(Macros *macros, const char *command, const char **cursor);
  } readers[] = {{"def gdef edef xdef", read_def},
                 {"newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator "
                  "NewDocumentCommand RenewDocumentCommand ProvideDocumentCommand",
                  read_command},
                 {"let NewCommandCopy LetLtxMacro", read_let},
                 {"newif", read_switch},
                 {"newenvironment renewenvironment excludecomment includecomment excludeversion "
                  "includeversion",
                  read_environment}};
  for (size_t i = 0; i < COUNT(readers); i++)
    if (source_is_among(command, readers[i].commands)) {
      readers[i].read(macros, command, cursor);
      macros->global = false;
      return true;
    }
  return false;
}

// Keeps up to `line_ends` of the text's line ends, and counts them off.
static void add_part(Text *out, Span part, size_t *line_ends) {
  if (out->length && source_is_letter(out->bytes[out->length - 1]) && source_is_letter(*part.start))
    text_add(out, SILENT_BREAK);
  for (const char *c = part.start; c < part.end; c++) {
    const bool surplus = source_is_line_end(*c) && !*line_ends;
    *line_ends -= source_is_line_end(*c) && !surplus;
    text_append(out, !surplus ? c : *c == '\n' ? " " : SILENT_BREAK, 1);
  }
}

void macro_substitute(const Macro *macro, const char **cursor, size_t limit, Text *out) {
  const char *start = *cursor;
  Span arguments[MOST_ARGUMENTS];
  for (size_t i = 0; i < macro->arguments; i++) {
    const bool optional = i == 0 && macro->first_default;
    arguments[i] = optional ? read_option(cursor) : source_argument(cursor);
    if (optional && !arguments[i].start)
      arguments[i] = whole(macro->first_default);
  }
  size_t line_ends = source_line_ends((Span){start, *cursor});
  for (const char *c = macro->body; *c && out->length <= limit;) {
    const size_t i = (size_t)(c[1] - '1');
    if (*c == '#' && i < macro->arguments) {
      add_part(out, arguments[i], &line_ends);
      c += 2;
      continue;
    }
    c += *c == '#' && c[1] == '#'; // A definition within a definition doubles its #.
    const char *end = *c == '\\' ? source_skip(c) : c + 1 + strcspn(c + 1, "\\#");
    end = *c == '#' ? c + 1 : end;
    add_part(out, (Span){c, end}, &(size_t){0});
    c = end;
  }
  text_add(out, source_is_letter(**cursor) ? SILENT_BREAK : "");
  for (; line_ends; line_ends--)
    text_add(out, SILENT_LINE_END);
}
