// A plot as numbers for gnuplot. The plot scripts list the variables. A paper may have its own
// copy of a script, so no variable may be removed.
#ifndef LDG_PLOT_GNUPLOT_DATA_H
#define LDG_PLOT_GNUPLOT_DATA_H

#include "plot/plot.h"

// Gnuplot gets each text as a number, counting from 1. Returns the texts in that order.
Names gnuplot_data_write(Text *out, const Plot *plot);

#endif
