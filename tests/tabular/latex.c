#include "../support.h"
#include "published/csv.h"
#include "published/layout.h"
#include "tabular/latex/tables.h"

static PrintedTables tables_in(const char *latex) {
  PrintedTables tables;
  ASSERT_OK(latex_tables_find(test_arena(), "t", latex, &tables, test_error()));
  return tables;
}

// What `ldg import` prints for the file's only table, and then its warnings.
static const char *imported(const char *latex) {
  const PrintedTables tables = tables_in(latex);
  ck_assert_msg(tables.count == 1, "%zu tables in %s", tables.count, latex);
  Scope constants = {.graph = graph_create(test_arena(), test_error())};
  Publication publication;
  Names warnings = {0};
  ASSERT_OK(
      layout_read(&(TableReading){&constants, USE_IMPORT, &warnings, test_error(), NULL, NULL},
                  tables.items, &publication));
  Text out = {.arena = test_arena()};
  publication_write(&out, &publication);
  for (size_t i = 0; i < warnings.count; i++)
    text_printf(&out, "%s\n", warnings.names[i]);
  return text_string(&out);
}

// A table whose second error is `field`.
static const char *paper(const char *before, const char *field) {
  return string_format(test_arena(),
                       "%s\n\\begin{tabular}{cc} N & L2 \\\\ 8 & 0.5 \\\\\n16 & %s \\end{tabular}",
                       before, field);
}

static const char *with_error(const char *digits) {
  return string_format(test_arena(), "N,norm,error,order\n8,L2,0.5,\n16,L2,%s,\n", digits);
}

// In each case TeX prints 0.25 in the field.
static const char *const quarters[][2] = {
    {"\\newcommand\\q{0.25}\\providecommand\\q{9}", "\\q"},
    {"\\providecommand\\q{0.25}\\providecommand\\q{9}", "\\q"},
    {"\\providecommand\\q{9}\\renewcommand\\q{0.25}", "\\q"},
    {"\\providecommand\\textbf[1]{9}", "\\textbf{0.25}"},
    {"\\def\\q{0.25}{\\def\\q{9}}", "\\q"},
    {"\\def\\q{0.25}\\begin{center}\\renewcommand\\q{9}\\end{center}", "\\q"},
    {"\\def\\q{9}{\\gdef\\q{0.25}}", "\\q"},
    {"\\def\\q{9}\\begingroup\\global\\def\\q{0.25}\\endgroup", "\\q"},
    {"\\def\\w{0.25}\\let\\q\\w\\def\\w{9}", "\\q"},
    {"\\def\\w{9}\\def\\q{\\w}\\def\\w{0.25}", "\\q"},
    {"\\def\\w{0.25}\\edef\\q{\\w}\\def\\w{9}", "\\q"},
    {"\\def\\q{0.25}\\newcommand\\unused{\\def\\q{9}}", "\\q"},
    {"\\def\\q{9}\\newcommand\\used[1]{\\def\\q{#1}}\\used{0.25}", "\\q"},
    {"\\newcommand\\q[2][0]{#1.#2}", "\\q{25}"},
    {"\\newcommand\\q[2][9]{#1.#2}", "\\q[0]{25}"},
    {"\\NewDocumentCommand\\q{O{0} m}{#1.#2}", "\\q{25}"},
    {"\\def\\w#1{0.#1}\\def\\q{\\w}", "\\q{25}"},
    {"\\def\\q{0.25}\\iffalse\\def\\q{9}\\fi", "\\q"},
    {"\\iffalse\\def\\q{9}\\else\\def\\q{0.25}\\fi", "\\q"},
    {"\\def\\q{0.25}% \\def\\q{9}", "\\q"},
    {"\\def\\q{0.25}\\verb|\\def\\q{9}|", "\\q"},
    {"\\def\\q{0.25}\\begin{verbatim}\n\\def\\q{9}\\iffalse\n\\end{verbatim}", "\\q"},
    {"", "\\iffalse 9\\else 0.25\\fi"},
    {"", "\\iftrue 0.25\\else 9\\fi"},
    {"", "\\iffalse\\ifx ab 7\\else 8\\fi 9\\else 0.25\\fi"},
    {"", "\\iffalse $\\iff$ 9\\fi 0.25"},
    {"", "\\unless\\iftrue 9\\else 0.25\\fi"},
    {"", "\\if0 9\\fi 0.25"},
    {"\\newif\\ifold", "\\ifold 9\\else 0.25\\fi"},
    {"\\newif\\ifnew\\newtrue", "\\ifnew 0.25\\else 9\\fi"},
    {"\\newif\\ifold{\\oldtrue}", "\\ifold 9\\else 0.25\\fi"},
    {"\\def\\version{2}", "\\ifnum\\version>1 0.25\\else 9\\fi"},
    {"\\def\\q{}", "\\ifdefined\\q 0.25\\else 9\\fi"},
    {"\\def\\q{9}\\expandafter\\def\\csname q\\endcsname{0.25}", "\\q"},
    {"\\def\\q{9}\\makeatletter\\@namedef{q}{0.25}\\makeatother", "\\q"},
    {"\\def\\q{9}\\renewrobustcmd\\q{0.25}", "\\q"},
    {"\\def\\q{9}\\DeclareDocumentCommand\\q{}{0.25}", "\\q"},
    {"\\def\\q{9}\\let\\q\\relax\\providecommand\\q{0.25}", "\\q"},
    {"\\begin{filecontents}{a.tex}\n\\end{document}\n\\end{filecontents}", "0.25"},
    {"", "0.\\iffalse 9\\fi 2\\iftrue 5\\fi"},
    {"", "\\iffalse 9 \\\\ 12 & 7 \\fi 0.25"},
    {"\\begin{document}\\begin{code}\\begin{document}\\end{document}\\end{code}", "0.25"},
    {"", "\\makebox[1cm][r]{0.25}"},
    {"", "0.2% 9\n  5"},
    {"", "0.25\\footnote{9}"},
    {"", "0.25\\footnotemark[9]"}};

