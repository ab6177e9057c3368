# shellcheck shell=bash disable=SC2154,SC2016 # `out` is set in support.sh; the quoted $ and ` are data

test_numbers_are_found_however_they_are_spelt_and_rounded_as_asked() {
  mkdir experiments/my_sweep
  printf '%s\n' 'domain: [0, 1]' 'define: {eps: 1}' 'F: -uxx - 2*eps' 'left: 0' 'right: 0' 'degree: 2' 'cells: 4' 'sweep: {eps: [1e-3, 39.9996]}' \
    'claims: {top: {of: u(0.5), between: [0, 10]}}' >experiments/my_sweep/experiment.yaml
  article '\newcommand\mine{my\_sweep}' \
    'A\ldgresult{one}{steady}{0}{8}{L2} B\ldgresult{one}{steady}{0}{8}{$L^2$ order} C\ldgresult[digits=4]{one}{steady}{0}{8}{L2_order}' '' \
    'D\ldgresult[digits=2]{\mine}{steady}{2}{0.001}{u(1/2)} E\ldgresult[digits=3]{my_sweep}{steady}{2}{39.9996}{u(.5)}' '' \
    'F\ldgresult[decimals=5]{\mine}{steady}{2}{$10^{-3}$}{u(0.5)} G\ldgresult[digits=1]{\mine}{steady}{2}{1.0E-03}{U(0.5)}' '' \
    'H\ldgresult{one}{steady}{0}{4}{L^\infty} I\ldgpublished{one}{steady}{0}{8}{l2} J\ldgtally{*}{errors}{matches}'
  exits 0 make all
  read_pdf
  for number in A3.5×10−2 B1.02 C1.022 D0.00025 E10.0 F0.00025 G0.0002 I3.5×10−2 J2; do says $number; done
}

