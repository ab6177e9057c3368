// Tables as programs write them.
#include "../tables.h"

#define TWO_NORMS "N,norm,error,order|10,L2,4.12e-2,|10,H1,3.1e-1,|20,L2,1.03e-2,|20,H1,1.6e-1,|"
#define WITH_ORDERS                                                                                \
  "N,norm,error,order|10,L2,4.12e-2,|10,H1,3.1e-1,|20,L2,1.03e-2,2.00|20,H1,1.6e-1,0.95|"

static void assert_all_read_as(const char *const texts[], size_t count, const char *expected) {
  for (size_t i = 0; i < count; i++) {
    const char *read = from_text(USE_IMPORT, texts[i]);
    ck_assert_msg(string_is(read, expected), "%s\ngives %s", texts[i], read);
  }
}

START_TEST(every_format_gives_the_same_errors) {
  const char *const texts[] = {
      "N   L2       H1\n10  4.12e-2  3.1e-1\n20  1.03e-2  1.6e-1\n",
      "N L2 error H1 error\n10 4.12e-2 3.1e-1\n20 1.03e-2 1.6e-1",
      "# made by fem.py\n# N L2 H1\n# do not edit\n10 4.12e-2 3.1e-1\n20 1.03e-2 1.6e-1",
      "% N  L2 error  H1 error\n10 4.12e-2 3.1e-1\n20 1.03e-2 1.6e-1",
      "#N,L2,H1\n10,4.12e-2,3.1e-1\n20,1.03e-2,1.6e-1",
      "# N L2 H1\n10,4.12e-2,3.1e-1\n20,1.03e-2,1.6e-1",
      "N\t\tL2\t\tH1\n10\t4.12e-2\t\t3.1e-1\n20\t1.03e-2\t\t1.6e-1",
      "Solving, please wait\n\n  N  L2 error  H1 error\n-----------------------\n 10   4.12e-2    "
      "3.1e-1\n 20   1.03e-2    1.6e-1\nDone.",
      ",N,L2,H1\n0,10,4.12e-2,3.1e-1\n1,20,1.03e-2,1.6e-1",
      "    N       L2      H1\n0  10  4.12e-2  3.1e-1\n1  20  1.03e-2  1.6e-1",
      "\"N\" \"L2\" \"H1\"\n\"1\" 10 4.12e-2 3.1e-1\n\"2\" 20 1.03e-2 1.6e-1",
      "         L2      H1\nN\n10  4.12e-2  3.1e-1\n20  1.03e-2  1.6e-1",
      "\\begin{tabular}{lrr}\n\\toprule\n & L2\\_error & H1\\_error \\\\\nN &  &  "
      "\\\\\n\\midrule\n10 & 4.12e-2 & 3.1e-1 \\\\\n20 & 1.03e-2 & 1.6e-1 "
      "\\\\\n\\bottomrule\n\\end{tabular}",
      "N & $L^2$ & $H^1$ \\\\\n10 & 4.12e-2 & 3.1e-1 \\\\ \\hline\n20 & 1.03e-2 & 1.6e-1 \\\\",
      "N = 10, L2 error = 4.12e-2, H1 error = 3.1e-1\nN = 20, L2 error = 1.03e-2, H1 error = "
      "1.6e-1",
      "start\n-> N=10 L2=4.12e-2 H1=3.1e-1\nrefining\n-> N=20 L2=1.03e-2 H1=1.6e-1",
      "┌────┬─────────┬────────┐\n│  N │ L2 │ H1 │\n├────┼───┼───┤\n│ 10 │ 4.12e-2 │ 3.1e-1 │\n│ "
      "20 │ 1.03e-2 │ 1.6e-1 │\n└────┴───┴───┘"};
  assert_all_read_as(texts, COUNT(texts), TWO_NORMS);
}
END_TEST

