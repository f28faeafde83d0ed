#include "tools/model/shiftreg/cadence.h"

enum {
    LEAST_PATIENCE = 32,
};

static unsigned twice(unsigned flashes)
{
    if (2 * flashes < LEAST_PATIENCE) {
        return LEAST_PATIENCE;
    }
    return 2 * flashes < MODEL_MOST_FLASHES ? 2 * flashes : MODEL_MOST_FLASHES;
}

// The shortest flash does not come back after a rise in brightness, hence the patience.
model_cadence_step_t model_cadence_take(model_cadence_t *cadence, uint64_t flash)
{
    bool is_back = cadence->has_risen && flash == cadence->shortest;
    bool is_overdue = cadence->flashes >= cadence->patience;
    if (!is_back && !is_overdue && flash >= cadence->shortest) {
        cadence->has_risen = cadence->has_risen || flash > cadence->shortest;
        cadence->flashes++;
        return MODEL_CADENCE_GOES_ON;
    }
    bool was_lit = cadence->has_risen || cadence->shortest != 0;
    bool is_even = was_lit && !cadence->has_risen && cadence->flashes == MODEL_MOST_FLASHES;
    unsigned patience = cadence->patience;
    if (is_back || (is_overdue && was_lit) || patience == 0) {
        patience = twice(cadence->flashes);
    }
    *cadence = (model_cadence_t){.shortest = flash, .flashes = 1, .patience = patience};
    return is_back || is_even ? MODEL_CADENCE_WHOLE : MODEL_CADENCE_ASTRAY;
}
