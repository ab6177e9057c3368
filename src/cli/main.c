#include "cli/build/build.h"
#include "cli/commands.h"
#include "cli/common/console.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_version.h>
#include <stdint.h>
#include <yaml.h>

#define VERSION "1.3.0"

#ifdef __clang__
#define COMPILER "clang " __clang_version__
#else
#define COMPILER "gcc " __VERSION__
#endif

#define SELECTION_HELP                                                                             \
  "  --study S        only this study\n"                                                           \
  "  --row LABEL      only this row\n"                                                             \
  "  --degree R       this degree, whether or not the file lists it\n"                             \
  "  --cells J        this many cells, whether or not the file lists it\n" SET_HELP
#define SET_HELP "  --set KEY=VALUE  override a setting or a definition; may be repeated\n"

typedef struct {
  const char *name, *usage, *summary, *details;
  unsigned options;
  size_t most_operands;
  bool (*run)(Arena *arena, const Options *options, Error *error);
} Command;

static const Command commands[] = {
    {"check", "EXP", "test the exact solution and the operator, without solving",
     "It is an error if 'exact' misses the equation or the data. It is a warning if F is not\n"
     "elliptic, or the numerical operator is not consistent or not g-monotone.\n"
     "It also shows how each column of a data file and of published.csv is read.\n\n" SELECTION_HELP
     "  --misprint NAME  check the problem as its source prints it\n"
     "\nExample:\n  ldg check experiments/test6 --misprint source-sign\n",
     SELECTING | OPTION(MISPRINT), 1, command_check},
    {"run", "EXP", "print the table of errors and orders",
     SELECTION_HELP
     "  --csv            print CSV at full precision\n"
     "\nExample:\n  ldg run experiments/test4 --degree 5 --cells 4,8,16 --set alpha=2\n",
     SELECTING | OPTION(CSV) | OPTION(FORMAT), 1, command_run},
    {"solve", "EXP", "print the solution at the last time, and its estimated error",
     "Unless the file or --cells gives the cells, the mesh is refined until the error is below "
     "1e-6\n"
     "of the largest |u|, or below 'accuracy'. The estimated error goes to standard error.\n"
     "Of several runs it takes the first study's highest degree and finest mesh. The columns are\n"
     "x,u,ux,uxx, and the optimal control if F has an inf or a sup. A node gets the mean of both "
     "sides.\n\n" SELECTION_HELP "  --at X,X,...     only these points\n"
     "  --times T,T,...  these times in place of the last, from one run; adds a column t\n"
     "\nExample:\n  ldg solve experiments/test4 --set accuracy=1e-10 --degree 7 --at 2,3\n",
     SELECTING | OPTION(AT) | OPTION(TIMES), 1, command_solve},
    {"plot", "EXP", "draw the solution, or the errors", "Example:\n",
     SELECTING | OPTION(TIMES) | OPTION(OUTPUT) | OPTION(ERRORS), 1, command_plot},
    {"list", "EXP", "list the names that a claim or a macro can use", "Example:\n",
     OPTION(STUDY) | OPTION(ROW), 1, command_list},
    {"verify", "EXP...", "compare with published.csv and the stated claims",
     SET_HELP "  --csv            print the verdict on every number\n"
              "\nExample:\n  ldg verify experiments/test1 experiments/test2\n",
     OPTION(SET) | OPTION(CSV), SIZE_MAX, command_verify},
    {"import", "FILE", "print a table of errors as a published.csv",
     "The file may be LaTeX, Markdown, CSV or a program's plain output. No TeX is run.\n"
     "Standard error says how each column was read, and what could not be placed.\n\n"
     "  --column H=M     the column with the heading or number H means M, as in\n"
     "                   --column 'e_p=error pressure' or --column k=dt; may be repeated\n"
     "  --table N        the Nth table; without this, a file's several tables are listed\n"
     "  --study S        the study that the numbers belong to\n"
     "\nExample:\n  ldg import theirs.tex --table 2 > experiments/mine/published.csv\n",
     OPTION(TABLE) | OPTION(STUDY) | OPTION(COLUMN), 1, command_import},
    {"new", "NAME", "write an experiment folder that runs as it is",
     "The folder goes into experiments/ if there is one here.\n"
     "\nExample:\n  ldg new mine && ldg run experiments/mine\n",
     0, 1, command_new},
    {"init", "DIR", "start a paper of your own",
     "Example:\n  ldg init my-paper && cd my-paper && make all\n", 0, 1, command_init},
    {"build", "STEP...", NULL, "These are the steps that make takes.\n\nExample:\n  make all\n", 0,
     SIZE_MAX, command_build},
};

