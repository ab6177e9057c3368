#!/bin/sh
# Usage: gnuplot.sh WORK FOLDER/STEM SCRIPT FILE...
# Runs a plot script on FOLDER/STEM.plot in WORK, a new folder in build/figures. Fails unless each FILE there is whole.
set -eu
command -v gnuplot >/dev/null || sh build/kit/mk/require.sh gnuplot
work=$1 data=$2 script=$3 stem=${2##*/} top=../../..
shift 3
[ ! -e "$work" ] || rm -rf "$work"
# A paper's own rules may count on tables/ and figures/.
mkdir -p "$work/figures" tables figures
cd "$work"

# Gnuplot does not notice a full disk, so its files are checked for their last lines.
if ! LC_ALL=C gnuplot -d -e "figure_file = 'figures/$stem.tex'; sheet_file = 'sheet.pdf'" \
  "$top/$data.plot" "$top/build/kit/figures/style.gp" "$top/build/kit/figures/$script" </dev/null >log 2>&1 ||
  grep -LE '^(%%EOF|\\endgroup)' "$@" 2>&1 | grep -q .; then
  sed "s|$top/build/kit/||" log >&2
  echo "gnuplot could not draw $stem with figures/$script" >&2
  exit 1
fi
