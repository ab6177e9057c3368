#!/bin/sh
# Usage: latex.sh final|draft NAME [ENGINE]
# Typesets paper/NAME.tex, unless all that LaTeX read last time is as it was. On failure it shows the first error.
set -eu
steps=build/kit/mk/steps
kind=$1 name=$2 source=paper/$2.tex
case $kind/$name in
  draft/*) work=build/draft pdf=build/draft.pdf ;;
  final/paper) work=build/latex pdf=paper/paper.pdf ;;
  *) work=build/latex-$name pdf=paper/$name.pdf ;;
esac
[ -f "$source" ] || { echo "$source is missing; make builds the paper from that file" >&2 && exit 1; }

# The line that editors know, "% !TEX program = lualatex", chooses the engine too.
engine=${3:-$(sed -n '1,5s/^% *! *[Tt][Ee][Xx] *\(TS-\)\{0,1\}program *= *\([a-z]*\).*/\2/p' "$source")}
case ${engine:=pdflatex} in
  pdflatex) engine_flag=-pdf ;;
  lualatex) engine_flag=-pdflua ;;
  *) echo "$source: the engine is pdflatex or lualatex, not $engine" >&2 && exit 1 ;;
esac

# The author's own paths follow ours. By the "/." a file's path shows the name that it was asked for by.
export TEXINPUTS="build/kit/paper/.:build/kit/tables/.:paper/.:build/kit/latex/.:${TEXINPUTS:-}:"
export BIBINPUTS="paper:${BIBINPUTS:-}:" BSTINPUTS="paper:${BSTINPUTS:-}:"

# A new file can hide one that was read, so the names in paper/ count too.
state() {
  echo "$engine $TEXINPUTS $BIBINPUTS $BSTINPUTS ${TEXMFHOME:-}"
  find paper ! -name '*.pdf' ! -name '.*' ! -name '*~' | LC_ALL=C sort
  printf '%s\n' "$pdf" "$steps/latex.sh" | cat - "$work/sources" 2>&1 | tr '\n' '\0' | xargs -0 cksum 2>&1 || true
}
if [ -e "$work/finished" ] && state | cmp -s - "$work/finished"; then exit 0; fi

echo "latex   $pdf"
sh build/kit/mk/require.sh "$engine" booktabs.sty lmodern.sty

# Auxiliary files from a run that did not finish, or from another engine, could break every later one.
if [ ! -e "$work/finished" ] || [ "$(cat "$work/engine" 2>&1)" != "$engine" ]; then rm -rf "$work"; fi
mkdir -p "$work"
rm -f "$work/finished"
find "$work" -name '*-eps-converted-to.pdf' -exec rm {} +
echo "$engine" >"$work/engine"
: >"$work/converted"

# The same sources give the same bytes.
first='\ifdefined\pdftrailerid\pdftrailerid{}\pdfinfoomitdate=1\pdfsuppressptexinfo=-1\else\pdfvariable suppressoptionalinfo 1023\fi\relax'
# This asks for a converted EPS figure, where LaTeX would print an empty box.
first=$first'\AddToHook{package/graphics/after}{\AtBeginDocument{\RequirePackage{epstopdf-base}}}'
strictness=-Werror
[ "$kind" = final ] || first="$first\\RequirePackage{ldgresults-draft}" strictness=-g

# Its arguments are further flags.
typeset_once() {
  max_print_line=10000 SOURCE_DATE_EPOCH=0 latexmk -norc -g "$engine_flag" "$strictness" -no-shell-escape -interaction=nonstopmode \
    "$@" -file-line-error -usepretex="$first" -outdir="$work" -jobname="$name" "$source" </dev/null >"$work/latexmk.log" 2>&1 &&
    tail -c 16 "$work/$name.pdf" | grep -q '%%EOF'
}

# LaTeX cannot make the folder for the .aux file of \include{chapters/one}.
make_folder() {
  file=$(sed -n "s/.*I can't write on file \`\"*\(.*\/\)[^/]*\.aux\"*'.*/\1/p" "$work/$name.log" 2>/dev/null)
  case /$file in / | //* | */../*) return 1 ;; esac
  [ ! -d "$work/$file" ] && mkdir -p "$work/$file"
}

