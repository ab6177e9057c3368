#include "cli/build/build.h"
#include "cli/commands.h"
#include "cli/common/console.h"
#include "cli/help.h"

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

typedef struct {
  const char *name;
  const Help *help;
  unsigned options;
  size_t most_operands;
  bool (*run)(Arena *arena, const Options *options, Error *error);
} Command;

static const Command commands[] = {
    {"solve", &help_solve, SELECTING | OPTION(AT) | OPTION(TIMES), 1, command_solve},
    {"plot", &help_plot, SELECTING | OPTION(TIMES) | OPTION(OUTPUT) | OPTION(ERRORS), 1,
     command_plot},
    {"run", &help_run, SELECTING | OPTION(CSV) | OPTION(FORMAT), 1, command_run},
    {"list", &help_list, OPTION(STUDY) | OPTION(ROW), 1, command_list},
    {"check", &help_check, SELECTING | OPTION(MISPRINT), 1, command_check},
    {"verify", &help_verify, OPTION(SET) | OPTION(CSV), SIZE_MAX, command_verify},
    {"import", &help_import, OPTION(TABLE) | OPTION(STUDY) | OPTION(COLUMN), 1, command_import},
    {"new", &help_new, 0, 1, command_new},
    {"init", &help_init, 0, 1, command_init},
    {"build", &help_build, 0, SIZE_MAX, command_build},
};

static void add_overview(Text *out) {
  text_add(out, help_opening);
  FOR_EACH(command, commands, COUNT(commands))
    if (command->help->summary)
      text_printf(out, "  ldg %-6s %-7s %s\n", command->name, command->help->operands,
                  command->help->summary);
  text_add(out, help_closing);
}

static const Command *find_command(const char *name, Error *error) {
  const char *names[COUNT(commands)];
  for (size_t i = 0; i < COUNT(commands); i++) {
    if (string_is(name, commands[i].name))
      return &commands[i];
    names[i] = commands[i].help->summary ? commands[i].name : NULL;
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
      return REJECT(error, "%susage: ldg %s %s; see 'ldg %s --help'",
                    options.operands.count
                        ? string_format(arena,
                                        "'%s' is one word too many. Write a list with commas and "
                                        "without spaces, as in --cells 8,16.\n",
                                        options.operands.names[command->most_operands])
                        : "",
                    command->name, command->help->operands, command->name);
    options.invoked = invoked;
    if (!options.help)
      return command->run(arena, &options, error) && arena_ok(arena, error);
    text_printf(&out, "ldg %s %s: %s\n\n%s", command->name, command->help->operands,
                command->help->summary ? command->help->summary : "internal",
                command->help->details);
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
