#include "tabular/common/heading.h"

#include "tabular/common/notation.h"

#include <ctype.h>

// The headings of each role, in the form that normalised() gives them.
static const char *const words[ROLES] = {
    [ROLE_STUDY] = " study method scheme ",
    [ROLE_ROW] = " row degree deg k p r pk polynomialdegree polynomialorder ",
    [ROLE_CELLS] = " cells j #cells numberofcells intervals ncells ",
    [ROLE_N] = " n m nx ne nel nelem mesh grid elements #elements numberofelements n×n n·n ",
    [ROLE_NODES] = " nodes points gridpoints #nodes ",
    [ROLE_UNKNOWNS] = " unknowns dof dofs ndof ndofs #dof #dofs ",
    [ROLE_H] = " h hx hmax dx deltax Δx meshsize meshsizeh ",
    [ROLE_INVERSE_H] = " 1/h h1 ",
    [ROLE_HALVINGS] = " halvings ",
    [ROLE_SWEPT] = " swept ",
    [ROLE_STEP] = " dt deltat Δt tau τ ",
    [ROLE_NORM] = " norm quantity ",
    [ROLE_X] = " x ",
    [ROLE_NOTE] = " note test ",
    [ROLE_ERROR] = " error errors err value ",
    [ROLE_ORDER] = (" o order orders ord rate rates eoc roc ooc convergencerate convrate "
                    "convergenceorder convorder orderofconvergence rateofconvergence "),
    [ROLE_VALUE] =
        (" seconds secs iterations iters #iterations #iters cputime cputimes cpus walltime "
         "walltimes runtime runtimes elapsed elapsedtime elapseds timesec ")};

// A raised letter or digit is a footnote mark after a word, as in error^a, but not after a symbol,
// as in L^2. A star or a 2 stays, since it may name another quantity or a square.
static const char *without_footnote(Arena *arena, const char *text) {
  const char *bare = notation_unmarked(arena, text, true);
  size_t letters = 0;
  for (const char *c = bare; *c; c++)
    letters = isalpha((unsigned char)*c) && !strchr("LH", *c) ? letters + 1 : 0;
  const bool dagger = string_ends(text, "†") || string_ends(text, "‡");
  return letters >= 3 && !strchr(text, '*') && !string_ends(text, "^2") ? bare
         : dagger ? string_trimmed(arena, text, strlen(text) - strlen("†"))
                  : text;
}

// The text in lower case, without spaces and punctuation, and with one spelling for each symbol.
static const char *normalised(Arena *arena, const char *text) {
  static const char *const spellings[][2] = {
      {"∞", "inf"}, {"infinity", "inf"}, {"infty", "inf"}, {"²", "2"}, {"₂", "2"},
      {"¹", "1"},   {"₁", "1"},          {"‖", "|"},       {"∥", "|"}, {"−", ""},
      {"–", ""},    {"Ω", "omega"},      {"ℓ", "l"},       {"₀", "0"}, {"𝒪", "o"}};
  Text word = {.arena = arena};
  for (text = without_footnote(arena, text); *text;) {
    size_t i = 0;
    while (i < COUNT(spellings) && !string_starts(text, spellings[i][0]))
      i++;
    if (i < COUNT(spellings))
      text_add(&word, spellings[i][1]);
    else if (!strchr(" _^-.,:()[]", *text))
      text_printf(&word, "%c", tolower((unsigned char)*text));
    text += i < COUNT(spellings) ? strlen(spellings[i][0]) : 1;
  }
  return text_string(&word);
}

static Role role_of(Arena *arena, const char *text) {
  const char *spaced = string_format(arena, " %s ", normalised(arena, text));
  for (Role role = ROLE_STUDY; role < ROLES; role++)
    if (strstr(words[role], spaced) && (role != ROLE_INVERSE_H || *text != 'H') &&
        (!string_is(spaced, " h1 ") || strchr(text, '-')))
      return role;
  return ROLE_NONE;
}

