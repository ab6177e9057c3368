# shellcheck shell=bash disable=SC2154 # `out` and `checkout` are set in support.sh

# Usage: follow PAGE. It works in the current folder.
follow() { exits 0 python3 -B "$checkout/tests/manual/follow.py" "$checkout/$1"; }

follow_in_an_empty_folder() {
  for page; do
    (cd "$(mktemp -d -p .)" && follow "docs/$page.md") || exit
  done
}

# The checkout in ./checkout, with what is built already, so that only the page's own changes are built again.
copy_built_checkout() {
  copy_checkout checkout
  tar -C "$checkout" --exclude=build/{sanitize,tests,fuzz,mypy} -c build | tar -C checkout -x
}

test_the_readme_and_the_tutorial_on_our_paper_work() {
  copy_built_checkout
  cd checkout || exit
  follow README.md
  follow docs/tutorials/add-a-test.md
  read_pdf
  says "My first test"
  says "Linear polynomials converge with order 2 ± 0.1"
}

test_the_other_tutorials_work() {
  follow_in_an_empty_folder tutorials/{solve-an-equation,write-a-paper}
  read_pdf tmp.*/my-paper/paper/paper.pdf
  says "after 160 evaluations"
}

test_the_gallery_is_solved_as_it_is_shown() {
  follow_in_an_empty_folder gallery
  for file in "$checkout"/docs/gallery/*.yaml; do
    grep -qF "same=gallery/${file##*/}" "$checkout/docs/gallery.md" || die "the gallery does not show $file"
  done
}

test_the_examples_of_the_reference_work() {
  follow_in_an_empty_folder reference/{problem,formulas,systems,settings,studies,tables,commands,make,library}
}

test_the_examples_of_the_macros_work() {
  exits 0 ldg init fresh
  cd fresh || exit
  copy_built_checkout
  follow docs/reference/macros.md
}

test_the_manual_has_no_broken_link() {
  exits 0 python3 -B "$checkout/tests/manual/links.py" "$checkout"/{README.md,docs/*.md,docs/*/*.md}
}

# Usage: mentions FILE... <<<WORDS
mentions() {
  local word count=0 text
  text=$(sed 's/\\-/-/g' "$@")
  while read -r word; do
    grep -qwF -e "$word" <<<"$text" || die "$* should mention $word"
    count=$((count + 1))
  done
  [ $count -gt 8 ] || die "only $count words were looked for in $*"
}

test_the_reference_has_every_key_option_and_macro() {
  local reference=$checkout/docs/reference commands
  mentions "$reference"/*.md < <(sed -n '/key_names\[KEYS\] =/,/};/p' "$checkout/src/input/settings.c" | grep -oP '"\K\w+(?=")')
  commands=$(ldg --help | grep -oP '^  ldg \K\w+' | sort -u)
  for page in "$reference/commands.md" "$checkout/docs/ldg.1"; do
    mentions "$page" < <(for command in $commands; do echo "$command" && ldg "$command" --help | grep -oP -- '--\w+'; done)
  done
  # \ldgfindpart only serves the old package.
  mentions "$reference/macros.md" < <(grep -ohP 'NewDocumentCommand *\\\Kldg[a-z]+' "$checkout"/latex/ldgresults*.sty | grep -vx -e ldgfindpart)
}
