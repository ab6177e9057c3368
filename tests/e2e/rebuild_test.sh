# shellcheck shell=bash disable=SC2154 # `out` and `checkout` are set in support.sh

test_an_edit_rebuilds_just_what_depends_on_it() {
  rebuilds ""
  echo More. >>experiments/one/text.tex
  rebuilds "latex paper/paper.pdf"
  echo 'title: Renamed' >>experiments/two/experiment.yaml
  rebuilds "figure two--adaptive,latex paper/paper.pdf,report two"
  echo 'alpha: 2' >>experiments/two/experiment.yaml
  rebuilds "figure two--adaptive,latex paper/paper.pdf,report two,solve two"
  sed 's/^plot_height.*/plot_height = 3/' build/kit/figures/style.gp >figures/style.gp
  rebuilds "figure one--steady,figure two--adaptive,latex paper/paper.pdf"
  rm figures/one--steady.pdf
  rebuilds "figure one--steady,latex paper/paper.pdf"
  rm tables/two--adaptive.tex
  rebuilds "figure two--adaptive,latex paper/paper.pdf,report two"
}

test_a_header_or_cflags_rebuilds_just_what_depends_on_it() {
  copy_checkout toolkit
  cd toolkit || exit
  small_experiments
  cp tests/e2e/sections.tex paper/paper.tex
  export CFLAGS=-O0
  exits 0 make -j2 all
  touch src/plot/marks.h
  rebuilds "compile src/manuscript/figure/error_panels.c,compile src/plot/frame.c,compile src/plot/marks.c,link build/ldg"
  sed -i 's/L2_POINTS = 12/L2_POINTS = 13/' src/dg/space/piecewise.h
  exits 0 make -j2 all
  says "solve   one"
  does_not_say "compile src/base"
  exits 0 make -j2 all CFLAGS='-O0 -DUNUSED'
  [ "$(grep -c ^compile <<<"$out")" = "$(find src -name '*.c' ! -path 'src/library/*' | wc -l)" ] || die "not all was compiled"
  sed -i 's/splitting_sweep/renamed/' src/solve/root/splitting.c
  exits 2 make all CFLAGS='-O0 -DUNUSED'
  says "splitting_sweep(), which is not in src/"
}

test_changing_how_far_files_are_optimised_compiles_them_again() {
  copy_checkout toolkit
  cd toolkit || exit
  unset CFLAGS
  local object=build/src/base/csv.o
  exits 0 make $object
  for setting in KERNEL_FILES KERNEL_FLAGS SOLVER_FILES; do
    touch before
    exits 0 make $object
    [ ! $object -nt before ] || die "it was compiled with nothing changed"
    sed -i "s/^$setting := /&-DCHANGED /" mk/program.mk
    exits 0 make $object
    [ $object -nt before ] || die "a change of $setting compiled nothing"
  done
}

test_copying_renaming_and_deleting_folders_equals_a_clean_build() {
  cp -a experiments/one experiments/three
  find experiments -exec touch -d 2001-01-01 {} +
  equals_a_clean_build
  mv experiments/one swapped && mv experiments/two experiments/one && mv swapped experiments/two
  equals_a_clean_build
  echo mine >figures/my--own.tex
  rm -r experiments/one experiments/two/published.csv experiments/two/text.tex
  equals_a_clean_build
  absent tables/one--adaptive.tex
  grep -q mine figures/my--own.tex
}

# Usage: interrupt SIGNAL TOOL PATTERN FILE. Runs `make all` in a process group of its own. When TOOL
# has run with arguments that match, FILE is cut short and the whole group gets the signal.
interrupt() {
  rm -rf bin && mkdir bin
  printf '%s\n' '#!/bin/sh' "$(command -v "$2") \"\$@\" || exit" \
    "case \"\$*\" in $3) truncate -cs 100 $4; kill -$1 0; sleep 9 ;; esac" >"bin/$2"
  chmod +x "bin/$2"
  if out=$(PATH=$PWD/bin:$PATH setsid -w env --default-signal=INT make all 2>&1); then
    die "make was not interrupted"
  fi
}

test_an_interrupted_build_keeps_its_runs_and_recovers() {
  local whole
  whole=$(products)
  for signal in INT KILL; do
    exits 0 make clean
    interrupt $signal ldg "*'run two'*" nothing
    interrupt $signal gnuplot '*one--steady*' figures/one--steady.pdf
    does_not_say "solve   one"
    interrupt $signal pdflatex '*paper.tex*' build/latex/paper.aux
    rebuilds "latex paper/paper.pdf"
    [ "$(products)" = "$whole" ] || die "another result after SIG$signal"
  done
}

test_a_failing_gnuplot_leaves_nothing_behind() {
  mkdir bin
  printf '%s\n' '#!/bin/sh' "$(command -v gnuplot) \"\$@\"" 'truncate -cs 300 figures/one--steady.pdf' >bin/gnuplot
  chmod +x bin/gnuplot
  rm figures/one--steady.*
  PATH=$PWD/bin:$PATH exits 2 make figures
  says "gnuplot could not draw"
  absent figures/one--steady.pdf
  equals_a_clean_build
}

# A limit on the size of files makes writes fail as a full disk does, at a later stage each time.
test_a_full_disk_is_survived() {
  local whole
  whole=$(products)
  exits 0 make clean
  for kibibytes in 0 8 40; do
    exits 2 bash -c "trap '' XFSZ; ulimit -f $kibibytes; make all"
  done
  exits 0 make all
  [ "$(products)" = "$whole" ] || die "another result"
}

test_the_pdf_is_the_same_in_any_folder_zone_locale_and_order() {
  local whole
  whole=$(products)
  mkdir -p locales 'Dropbox (Work)/é'
  localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8
  export LOCPATH=$PWD/locales LC_ALL=de_DE.UTF-8 TZ=Pacific/Kiritimati
  [ "$(locale decimal_point)" = , ] || die "the locale has no decimal comma"
  cp -r Makefile experiments paper 'Dropbox (Work)/é'
  cd 'Dropbox (Work)/é' || exit
  rm paper/paper.pdf
  exits 0 make -j16 all
  local parallel
  parallel=$(products)
  exits 0 make clean
  exits 0 make -j1 all
  [ "$(products)$parallel" = "$whole$whole" ] || die "other bytes"
}

test_launch_goes_in_front_of_each_run() {
  exits 0 make clean
  printf '%s\n' '#!/bin/sh' 'echo launched' 'exec "$@"' >launcher
  exits 0 make -j2 tables LAUNCH='sh launcher'
  [ "$(grep -c ^launched <<<"$out")" = 5 ] || die "not the four runs and one finer run"
}

test_brief_runs_share_a_process_and_only_the_missing_ones_are_repeated() {
  local whole lost
  whole=$(products)
  exits 0 make clean
  exits 0 make all
  [ "$(grep -c '^solve   one' <<<"$out")" = 1 ] || die "the steady runs took more than one step"
  lost=$(find build/runs/one -name '*.run' | head -n 1)
  rm "$lost"
  touch before
  exits 0 make -j2 all
  [ "$(find build/runs -type f -newer before)" = "$lost" ] || die "not just $lost was solved"
  [ "$(products)" = "$whole" ] || die "another result"
}

test_a_missing_tool_or_an_old_make_is_named() {
  exits 2 make .FEATURES= all
  says "GNU Make 4.3 or later is needed"
  mkdir bin
  for tool in sh make ldg cat rm mkdir; do ln -s "$(command -v $tool)" bin; done
  PATH=$PWD/bin exits 2 make all
  says "gnuplot is missing. On Debian or Ubuntu: apt-get install gnuplot-nox"
}
