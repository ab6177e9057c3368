// Why printed orders do not follow from their errors.
#include "published/audit.h"
#include "../tables.h"

// The table has one error and its order on each line. The steps are taken from its counts.
static const char *explanation_of(const char *text) {
  Publication publication;
  ASSERT_OK(publication_parse(
      &(TableReading){constants(), USE_AUDIT, &(Names){0}, test_error(), NULL, NULL}, "p", text,
      &publication));
  PrintedOrders orders = {0};
  for (size_t i = 2; i < publication.count; i += 2) {
    const Published *order = &publication.numbers[i], *coarse = order - (i == 2 ? 2 : 3);
    ck_assert(PUSH(test_arena(), orders.items, orders.count,
                   (PrintedOrder){order, coarse, order - 1,
                                  log((double)order->count / (double)coarse->count), 0}));
  }
  FOR_EACH(order, orders.items, orders.count)
    if (audit_order(order) == AUDIT_DOES_NOT_FOLLOW) {
      const char *words = audit_explain(test_arena(), &orders, order).words;
      return words ? words : "unexplained";
    }
  return "all follow";
}

START_TEST(another_convention_is_named) {
  const char *const cases[][2] = {
      {"16,4.000e-2,\n64,1.000e-2,2.00\n256,2.500e-3,2.00",
       "all 2 orders would follow if the counts were those of plane meshes; then write 'dimension: "
       "2'"},
      {"8,4.000e-2,\n64,1.000e-2,2.00", "'dimension: 3'"},
      {"10,4.000e-2,\n20,1.008e-2,1.98", "it would follow if the authors truncated the orders"},
      {"16,4.000e-2,\n64,1.008e-2,1.98\n256,2.540e-3,1.98",
       "truncated the orders instead of rounding them, and if the counts were those of plane"},
      {"10,4.000e-2,\n20,1.000e-2,4.00\n40,2.000e-3,5.00", "ratios of successive errors"},
      {"10,4.000e-2,\n20,1.000e-2,-2.00", "opposite sign"},
      {"10,4.000e-2,\n30,1.000e-2,2.00\n50,2.500e-3,2.00", "half the width"},
      {"10,4.000e-2,\n20,1.000e-2,2.00\n40,2.500e-3,4.00\n80,6.250e-4,2.00", "unexplained"},
      {"10,4.000e-2,\n20,1.008e-2,1.97", "unexplained"},
      {"10,4.000e-2,\n20,1.008e-2,1.99", "all follow"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ASSERT_CONTAINS(explanation_of(string_format(test_arena(), "cells,L2,order\n%s", cases[i][0])),
                    cases[i][1]);
}
END_TEST

START_TEST(only_digits_that_are_missing_are_blamed_on_a_spreadsheet) {
  const char *const intact[] = {
      "4,4.0e-2,\n8,2.1e-2,0.926\n16,5.6e-3,1.90\n32,1.4e-3,1.99",
      "4,4.0e-2,\n8,2.1e-2,0.926\n16,5.6e-3,1.91\n32,1.4e-3,1.99",
      "4,0.0412,\n8,0.0103,1.99\n16,0.0026,1.98", "4,0.0412,\n8,0.00103,1.99",
      "4,0.041234567,\n8,0.0103456789123,1.9876543\n16,0.00261234567,1.98765432123"};
  for (size_t i = 0; i < COUNT(intact); i++)
    ck_assert_msg(
        string_ends(from_text(USE_AUDIT, string_format(test_arena(), "J,L2,order\n%s", intact[i])),
                    "|"),
        "%s", intact[i]);
  ASSERT_CONTAINS(from_text(USE_AUDIT, "J,L2,order\n4,4.1e-2,\n8,1.1e-2,1.98\n16,2.5e-3,2"),
                  "p: 2 on line 4 has fewer digits");
  ASSERT_CONTAINS(from_text(USE_AUDIT, "J,L2\n4,0.021\n8,0.005\n16,0.0013"),
                  "p: 0.005 on line 3 has fewer digits");
}
END_TEST

SUITE(published_audit, another_convention_is_named,
      only_digits_that_are_missing_are_blamed_on_a_spreadsheet)