START_TEST(definitions_and_conditionals_hold_as_in_tex) {
  for (size_t i = 0; i < COUNT(quarters); i++) {
    const char *latex = paper(quarters[i][0], quarters[i][1]), *result = imported(latex);
    ck_assert_msg(string_is(result, with_error("0.25")), "%s\ngave\n%s", latex, result);
  }
}
END_TEST

START_TEST(a_table_that_tex_passes_over_is_not_found) {
  const char *const around[][2] = {{"\\iffalse", "\\fi"},
                                   {"\\iftrue\\else", "\\fi"},
                                   {"\\iffalse\\iftrue\\fi", "\\fi"},
                                   {"\\begin{comment}\\fi", "\\end{comment}"},
                                   {"\\newif\\ifold\\ifold", "\\fi"},
                                   {"\\end{document}", ""},
                                   {"\\end {document}", ""},
                                   {"\\endinput", ""}};
  for (size_t i = 0; i < COUNT(around); i++) {
    const char *dead = string_format(test_arena(), "%s%s", paper(around[i][0], "9"), around[i][1]);
    ck_assert_uint_eq(tables_in(dead).count, 0);
    ck_assert_uint_eq(tables_in(dead).hidden_line, 2);
    ck_assert_str_eq(imported(string_format(test_arena(), "%s%s", paper("", "0.25"), dead)),
                     with_error("0.25"));
  }
  ck_assert_str_eq(imported(paper("\\iffalse\\end{document}\\fi % \\end{document}", "0.25")),
                   with_error("0.25"));
}
END_TEST

