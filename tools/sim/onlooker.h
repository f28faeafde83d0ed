// Answers the wizard's questions as an owner would, from the simulated LEDs alone.
#pragma once

#include "hubstream/wizard.h"
#include "tools/model/model.h"

typedef struct {
    char text[24];
} onlooker_answer_t;

// The colour of an LED at a glance: bit 0 is red, 1 green and 2 blue.
unsigned onlooker_color(const uint16_t *leds, size_t pixel, uint16_t brightest);
uint16_t onlooker_brightest(model_t *model);

onlooker_answer_t onlooker_answer(model_t *model, hs_ask_t kind);