START_TEST(missing_orders_leave_the_other_columns_in_place) {
  const char *const texts[] = {
      "## Results\n\n| N | L2 error | order | $\\|e\\|_{H^1}$ | order |\n|--:|--:|:-:|---|---|\n| "
      "10 | 4.12e-2 | - | 3.1e-1 | |\n| 20 | **1.03e-2** | 2.00 | `1.6e-1` | 0.95 |\n\nSome text.",
      " N  L2 error  order  H1 error  order\n10   4.12e-2           3.1e-1\n20   1.03e-2   2.00    "
      "1.6e-1   0.95",
      " N L2 error order H1 error order\n10  4.12e-2     -   3.1e-1     -\n20  1.03e-2  2.00   "
      "1.6e-1  0.95",
      "N L2 order H1 order\n10 4.12e-2 3.1e-1\n20 1.03e-2 2.00 1.6e-1 0.95",
      "N L2 order H1 order\n10 4.12e-2 nan 3.1e-1 None\n20 1.03e-2 2.00 1.6e-1 0.95",
      " N |       L2 |      H1\n---+---------+--------\n10 | 4.12e-2 (-) | 3.1e-1 (-)\n20 | "
      "1.03e-2 (2.00) | 1.6e-1 (0.95)",
      " N | L2       order | H1      order\n---+----------------+--------------\n10 | 4.12e-2      "
      "- | 3.1e-1      -\n20 | 1.03e-2   2.00 | 1.6e-1   0.95",
      "         L2             H1\n N    error order   error order\n10  4.12e-2     -  3.1e-1     "
      "-\n20  1.03e-2  2.00  1.6e-1  0.95",
      "N,err_L2,err_H1,rate_L2,rate_H1\n10,4.12e-2,3.1e-1,,\n20,1.03e-2,1.6e-1,2.00,0.95",
      "N=10 L2=4.12e-2 H1=3.1e-1\nN=20 L2=1.03e-2 rate=2.00 H1=1.6e-1 rate=0.95"};
  assert_all_read_as(texts, COUNT(texts), WITH_ORDERS);
  ASSERT_CONTAINS(
      from_text(USE_DATA, "N L2 H1 Linf\n10 0.4 0.5 0.6\n1000 0.125 0.25\n2000 0.1 0.1 0.1"),
      "p:3: this line has 3 entries, and others have 4");
}
END_TEST

START_TEST(a_heading_of_deal_ii_spans_an_error_its_ratio_and_its_order) {
  const char *const texts[] = {
      "n cells        L2                   H1\n0   16 4.120e-02    -    - 5.200e-01    -    -\n1   "
      "64 1.030e-02 4.00 2.00 2.600e-01 2.00 1.00",
      "cells       L2             H1      \n   16 4.120e-02    - 5.200e-01    - \n   64 1.030e-02 "
      "2.00 2.600e-01 1.00 ",
      "cycle cells    L2        H1\n    0    16 4.120e-02 5.200e-01\n    1    64 1.030e-02 "
      "2.600e-01\n\nn cells        L2                   H1\n"
      "0   16 4.120e-02    -    - 5.200e-01    -    -\n1   64 1.030e-02 4.00 2.00 2.600e-01 2.00 "
      "1.00"};
  assert_all_read_as(texts, COUNT(texts),
                     "cells,norm,error,order|16,L2,4.120e-02,|16,H1,5.200e-01,|64,L2,1.030e-02,2."
                     "00|64,H1,2.600e-01,1.00|");
  ck_assert_str_eq(
      from_text(USE_IMPORT, "cells       L2\n   10 4.120e-02    -\n   20 1.030e-02 4.00"),
      "cells,norm,error,order|10,L2,4.120e-02,|20,L2,1.030e-02,|");
  ck_assert_str_eq(from_text(USE_IMPORT, "N,L2,ratio,order\n10,0.40,,\n20,0.10,4.0,2.0"),
                   "N,norm,error,order|10,L2,0.40,|20,L2,0.10,2.0|");
}
END_TEST

START_TEST(trixi_halves_its_mesh_from_line_to_line) {
  const char *block =
      "rho                 rho_v1\nerror     EOC       error     EOC\n4.12e-05  -         8.00e-05 "
      " -\n"
      "2.60e-06  3.99      5.10e-06  3.97\n\nmean      3.99      mean      3.97\n-------\n";
  const char *read = from_text(
      USE_IMPORT,
      string_format(test_arena(), " #DOF: 16  L2 error: 1e-3\n####\nl2\n%slinf\n%s", block, block));
  ASSERT_CONTAINS(read, "halvings,norm,error,order|0,error 'l2(rho)',4.12e-05,|0,error "
                        "'l2(rho_v1)',8.00e-05,|1,error 'l2(rho)',2.60e-06,3.99|");
  ck_assert(string_ends(read, "|1,error 'linf(rho_v1)',5.10e-06,3.97|"));
}
END_TEST

