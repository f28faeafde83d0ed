// Writes the wall file that repeats a captured controller's settings.
#pragma once

#include "hubstream/config.h"
#include "tools/capture/decoder.h"
#include "tools/model/pwm/datasheet.h"

#include <stdio.h>

// The chain and the scan are known, and a wall can have them.
static inline bool clone_is_possible(const survey_t *survey)
{
    unsigned lines = survey->has_row_pulses ? MODEL_MAX_SCAN
                                            : model_most_lines(model_datasheet_find(survey->chip));
    return survey->chips != 0 && survey->chips <= HS_MAX_CHAIN / MODEL_CHIP_OUTPUTS &&
           survey->scan != 0 && survey->scan <= lines;
}

void clone_print(FILE *stream, const survey_t *survey, const decoded_t *decoded);
