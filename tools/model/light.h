// What the LEDs last showed.
#pragma once

#include "tools/model/banks.h"
#include "tools/model/eye.h"
#include "tools/model/placement.h"
#include "tools/model/rows.h"

typedef struct {
    const model_placement_t *placement;
    uint16_t *leds;                    // [y][x][R, G, B]
    uint64_t versions[MODEL_MAX_SCAN]; // of what each line shows; 0 is dark
    uint64_t pass;                     // bit n: line n was lit in this pass
    uint64_t lit;                      // lines that have been on since the chips' row 0
    uint64_t crowded;                  // those of them that were on together with others
    model_eye_t *eye;                  // is told of all that follows, unless it is NULL
} model_light_t;

// Lights the lines of a mask with a bank's `row`. Nothing is copied to a line that shows it
// already.
void model_light_show(model_light_t *light, uint64_t lines, const model_banks_t *banks,
                      unsigned bank, unsigned row);

// The values that were meant for `line` lit nothing.
void model_light_miss(model_light_t *light, unsigned line);
void model_light_darken(model_light_t *light);

void model_light_start_pass(model_light_t *light);

static inline bool model_light_pass_is_whole(const model_light_t *light)
{
    return light->pass == model_first_lines(light->placement->scan);
}
