// The gnuplot commands that draw a figure with its text, as a picture that needs no LaTeX.
#ifndef LDG_PICTURE_SCRIPT_H
#define LDG_PICTURE_SCRIPT_H

#include "manuscript/figure/figure.h"

typedef enum { MEDIUM_PNG, MEDIUM_SVG, MEDIUM_PDF, MEDIUM_TERMINAL } Medium;

typedef struct {
  Medium medium;
  size_t columns, lines; // of a panel in the terminal
  bool is_coloured;      // likewise
  const char *style;     // the commands of figures/style.gp
} Canvas;

// The picture goes to gnuplot's standard output, so no file's name is in the script. Each text is
// written as the codes of its bytes, so none can act as a command.
void script_write(Text *out, const Figure *figure, const Canvas *canvas);

#endif
