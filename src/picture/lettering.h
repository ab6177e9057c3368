// The labels of a figure, which are LaTeX, as the plain text of a picture.
#ifndef LDG_PICTURE_LETTERING_H
#define LDG_PICTURE_LETTERING_H

#include "base/text.h"

// Gives "L² error" for "$L^2$ error". A picture has no caption to explain J and r, so they become
// the words "cells" and "degree". With `raises` unset, exponents keep a ^, as suits a terminal.
const char *lettering_of(Arena *arena, const char *latex, bool raises);

#endif
