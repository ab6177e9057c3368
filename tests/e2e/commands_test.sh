# shellcheck shell=bash disable=SC2154 # `out` and `checkout` are set in support.sh

test_every_help_has_an_example() {
  for command in "" check run solve verify new init; do
    exits 0 ldg ${command:+"$command"} --help
    says Example
  done
  exits 2 ldg
  exits 2 ldg rnu experiments/one
  says "did you mean 'run'?"
  exits 2 ldg run experiments/one --cell 4
  says "did you mean '--cells'?"
}

test_run_has_the_documented_columns_and_takes_unlisted_values() {
  exits 0 ldg run experiments/one/experiment.yaml --csv --degree 1 --cells 5,10
  says study,row,degree,cells,h,steps,l2,l2_order,linf,linf_order,status
  says $'\nsteady,1,1,5,0.2'
  [ "$(grep -c ',ok$' <<<"$out")" = 2 ] || die "not two good runs"
  exits 0 ldg run experiments/two --csv
  says ,estimated
  says "chose alpha = 1"
  exits 2 ldg run experiments/one --set dt=0.1
  says "'dt' cannot apply"
  exits 2 ldg run experiments/one --set alhpa=1
  exits 2 ldg run experiments/one --study nothing
}

test_solve_gives_values_and_the_control() {
  out=$(ldg solve experiments/one --degree 2 --at 0.5,1)
  awk -F, 'NR == 1 { ok = $0 == "x,u,ux,uxx" } NR == 2 { ok = ok && ($2 - 0.125)^2 + ($3 - 0.5)^2 + ($4 - 1)^2 < 1e-20 }
    END { exit !(ok && NR == 3) }' <<<"$out" || die "wrong values"
  exits 2 ldg solve experiments/one --at 2
  exits 0 ldg solve "$checkout/experiments/merton" --at 1
  says x,u,ux,uxx,theta
  says ,0.7407
}

test_a_failed_run_exits_1_and_gives_no_number() {
  exits 1 ldg run experiments/two --csv --cells 32 --set kappa=0.1
  says ",,,,,failed"
  says "study adaptive, row 1, 32 cells: the solution blew up"
  exits 1 ldg solve "$checkout/experiments/bratu" --set A=0.9 --degree 1 --cells 4
  says "no solution was found"
  does_not_say x,u,ux
}

test_the_printed_tests_fail_their_check_and_the_corrected_ones_pass() {
  for pair in test5:data test6:source-sign test7:source-sign test8:source; do
    exits 0 ldg check "$checkout/experiments/${pair%:*}"
    exits 1 ldg check "$checkout/experiments/${pair%:*}" --misprint "${pair#*:}"
    says "does not satisfy"
  done
  exits 1 ldg run experiments/one --set right=2
  does_not_say "L2 error"
}

test_progress_shows_on_a_terminal_only() {
  local slow="ldg run experiments/one --set time=[0,1] --set manufactured=true --set method=rk4 --set dt=2e-7 --cells 4"
  exits 0 script -qec "$slow" /dev/null
  says "[1/1] study steady"
  exits 0 sh -fc "$slow"
  does_not_say "[1/1]"
}

test_a_result_that_cannot_be_written_is_an_error() {
  exits 2 sh -c 'ldg run experiments/one >/dev/full'
  says "cannot write"
}

test_new_and_init_never_replace_a_file() {
  exits 0 ldg new mine
  exits 0 ldg run experiments/mine
  echo '# my change' >>experiments/mine/experiment.yaml
  exits 2 ldg new mine
  exits 2 ldg init .
  grep -q 'my change' experiments/mine/experiment.yaml
  exits 0 make all
  read_pdf
  says "A first problem"
}

test_files_from_windows_give_the_clean_result() {
  exits 0 ldg verify --csv experiments/one
  local clean=$out
  for file in experiments/one/experiment.yaml experiments/one/published.csv experiments/one/text.tex; do
    sed 's/$/\r/' "$file" | iconv -t UTF-16 >converted
    mv converted "$file"
  done
  exits 0 ldg verify --csv experiments/one
  [ "$out" = "$clean" ] || die "another result"
  exits 0 make all
}

test_solve_reads_standard_input() {
  [ "$(ldg solve - --at 0.5 <experiments/two/experiment.yaml 2>&1)" = "$(ldg solve experiments/two --at 0.5 2>&1 | sed 's|experiments/two/experiment.yaml|<stdin>|')" ] ||
    die "standard input gives another answer"
  exits 2 ldg solve - <<<$'domain: [0, 1]\nF: -uxx +'
  says "<stdin>:2:"
  exits 2 ldg solve - </dev/null
  exits 0 ldg verify - <experiments/one/experiment.yaml
  says "1 of 1 claims hold"
}
