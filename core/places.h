// Where each panel of the chain hangs, from a grid's chain order or from the config's list.
#pragma once

#include "hubstream/config.h"

typedef struct {
    int start[2]; // x and y on the wall
    int size[2];
    unsigned turns; // quarters, clockwise
} hs_footprint_t;

// `most` is how many of these panels a chain can hold.
hs_err_t hs_places_check(const hs_config_t *config, unsigned most);

unsigned hs_places_count(const hs_config_t *config);

// Panel 0 takes the controller's cable.
hs_footprint_t hs_places_footprint(const hs_config_t *config, unsigned panel);
