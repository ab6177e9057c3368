# shellcheck shell=bash disable=SC2154,SC2046 # `out` and `checkout` are set in support.sh; pkg-config prints words.

host() { cc -std=c11 -o "$1" "$checkout/tests/e2e/host/$1.c" $(pkg-config --cflags --libs ldg) "${@:2}"; }

test_the_library_exports_only_its_own_names() {
  local lib
  lib=$(pkg-config --variable=libdir ldg)
  exits 0 readelf -d "$lib/libldg.so"
  says 'soname: [libldg.so.1]'
  local declared
  declared=$(grep -oP '^\w.*\b\Kldg_\w+(?=\()' "$lib/../include/ldg.h" | sort)
  [ "$(wc -l <<<"$declared")" -ge 8 ] || die "ldg.h declares only: $declared"
  [ "$(nm -D --defined-only -j "$lib/libldg.so" | sort)" = "$declared" ] || die "libldg.so exports other names"
  [ "$(nm -g --defined-only -j "$lib/libldg.a" | grep -v -e : -e '^$' | sort)" = "$declared" ] || die "libldg.a exports other names"
  exits 0 nm -D --undefined-only -j "$lib/libldg.so"
  if grep -Ex '(_?exit|abort|stdout|stderr|(__)?f?printf(_chk)?|puts|perror|gsl_.*|setlocale)(@.*)?' <<<"$out"; then die "the library can print or exit"; fi
  echo '#include <ldg.h>' | exits 0 cc -std=c89 -pedantic -Werror -fsyntax-only -x c - $(pkg-config --cflags ldg)
}

test_an_awkward_host_gets_the_numbers_and_warnings_of_the_command() {
  host awkward -lgsl -lm
  mkdir locales
  localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8
  local yaml status u
  # The last three meet a NaN, a pole of GSL's digamma function, and a failed search.
  for yaml in 'F: -0.01*uxx + ux - 1.5' 'F: -uxx - sin(9.5*x), degree: 0, cells: 4' 'F: -uxx, exact: x^2' 'F: -uxx +' \
    'F: -uxx + dx(u^2), time: [0, 0.1], initial: sin(pi*x)' 'F: -uxx + sqrt(u) - 1' \
    'F: -uxx + lgamma(1e-200 + u*u) + dx(dx(lgamma(1e-200 + x)))' 'F: -uxx - 4*exp(u), solver: hybrid, cells: 4, degree: 1'; do
    yaml="{domain: [0, 1], left: 0, right: 0, $yaml}"
    status=0
    ldg solve - --at 0.25 <<<"$yaml" >command.csv 2>command.log || status=$?
    LOCPATH=$PWD/locales LC_ALL=de_DE.UTF-8 ./awkward "$yaml" 0.25 >host.out 2>host.log || die "the host failed on $yaml"
    [ ! -s host.log ] || die "the library printed: $(cat host.log)"
    [ "$(sed -n 1p host.out)" = $status ] || die "another status for $yaml"
    u=$(tail -n 1 command.csv | cut -d , -f 2)
    awk -v u="${u:-0}" 'NR == 2 { exit $1 != u }' host.out || die "another value for $yaml"
    diff <(grep -v -e '^estimated error' -e ': chose ' command.log | sed 's/^ldg: //; s/<stdin>/<yaml>/g') <(tail -n +3 host.out | grep .)
  done
}

test_the_library_survives_each_failed_allocation() {
  host starved
  local yaml
  for yaml in 'F: -uxx - k*exp(u)' 'F: -uxx - k, exact: x*(1 - x)*k/2, degree: 1, cells: 2' \
    'F: -uxx + k*u, time: [0, 0.01], initial: sin(pi*x), accuracy: 1e-2' \
    'F: {u: -uxx - v, v: -vxx - s}, parameters: {s: 1}, conditions: [integral(u) = k]'; do
    exits 0 ./starved "{domain: [0, 1], define: {k: 1}, left: 0, right: 0, $yaml}" 0
    says "allocations failed in turn"
  done
  # GSL 2.7's gsl_matrix_alloc forgets its own header if the matrix does not fit. Only this solver has a GSL matrix.
  exits 0 ./starved '{domain: [0, 1], define: {k: 1}, left: 0, right: 0, F: -uxx - k, degree: 1, cells: 2, solver: hybrid}' 1
}

test_programs_of_every_release_still_work() {
  for program in "$checkout"/tests/released/*/library/program.c; do
    exits 0 cc -o shared "$program" $(pkg-config --cflags --libs ldg) -lm
    exits 0 cc -o static "$program" $(pkg-config --cflags ldg) $(pkg-config --static --libs ldg | sed 's/-lldg/-l:libldg.a/')
    exits 0 ./shared
    says "all is as it was"
    LD_LIBRARY_PATH='' exits 0 ./static
    says "all is as it was"
  done
}
