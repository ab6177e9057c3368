# shellcheck shell=bash disable=SC2154,SC2034,SC2016 # support.sh sets and reads `out`, and the odd texts are meant literally.

# The texts of a picture, each between bars.
read_picture() { out=$(grep -oP '(?<=>)[^<>]+(?=</(text|tspan)>)' "$1" | sed 's/^/|/; s/$/|/' | tr -d '\n'); }

test_plot_draws_what_the_solution_has() {
  printf '%s\n' 'domain: [0, 1]' 'time: [0, 0.1]' 'F: {u: "inf(a, 1, 2, -a*uxx)", rho: -rhoxx - u}' 'left: 0' 'right: 0' \
    'initial: {u: sin(pi*x), rho: 0}' 'obstacle: {u: 0.5 - 9*(x - 0.5)^2}' 'accuracy: 1e-3' >system.yaml
  exits 0 ldg plot system.yaml --times 0,0.05,0.1 -o system.svg
  says "estimated error"
  read_picture system.svg
  for text in u ρ 'a for u' obstacle 't = 0.05' 't = 0.1'; do says "|$text|"; done
  if grep -E 'href *= *.[^#]|<script' system.svg; then die "the picture needs another file"; fi
  exits 0 ldg plot experiments/two --set times=0.02
  says "t = 0.02"
  says "t = 0.1"
  exits 0 ldg plot experiments/one
  says "exact"
  says "degree = 0, cells = 8"
  says '*****'
  exits 0 ldg plot - <<<'{domain: [0, pi], parameters: {lambda: 3}, F: -uxx - lambda*u, left: 0, right: 0, conditions: [ux(0) = 1], guess: sin(2*x)}'
  says "λ = 4"
}

test_plot_draws_each_value_of_a_sweep() {
  printf '%s\n' 'domain: [0, 1]' 'define: {A: 1}' 'parameters: {lambda: 1}' 'F: -uxx - lambda*exp(u)' 'left: 0' 'right: 0' \
    'conditions: [u(0.5) = A]' 'sweep: {A: [0.5, 1, 2]}' "title: $(seq -s ' ' 60)" >fold.yaml
  exits 0 ldg plot fold.yaml -o fold.svg
  read_picture fold.svg
  for text in 'A = 0.5' 'A = 2' λ; do says "|$text|"; done
  does_not_say "$(seq -s ' ' 60)"
  says " 60|"
  exits 0 ldg solve fold.yaml --at 0.5
  says "this is A = 2"
}

test_an_error_of_zero_is_not_given_a_size() {
  printf '%s\n' h,error 0.1,1e-2 0.05,2.5e-3 0.025,0 >zero.csv
  echo 'data: zero.csv' >zero.yaml
  exits 0 ldg plot zero.yaml --errors
  for power in 12 15 18; do does_not_say "10^-$power"; done
  exits 0 ldg run zero.yaml --format latex
  says '$1{\times}10^{-2}$'
  says '& $0$ &'
}

test_plot_draws_errors_in_each_format_without_latex() {
  mkdir bin
  ln -s "$(command -v gnuplot)" bin
  printf '%s\n' 'N,velocity error,seconds' 4,1e-1,1 8,2.5e-2,3 16,6.25e-3,9 >theirs.csv
  printf '%s\n' 'data: theirs.csv' 'columns: {seconds: value seconds}' 'against: seconds' >theirs.yaml
  for ending in svg png PDF; do exits 0 env PATH="$PWD/bin" "$(command -v ldg)" plot theirs.yaml --errors -o "errors.$ending"; done
  read_picture errors.svg
  for text in 'velocity error' 2.0 seconds 10⁻²; do says "|$text|"; done
  [ "$(head -c 4 errors.png | tail -c 3)" = PNG ] || die "no PNG"
  read_pdf errors.PDF
  says seconds
  exits 2 ldg plot theirs.yaml
  says "ldg plot --errors"
  rm bin/gnuplot
  exits 2 env PATH="$PWD/bin" "$(command -v ldg)" plot experiments/one
  says "apt-get install gnuplot-nox"
}

test_titles_and_file_names_stay_text_in_pictures() {
  local title='`touch ran` @x 5%d "q" \n_a^b '"'" file='| touch ran; `touch ran` "$x'"'.svg"
  printf "title: '%s'\n" "${title//\'/\'\'}" >>experiments/one/experiment.yaml
  exits 0 ldg plot experiments/one -o "$file"
  read_picture "$file"
  says "|$title|"
  absent ran
}

test_a_failed_plot_keeps_the_old_picture() {
  echo old >old.png
  exits 1 ldg plot experiments/one --set 'F=1 + uxx^2' -o old.png
  exits 2 ldg plot experiments/one -o old.jpg
  says ".png, .svg or .pdf"
  mkdir -p figures && echo 'set nonsense' >figures/style.gp
  exits 2 ldg plot experiments/one -o old.png
  says "gnuplot could not draw"
  [ "$(cat old.png)" = old ] || die "the old picture is lost"
}
