# shellcheck shell=bash disable=SC2154,SC2016 # `out` is set in support.sh, and the odd texts are meant literally.
# Output that an author pastes into a document.

test_plain_tables_need_only_booktabs() {
  printf '%s\n' 'domain: [0, 1]' 'F: -uxx - 2*k' 'exact: k*x*(1 - x)' 'define: {k: 1}' 'studies:' \
    '  a_b: {cells: [4, 8], rows: [{degree: 0, label: "50% | \"é\" $x_1$ & [y]"}, {degree: 1}]}' \
    '  swept: {degree: 1, cells: 4, sweep: {k: [1/3, 2]}}' >odd.yaml
  ldg run odd.yaml --format latex >table.tex
  printf '%s\n' '\documentclass{article}\usepackage{booktabs}\begin{document}\input{table}\end{document}' >plain.tex
  exits 0 pdflatex -interaction=nonstopmode plain.tex
  read_pdf plain.pdf
  says '50%'
  says '2.00'
  exits 0 ldg run odd.yaml --format markdown
  says '| 50% \| "é" \$x\_1\$ \& \[y\] |'
  says "$(ldg run odd.yaml --csv | awk -F , '$1 == "a_b" && $2 == 1 && $4 == 8 { printf "%.2e |  %.2f |", $7, $8 }')"
  [ "$(ldg run odd.yaml --format csv)" = "$(ldg run odd.yaml --csv)" ] || die "the two forms of CSV differ"
  exits 2 ldg run odd.yaml --format tex
  says "there is no format 'tex'"
}

test_the_macro_and_the_claim_of_list_can_be_pasted() {
  mkdir experiments/{swept,theirs,adapted}
  printf '%s\n' 'domain: [0, 1]' 'F: -uxx - 2*k' 'exact: k*x*(1 - x)' 'define: {k: 1}' 'cells: 4' 'sweep: {k: [1/3, 2]}' \
    'rows: [{degree: 1, label: "a_b, ~50% & it'"'"'s"}]' >experiments/swept/experiment.yaml
  printf '%s\n' 'h,velocity error' 1/4,1e-1 1/8,2.5e-2 >experiments/theirs/my_runs.csv
  echo 'data: my_runs.csv' >experiments/theirs/experiment.yaml
  printf '%s\n' 'domain: [0, 1]' 'F: {u: -uxx - v, v: -vxx - 1}' 'left: 0' 'right: 0' 'accuracy: 1e-4' >experiments/adapted/experiment.yaml
  local macros=()
  for name in two swept theirs adapted; do
    exits 0 ldg list "experiments/$name"
    macros+=("$(grep ldgresult <<<"$out")")
    grep -A 1 '^claims:' <<<"$out" >>"experiments/$name/experiment.yaml"
  done
  says "l2(v)"
  exits 0 ldg list experiments/one
  says "4, 8, finest"
  says "l2_order"
  article '' "${macros[@]}"
  exits 0 make -j2 all
  [ "$(grep -c ' 1 of 1 claims hold' <<<"$out")" = 5 ] || die "a claim was not checked"
}
