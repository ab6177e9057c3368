# Copies a LaTeX file, with the files that it names under the new names that the file `names` gives.
BEGIN {
  while ((getline line < names) > 0) {
    split(line, fields, "\t")
    new[fields[2]] = fields[3]
    if (fields[2] != fields[3]) renamed[++count] = fields[2]
  }
  RS = "\001"
  ORS = ""
}

{
  text = $0
  while (match(text, /\\([a-zA-Z]*(input|Input|include)[a-zA-Z]*|usepackage|RequirePackage|documentclass|bibliography|bibliographystyle|addbibresource|addglobalbib|addsectionbib|IfFileExists|subfile|pgfimage)[*]?[ \n]*(\[[^]]*\][ \n]*)*[{][^{}]*[}]/)) {
    print substr(text, 1, RSTART - 1)
    call = substr(text, RSTART, RLENGTH)
    text = substr(text, RSTART + RLENGTH)
    print with_new_names(call)
  }
  print text
}

function with_new_names(call, head, list, items, n, i) {
  match(call, /[{][^{}]*[}]$/)
  head = substr(call, 1, RSTART)
  list = substr(call, RSTART + 1, RLENGTH - 2)
  endings = call ~ /^\\(includegraphics|includepdf|pgfimage)/ ? ".pdf .png .jpg .jpeg .eps" : \
            call ~ /^\\(usepackage|RequirePackage)/ ? ".sty" : call ~ /^\\documentclass/ ? ".cls" : \
            call ~ /^\\bibliographystyle/ ? ".bst" : call ~ /^\\(bibliography|add)/ ? ".bib" : ".tex"
  if (endings !~ /sty|bib/ && call !~ /^\\includeonly/) return head new_name(list) "}"
  n = split(list, items, ",")
  for (i = 1; i <= n; i++) head = head (i > 1 ? "," : "") new_name(items[i])
  return head "}"
}

# A name can lack its ending, and with \graphicspath or TEXINPUTS its first folders too.
function new_name(typed, bare, ending, n, i, k, file) {
  bare = typed
  gsub(/"|^[ \n]*(\.\/)*|[ \n]*$/, "", bare)
  n = split(endings, ending, " ")
  ending[0] = ""
  if (endings == ".bib" && !((bare ".bib") in new)) sub(/^paper\//, "", bare)
  for (i = 0; i <= n; i++)
    if ((bare ending[i]) in new) return without(new[bare ending[i]], ending[i])
  for (i = 0; i <= n; i++)
    for (k = 1; k <= count; k++) {
      file = "/" bare ending[i]
      if (substr(renamed[k], length(renamed[k]) - length(file) + 1) == file) return without(new[renamed[k]], ending[i])
    }
  return typed
}

function without(file, ending) {
  return substr(file, 1, length(file) - length(ending))
}
