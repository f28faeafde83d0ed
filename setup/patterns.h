// Test patterns.
#pragma once

#include "hubstream.h"

// The colour of a pixel, on a wall of that size.
typedef uint32_t hs_pattern_t(int x, int y, int width, int height);

#define HS_CARD_DESCRIPTION                                                                        \
    "a white frame, a red square in its top left corner, and unbroken\n"                           \
    "lines that rise to the right: red, green, blue, and then a wider gap"

// Any wrong wiring breaks it.
hs_pattern_t hs_pattern_card;

#define HS_PATTERN_NAMES "card, red, green, blue, white, ramp"

// NULL if it is none of those.
hs_pattern_t *hs_pattern_find(const char *name);

// Draws and presents it.
hs_err_t hs_pattern_show(hs_wall_t *wall, hs_pattern_t *pattern);
