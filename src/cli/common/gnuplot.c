#include "cli/common/gnuplot.h"

#include "base/file.h"

#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>

extern char *
    *environ; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables): POSIX has it so

enum { INPUT, OUTPUT, MESSAGES, STREAMS };
enum { MOST_PICTURE_BYTES = 1 << 28, MOST_MESSAGE_BYTES = 1 << 20 };

static void close_stream(void *stream) {
  (void)fclose(stream); // The file is temporary, and has been read.
}

// Returns 0 or an errno.
static int run_on(FILE *const streams[STREAMS], int *status) {
  char program[] = "gnuplot", ignore_own_settings[] = "--default-settings";
  posix_spawn_file_actions_t actions;
  int fault = posix_spawn_file_actions_init(&actions);
  if (fault)
    return fault;
  for (int n = 0; n < STREAMS && !fault; n++)
    fault = posix_spawn_file_actions_adddup2(&actions, fileno(streams[n]), n);
  pid_t child = 0;
  if (!fault)
    fault = posix_spawnp(&child, program, &actions, NULL,
                         (char *[]){program, ignore_own_settings, NULL}, environ);
  (void)posix_spawn_file_actions_destroy(&actions);
  return fault ? fault : waitpid(child, status, 0) == child ? 0 : errno;
}

// Its streams are temporary files, because pipes could fill up and stall both programs.
bool gnuplot_run(const Text *script, Text *picture, Error *error) {
  SCRATCH scratch = {0};
  TRY(arena_ok(script->arena, error));
  FILE *streams[STREAMS];
  for (int n = 0; n < STREAMS; n++)
    TRY((streams[n] = arena_adopt(&scratch, tmpfile(), close_stream)) ||
        REJECT(error, "cannot make a temporary file: %s", strerror(errno)));
  TRY((fputs(text_string(script), streams[INPUT]) >= 0 &&
       fseek(streams[INPUT], 0, SEEK_SET) == 0) ||
      REJECT(error, "cannot write a temporary file: %s", strerror(errno)));
  int status = 0;
  const int fault = run_on(streams, &status);
  TRY(fault != ENOENT ||
      REJECT(error, "gnuplot is missing. On Debian or Ubuntu: apt-get install gnuplot-nox"));
  TRY(!fault || REJECT(error, "cannot run gnuplot: %s", strerror(fault)));
  rewind(streams[OUTPUT]);
  rewind(streams[MESSAGES]);
  Text messages = {.arena = &scratch};
  TRY(stream_read(streams[OUTPUT], "gnuplot's picture", MOST_PICTURE_BYTES, picture, error) &&
      stream_read(streams[MESSAGES], "gnuplot's messages", MOST_MESSAGE_BYTES, &messages, error));
  return (status == 0 && picture->length) ||
         REJECT(error, "gnuplot could not draw the picture:\n%s",
                string_trimmed(&scratch, text_string(&messages), messages.length));
}
