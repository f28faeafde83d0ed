// Drawing into the video buffer.

#include "error.h"
#include "wall.h"

#include <string.h>

// The part of a rectangle that lies on the wall.
typedef struct {
    int x;
    int y;
    int width;
    int height;
} area_t;

// The start and the length of the part of one axis that lies in 0 to limit - 1.
static void clip_axis(int *start, int *length, int limit)
{
    const int64_t end = (int64_t)*start + *length;
    *start = *start < 0 ? 0 : *start;
    const int64_t visible = (end < limit ? end : limit) - *start;
    *length = visible > 0 ? (int)visible : 0;
}

// False if nothing is left of the area.
static bool clip(const hs_layout_t *layout, area_t *area)
{
    clip_axis(&area->x, &area->width, layout->width);
    clip_axis(&area->y, &area->height, layout->height);
    return area->width > 0 && area->height > 0;
}

static bool covers_wall(const hs_layout_t *layout, area_t area)
{
    return area.width == layout->width && area.height == layout->height;
}

static int batch_size(int remaining)
{
    return remaining < HS_LAYOUT_BATCH ? remaining : HS_LAYOUT_BATCH;
}

HS_INLINE uint32_t rgb_of_565(uint32_t pixel)
{
    const uint32_t red = pixel >> 11;
    const uint32_t green = pixel >> 5 & 63U;
    const uint32_t blue = pixel & 31U;
    return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

// The application's pixels need not be aligned. Every supported CPU has the low byte first.
HS_INLINE uint16_t load_565(const uint8_t *pixel, hs_format_t format)
{
    return (uint16_t)(format == HS_RGB565 ? pixel[1] << 8 | pixel[0] : pixel[0] << 8 | pixel[1]);
}

// As 0xRRGGBB.
HS_INLINE uint32_t load(const uint8_t *pixel, hs_format_t format)
{
    if (format == HS_RGB888) {
        return (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
    }
    if (format == HS_XRGB8888) {
        return (uint32_t)pixel[2] << 16 | (uint32_t)pixel[1] << 8 | pixel[0];
    }
    return rgb_of_565(load_565(pixel, format));
}

HS_INLINE void store(uint8_t *canvas, hs_format_t format, uint32_t slot, uint32_t rgb)
{
    if (format == HS_RGB565) {
        const uint32_t pixel = (rgb >> 8 & 0xF800U) | (rgb >> 5 & 0x07E0U) | (rgb >> 3 & 0x001FU);
        ((uint16_t *)(void *)canvas)[slot] = (uint16_t)pixel;
    } else {
        canvas[3 * slot] = (uint8_t)(rgb >> 16);
        canvas[3 * slot + 1] = (uint8_t)(rgb >> 8);
        canvas[3 * slot + 2] = (uint8_t)rgb;
    }
}

HS_INLINE size_t pixel_bytes(hs_format_t format)
{
    if (format == HS_XRGB8888) {
        return 4;
    }
    return format == HS_RGB888 ? 3 : 2;
}

// Inlined for each format, so that the loops do not ask.
HS_INLINE void convert(const hs_wall_t *wall, const uint32_t *slots, int count,
                       const uint8_t *pixel, hs_format_t format)
{
    uint8_t *canvas = wall->canvas;
    const uint32_t *end = slots + count;
    if (wall->format != HS_RGB565) {
        for (; slots != end; slots++, pixel += pixel_bytes(format)) {
            store(canvas, HS_RGB888, *slots, load(pixel, format));
        }
    } else if (pixel_bytes(format) == 2) {
        for (; slots != end; slots++, pixel += 2) {
            ((uint16_t *)(void *)canvas)[*slots] = load_565(pixel, format);
        }
    } else {
        for (; slots != end; slots++, pixel += pixel_bytes(format)) {
            store(canvas, HS_RGB565, *slots, load(pixel, format));
        }
    }
}

static void draw_row(hs_wall_t *wall, int x, int y, int width, const uint8_t *pixels,
                     hs_format_t format)
{
    uint32_t slots[HS_LAYOUT_BATCH];
    for (int done = 0; done < width; done += HS_LAYOUT_BATCH) {
        const int count = batch_size(width - done);
        const uint8_t *pixel = pixels + (size_t)done * pixel_bytes(format);
        hs_layout_slots(&wall->layout, x + done, y, count, slots);
        if (format == HS_RGB565) {
            convert(wall, slots, count, pixel, HS_RGB565);
        } else if (format == HS_RGB565_SWAPPED) {
            convert(wall, slots, count, pixel, HS_RGB565_SWAPPED);
        } else if (format == HS_RGB888) {
            convert(wall, slots, count, pixel, HS_RGB888);
        } else {
            convert(wall, slots, count, pixel, HS_XRGB8888);
        }
    }
}

static void fill_row(hs_wall_t *wall, int x, int y, int width, uint32_t color)
{
    uint8_t *canvas = wall->canvas;
    const hs_format_t format = wall->format;
    uint32_t slots[HS_LAYOUT_BATCH];
    for (int done = 0; done < width; done += HS_LAYOUT_BATCH) {
        const int count = batch_size(width - done);
        hs_layout_slots(&wall->layout, x + done, y, count, slots);
        for (int i = 0; i < count; i++) {
            store(canvas, format, slots[i], color);
        }
    }
}

// One colour everywhere needs no layout: what is filled so far is copied until it is all.
static void fill_wall(hs_wall_t *wall, uint32_t color)
{
    store(wall->canvas, wall->format, 0, color);
    for (size_t filled = pixel_bytes(wall->format); filled < wall->picture_bytes; filled *= 2) {
        const size_t left = wall->picture_bytes - filled;
        memcpy(wall->canvas + filled, wall->canvas, left < filled ? left : filled);
    }
}

hs_err_t hs_draw_rect(hs_wall_t *wall, int x, int y, int width, int height, uint32_t color)
{
    HS_TRY(hs_wall_require_buffer(wall));
    area_t area = {x, y, width, height};
    if (!clip(&wall->layout, &area)) {
        return HS_OK;
    }
    const bool is_whole = covers_wall(&wall->layout, area);
    HS_TRY(hs_wall_claim(wall, !is_whole));
    if (is_whole) {
        fill_wall(wall, color);
        return HS_OK;
    }
    for (int row = 0; row < area.height; row++) {
        fill_row(wall, area.x, area.y + row, area.width, color);
    }
    return HS_OK;
}

// Text is drawn through this, so it skips the checks that a claimed buffer has passed.
hs_err_t hs_draw_pixel(hs_wall_t *wall, int x, int y, uint32_t color)
{
    if (wall == NULL) {
        return hs_wall_require(wall);
    }
    if (wall->canvas == NULL) {
        return hs_draw_rect(wall, x, y, 1, 1, color);
    }
    const hs_layout_t *layout = &wall->layout;
    if ((unsigned)x < (unsigned)layout->width && (unsigned)y < (unsigned)layout->height) {
        store(wall->canvas, wall->format, hs_layout_slot(layout, x, y), color);
    }
    return HS_OK;
}

hs_err_t hs_draw_clear(hs_wall_t *wall)
{
    HS_TRY(hs_wall_require_buffer(wall));
    HS_TRY(hs_wall_claim(wall, false));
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
static hs_err_t draw_picture(hs_wall_t *wall, area_t picture, const uint8_t *pixels,
                             hs_format_t format, uint64_t stride)
{
    HS_TRY(hs_wall_require_buffer(wall));
    if (pixels == NULL || (unsigned)format > HS_XRGB8888) {
        return HS_REFUSE("pixels: pass a picture and its format, such as HS_RGB888");
    }
    const size_t step = pixel_bytes(format);
    if (picture.width > 0 && stride < (uint64_t)picture.width * step) {
        return HS_REFUSE("stride: %lu bytes cannot hold %d pixels; give bytes, not pixels",
                         (unsigned long)stride, picture.width);
    }
    area_t area = picture;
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
    HS_TRY(hs_wall_claim(wall, !covers_wall(&wall->layout, area)));
    const bool is_copy = format == wall->format && hs_layout_is_straight(&wall->layout);
    for (int row = 0; row < area.height; row++) {
        const size_t offset = (size_t)(top + row) * (size_t)stride + (size_t)left * step;
        if (is_copy) {
            const uint32_t slot = hs_layout_slot(&wall->layout, area.x, area.y + row);
            memcpy(wall->canvas + slot * step, pixels + offset, (size_t)area.width * step);
        } else {
            draw_row(wall, area.x, area.y + row, area.width, pixels + offset, format);
        }
    }
    return HS_OK;
}

hs_err_t hs_draw_pixels_strided(hs_wall_t *wall, int x, int y, int width, int height,
                                const void *pixels, hs_format_t format, size_t stride)
{
    return draw_picture(wall, (area_t){x, y, width, height}, pixels, format, stride);
}

hs_err_t hs_draw_pixels(hs_wall_t *wall, int x, int y, int width, int height, const void *pixels,
                        hs_format_t format)
{
    const uint64_t stride = width > 0 ? (uint64_t)width * pixel_bytes(format) : 0;
    return draw_picture(wall, (area_t){x, y, width, height}, pixels, format, stride);
}
