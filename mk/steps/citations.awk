# Guesses from LaTeX sources what their .aux file will ask of BibTeX, and fails if they have no bibliography.
{
  sub(/(^|[^\\])%.*/, "")
  while (match($0, /\\((no)?cite[a-z]*|bibliography|bibliographystyle)[*]?(\[[^]]*\])*[{][^{}#\\]*[}]/)) {
    call = argument = substr($0, RSTART, RLENGTH)
    $0 = substr($0, RSTART + RLENGTH)
    sub(/.*[{]/, "{", argument)
    gsub(/ /, "", argument)
    if (call ~ /^\\bibliographystyle/) style = argument
    else if (call ~ /^\\bibliography/) data = argument
    else print "\\citation" argument
  }
}
END {
  print "\\bibstyle" style "\n\\bibdata" data
  exit style == "" || data == ""
}
