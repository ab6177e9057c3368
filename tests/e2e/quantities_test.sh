# shellcheck shell=bash disable=SC2154,SC2034,SC2016,SC1003 # `out` is shared with support.sh; the quoted $ is LaTeX or make

stokes_paper() {
  rm -r experiments/*
  mkdir experiments/stokes
  cp "$checkout/tests/e2e/stokes/stokes.awk" .
  cp "$checkout/tests/e2e/stokes/experiment.yaml" experiments/stokes
  cp "$checkout/tests/e2e/stokes/paper.tex" paper
  printf '%s\n' 'experiments/stokes/stokes.txt: stokes.awk Makefile' $'\tawk -v meshes="4 8 12" -f $< > $@' >>Makefile
}

# Prints the last run's field under this heading of `ldg run --csv`.
last_field() {
  ldg run "$1" --csv | awk -F, -v name="$2" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i } END { print $column }'
}

test_a_stokes_paper_needs_no_second_pipeline() {
  stokes_paper
  exits 0 make all
  does_not_say warning
  says "2 of 2 claims hold"
  [ -z "${KEEP_PDFS:-}" ] || cp paper/paper.pdf "$KEEP_PDFS/stokes.pdf" # to look at
  local order iterations seconds
  order=$(awk 'NR > 2 { order = last ? 2 * log(last / $2) / log($1 / dofs) : 0; last = $2; dofs = $1 } END { printf "%.2f", order }' experiments/stokes/stokes.txt)
  read -r _ _ _ iterations seconds < <(tail -n 1 experiments/stokes/stokes.txt)
  read_pdf
  says "are $order for the velocity and 2.0 for"
  says "has 432 unknowns. It takes $iterations iterations and $seconds seconds"
  says "N error order error order iterations time (s)"
  does_not_say stokes
  [ "$(last_field experiments/stokes iterations)" = "$iterations" ] || die "the CSV lacks the iterations"
  exits 0 ldg run experiments/stokes --csv
  says "status,velocity,velocity_order,pressure,pressure_order,iterations,seconds"
  exits 0 ldg check experiments/stokes
  says "column 3, 'e_p': error pressure"

  sed -i 's/4 8 12/4 8 10/' Makefile
  exits 0 make all
  says "moved: stokes/data/stokes/finest/dofs, 432 → 300"
}

test_own_quantities_get_verdicts() {
  mkdir experiments/flow
  printf '%s\n' 'data: flow.txt' 'published: {columns: {E: error pressure}}' >experiments/flow/experiment.yaml
  printf '%s\n' 'h  velocity error  PressureError  iterations' '0.5 4.01e-2 0.801 7' '0.25 1.003e-2 0.402 9' >experiments/flow/flow.txt
  printf '%s\n' 'h,velocity error,order,E,iterations' 1/2,4.0e-2,,0.80,7 1/4,1.0e-2,2.00,0.40,9 >experiments/flow/published.csv
  exits 0 ldg verify experiments/flow
  says "4 errors: 4 match; 1 orders: 1 match; 2 values: 2 match"
  article '' '\ldgpublished{flow}{data}{flow}{finest}{Pressure}' '\ldgtable[published=all, norms={pressure, iterations}, layout=across]{flow}{data}'
  exits 0 make all
  read_pdf
  says "0.40 pressure"
  says "publ. 0.80 0.40 iterations 7 9 publ. 7 9"
  sed -i 's/0.40,9/0.45,12/' experiments/flow/published.csv
  exits 1 ldg verify experiments/flow
  says "pressure differs"
  says "iterations differs"
  sed -i 's/velocity/speed/' experiments/flow/published.csv
  exits 2 ldg verify experiments/flow
  says "published.csv:2: unknown quantity 'speed error'; the runs have velocity, velocity_order"
}

test_an_audit_says_in_which_dimension_the_orders_follow() {
  mkdir experiments/theirs
  printf '%s\n' 'n cells        L2' '0   16 4.120e-02    -    -' '1   64 1.030e-02 4.00 2.00' '2  256 2.575e-03 4.00 2.00' >log.txt
  ldg import log.txt >experiments/theirs/published.csv 2>said
  exits 0 cat said
  says "column 4: note (the ratio of two errors)"
  says "column 5: order l2"
  exits 1 ldg verify experiments/theirs
  says "all 2 orders would follow if the counts were those of plane meshes; then write 'dimension: 2'"
  echo 'dimension: 2' >experiments/theirs/experiment.yaml
  exits 0 ldg verify experiments/theirs
}

test_the_advice_on_a_two_grid_table_gives_an_audit() {
  mkdir experiments/theirs
  printf '%s\n' '\begin{tabular}{cccc} $H$ & $h$ & $L^2$ error & order \\' '1/2 & 1/4 & 4.0e-2 & \\ 1/4 & 1/16 & 2.5e-3 & 2.00 \end{tabular}' >theirs.tex
  exits 2 ldg import theirs.tex
  says "--column 'H=note'"
  ldg import theirs.tex --column H=note >experiments/theirs/published.csv
  exits 0 ldg verify experiments/theirs
  says "1 of 1 orders follow"
  printf '%s\n' H,h,L2,order 1/2,1/4,4.0e-2, 1/4,1/16,2.5e-3,4.00 >experiments/theirs/published.csv
  echo 'published: {columns: {H: h}}' >experiments/theirs/experiment.yaml
  exits 0 ldg verify experiments/theirs
  says "1 of 1 orders follow"
}

test_a_files_own_orders_check_how_it_was_read() {
  mkdir experiments/own
  echo 'data: out.txt' >experiments/own/experiment.yaml
  printf '%s\n' 'cells L2 order' '18 4.0e-2 -' '50 1.44e-2 2.00' '98 7.35e-3 2.00' >experiments/own/out.txt
  exits 0 ldg run experiments/own
  says "the file's own orders are those of meshes in 2 dimensions"
  printf '%s\n' 'h L2 p' '0.5 4.0e-2 0.8' '0.25 1.0e-2 0.4' >experiments/own/out.txt
  exits 0 ldg run experiments/own
  says "out.txt:3: the file's own order of l2 is 0.4, but its errors and meshes give 2.00"
}

test_the_authors_notation_holds_throughout() {
  printf '%s\n' 'domain: [0, 1]' 'time: [0, 0.1]' 'define: {k: 2, u0: sin(pi*x)}' 'F: -k*uxx + u' 'left: 0' 'right: ux = 0' 'initial: u0' 'dt: 1/J^2' \
    'degrees: [1, 2]' 'cells: [4, 8]' >experiments/two/experiment.yaml
  local body=('\ldgproblem{two}' '\ldgsettings{two}{trapezoidal}' '' '\ldgtable[cells={4, finest}]{two}{trapezoidal}' '' '\ldgfigure{two}{trapezoidal}')
  article '\ldgsetup{cells=N, degree=q, unknown=$w$}' "${body[@]}"
  exits 0 make all
  does_not_say warning
  [ -z "${KEEP_PDFS:-}" ] || cp paper/paper.pdf "$KEEP_PDFS/notation.pdf" # to look at
  out=$(pdftotext paper/paper.pdf - | tr -d ' ' | tr '\n' ' ')
  says "wt−kwxx+w=0"
  says "1/N2"
  says "N=8"
  says "q=2"
  says cellsN
  does_not_say J
  does_not_say r=
  does_not_say ux
  article '\ldgsetup{degree=k}' "${body[@]}"
  exits 0 make all
  says "the problem of two uses \`k' itself"
  article '\ldgsetup{unknown=k}' "${body[@]}"
  exits 2 make all
  says "give unknown another symbol"
  article '\ldgsetup{degree=J}' "${body[@]}"
  exits 2 make all
  says "degree and cells would both be"
}

test_all_wrong_quotes_are_reported_at_once() {
  article '' '\ldgresult{one}{steady}{0}{80}{l2}' '\ldgresult{one}{steady}{0}{finest}{l2}' '' '\ldgclaim{one}{ordre}' '\ldgtable{one}{study}' \
    '\begin{center}\ldgtable{one}\end{center}'
  exits 2 make all
  says "paper.tex:5: Package ldg Error: \\ldgresult: there is no cells or value \`80'"
  says "choose from 4, 8, finest"
  says "paper.tex:8: Package ldg Error: \\ldgclaim: there is no claim \`ordre'"
  says "paper.tex:9: Package ldg Error: \\ldgtable: there is no study \`study'"
  says "paper.tex:10: Package ldg Error: \\ldgtable: there is no study \`\\end'"
  does_not_say paper.tex:6
}

test_a_column_of_values_has_one_notation() {
  mkdir experiments/run
  printf '%s\n' 'data: run.txt' 'columns: {seconds: value seconds}' >experiments/run/experiment.yaml
  printf '%s\n' 'J L2 seconds' '5 0.4 9.2871234567e-05' '10 0.1 0.000106123456789' '20 0.025 0.0017' >experiments/run/run.txt
  article '' '\ldgresult{run}{data}{run}{10}{seconds}' '\ldgresult{run}{data}{run}{20}{seconds}'
  exits 0 make all
  exits 0 pdftotext paper/paper.pdf -
  out=${out// /}
  says '1.06×10−4'
  says '1.7×10−3'
}

test_an_order_that_the_time_steps_spoil_gets_a_note() {
  mkdir experiments/heat
  printf '%s\n' 'domain: [0, 1]' 'time: [0, 1]' 'F: -uxx - u^2' 'manufactured: true' 'exact: cos(3*t)*exp(x)' 'degree: 3' 'cells: [2, 4, 8, 16, 32]' \
    'tolerance: 1e-5' >experiments/heat/experiment.yaml
  for command in run verify; do
    exits 0 ldg "$command" experiments/heat
    says "as small as the tolerance 1e-05 of the time steps"
  done
  exits 0 ldg run experiments/heat --set tolerance=1e-12
  does_not_say "as small as the tolerance"
}

test_a_claim_does_not_fall_back_to_a_coarser_mesh() {
  mkdir experiments/run
  printf '%s\n' 'data: run.txt' 'claims: {rate: {cells: finest, of: l2_order, is: 2, within: 0.1}}' >experiments/run/experiment.yaml
  for failed in nan '*******'; do
    printf '%s\n' 'J L2' '5 0.4' '10 0.1' "20 $failed" >experiments/run/run.txt
    exits 1 ldg verify experiments/run
    says "l2_order is undefined (study data, row run, 20 cells)"
  done
  sed -i 's/finest/last/' experiments/run/experiment.yaml
  exits 2 ldg verify experiments/run
  says "'cells: last'; choose from 5, 10, 20, finest"
  sed -i 's/cells: last/row: k = 2/' experiments/run/experiment.yaml
  exits 2 ldg verify experiments/run
  says "'row: k = 2'; choose from run"
  echo 'data: run.txt' >experiments/run/experiment.yaml
  article '' '\ldgtable{run}{data}' '\ldgfigure{run}{data}'
  exits 0 make all
}

test_rows_that_are_joined_or_lack_meshes_get_a_warning() {
  mkdir experiments/run
  echo 'data: run.txt' >experiments/run/experiment.yaml
  printf '%s\n' Upwind 'k = 1' 'J L2' '5 0.4' '10 0.1' Central 'k = 1' 'J L2' '20 0.08' '40 0.02' >experiments/run/run.txt
  exits 0 ldg run experiments/run
  says "run.txt:9: this block has the same labels as line 5"
  printf '%s\n' '| | L2 | H1 |' '|-|-|-|' '| (FV, 5) | 0.4 | 0.8 |' '| (FV, 10) | 0.1 | 0.4 |' >experiments/run/run.txt
  exits 0 ldg run experiments/run
  says "no column gives the mesh alone, so there are no orders"
  printf '%s\n' 'J,L2 (×10^-3)' 5,4 10,1 >experiments/run/run.txt
  exits 0 ldg check experiments/run
  says "error l2, multiplied by 1e-3"
}

test_an_import_keeps_what_its_audit_needs() {
  mkdir experiments/theirs
  printf '%s\n' cells,dofs,L2,order 4,18,0.400, 16,50,0.100,2.71 64,162,0.0250,2.36 >theirs.csv
  ldg import theirs.csv >experiments/theirs/published.csv
  exits 1 ldg verify experiments/theirs
  says "unknowns to the power -1/2; then give the cells' column the meaning 'note', and write 'dimension: 2'"
  printf '%s\n' 'dimension: 2' 'published: {columns: {cells: note}}' >experiments/theirs/experiment.yaml
  exits 0 ldg verify experiments/theirs
  says "2 of 2 orders follow"
  rm experiments/theirs/experiment.yaml
  printf '%s\n' N,L2,order 5,0.400, 9,0.100,2.00 17,0.0250,2.00 >theirs.csv
  ldg import theirs.csv >experiments/theirs/published.csv
  exits 2 ldg verify experiments/theirs
  says "published: {columns: {N: nodes}}"
  echo 'published: {columns: {N: nodes}}' >experiments/theirs/experiment.yaml
  exits 0 ldg verify experiments/theirs
  says "2 of 2 orders follow"
}

test_rows_with_different_steps_are_each_set_in_order() {
  rm -r experiments/*
  mkdir experiments/ode
  echo 'data: ode.csv' >experiments/ode/experiment.yaml
  printf '%s\n' method,dt,error,iterations Low,0.2,0.4,3 Low,0.1,0.1,4 High,0.4,0.08,5 High,0.2,0.01,6 >experiments/ode/ode.csv
  printf '%s\n' method,dt,error,iterations Low,0.2,0.4,3 Low,0.1,0.1,4 High,0.4,,5 >experiments/ode/published.csv
  article '' '\ldgtable[norms=iterations]{ode}{data}' '' 'Finest: \ldgtable[norms=iterations, cells=finest]{ode}{data} end' '' \
    '\parbox{4cm}{\ldgverdicts}'
  exits 0 make all
  read_pdf
  says "Low 0.2 3 0.1 4 High 0.4 5 0.2 6"
  says "Low 0.1 4 High 0.2 6"
  says "values printed match within explained differ ode 3 3 0 0 0"
  grep -rqF '\ldgverdicts is too large' --include='*.log' . || die "the warning does not name the macro alone"
}
