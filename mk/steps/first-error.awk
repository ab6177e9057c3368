# Prints the first error of a LaTeX log with its place, and fails if there is none. `source` is the main file.
# Any later error may only follow from the first, so only those of our own macros are printed too.
function is_error() { return /^([^ :]*|[^:]*\.[a-z]+):[0-9]+: / }
!shown && (is_error() || /^! /) {
  shown = 1
  seen[$0]
  if (/^! /) pending = substr($0, 3); else place($0)
  if (!pending) lines = 12
  next
}
pending && is_error() { sub(/: .*/, ": " pending); pending = ""; place($0); next }
lines-- > 0 && /^l\.[0-9]+ / { print; lines = 0 }
is_error() && /: Package ldg Error: / && !($0 in seen) { seen[$0]; place($0); lines = 0 }
END { if (pending) print source ": " pending; exit !shown }

# An experiment's text.tex is read from a copy; name the original.
function place(line, copy, folder) {
  sub(/^\.\//, "", line)
  sub(/\/\.\//, "/", line)
  if (match(line, /^build\/experiments\/[^\/]*\/text\.tex/)) {
    copy = substr(line, 1, RLENGTH - 8) "folder"
    getline folder < copy
    close(copy)
    line = folder "/" substr(line, RLENGTH - 7)
  }
  print line
}