test_a_wrong_argument_is_named_with_the_choices() {
  while IFS='|' read -r call message; do
    article '' "$call"
    exits 2 make all
    says "paper/paper.tex:5: Package ldg Error: "
    says "$message"
  done <<'END'
\ldgproblem{three}|\ldgproblem: there is no experiment `three'; choose from one, two
\ldgresult{one}{steady}{1}{8}{l2}|there is no row `1' in one/steady; choose from 0
\ldgresult{one}{steady}{0}{4}{l2_order}|there is no quantity `l2_order' in one/steady/0/4; choose from l2, linf
\ldgpublished{one}{steady}{0}{8}{linf}|there is no published quantity `linf' in one/steady/0/8; choose from l2, l2_order
\ldgresult{one}{steady}{0}{4}{linf_order}|An order needs a coarser run before it
\ldgresult{one}{steady}{0}{4}{u(0.5)}|once a claim or published.csv names it
\ldgresult{one}{0}{4}{l2} is small|The arguments are {EXPERIMENT}{STUDY}{ROW}{CELLS}{QUANTITY}
\ldgtable{.}{steady}|A dot stands for an experiment only in its text.tex
\ldgclaim{one}{rate}|there is no claim `rate' in one; choose from order
\ldgtable[colour=red]{one}{steady}|there is no option `colour'; choose from rows, cells
\ldgtable[layout=up]{one}{steady}|layout cannot be `up'; it is auto, across or down
\ldgtable[norms={L2,L7}]{one}{steady}|there is no norm `L7' in one/steady
\ldgfigure[panels=control]{one}{steady}|there is no panel `control' in one/steady; choose from solution, pointwise, errors
END
}

test_a_quote_in_the_last_builds_caption_does_not_fail_the_next() {
  article '\usepackage{hyperref}' '\begin{table}\caption{\ldgsettings{two}{adaptive}}\label{t}\end{table}' 'See \ref{t}.'
  exits 0 make all
  rm -r experiments/two
  article '' '\begin{table}\caption{Errors}\label{t}\end{table}' 'See \ref{t}.'
  exits 0 make all
  read_pdf
  says "See 1."
}

test_only_what_the_author_places_is_set() {
  echo 'title_latex: On $u_{xx}^2$' >>experiments/one/experiment.yaml
  article '\usepackage[table]{xcolor} \usepackage[fleqn]{amsmath} \newtheorem{problem}{Problem} \newcommand\result{}' \
    '\section{\ldgtitle{one}}' '\ldgtable[norms=L2, cells=8, digits=3, layout=down, published=all]{one}{steady}' '' \
    '\ldgfigure[panels=errors, width=6cm]{one}{steady}' '' '\resizebox{9cm}{!}{\input{figures/two--adaptive}}'
  exits 0 make all
  read_pdf
  says "On u2xx"
  says "r=0 8 3.50×10−2 1.02 published 3.5×10−2 1.02"
  says "finer run"
  for unwanted in exact 7.1 ∞ unverified; do does_not_say $unwanted; done
}

test_the_macros_work_beside_common_packages() {
  needs_style threeparttable.sty
  article '\usepackage{threeparttable,underscore,hyperref} \newcommand\meshes{4,8} \title{Order \ldgresult{one}{steady}{0}{8}{l2_order}}' \
    '\section{Error \ldgresult[decimals=2]{one}{steady}{0}{8}{l2} in \ldgtitle{one}} $\ldgresult{one}{steady}{0}{8}{l2}^2$' \
    '\ldgresult{one}{steady}{0}{8}{l2_order}' \
    '\begin{threeparttable}\caption{Mine}\ldgtable[cells=\meshes]{one}{steady}\begin{tablenotes}\item Note\end{tablenotes}\end{threeparttable}'
  exits 0 make all
  out=$(pdftohtml -xml -stdout paper/paper.pdf)
  says ">Error 3.50e-2 in one</item>"
  says Note
}

test_the_package_defines_only_names_that_start_with_ldg() {
  out=$(grep -ohE '\\(cs_new[a-z_]*:[Nc][a-z]*|[a-z]+_(new|const):[Nc]n?|prg_new_conditional:Npnn|NewDocumentCommand|newcommand) *\\[a-zA-Z_]+' \
    build/kit/latex/ldgresults*.sty)
  says '\ldgresult'
  out=$(grep -v ' \\ldg' <<<"$out") && die "other names"
  true
}

test_the_pdf_follows_all_that_latex_read() {
  mkdir -p data ../"${PWD##*/}".styles
  local styles=$PWD.styles
  echo First >data/mine.tex
  printf '%s\n' '\newcommand\mine{Alpha}' >"$styles/mine.sty"
  echo '@misc{a, title={Old title}, author={A}}' >"$styles/mine.bib"
  cp figures/one--steady.pdf figures/mine.pdf
  cp figures/two--adaptive.pdf other.pdf
  article '\usepackage{mine}' '\input{data/mine} \mine\ \includegraphics[width=2cm]{figures/mine} \cite{a}' '\bibliographystyle{plain}\bibliography{mine}'
  export TEXINPUTS=$styles BIBINPUTS=$styles EXPERIMENTS=stray PROGRAM=stray PAPER_INPUTS=stray
  exits 0 make all
  rebuilds ""
  for edit in "First/Other/ data/mine.tex" "Alpha/Gamma/ $styles/mine.sty" "Old/New/ $styles/mine.bib"; do
    sed -i "s/${edit%% *}" "${edit#* }"
    touch -d 2001-01-01 "${edit#* }"
    rebuilds "latex paper/paper.pdf"
  done
  read_pdf
  says "Other Gamma"
  says "New title"
  cp other.pdf figures/mine.pdf
  rebuilds "latex paper/paper.pdf"
}

test_an_authors_rule_runs_before_latex_and_a_second_document_builds() {
  printf '%s\n' 'PAPER_INPUTS += build/mine.tex' 'build/mine.tex: ; echo Made >$@' >>Makefile
  printf '%s\n' '\documentclass{beamer}\usepackage{ldgresults}\begin{document}\begin{frame}\input{build/mine}' \
    '\ldgresult{one}{steady}{0}{8}{l2_order}\end{frame}\end{document}' >paper/slides.tex
  needs_style beamer.cls
  exits 0 make paper/slides.pdf
  read_pdf paper/slides.pdf
  says "Made 1.02"
  exits 0 make clean
  absent paper/slides.pdf
}

test_moved_numbers_are_listed_since_the_last_good_build() {
  article '' '\ldgresult[digits=3]{two}{adaptive}{1}{4}{l2} \ldgresult{one}{steady}{0}{8}{l2_order} \ldgclaim{one}{order}'
  exits 0 make all
  sed -i 's/initial: x/initial: 10*x/' experiments/two/experiment.yaml
  sed -i 's/within: 0.1/within: 0.001/' experiments/one/experiment.yaml
  exits 2 make all
  sed -i 's/within: 0.001/within: 0.2/' experiments/one/experiment.yaml
  exits 0 make all
  [[ $out =~ moved:\ \[digits=3\]two/adaptive/1/4/l2,\ ([0-9.]+)e-3\ →\ ([0-9.]+)e-2 ]] || die "the error has not moved"
  says "moved: claim one/order, 1 ± 0.1 → 1 ± 0.2"
  does_not_say l2_order
  echo % >>paper/paper.tex
  exits 0 make all
  does_not_say moved
}

test_a_draft_marks_what_stops_the_paper() {
  local final
  final=$(sha256sum paper/paper.pdf)
  sed -i 's/is: 1,/is: 2,/' experiments/one/experiment.yaml
  echo 'guess: 1' >>experiments/one/experiment.yaml
  sed -i 's/^F: .*/F: -uxx + log(-1 - u^2)/' experiments/two/experiment.yaml
  exits 0 make draft
  article '\usepackage{natbib}' '\cite{nobody} \ref{nowhere} \ldgresult{one}{steady}{0}{16}{l2} \ldgclaim{one}{order}' '' \
    '\ldgtable{two}{adaptive} \newpage More.'
  exits 0 make draft
  read_pdf build/draft.pdf
  for mark in "[no citation nobody]" "[no reference nowhere]" "one/steady/0]" "one/order is false]" "[two has no results]" "These stop the final paper"; do
    says "$mark"
  done
  [ "$(grep -o DRAFT <<<"$out" | wc -l)" = 3 ] || die "not every page is marked"
  exits 2 make all
  exits 2 make arxiv
  [ "$(sha256sum paper/paper.pdf)" = "$final" ] || die "the draft replaced the paper"
}

test_provenance_tells_the_truth_about_the_repository() {
  commit() { make -s build/provenance.txt && head -n 1 build/provenance.txt; }
  mkdir inner && cp -a Makefile .gitignore experiments paper inner
  git init -q && git config status.showUntrackedFiles no && git add . && git -c user.name=t -c user.email=t@example.invalid commit -qm t
  cd inner || exit
  [ "$(commit)" = "commit $(git rev-parse HEAD)" ] || die "in a subfolder: $(commit)"
  touch paper/new.tex
  [ "$(commit)" = "commit $(git rev-parse HEAD), with uncommitted changes" ] || die "an untracked file: $(commit)"
  GIT_TEST_ASSUME_DIFFERENT_OWNER=1 exits 0 commit
  says "commit unknown: git refuses"
}

test_loops_reach_each_folder_once_and_weights_get_a_column() {
  mkdir 'experiments/a_b c'
  printf '%s\n' 'domain: [0, 1]' 'F: -uxx - 1' 'left: 0' 'right: 0' 'cells: [2, 4]' 'rows: [{degree: 1, alpha: 3}, {degree: 2, alpha: 7}]' \
    >'experiments/a_b c/experiment.yaml'
  article '\usepackage{ldgshort}' '\ldgforeach{one}{First \ldgtitle{.}: \ldgtext{.}}' '' \
    '\ldgforothers{Then \ldgtitle{.}\ldgforstudies{, \ldgsettings*{.}{.}}.\par}' '\ldgtable[weights, layout=across]{a_b c}{steady}'
  exits 0 make all
  read_pdf
  says "First one: The order is 1.02"
  says "Then two, adaptive steps"
  does_not_say "Then one"
  does_not_say "α = 3"
  says "r=2 7 L"
  article '' '\ldgforeach{part:none}{}'
  exits 2 make all
  says "\\ldgforeach: there is no part \`none'"
}

test_a_document_can_have_any_name() {
  article '' Text
  cp paper/paper.tex paper/whole.tex
  exits 0 make paper/whole.pdf
}

test_F_is_stated_when_only_some_rows_have_an_obstacle() {
  printf '%s\n' 'domain: [0, 1]' 'F: 77 - uxx' 'left: 0' 'right: 0' 'cells: 4' 'rows: [{degree: 1}, {degree: 2, obstacle: -20}]' \
    >experiments/two/experiment.yaml
  article '' '\ldgproblem{two}'
  exits 0 make all
  read_pdf
  says "where F = 77"
}

test_a_definition_with_cases_is_displayed_within_the_sentence() {
  printf '%s\n' 'domain: [0, 1]' 'define: {k: x/2, S: "if(x < 1/2, 71, 72)"}' 'F: S + k - uxx' 'left: 0' 'right: 0' 'degree: 1' 'cells: 4' \
    >experiments/two/experiment.yaml
  article '' '\ldgproblem{two}'
  exits 0 make all
  exits 0 pdftotext -raw paper/paper.pdf -
  grep -qx 'where k = x/2 and' <<<"$out" || die "the cases stand in the line"
  says "72 otherwise."
}

test_verdicts_and_errata_read_as_prose() {
  printf '%s\n' 'title: "Case 7: a parabola"' 'misprints: {data: {note: Off by two., left: 2, right: 5/2, F: 4 - uxx^2}}' \
    >>experiments/one/experiment.yaml
  article '' '\ldgverdicts' '' '\ldgerrata{one}'
  exits 0 make all
  read_pdf
  says "Case 7 2 2 0"
  says "misses the equation by up to 3, and the left boundary data and the right boundary data by up to 2."
}

test_a_claim_gives_its_centre_if_it_has_one() {
  article '\usepackage{hyperref}' '\section{Order \ldgclaim*{one}{order}, not \ldgclaim{one}{order}}'
  exits 0 make all
  read_pdf
  says "Order 1, not 1 ± 0.1"
  sed -i 's/is: 1, within: 0.1/between: [0, 2]/' experiments/one/experiment.yaml
  exits 2 make all
  says "the claim one/order has no centre"
}

test_whole_sections_display_the_problem_unless_the_paper_restyles_its_list() {
  article '\usepackage{ldg}' '\otherexperiments'
  exits 0 make all
  read_pdf
  says "1 − u2xx = 0,"
  says "x (r = 1, J = 8, t = 0.1)"
  article '\usepackage{ldg} \renewenvironment{problem}{Mine\begin{description}}{\end{description}}' '\otherexperiments'
  exits 0 make all
  read_pdf
  says "Mine Equation F = 0"
}

test_a_guessed_bibliography_saves_a_pass_and_a_wrong_guess_leaves_no_trace() {
  printf '%s\n' '@misc{a, title={Cited}, author={A}}' '@misc{b, title={Aside}, author={B}}' \
    '@misc{c, title={\broken}, author={C}}' >paper/mine.bib
  for aside in '% \cite{c}' '\iffalse\cite{b}\fi' '\iffalse\cite{b,c}\fi'; do
    article '' '\cite[p.~1]{a}' "$aside" '\bibliographystyle{plain}\bibliography{mine}'
    rm -rf build/latex
    exits 0 make all
    [[ $aside != %* ]] || [ "$(grep -c "^Run number . of rule 'pdflatex'" build/latex/latexmk.log)" = 2 ] || die "not two passes"
    read_pdf
    says "[1, p. 1] References [1] A. Cited."
    does_not_say Aside
  done
}

test_the_bounds_of_an_explanation_say_which_number_is_the_larger() {
  printf '%s\n' study,row,cells,norm,error,order steady,0,4,L2,9.1e-02, steady,0,8,L2,1.5e-02,2.60 >experiments/one/published.csv
  printf '%s\n' 'explained:' '  - {row: 0, cells: 4, of: l2, gap: [0.01, 0.03], reason: Above.}' \
    '  - {row: 0, cells: 8, of: l2, ours: [0.03, 0.04], gap: [-0.03, -0.01], reason: Below.}' \
    '  - {row: 0, cells: 8, of: l2_order, gap: [-1, 2], reason: Either.}' >>experiments/one/experiment.yaml
  article '' '\ldgbounds{one}{steady}'
  exits 0 make all
  read_pdf
  says "errors exceed ours by an amount in [0.01, 0.03]."
  says "lie in [0.03, 0.04], and the published ones fall short of them by an amount in [0.01, 0.03]."
  says "The published orders differ from ours by an amount in [−1, 2]."
}
