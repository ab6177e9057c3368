#!/bin/bash
# Usage: tests/e2e/run.sh [PATTERN], from the top of the checkout, with the program and the library built.
# Runs each function test_* of the other files here, in its own copy of a small, built paper.
set -uo pipefail
unset MAKEFLAGS MFLAGS MAKELEVEL LDG LAUNCH
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# shellcheck source=tests/e2e/support.sh
. tests/e2e/support.sh
for file in tests/e2e/*_test.sh; do
  # shellcheck disable=SC1090 # each is checked on its own
  . "$file"
done

make -o build/ldg -o build/libldg.so -o build/libldg.a install PREFIX="$scratch/prefix" >/dev/null || exit
PATH=$scratch/prefix/bin:$PATH
export PKG_CONFIG_PATH=$scratch/prefix/lib/pkgconfig LD_LIBRARY_PATH=$scratch/prefix/lib
(set -e && small_paper "$scratch/template") || exit

run_one() {
  cp -a "$scratch/template" "$scratch/$1"
  (
    set -e
    cd "$scratch/$1"
    "$1"
  ) >"$scratch/$1.log" 2>&1
  status=$?
  echo $status >"$scratch/$1.status"
  case $status in
    0) echo "ok      ${1#test_}" ;;
    "$SKIPPED") echo "skipped ${1#test_}: $(tail -n 1 "$scratch/$1.log")" ;;
    *) printf 'FAILED  %s\n%s\n' "${1#test_}" "$(tail -n 25 "$scratch/$1.log")" ;;
  esac
}

for name in $(compgen -A function test_ | grep -e "${1:-}"); do
  while [ "$(jobs -r | wc -l)" -ge "$(nproc)" ]; do wait -n; done
  run_one "$name" &
done
wait

count() { cat "$scratch"/*.status | grep -cx "$@"; }
failed=$(count -v -e 0 -e "$SKIPPED")
echo "e2e: $(count 0) passed, $failed failed, $(count "$SKIPPED") skipped"
[ "$failed" = 0 ] && [ "$(count 0)" -gt 0 ]
