// What a column is taken to mean, and how a user says otherwise.
#include "../tables.h"
#include "tabular/common/naming.h"

START_TEST(a_heading_that_says_error_names_one) {
  const char *const certain[][2] = {{"velocity error", "velocity"},
                                    {"PressureError", "pressure"},
                                    {"err_p", "p"},
                                    {"L2 error", "l2"},
                                    {"velocity L2 error", "velocity_l2"},
                                    {"strain rate error", "strain_rate"},
                                    {"error", "error"},
                                    {"h error", "h_error"},
                                    {"σ error", "σ"},
                                    {"CPU time (s)", "cpu_time"}};
  for (size_t i = 0; i < COUNT(certain); i++) {
    const Named named = naming_read(test_arena(), certain[i][0]);
    ck_assert_str_eq(named.quantity.name, certain[i][1]);
    ck_assert_msg(named.is_certain, "%s", certain[i][0]);
  }
  const char *const unclear[] = {"e_u",           "error ratio", "log10 error", "error/h",
                                 "residual norm", "terrain",     "|p|"};
  for (size_t i = 0; i < COUNT(unclear); i++)
    ck_assert_msg(!naming_read(test_arena(), unclear[i]).is_certain, "%s", unclear[i]);
  ck_assert_str_eq(naming_read(test_arena(), "||∇·(u-u_h)||").quantity.name, "div_u");
  ck_assert_str_eq(
      from_text(USE_DATA,
                "h,seconds,velocity error,PressureError\n0.5,1.5,0.4,0.8\n0.25,3,0.1,0.4"),
      "h,norm,error,order|0.5,value seconds,1.5,|0.5,velocity,0.4,|0.5,pressure,0.8,|"
      "0.25,value seconds,3,|0.25,velocity,0.1,|0.25,pressure,0.4,|");
}
END_TEST

START_TEST(an_order_belongs_to_the_mesh_on_its_left) {
  ck_assert_str_eq(
      from_text(USE_AUDIT,
                "r,Norm,h = 1/5,h = 1/10,Order,h = 1/20,Order\n1,L2,4e-2,1e-2,2.0,5e-3,1.0"),
      "row,h,norm,error,order|1,1/5,L2,4e-2,|1,1/10,L2,1e-2,2.0|1,1/20,L2,5e-3,1.0|");
  ck_assert_str_eq(from_text(USE_AUDIT, "r,N=5,N=10,Order\n1,4e-2,1e-2,2.0"),
                   "row,N,norm,error,order|1,5,error,4e-2,|1,10,error,1e-2,2.0|");
}
END_TEST

START_TEST(what_release_1_2_read_is_still_read) {
  ASSERT_CONTAINS(from_text(USE_DATA, "N,L2,CPU time,Linf,CPU time\n4,0.4,1,0.8,1\n8,0.1,2,0.2,2"),
                  "8,Linf,0.2,|");
  ASSERT_CONTAINS(from_text(USE_DATA, "cycle,N,L2\nV,4,0.4\nV,8,0.1\nW,4,0.2\nW,8,0.05"),
                  "W,8,L2,0.05,|");
  const char *failed = from_text(USE_DATA, "N,L2,seconds\n4,0.4,1\n16,,3");
  ASSERT_CONTAINS(failed, "its mesh is left out");
  ck_assert(!strstr(failed, "16,"));
  ASSERT_CONTAINS(from_text(USE_AUDIT, "N,L2,order,seconds,order\n4,0.4,,1,\n8,0.1,2.0,2,-1.0"),
                  "8,seconds,2,-1.0|");
  ck_assert_str_eq(from_text(USE_AUDIT, "N,L2,dofs\n4,0.4,25"),
                   "N,norm,error,order,dofs|4,L2,0.4,,25|");
}
END_TEST

START_TEST(a_factor_above_the_header_is_not_passed_over_in_silence) {
  ASSERT_CONTAINS(from_text(USE_AUDIT, "all errors ×10^-3\nN,L2 error\n4,4.0\n8,1.0"),
                  "p:1: the factor");
}
END_TEST