// Removes from the word the first of `parts` that occurs in it. Returns that part, or NULL.
static const char *remove_first(Arena *arena, const char **word, const char *const parts[],
                                size_t count) {
  for (size_t i = 0; i < count; i++) {
    const char *at = strstr(*word, parts[i]);
    if (at) {
      *word = string_format(arena, "%.*s%s", (int)(at - *word), *word, at + strlen(parts[i]));
      return parts[i];
    }
  }
  return NULL;
}

// In |e|_2 and ||e||_{2,h} the subscript often means H2, so neither is taken for L2.
static bool index_two_is_ambiguous(const char *text, const char *word) {
  return strstr(word, "|2h") ||
         (strstr(word, "|2") && !strstr(text, "||") && !strstr(text, "‖") && !strstr(text, "∥"));
}

// Is the text one of these letters applied to a variable, as e(u) and r_1(p) are?
static bool is_function(const char *text, const char *letters) {
  return *text && strchr(letters, *text) && (text[1] == '(' || text[1] == '_') &&
         strchr(text, '(') && text[strlen(text) - 1] == ')';
}

// In "2nd order" and "high-order" the word names a method, and heads no column of rates.
static bool order_names_a_method(const char *word) {
  static const char *const phrases[] = {"1storder",    "2ndorder",    "3rdorder",   "thorder",
                                        "firstorder",  "secondorder", "thirdorder", "highorder",
                                        "higherorder", "loworder",    "lowerorder", "lowestorder",
                                        "orderone",    "ordertwo",    "orderthree", "orderfour"};
  for (size_t i = 0; i < COUNT(phrases); i++)
    if (strstr(word, phrases[i]) && !strstr(word, "withorder"))
      return true;
  return false;
}

// Do two letters belong to one word? A capital after a small letter starts a new one.
static bool are_joined(char left, char right) {
  return isalpha((unsigned char)left) && isalpha((unsigned char)right) &&
         !(islower((unsigned char)left) && isupper((unsigned char)right));
}

// Is `word`, or its plural, a word of the text? "rate" is none of "iterates".
static bool has_word(const char *text, const char *word) {
  for (const char *c = text; *c; c++) {
    size_t length = 0;
    while (word[length] && tolower((unsigned char)c[length]) == word[length])
      length++;
    if (word[length] || (c > text && are_joined(c[-1], *c)))
      continue;
    length += tolower((unsigned char)c[length]) == 's';
    if (!are_joined(c[length - 1], c[length]))
      return true;
  }
  return false;
}

// Without spaces, as in "linfrate", the rest of the heading must name a norm or a usual variable.
static bool names_an_order(Arena *arena, const char *text, const char *word, const char *order) {
  static const char *const others[] = {"errors", "error", "err", "conv", "linf", "inf",
                                       "max",    "l1",    "l2",  "h1",   "h2"};
  remove_first(arena, &word, &order, 1);
  while (remove_first(arena, &word, others, COUNT(others)))
    continue;
  return has_word(text, order) || !word[strspn(word, "uvpqeh|")];
}

