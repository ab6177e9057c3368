# shellcheck shell=bash disable=SC2154,SC2016,SC1003 # `out` is set in support.sh; the quoted $ is LaTeX or make

their_paper() {
  printf '%s\n' '\begin{table}\caption{Timings}\begin{tabular}{cc}a & b\\ 1 & 2\end{tabular}\end{table}' \
    '\begin{table}\begin{tabular}{cccc}$k$ & $h$ & $L^2$ error & order\\' '\multirow{2}{*}{$P^0$} & $1/4$ & $7.1\times10^{-2}$ & --\\' \
    "& \$1/8\$ & 3.5(-2) & $1\\end{tabular}\\caption{Constants}\\end{table}" >theirs.tex
}

test_a_latex_table_gets_its_verdicts() {
  their_paper 1.02
  exits 2 ldg import theirs.tex
  says "2  line 2       3 rows  Constants"
  exits 2 ldg import theirs.tex --table 1
  says "theirs.tex:1: the header needs a heading"
  ldg import theirs.tex --table 2 >experiments/one/published.csv
  exits 0 ldg verify experiments/one
  says "2 errors: 2 match; 1 orders: 1 match"
}

test_a_folder_of_published_numbers_is_audited() {
  mkdir experiments/theirs
  their_paper 1.02
  ldg import theirs.tex --table 2 >experiments/theirs/published.csv
  exits 0 ldg verify experiments/theirs
  says "audited only: 1 of 1 orders follow"
  does_not_say match
  exits 0 make all
  read_pdf
  says "Printed orders that follow from them: 1 of 1"
  sed -i 's/1.02/1.20/' experiments/theirs/published.csv
  exits 1 ldg verify experiments/theirs --csv
  says "published.csv:3: the printed order 1.20 does not follow from the printed errors, which give 1.02"
  says "unverified,does-not-follow"
}

test_another_programs_results_are_made_first_and_stand_beside_ours() {
  mkdir experiments/plane
  printf '%s\n' 'data: fem.csv' 'dimension: 2' 'claims: {rate: {row: 1, of: l2_order, is: 2, within: 0.01}}' >experiments/plane/experiment.yaml
  printf '%s\n' 'degree,dofs,L2 error,H1 error' 1,100,0.04,0.4 ,400,0.01,0.2 >source.txt
  printf '%s\n' 'experiments/plane/fem.csv: source.txt ; cp $< $@' >>Makefile
  printf '%s\n' h,L2,Linf 1/4,0.3,0.5 1/8,0.15,0.25 >experiments/one/fd.csv
  echo 'studies: {steady: {degree: 0, data: fd.csv}}' >>experiments/one/experiment.yaml
  sed -i 's/{order: {/{order: {row: 0, /' experiments/one/experiment.yaml
  exits 2 ldg run experiments/plane
  says "if a rule of your Makefile makes it, run make"
  exits 0 make -j2 all
  article '' 'A\ldgresult{plane}{data}{1}{400}{h1_order} B\ldgresult{one}{steady}{fd}{8}{l2_order}' '' '\ldgtable{one}{steady}' '' \
    '\ldgfigure{one}{steady} \ldgsettings{one}{steady}' '' '\ldgtable{plane}{data}' '' '\ldgfigure{plane}{data}'
  exits 0 make all
  [ -z "${KEEP_PDFS:-}" ] || cp paper/paper.pdf "$KEEP_PDFS/data.pdf" # to look at
  read_pdf
  says "A1.00 B1.00"
  says "errors of fd from fd.csv"
  sed -i 's/,0.2$/,0.1/' source.txt
  exits 0 make all
  says "moved: plane/data/1/400/h1_order, 1.00 → 2.00"
  sed -i 's/0.01/0.02/' source.txt
  exits 2 make all
  says "the claim 'rate' is false"
  exits 0 ldg run experiments/one --csv
  says "steady,fd,,8,0.125,,0.15,1,0.25,1,data"
  exits 2 ldg solve experiments/plane
  says "nothing to solve"
}

test_another_programs_time_steps_are_not_cells() {
  mkdir experiments/time
  echo 'data: t.csv' >experiments/time/experiment.yaml
  printf '%s\n' 'dt,L2 error' 0.1,1e-2 0.05,5e-3 >experiments/time/t.csv
  exits 0 ldg run experiments/time
  says "cells          h           dt"
  says "-          -         0.05"
}

