// Tables of a function, as spreadsheets save them.
#include "problem/table_file.h"
#include "../support.h"

static const Table *picked(const char *text, const char *columns) {
  Table *table = NEW(test_arena(), Table, 1);
  *table = (Table){.name = "k", .file = "k.csv"};
  List list = {0};
  ASSERT_OK(!columns ||
            entry_list(test_arena(), yaml_read_entries(test_arena(), "yaml", columns, test_error()),
                       true, &list, test_error()));
  return table_parse(test_arena(), text, &list, table, test_error()) ? table : NULL;
}

static const Table *parsed(const char *text) {
  return picked(text, NULL);
}

START_TEST(two_columns_are_picked_from_any_format) {
  const char *const cases[][2] = {{"T,rho,conductivity\n0,9,0.5\n1,n/a,1.5", "[T, conductivity]"},
                                  {"# T rho conductivity\n0 9 0.5\n1 8 1.5", "[T, Conductivity]"},
                                  {"| k | T |\n|---|---|\n| 0.5 | 0 |\n| 1.5 | 1 |", "[T, k]"},
                                  {"steel 1 8 1.5\nsteel 0 9 0.5", "[2, 4]"},
                                  {",T (K),k\n0,0,0.5\n1,1,1.5", "[T (K), 3]"},
                                  {"Measured in 2020\nT in K   k in W/mK\n0 0.5\n1 1.5", NULL},
                                  {"T,250,350\n0,9,0.5\n1,8,1.5", "[T, 350]"},
                                  {",0\n0,0.5\n1,1.5", NULL},
                                  {"T,300\n0,,0.5\n1,,1.5", NULL}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const Table *table = picked(cases[i][0], cases[i][1]);
    ck_assert_msg(table, "%s: %s", cases[i][0], test_error()->message);
    ck_assert_msg(table->count == 2 && table->x[1] == 1 && table->y[0] == 0.5 && table->y[1] == 1.5,
                  "%s", cases[i][0]);
  }
  ck_assert(!picked("T,rho,k\n0,9,0.5\n1,8,1.5", "[T, kk]"));
  ASSERT_CONTAINS(test_error()->message, "k.csv has no column 'kk'");
  ck_assert(!picked("T,3,2\n0,9,0.5\n1,8,1.5", "[T, 2]"));
  ASSERT_CONTAINS(test_error()->message, "'2' is the heading of column 3 of k.csv, and the number");
  ck_assert(!picked("T,rho,k\nn/a,9,0.5\n1,8,1.5\n2,7,1.6", "[T, k]"));
  ASSERT_CONTAINS(test_error()->message, "k.csv:2: this line is not two numbers");
}
END_TEST

START_TEST(a_comma_is_a_decimal_mark_where_the_file_shows_it) {
  ck_assert_double_eq(parsed("x;k\n0;0,5\n# a remark\n1;1,500\n")->y[1], 1.5);
}
END_TEST

START_TEST(what_could_be_misread_is_refused) {
  const char *const cases[][2] = {
      {"0,500\n1,\"1,500\"\n", "k.csv:2: the comma in '1,500'"},
      {"0;0,5\n1;1.000\n", "k.csv:1: the comma in '0,5'"},
      {"0,1\n#N/A,2\n1,3\n", "k.csv:2: this line is not two numbers"},
      {"x,k\nn/a,2\n0,1\n1,3\n", "k.csv:2: this line is not two numbers"},
      {"x k\nn/a 2\n0 1\n1 3\n", "k.csv:2: this line is not two numbers"},
      {"x,k\n0,n/a\n1,1\n2,3\n", "k.csv:2: this line is not two numbers"},
      {"x k\n0 broken\n1 1\n2 3\n", "k.csv:2: this line"},
      {"0 1\n1 2\nlost 5\n2 3\n", "k.csv:3: this line does not fit"},
      {"x k\n0 1\n1 2 (guessed)\n2 3\n", "k.csv:3: '1 2 (guessed)' has words"},
      {"x,k\nabout 0,1\n1,2\n2,3\n", "k.csv:2: this line is not two numbers"},
      {"0,1,2\n1,2,3\n", "k: {file: k.csv, columns: [1, 2]}"},
      {"#REF!,2\n0,1\n1,3\n", "k.csv:1: this line is not two numbers"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert_msg(!parsed(cases[i][0]), "%s", cases[i][0]);
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

SUITE(problem_table_file, two_columns_are_picked_from_any_format,
      a_comma_is_a_decimal_mark_where_the_file_shows_it, what_could_be_misread_is_refused)
