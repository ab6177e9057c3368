// A number as a paper prints it. Its digits give its precision.
#ifndef LDG_BASE_PRINTED_H
#define LDG_BASE_PRINTED_H

#include "base/text.h"

typedef struct {
  const char *digits; // in ASCII, with a decimal point
  double value;
  double unit; // the place value of the last digit: 0.01 for 3.14
} Printed;

// False if the text is not a plain decimal number.
bool printed_parse(Arena *arena, const char *text, Printed *printed);

#endif
