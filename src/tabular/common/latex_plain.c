#include "tabular/common/latex_plain.h"

#include "base/unicode.h"
#include "tabular/common/latex_source.h"

#include <ctype.h>
#include <string.h>

enum { DEEPEST = 16 };

typedef struct {
  const char *names, *prints;
  size_t drops;   // how many of its arguments are not printed
  bool separates; // Digits after it are not part of a number before it.
} Command;

static const Command commands[] = {
    {"times texttimes", "×", 0, false},
    {"infty", "∞", 0, false},
    {"| Vert lVert rVert", "||", 0, false},
    {"vert lvert rvert", "|", 0, false},
    {"ell", "l", 0, false},
    {"varepsilon", "eps", 0, false},
    {"nabla", "∇", 0, false},
    {"partial", "∂", 0, false},
    {"pm textpm", "±", 0, false},
    {"le leq leqslant", "≤", 0, false},
    {"ge geq geqslant", "≥", 0, false},
    {"ast star textasteriskcentered", "*", 0, false},
    {"dagger dag textdagger", "†", 0, false},
    {"ddagger ddag textdaggerdbl", "‡", 0, false},
    {"S textsection mathsection", "§", 0, false},
    {"P textparagraph mathparagraph", "¶", 0, false},
    {"# sharp", "#", 0, false},
    {"%", "%", 0, false},
    {"&", "&", 0, false},
    {"_", "_", 0, false},
    {"\\ quad", " ", 0, false},
    {"max", "max", 0, false},
    {"textendash textemdash textminus", "-", 0, false},
    {"phantom hphantom vphantom label color textcolor cellcolor rowcolor colorbox hspace vspace "
     "rotatebox scalebox parbox arrayrulecolor columncolor extracolsep end",
     "", 1, false},
    {"rule fontsize fcolorbox resizebox setlength begin", "", 2, false},
    {"footnote footnotetext footref tablefootnote tablenotemark tabularnote tnote TblrNote thanks "
     "cite citep citet raisebox",
     "", 1, true},
    {"footnotemark tmark rlap llap tiny scriptsize footnotesize small normalsize large Large qquad "
     "hfill newline par textsubscript hat widehat tilde widetilde bar overline vec",
     "", 0, true},
    {"bf it rm sf tt sc sl em cal bfseries itshape rmfamily sffamily ttfamily scshape upshape "
     "selectfont normalfont boldmath unboldmath textbf textit textrm textsf texttt textsc textsl "
     "textup "
     "textnormal emph text mathbf mathit mathrm mathsf mathtt mathcal mathbb mathscr mathfrak "
     "boldsymbol bm pmb underline uline operatorname mathop ensuremath displaystyle textstyle "
     "scriptstyle limits nolimits left right big Big bigg Bigg bigl bigr Bigl Bigr mbox hbox fbox "
     "makebox boxed makecell thead shortstack smash num tablenum numprint centering raggedright "
     "raggedleft arraybackslash strut mathstrut bigstrut hline thinspace enspace xspace relax "
     "protect noindent dots ldots cdots vdots hdashline morecmidrules nopagebreak newpage "
     "allowbreak nobreak normalcolor mathnormal hfil vline Centering RaggedRight RaggedLeft",
     "", 0, false}};

static const Command *command_at(const char *cursor) {
  for (size_t i = 0; i < COUNT(commands); i++)
    if (source_is_among(cursor, commands[i].names))
      return &commands[i];
  return NULL;
}

bool latex_is_standard(const char *cursor) {
  return command_at(cursor) || source_is_among(cursor, "cdot frac sqrt textsuperscript");
}

typedef struct {
  Text out;
  Names *unknown;
  size_t depth;
  bool separate; // A digit that comes next is not part of the number before it.
} Printer;

static char last_printed(const Printer *printer) {
  return (char)(printer->out.length ? printer->out.bytes[printer->out.length - 1] : 0);
}

static bool is_in_number(char c) {
  return isdigit((unsigned char)c) || c == '.';
}

static void add_character(Printer *printer, char c) {
  if (printer->separate && is_in_number(c) && is_in_number(last_printed(printer)))
    text_add(&printer->out, " ");
  if (c != ' ' || last_printed(printer) != ' ')
    text_append(&printer->out, &c, 1);
  printer->separate = false;
}

static void add_plain(Printer *printer, Span latex);

static const char *plain_argument(const Printer *printer, const char **cursor) {
  Printer inner = {{.arena = printer->out.arena}, printer->unknown, printer->depth, false};
  add_plain(&inner, source_argument(cursor));
  return text_string(&inner.out);
}

static const char *fraction_part(const Printer *printer, const char **cursor) {
  const char *part = plain_argument(printer, cursor);
  return strpbrk(part, "+-×/ ") || strstr(part, "·")
             ? string_format(printer->out.arena, "(%s)", part)
             : part;
}

// The ^ keeps a footnote mark apart from the number or word before it. L2 and 2nd need none.
static void add_raised_text(Printer *printer, const char *text) {
  const char *before = text_string(&printer->out);
  size_t letters = 0;
  while (letters < 2 && letters < printer->out.length &&
         isalpha((unsigned char)before[printer->out.length - 1 - letters]))
    letters++;
  const bool in_word =
      letters == 1 || (strlen(text) == 2 && strstr("st nd rd th", text) && !strchr(text, ' '));
  text_printf(&printer->out, "%s%s", in_word ? "" : "^", text);
  printer->separate = true;
}

