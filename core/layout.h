// Where each pixel of the drawing area lies in the video buffer. The buffer is in wire order, so
// a layout is paid for when drawing and the interrupt costs the same for all.
#pragma once

#include "panel_map.h"

// A handy count of slots to ask for at once.
#define HS_LAYOUT_BATCH 32

typedef struct {
    hs_panel_map_t panel;
    hs_wire_order_t order;
    unsigned columns;
    unsigned rows;
    hs_chain_t chain;
    unsigned positions;    // in the whole chain
    unsigned line_slots;   // pixels in one scan line of the video buffer
    unsigned channel_bits; // log2 of order.channels

    int width; // of the drawing area
    int height;
    int rotation;
    hs_mirror_t mirror;
    int scroll_x; // from 0 to width - 1
    int scroll_y;
    int given_scroll_x; // before wrapping, so that turning there and back loses nothing
    int given_scroll_y;
} hs_layout_t;

hs_err_t hs_layout_init(hs_layout_t *layout, const hs_config_t *config,
                        const hs_wire_order_t *order, hs_pool_t *pool);

hs_err_t hs_layout_orient(hs_layout_t *layout, int rotation, hs_mirror_t mirror);
void hs_layout_scroll(hs_layout_t *layout, int x, int y);

// Whether every row of the drawing area lies in the buffer in one piece, from left to right.
HS_INLINE bool hs_layout_is_straight(const hs_layout_t *layout)
{
    return layout->order.lanes == 1 && layout->order.channels == 1 && layout->panel.cells == NULL &&
           layout->positions == layout->panel.positions &&
           layout->chain == HS_CHAIN_BOTTOM_RIGHT_UPRIGHT && layout->rotation == 0 &&
           (layout->mirror & HS_MIRROR_X) == 0 && layout->scroll_x == 0;
}

// The buffer's slot for a pixel inside the drawing area.
uint32_t hs_layout_slot(const hs_layout_t *layout, int x, int y);

// The buffer's slots for `count` pixels from (x, y) rightwards, all inside the drawing area.
void hs_layout_slots(const hs_layout_t *layout, int x, int y, int count, uint32_t *slots);
