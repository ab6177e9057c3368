#!/bin/sh
# Usage: library.sh FOLDER SONAME OBJECT..., with CC, LDFLAGS and LIBRARIES set.
# Writes libldg.so and libldg.a. Both come from one object, in which only the names ldg_* are global.
# shellcheck disable=SC2086 # Each of the three variables is a list of words.
set -eu
folder=$1 soname=$2
shift 2
merged=$folder/libldg.o

paths=
for flag in $LDFLAGS; do
  case $flag in -L*) paths="$paths $flag" ;; esac
done

link() {
  $CC -r -nostdlib $paths -o "$merged" "$@" &&
    ${OBJCOPY:-objcopy} --wildcard --keep-global-symbol='ldg_*' "$merged" &&
    $CC -shared $LDFLAGS -Wl,-soname,"$soname",--as-needed -o "$folder/libldg.so.tmp" "$merged" $LIBRARIES
}

# src/library/quiet_gsl.c says why the library has its own copy of GSL.
if ! link "$@" -l:libgsl.a 2>/dev/null; then
  link "$@"
  echo "warning: no libgsl.a could be linked, so libldg shares GSL with the program that uses it." \
    "That program should call gsl_set_error_handler_off()." >&2
fi
rm -f "$folder/libldg.a.tmp"
${AR:-ar} rcs "$folder/libldg.a.tmp" "$merged"
mv "$folder/libldg.a.tmp" "$folder/libldg.a"
mv "$folder/libldg.so.tmp" "$folder/libldg.so"
