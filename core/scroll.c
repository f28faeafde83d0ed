// Wrap-around scrolling. The buffer is in wire order, so its pixels really move.

#include "error.h"
#include "runs.h"
#include "wall.h"

#include <string.h>

// Pixels move a strip at a time: a row of the wall as it hangs, in the order of the drawing area.
typedef struct {
    hs_wall_t *wall;
    int length;
    int count;
    size_t bytes;
} strips_t;

static void move_part(const strips_t *strips, int strip, int start, int length,
                      hs_transfer_t transfer)
{
    const hs_layout_t *layout = &strips->wall->layout;
    transfer.x_step = transfer.y_step = (ptrdiff_t)strips->wall->source.pixel_bytes;
    if (length > 0) {
        hs_transfer(layout,
                    layout->is_turned ? (hs_area_t){strip, start, 1, length}
                                      : (hs_area_t){start, strip, length, 1},
                    &transfer);
    }
}

// What comes out of a gap between panels is black.
static void read_strip(const strips_t *strips, int strip, uint8_t *pixels)
{
    const hs_wall_t *wall = strips->wall;
    if (!wall->layout.tiles.is_separable) {
        memset(pixels, 0, strips->bytes);
    }
    move_part(strips, strip, 0, strips->length,
              (hs_transfer_t){
                  .run = hs_run_to_read(wall->format), .canvas = wall->canvas, .copy = pixels});
}

static void write_strip(const strips_t *strips, int strip, const uint8_t *pixels, int shift)
{
    const hs_wall_t *wall = strips->wall;
    const int before_wrap = strips->length - shift;
    hs_transfer_t write = {.run = hs_run_to_draw(&wall->layout, wall->format, wall->format),
                           .canvas = wall->canvas,
                           .pixels = pixels};
    move_part(strips, strip, shift, before_wrap, write);
    write.pixels += (size_t)before_wrap * wall->source.pixel_bytes;
    move_part(strips, strip, 0, shift, write);
}

// Each strip displaces the one at its new place, which is carried on until the cycle closes.
static void move_strips(const strips_t *strips, int along, int across, uint8_t *room)
{
    uint8_t *carried = room;
    uint8_t *displaced = room + strips->bytes;
    for (int first = 0, moved = 0; moved < strips->count; first++) {
        int strip = first;
        read_strip(strips, strip, carried);
        do {
            strip = (strip + across) % strips->count;
            if (strip != first) {
                read_strip(strips, strip, displaced);
            }
            write_strip(strips, strip, carried, along);
            uint8_t *written = carried;
            carried = displaced;
            displaced = written;
            moved++;
        } while (strip != first);
    }
}

hs_err_t hs_wall_set_scroll(hs_wall_t *wall, int x, int y)
{
    HS_TRY(hs_wall_require_buffer(wall));
    HS_TRY(hs_wall_claim(wall, true));
    hs_layout_t *layout = &wall->layout;
    const int *size = layout->tiles.size;
    const strips_t strips = {wall, size[0], size[1], (size_t)size[0] * wall->source.pixel_bytes};
    uint8_t *room = hs_os_alloc(2 * strips.bytes, HS_MEMORY_INTERNAL);
    if (room == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM,
                       "out of memory: scrolling needs %lu bytes of internal RAM "
                       "for two rows; free some",
                       (unsigned long)(2 * strips.bytes));
    }
    const int shift[] = {hs_wrap(hs_wrap(x, layout->width) - layout->scroll_x, layout->width),
                         hs_wrap(hs_wrap(y, layout->height) - layout->scroll_y, layout->height)};
    if (shift[0] != 0 || shift[1] != 0) {
        move_strips(&strips, shift[layout->is_turned], shift[!layout->is_turned], room);
    }
    hs_layout_scroll(layout, x, y);
    hs_os_free(room);
    return HS_OK;
}
