// Finds the refreshes of a panel with one scan line, where no change of row marks them. A flash is
// the time with OE low from one latch to the next, and a refresh begins with the shortest.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    // Twice the latches of twelve planes that are weighted by repetition alone. So many flashes of
    // one length count as a refresh, since nothing else tells one from the next.
    MODEL_MOST_FLASHES = 8192,
};

// Start from all zeros.
typedef struct {
    uint64_t shortest; // flash, with which this refresh began
    bool has_risen;    // a longer one has followed
    unsigned flashes;
    unsigned patience; // the flashes for which the shortest is awaited
} model_cadence_t;

typedef enum {
    MODEL_CADENCE_GOES_ON,
    MODEL_CADENCE_WHOLE,  // the flash begins a refresh, after a whole one
    MODEL_CADENCE_ASTRAY, // it begins one, and what came before was none
} model_cadence_step_t;

model_cadence_step_t model_cadence_take(model_cadence_t *cadence, uint64_t flash);
