#!/bin/sh
# Usage: figure.sh FOLDER STEM, both plain names.
# From FOLDER/STEM.plot it draws FOLDER/STEM-panels.pdf, and figures/STEM.pdf with its text in figures/STEM.tex.
set -eu
command -v gnuplot >/dev/null || sh build/kit/mk/require.sh gnuplot
data=$1/$2 stem=$2 work=build/figures/$2 top=../../..
[ ! -e "$work" ] || rm -rf "$work"
mkdir -p "$work/figures" figures

# One gnuplot runs both scripts, since it is slow to start. Each finds it as new.
set --
for script in panels.gp study.gp; do
  set -- "$@" -e 'unset multiplot; unset output; reset session' -e "figure_file = 'figures/$stem.tex'; sheet_file = 'sheet.pdf'" \
    "$top/$data.plot" "$top/build/kit/figures/style.gp" "$top/build/kit/figures/$script"
done

# Gnuplot does not notice a full disk, so its files are checked for their last lines.
if ! (cd "$work" && LC_ALL=C exec gnuplot -d "$@" </dev/null >log 2>&1) ||
  grep -LE '^(%%EOF|\\endgroup)' "$work/sheet.pdf" "$work/figures/$stem.pdf" "$work/figures/$stem.tex" 2>&1 | grep -q .; then
  sed "s|$top/build/kit/||" "$work/log" >&2
  echo "gnuplot could not draw figures/$stem.pdf" >&2
  exit 1
fi
{ printf '%s\n' '\begingroup' && cat "$data.labels" "$work/figures/$stem.tex" && printf '%s\n' '\endgroup'; } >"$work/$stem.tex"
mv "$work/sheet.pdf" "$data-panels.pdf"
mv "$work/figures/$stem.pdf" "$work/$stem.tex" figures/
rm -rf "$work"
