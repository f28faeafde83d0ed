// The wall behind the handle, shared by the files that implement hubstream.h.
#pragma once

#include "pacer.h"

typedef hs_err_t hs_put_pixel_t(hs_wall_t *wall, int x, int y, uint32_t color);

struct hs_wall {
    uint8_t *canvas; // the buffer being drawn in; NULL from a present until it is claimed again
    hs_put_pixel_t *put_pixel; // the short way, or NULL until a pixel has gone the long one
    bool takes_strips;         // `canvas` is claimed, and `is_all_changed` is set
    bool is_all_changed;       // since the buffer was claimed, whatever the layout has noted
    hs_layout_t layout;
    hs_pool_t pool;
    hs_pool_t layout_pool; // apart, since a line callback needs its tables only at the start
    hs_source_t source;
    hs_stream_t stream;
    hs_pacer_t pacer;

    const hs_chip_t *chip;
    uint32_t clock_hz;
    hs_format_t format;
    hs_color_t color;
    uint64_t timeout_us;
    size_t picture_bytes;
};

// Waits until `canvas` may be drawn in. It then holds the last picture, if `keep_picture`.
hs_err_t hs_wall_claim(hs_wall_t *wall, bool keep_picture);

// Refuses a NULL wall, and for the second also one with no video buffer.
hs_err_t hs_wall_require(const hs_wall_t *wall);
hs_err_t hs_wall_require_buffer(const hs_wall_t *wall);
