// Test patterns.
#pragma once

#include "hubstream.h"

typedef struct {
    const char *name;
    // The colour of a pixel, on a wall of that size. If it is NULL, all have `color`.
    uint32_t (*pixel)(int x, int y, int width, int height);
    uint32_t color;
} hs_pattern_t;

#define HS_CARD_DESCRIPTION                                                                        \
    "a white frame, a red square in its top left corner, and unbroken\n"                           \
    "lines that rise to the right: red, green, blue, and then a wider gap"

// Any wrong wiring breaks it.
uint32_t hs_pattern_card(int x, int y, int width, int height);

#define HS_PATTERN_NAMES "card, red, green, blue, white, ramp"

// NULL if it is none of those.
const hs_pattern_t *hs_pattern_find(const char *name);

// Draws and presents it.
hs_err_t hs_pattern_show(hs_wall_t *wall, const hs_pattern_t *pattern);
