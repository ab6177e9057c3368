#include "published/layout.h"
#include "../tables.h"
#include "published/csv.h"
#include "published/review.h"
#include "tabular/common/latex_plain.h"
#include "tabular/common/notation.h"
#include "tabular/latex/tables.h"

static const char *from_latex(const char *latex) {
  PrintedTables tables;
  Publication publication;
  Names warnings = {0};
  ASSERT_OK(latex_tables_find(test_arena(), "t", latex, &tables, test_error()));
  ck_assert_uint_eq(tables.count, 1);
  ASSERT_OK(
      layout_read(&(TableReading){constants(), USE_IMPORT, &warnings, test_error(), NULL, NULL},
                  tables.items, &publication));
  const char *first = written(&publication, &(Names){0});
  Text csv = {.arena = test_arena()};
  publication_write(&csv, &publication);
  ASSERT_CONTAINS(from_text(USE_AUDIT, text_string(&csv)), first);
  return written(&publication, &warnings);
}

START_TEST(a_number_keeps_its_digits_in_any_notation) {
  const char *const same[] = {"7.1 × 10−2",
                              "7.1×10⁻²",
                              "7.1×10^-2",
                              "7.1(-2)",
                              "7.1D-02",
                              "7.1 e-02",
                              "$7.1\\times10^{-2}$",
                              "7,1·10^(−2)",
                              "7.1 (-02)",
                              "7.1x10^-2",
                              "7.1-2",
                              "\\num{7.1e-2}",
                              "$\\mathbf{7.1}\\,\\mathrm{E}{-}2^*$",
                              "7.1 10^-2",
                              "7.1*10**-2",
                              "7.1E$-$02"};
  const char *const refused[] = {"7.1 × 102", "7.1(2)", "7.1 2",      "7.1e",
                                 "7.1^-2",    "×10^-2", "7.1×10^-2x", "1/8"};
  Printed printed;
  for (size_t i = 0; i < COUNT(same); i++) {
    ck_assert_msg(notation_number(test_arena(), latex_plain(test_arena(), same[i]), &printed), "%s",
                  same[i]);
    ck_assert_msg(printed.value == 7.1e-2 && fabs(printed.unit - 1e-3) < 1e-18, "%s", same[i]);
  }
  for (size_t i = 0; i < COUNT(refused); i++)
    ck_assert_msg(!notation_number(test_arena(), refused[i], &printed), "%s", refused[i]);
}
END_TEST

