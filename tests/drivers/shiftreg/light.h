// Shift-register walls on the rig, and the light that their LEDs give.
#pragma once

#include "tests/support/wall_fixture.h"

#define SHIFT_CHIP_COUNT 5

extern const hs_chip_t *const shift_chips[SHIFT_CHIP_COUNT];

// As plain_config(), on the plainest of these chips.
hs_config_t shift_config(unsigned width, unsigned height, unsigned columns);

// Waits until a whole refresh has shown the presented frames and the newest settings.
void settle(rig_t *rig);

// The share of its row's time for which an LED was on in the last refresh.
double led_light(model_t *model, int x, int y, int color);

// Whether every LED is within 1% of `full` of noise_pixel() times `level` / 255. `full` is the
// light of white at full brightness.
bool light_shows_noise(model_t *model, uint32_t picture, double full, unsigned level);
