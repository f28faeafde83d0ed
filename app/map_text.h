// A map as a value. docs/layouts.md has the format.
#pragma once

#include "draft.h"

#define HS_MAP_MAX_LINES 64
#define HS_MAP_MAX_POSITIONS 1008

// Gives the draft a map, and returns its [lines][2][positions] pixels to fill; or NULL. With one
// line, each further line lies a row lower. With more, further lines have no LEDs.
hs_point_t *hs_map_new(hs_draft_t *draft, unsigned lines, unsigned positions, hs_text_t *why);

// The scan lines of a panel that has a map.
static inline int hs_map_lines(const hs_panel_t *panel)
{
    const int lane_height = panel->lanes == HS_LANES_AUTO ? panel->height / 2 : panel->height;
    return panel->scan != 0 ? panel->scan : lane_height;
}

// From the map's table or function. It is (-1, -1) where there is no LED.
hs_point_t hs_map_pixel(const hs_map_t *map, int line, int lane, int position);