START_TEST(a_csv_file_is_read_in_the_layouts_that_papers_print) {
  const char *const cases[][2] = {
      {"k,N,L2 error,order,Linf "
       "error,order\n1,8,2.0e-2,–,4.0e-2,-\n,16,5.0e-3,2.00,1.0e-2,2.00\n2,8,1.0e-3,,,",
       "row,N,norm,error,order|1,8,L2,2.0e-2,|1,8,Linf,4.0e-2,|1,16,L2,5.0e-3,2.00|1,16,Linf,1.0e-"
       "2,2.00|2,8,L2,1.0e-3,|"},
      {"h;‖u−u_h‖_∞;r\n\\pi/4;2,0(-2);\n2π/16;5,0(-3);2,00",
       "h,norm,error,order|pi/4,Linf,2.0e-2,|2*π/16,Linf,5.0e-3,2.00|"},
      {"Table 2\n,L1,,H1,\nJ,error,rate,error,rate\n4,1.0,,3.0,\n8,0.5,1.0,1.5,1.0",
       "cells,norm,error,order|4,L1,1.0,|4,H1,3.0,|8,L1,0.5,1.0|8,H1,1.5,1.0|"},
      {"N,10,20\nL2 error,0.4,0.1\norder,,2.0\nmax error,0.8,0.2",
       "N,norm,error,order|10,L2,0.4,|20,L2,0.1,2.0|10,Linf,0.8,|20,Linf,0.2,|"},
      {"nodes,L2,Linf,L2 order,Linf order\n9,0.4,0.8,,\n17,0.1,0.4,2.0,1.0",
       "cells,norm,error,order|8,L2,0.4,|8,Linf,0.8,|16,L2,0.1,2.0|16,Linf,0.4,1.0|"},
      {"N,L2 error,order\nP1,,\n8×8,0.4,\nP2,,\n2^3,0.1 (1.50),",
       "row,N,norm,error,order|P1,8,L2,0.4,|P2,8,L2,0.1,1.50|"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ck_assert_str_eq(from_text(USE_COMPARING, cases[i][0]), cases[i][1]);
}
END_TEST

START_TEST(a_reading_that_is_in_doubt_is_not_guessed) {
  const char *const cases[][2] = {
      {"N,L2 error\n9,0.4\n17,0.1\n33,0.02", "does N = 9, 17, ... count cells or nodes?"},
      {"N,L2 error\n16,0.4\n64,0.1", "along one side, or all of them?"},
      {"dofs,L2 error\n25,0.4\n81,0.1", "depends on the dimension"},
      {"N,L2 error,Linf error,order\n8,0.4,0.5,1.0",
       "is 'order' that of 'L2 error' or of 'Linf error'?"},

      {"N,L2 error\n\"1,024\",0.4", "'1,024' is not a number of cells"},
      {"N,L2 error,CPU\n8,0.4,3", "the column 'CPU' is not read"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ASSERT_CONTAINS(from_text(USE_COMPARING, cases[i][0]), cases[i][1]);
}
END_TEST

START_TEST(latex_is_read_through_its_decoration) {
  const char *const cases[][2] = {
      {"\\newcommand{\\e}[1]{\\times "
       "10^{#1}}\n\\begin{table}\\begin{tabular}[t]{@{}cc*{2}{S}}\\toprule\n"
       "& & \\multicolumn{2}{c}{$\\|u-u_h\\|_{L^2(\\Omega)}$} \\\\ \\cmidrule(lr){3-4} $k$ & $h$ & "
       "{Error} & {EOC}\\\\[2pt]\\midrule\n"
       "\\multirow{2}{*}{1} & $\\frac{1}{8}$ & $2.0\\e{-2}$ & -- \\\\ % 1 & 9 & 9 \\\\\n & "
       "$2^{-4}$ & \\textbf{\\num{5.0e-3}} & "
       "\\cellcolor{gray}2.00\\\\\\bottomrule\\end{tabular}\\end{table}",
       "row,h,norm,error,order|1,1/8,L2,2.0e-2,|1,2^-4,L2,5.0e-3,2.00|"},
      {"\\begin{tabular}{cccc} & $N$ & $L^1$ error & Order \\\\\\hline & 10 & 0.9 & \\\\ $P^1$ & "
       "20 & 0.3 & 1.58\\\\ & 40 & 0.1 & 1.58 \\\\\\hline & 10 & 0.8 & \\\\ $P^2$ & 20 & 0.1 & "
       "3.00\\end{tabular}",
       "row,N,norm,error,order|P^1,10,L1,0.9,|P^1,20,L1,0.3,1.58|P^1,40,L1,0.1,1.58|P^2,10,L1,0.8,|"
       "P^2,20,L1,0.1,3.00|"},
      {"\\begin{tabular}{ccccc} $r$ & Norm & $h=1/4$ & \\multicolumn{2}{c}{$h = 1/8$}\\\\ & & "
       "Error & Error & Order\\\\ $0^*$ & $L^2$ & 0.4 & 0.2 & 1.0\\\\ & $L^\\infty$ & 0.8 & 0.4 & "
       "1.0\\\\\\end{tabular}",
       "row,h,norm,error,order|0*,1/4,L2,0.4,|0*,1/8,L2,0.2,1.0|0*,1/4,Linf,0.8,|0*,1/"
       "8,Linf,0.4,1.0|"},
      {"\\begin{tabular}{ccccc} & \\multicolumn{2}{c}{Upwind} & \\multicolumn{2}{c}{Central}\\\\ "
       "$N$ & $L^2$ err & rate & $L^2$ err & rate\\\\ \\multicolumn{5}{l}{$k=2$}\\\\ 8 & 0.4 & & "
       "0.6 & \\\\ 16 & 0.1 & 2.0 & 0.3 & 1.0\\end{tabular}",
       "study,row,N,norm,error,order|Upwind,2,8,L2,0.4,|Central,2,8,L2,0.6,|Upwind,2,16,L2,0.1,2.0|"
       "Central,2,16,L2,0.3,1.0|"},
      {"\\begin{tabular}{cccc} & & \\multicolumn{2}{c}{$N$}\\\\ $p$ & & 8 & 16\\\\ 1 & $H^1$ error "
       "& 0.4 & 0.2\\\\ & order & & 1.0\\end{tabular}",
       "row,N,norm,error,order|1,8,H1,0.4,|1,16,H1,0.2,1.0|"},
      {"\\begin{tabular}{ccccc} $h$ & $\\|e_p\\|_{L^2}$ & EOC & energy & EOC\\\\ 0.5 & 0.4 & & 0.6 "
       "& \\\\\n0.25 & blows up & & 0.3 & 1.0\\end{tabular}",
       "h,norm,error,order|0.5,||e_p||_L^2,0.4,|0.5,energy,0.6,|0.25,energy,0.3,1.0|t:2: 'blows "
       "up' "
       "is not a number"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ASSERT_CONTAINS(from_latex(cases[i][0]), cases[i][1]);
}
END_TEST

static const char *tabular(const char *body) {
  return string_format(test_arena(), "\\begin{tabular}{c}%s\\end{tabular}", body);
}

START_TEST(an_index_is_sobolevs_beside_the_index_zero) {
  ck_assert_str_eq(
      from_latex(
          tabular("h & \\|u-u_h\\|_0 & |u-u_h|_1 & \\norm{u-u_h}_{2}\\\\ 1/4 & 0.1 & 0.2 & 0.3")),
      "h,norm,error,order|1/4,L2,0.1,|1/4,H1,0.2,|1/4,H2,0.3,|");
  ck_assert_str_eq(
      from_latex(tabular("h & \\|e\\|_2 & |e|_2 & \\|e\\|_{2,h}\\\\ 1/4 & 0.1 & 0.2 & 0.3")),
      "h,norm,error,order|1/4,L2,0.1,|1/4,|e|_2,0.2,|1/4,\"||e||_2,h\",0.3,|");
  ck_assert_str_eq(from_text(USE_COMPARING, "h,‖u−u_h‖_0,‖u−u_h‖₂\n1/4,0.1,0.2"),
                   "h,norm,error,order|1/4,L2,0.1,|1/4,H2,0.2,|");
  ASSERT_CONTAINS(from_text(USE_DATA, "h,|u-u_h|_2\n1/4,0.1"), "columns: {2: error u_2}");
}
END_TEST

START_TEST(split_folded_and_scaled_tables_keep_their_values) {
  const char *const bodies[] = {
      "N & \\multicolumn{2}{c}{L2} & order\\\\ 8 & 1&.00e-2 & --\\\\ 16 & 2.&50e-3 & 2.00",
      "N & L2 & & order\\\\ 8 & 1.00 & \\times10^{-2} & \\\\ 16 & 2.50 & 10^{-3} & 2.00",
      "N & L2 & \\multicolumn{2}{c}{\\mathcal{O}}\\\\ 8 & 1.00e-2 & & \\\\ 16 & 2.50e-3 & 2&.00",
      "level & N & e_0(u) & r_0(u)\\\\ 1 & 8 & 1.00e-2 & \\\\ 2 & 16 & 2.50e-3 & 2.00"};
  for (size_t i = 0; i < COUNT(bodies); i++)
    ck_assert_str_eq(from_latex(tabular(bodies[i])),
                     "N,norm,error,order|8,L2,1.00e-2,|16,L2,2.50e-3,2.00|");
  ck_assert_str_eq(from_text(USE_COMPARING, "J,L2,J,L2\n2,0.8,8,0.2\n4,0.4,16,0.1"),
                   "cells,norm,error,order|2,L2,0.8,|4,L2,0.4,|8,L2,0.2,|16,L2,0.1,|");
  ck_assert_str_eq(from_text(USE_COMPARING, "J,L2 error (×10^-2),order\n8,3.5,1.02"),
                   "cells,norm,error,order|8,L2,3.5e-2,1.02|");
  ck_assert_str_eq(from_latex(tabular("cells & e(u) & r(u)\\\\ 1,024 & 0.1 & 2.0")),
                   "cells,norm,error,order|1024,e(u),0.1,2.0|");
}
END_TEST

START_TEST(no_column_takes_the_place_of_another) {
  ASSERT_CONTAINS(from_text(USE_AUDIT, "M,N,L2 error,order\n10,100,0.4,\n20,400,0.1,2.0"),
                  "the columns 'M' and 'N' both give the mesh");
  ASSERT_CONTAINS(from_text(USE_AUDIT, "k,r,L2 error\n1,2,0.4"), "both give the degree");
  ck_assert_str_eq(from_latex(tabular("k & mesh & L2\\\\ & r & error\\\\ 1 & 3 & 0.4")),
                   "study,row,norm,error,order|mesh level = 3,1,L2,0.4,|");
  PrintedTables tables;
  Publication publication;
  ASSERT_OK(latex_tables_find(test_arena(), "t",
                              tabular("N & \\multicolumn{2}{c}{L2}\\\\ 8 & 1.5 & 3"), &tables,
                              test_error()));
  ck_assert(
      !layout_read(&(TableReading){constants(), USE_IMPORT, &(Names){0}, test_error(), NULL, NULL},
                   tables.items, &publication));
  ASSERT_CONTAINS(test_error()->message, "are '1.5' and '3' one number or two?");
}
END_TEST

START_TEST(orders_that_cannot_be_audited_are_told) {
  const char *const cases[][2] = {
      {"size,L2,order\n1/4,0.40,\n1/8,0.10,2.0", "p:3: no mesh column was found"},
      {"case,N,L2,order\na,4,0.40,\nb,8,0.10,2.0", "no two meshes have the same study"},
      {"N,L2,order\n4,0.40,2.0\n8,0.10,1.0\n16,0.050,", "p:2: the orders seem shifted"},
      {"N,L2,order\n4,0.40,2.0\n8,0.10,2.0\n16,0.025,2.0", "p:2: the order 2.0 is not audited"},
      {"N,L2,order\n4,0.40,0.0\n8,0.10,2.0\n16,0.025,2.0", NULL}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    Publication publication;
    Names warnings = {0};
    ASSERT_OK(publication_parse(
        &(TableReading){constants(), USE_AUDIT, &(Names){0}, test_error(), NULL, NULL}, "p",
        cases[i][0], &publication));
    orders_review(test_arena(), &publication, &warnings);
    ck_assert_uint_eq(warnings.count, cases[i][1] != NULL);
    if (cases[i][1])
      ASSERT_CONTAINS(warnings.names[0], cases[i][1]);
  }
}
END_TEST

START_TEST(a_groups_heading_is_a_label_whatever_its_words) {
  const char *const groups[] = {
      "2nd order", "High-order RK", "Order 2", "Moderate", "DG error", "L1", "1D"};
  for (size_t i = 0; i < COUNT(groups); i++) {
    const char *g = groups[i];
    const char *right = string_format(
        test_arena(),
        "study,N,norm,error,order|%s,8,L2,0.4,|B,8,L2,0.8,|%s,16,L2,0.1,2.0|B,16,L2,0.1,3.0|", g,
        g);
    ck_assert_str_eq(
        from_latex(tabular(string_format(
            test_arena(),
            "\\multirow{2}{*}{N} & \\multicolumn{2}{c}{%s} & \\multicolumn{2}{c}{B}\\\\ & $L^2$ "
            "error & rate & $L^2$ error & rate\\\\ 8 & 0.4 & & 0.8\\\\ 16 & 0.1 & 2.0 & 0.1 & 3.0",
            g))),
        right);
    ck_assert_str_eq(
        from_text(USE_AUDIT,
                  string_format(test_arena(),
                                "N,%s,,B,\n,L2,rate,L2,rate\n8,0.4,,0.8\n16,0.1,2.0,0.1,3.0", g)),
        right);
  }
  const char *const cases[][2] = {
      {",N,L2\nthird order,8,0.4\nOrder 4,8,0.2",
       "study,N,norm,error,order|third order,8,L2,0.4,|Order 4,8,L2,0.2,|"},
      {",Order 1,,2nd order,\nN,L2,H1,L2,H1\n8,0.4,,0.2",
       "study,N,norm,error,order|Order 1,8,L2,0.4,|2nd order,8,L2,0.2,|"},
      {",Error,,Order,\nN,L2,H1,L2,H1\n8,0.4,0.8,2.0,1.0",
       "N,norm,error,order|8,L2,0.4,2.0|8,H1,0.8,1.0|"},
      {"N,L2,order 1,H1,order 2\n8,0.4,2.0,0.8,1.0·10^0",
       "N,norm,error,order|8,L2,0.4,2.0|8,H1,0.8,1.0e0|"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ck_assert_str_eq(from_text(USE_AUDIT, cases[i][0]), cases[i][1]);
}
END_TEST

START_TEST(a_column_that_counts_the_lines_is_no_label) {
  const char *const counted[] = {
      "cycle,cells,L2\n0,10,0.4\n1,20,0.1", "run,cells,L2\n7,10,0.4\n6,20,0.1",
      ",cells,norm,error\n0,10,L2,0.4\n1,20,L2,0.1", "n,cells,L2\n0,10,0.4\n1,20,0.1",
      "i,Mesh,cells,L2\n0,1,10,0.4\n1,2,20,0.1"};
  for (size_t i = 0; i < COUNT(counted); i++)
    ck_assert_str_eq(from_text(USE_DATA, counted[i]),
                     "cells,norm,error,order|10,L2,0.4,|20,L2,0.1,|");
  ck_assert_str_eq(from_text(USE_DATA, "k,i,J,L2\n1,0,4,0.4\n1,1,8,0.1\n2,0,4,0.8\n2,1,8,0.1"),
                   "row,cells,norm,error,order|1,4,L2,0.4,|1,8,L2,0.1,|2,4,L2,0.8,|2,8,L2,0.1,|");
  const char *const labelled[] = {
      "s,J,L2\n1,4,0.4\n2,4,0.1", "s,J,L2\n1,4,0.4\n2,,0.1\n1,8,0.2\n2,,0.3",
      "s,J,L2\n1,4,0.4\n,8,0.1\n2,16,0.2\n,32,0.3", "s,J,L2\n1,4,0.4\n10,8,0.1"};
  for (size_t i = 0; i < COUNT(labelled); i++)
    ASSERT_CONTAINS(from_text(USE_DATA, labelled[i]), "|s = 1,4,L2,0.4,|");
}
END_TEST

START_TEST(an_unknown_macro_in_a_csv_number_is_named) {
  ASSERT_CONTAINS(from_text(USE_DATA, "J,L2\n8,$1.2\\e{2}$"), "the file has '$1.2\\e{2}$'");
  ASSERT_CONTAINS(from_text(USE_DATA, "J,L2\n8,\\best{1.2}"),
                  "p:2: cannot tell what \\best prints");
}
END_TEST

START_TEST(an_import_stops_at_the_limit_on_numbers) {
  Text body = {.arena = test_arena()};
  text_add(&body, "N & L2");
  for (size_t i = 0; i < 30000; i++)
    text_printf(&body, "\\\\\n%zu & 0.5", i + 1);
  PrintedTables tables;
  Names warnings = {0};
  ASSERT_OK(
      latex_tables_find(test_arena(), "t", tabular(text_string(&body)), &tables, test_error()));
  ck_assert(
      !layout_read(&(TableReading){constants(), USE_IMPORT, &warnings, test_error(), NULL, NULL},
                   tables.items, &(Publication){0}));
  ASSERT_CONTAINS(test_error()->message, "t:10002: more than the limit of 10000 numbers");
  ck_assert_uint_eq(warnings.count, 0);
}
END_TEST

SUITE(published_layout, a_groups_heading_is_a_label_whatever_its_words,
      a_column_that_counts_the_lines_is_no_label, an_unknown_macro_in_a_csv_number_is_named,
      an_import_stops_at_the_limit_on_numbers, an_index_is_sobolevs_beside_the_index_zero,
      split_folded_and_scaled_tables_keep_their_values, no_column_takes_the_place_of_another,
      orders_that_cannot_be_audited_are_told, a_number_keeps_its_digits_in_any_notation,
      a_csv_file_is_read_in_the_layouts_that_papers_print,
      a_reading_that_is_in_doubt_is_not_guessed, latex_is_read_through_its_decoration)
