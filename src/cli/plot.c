#include "cli/commands.h"

#include "base/unicode.h"
#include "cli/common/console.h"
#include "cli/common/gnuplot.h"
#include "cli/common/kit.h"
#include "cli/common/load.h"
#include "driver/answer.h"
#include "driver/execute.h"
#include "picture/lettering.h"
#include "picture/script.h"
#include "picture/subjects.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

// The size of a panel in a terminal, in characters.
enum { USUAL_COLUMNS = 79, LEAST_COLUMNS = 40, MOST_COLUMNS = 120, LINES = 24 };

static bool choose_medium(const char *file, Canvas *canvas, Error *error) {
  static const char *const endings[MEDIUM_TERMINAL] = {".png", ".svg", ".pdf"};
  if (file) {
    const char *ending = strrchr(path_base(file), '.');
    canvas->medium = (Medium)string_find(ending ? ending : "", endings, COUNT(endings));
    return canvas->medium != MEDIUM_TERMINAL ||
           REJECT(error, "-o %s: the file's name must end in .png, .svg or .pdf", file);
  }
  struct winsize window = {0};
  const bool is_known =
      ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > LEAST_COLUMNS;
  *canvas = (Canvas){.medium = MEDIUM_TERMINAL,
                     .columns = !is_known                      ? USUAL_COLUMNS
                                : window.ws_col > MOST_COLUMNS ? MOST_COLUMNS
                                                               : window.ws_col - 1U,
                     .lines = LINES,
                     .is_coloured = is_known && !getenv("NO_COLOR")};
  return true;
}

// As in the paper, a copy in the current folder replaces the installed style.
static bool read_style(Arena *arena, const char *invoked, Canvas *canvas, Error *error) {
  const char *name = "figures/style.gp";
  Text style = {.arena = arena};
  if (file_exists(name))
    TRY(file_read(name, MAX_INPUT_BYTES, &style, error));
  else {
    const char *program = kit_program(arena, invoked, error);
    TRY(program && kit_read(program, name, &style, error));
  }
  canvas->style = text_string(&style);
  return true;
}

static bool draw_solution(Arena *arena, const Options *options, Figure *figure, Error *error) {
  Console console = console_open();
  Experiment *experiment = load_experiment(arena, options, error);
  Run *run = experiment ? answer_choose(experiment, options->request, error) : NULL;
  TRY(run);
  console_warnings(&experiment->pool.warnings);
  if (row_sweeps_the_problem(run->row) && !options->times.count) {
    FOR_EACH(each, run->row->runs, run->row->count)
      TRY(answer_find(experiment, each, &console.reporter, error));
    return picture_of_sweep(experiment, run->row, figure, error);
  }
  TRY(answer_find(experiment, run, &console.reporter, error));
  if (!options->times.count) // `ldg solve` would print the last time, whatever the file lists.
    picture_keep_last_time(arena, run->computation);
  return picture_of_solution(experiment, run, figure, error);
}

static bool draw_errors(Arena *arena, const Options *options, Figure *figure, Error *error) {
  Console console = console_open();
  Studies studies;
  const Experiment *experiment = load_studies(arena, options, &studies, error);
  TRY(experiment && execute_checks(experiment, &studies, NULL, &console.reporter, error) &&
      execute_runs(experiment, &studies, NULL, &console.reporter, error));
  execute_report_tolerance(experiment, &studies, &console.reporter);
  return execute_succeeded(experiment, &studies, &console.reporter, error) &&
         picture_of_errors(experiment, &studies, figure, error);
}

// Gnuplot pads each line with spaces, and leaves lines empty. It cannot title several panels.
static bool print_picture(const Figure *figure, const Text *picture, Error *error) {
  Text out = {.arena = picture->arena};
  if (*figure->plot.title)
    text_printf(&out, "%s\n", lettering_of(out.arena, figure->plot.title, false));
  for (const char *line = text_string(picture); *line;) {
    const size_t length = strcspn(line, "\n\f");
    size_t used = length;
    while (used && line[used - 1] == ' ')
      used--;
    if (used || !string_ends(text_string(&out), "\n\n"))
      text_printf(&out, "%.*s\n", (int)used, line);
    line += length + (line[length] != '\0');
  }
  return console_result(&out, error);
}

bool command_plot(Arena *arena, const Options *options, Error *error) {
  Canvas canvas = {0};
  Figure figure;
  TRY(!options->errors || !options->times.count ||
      REJECT(error, "--errors draws the errors at the last time, so leave out --times"));
  TRY(choose_medium(options->output, &canvas, error) &&
      read_style(arena, options->invoked, &canvas, error) &&
      (options->errors ? draw_errors : draw_solution)(arena, options, &figure, error));
  Text script = {.arena = arena}, picture = script;
  script_write(&script, &figure, &canvas);
  TRY(gnuplot_run(&script, &picture, error));
  return options->output ? file_write(options->output, &picture, error)
                         : print_picture(&figure, &picture, error);
}
