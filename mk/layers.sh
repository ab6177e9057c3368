#!/bin/sh
# Usage: layers.sh, from the top of the checkout.
# Fails on an include that runs up the layers, and on files that include each other in a circle.
set -eu

# From the bottom up. A folder may include itself and those before it.
layers='base formula algebra dg/space dg/equation dg/scheme dg/diagnosis
        solve/common solve/root solve/time solve/adapt solve/moving solve/characteristics
        solve/pass solve/accuracy solve
        input tabular/common tabular/latex tabular/header tabular/text tabular
        published problem problem/check study/common study/data study
        experiment driver library verify plot
        manuscript/text manuscript/problem manuscript/verdicts manuscript/figure manuscript picture
        legacy cli/common cli/table cli/build cli'

# A line for each include: the file, its line, and the header.
includes=$(grep -rnE --include='*.[ch]' '^[[:space:]]*#[[:space:]]*include[[:space:]]*["<]' src |
  sed -E 's/^src\/([^:]*):([0-9]+):[^"<]*(["<][^">]*).*/\1 \2 \3/')

printf '%s\n' "$includes" | layers=$layers awk '
  function folder(path) { return sub(/\/[^\/]*$/, "", path) ? path : "" }
  function refuse(why) { print "src/" $1 ":" $2 ": " why; failed = 1 }
  BEGIN { for (i = split(ENVIRON["layers"], names); i > 0; i--) height[names[i]] = i }
  { header = substr($3, 2); from = folder($1); to = folder(header) }
  !(from in height) { refuse("its folder is no layer; add it to mk/layers.sh"); next }
  !(to in height) { if ($3 ~ /^"/) refuse("name " header " by its layer, as in \"base/text.h\""); next }
  height[to] > height[from] { refuse(header " is in a higher layer than " from "/") }
  END { exit failed }' >&2

# A .c file and its header count as one. tsort names the files of a circle.
if ! circle=$(printf '%s\n' "$includes" | sed -E 's/\.[ch] [0-9]+ ./ /; s/\.h$//' | tsort 2>&1 >/dev/null); then
  echo "these files include each other in a circle:" >&2
  printf '%s\n' "$circle" | sed -n 's|^tsort: \([a-z_/]*\)$|  src/\1.[ch]|p' >&2
  exit 1
fi
