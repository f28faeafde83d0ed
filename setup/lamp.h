// Lights what the wizard asks about. Until the wiring is known, it drives the chain as one plain
// panel that is longer than any that may be there: what is too much falls off the far end.
#pragma once

#include "hubstream.h"
#include "survey.h"

#define HS_MOST_LANDMARKS 4

typedef struct {
    const hs_row_driver_t *row_driver;
    hs_color_order_t color_order;
    int scan;
    int least_positions;
    int positions; // fewer if memory is short
} hs_probe_t;

// Start with all zero.
typedef struct {
    hs_wall_t *wall;
    hs_probe_t probe; // what that was made for; all zero for the final picture
    bool may_be_tall; // as the survey had it then
} hs_lamp_t;

// LEDs that have been found already, lit in blue to count from; the newest first.
size_t hs_lamp_landmarks(const hs_survey_t *survey,
                         const hs_answer_t *landmarks[HS_MOST_LANDMARKS]);

// `config` is the owner's, with the wiring that was found if the picture is asked about.
hs_err_t hs_lamp_light(hs_lamp_t *lamp, const hs_config_t *config, const hs_survey_t *survey);
void hs_lamp_off(hs_lamp_t *lamp);
