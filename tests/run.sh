#!/bin/bash
# Usage: tests/run.sh PROGRAM, from the top of the checkout.
# Runs the unit tests of PROGRAM on all cores, and prints the output of those that fail. CK_RUN_SUITE picks one suite.
set -uo pipefail
program=$1

# A line has a suite and one of its tests. A suite that lists no tests is run whole.
tests=$(LIST_TESTS=1 "$program" | awk -v only="${CK_RUN_SUITE:-}" '(only == "" || $1 == only) && (NF == 2 || !listed[$1]) { print; listed[$1] = 1 }')
[ -n "$tests" ] || { echo "$program has no such tests" >&2 && exit 1; }

# Usage: run_one PROGRAM SUITE [TEST]. Prints a dot on descriptor 3 if the test passes.
run_one() {
  local output command=(env "CK_RUN_SUITE=$2" ${3:+"CK_RUN_CASE=$3"} "$1")
  if output=$("${command[@]}" 2>&1 3>&-); then
    printf . >&3
  else
    printf 'FAILED  %s\n%s\n' "${command[*]}" "$output"
  fi
}
export -f run_one

dots=$(xargs -P "$(nproc)" -L 1 bash -c 'run_one "$@"' - "$program" <<<"$tests" 3>&1 >&2)
failed=$(($(wc -l <<<"$tests") - ${#dots}))
echo "$program: ${#dots} passed, $failed failed"
[ $failed = 0 ]