START_TEST(text_above_a_block_labels_it) {
  const char *const texts[] = {"k = 1\nN L2\n4 0.4\n8 0.1\n\nk = 2\nN L2\n4 0.08\n8 0.01",
                               "# N L2\n# k = 1\n4 0.4\n8 0.1\n\n\n# k = 2\n4 0.08\n8 0.01",
                               "k  N    L2\n1  4   0.4\n   8   0.1\n2  4  0.08\n   8  0.01",
                               ("### k = 1\n|N|L2|\n|-|-|\n|4|0.4|\n|8|0.1|\n\n### k = "
                                "2\n\n|N|L2|\n|-|-|\n|4|0.08|\n|8|0.01|"),
                               "k = 1\nN=4 L2=0.4\nN=8 L2=0.1\nk = 2\nN=4 L2=0.08\nN=8 L2=0.01"};
  assert_all_read_as(texts, COUNT(texts),
                     "row,N,norm,error,order|1,4,L2,0.4,|1,8,L2,0.1,|2,4,L2,0.08,|2,8,L2,0.01,|");
  ASSERT_CONTAINS(from_text(USE_DATA, "Upwind\nN L2\n4 0.4\n8 0.2\nCentral\nN L2\n4 0.08\n8 0.02"),
                  "|Upwind,8,L2,0.2,|Central,4,L2,0.08,|");
}
END_TEST

