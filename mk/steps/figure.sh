#!/bin/sh
# Usage: figure.sh FOLDER STEM, both plain names.
# From FOLDER/STEM.plot it draws FOLDER/STEM-panels.pdf.
set -eu
work=build/figures/$2
sh build/kit/mk/steps/gnuplot.sh "$work" "$1/$2" panels.gp sheet.pdf
mv "$work/sheet.pdf" "$1/$2-panels.pdf"
rm -rf "$work"