// Prints a command that builds something from its arguments. Returns false for any other.
static bool add_construct(Printer *printer, const char *command, const char **cursor) {
  Text *out = &printer->out;
  if (source_is_among(command, "frac tfrac dfrac nicefrac sfrac")) {
    text_printf(out, "%s/", fraction_part(printer, cursor));
    text_add(out, fraction_part(printer, cursor));
  } else if (source_is_command(command, "sqrt"))
    text_printf(out, "sqrt(%s)", plain_argument(printer, cursor));
  else if (source_is_among(command, "norm abs")) {
    const char *bars = source_is_command(command, "norm") ? "||" : "|";
    *cursor += **cursor == '*';
    source_skip_option(cursor, "[");
    text_printf(out, "%s%s%s", bars, plain_argument(printer, cursor), bars);
  } else if (source_is_command(command, "textsuperscript"))
    add_raised_text(printer, plain_argument(printer, cursor));
  else if (source_is_among(command, "cdot cdotp textperiodcentered"))
    // A power of ten has one spelling, whether its sign is a dot or a cross.
    text_add(out, string_starts(*cursor + strspn(*cursor, " \n\r\v${}\\,;!"), "10") ? "×" : "·");
  else if (unicode_is_greek_name(command + 1, (size_t)(*cursor - command) - 1))
    text_append(out, command + 1, (size_t)(*cursor - command) - 1);
  else
    return false;
  return true;
}

static const char *add_unknown(Printer *printer, const char *command, const char *limit) {
  const char *c = source_skip(command);
  if (printer->unknown)
    names_add(printer->out.arena, printer->unknown,
              source_copy(printer->out.arena, (Span){command, c}));
  c += *c == '*';
  source_skip_option(&c, "[");
  for (printer->separate = true; c < limit && *c == '{'; printer->separate = true)
    add_plain(printer, source_argument(&c));
  return c;
}

// Returns the place after lengths without braces, as in \hskip 1em, \vrule width 1pt or
// \hsize=.5\hsize.
static const char *after_lengths(const char *c, bool needs_keyword) {
  static const char *const keywords[] = {"width", "height", "depth", "plus", "minus"};
  for (;; needs_keyword = true) {
    const char *next = source_after_space(c);
    size_t i = 0;
    while (i < COUNT(keywords) && !string_starts(next, keywords[i]))
      i++;
    if (i == COUNT(keywords) && needs_keyword)
      return c;
    next += i < COUNT(keywords) ? strlen(keywords[i]) : 0;
    next += strspn(next, " =+-.0123456789" SILENT_BREAK);
    c = *next == '\\' ? source_skip(next) : next + strspn(next, "bcdefilmnpstux");
  }
}

// Returns the place after the command, and after those of its arguments that it has dealt with.
static const char *add_command(Printer *printer, const char *command, const char *limit) {
  const char *c = source_skip(command);
  if (add_construct(printer, command, &c))
    return c;
  if (source_is_among(command, "hskip kern mkern hsize vrule")) {
    printer->separate = true;
    return after_lengths(c, source_is_command(command, "vrule"));
  }
  const Command *known = command_at(command);
  if (!known && isalpha((unsigned char)command[1]))
    return add_unknown(printer, command, limit);
  if (!known || *known->prints) {
    text_add(&printer->out, known ? known->prints : command[1] == ' ' ? " " : "");
    return c;
  }
  printer->separate |= known->separates;
  c += *c == '*';
  if (!source_is_among(command, "left right big Big bigg Bigg bigl bigr Bigl Bigr"))
    while (source_skip_option(&c, "[") && source_is_command(command, "makebox"))
      continue;
  for (size_t n = 0; n < known->drops; n++) {
    source_skip_option(&c, "[");
    source_argument(&c);
  }
  while (source_is_command(command, "columncolor") && source_skip_option(&c, "["))
    continue;
  return c;
}

// Digits that follow a superscript, as in $^1$2.00, are not raised. Without braces all its digits
// count as raised, because a CSV file writes 10^12 for the power.
static const char *add_superscript(Printer *printer, const char *c) {
  add_character(printer, *c++);
  const char *digits_end = c + strspn(c, "+-0123456789");
  const bool braced = *c == '{';
  add_plain(printer, braced ? source_argument(&c) : (Span){c, digits_end});
  printer->separate = braced || *digits_end == '$' || *digits_end == '}';
  return braced ? c : digits_end;
}

static void add_plain(Printer *printer, Span latex) {
  printer->depth++;
  for (const char *c = latex.start; c < latex.end && printer->depth <= DEEPEST;)
    if (*c == '\\')
      c = add_command(printer, c, latex.end);
    else if (*c == '^' && c + 1 < latex.end)
      c = add_superscript(printer, c);
    else {
      if (!strchr("${}" SILENT_BREAK SILENT_LINE_END, *c))
        add_character(printer, (char)(strchr("\t\n~", *c) ? ' ' : *c));
      c++;
    }
  printer->depth--;
}

const char *latex_plain_listing(Arena *arena, const char *latex, Names *unknown) {
  Printer printer = {.out.arena = arena, .unknown = unknown};
  add_plain(&printer, (Span){latex, latex + strlen(latex)});
  return string_trimmed(arena, text_string(&printer.out), printer.out.length);
}

const char *latex_plain(Arena *arena, const char *latex) {
  return latex_plain_listing(arena, latex, NULL);
}
