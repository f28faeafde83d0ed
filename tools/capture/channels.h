// Decides which pin each channel of a capture is, by its name or by the user's map.
#pragma once

#include "tools/capture/capture.h"

enum {
    CHANNEL_MAX_NAME = 128,
};

typedef struct {
    char mapped[CAPTURE_PINS][CHANNEL_MAX_NAME]; // by pin; empty unless the map names it
    char taken[CAPTURE_PINS][CHANNEL_MAX_NAME];  // the channel that each pin got
    unsigned pins;
    char rival[CHANNEL_MAX_NAME]; // the first channel whose pin was taken already
    unsigned rival_bit;
    bool counts_from_zero; // R0 is the upper lane, and R1 the lower; set it before adding any
    bool has_lane_zero;    // among the channels that got no pin
    bool has_wr;           // and DC, as a TFT's bus does
    bool has_dc;
    char found[400]; // all names, for messages
} channels_t;

// `map` may be NULL.
bool channels_init(channels_t *channels, const char *map, problem_t *problem);

// The mask of the pin that a channel would be, or 0. `name` may have scopes before it: "top.clk".
unsigned channels_match(const channels_t *channels, const char *name);

// The same, but the channel takes the pin.
unsigned channels_add(channels_t *channels, const char *name);

// After the last channel: true if they must be added again, with `counts_from_zero`.
bool channels_should_count_from_zero(const channels_t *channels);

// After the last channel: refuses a choice that is ambiguous, or lacks CLK or LAT.
bool channels_check(const channels_t *channels, const char *path, problem_t *problem);