# Nor, without a shell, can it convert an EPS figure.
convert_figures() {
  sed -n 's/^Package epstopdf Info: Source file: <\(.*\)>$/\1/p' "$work/$name.log" 2>/dev/null | tr -d '"' |
    grep -vxFf "$work/converted" | sort -u >"$work/to-convert"
  [ -s "$work/to-convert" ] || return 1
  while IFS= read -r asked; do
    converted=$work/${asked%.*}-eps-converted-to.pdf
    case /$asked in //* | */../*) converted= ;; esac
    if ! { [ -n "$converted" ] && sh build/kit/mk/require.sh epstopdf gs && mkdir -p "$(dirname "$converted")" &&
      SOURCE_DATE_EPOCH=0 epstopdf --outfile="$converted" "$(kpsewhich -format=tex "$asked")" </dev/null; }; then
      echo "$asked cannot be converted here, and LaTeX cannot read EPS; save the figure as a PDF" >&2
      exit 1
    fi
  done <"$work/to-convert"
  cat "$work/to-convert" >>"$work/converted"
}

# A first build takes a pass less if the bibliography is there already. BibTeX corrects a wrong guess after that pass.
guess_bibliography() {
  find paper build/experiments -name '*.tex' ! -name data.tex -exec cat {} + | awk -f $steps/citations.awk >"$work/guess.aux" &&
    bibtex "$work/guess" && mv "$work/guess.bbl" "$work/$name.bbl" && guessed=true
}
guessed=false
[ -e "$work/$name.aux" ] || guess_bibliography >/dev/null 2>&1 || true

# What fails may be an entry that is not cited after all.
drop_guess() {
  $guessed && ! $succeeded && guessed=false && grep -qsF "$name.bbl:" "$work/$name.log" && rm -f "$work/$name".*
}

make_legacy_files() {
  ! $succeeded && sh build/kit/legacy/steps/recover.sh "$work/$name.log"
}

while :; do
  if typeset_once -halt-on-error; then succeeded=true; else succeeded=false; fi
  convert_figures || make_folder || drop_guess || make_legacy_files || break
done
# A wrong quote does not upset LaTeX, so one more pass that does not stop finds all the others.
# That pass succeeds if the quote stood only in the last build's .aux file, as part of an old caption.
if ! $succeeded && grep -qs 'Package ldg Error' "$work/$name.log" && typeset_once; then succeeded=true; fi
if ! $succeeded; then
  awk -v source="$source" -f $steps/first-error.awk "$work/$name.log" >&2 ||
    grep -sE -m 3 'Warning: .*(undefined|multiply defined)' "$work/$name.log" >&2 ||
    tail -n 5 "$work/latexmk.log" >&2
  grep -sE -m 3 -e '---line [0-9]+ of file|^I couldn.t open' "$work/$name.blg" >&2 || true
  echo "LaTeX failed; the whole log is $work/$name.log" >&2
  exit 1
fi
sed -n 's/^Package ldg Warning: /warning: /p' "$work/$name.log" | uniq >&2

{
  sed -n 's/^INPUT //p' "$work/$name.fls"
  sed -nE 's/^  "(.*\.(bib|bst|ist))" [0-9].*/\1/p' "$work/$name.fdb_latexmk"
  while IFS= read -r asked; do kpsewhich -format=tex "$asked"; done <"$work/converted"
} | sed 's|^\(\./\)*||' | LC_ALL=C sort -u >"$work/sources"

# The numbers of the last good build outlive a failed one.
quoted=build/quoted/$name
mkdir -p build/quoted
touch "$quoted"
awk -v old="$quoted" -v new="$work/quoted" -f $steps/moved.awk "$work/$name.log"
cp "$work/$name.pdf" "$work/$name.pdf.whole"
mv "$work/$name.pdf.whole" "$pdf"
[ "$kind" = draft ] || mv "$work/quoted" "$quoted"
state >"$work/state"
mv "$work/state" "$work/finished"
