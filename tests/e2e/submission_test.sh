# shellcheck shell=bash disable=SC2154,SC2016,SC2034 # `out` is set in support.sh; the quoted $ and ` are data

# Usage: unpack ARCHIVE. Goes to a folder that has only its files, and removes the paper.
unpack() {
  mkdir "$PWD.unpacked"
  case $1 in
    *.zip) unzip -q "$1" -d "$PWD.unpacked" ;;
    *) tar -C "$PWD.unpacked" -xzf "$1" ;;
  esac
  rm -rf ./* "$PWD.outside"
  cd "$PWD.unpacked" || exit
  unset TEXMFHOME
}

compiles_as_on_arxiv() {
  find . -type f -empty -delete
  find . -name '*.tex' | while read -r file; do rm -f "${file%.tex}.pdf"; done
  out=$(find . -mindepth 1 | LC_ALL=C grep -E '[^a-zA-Z0-9_+.,=/-]|/\.') && die "names that arXiv refuses"
  for _ in 1 2; do exits 0 pdflatex -interaction=nonstopmode paper; done
  read_pdf paper.pdf
}

awkward_paper() {
  local outside=$PWD.outside
  mkdir -p "$outside/texmf/tex/latex" paper/chapters 'paper/my figures'
  export TEXMFHOME=$outside/texmf
  printf '%s\n' '\newcommand\home{Homely}' >"$TEXMFHOME/tex/latex/home.sty"
  echo Outer >"$outside/notes.tex"
  echo Absolute >"$outside/far.tex"
  echo Own >notes.tex
  echo 'Chapter\index{Indexed}' >paper/chapters/one.tex
  echo Accent >paper/é.tex
  : >paper/empty.tex
  for copy in paper/my.pdf 'paper/my figures/a b.pdf' paper/twin.pdf; do cp figures/one--steady.pdf "$copy"; done
  printf '%s\n' 'Twin \includegraphics[width=1cm]{twin}' >paper/twin.tex
  article '\usepackage{home,makeidx,graphicx}\makeindex\graphicspath{{my figures/}}' \
    "\\home\\ \\input{../${outside##*/}/notes} \\input{$outside/far} \\input{notes} \\input{é} \\input{empty} \\input{twin}" \
    '\includegraphics[width=1cm]{paper/my.pdf} \includegraphics[' 'width=1cm]{a b} \cite{feng-lewis}' '' '\ldgfigure{one}{steady}' \
    '\include{chapters/one} \printindex \bibliographystyle{plain}\bibliography{references}'
}

says_all_of_the_awkward_paper() {
  says "Homely Outer Absolute Own Accent Twin"
  for word in Chapter Indexed "[1] Xiaobing" exact; do says "$word"; done
}

test_the_sections_survive_arxivs_rules() {
  exits 0 make arxiv
  unpack build/arxiv.tar.gz
  compiles_as_on_arxiv
  says "The order is 1.02"
}

test_an_awkward_paper_survives_arxivs_rules() {
  awkward_paper
  exits 0 make arxiv
  [ "$(cat notes.tex "$PWD.outside/notes.tex")" = $'Own\nOuter' ] || die "a file was overwritten"
  unpack build/arxiv.tar.gz
  absent build/experiments/two
  absent references.bib
  compiles_as_on_arxiv
  says_all_of_the_awkward_paper
}

# Usage: biblatex_paper BACKEND PREAMBLE. It cites one work from paper/ and one from outside.
biblatex_paper() {
  needs_style biblatex.sty
  command -v "$1" >/dev/null || { echo "$1 is not installed" && exit "$SKIPPED"; }
  mkdir "$PWD.outside"
  echo '@book{far, author={Ann Outer}, title={Far}, year=2001}' >"$PWD.outside/far.bib"
  article "\\usepackage[backend=$1]{biblatex} $2" '\cite{feng-lewis,far} \printbibliography'
}

arxiv_can_make_the_bbl_with() {
  biblatex_paper "$1" "\\addbibresource{references.bib} \\addbibresource{$PWD.outside/far.bib}"
  exits 0 make arxiv
  says "with the .bib and no .bbl"
  unpack build/arxiv.tar.gz
  absent paper.bbl
  exits 0 pdflatex -interaction=nonstopmode paper
  exits 0 "$1" paper
  compiles_as_on_arxiv
  says "Xiaobing Feng"
  says "Ann Outer"
}

test_biblatex_with_biber_sends_arxiv_the_bib() { arxiv_can_make_the_bbl_with biber; }
test_biblatex_with_bibtex_sends_arxiv_the_bib() { arxiv_can_make_the_bbl_with bibtex; }

test_a_biblatex_database_that_cannot_be_packed_stops_the_tarball() {
  biblatex_paper biber "\\addbibresource{paper/references.bib} \\newcommand\\far{$PWD.outside} \\addbibresource{\\far/far.bib}"
  exits 2 make arxiv
  says "would still read these from outside"
  says far.bib
  absent build/arxiv.tar.gz
}

test_a_file_that_cannot_be_packed_stops_the_tarball() {
  echo Outer >"$PWD.tex"
  article "\\newcommand\\there{../${PWD##*/}} \\newcommand\\far{$PWD}" '\input{\far}'
  exits 0 make all
  exits 2 make arxiv
  says "would still read these from outside"
  sed -i 's/input{.far}/input{\\there}/' paper/paper.tex
  exits 2 make arxiv
  says "would not compile on its own"
  absent build/arxiv.tar.gz
}

test_a_co_author_can_edit_the_overleaf_archive() {
  awkward_paper
  exits 0 make overleaf
  unpack build/overleaf.zip
  absent paper.bbl
  sed -i 's/Xiaobing/Xiaobing Edited/' references.bib
  sed -i 's/^\\ldgfigure.*/& \\ldgfigure{two}{adaptive}/' paper.tex
  exits 0 latexmk -norc -pdf -interaction=nonstopmode paper
  read_pdf paper.pdf
  says_all_of_the_awkward_paper
  says Edited
  says "finer run"
}

test_an_eps_figure_is_converted_or_refused() {
  draw() { printf '%s\n' '%!PS-Adobe-3.0 EPSF-3.0' '%%BoundingBox: 0 0 99 20' "/Courier 12 selectfont 2 5 moveto ($1) show" >paper/old.eps; }
  draw Drawn
  article '' '\includegraphics{old.eps}'
  if ! command -v epstopdf || ! command -v gs; then
    exits 2 make all
    says "save the figure as a PDF"
    return
  fi
  exits 0 make all
  draw Again
  exits 0 make arxiv
  unpack build/arxiv.tar.gz
  compiles_as_on_arxiv
  says Again
}
