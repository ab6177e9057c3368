// What `ldg plot` draws. The panels are those of the paper's figures, and get titles here.
#ifndef LDG_PICTURE_SUBJECTS_H
#define LDG_PICTURE_SUBJECTS_H

#include "manuscript/figure/figure.h"

// Adds the last time to those that a solved run has kept, if it has kept any.
void picture_keep_last_time(Arena *arena, Computation *computation);

// A panel for each unknown and for each control, at the run's times or at its last.
bool picture_of_solution(const Experiment *experiment, const Run *run, Figure *figure,
                         Error *error);

// The last solution of each run in the row, and the swept value against each unknown parameter.
bool picture_of_sweep(const Experiment *experiment, const Row *row, Figure *figure, Error *error);

// A panel for each error in each study's table. The runs must have been measured.
bool picture_of_errors(const Experiment *experiment, const Studies *studies, Figure *figure,
                       Error *error);

#endif
