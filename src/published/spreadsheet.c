#include "published/spreadsheet.h"

#include <math.h>

static size_t decimals_of(const Printed *printed) {
  const char *point = strchr(printed->digits, '.');
  return point ? strspn(point + 1, "0123456789") : 0;
}

// A spreadsheet's scientific format shows 7.1e-02 as 7.10E-02. If most numbers in that form end in
// a zero, that is unlikely to be chance, so the zeros are dropped. Returns a warning or NULL.
static const char *undo_padding(Arena *arena, Publication *publication, const char *text) {
  size_t formatted = 0, padded = 0;
  if (!strstr(text, "0E-0") && !strstr(text, "0E+0") && !strstr(text, "0E-1"))
    return NULL;
  for (size_t i = 0; i < publication->count; i++) {
    const Printed *printed = &publication->numbers[i].printed;
    const char *exponent = strchr(printed->digits, 'e');
    formatted += exponent && decimals_of(printed) == 2;
    padded += exponent && decimals_of(printed) == 2 && exponent[-1] == '0';
  }
  if (formatted < 4 || 4 * padded < 3 * formatted)
    return padded
               ? "numbers such as 7.10E-02 may have been padded with a zero by a spreadsheet; they "
                 "are held to all their digits, so restore the printed ones"
               : NULL;
  for (size_t i = 0; i < publication->count; i++) {
    Printed *printed = &publication->numbers[i].printed;
    const char *exponent = strchr(printed->digits, 'e');
    if (exponent && decimals_of(printed) == 2 && exponent[-1] == '0') {
      printed->digits = string_format(arena, "%.*s%s", (int)(exponent - 1 - printed->digits),
                                      printed->digits, exponent);
      printed->unit *= 10;
    }
  }
  return "a spreadsheet seems to have padded the printed precision, so 7.10E-02 is read as "
         "7.1e-02; store the numbers as text to keep their digits";
}

// A spreadsheet's general format shows the order 2.00 as 2, and 5.0e-03 as 0.005.
static const char *notice_lost_zeros(const Publication *publication) {
  size_t fewest = SIZE_MAX, most = 0, plain_errors = 0;
  for (size_t i = 0; i < publication->count; i++) {
    const Published *number = &publication->numbers[i];
    const size_t decimals = decimals_of(&number->printed);
    if (quantity_is_order(number->quantity.kind)) {
      fewest = decimals < fewest ? decimals : fewest;
      most = decimals > most ? decimals : most;
    }
    plain_errors += quantity_is_error(number->quantity.kind) &&
                    !strchr(number->printed.digits, 'e') && fabs(number->printed.value) < 0.01;
  }
  return fewest < most || plain_errors
             ? "a spreadsheet may have changed the printed precision (2.00 to 2, or 5.0e-03 to "
               "0.005), which loosens the check; store the numbers as text to keep their digits"
             : NULL;
}

void spreadsheet_review(Arena *arena, const char *file, const char *text, Publication *publication,
                        Names *warnings) {
  const char *notices[] = {undo_padding(arena, publication, text), notice_lost_zeros(publication)};
  for (size_t i = 0; i < COUNT(notices); i++)
    if (notices[i])
      names_add(arena, warnings, string_format(arena, "%s: %s", file, notices[i]));
}
