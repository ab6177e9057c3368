# shellcheck shell=bash disable=SC2154,SC2016,SC1003 # `out` is shared with support.sh; the quoted $ is LaTeX

pair() {
  mkdir experiments/pair
  printf '%s\n' 'domain: [0, 1]' 'time: [0, 0.1]' 'F: {u: -uxx + c, c: -cxx + c - u*ux}' 'algebraic: [c]' 'manufactured: true' \
    'exact: {u: sin(x + t), c: cos(2*x)}' 'right: {c: cx = -2*sin(2)}' 'degree: 2' 'cells: [4, 8]' \
    'claims: {orders: {cells: 8, of: [l2_order(u), l2_order(c)], is: 3, within: 0.3}, point: {of: c(0.5), is: cos(1), within: 1e-3}}' \
    >experiments/pair/experiment.yaml
}

branch() {
  mkdir experiments/branch
  printf '%s\n' 'domain: [0, 1]' 'parameters: {lambda: 1}' 'define: {A: 1}' 'F: -uxx - lambda*exp(u)' 'left: 0' 'right: 0' \
    'conditions: [u(1/2) = A]' 'degree: 3' 'cells: 16' 'sweep: {A: [0.2, 0.6, 1.1868, 2, 4]}' >experiments/branch/experiment.yaml
}

test_solve_prints_each_unknown_and_parameter() {
  pair
  branch
  exits 0 ldg solve experiments/pair --at 0.5 --times 0
  says $'x,u,ux,uxx,c,cx,cxx,t\n0.5,0.479'
  exits 0 ldg solve experiments/branch --at 0.5 --set A=1.186842168634 --set accuracy=1e-8
  says "x,u,ux,uxx,lambda"
  says ",3.5138307"
  exits 0 ldg run experiments/pair --csv
  says "status,l2(u),l2_order(u),l2(c),l2_order(c)"
  exits 1 ldg check experiments/pair --set 'right={c: cx = 0}'
  says "for c, 'exact' does not satisfy the right boundary data"
}

test_a_paper_states_quotes_and_verifies_a_system() {
  rm -r experiments/*
  pair
  branch
  printf '%s\n' swept,quantity,value 1.1868,lambda,3.5138 >experiments/branch/published.csv
  printf '%s\n' 'cells,quantity,value' '8,c(0.5),0.54' >experiments/pair/published.csv
  article '' '\ldgproblem{pair}\ldgtable{pair}{adaptive}\par\ldgfigure{pair}{adaptive}\par' \
    'Order \ldgresult[decimals=0]{pair}{adaptive}{2}{8}{l2_order(c)}, value \ldgresult[digits=2]{pair}{adaptive}{2}{8}{c(0.5)}.' \
    '\ldgproblem{branch}\ldgtable{branch}{steady}\par\ldgfigure{branch}{steady}\par' \
    'Fold at \ldgresult[digits=5]{branch}{steady}{3}{1.1868}{lambda}.'
  exits 0 make all
  does_not_say warning
  says "2 of 2 claims hold"
  says "1 values: 1 match"
  [ -z "${KEEP_PDFS:-}" ] || cp paper/paper.pdf "$KEEP_PDFS/systems.pdf" # to look at
  read_pdf
  says "Order 3, value 0.54."
  says "Fold at 3.5138."
  says "λ is an unknown constant"
}

test_a_paper_shows_an_integral_s_limits_and_a_parameter_s_digits() {
  rm -r experiments/*
  mkdir experiments/mode
  printf '%s\n' 'domain: [0, pi]' 'parameters: {lambda: 1.2}' 'F: -uxx - lambda*u' 'left: 0' 'right: 0' \
    'conditions: [integral(u^2) = 1]' 'exact: {lambda: 1}' 'degree: 3' 'cells: [16, 32]' >experiments/mode/experiment.yaml
  article '' '\ldgproblem{mode}\ldgtable{mode}{steady}'
  exits 0 make all
  exits 0 grep -rqF '\int_{0}^{{\pi}}' build/experiments
  read_pdf
  says "should come out as λ = 1"
  says "1.000000"
}
