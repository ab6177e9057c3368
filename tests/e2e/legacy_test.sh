# shellcheck shell=bash disable=SC2154 # `out` and `checkout` are set in support.sh

has_no_legacy_files() {
  out=$(find build tables figures -name index.tex -o -name tallies.tex -o -name section.tex -o -name results.tex \
    -o -name '*.labels' -o -path 'tables/*--*' -o -path 'figures/*--*')
  [ -z "$out" ] || die "there are files for the old styles"
}

test_old_styles_get_their_files_only_while_the_paper_uses_them() {
  cp paper/paper.tex sections.tex
  article '' '\ldgtable{one}{steady} \ldgfigure{one}{steady}'
  rebuilds "latex paper/paper.pdf"
  has_no_legacy_files
  echo 'title: Renamed' >>experiments/two/experiment.yaml
  exits 0 make all
  has_no_legacy_files

  cp "$checkout/tests/released/1.0-own-styles/figures/study.gp" figures
  exits 0 make all
  [ -s figures/one--steady.pdf ] || die "the copied script has not drawn"
  rm figures/study.gp
  exits 0 make all
  has_no_legacy_files

  cp sections.tex paper/paper.tex
  cp "$checkout/tests/released/1.0-own-styles/paper/ldg.sty" paper
  exits 0 make all
  read_pdf
  says "Outcome."
  says "The order is 1.02"
  rm paper/ldg.sty
  exits 0 make all
  read_pdf
  says "Verdicts."
}

test_a_use_of_old_styles_that_only_latex_can_see_is_served() {
  mkdir elsewhere
  printf '%s\n' '\RequirePackage{ldg}' >elsewhere/house.sty
  article '\usepackage{house}' Text.
  export TEXINPUTS=$PWD/elsewhere
  exits 0 make -j2 draft
  does_not_say jobserver
  read_pdf build/draft.pdf
  says "The order is 1.02"

  exits 0 make clean
  article '\def\drawing#1#2{\input{figures/#1-\empty-#2}}' '\resizebox{9cm}{!}{\drawing{one}{steady}}'
  exits 0 make all
  read_pdf
  says exact
  rebuilds ""
}

test_files_that_a_goal_made_for_old_styles_stay_fresh() {
  article '' Text.
  exits 0 make all
  exits 0 make tables figures/one--steady.pdf
  [ -s figures/one--steady.tex ] || die "no figure"
  echo 'title: Renamed' >>experiments/two/experiment.yaml
  exits 0 make all
  grep -q Renamed tables/two--adaptive.tex || die "the table is stale"
  absent figures/two--adaptive.pdf
}
