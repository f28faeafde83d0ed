// Shows a survey: as text or JSON on stdout, or as a plot.
#pragma once

#include "tools/formats/wall_options.h"
#include "tools/tune/survey.h"

#include <stdio.h>

// `wall` holds the best setting, if there is one.
void tune_print_text(const survey_t *survey, const wall_options_t *wall);
bool tune_print_json(const survey_t *survey, const wall_options_t *wall, problem_t *problem);

void tune_write_plot(FILE *stream, const survey_t *survey);

// "4x1 panels of 64x32 on an esp32: 60 fps, with every interrupt 50 us late".
void tune_write_title(FILE *stream, const tune_task_t *task);

// What the best setting is best at, after "the".
const char *tune_best_label(const survey_t *survey);
