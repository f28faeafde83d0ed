// The sender's picture is one stream of bytes, in lines. This finds the wall's share, and draws it.
#pragma once

#include "hubstream/receiver.h"

// A pixel that packets split. The wall cannot be read, so its channels are kept here.
typedef struct {
    uint8_t place; // among the pixels that share this entry
    uint8_t channels[HS_COLORS + 1];
} hs_seam_t;

typedef struct {
    uint32_t start;
    uint32_t end;
} hs_span_t;

// Lines, and places on them, count in the order of the stream.
typedef struct {
    hs_wall_t *wall;
    uint32_t line_length;
    uint32_t first_line; // of those that cross the wall
    uint32_t lines;
    uint32_t run;       // pixels of each that lie on the wall
    uint32_t starts[2]; // where they begin, on even lines and odd ones
    hs_direction_t directions[2];
    hs_direction_t next; // from line to line, if `wraps`
    bool wraps; // the lines end where the wall does, and fill it, so one draw takes them all
    bool is_zigzag;
    bool is_backward[2];
    bool lines_are_backward;
    bool is_vertical;
    bool is_shared; // it reaches beyond the wall
    uint32_t pixel_bytes;
    // The cursor: where the last packet ended, and so where the next most likely starts.
    uint32_t pixel;
    uint32_t line;
    uint32_t column; // in that line
    hs_seam_t *seams;
} hs_canvas_t;

// The config must be sound. It leaves `seams` to the caller.
void hs_canvas_init(hs_canvas_t *canvas, hs_wall_t *wall, const hs_receiver_config_t *config);
size_t hs_canvas_seam_count(const hs_canvas_t *canvas);

// From the wall's first byte in the stream to its last, for pixels of this size.
hs_span_t hs_canvas_extent(const hs_canvas_t *canvas, uint32_t pixel_bytes);

// The wall's share of a span of the stream, counted in the wall's bytes alone.
hs_span_t hs_canvas_share(const hs_canvas_t *canvas, hs_span_t span, uint32_t pixel_bytes);

// The wall's buffer must have been claimed.
void hs_canvas_draw(hs_canvas_t *canvas, hs_span_t span, const uint8_t *bytes);

// Makes the buffer black, likewise.
void hs_canvas_clear(hs_canvas_t *canvas);
