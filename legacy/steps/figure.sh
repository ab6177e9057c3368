#!/bin/sh
# Usage: figure.sh FOLDER STEM, both plain names.
# From FOLDER/STEM.plot it draws figures/STEM.pdf, and writes figures/STEM.tex, which sets the text over it.
set -eu
data=$1/$2 stem=$2 work=build/figures/$2.$$
trap 'rm -rf "$work"' EXIT
sh build/kit/mk/steps/gnuplot.sh "$work" "$data" study.gp "figures/$stem.pdf" "figures/$stem.tex"
{ printf '%s\n' '\begingroup' && cat "$data.labels" "$work/figures/$stem.tex" && printf '%s\n' '\endgroup'; } >"$work/$stem.tex"
mv "$work/figures/$stem.pdf" "$work/$stem.tex" figures/
