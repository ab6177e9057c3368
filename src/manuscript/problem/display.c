#include "manuscript/problem/display.h"

#include "base/text.h"
#include "formula/typeset.h"
#include "manuscript/problem/equation_wording.h"
#include "manuscript/problem/settings_placement.h"
#include "manuscript/text/dictionary.h"
#include "manuscript/text/notation.h"

#include <string.h>

// LaTeX, of which any part may be empty. A formula that is too tall for the line is displayed.
typedef struct {
  const char *before, *formula, *after;
} Clause;

// `formula` is "$a = b$". Punctuation after cases belongs to the last of them.
static void write_displayed(Text *out, const char *formula, const char *stop) {
  static const char end_of_cases[] = "}\\end{dcases}$";
  const char *equals = strstr(formula, " = "), *right = equals + strlen(" = ");
  text_printf(out, "\\ldgdisplayed{%.*s}", (int)(equals - formula) - 1, formula + 1);
  if (string_ends(right, end_of_cases))
    text_printf(out, "{%.*s%s}\\end{dcases}}{}", (int)(strlen(right) - strlen(end_of_cases)), right,
                stop);
  else
    text_printf(out, "{%.*s}{%s}", (int)strlen(right) - 1, right, stop);
}

// An equation with cases or a stacked fraction is too tall for the line.
static bool is_tall(const char *formula) {
  return *formula == '$' && strchr(formula + 1, '$') == strchr(formula, '\0') - 1 &&
         strstr(formula, " = ") && (strstr(formula, "\\frac") || strstr(formula, "{dcases}"));
}

static void write_clause(Text *out, Clause clause, const char *stop) {
  const bool tall = is_tall(clause.formula), takes_stop = tall && !*clause.after;
  text_add(out, clause.before);
  if (tall)
    write_displayed(out, clause.formula, takes_stop ? stop : "");
  else
    text_add(out, clause.formula);
  text_printf(out, "%s%s", clause.after, takes_stop ? "" : stop);
}

static void sentence_write(Text *out, const Clause clauses[], size_t count) {
  for (size_t i = 0; i < count; i++) {
    text_add(out, i == 0 ? "where " : i + 1 < count ? " " : " and ");
    write_clause(out, clauses[i], i + 1 == count ? "." : count > 2 ? "," : "");
  }
}

typedef struct {
  Text *out;
  Arena *arena;
  const Problem *problem;
  Phrases stated;
  const char *x[2], *t[2];
  bool uses_exact[MAX_UNKNOWNS];
  Names remarks; // on the ends
  Clause *clauses;
  size_t clause_count;
} Display;

static const Phrase *find(const Display *display, Topic topic, const char *key) {
  FOR_EACH(phrase, display->stated.phrases, display->stated.count)
    if (phrase->topic == topic && string_is(phrase->key, key))
      return phrase;
  return NULL;
}

static void add_line(const Display *display, const char *left, const char *right,
                     const char *where) {
  text_add(display->out,
           notation_mark(display->arena, display->problem,
                         string_format(display->arena, "{{%s}{%s}{%s}}", left, right, where),
                         true));
}

static const char *span(const Display *display, const char *key, const char *variable,
                        const char *const ends[2]) {
  return find(display, TOPIC_EQUATION, key)
             ? string_format(display->arena, "%s < %s < %s", ends[0], variable, ends[1])
             : "";
}

// The same for an unknown's part of a setting.
static bool states(const Display *display, Topic topic, const Equation *own, const char *key) {
  return find(display, topic, wording_key(display->arena, own, key));
}

