# shellcheck shell=bash disable=SC2154 # `out` and `checkout` are set in support.sh

# Usage: refuses_include FILE HEADER MESSAGE
refuses_include() {
  rm -rf src && cp -r "$checkout/src" .
  mkdir -p "$(dirname "src/$1")"
  echo "#include $2" >>"src/$1"
  exits 1 sh "$checkout/mk/layers.sh"
  says "$3"
}

test_the_lint_refuses_an_include_that_runs_up_or_in_a_circle() {
  cp -r "$checkout/src" .
  exits 0 sh "$checkout/mk/layers.sh"
  refuses_include dg/space/space.c '"study/common/study.h"' "study/common/study.h is in a higher layer than dg/space/"
  refuses_include dg/space/space.c '<study/common/study.h>' "study/common/study.h is in a higher layer than dg/space/"
  refuses_include solve/root/newton.c '"solve/solve.h"' "higher layer than solve/root/"
  refuses_include dg/space/space.c '"../cli/common/console.h"' "by its layer"
  refuses_include extra/file.c '"base/text.h"' "no layer"
  refuses_include base/error.c '"base/arena.h"' "in a circle"
}
