// Adds up the time for which each LED of a shift-register panel is on during a refresh.
#pragma once

#include "tools/model/placement.h"

typedef struct {
    const model_placement_t *placement;
    uint32_t *clocks;                     // [line][lane][position]
    uint64_t line_clocks[MODEL_MAX_SCAN]; // for which OE lit each line
    uint16_t *outputs;                    // the latch: the lanes of a bus word for each position
    uint64_t held_lines;                  // light that is not yet in `clocks`
    uint64_t held_clocks;
} model_exposure_t;

void model_exposure_init(model_exposure_t *exposure, const model_placement_t *placement,
                         model_pool_t *pool);

// `words` has a bus word for each position. The light that is added from now on shows them.
void model_exposure_latch(model_exposure_t *exposure, const uint16_t *words);
void model_exposure_add(model_exposure_t *exposure, uint64_t lines, uint64_t clocks);
void model_exposure_restart(model_exposure_t *exposure);

// The time of an LED that was on whenever it could be.
uint64_t model_exposure_full_scale(const model_exposure_t *exposure);

// Turns the sums into `leds`. True if that changed them.
bool model_exposure_develop(model_exposure_t *exposure, uint16_t *leds);