test_data_from_plane_meshes_get_their_order_or_a_warning() {
  mkdir experiments/plane
  echo 'data: fem.csv' >experiments/plane/experiment.yaml
  printf '%s\n' 'cycle,cells,dofs,L2 error' 0,16,25,4.00e-2 1,64,81,1.00e-2 2,256,289,2.50e-3 >experiments/plane/fem.csv
  article '' 'A\ldgresult{plane}{data}{fem}{256}{l2_order}'
  exits 0 make all
  says "write 'dimension: 2'"
  read_pdf
  says A2.00
  printf '%s\n' 'cells,L2 error' 16,4.00e-2 64,1.00e-2 >experiments/plane/fem.csv
  exits 0 ldg run experiments/plane --csv
  says "give 'dimension'"
  says ",0.01,1,"
  echo 'dimension: 1' >>experiments/plane/experiment.yaml
  exits 0 ldg run experiments/plane
  does_not_say warning
  printf '%s\n' 'k,cells,L2 error' 0,10,4e-2 1,20,1e-2 >experiments/plane/fem.csv
  exits 0 ldg run experiments/plane
  says "so there are no orders"
}

test_an_import_says_why_it_passes_over_a_table() {
  their_paper 1.02
  sed -i '1s/^/\\end{document}\n/' theirs.tex
  exits 2 ldg import theirs.tex
  says "theirs.tex:2: TeX does not print this table"
}

# Runs the lines after the first argument, which is the dimension or empty, as another program's data.
run_counts() {
  mkdir -p experiments/counts
  printf '%s\n' 'data: f.csv' "${1:+dimension: $1}" >experiments/counts/experiment.yaml
  printf '%s\n' "${@:2}" >experiments/counts/f.csv
  exits 0 ldg run experiments/counts --csv
}

counts_give_order_two() {
  run_counts "$@"
  says ",0.01,2,"
  does_not_say warning
}

test_data_whose_counts_are_no_cells_get_a_warning() {
  run_counts 2 n,dofs,L2 1,16,0.16 2,64,0.04 3,256,0.01
  says "1, 2, ... seem only to number the meshes"
  says "head that column 'level'"
  counts_give_order_two 2 level,dofs,L2 1,16,0.16 2,64,0.04 3,256,0.01
  run_counts '' j,L2 1,0.16 2,0.04 3,0.01
  says "give the meshes in a column h"
  counts_give_order_two '' j,h,L2 1,0.1,0.16 2,0.05,0.04 3,0.025,0.01
  counts_give_order_two '' N,dofs,L2 1,4,0.09 2,9,0.0225 3,16,0.01
  run_counts 2 N,dofs,L2 4,25,0.04 8,81,0.01
  says "along one side, since the unknowns grow faster"
  counts_give_order_two 1 N,dofs,L2 4,25,0.04 8,81,0.01
  run_counts 2 cells,L2 4,0.04 8,0.01
  says "write 'dimension: 1'"
  run_counts '' cells,L2 8^2,0.04 10^2,0.01
  says "write them all as in 8×8"
}

test_data_that_count_along_a_side_take_no_dimension() {
  counts_give_order_two 2 mesh,L2 8×8,0.04 16×16,0.01
  counts_give_order_two '' mesh,L2 4×4,0.16 16×16,0.01
  counts_give_order_two 2 N,h,L2 10,0.1,0.04 20,0.05,0.01
}

test_an_import_tells_which_code_page_it_assumes() {
  printf '%s\n' '\begin{tabular}{ccc} method & N & L2 \\' 'Метод & 8 & 0.5 \end{tabular}' >utf8.tex
  iconv -f UTF-8 -t CP1251 utf8.tex >old.tex
  exits 0 ldg import old.tex
  says "old.tex:2: this is not UTF-8"
  iconv -f UTF-8 -t UTF-16 utf8.tex >wide.tex
  for file in utf8.tex wide.tex; do
    exits 0 ldg import "$file"
    says "Метод,8,L2,0.5"
    does_not_say warning
  done
}
