#include "runs.h"

#include "color.h"

#include <string.h>

void hs_transfer(const hs_layout_t *layout, hs_area_t area, const hs_transfer_t *transfer)
{
    const bool turned = layout->is_turned;
    const hs_axis_t *across = turned ? layout->ys + area.y : layout->xs + area.x;
    const hs_axis_t *top = turned ? layout->xs + area.x : layout->ys + area.y;
    const hs_axis_t *bottom = top + (turned ? area.width : area.height);
    const int length = turned ? area.height : area.width;
    const ptrdiff_t across_step = turned ? transfer->y_step : transfer->x_step;
    const ptrdiff_t down_step = turned ? transfer->x_step : transfer->y_step;
    const ptrdiff_t step = layout->runs_left ? -across_step : across_step;
    hs_run_t *const run = transfer->run;

    // The wall's edges are tile edges, so a run also ends where scrolling wraps.
    for (int done = 0, count = 0; done < length; done += count) {
        const int within = across[done].within;
        count = layout->runs_left ? within + 1
                                  : hs_layout_tile(layout, &across[done], top)->width - within;
        count = count < length - done ? count : length - done;
        const int leftmost = layout->runs_left ? done + count - 1 : done;
        const hs_axis_t start = across[leftmost];
        for (const hs_axis_t *down = top; down != bottom; down++) {
            const hs_tile_t *tile = hs_layout_tile(layout, &start, down);
            if (tile->rows != NULL) {
                const hs_row_t *row = &tile->rows[down->within];
                const uint32_t *columns = row->columns + tile->left + start.within;
                run(transfer, transfer->canvas + tile->base + row->base, columns, columns + count,
                    leftmost * across_step + (down - top) * down_step, step);
            }
        }
    }
}

// The application's pixels need not be aligned. Every supported CPU has the low byte first.
HS_INLINE void convert_pixel(uint8_t *to, hs_format_t format, const uint8_t *pixel,
                             hs_format_t from)
{
    const bool is_swapped = from == HS_RGB565_SWAPPED;
    if (hs_pixel_bytes(from) == 2 && format == HS_RGB565) {
        const uint8_t low = pixel[is_swapped];
        const uint8_t high = pixel[!is_swapped];
        to[0] = low;
        to[1] = high;
        return;
    }
    if (hs_pixel_bytes(from) == 2) {
        const uint32_t both = (uint32_t)pixel[!is_swapped] << 8 | pixel[is_swapped];
        // The products repeat the high bits in the low.
        hs_store_rgb(to, format, (both >> 11) * 33 >> 2, (both >> 5 & 63U) * 65 >> 4,
                     (both & 31U) * 33 >> 2);
    } else {
        hs_store_rgb(to, format, pixel[from == HS_RGB888 ? 0 : 2], pixel[1],
                     pixel[from == HS_RGB888 ? 2 : 0]);
    }
}

// Defines a run as one statement for each `pixel` of the canvas, so that its loop asks nothing.
#define DEFINE_RUN(name, statement)                                                                \
    static void name(const hs_transfer_t *transfer, uint8_t *row, const uint32_t *columns,         \
                     const uint32_t *end, ptrdiff_t at, ptrdiff_t step)                            \
    {                                                                                              \
        const hs_transfer_t own = *transfer;                                                       \
        do {                                                                                       \
            uint8_t *pixel = row + *columns++;                                                     \
            statement;                                                                             \
            at += step;                                                                            \
        } while (columns != end);                                                                  \
    }

#define DEFINE_DRAW(name, format, from)                                                            \
    DEFINE_RUN(name, convert_pixel(pixel, format, own.pixels + at, from))
#define DEFINE_CATCH_UP(name, format)                                                              \
    DEFINE_RUN(name, (void)at;                                                                     \
               convert_pixel(pixel, format, own.pixels + (pixel - own.canvas), format))
#define DEFINE_READ(name, format)                                                                  \
    DEFINE_RUN(name, convert_pixel(own.copy + at, format, pixel, format))

DEFINE_DRAW(draw_565_as_565, HS_RGB565, HS_RGB565)
DEFINE_DRAW(draw_888_as_565, HS_RGB565, HS_RGB888)
DEFINE_DRAW(draw_swapped_as_565, HS_RGB565, HS_RGB565_SWAPPED)
DEFINE_DRAW(draw_8888_as_565, HS_RGB565, HS_XRGB8888)
DEFINE_DRAW(draw_565_as_888, HS_RGB888, HS_RGB565)
DEFINE_DRAW(draw_888_as_888, HS_RGB888, HS_RGB888)
DEFINE_DRAW(draw_swapped_as_888, HS_RGB888, HS_RGB565_SWAPPED)
DEFINE_DRAW(draw_8888_as_888, HS_RGB888, HS_XRGB8888)
DEFINE_CATCH_UP(catch_up_565, HS_RGB565)
DEFINE_CATCH_UP(catch_up_888, HS_RGB888)
DEFINE_READ(read_565, HS_RGB565)
DEFINE_READ(read_888, HS_RGB888)

static void copy_straight(const hs_transfer_t *transfer, uint8_t *row, const uint32_t *columns,
                          const uint32_t *end, ptrdiff_t at, ptrdiff_t step)
{
    memcpy(row + *columns, transfer->pixels + at, (size_t)((end - columns) * step));
}

static void fill_565(const hs_transfer_t *transfer, uint8_t *row, const uint32_t *columns,
                     const uint32_t *end, ptrdiff_t at, ptrdiff_t step)
{
    (void)at, (void)step;
    const uint16_t pixel = *(const uint16_t *)(const void *)transfer->pixels;
    do {
        *(uint16_t *)(void *)(row + *columns++) = pixel;
    } while (columns != end);
}

static void fill_888(const hs_transfer_t *transfer, uint8_t *row, const uint32_t *columns,
                     const uint32_t *end, ptrdiff_t at, ptrdiff_t step)
{
    (void)at, (void)step;
    const uint8_t pixel[] = {transfer->pixels[0], transfer->pixels[1], transfer->pixels[2]};
    do {
        convert_pixel(row + *columns++, HS_RGB888, pixel, HS_RGB888);
    } while (columns != end);
}

hs_run_t *hs_run_to_draw(const hs_layout_t *layout, hs_format_t format, hs_format_t from)
{
    static hs_run_t *const runs[][4] = {
        {draw_565_as_565, draw_888_as_565, draw_swapped_as_565, draw_8888_as_565},
        {draw_565_as_888, draw_888_as_888, draw_swapped_as_888, draw_8888_as_888},
    };
    return from == format && hs_layout_is_straight(layout) ? copy_straight : runs[format][from];
}

hs_run_t *hs_run_to_fill(hs_format_t format)
{
    return format == HS_RGB565 ? fill_565 : fill_888;
}

hs_run_t *hs_run_to_catch_up(hs_format_t format)
{
    return format == HS_RGB565 ? catch_up_565 : catch_up_888;
}

hs_run_t *hs_run_to_read(hs_format_t format)
{
    return format == HS_RGB565 ? read_565 : read_888;
}
