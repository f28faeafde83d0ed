// Wrap-around scrolling. The buffer is in wire order, so its pixels really move.

#include "error.h"
#include "wall.h"

HS_INLINE void exchange(uint8_t *a, uint8_t *b)
{
    const uint8_t displaced = *a;
    *a = *b;
    *b = displaced;
}

// Exchanges the pixels of `carried` with row y, as `layout` places it.
static void exchange_row(hs_wall_t *wall, const hs_layout_t *layout, int y, uint8_t *carried)
{
    const size_t pixel_bytes = wall->source.pixel_bytes;
    uint8_t *canvas = wall->canvas;
    uint32_t slots[HS_LAYOUT_BATCH];
    for (int x = 0; x < layout->width; x += HS_LAYOUT_BATCH) {
        const int count = layout->width - x < HS_LAYOUT_BATCH ? layout->width - x : HS_LAYOUT_BATCH;
        hs_layout_slots(layout, x, y, count, slots);
        for (int i = 0; i < count; i++, carried += pixel_bytes) {
            uint8_t *pixel = canvas + slots[i] * pixel_bytes;
            exchange(pixel, carried);
            exchange(pixel + 1, carried + 1);
            if (pixel_bytes == 3) {
                exchange(pixel + 2, carried + 2);
            }
        }
    }
}

// Each row displaces the one at its new place, which is carried on until the cycle closes.
static void move_rows(hs_wall_t *wall, const hs_layout_t *after, uint8_t *carried)
{
    hs_layout_t moving = wall->layout;
    const int right = after->scroll_x - moving.scroll_x;
    const int down = after->scroll_y - moving.scroll_y;
    if (right == 0 && down == 0) {
        return;
    }
    for (int first = 0, moved = 0; moved < moving.height; first++) {
        exchange_row(wall, &moving, first, carried);
        do {
            hs_layout_scroll(&moving, moving.scroll_x + right, moving.scroll_y + down);
            exchange_row(wall, &moving, first, carried);
            moved++;
        } while (moving.scroll_y != wall->layout.scroll_y);
    }
}

hs_err_t hs_wall_set_scroll(hs_wall_t *wall, int x, int y)
{
    HS_TRY(hs_wall_require_buffer(wall));
    HS_TRY(hs_wall_claim(wall, true));
    const size_t row_bytes = (size_t)wall->layout.width * wall->source.pixel_bytes;
    uint8_t *carried = hs_os_alloc(row_bytes, HS_MEMORY_INTERNAL);
    if (carried == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM,
                       "out of memory: scrolling needs %lu bytes of internal RAM "
                       "for one row; free some",
                       (unsigned long)row_bytes);
    }
    hs_layout_t after = wall->layout;
    hs_layout_scroll(&after, x, y);
    move_rows(wall, &after, carried);
    wall->layout = after;
    hs_os_free(carried);
    return HS_OK;
}
