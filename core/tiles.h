// Where each LED of the wall lies in the video buffer. The panels' edges cut the wall into tiles,
// each within one panel or one gap; on a grid, a tile is a panel.
#pragma once

#include "panel_map.h"

// A row of a panel as it hangs. Rows that differ only by a constant share their `columns`, so a
// plain panel has one such table, and a folded one a few. Both count bytes of the buffer.
typedef struct {
    const uint32_t *columns;
    uint32_t base;
} hs_row_t;

typedef struct {
    // From the tile's top; NULL in a gap. Above and below a panel's rows stands one with no
    // columns.
    const hs_row_t *rows;
    uint32_t base;
    uint16_t left; // the panel's first column in the tile
    uint16_t width;
} hs_tile_t;

typedef struct {
    hs_tile_t *tiles;   // row by row
    uint16_t *heights;  // of those rows
    unsigned counts[2]; // across and down
    int size[2];        // of the wall
    bool is_grid;       // each tile is a whole panel
    // An LED's place is then a number for its column plus one for its row, as on a plain grid.
    bool is_separable;
    unsigned lowest; // the column of tiles that comes first in the buffer
} hs_tiles_t;

// `panel` must still have its cells.
hs_err_t hs_tiles_init(hs_tiles_t *tiles, const hs_config_t *config, const hs_panel_map_t *panel,
                       const hs_wire_order_t *order, hs_pool_t *pool);
