// The wiring inside one panel: which line, lane and shift position light each pixel.
#pragma once

#include "pool.h"

#define HS_MAX_BANDS 8U // of a fold

// The order in which a chip family wants a scan line.
typedef struct {
    uint8_t lanes;    // pixels sent at once
    uint8_t channels; // positions go out every `channels`th, in as many rounds; a power of two
} hs_wire_order_t;

typedef struct {
    unsigned position;
    unsigned line;
    unsigned lane;
} hs_cell_t;

typedef struct {
    unsigned width;
    unsigned height;
    unsigned scan;
    unsigned positions; // unconnected ones included
    uint32_t *cells;    // packed, by pixel; NULL for a plain panel, which needs no table
} hs_panel_map_t;

// Even an incomplete one.
HS_INLINE bool hs_panel_has_map(const hs_panel_t *panel)
{
    return panel->map.positions != 0 || panel->map.table != NULL || panel->map.function != NULL;
}

// The family has settled the panel. The cells have to be freed, after a failure too.
hs_err_t hs_panel_map_init(hs_panel_map_t *map, const hs_panel_t *panel,
                           const hs_wire_order_t *order);
void hs_panel_map_free_cells(hs_panel_map_t *map);

// By the fold and the lanes. `connected` counts the earlier positions that have an LED.
hs_point_t hs_panel_map_pixel(const hs_panel_t *panel, unsigned scan, hs_cell_t cell,
                              unsigned connected);

HS_INLINE hs_cell_t hs_panel_map_cell(const hs_panel_map_t *map, unsigned x, unsigned y)
{
    if (map->cells == NULL) {
        return y < map->scan ? (hs_cell_t){x, y, 0} : (hs_cell_t){x, y - map->scan, 1};
    }
    const unsigned packed = map->cells[y * map->width + x];
    return (hs_cell_t){packed >> 7, packed >> 1 & 63U, packed & 1U};
}
