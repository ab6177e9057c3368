#include "published/heading.h"

#include "published/notation.h"

#include <ctype.h>

// The words of each role, as word_of() leaves them.
static const char *const words[ROLES] = {
    [ROLE_STUDY] = " study method scheme ",
    [ROLE_ROW] = " row degree deg k p r pk polynomialdegree polynomialorder ",
    [ROLE_CELLS] = " cells j #cells numberofcells intervals ncells ",
    [ROLE_N] = " n m nx ne nel nelem mesh grid elements #elements numberofelements n×n n·n ",
    [ROLE_NODES] = " nodes points gridpoints #nodes ",
    [ROLE_UNKNOWNS] = " unknowns dof dofs ndof ndofs #dof #dofs ",
    [ROLE_H] = " h hx hmax dx deltax Δx meshsize meshsizeh ",
    [ROLE_INVERSE_H] = " 1/h h1 ",
    [ROLE_SWEPT] = " swept ",
    [ROLE_STEP] = " dt deltat Δt tau τ ",
    [ROLE_NORM] = " norm quantity ",
    [ROLE_X] = " x ",
    [ROLE_NOTE] = " note test ",
    [ROLE_ERROR] = " error errors err value ",
    [ROLE_ORDER] = (" o order orders ord rate rates eoc roc ooc convergencerate convrate "
                    "convergenceorder convorder orderofconvergence rateofconvergence ")};

// A raised letter or digit is a footnote mark after a word, as in error^a, but not after a symbol,
// as in L^2. A star stays, since it usually names another quantity.
static const char *without_footnote(Arena *arena, const char *text) {
  const char *bare = notation_unmarked(arena, text, true);
  size_t letters = 0;
  for (const char *c = bare; *c; c++)
    letters = isalpha((unsigned char)*c) ? letters + 1 : 0;
  const bool dagger = string_ends(text, "†") || string_ends(text, "‡");
  return letters >= 3 && !strchr(text, '*') ? bare
         : dagger                           ? string_trimmed(arena, text, strlen(text) - strlen("†"))
                                            : text;
}

// The text in lower case, without spaces and punctuation, and with one spelling for each symbol.
static const char *word_of(Arena *arena, const char *text) {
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
  const char *spaced = string_format(arena, " %s ", word_of(arena, text));
  for (Role role = ROLE_STUDY; role < ROLES; role++)
    if (strstr(words[role], spaced) && (role != ROLE_INVERSE_H || *text != 'H') &&
        (!string_is(spaced, " h1 ") || strchr(text, '-')))
      return role;
  return ROLE_NONE;
}

// Takes the first of these parts out of the word that it has.
static const char *take_out(Arena *arena, const char **word, const char *const parts[],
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

// The index 2 may mean H2 after single bars, and in a norm of the mesh.
static bool two_is_in_doubt(const char *text, const char *word) {
  return strstr(word, "|2h") ||
         (strstr(word, "|2") && !strstr(text, "||") && !strstr(text, "‖") && !strstr(text, "∥"));
}

// As in e(u) and r_1(p), for a letter out of these.
static bool is_function(const char *text, const char *letters) {
  return *text && strchr(letters, *text) && (text[1] == '(' || text[1] == '_') &&
         strchr(text, '(') && text[strlen(text) - 1] == ')';
}

// It is ours if, but for the norm, it names nothing or only u and its error.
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
  const char *word = word_of(arena, text);
  const bool order = take_out(arena, &word, orders, COUNT(orders));
  const bool error = take_out(arena, &word, errors, COUNT(errors)) || strchr(word, '|') ||
                     string_starts(text, "e_") || string_starts(text, "E_");
  const bool in_doubt = two_is_in_doubt(text, word);
  const char *norm = NULL;
  for (size_t i = 0; i < COUNT(norms) && !norm; i++)
    norm = take_out(arena, &word, norms[i], 1) ? norms[i][1] : NULL;
  while (take_out(arena, &word, fillers, COUNT(fillers)))
    continue;
  const bool ours = !in_doubt && !word[strspn(word, "ueh")];
  if (!order && !error && !(norm && ours))
    return (Heading){0};
  if (order && !ours && !norm && !error) // such as "order of q"
    return (Heading){.role = ROLE_ORDER};
  return (Heading){order   ? ROLE_ORDER
                   : error ? ROLE_ERROR
                           : ROLE_NONE,
                   NULL,
                   ours && (norm || !strchr(text, '|')) ? norm
                   : order                              ? NULL
                                                        : text};
}

Heading heading_read(Arena *arena, const char *text) {
  const char *equals = strchr(text, '=');
  const Role role =
      role_of(arena, equals ? string_trimmed(arena, text, (size_t)(equals - text)) : text);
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
  return strstr(" level levels lev ref refinement refinements refinementlevel meshlevel meshr ",
                string_format(arena, " %s ", word_of(arena, text)));
}

void heading_suggest(Error *warning, const char *typed) {
  static const char *const names[] = {"study", "row",   "degree",   "cells", "h",
                                      "swept", "norm",  "quantity", "x",     "error",
                                      "value", "order", "rate",     "note"};
  suggest(warning, typed, names, COUNT(names));
}
