# shellcheck shell=bash disable=SC2154 # `out` and `checkout` are set in support.sh

verdicts() { "$1" verify --csv "$checkout"/experiments/test{1,2,3,4,7} | cut -d , -f 1-7,9,10; }

test_the_tarball_installs_and_works_with_its_source_gone() {
  local top="$PWD/Dropbox (Work)/é"
  copy_checkout "$top/clone"
  cd "$top/clone" || exit
  # shellcheck disable=SC2016 # In a tarball, git has replaced this.
  echo '$Format:%H$' >REVISION
  git init -q && git add . && git -c user.name=test -c user.email=test@example.invalid commit -qm test
  git -c core.autocrlf=true clone -q . ../crlf
  if grep -rlI $'\r' ../crlf/{Makefile,mk,figures,src,templates}; then die "CRLF in a clone"; fi
  mkdir build && cp "$checkout/build/ldg" build
  exits 0 make -o build/ldg dist
  tar -C .. -xzf build/ldg-*.tar.gz
  [ "$(cat ../ldg-*/REVISION)" = "$(git rev-parse HEAD)" ] || die "the tarball does not know its commit"
  cd "$top"/ldg-* || exit
  exits 0 make -j2 install CFLAGS=-O0 DESTDIR="$top/stage" PREFIX=/opt/ldg
  cd "$top" || exit
  rm -rf clone ldg-*
  local ldg=$top/stage/opt/ldg/bin/ldg
  [ -s stage/opt/ldg/share/man/man1/ldg.1 ] || die "no man page"
  [ "$(verdicts "$ldg")" = "$(verdicts ldg)" ] || die "the verdicts change at -O0"

  # The shell would split pkg-config's output at the space in $top, so the library is tried in another place.
  local moved=${top%/*/*}/moved
  cp -a stage/opt/ldg "$moved"
  PKG_CONFIG_PATH=$moved/lib/pkgconfig LD_LIBRARY_PATH=$moved/lib \
    exits 0 python3 -B "$checkout/tests/manual/follow.py" "$moved/share/doc/ldg/reference/library.md"

  PATH=${PATH#*:} # No ldg is on it now.
  exits 0 "$ldg" init mine
  cd mine || exit
  exits 0 "$ldg" new second
  exits 0 make all
  says "second           unverified"
  read_pdf
  says "Table 1 lists the errors"
  says "[1] Xiaobing Feng"
  does_not_say unverified
}

# The compiler here only writes down its arguments, so the installed "program" shows how it was compiled.
test_the_choice_of_vectors_lasts_until_the_install() {
  copy_checkout toolkit
  cd toolkit || exit
  cat >record <<'END'
#!/bin/sh
for argument; do [ "${last:-}" != -o ] || target=$argument; [ "${last:-}" != -MF ] || : >"$argument"; last=$argument; done
case ${target:-} in
  *.o) echo "$*" >"$target" ;;
  *.tmp) cat build/src/base/arena.o >"$target" ;;
esac
END
  chmod +x record
  export CC=$PWD/record OBJCOPY=true
  installs() { exits 0 make install PREFIX="$PWD/prefix" && exits 0 cat prefix/bin/ldg; }
  exits 0 make program VECTORS='avx sse4.2'
  exits 0 make program
  does_not_say compile
  installs
  says '-DCLONES="avx", "sse4.2",'
  exits 0 make program VECTORS=
  installs
  says src/base/arena.c
  does_not_say CLONES
  exits 0 make program VECTORS=sse4.2
  rm build/vectors
  installs
  does_not_say sse4.2
}

test_clang_gives_the_same_verdicts() {
  command -v clang >/dev/null || { echo "clang is not installed" && exit "$SKIPPED"; }
  copy_checkout toolkit
  exits 0 make -C toolkit -j2 program CC=clang CFLAGS=-O3
  [ "$(verdicts toolkit/build/ldg)" = "$(verdicts ldg)" ] || die "the verdicts change with clang"
}

test_papers_of_every_release_still_build() {
  for release in "$checkout"/tests/released/*; do
    cp -r "$release" release
    cd release || exit
    exits 0 make -j2 all
    read_pdf
    says "Ours is 1.02 and theirs 1.02"
    says "Matches: 2 of 3"
    [ ! -e paper/ldg.sty ] || says Outcome.
    exits 0 make arxiv
    cd ..
    rm -r release
  done
}
