// Where each pixel of the drawing area lies in the video buffer. The buffer is in wire order, so
// a layout is paid for when drawing and the interrupt costs the same for all.
#pragma once

#include "tiles.h"

// What is known of one x, or one y, of the drawing area. Scrolling, mirrors and rotation are all
// in these, so a draw only adds.
typedef struct {
    uint16_t tile;             // its share of the tile's place in `tiles`, in bytes
    uint16_t within;           // that tile, along the wall's axis that it follows
    unsigned is_untouched : 8; // by draws, since the buffer was claimed
    // Its share of the pixel's, if the tiles are separable. Else its upper 16 bits are `within` in
    // bytes of the tile's rows or columns, which saves a lone pixel two shifts, and the lower
    // 8 count the rest of the tile from there on, up to HS_AXIS_REST.
    unsigned offset : 24;
} hs_axis_t;

#define HS_AXIS_REST 0xFF

typedef struct {
    int width; // of the drawing area
    int height;
    hs_axis_t *xs;
    hs_axis_t *ys;
    hs_tiles_t tiles;
    bool is_turned; // so x runs down the wall, and y across it
    bool runs_left; // whichever of them runs across
    bool runs_up;   // the other

    hs_panel_map_t panel; // without its cells
    hs_wire_order_t order;
    unsigned positions;  // in the whole chain
    unsigned line_slots; // pixels in one scan line of the video buffer

    int rotation;
    hs_mirror_t mirror;
    int scroll_x; // from 0 to width - 1
    int scroll_y;
    int given_scroll_x; // before wrapping, so that turning there and back loses nothing
    int given_scroll_y;
} hs_layout_t;

hs_err_t hs_layout_init(hs_layout_t *layout, const hs_config_t *config,
                        const hs_wire_order_t *order, hs_pool_t *pool);

// Both mark every x and y as drawn on.
hs_err_t hs_layout_orient(hs_layout_t *layout, int rotation, hs_mirror_t mirror);
void hs_layout_scroll(hs_layout_t *layout, int x, int y);

// Into the range from 0 to size - 1.
HS_INLINE int hs_wrap(int value, int size)
{
    const int rest = value % size;
    return rest < 0 ? rest + size : rest;
}

// Whether the pixels of a row of the drawing area follow each other in the buffer, until they wrap.
HS_INLINE bool hs_layout_is_straight(const hs_layout_t *layout)
{
    return layout->order.lanes == 1 && !layout->is_turned && !layout->runs_left;
}

HS_INLINE const hs_tile_t *hs_layout_tile(const hs_layout_t *layout, const hs_axis_t *across,
                                          const hs_axis_t *down)
{
    return (const void *)((const char *)layout->tiles.tiles + (across->tile + down->tile));
}

// In bytes of the buffer. The tile must be no gap.
HS_INLINE uint32_t hs_tile_offset(const hs_tile_t *tile, const hs_axis_t *across,
                                  const hs_axis_t *down)
{
    const hs_row_t *row = &tile->rows[down->within];
    return tile->base + row->base + row->columns[tile->left + across->within];
}
