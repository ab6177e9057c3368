# shellcheck shell=bash disable=SC2154,SC2016 # `out` is set in support.sh; the quoted $ and ` are data

test_the_paper_has_the_results_and_says_what_is_unverified() {
  read_pdf
  says "The order is 1.02, within 1 ± 0.1"
  says "unverified"
  says "ldg run experiments/one --study steady"
  exits 0 make verify
  says "2 errors: 2 match"
}

test_a_changed_digit_alpha_row_or_claim_stops_the_paper() {
  cp -a experiments/one original
  for change in 's/7.1e-02/7.4e-02/' 's/alpha: 10/alpha: 2/' 's/degree: 0/degree: 1/' 's/is: 1,/is: 2,/' 's/^F: .*/&\nguess: log(-x)/'; do
    cp original/* experiments/one
    sed -i "$change" experiments/one/experiment.yaml experiments/one/published.csv
    exits 1 ldg verify experiments/one
    exits 2 make all
    does_not_say "latex "
    exits 2 make verify
  done
  cp original/* experiments/one
  : >experiments/one/published.csv
  exits 2 make all
  cp original/* experiments/one
  exits 0 make all
}

test_a_damaged_run_fails_verification() {
  local runs=(build/runs/one/*.run)
  truncate -s 50 "${runs[0]}"
  exits 2 make verify
  says "missing or damaged"
  rm "${runs[0]}"
  exits 0 make verify
}

test_a_mismatch_is_marked_with_its_published_value() {
  sed -i 's/7.1e-02/8.1e-02/' experiments/one/published.csv
  echo 'explained: [{row: 0, cells: 4, of: l2, gap: [0, 0.02], reason: A slip of 100% & more.}]' >>experiments/one/experiment.yaml
  exits 0 make all
  says "does not follow"
  read_pdf
  says "published 8.1"
  says "A slip of 100% & more."
}

test_an_unknown_result_stops_the_build_at_its_line() {
  printf '\n%s\n' '\result{one}{steady}{0}{16}{l2}' >>experiments/one/text.tex
  exits 2 make all
  says "experiments/one/text.tex:3: Package ldg Error: \\ldgresult: there is no cells or value \`16' in one/steady/0; choose from 4, 8"
  [ "$(wc -l <<<"$out")" -lt 8 ] || die "too much of the log"
  sed -i 's/{16}/{8}/' experiments/one/text.tex
  exits 0 make all
}

test_users_text_stays_text() {
  local text='50% & #1 a_b \input{x} $(touch z) `touch z` "q" ~^'
  local folder="experiments/it's $text"
  mv experiments/one "$folder"
  rm "$folder/published.csv" "$folder/text.tex"
  printf '%s\n' "title: 'T $text 中'" 'domain: [0, 1]' 'F: -uxx - 1' 'left: 0' 'right: 0' 'cells: [2, 4]' 'studies:' \
    "  'S $text':" "    rows: [{degree: 1, label: '=L $text'}]" >"$folder/experiment.yaml"
  printf '%s\n' '\immediate\write18{touch z}' >experiments/two/text.tex
  exits 0 make -j2 all
  [ -z "$(find . -name z)" ] || die "a command was run"
  out=$(pdftotext -raw paper/paper.pdf - | tr -d ' \n')
  says "T${text// /}[U+4E2D]"
  says "=L${text// /}"
  exits 0 ldg run "$folder" --csv
  says "\"'=L 50%"
  printf '%s\n' '\undefinedmacro' >"$folder/text.tex"
  exits 2 make all
  says "$folder/text.tex:1: Undefined control sequence"
}

test_large_tables_sweeps_and_long_formulas_fit_the_page() {
  mkdir experiments/all
  printf '%s\n' 'domain: [0, 1]' 'time: [0, 0.1]' 'define: {A: 1}' "F: -A*uxx$(printf ' + sin(x/%s)*u' {1..200})" \
    'manufactured: true' 'exact: 0' 'studies:' '  wide: {degrees: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], cells: [1, 2, 3, 4, 5, 6, 7]}' \
    '  values: {sweep: {A: [0, 1]}, degree: 1}' '  words: {sweep: {method: [rk4, euler]}, degree: 1, cells: 4}' \
    '  single: {cells: 2}' >experiments/all/experiment.yaml
  exits 0 make -j2 all.experiment all
  out=$(cat build/latex/paper.log)
  does_not_say Overfull
}

test_an_unknown_part_or_study_is_named_with_the_choices() {
  echo 'part: first' >>experiments/one/experiment.yaml
  sed -i 's/^\\otherexperiments/\\experiments{frist}/' paper/paper.tex
  exits 2 make all
  says "there is no part \`frist'; choose from first"
  sed -i 's/frist}/first} \\tableref{two}{steady}/' paper/paper.tex
  exits 2 make all
  says "there is no study \`steady' in two; choose from adaptive"
}

test_a_build_is_quiet_about_what_is_expected() {
  mkdir experiments/many
  printf '%s\n' 'domain: [0, 1]' 'F: uxx - 1' 'alpha: 1' 'left: 0' 'right: 0' 'cells: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11]' \
    'claims: {small: {of: u(0), is: 0, within: 0.1}}' >experiments/many/experiment.yaml
  exits 0 make many
  says "not elliptic"
  says "[4/4]" # Brief runs share a process, unless they are launched.
  exits 0 make clean
  echo 'expected_warnings: [not elliptic, not g-monotone, never said]' >>experiments/many/experiment.yaml
  exits 0 make all LAUNCH=env
  does_not_say warning:
  says "experiment.yaml:8: this warning is not given"
  says "[44/44]"
  says "many             1 of 1 claims hold"
  [ "$(wc -l <<<"$out")" -lt 20 ] || die "not quiet"
  [ "$(tail -n 1 <<<"$out")" = "The paper is paper/paper.pdf" ] || die "another last line"
}

test_sections_fit_two_columns() {
  sed -i 's/\[11pt\]{article}/[twocolumn]{article}/' paper/paper.tex
  sed -i '/provenance/d' paper/paper.tex
  exits 0 make all
  out=$(cat build/latex/paper.log)
  does_not_say Overfull
}