// Reads a heading that may name a norm, an error or an order. The norm is one of the solver's if
// the rest of the heading mentions only u, u_h or e. Otherwise the whole heading is the norm's
// name.
static Heading read_norm(Arena *arena, const char *text) {
  static const char *const orders[] = {"order", "rate", "eoc"}, *const errors[] = {"errors",
                                                                                   "error", "err",
                                                                                   "norm"};
  static const char *const norms[][2] = {{"linf", "Linf"}, {"maximum", "Linf"}, {"max", "Linf"},
                                         {"l2", "L2"},     {"l1", "L1"},        {"h1", "H1"},
                                         {"h2", "H2"},     {"inf", "Linf"},     {"|2", "L2"},
                                         {"e2", "L2"},     {"|0", "L2"},        {"e0", "L2"}};
  static const char *const fillers[] = {"omega", "norm", "exact", "abs", "in",
                                        "of",    "the",  "ex",    "|"};
  const char *word = normalised(arena, text);
  if (order_names_a_method(word))
    remove_first(arena, &word, orders, 1);
  if (string_ends(word, "rateerror") && !string_starts(word, "rate")) // such as "strain rate error"
    return (Heading){ROLE_ERROR, NULL, text};
  bool order = false;
  for (size_t i = 0; i < COUNT(orders) && !order; i++)
    order = strstr(word, orders[i]) && names_an_order(arena, text, word, orders[i]) &&
            remove_first(arena, &word, &orders[i], 1);
  const bool error = remove_first(arena, &word, errors, COUNT(errors)) || strchr(word, '|') ||
                     string_starts(text, "e_") || string_starts(text, "E_");
  const bool ambiguous = index_two_is_ambiguous(text, word);
  const char *norm = NULL;
  for (size_t i = 0; i < COUNT(norms) && !norm; i++)
    norm = remove_first(arena, &word, norms[i], 1) ? norms[i][1] : NULL;
  while (remove_first(arena, &word, fillers, COUNT(fillers)))
    continue;
  const bool of_u = !ambiguous && !word[strspn(word, "ueh")];
  if (!order && !error && !(norm && of_u))
    return (Heading){0};
  if (order && !of_u && !norm && !error) // such as "order of q"
    return (Heading){.role = ROLE_ORDER};
  return (Heading){order   ? ROLE_ORDER
                   : error ? ROLE_ERROR
                           : ROLE_NONE,
                   NULL,
                   of_u && (norm || !strchr(text, '|')) ? norm
                   : order                              ? NULL
                                                        : text};
}

Heading heading_read(Arena *arena, const char *text) {
  if (string_starts(text, "error '") || (string_starts(text, "value ") && !strchr(text, '=')))
    return (Heading){*text == 'e' ? ROLE_ERROR : ROLE_VALUE, NULL, text};
  const char *equals = strchr(text, '=');
  const Role role =
      role_of(arena, equals ? string_trimmed(arena, text, (size_t)(equals - text)) : text);
  if (role == ROLE_VALUE && !equals)
    return (Heading){role, NULL, text};
  if (role && (!equals || role < ROLE_NORM))
    return (Heading){role, equals ? string_trimmed(arena, equals + 1, strlen(equals + 1)) : NULL,
                     NULL};
  if (label_degree(text) && !isdigit((unsigned char)*text))
    return (Heading){ROLE_ROW, text, NULL};
  if (equals)
    return (Heading){0};
  if (is_function(text, "r"))
    return (Heading){.role = ROLE_ORDER};
  const Heading heading = read_norm(arena, text);
  return !heading.norm && heading.role != ROLE_ORDER && is_function(text, "eE")
             ? (Heading){ROLE_ERROR, NULL, text}
             : heading;
}

bool heading_is_level(Arena *arena, const char *text) {
  return strstr(
      " cycle level levels lev ref refinement refinements refinementlevel meshlevel meshr ",
      string_format(arena, " %s ", normalised(arena, text)));
}

const char *role_name(Role role) {
  static const char *const names[ROLES] = {"label", "study", "row",  "cells",    "N",     "nodes",
                                           "dofs",  "h",     "1/h",  "halvings", "swept", "dt",
                                           "norm",  "x",     "note", "error",    "order", "value"};
  return names[role];
}

const char *heading_near(const char *typed) {
  static const char *const names[] = {"study", "degree", "cells", "quantity", "error", "order"};
  return string_near(typed, names, COUNT(names));
}

const char *label_degree(const char *label) {
  const char *digits = label + (*label && strchr("PQpkr", *label));
  digits += strspn(digits, "^_ =");
  return *digits && !digits[strspn(digits, "0123456789")] ? digits : NULL;
}

bool same_text(const char *a, const char *b) {
  return a && b ? string_is(a, b) : a == b;
}

const char *labels_joined(Arena *arena, const char *a, const char *b) {
  return a && b ? string_format(arena, "%s, %s", a, b) : a ? a : b;
}
