// What gnuplot draws, and the numbers that it draws from. figures/panels.gp makes a sheet: a page
// for each panel in each of a few sizes, and a page with a sample of each curve. LaTeX picks the
// nearest size and adds all text.
#ifndef LDG_PLOT_SHEET_H
#define LDG_PLOT_SHEET_H

#include "plot/frame.h"
#include "plot/plot.h"

enum { SHEET_SIZES = 5 };

// Where the axes of this size and a curve's sample lie, in fractions of the page.
Rectangle sheet_axes(size_t size);
Rectangle sheet_sample(void);

// Pages count from 1. A panel's first page has its smallest size, and the larger sizes follow.
size_t sheet_page_of_panel(size_t panel);
size_t sheet_page_of_curve(const Plot *plot, size_t panel, size_t curve);

// Writes the variables that the plot scripts list. A paper may have its own copy of a script, so
// none may be removed. Gnuplot gets each text as a number from 1; the result lists them in order.
Names sheet_write(Text *out, const Plot *plot, const Frame frames[]);

#endif