START_TEST(what_cannot_be_known_is_named_with_its_line) {
  const char *const cases[][3] = {
      {"", "$1.2\\e{2}$", "t:3: cannot tell what \\e prints"},
      {"", "$1.2\\e2$", "t:3: cannot tell what \\e prints"},
      {"", "\\sci{1.2}{2}", "t:3: cannot tell what \\sci prints"},
      {"", "1\\point2", "t:3: cannot tell what \\point prints"},
      {"\\def\\q#1e#2;{#1}", "\\q1.2e2;3", "t:3: cannot tell what \\q prints"},
      {"\\def\\q{\\q}", "1\\q2", "t:3: cannot tell what \\q prints"},
      {"", "\\input{rows}", "put the file's text in its place"},
      {"", "\\ifarxiv 1\\else 2\\fi", "t:3: cannot tell which branch"},
      {"", "\\ifthenelse{\\boolean{a}}{1}{2}", "t:3: cannot tell which branch"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const char *result = imported(paper(cases[i][0], cases[i][1]));
    ASSERT_CONTAINS(result, cases[i][2]);
    ck_assert_msg(!strstr(result, "\n16,"), "%s", result);
  }
  const char *const guessed[][3] = {
      {"", "\\best{0.25}", "t:3: cannot tell what \\best prints"},
      {"\\ifarxiv", "0.25", "t:1: cannot tell which branch"},
      {"", "\\minus0.25", "t:3: cannot tell what \\minus prints"},
      {"\\input{macros}\\providecommand\\q{0.25}", "\\q",
       "t:3: cannot tell which definition of \\q"},
      {"\\ifarxiv\\def\\q{9}\\else\\def\\q{0.25}\\fi", "\\q", "which definition of \\q"}};
  for (size_t i = 0; i < COUNT(guessed); i++) {
    const char *result = imported(paper(guessed[i][0], guessed[i][1]));
    ASSERT_CONTAINS(result, with_error("0.25"));
    ASSERT_CONTAINS(result, guessed[i][2]);
  }
}
END_TEST

START_TEST(a_footnote_mark_is_no_part_of_a_number_or_a_heading) {
  const char *const marks[] = {
      "$^a$",        "$^A$",          "$^\\#$",        "\\textsuperscript{b}",
      "$^{a,b}$",    "${}^{(c)}$",    "$^\\dagger$",   "\\ddag",
      "$^{**}$",     "\\tnote{1}",    "\\footnote{2}", "\\footnotemark[3]",
      "$^{\\rm a}$", "\\rlap{$^\\S$}"};
  for (size_t i = 0; i < COUNT(marks); i++) {
    const char *m = marks[i];
    ck_assert_str_eq(imported(string_format(
                         test_arena(),
                         "\\begin{tabular}{c} cells & h & $L^2$ error & order%s \\\\ "
                         "8%s & 1/8%s & 0.40%s & --%s \\\\ 16 & 1/16 & $1.0\\times10^{-1}$%s & "
                         "2.00%s \\\\ 32 & 1/32 & %s2.5e-2 & 2.00\\end{tabular}",
                         m, m, m, m, m, m, m, m)),
                     "cells,h,norm,error,order\n8,1/8,L2,0.40,\n16,1/16,L2,1.0e-1,2.00\n32,1/"
                     "32,L2,2.5e-2,2.00\n");
  }
  ck_assert_str_eq(imported("\\begin{tabular}{c} $N^\\dagger$ & $L^2$ error\\textsuperscript{1} & "
                            "rate$^2$ \\\\ 8 & 4e-1$^3$ & \\\\ 16 & $1\\cdot10^{-1}$$^4$ & "
                            "2.10\\textsuperscript{5}\\end{tabular}"),
                   "N,norm,error,order\n8,L2,4e-1,\n16,L2,1e-1,2.10\n");
  ASSERT_CONTAINS(
      imported("\\begin{tabular}{c} N & L2 error$^2$ & err$H^1$ \\\\ 8 & 4 & 2\\end{tabular}"),
      "8,L2 error^2,4,\n8,H1,2,\n");
  // Some authors write 3.1^{1} for 3.1e1.
  ASSERT_CONTAINS(imported(paper("", "3.1\\textsuperscript{1}")), "'3.1^1' is not a number");
  ASSERT_CONTAINS(imported(paper("", "$^1$3.1")), "'^1 3.1' is not a number");
}
END_TEST

START_TEST(a_dot_is_a_cross_only_in_a_number) {
  ASSERT_CONTAINS(imported("\\begin{tabular}{c} N & $\\|\\nabla\\cdot(u-u_h)\\|$ & "
                           "$\\|\\nabla\\times(u-u_h)\\|$ \\\\ 8 & $4\\cdot10^{-1}$ & $2\\,\\cdot "
                           "10^{-1}$\\end{tabular}"),
                  "8,||∇·(u-u_h)||,4e-1,\n8,||∇×(u-u_h)||,2e-1,\n");
  ASSERT_CONTAINS(imported("\\begin{tabular}{c} h & $\\|\\sigma_1\\cdot2n\\|$ \\\\ $2\\cdot\\pi/8$ "
                           "& $4\\cdot\\mathbf{10}^{-1}$\\end{tabular}"),
                  "2*pi/8,||sigma_1·2n||,4e-1,\n");
}
END_TEST

// The parts are the preamble, the column specification and the body.
static const char *table_of(const char *const parts[]) {
  return string_format(test_arena(), "%s\\begin{tabular}{%s}%s\\end{tabular}", parts[0], parts[1],
                       parts[2]);
}

START_TEST(a_number_includes_what_its_column_adds) {
  const char *const cases[][3] = {
      {"", "cr@{e-}l", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4.0&3"},
      {"", "cr@{e}l", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4.0&-3"},
      {"", "cr@{.}l", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4&0e-3 \\\\ 16 & --&"},
      {"", "cr@{$\\times$}l", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4.0&$10^{-3}$"},
      {"", "cr@{$\\times10$}l", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4.0&$^{-3}$"},
      {"", "c>{$}c<{\\times10^{-3}$}", "N & \\multicolumn{1}{c}{L2} \\\\ 8 & 4.0"},
      {"", "cr@{$\\times10^{-3}$\\quad}", "N & L2 \\\\ 8 & 4.0"},
      {"", "c>{.}>{4}c<{3}<{e-}", "N & \\multicolumn{1}{c}{L2} \\\\ 8 & 0"},
      {"", "*{1}{c}*1{c!{e-3}}", "N & \\multicolumn{1}{c}{L2} \\\\ 8 & 4.0"},
      {"", ">{$2^\\bgroup}c<{\\egroup$}c", "\\multicolumn{1}{c}{N} & L2 \\\\ 3 & 4.0e-3"},
      {"\\newcolumntype{E}{>{$}c<{\\cdot10^{-3}$}}", "cE",
       "N & \\multicolumn{1}{c}{L2} \\\\ 8 & 4.0"},
      {"\\newcolumntype{E}[1]{c<{e-#1}}\\newcolumntype{F}{E{3}}{\\newcolumntype{F}{c}}", "cF",
       "N & \\multicolumn{1}{c}{L2} \\\\ 8 & 4.0"},
      {"\\newcolumntype{H}{>{\\setbox0=\\hbox\\bgroup}c<{\\egroup}@{}}", "cHc",
       "N & H1 & L2 \\\\ 8 & 7 & 4.0e-3"},
      {"", "cc<{e-9}", "N & \\multicolumn{1}{c}{L2} \\\\ 8 & \\multicolumn{1}{c<{e-3}}{4.0}"},
      {"", "cD{,}{e-}{1}", "N & \\multicolumn{1}{c}{L2} \\\\ 8 & 4.0,3"},
      {"", "cD{.}{\\cdot}{1}", "N & \\multicolumn{1}{c}{L2} \\\\ 8 & 4.0e-3"},
      {"",
       "@{\\extracolsep{\\fill}}>{\\columncolor{red}[0pt]}c!{\\vrule width "
       "1pt}>{\\hsize=.5\\hsize\\bfseries}p{1cm}@{\\hskip 1em}|",
       "N & L2 \\\\ 8 & 4.0e-3"},
      {"", "cc", "N & L2 \\\\ & $\\times 10^{-3}$ \\\\ 8 & 4.0"},
      {"", "cc", "N & L2 \\\\ & $10^{-3}$ \\\\ 8 & 4.0"},
      {"", "cc", "N & L2 \\\\ (-) & [1e-3] \\\\ 8 & 4.0"},
      {"", "cc", "N & L2 \\\\ 8 & 4.0 \\\\ & ($\\times10^{-3}$)"},
      {"", "cc", "N & L2 \\\\ 8 & 4.0 \\\\ \\multicolumn{2}{r}{$\\cdot10^{-3}$}"},
      {"", "cc", "& $\\times10^{-3}$ \\\\ N & L2 \\\\ 8 & 4.0"},
      {"", "cc", "N & \\makecell{L2 error\\\\$\\times10^{-3}$} \\\\ 8 & 4.0"},
      {"{\\sisetup{round-mode=places}}", "cS", "N & {L2} \\\\ 8 & 4.0e-3"},
      {"\\sisetup{round-mode=places}", "cS[round-mode = none]", "N & {L2} \\\\ 8 & 4.0e-3"},
      {"\\sisetup{round-mode=places}", "cc", "N & L2 \\\\ 8 & 4.0e-3"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const char *latex = table_of(cases[i]), *result = imported(latex);
    ck_assert_msg(string_is(result, "N,norm,error,order\n8,L2,4.0e-3,\n"), "%s\ngave\n%s", latex,
                  result);
  }
  const char *const others[][4] = {
      {"", ">{1/}cc", "\\multicolumn{1}{c}{h} & L2 \\\\ 8 & 4", "1/8,L2,4,"},
      {"", "cr@{.}l", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & &25", "8,L2,.25,"},
      {"", "cr@{ (}r@{)}", "N & L2 & order \\\\ 8 & 4e-3 & 2.0", "8,L2,4e-3,2.0"}};
  for (size_t i = 0; i < COUNT(others); i++)
    ASSERT_CONTAINS(imported(table_of(others[i])), others[i][3]);
}
END_TEST

START_TEST(what_may_change_a_number_is_named) {
  const char *const warned[][4] = {
      {"", "cE", "N & {L2} \\\\ 8 & 4", "what 'E' in the column specification prints"},
      {"\\newcolumntype{E}{EE}", "cE", "N & {L2} \\\\ 8 & 4", "what 'E' in the column"},
      {"", "cc<{\\unit}", "N & \\multicolumn{1}{c}{L2} \\\\ 8 & 4", "what \\unit prints"},
      {"", "cr@{$\\pm$}l",
       "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4&2 \\\\ 16 & \\multicolumn{2}{c}{1}",
       "'4±2' is not a number"},
      {"", "cc", "N & {L2} \\\\ 8 & \\num[round-mode=places]{1.004}", "round-mode is not applied"},
      {"\\sisetup{round-mode=figures}", "cc", "N & {L2} \\\\ 8 & \\num{1.004}",
       "round-mode is not applied"},
      {"\\usepackage[round-mode=places]{siunitx}", "cS", "N & {L2} \\\\ 8 & 1.004",
       "round-mode is not applied"},
      {"\\newcolumntype{E}{S[round-mode=places]}", "cE", "N & {L2} \\\\ 8 & 1.004",
       "round-mode is not applied"},
      {"", "cS[table-auto-round]", "N & {L2} \\\\ 8 & 1.004", "table-auto-round is not applied"},
      {"", "cc", "N & {L2} \\\\ 8 & 4 \\\\ \\multicolumn{2}{l}{all errors $\\times10^{-3}$}",
       "factor at 'all errors ×10^-3' is not applied"},
      {"", "cc", "h & L2 \\\\ $\\times10^{-2}$ & \\\\ 5 & 4", "factor at 'h' is not applied"}};
  for (size_t i = 0; i < COUNT(warned); i++)
    ASSERT_CONTAINS(imported(table_of(warned[i])), warned[i][3]);
  const char *const split[] = {"", "ccc", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4&25e-3"};
  ASSERT_CONTAINS(imported(table_of(split)), "8,L2,4.25e-3");
  const char *const refused[][4] = {
      {"", "crl", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4&2", "one number or two?"},
      {"", "crl", "N & \\multicolumn{2}{c}{L2} \\\\ 8 & 4&2.5e-3", "one number or two?"},
      {"", "cc", "N & {L2} \\\\ 8 & 4 \\\\ & $\\times10^{3}$", "or have they been multiplied"},
      {"", "cc", "N & {L2} \\\\ 8 & 4 \\\\ & $\\times10^{-3}$ \\\\ 16 & 1",
       "which lines this unit holds for"},
      {"", "cc", "N & L2 ($10^{-2}$) \\\\ 8 & 4 \\\\ & $\\times10^{-3}$", "another unit"}};
  for (size_t i = 0; i < COUNT(refused); i++) {
    Scope constants = {.graph = graph_create(test_arena(), test_error())};
    ck_assert(
        !layout_read(&(TableReading){&constants, USE_IMPORT, &(Names){0}, test_error(), NULL, NULL},
                     tables_in(table_of(refused[i])).items, &(Publication){0}));
    ASSERT_CONTAINS(test_error()->message, refused[i][3]);
  }
}
END_TEST

SUITE(tabular_latex, a_number_includes_what_its_column_adds, what_may_change_a_number_is_named,
      definitions_and_conditionals_hold_as_in_tex, a_table_that_tex_passes_over_is_not_found,
      what_cannot_be_known_is_named_with_its_line,
      a_footnote_mark_is_no_part_of_a_number_or_a_heading, a_dot_is_a_cross_only_in_a_number)
