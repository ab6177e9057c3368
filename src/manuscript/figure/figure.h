// Which panels a study's figure has.
#ifndef LDG_MANUSCRIPT_FIGURE_FIGURE_H
#define LDG_MANUSCRIPT_FIGURE_FIGURE_H

#include "plot/frame.h"
#include "verify/verdict.h"

typedef struct {
  Plot plot;
  Frame *frames; // one for each panel
} Figure;

bool figure_create(Arena *arena, const Verification *verification, const Study *study,
                   Figure *figure, Error *error);

// Gives each panel its axes.
bool figure_of_plot(Plot plot, Figure *figure, Error *error);

// Its text and measures, as a dictionary for \ldgfigure. `sheet` is the file with the drawings.
void figure_data_write(Text *out, const Figure *figure, const char *sheet);

#endif