static void add_overview(Text *out) {
  text_add(
      out,
      "ldg solves fully nonlinear equations F(uxx, ux, u, x) = 0 and u_t + F = 0 in one dimension\n"
      "by a local discontinuous Galerkin method, and builds papers from the results.\n\nUsage:\n");
  for (size_t i = 0; i < COUNT(commands); i++)
    if (commands[i].summary)
      text_printf(out, "  ldg %-6s %-7s %s\n", commands[i].name, commands[i].usage,
                  commands[i].summary);
  text_add(
      out,
      "\nEXP is an experiment's folder or its YAML file. 'ldg COMMAND --help' gives the options.\n"
      "Exit status: 0 done; 1 the mathematics says no; 2 bad input or usage.\n"
      "\nExample:\n  ldg new mine && ldg run experiments/mine\n");
}

static const Command *find_command(const char *name, Error *error) {
  const char *names[COUNT(commands)];
  for (size_t i = 0; i < COUNT(commands); i++) {
    if (string_is(name, commands[i].name))
      return &commands[i];
    names[i] = commands[i].summary ? commands[i].name : NULL;
  }
  error_set(error, STATUS_INPUT, (Place){0}, "unknown command '%s'", name);
  suggest(error, name, names, COUNT(names));
  return NULL;
}

static bool dispatch(Arena *arena, const char *invoked, size_t count, char *const words[],
                     Error *error) {
  Text out = {.arena = arena};
  if (count == 0) {
    add_overview(&out);
    return REJECT(error, "name a command\n\n%s", text_string(&out));
  }
  const bool asks_help =
      string_is(words[0], "help") || string_is(words[0], "--help") || string_is(words[0], "-h");
  if (asks_help && count == 1)
    add_overview(&out);
  else if (string_is(words[0], "--version"))
    text_printf(&out, "ldg %s (%s, GSL %s, libyaml %s)\n", VERSION, COMPILER, gsl_version,
                yaml_get_version_string());
  else {
    const Command *command = find_command(words[asks_help], error);
    Options options = {.help = true};
    TRY(command && (asks_help ||
                    options_parse(arena, count - 1, words + 1, command->options, &options, error)));
    if (!options.help &&
        (options.operands.count == 0 || options.operands.count > command->most_operands))
      return REJECT(error, "usage: ldg %s %s; see 'ldg %s --help'", command->name, command->usage,
                    command->name);
    options.invoked = invoked;
    if (!options.help)
      return command->run(arena, &options, error) && arena_ok(arena, error);
    text_printf(&out, "ldg %s %s: %s\n\n%s", command->name, command->usage,
                command->summary ? command->summary : "internal", command->details);
  }
  return console_result(&out, error);
}

// The locale stays "C", so numbers have a decimal point everywhere.
int main(int argc, char *argv[]) {
  gsl_set_error_handler_off(); // Its default aborts; we check each status.
  arena_keep_freed_memory();
  SCRATCH arena = {0};
  Error error = {0};
  if (dispatch(&arena, argc ? argv[0] : "", argc > 1 ? (size_t)argc - 1 : 0, argv + 1, &error))
    return STATUS_DONE;
  console_message("ldg: %s", error.message);
  return (int)error.status;
}
