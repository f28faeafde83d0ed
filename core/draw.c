// Drawing into the video buffer.

#include "changes.h"
#include "color.h"
#include "error.h"
#include "wall.h"

#include <string.h>

// The start and the length of the part of one axis that lies in 0 to limit - 1.
static void clip_axis(int *start, int *length, int limit)
{
    const int64_t end = (int64_t)*start + *length;
    *start = *start < 0 ? 0 : *start;
    const int64_t visible = (end < limit ? end : limit) - *start;
    *length = visible > 0 ? (int)visible : 0;
}

// False if nothing is left of the area.
static bool clip(const hs_layout_t *layout, hs_area_t *area)
{
    clip_axis(&area->x, &area->width, layout->width);
    clip_axis(&area->y, &area->height, layout->height);
    return area->width > 0 && area->height > 0;
}

static bool covers_wall(const hs_layout_t *layout, hs_area_t area)
{
    return area.width == layout->width && area.height == layout->height;
}

static hs_err_t claim_area(hs_wall_t *wall, hs_area_t area)
{
    HS_TRY(hs_wall_claim(wall, !covers_wall(&wall->layout, area)));
    hs_changes_note(&wall->layout, area);
    return HS_OK;
}

// One colour everywhere needs no layout. Three words are whole pixels in either format.
static void fill_wall(hs_wall_t *wall, uint32_t color)
{
    union {
        uint32_t words[3];
        uint16_t halves[6];
        uint8_t bytes[12];
    } pattern;
    const hs_format_t format = wall->format == HS_RGB565 ? HS_RGB565 : HS_RGB888;
    for (size_t at = 0; at < sizeof pattern; at += hs_pixel_bytes(format)) {
        hs_store_pixel(pattern.bytes + at, format, color);
    }
    uint8_t *out = __builtin_assume_aligned(wall->canvas, sizeof(uint32_t));
    size_t left = wall->picture_bytes;
    for (; left >= sizeof pattern; left -= sizeof pattern, out += sizeof pattern) {
        memcpy(out, &pattern, sizeof pattern);
    }
    memcpy(out, &pattern, left);
}

hs_err_t hs_draw_rect(hs_wall_t *wall, int x, int y, int width, int height, uint32_t color)
{
    HS_TRY(hs_wall_require_buffer(wall));
    hs_area_t area = {x, y, width, height};
    if (!clip(&wall->layout, &area)) {
        return HS_OK;
    }
    HS_TRY(claim_area(wall, area));
    if (covers_wall(&wall->layout, area)) {
        fill_wall(wall, color);
        return HS_OK;
    }
    uint16_t pixel[2];
    hs_store_pixel((uint8_t *)pixel, wall->format, color);
    const hs_transfer_t fill = {
        .run = hs_run_to_fill(wall->format), .canvas = wall->canvas, .pixels = (uint8_t *)pixel};
    hs_transfer(&wall->layout, area, &fill);
    return HS_OK;
}

hs_err_t hs_draw_clear(hs_wall_t *wall)
{
    HS_TRY(hs_wall_require_buffer(wall));
    HS_TRY(claim_area(wall, (hs_area_t){0, 0, wall->layout.width, wall->layout.height}));
    memset(wall->canvas, 0, wall->picture_bytes);
    return HS_OK;
}

// Whether an address can reach the end of the first `columns` pixels of row `last_row`.
static bool is_addressable(int last_row, uint64_t stride, int columns, size_t step)
{
    ptrdiff_t bytes = 0;
    return !__builtin_mul_overflow(last_row, stride, &bytes) &&
           !__builtin_add_overflow(bytes, (uint64_t)columns * step, &bytes);
}

// The stride has 64 bits, since that of a very wide picture passes a 32-bit size_t.
static hs_err_t draw_picture(hs_wall_t *wall, hs_area_t picture, const uint8_t *pixels,
                             hs_format_t format, uint64_t stride)
{
    HS_TRY(hs_wall_require_buffer(wall));
    if (pixels == NULL || (unsigned)format > HS_XRGB8888) {
        return HS_REFUSE("pixels: pass a picture and its format, such as HS_RGB888");
    }
    const size_t step = hs_pixel_bytes(format);
    if (picture.width > 0 && stride < (uint64_t)picture.width * step) {
        return HS_REFUSE("stride: %lu bytes cannot hold %d pixels; give bytes, not pixels",
                         (unsigned long)stride, picture.width);
    }
    hs_area_t area = picture;
    if (!clip(&wall->layout, &area)) {
        return HS_OK;
    }
    // Both lie inside the picture, so they fit an int.
    const int left = area.x - picture.x;
    const int top = area.y - picture.y;
    if (!is_addressable(top + area.height - 1, stride, left + area.width, step)) {
        return HS_REFUSE("pixels: a picture of %d x %d with this stride is larger than any memory; "
                         "check its width, height and stride",
                         picture.width, picture.height);
    }
    HS_TRY(claim_area(wall, area));
    // The stride of a lone row need not fit an address.
    const hs_transfer_t draw = {
        .run = hs_run_to_draw(&wall->layout, wall->format, format),
        .canvas = wall->canvas,
        .pixels = pixels + (size_t)top * (size_t)stride + (size_t)left * step,
        .x_step = (ptrdiff_t)step,
        .y_step = area.height > 1 ? (ptrdiff_t)stride : 0,
    };
    hs_transfer(&wall->layout, area, &draw);
    return HS_OK;
}

hs_err_t hs_draw_pixels_strided(hs_wall_t *wall, int x, int y, int width, int height,
                                const void *pixels, hs_format_t format, size_t stride)
{
    return draw_picture(wall, (hs_area_t){x, y, width, height}, pixels, format, stride);
}

hs_err_t hs_draw_pixels(hs_wall_t *wall, int x, int y, int width, int height, const void *pixels,
                        hs_format_t format)
{
    const uint64_t stride = width > 0 ? (uint64_t)width * hs_pixel_bytes(format) : 0;
    return draw_picture(wall, (hs_area_t){x, y, width, height}, pixels, format, stride);
}