static void add_equation(Display *display, const Equation *own) {
  Arena *arena = display->arena;
  const Problem *problem = display->problem;
  const char *F = states(display, TOPIC_DEFINITION, own, "F")
                      ? typeset_displayed(arena, own->F.syntax)
                      : wording_of_letter(arena, problem, own, "F");
  const char *side = wording_of_side(arena, problem, own, F);
  const char *f = problem->manufactured ? wording_of_letter(arena, problem, own, "f") : "0";
  const char *x = span(display, "domain", "x", display->x),
             *t = span(display, "time", "t", display->t);
  const char *where = string_format(arena, "%s%s%s", x, *x && *t ? ",\\ " : "", t);
  if (own->obstacle.syntax) {
    side = problem->manufactured ? string_format(arena, "%s - %s", side, f) : side;
    side = pde_direction(own->pde) < 0 ? string_format(arena, "-\\bigl(%s\\bigr)", side) : side;
    const char *size = strstr(side, "\\frac") ? "\\bigg" : "\\big";
    side = string_format(arena, "\\min%sl\\{%s,\\; %s - %s%sr\\}", size, side,
                         typeset_name(arena, own->name),
                         wording_of_letter(arena, problem, own, "g"), size);
  }
  if (states(display, TOPIC_EQUATION, own, "equation"))
    add_line(display, side, own->obstacle.syntax ? "0" : f, where);
}

// The name of the definition that is the exact solution, if that is stated; else NULL.
static const char *name_of_exact(const Display *display, const Equation *own) {
  const Syntax *exact = own->exact.syntax;
  return states(display, TOPIC_SOLUTION, own, "exact") && exact->kind == SYNTAX_NAME &&
                 find(display, TOPIC_DEFINITION, exact->text)
             ? exact->text
             : NULL;
}

static const char *symbol_of_exact(const Display *display, const Equation *own) {
  Arena *arena = display->arena;
  if (name_of_exact(display, own))
    return typeset_name(arena, name_of_exact(display, own));
  const char *u = typeset_name(arena, own->name);
  if (strchr(u, '^'))
    return string_format(arena, "(%s)^*", u);
  return scope_find(&display->problem->scope, string_format(arena, "%s_star", own->name))
             ? typeset_derivative(arena, own->name, "\\mathrm{exact}")
             : string_format(arena, "%s^*", u);
}

static void add_value(Display *display, const Equation *own, const char *point, Formula given) {
  Arena *arena = display->arena;
  display->uses_exact[equation_index(display->problem, own)] |= !given.syntax;
  add_line(display, string_format(arena, "%s(%s)", typeset_name(arena, own->name), point),
           given.syntax ? typeset_displayed(arena, given.syntax)
                        : string_format(arena, "%s(%s)", symbol_of_exact(display, own), point),
           "");
}

static void add_typed_equation(const Display *display, const Syntax *syntax, const char *where) {
  add_line(display, typeset_in_condition(display->arena, syntax->first, display->x, true),
           typeset_in_condition(display->arena, syntax->first->next, display->x, true), where);
}

static void add_end(Display *display, const Equation *own, Side side) {
  Arena *arena = display->arena;
  const Problem *problem = display->problem;
  const Syntax *syntax = own->ends[side].syntax;
  const char *x = display->x[side];
  if (!states(display, TOPIC_DATA, own, key_names[side == LEFT ? KEY_LEFT : KEY_RIGHT]))
    return;
  if (pde_is_periodic(own->pde))
    names_add(arena, &display->remarks,
              own->pde->name ? "all unknowns are periodic in $x$"
                             : string_format(arena, "$%s$ is periodic in $x$",
                                             typeset_name(arena, own->name)));
  else if (own->given[side] == GIVEN_FREE)
    names_add(arena, &display->remarks,
              string_format(arena, "there is no condition at $x = %s$", x));
  else if (syntax && syntax_is_equation(syntax))
    add_typed_equation(display, syntax, string_format(arena, "x = %s", x));
  else
    add_value(display, own, string_format(arena, "%s%s", x, problem->steady ? "" : ", t"),
              own->ends[side]);
}

static void add_clause(Display *display, Clause clause) {
  clause.before = notation_mark(display->arena, display->problem, clause.before, false);
  clause.formula = notation_mark(display->arena, display->problem, clause.formula, false);
  (void)PUSH(display->arena, display->clauses, display->clause_count, clause);
}

static void add_words(Display *display, const char *words) {
  add_clause(display, (Clause){words, "", ""});
}

static bool is_the_exact_solution(const Display *display, const Phrase *phrase) {
  const Equation *own = display->problem->equations;
  return !own->pde->name && name_of_exact(display, own) &&
         string_is(name_of_exact(display, own), phrase->key);
}