START_TEST(no_line_is_lost_in_silence) {
  const char *const cases[][2] = {
      {"N L2\n4 0.4\n8 0.1\nCG stalled\n16 0.025",
       "|8,L2,0.1,|16,L2,0.025,|p:4: this line does not fit"},
      {"N L2\n4 0.4\n8 diverged\n16 0.025", "p:3: 'diverged' is not a number"},
      {"J L2\n4 0.4\n8 NaN\n16 0.025", "|16,L2,0.025,|p:3: l2 is 'NaN', so it is left out"},
      {"|N|L2|\n|-|-|\n|4|0.4|\n\n|N|H1|\n|-|-|\n|4|0.8|",
       "p:5: a second table with other headings"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ASSERT_CONTAINS(from_text(USE_DATA, cases[i][0]), cases[i][1]);
}
END_TEST

static void assert_each_gives(const char *const cases[][2], size_t count) {
  for (size_t i = 0; i < count; i++)
    ASSERT_CONTAINS(from_text(USE_DATA, cases[i][0]), cases[i][1]);
}

START_TEST(a_line_that_only_starts_like_a_row_is_named) {
  const char *const cases[][2] = {
      {"J L2\n5 0.4\n10 0.1\n20 ran out of memory", "p:4: '20 ran out of memory' has words"},
      {"J L2\n5 did not start\n10 0.1\n20 0.025", "p:2: '5 did not start' has words"},
      {"J L2\n5 0.4\n10 0.1\n20 0.025 <- use this one", "p:4: '20 0.025 <- use this one' has"},
      {"J L2\n5 0.4\n10 0.1 stalled\n20 0.025", "p:3: '10 0.1 stalled' has words"},
      {"J L2 error order\n5 0.4 -\n10 0.1 2.0\n20 0.1 0.0 (no luck)", "p:4: '20 0.1 0.0 (no"},
      {"method J L2\nFV 5 0.4\nFV 10 0.1\nFV 20 ran out of memory", "p:4: 'FV 20 ran out"},
      {"J L2\n5 0.4\n10 0.1\n\n20 ran out of memory", "|10,L2,0.1,|p:5: this line does not fit"},
      {"J L2\n5 0.4\n10 0.1\n20 ******", "|20,L2,******,|p:4: l2 is '******'"},
      {"J,L2\n5,0.4\n10,0.1\n20,",
       "|10,L2,0.1,|p:4: this line has no error, so its mesh is left out"},
      {"J=5 L2=0.4\nJ=10 L2=0.1\nJ=20 ran out", "|10,L2,0.1,|p:3: this line has other names"},
      {"J=5, L2=0.4\nJ=10, L2=0.1, stalled", "|10,L2,0.1,|p:2: this line has words without"},
      {"J,L2\n5,0.4\n10,0.1\n20 ran out", "|10,L2,0.1,|p:4: this line starts with a number"},
      {"|J|L2|\n|-|-|\n|5|0.4|\n10 ran out", "|5,L2,0.4,|p:4: this line has no bars"},
      {"J=2 ran out\nJ=5 L2=0.4\nJ=10 L2=0.1", "|10,L2,0.1,|p:1: this line has other names"},
      {"J L2\n 1.0e-02 *\n500 4.0\n1000 1.0", "p:2: this is MATLAB's factor"},
      {"mesh L2\n5 x 5 0.4\n10 x 10 0.1", "p:1: these headings do not fit the 4 columns"}};
  assert_each_gives(cases, COUNT(cases));
  ck_assert_str_eq(from_text(USE_DATA, "J L2 note\n5 0.4\n1 0.9 coarse\nAll 2 runs are done"),
                   "cells,norm,error,order|5,L2,0.4,|1,L2,0.9,|");
}
END_TEST

START_TEST(a_named_value_is_read_whole) {
  const char *const texts[] = {"J = 5, L2 = 4 × 10⁻¹\nJ = 10, L2 = 1 × 10⁻¹",
                               "J=5 L2=4 x 10^-1 rate=-\nJ=10 L2=1 x 10^-1 rate=-",
                               "J = 5 cells, L2 = 4e-1 m\nJ = 10 cells, L2 = 1e-1 m",
                               "Step 1: J=5 L2=4e-1\nStep 2: J=10 L2=1e-1",
                               ("sweep=1 drop=0.5\nsweep=2 drop=0.1\nJ=5 L2=4e-1\nsweep=1 "
                                "drop=0.5\nsweep=2 drop=0.2\nJ=10 L2=1e-1")};
  assert_all_read_as(texts, COUNT(texts), "cells,norm,error,order|5,L2,4e-1,|10,L2,1e-1,|");
  const char *const cases[][2] = {
      {"J = 5, L2 = 8 %\nJ = 10, L2 = 2 %", "p:1: '8 %' is not a number"},
      {"J=5 L2=8 % rate=-\nJ=10 L2=2 % rate=2", "p:1: '8 %' is not a number"},
      {"J = 5, L2 = 8 mm\nJ = 10, L2 = 900 um", "p:1: '8 mm' is not a number"},
      {"J = 5, L2 = 0.4, runtime = 700 ms\nJ = 10, L2 = 0.1, runtime = 2 s",
       "|10,L2,0.1,|p:1: the column 'runtime' is not read"}};
  assert_each_gives(cases, COUNT(cases));
}
END_TEST

START_TEST(series_on_different_meshes_stay_apart) {
  const char *const cases[][2] = {
      {"method = FV\nk = 1\nJ L2\n5 0.4\n10 0.1\nk = 2\nJ L2\n5 0.3\n10 0.2\n"
       "method = FD\nk = 1\nJ L2\n20 0.08\n40 0.02",
       "|FV,1,10,L2,0.1,|FV,2,5,L2,0.3,|FV,2,10,L2,0.2,|FD,1,20,L2,0.08,|"},
      {"degree 3\nJ=5 L2=0.4\nJ=10 L2=0.1\ndegree 4\nJ=20 L2=0.08\nJ=40 L2=0.02",
       "|3,10,L2,0.1,|4,20,L2,0.08,|"},
      {"J L2\ndegree 3\n5 0.4\n10 0.1\ndegree 4\n20 0.08\n40 0.02", "|3,10,L2,0.1,|4,20,L2,0.08,|"},
      {"method = FV, k = 1\nJ=5 L2=0.4\nJ=10 L2=0.1\nmethod = FD, k = 1\nJ=20 L2=0.08",
       "|FV,1,10,L2,0.1,|FD,1,20,L2,0.08,|"},
      {"FV: J=5 L2=0.4\nFV: J=10 L2=0.1\nFD: J=20 L2=0.08", "|FV,10,L2,0.1,|FD,20,L2,0.08,|"},
      {"k = 1\nJ L2 H1\n5 0.4 0.9\n\nk = 2\nJ H1 L2\n10 0.8 0.1",
       "|1,5,L2,0.4,|1,5,H1,0.9,|2,10,H1,0.8,|2,10,L2,0.1,|"},
      {"J=5 L2=0.4\nJ=10 L2=0.1\nNow with a limiter\nJ=20 L2=0.08",
       "p:3: this line is passed over; if it starts a new row"}};
  assert_each_gives(cases, COUNT(cases));
}
END_TEST

START_TEST(columns_of_several_levels_are_refused_with_the_remedy) {
  const char *const texts[] = {
      ",L2,L2\nmethod,FV,FD\nJ,,\n5,0.4,0.8\n10,0.1,0.2",
      "method,FV,FV,FD,FD\n,H1,L2,H1,L2\nJ,,,,\n5,0.9,0.4,0.9,0.8",
      "         L2        H1     \nmethod   FV   FD   FV   FD\nJ\n5       0.4  0.8  0.9  0.7\n",
      ("\\begin{tabular}{lrr}\nmethod & \\multicolumn{2}{r}{FV} \\\\\n & H1 & L2 \\\\\nJ & & "
       "\\\\\n5 & 0.9 & 0.4 \\\\\n\\end{tabular}")};
  for (size_t i = 0; i < COUNT(texts); i++)
    ASSERT_CONTAINS(from_text(USE_DATA, texts[i]), "df.stack('method').reset_index()");
}
END_TEST

START_TEST(a_long_log_does_not_hide_its_table) {
  Text log = {.arena = test_arena()};
  for (int step = 0; step < 15000; step++)
    text_printf(&log, "the sweep number %d left a defect of 0.5\n", step);
  text_add(&log, "J L2\n5 0.4\n10 0.1");
  ck_assert_str_eq(from_text(USE_DATA, text_string(&log)),
                   "cells,norm,error,order|5,L2,0.4,|10,L2,0.1,|");
}
END_TEST

// Each table has random widths, alignment and gaps for its first orders.
START_TEST(a_table_reads_the_same_however_it_is_spaced) {
  const char *const gaps[] = {"", "-", "--", "nan"};
  for (int trial = 0; trial < 300; trial++) {
    const char *gap = gaps[below(COUNT(gaps))];
    const char *const fields[3][5] = {
        {"N", below(2) ? "L2" : "L2 error", "order", below(2) ? "H1" : "H1 error", "rate"},
        {"10", "4.12e-2", gap, "3.1e-1", gap},
        {"20", "1.03e-2", "2.00", "1.6e-1", "0.95"}};
    int widths[5];
    const int side = below(2) ? 1 : -1, spread = (int)below(2);
    for (size_t i = 0; i < COUNT(widths); i++)
      widths[i] = side * spread * (8 + (int)below(6));
    Text text = {.arena = test_arena()};
    for (size_t n = 0; n < COUNT(fields); n++)
      for (size_t i = 0; i < COUNT(widths); i++)
        text_printf(&text, "%*s%c", widths[i], fields[n][i], i + 1 < COUNT(widths) ? ' ' : '\n');
    assert_all_read_as((const char *[]){text_string(&text)}, 1, WITH_ORDERS);
  }
}
END_TEST

SUITE(tabular_split, a_line_that_only_starts_like_a_row_is_named, a_named_value_is_read_whole,
      series_on_different_meshes_stay_apart, columns_of_several_levels_are_refused_with_the_remedy,
      a_long_log_does_not_hide_its_table, every_format_gives_the_same_errors,
      missing_orders_leave_the_other_columns_in_place,
      a_heading_of_deal_ii_spans_an_error_its_ratio_and_its_order,
      trixi_halves_its_mesh_from_line_to_line, text_above_a_block_labels_it,
      no_line_is_lost_in_silence, a_table_reads_the_same_however_it_is_spaced)
