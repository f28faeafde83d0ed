// Gives an encoder each scan line in wire order, from a video buffer or from the line callback.
#pragma once

#include "layout.h"

typedef struct {
    size_t pixel_bytes;
    size_t line_bytes;

    // Only with a line callback. Each scan line is made of `rows_per_line` rows of the picture.
    void (*on_line)(void *user, int y, void *pixels);
    void *user;
    size_t width;
    size_t rows_per_line;
    int *rows;       // [scan][rows_per_line]
    uint16_t *slots; // [rows_per_line][width]: where in the line each of their pixels goes
    uint8_t *row;
    uint8_t *line; // the same as `row` if that is in wire order already
} hs_source_t;

hs_err_t hs_source_init(hs_source_t *source, const hs_config_t *config, const hs_layout_t *layout,
                        hs_pool_t *pool);

// Runs in the interrupt. The line is valid until the next call.
const uint8_t *hs_source_line(hs_source_t *source, const uint8_t *picture, unsigned line);
