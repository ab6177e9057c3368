#!/bin/sh
# Usage: pack.sh build/arxiv.tar.gz | build/overleaf.zip
# Packs all that LaTeX read for the paper, but for TeX's own files, and compiles a copy on its own.
set -eu
export LC_ALL=C
steps=build/kit/mk/steps archive=$1 work=${1%%.*}
kind=${work#build/} files=$work/files trial=$work/trial
rm -rf "$work" "$archive"
mkdir -p "$files"

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

# Leaves out the files of the TeX distribution, and fonts. TEXMFHOME and TEXMFLOCAL are not part of it.
# shellcheck disable=SC2016 # kpsewhich expands these
trees=$(kpsewhich -expand-braces='$TEXMFDIST:$TEXMFMAIN:$TEXMFDEBIAN:$TEXMFSYSVAR:$TEXMFSYSCONFIG:$TEXMFVAR:$TEXMFCONFIG')
not_from_tex() {
  trees=$trees awk 'BEGIN { count = split(ENVIRON["trees"], tree, ":") }
    /^\/.*(\/texmf\.cnf|\.[ot]t[fc])$/ || /^\/dev\// { next }
    { for (i = 1; i <= count; i++) if (tree[i] ~ /^\// && index($0, tree[i] "/") == 1) next; print }'
}

# Biblatex reads only a .bbl of its own format version, and arXiv's biblatex may not be the author's.
biblatex=false
! grep -qs 'biblatex bbl format version' build/latex/*.bbl || biblatex=true

# A co-author gets the bibliography's sources and every result. arXiv gets what BibTeX and makeindex made,
# but with biblatex it gets the .bib and makes the .bbl itself.
{
  if [ "$kind" = overleaf ]; then
    grep -vE '^build/latex/.*\.(bbl|ind)$' build/latex/sources
    find build/experiments -name data.tex -o -name '*-panels.pdf'
    echo build/provenance.txt
  elif $biblatex; then
    grep -vE '^build/latex/.*\.bbl$|\.ist$' build/latex/sources
  else
    grep -vE '\.(bib|bst|ist)$' build/latex/sources
  fi
} | not_from_tex | sort -u >"$work/sources"
awk -v kind="$kind" -f $steps/pack-names.awk "$work/sources" build/latex/paper.fls >"$work/names"

# arXiv drops empty files.
tab=$(printf '\t')
while IFS=$tab read -r from _ to; do
  mkdir -p "$(dirname "$files/$to")"
  case $to in
    *.tex | *.sty | *.cls | *.pdf_tex) awk -v names="$work/names" -f $steps/pack-rename.awk <"$from" ;;
    *) cat "$from" ;;
  esac >"$files/$to"
  [ -s "$files/$to" ] || case $to in *.tex) echo % ;; *) echo ;; esac >"$files/$to"
done <"$work/names"
(cd "$files" && find . -type f | sed 's|^\./||' | sort) >"$work/list"

mkdir "$trial"
cp -R "$files/." "$trial"
compile() {
  (
    cd "$trial"
    unset TEXINPUTS BIBINPUTS BSTINPUTS LUAINPUTS
    TEXMFHOME=$PWD/none max_print_line=10000 "$@" -no-shell-escape -interaction=nonstopmode -halt-on-error -file-line-error \
      -recorder paper.tex </dev/null >/dev/null 2>&1
  ) || fail "$(awk -v source=paper.tex -f $steps/first-error.awk "$trial/paper.log")" \
    "$archive would not compile on its own; see $trial/paper.log. A file whose name a macro puts together" \
    "has to lie in the paper's folder, under a name of a-zA-Z0-9_+-.,= that no .tex file shares."
}
if [ "$kind" = overleaf ]; then
  compile latexmk -norc -Werror "$(sed 's/pdflatex/-pdf/; s/lualatex/-pdflua/' build/latex/engine)"
else
  ! $biblatex || compile latexmk -norc -pdf
  for _ in 1 2 3; do compile pdflatex; done
  ! grep -E 'Warning: .*undefined' "$trial/paper.log" >&2 || fail "$archive would lose references; see $trial/paper.log"
fi
outside=$({
  sed -n 's/^INPUT //p' "$trial/paper.fls"
  [ ! -e "$trial/paper.fdb_latexmk" ] || sed -nE 's/^  "(.*\.bib)" [0-9].*/\1/p' "$trial/paper.fdb_latexmk"
} | not_from_tex | grep -E '^/|(^|/)\.\./' | sort -u)
[ -z "$outside" ] || fail "$archive would still read these from outside; move them into the paper's folder:" "$outside"

if [ "$kind" = overleaf ]; then
  # Git writes zip files, which spares our users another program.
  sh build/kit/mk/require.sh git
  (
    cd "$files"
    unset GIT_INDEX_FILE
    export GIT_DIR=../git GIT_WORK_TREE=. GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
    git init -q && git add -f . && git archive --format=zip "$(git write-tree)"
  ) >"$work/archive"
  note="for Overleaf, with the compiler $(cat build/latex/engine)"
else
  find "$files" -type f -exec chmod 644 {} + -exec env TZ=UTC touch -t 200001010000 {} +
  (cd "$files" && COPYFILE_DISABLE=1 tar -cf ../archive -T ../list)
  gzip -n "$work/archive"
  mv "$work/archive.gz" "$work/archive"
  note="which compiles with pdflatex alone"
  ! $biblatex || note="with the .bib and no .bbl, which arXiv makes for its own biblatex"
fi
mv "$work/archive" "$archive"
rm -rf "$work"
echo "wrote   $archive, $note"
