#include "library/ldg.h"

#include "driver/answer.h"
#include "library/host.h"
#include "library/posing.h"
#include "library/values.h"

#include <math.h>
#include <stdlib.h>

struct ldg_problem {
  Reporter reporter; // It comes first, so that its functions can find the problem.
  locale_t c_locale;
  Arena text_arena;
  Original original;
  Posing *posing; // NULL until a text has been read
  bool solve_was_tried, is_solved;
  Arena message_arena;
  Text notices;        // of the last solve
  const char *message; // those, or the error
  Error error;
};

static const char out_of_memory[] = "out of memory";

static void keep_notice(Reporter *reporter, Notice notice, const char *line) {
  Text *notices = &((ldg_problem *)reporter)->notices;
  if (notice != NOTICE_REMARK)
    text_printf(notices, "%s%s", notices->length ? "\n" : "", line);
}

static void ignore_task(Reporter *reporter, const Task *task) {
  (void)reporter, (void)task;
}

static void ignore_progress(Progress *progress, double share) {
  (void)progress, (void)share;
}

ldg_problem *ldg_new(void) {
  ldg_problem *problem = malloc(sizeof *problem);
  const locale_t c_locale = problem ? newlocale(LC_ALL_MASK, "C", (locale_t)0) : (locale_t)0;
  if (!c_locale) {
    free(problem);
    return NULL;
  }
  host_free_a_large_block();
  *problem = (ldg_problem){.reporter = {{ignore_progress}, keep_notice, ignore_task},
                           .c_locale = c_locale,
                           .notices.arena = &problem->message_arena,
                           .message = ""};
  return problem;
}

static int conclude(ldg_problem *problem, bool succeeded) {
  problem->message = succeeded ? text_string(&problem->notices) : problem->error.message;
  return succeeded ? STATUS_DONE : (int)problem->error.status;
}

// The solution and its warnings go with the old posing.
static void replace_posing(ldg_problem *problem, Posing *posing) {
  posing_free(problem->posing);
  arena_release(&problem->message_arena);
  problem->posing = posing;
  problem->notices = (Text){.arena = &problem->message_arena};
  problem->solve_was_tried = problem->is_solved = false;
}

static bool is_valid(const Posing *posing, Error *error) {
  TRY(posing || REJECT(error, "%s", out_of_memory));
  if (!posing->run)
    *error = posing->error;
  return posing->run;
}

static bool has_text(const ldg_problem *problem, Error *error) {
  return problem->posing || REJECT(error, "there is no problem yet; call ldg_read first");
}

static bool read_text(ldg_problem *problem, const char *yaml, Error *error) {
  Arena earlier = problem->text_arena;
  problem->text_arena = (Arena){0};
  const bool is_read = yaml ? original_read(&problem->text_arena, yaml, &problem->original, error)
                            : REJECT(error, "ldg_read: the text is NULL");
  replace_posing(problem, is_read ? posing_create(problem->original, NULL, NULL) : NULL);
  arena_release(&earlier);
  return is_read && is_valid(problem->posing, error);
}

int ldg_read(ldg_problem *problem, const char *yaml) {
  if (!problem)
    return STATUS_INPUT;
  SUSPENDED host = host_suspend(problem->c_locale);
  return conclude(problem, read_text(problem, yaml, &problem->error));
}

// A text that is not valid by itself may need several settings before it is, so each is kept.
static bool assign(ldg_problem *problem, Assignment change, Error *error) {
  TRY(has_text(problem, error) &&
      ((change.key && change.value) || REJECT(error, "ldg_set: the key or the value is NULL")));
  const Posing *old = problem->posing;
  Posing *changed = posing_create(problem->original, old, &change);
  const bool valid = is_valid(changed, error);
  if (valid || (changed && !old->run))
    replace_posing(problem, changed);
  else
    posing_free(changed);
  return valid;
}

int ldg_set(ldg_problem *problem, const char *key, const char *value) {
  if (!problem)
    return STATUS_INPUT;
  SUSPENDED host = host_suspend(problem->c_locale);
  return conclude(problem, assign(problem, (Assignment){key, value}, &problem->error));
}

static bool solve_anew(ldg_problem *problem, Error *error) {
  TRY(has_text(problem, error));
  if (problem->solve_was_tried) {
    Posing *fresh = posing_create(problem->original, problem->posing, NULL);
    TRY(fresh || REJECT(error, "%s", out_of_memory));
    replace_posing(problem, fresh);
  }
  Posing *posing = problem->posing;
  TRY(is_valid(posing, error));
  problem->solve_was_tried = true;
  report_warnings(&problem->reporter, &posing->experiment->pool.warnings);
  problem->is_solved = answer_find(posing->experiment, posing->run, &problem->reporter, error) &&
                       arena_ok(&problem->message_arena, error);
  return problem->is_solved;
}

int ldg_solve(ldg_problem *problem) {
  if (!problem)
    return STATUS_INPUT;
  SUSPENDED host = host_suspend(problem->c_locale);
  const int status = conclude(problem, solve_anew(problem, &problem->error));
  // A failed check reports its findings before it fails, and the caller needs those too.
  if (status != STATUS_DONE && problem->notices.length && !problem->is_solved) {
    keep_notice(&problem->reporter, NOTICE_ERROR, problem->error.message);
    problem->message =
        problem->message_arena.exhausted ? out_of_memory : text_string(&problem->notices);
  }
  return status;
}

static int sample(ldg_problem *problem, Sampling sampling, double values[]) {
  if (!problem)
    return STATUS_INPUT;
  SUSPENDED host = host_suspend(problem->c_locale);
  Error *error = &problem->error;
  return conclude(problem,
                  problem->is_solved
                      ? values_sample(problem->posing->run->computation, sampling, values, error)
                      : REJECT(error, "there is no solution yet; ldg_solve must succeed first, and "
                                      "again after each ldg_read or ldg_set"));
}

int ldg_values(ldg_problem *problem, const char *column, size_t n, const double x[],
               double values[]) {
  return sample(problem, (Sampling){column, NULL, x, n}, values);
}

int ldg_values_at_time(ldg_problem *problem, const char *column, double t, size_t n,
                       const double x[], double values[]) {
  return sample(problem, (Sampling){column, &t, x, n}, values);
}

double ldg_estimate(const ldg_problem *problem) {
  return problem && problem->is_solved ? problem->posing->run->computation->solution.estimate.error
                                       : NAN;
}

const char *ldg_message(const ldg_problem *problem) {
  return problem ? problem->message : "the problem is NULL; ldg_new may have run out of memory";
}

void ldg_free(ldg_problem *problem) {
  if (!problem)
    return;
  replace_posing(problem, NULL);
  arena_release(&problem->text_arena);
  freelocale(problem->c_locale);
  free(problem);
}
