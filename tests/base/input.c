#include "../support.h"

#include "base/csv.h"
#include "base/unicode.h"

#include <stdlib.h>

static const char *decode(const char *bytes, size_t length) {
  Text raw = {.arena = test_arena()};
  text_append(&raw, bytes, length);
  return unicode_decode(test_arena(), "file", &raw, test_error());
}
#define DECODE(literal) decode(literal, sizeof(literal) - 1)

START_TEST(every_encoding_gives_the_same_text) {
  const char *clean = "a é\nb";
  ck_assert_str_eq(DECODE("\xEF\xBB\xBF"
                          "a é\r\nb"),
                   clean);
  ck_assert_str_eq(DECODE("a\xA0\xE9\rb"), clean);
  ck_assert_str_eq(DECODE("a\xC2\xA0é\nb"), clean);
  ck_assert_str_eq(DECODE("\xFF\xFE"
                          "a\0 \0\xE9\0\n\0b\0"),
                   clean);
  ck_assert_str_eq(DECODE("\xFE\xFF\0a\0 \0\xE9\0\n\0b"), clean);
  ck_assert_str_eq(DECODE("a\0 \0\xE9\0\n\0b\0"), clean);
}
END_TEST

// The text is longer than the decoder's buffer, and its characters take two UTF-16 units each.
START_TEST(long_text_beyond_the_basic_plane_is_decoded_whole) {
  Text utf8 = {.arena = test_arena()}, utf16 = {.arena = test_arena()},
       utf32 = {.arena = test_arena()};
  text_add(&utf8, "a");
  text_append(&utf16, "a\0", 2);
  text_append(&utf32, "\xFF\xFE\0\0a\0\0\0", 8);
  for (int i = 0; i < 3000; i++) {
    text_add(&utf8, "\xF0\x9D\x91\xA5");
    text_append(&utf16, "\x35\xD8\x65\xDC", 4);
    text_append(&utf32, "\x65\xD4\x01\0", 4);
  }
  const Text *const encoded[] = {&utf8, &utf16, &utf32};
  for (size_t i = 0; i < COUNT(encoded); i++)
    ck_assert(string_is(decode(encoded[i]->bytes, encoded[i]->length), text_string(&utf8)));
}
END_TEST

START_TEST(written_records_read_back_the_same) {
  static const char alphabet[] = "a1,;\"\n#'. ";
  for (int trial = 0; trial < 1000; trial++) {
    char label[6] = {0};
    for (size_t i = below(sizeof label); i-- > 0;)
      label[i] = alphabet[below(sizeof alphabet - 1)];
    const double number = uniform(-1, 1) * pow(10, uniform(-323, 308));
    Text out = {.arena = test_arena()};
    csv_add_text_field(&out, label);
    csv_add_number_field(&out, number);
    csv_end_record(&out);
    Sheet sheet;
    ASSERT_OK(csv_parse(test_arena(), "f", text_string(&out), ',', &sheet, test_error()));
    ck_assert_msg(sheet.count == 1 && sheet.records->count == 2, "%s", text_string(&out));
    ck_assert_str_eq(sheet.records->fields[0], string_trimmed(test_arena(), label, strlen(label)));
    ck_assert_double_eq(strtod(sheet.records->fields[1], NULL), number);
  }
}
END_TEST

START_TEST(binary_data_are_refused_with_their_line) {
  ck_assert_ptr_null(DECODE("ab\ncd\x01"));
  ASSERT_CONTAINS(test_error()->message, "file:2: control character");
}
END_TEST

START_TEST(csv_keeps_quoted_delimiters_and_counts_lines) {
  Sheet sheet;
  ASSERT_OK(csv_parse(test_arena(), "f", "a;\"b;\"\"\nc\"\n;;\n# note\n d ;e", ';', &sheet,
                      test_error()));
  ck_assert_uint_eq(sheet.count, 2);
  ck_assert_str_eq(sheet.records[0].fields[1], "b;\"\nc");
  ck_assert_str_eq(sheet.records[1].fields[0], "d");
  ck_assert_uint_eq(sheet.records[1].line, 5);
}
END_TEST

START_TEST(no_written_field_is_a_spreadsheet_formula) {
  const char *const cases[][2] = {{"=1+1", "'=1+1"},  {"@x", "'@x"}, {"-1+2", "'-1+2"},
                                  {"-0.01", "-0.01"}, {"0*", "0*"},  {"a,\"b", "\"a,\"\"b\""}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    Text out = {.arena = test_arena()};
    csv_add_text_field(&out, cases[i][0]);
    ck_assert_str_eq(text_string(&out), string_format(test_arena(), "%s,", cases[i][1]));
  }
}
END_TEST

START_TEST(an_impossible_allocation_is_remembered) {
  SCRATCH arena = {0};
  ck_assert_ptr_null(NEW(&arena, double, SIZE_MAX / 2));
  ck_assert_ptr_nonnull(NEW(&arena, double, 1));
  ck_assert(!arena_ok(&arena, test_error()));
}
END_TEST

SUITE(base_input, every_encoding_gives_the_same_text, binary_data_are_refused_with_their_line,
      csv_keeps_quoted_delimiters_and_counts_lines, no_written_field_is_a_spreadsheet_formula,
      long_text_beyond_the_basic_plane_is_decoded_whole, written_records_read_back_the_same,
      an_impossible_allocation_is_remembered)
