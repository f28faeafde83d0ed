// Moving an area of pixels to or from the video buffer. However the picture is turned, that is done
// in runs along the panels' rows, each with one table of offsets.
#pragma once

#include "layout.h"

typedef struct {
    int x;
    int y;
    int width;
    int height;
} hs_area_t;

typedef struct hs_transfer hs_transfer_t;

// Moves one run. Its pixels lie in the canvas at `row` plus each of `columns`, and in `pixels` from
// `at` on, `step` bytes apart.
typedef void hs_run_t(const hs_transfer_t *transfer, uint8_t *row, const uint32_t *columns,
                      const uint32_t *end, ptrdiff_t at, ptrdiff_t step);

struct hs_transfer {
    hs_run_t *run;
    uint8_t *canvas;
    const uint8_t *pixels; // for the area's top left
    uint8_t *copy;         // in its place, when reading
    ptrdiff_t x_step;      // in either
    ptrdiff_t y_step;
};

// The area must lie in the drawing area, and not be empty. Gaps between panels are passed over.
void hs_transfer(const hs_layout_t *layout, hs_area_t area, const hs_transfer_t *transfer);

// The runs, for a buffer in `format`.

// Writes pixels that are in the format `from`.
hs_run_t *hs_run_to_draw(const hs_layout_t *layout, hs_format_t format, hs_format_t from);
// Writes the first of `pixels`, which is in the buffer's format, everywhere.
hs_run_t *hs_run_to_fill(hs_format_t format);
// Writes what the other video buffer, given as `pixels`, has in the same places.
hs_run_t *hs_run_to_catch_up(hs_format_t format);
// Reads the area into `copy`.
hs_run_t *hs_run_to_read(hs_format_t format);

HS_INLINE void hs_store_rgb(uint8_t *pixel, hs_format_t format, uint32_t red, uint32_t green,
                            uint32_t blue)
{
    if (format == HS_RGB565) {
        *(uint16_t *)(void *)pixel =
            (uint16_t)((red >> 3 << 8 | (green & 0xFCU)) * 8 + (blue >> 3));
    } else {
        pixel[0] = (uint8_t)red;
        pixel[1] = (uint8_t)green;
        pixel[2] = (uint8_t)blue;
    }
}

// A colour is 0xRRGGBB.
HS_INLINE void hs_store_pixel(uint8_t *pixel, hs_format_t format, uint32_t color)
{
    if (format == HS_RGB565) {
        *(uint16_t *)(void *)pixel =
            (uint16_t)(color >> 19 << 11 | (color >> 5 & 0x07E0U) | (color >> 3 & 0x001FU));
    } else {
        pixel[0] = (uint8_t)(color >> 16);
        pixel[1] = (uint8_t)(color >> 8);
        pixel[2] = (uint8_t)color;
    }
}