static void add_exact(Display *display) {
  Arena *arena = display->arena;
  const Problem *problem = display->problem;
  const char *opening = "the exact solution is ";
  FOR_EACH_EQUATION(own, problem) {
    const bool uses_exact = display->uses_exact[equation_index(problem, own)],
               is_named = name_of_exact(display, own);
    if (!states(display, TOPIC_SOLUTION, own, "exact")) {
      if (uses_exact)
        add_words(display, string_format(arena, "$%s$ is the exact solution",
                                         symbol_of_exact(display, own)));
    } else if (!is_named || own->pde->name) {
      add_clause(display,
                 (Clause){opening,
                          string_format(arena, "$%s = %s$",
                                        uses_exact && !is_named ? symbol_of_exact(display, own)
                                                                : typeset_name(arena, own->name),
                                        typeset_formula(arena, own->exact.syntax)),
                          ""});
      opening = "";
    }
  }
}

// They are said to be exact values, or they would read as constants that are given.
static void add_exact_parameters(Display *display) {
  const Names *names = &display->problem->scope.unknowns.parameters;
  const char *opening = names->count > 1 ? "the unknown parameters should come out as "
                                         : "the unknown parameter should come out as ";
  FOR_EACH(name, names->names, names->count) {
    const Phrase *exact =
        find(display, TOPIC_SOLUTION, string_format(display->arena, "exact.%s", *name));
    if (exact) {
      add_clause(display, (Clause){opening, exact->latex, ""});
      opening = "";
    }
  }
}

static void add_definitions(Display *display) {
  Arena *arena = display->arena;
  const Problem *problem = display->problem;
  FOR_EACH(phrase, display->stated.phrases, display->stated.count) {
    const char *equation =
        string_format(arena, "equation%s", phrase->key + strcspn(phrase->key, "."));
    if (phrase->topic != TOPIC_DEFINITION ||
        (phrase_is_of(phrase, "F") && find(display, TOPIC_EQUATION, equation)) ||
        phrase_is_of(phrase, "manufactured"))
      continue;
    add_clause(display,
               (Clause){string_is(phrase->key, "Fhat") ? "the numerical operator is " : "",
                        phrase->latex,
                        is_the_exact_solution(display, phrase) ? " is the exact solution" : ""});
  }
  add_exact(display);
  add_exact_parameters(display);
  if (states(display, TOPIC_DEFINITION, problem->equations, "manufactured"))
    add_words(display,
              problem->system.count > 1
                  ? "the sources on the right are chosen to fit that solution"
                  : string_format(arena, "the source $%s$ is chosen to fit that solution",
                                  wording_of_letter(arena, problem, problem->equations, "f")));
}

void display_write(Text *out, const Studies *studies) {
  Arena *arena = out->arena;
  if (!studies_first_solved(studies))
    return;
  const Problem *problem = studies_first_solved(studies)->computation->problem;
  Display display = {
      .out = out, .arena = arena, .problem = problem, .stated = settings_stated(arena, studies)};
  wording_of_span(arena, problem, KEY_DOMAIN, display.x);
  wording_of_span(arena, problem, KEY_TIME, display.t);
  const bool backward = pde_direction(problem->pde) < 0;
  dictionary_open(out, "lines");
  FOR_EACH_EQUATION(own, problem)
    add_equation(&display, own);
  for (Side side = LEFT; side < SIDES; side++)
    FOR_EACH_EQUATION(own, problem)
      add_end(&display, own, side);
  FOR_EACH_EQUATION(own, problem)
    if (states(&display, TOPIC_DATA, own, key_names[backward ? KEY_TERMINAL : KEY_INITIAL]))
      add_value(&display, own, string_format(arena, "x, %s", display.t[backward]), own->start);
  FOR_EACH(condition, problem->conditions, problem->condition_count)
    if (find(&display, TOPIC_DATA, wording_key_of_condition(arena, problem, condition)))
      add_typed_equation(&display, condition->formula.syntax, "");
  dictionary_close(out);
  add_definitions(&display);
  for (size_t i = 0; i < display.remarks.count; i++)
    add_words(&display, display.remarks.names[i]);
  dictionary_open(out, "sentence");
  sentence_write(out, display.clauses, display.clause_count);
  dictionary_close(out);
}