START_TEST(what_is_stated_wins) {
  const char *const cases[][3] = {
      {"J e_u cpu\n4 0.4 1.5", "{e_u: error velocity, cpu: value seconds}",
       "cells,norm,error,order|4,velocity,0.4,|4,value seconds,1.5,|"},
      {"4 0.4 7\n8 0.1 9", "{1: cells, 2: error u_max}",
       "cells,norm,error,order|4,error 'u_max',0.4,|8,error 'u_max',0.1,|"},
      {"4,0.4\n8,0.1", "[cells, L2 error]", "cells,norm,error,order|4,L2,0.4,|8,L2,0.1,|"},
      {"J,L2 error,order\n4,0.4,2.0", "{l2 ERROR: error p}", "cells,norm,error,order|4,p,0.4,2.0|"},
      {"J,L2,Linf,L2 order\n4,0.4,0.5,2.0", "{L2: error p}",
       "cells,norm,error,order|4,p,0.4,2.0|4,Linf,0.5,|"},
      {"k,h,L2\n1/10,0.01,0.4\n1/20,0.01,0.2", "{k: dt}",
       "h,dt,norm,error,order|0.01,1/10,L2,0.4,|0.01,1/20,L2,0.2,|"},
      {"H,h,L2\n1/2,1/4,0.4", "{H: note}", "h,norm,error,order|1/4,L2,0.4,|"},
      {"H,h,L2\n1/2,1/4,0.4", "{H: h}", "h,norm,error,order|1/2,L2,0.4,|"},
      {"level,L2\n2,0.4\n3,0.1", "{level: halvings}",
       "halvings,norm,error,order|2,L2,0.4,|3,L2,0.1,|"},
      {"J,L2,p\n4,0.4,0.8", "{p: error pressure}",
       "cells,norm,error,order|4,L2,0.4,|4,pressure,0.8,|"},
      {",u,,p,\nJ,error,rate,error,rate\n4,0.4,2.0,0.8,1.0",
       "{u: error velocity, 4: error pressure}",
       "cells,norm,error,order|4,velocity,0.4,2.0|4,pressure,0.8,1.0|"},
      {"J,FEM,DG\n4,0.4,0.8", "{FEM: error L2, DG: error L2}",
       "study,cells,norm,error,order|FEM,4,L2,0.4,|DG,4,L2,0.8,|"},
      {"J,a,b,ra,rb\n4,0.4,0.8,2.0,1.0", "[cells, error u, error p, order u, order p]",
       "cells,norm,error,order|4,u,0.4,2.0|4,p,0.8,1.0|"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const char *read = read_with_columns(USE_IMPORT, cases[i][0], cases[i][1]);
    ck_assert_str_eq(read, cases[i][2]);
    Text again = {.arena = test_arena()};
    for (const char *c = read; *c; c++)
      text_append(&again, *c == '|' ? "\n" : c, 1);
    ck_assert_str_eq(from_text(USE_DATA, text_string(&again)), read);
  }
}
END_TEST

START_TEST(a_wrong_statement_is_refused) {
  const char *const cases[][2] = {
      {"{e_v: error v}",
       "yaml:1:2: 'e_v' cannot apply: p has no such column; its headings are 'J', 'e_u'"},
      {"{3: error v}", "numbered from 1 to 2"},
      {"{e_u: eror v}", "'eror v' is no meaning"},
      {"{e_u: error a b}", "use only letters"},
      {"{e_u: error h}", "'h' cannot be the name of an error"},
      {"{e_u: value L2}", "that is the name of an error"},
      {"{e_u: error v, 2: note}", "are both column 2"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ASSERT_CONTAINS(read_with_columns(USE_DATA, "J,e_u\n4,0.4", cases[i][0]), cases[i][1]);
}
END_TEST

// The line is pasted as it stands, and must then end the message.
START_TEST(a_doubt_comes_with_the_line_that_ends_it) {
  const char *const cases[][2] = {
      {"J e_u cpu\n4 0.4 1.5\n8 0.1 6.5", "{e_u: error e_u, cpu: value cpu}"},
      {"0.5 0.4 -\n0.25 0.1 2.0", "{1: h, 2: error column2, 3: order}"},
      {"h,u,p\n0.5,0.4,0.8\n0.25,0.1,0.4", "{u: error u, p: error p}"},
      {"k,h,L2\n1/10,0.01,0.4\n1/20,0.01,0.2", "{k: dt}"},
      {"H,h,L2\n1/2,1/4,0.4\n1/4,1/16,0.1", "{H: note}"},
      {"level,L2\n2,0.4\n3,0.1", "{level: halvings}"},
      {"J,its,L2\n4,5,0.4\n8,5,0.1\n16,7,0.025\n32,7,0.00625", "{its: value its}"},
      {"J,L2,error ratio\n4,0.4,1.5\n8,0.1,4.5", "{error ratio: value ratio}"},
      {"J,L2,cond,rate\n4,0.4,10,\n8,0.1,40,2.0", "{cond: value cond}"},
      {"    L2 error\n5   0.400000\n10  0.100000", "{1: cells}"},
      {",L2\n5,0.4\n10,0.1", "{1: cells}"},
      {"0.4 - 10\n0.1 2.0 20", "{1: error column1, 2: order, 3: cells}"},
      {"3 0.5 0.4\n5 0.25 0.1\n9 0.125 0.0", "{1: nodes, 2: h, 3: error column3}"},
      {"10 0.4\n20 0.01\n40 0.02\n80 0.03", "{1: cells, 2: error column2}"},
      {"h,A,B,x1,x2\n0.5,0.4,0.8,-,-\n0.25,0.1,0.1,2.0,3.0",
       "{A: error A, B: error B, x1: note, x2: note}"},
      {"J,seconds\n5,0.4\n10,0.1", "{seconds: value seconds}"},
      {"N,L2\n5,0.4\n9,0.1\n17,0.025", "{N: nodes}"},
      {"J,L2,iterates\n5,0.4,3\n10,0.1,4", "{iterates: value iterates}"},
      {"J,L2,steps\n5,0.4,30\n10,0.1,40", "{steps: value steps}"},
      {"Mesh,Tris,L2\n1,10,0.4\n2,20,0.1\n3,40,0.025", "{Mesh: note, Tris: cells}"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ASSERT_CONTAINS(from_text(USE_DATA, cases[i][0]),
                    string_format(test_arena(), "\n  columns: %s", cases[i][1]));
    const char *read = read_with_columns(USE_DATA, cases[i][0], cases[i][1]);
    ck_assert_msg(string_ends(read, "|"), "%s gives %s", cases[i][0], read);
  }
  ASSERT_CONTAINS(from_text(USE_IMPORT, "H,h,L2\n1/2,1/4,0.4"), "\n  --column 'H=note'");
  ASSERT_CONTAINS(from_text(USE_COMPARING, "J,L2,e_p\n4,0.4,0.8\n8,0.1,0.4"),
                  "\n  published: {columns: {e_p: error e_p}}");
}
END_TEST

START_TEST(a_label_that_the_lines_need_raises_no_doubt) {
  const char *const texts[] = {"eps,J,L2\n0.1,4,0.4\n0.1,8,0.1\n0.01,4,0.8\n0.01,8,0.2",
                               "iterations,J,L2\n1,4,0.4\n1,8,0.1\n2,4,0.8\n2,8,0.2",
                               "k,J,L2\n0.1,4,0.4\n0.1,8,0.1\n0.01,4,0.8\n0.01,8,0.2",
                               "eps,J,L2\n0.1,4,0.4\n0.1,8,0.1"};
  for (size_t i = 0; i < COUNT(texts); i++) {
    const char *read = from_text(USE_DATA, texts[i]);
    ck_assert_msg(string_ends(read, "|") && !string_starts(read, "cells"), "%s", read);
  }
}
END_TEST

START_TEST(only_a_word_of_its_own_names_an_order) {
  const char *const orders[] = {"L2 rate", "rate_u", "ConvRate", "L2Rates", "linfrate", "EOCL2"};
  for (size_t i = 0; i < COUNT(orders); i++)
    ck_assert_msg(heading_read(test_arena(), orders[i]).role == ROLE_ORDER, "%s", orders[i]);
  const char *const others[] = {"iterates", "GENERATED", "integrated_mass", "border", "accurate"};
  for (size_t i = 0; i < COUNT(others); i++)
    ck_assert_msg(heading_read(test_arena(), others[i]).role == ROLE_NONE, "%s", others[i]);
  ck_assert(heading_read(test_arena(), "integrated error").role == ROLE_ERROR);
}
END_TEST

START_TEST(a_tolerance_in_a_heading_scales_nothing) {
  const char *const cases[][3] = {
      {"J,L2,iterations (1e-6)\n5,0.4,7", "{3: value its}", "|5,value its,7,|"},
      {"J,L2,iterations (10^-6)\n5,0.4,7", NULL, "|5,value iterations,7,|"},
      {"J,L2,seconds (×10^-3)\n5,0.4,7", NULL, "|5,value seconds,7e-3,|"},
      {"J,L2 (×1e-3)\n5,4", NULL, "|5,L2,4e-3,|"},
      {"J,L2 (10^-3)\n5,4", NULL, "|5,L2,4e-3,|p:1: the errors under 'L2 (10^-3)' are multiplied"},
      {"J,error (1e-3)\n5,4", NULL, ",4,|p:1: the errors under 'error (1e-3)' are not multiplied"},
      {"J,L2 (×10^-3)\n5,4e-3", NULL, "p:2: '4e-3' has a power of ten, and its heading"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ASSERT_CONTAINS(read_with_columns(USE_DATA, cases[i][0], cases[i][1]), cases[i][2]);
}
END_TEST

START_TEST(a_later_block_may_have_only_values) {
  ck_assert_str_eq(from_text(USE_DATA, "J L2\n5 0.4\n10 0.1\n\nJ seconds\n5 1.5\n10 6.5"),
                   "cells,norm,error,order|5,L2,0.4,|10,L2,0.1,|5,value seconds,1.5,|"
                   "10,value seconds,6.5,|");
}
END_TEST

SUITE(tabular_columns, what_release_1_2_read_is_still_read, only_a_word_of_its_own_names_an_order,
      a_tolerance_in_a_heading_scales_nothing, a_later_block_may_have_only_values,
      a_heading_that_says_error_names_one, an_order_belongs_to_the_mesh_on_its_left,
      a_factor_above_the_header_is_not_passed_over_in_silence, what_is_stated_wins,
      a_wrong_statement_is_refused, a_doubt_comes_with_the_line_that_ends_it,
      a_label_that_the_lines_need_raises_no_doubt)
