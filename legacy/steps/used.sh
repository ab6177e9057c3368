#!/bin/sh
# Usage: used.sh, from the top of a paper.
# Prints "yes" if the paper uses the files of \usepackage{ldg}. If it has stopped using them, removes them.
set -eu
cleared=build/legacy-cleared

sources_have() {
  grep -rqsI "$@" paper scripts experiments/*/text.tex Makefile
}

has_own_copy() {
  [ -e paper/ldg.sty ] || [ -e tables/ldgtable.sty ] || [ -e figures/study.gp ]
}

loads_package='^[^%]*\\(usepackage|RequirePackage) *(\[[^]]*\])? *\{([^}]*,)? *ldg *[,}]'
names_file='(tables|figures)/[^ }]*--'

# build/products lists the names EXP--STUDY.
if has_own_copy || sources_have -E -e "$loads_package" -e "$names_file" || { [ -s build/products ] && sources_have -Ff build/products; }; then
  rm -f $cleared
  echo yes
elif [ ! -e $cleared ]; then
  [ ! -e build/products ] || while read -r stem; do
    rm -f "tables/$stem.tex" "figures/$stem.tex" "figures/$stem.pdf"
  done <build/products
  rm -f build/index.tex build/tallies.tex build/experiments/*/section.tex build/experiments/*/results.tex build/experiments/*/*.labels
  mkdir -p build
  : >$cleared
elif [ -e build/index.tex ]; then
  echo yes # recover.sh found a use that the sources do not show.
fi
