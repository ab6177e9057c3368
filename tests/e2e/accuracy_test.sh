# shellcheck shell=bash disable=SC2154 # `out` and `checkout` are set in support.sh

test_solve_says_how_good_its_answer_is() {
  local wall=$checkout/tests/problems/thin-wall.yaml
  exits 0 ldg solve "$wall" --at 0.75
  says 0.75,0.85714
  does_not_say warning
  [ "$(ldg solve "$wall" 2>&1 >/dev/null | grep -c '')" = 1 ] || die "not one line on standard error"
  exits 0 ldg solve "$wall" --at 0.75 --cells 64
  says "estimated error 1.1e-01"
  says "above 1%"
  exits 2 ldg solve "$wall" --cells 64 --set accuracy=1e-3
}

# The shock starts at 0.5, with the speed 1/2.
test_solve_says_where_a_shock_is() {
  printf '%s\n' 'domain: [0, 2]' 'time: [0, 1.5]' 'F: u*ux' 'initial: x < 0.5' 'left: 1' 'right: free' >shock.yaml
  exits 0 ldg solve shock.yaml --at 1 --times 0.5,1.5
  says "steps along the characteristics)"
  says "a front at x = 0.75, t = 0.5, is "
  says "a front at x = 1.25, t = 1.5, is "
  says " wide; the estimate leaves it out"
  does_not_say warning
  [[ $(ldg solve shock.yaml 2>/dev/null) != *front* ]] || die "the front is on standard output"
  exits 0 ldg solve shock.yaml --at 1 --degree 7 --set accuracy=1e-3
  says "a front at x = 1.2"
  does_not_say characteristics
}

test_a_missed_accuracy_fails_only_if_it_was_asked_for() {
  printf '%s\n' 'domain: [1, 2]' 'F: -uxx - 0.09*(x - 1)^-1.9' 'left: 0' 'right: 1' >cusp.yaml
  exits 0 ldg solve cusp.yaml --at 1.5
  says "the default accuracy 1e-06 was missed"
  says x,u,ux
  exits 1 ldg solve cusp.yaml --set accuracy=1e-6
  says "largest near x = 1,"
  does_not_say x,u,ux
}

test_a_study_of_the_accuracy_enters_the_paper() {
  mkdir experiments/layer
  printf '%s\n' 'domain: [0, 1]' 'F: -1e-4*uxx + ux - 1' 'left: 0' 'right: 0' 'studies:' \
    '  swept: {accuracy: [1e-3, 1e-8]}' '  once: {accuracy: 1e-5, degrees: [2, 4]}' \
    'claims: {met: {study: swept, value: 1e-8, of: linf, between: [0, 1e-8]}}' >experiments/layer/experiment.yaml
  printf '%s\n' 'It is \result{.}{once}{4}{1e-5}{linf}.' >experiments/layer/text.tex
  exits 0 make -j2 all
  read_pdf
  says "chosen for the accuracy"
  equals_a_clean_build
}

test_a_study_can_ask_for_its_nodes_and_its_work() {
  mkdir experiments/shock
  printf '%s\n' 'domain: [0, 2]' 'time: [0, 1]' 'F: u*ux' 'initial: x < 0.5' 'left: 1' 'right: free' 'studies:' \
    '  path: {accuracy: 1e-4, times: [0, 0.5, 1], panels: [nodes, solution]}' \
    '  smooth: {accuracy: 1e-4, times: [0, 1], initial: 1, panels: nodes}' \
    '  plain: {accuracy: 1e-4, times: [0, 0.5, 1]}' \
    '  cost: {accuracy: [1e-3, 1e-6], panels: [work]}' >experiments/shock/experiment.yaml
  article '' '\ldgfigure{shock}{path}\par\ldgfigure{shock}{cost}\par\ldgsettings{shock}{cost}.' \
    'W\ldgresult{shock}{cost}{auto}{1e-6}{work}'
  exits 0 make -j2 all figures
  read_pdf
  says jump
  does_not_say kink
  says "counted work"
  says "steps along the characteristics"
  does_not_say moment
  [[ $out =~ W[1-9]\.[0-9]×10[0-9] ]] || die "the work is not quoted"
  article '' '\ldgfigure{shock}{smooth}'
  exits 0 make all
  read_pdf
  does_not_say jump
  article '' '\ldgfigure[panels=nodes]{shock}{plain}'
  exits 2 make all
  says nodes
  sed -i 's/panels: \[work\]/panels: [nodes]/' experiments/shock/experiment.yaml
  exits 2 make all
  says "study cost has no panel 'nodes'; it has solution, mesh, errors, work"
}
