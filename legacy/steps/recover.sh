#!/bin/sh
# Usage: recover.sh LOG
# If LaTeX missed a file of \usepackage{ldg}, makes them all and succeeds. This serves the uses that used.sh cannot
# see, such as a class elsewhere that loads the package, or a macro that puts a file's name together.
set -eu
[ ! -e build/index.tex ]
grep -qsE "(File|find file) \`[^']*(--|build/(index|tallies|experiments/[^']*/(section|results)))[^']*'( not found|\.)" "$1"

# Make does not hand its job slots to this script.
MAKEFLAGS=$(printf '%s\n' "${MAKEFLAGS:-}" | sed 's/--jobserver-[^ ]*//g') sh -c "${MAKE_LEGACY_FILES:?}"
[ -e build/index.tex ]
