// Drawing one pixel. Text is drawn this way, so each kind of wall has a function that asks nothing.

#include "runs.h"
#include "wall.h"

typedef enum {
    SEPARABLE,
    TILED,
    TILED_AND_TURNED,
} pixel_path_t;

HS_INLINE hs_err_t put_pixel(hs_wall_t *wall, int x, int y, uint32_t color, hs_format_t format,
                             pixel_path_t path)
{
    const hs_layout_t *layout = &wall->layout;
    if ((unsigned)x >= (unsigned)layout->width || (unsigned)y >= (unsigned)layout->height) {
        return HS_OK;
    }
    hs_axis_t *across = path == TILED_AND_TURNED ? &layout->ys[y] : &layout->xs[x];
    hs_axis_t *down = path == TILED_AND_TURNED ? &layout->xs[x] : &layout->ys[y];
    uint8_t *pixel = wall->canvas;
    if (path == SEPARABLE) {
        pixel += across->offset + down->offset;
    } else {
        const hs_tile_t *tile = hs_layout_tile(layout, across, down);
        if (tile->rows == NULL) {
            return HS_OK;
        }
        pixel += hs_tile_offset(tile, across, down);
    }
    across->is_drawn = down->is_drawn = true;
    hs_store_pixel(pixel, format, color);
    return HS_OK;
}

#define DEFINE_PUT(name, format, path)                                                             \
    static hs_err_t name(hs_wall_t *wall, int x, int y, uint32_t color)                            \
    {                                                                                              \
        return put_pixel(wall, x, y, color, format, path);                                         \
    }

DEFINE_PUT(put_separable_565, HS_RGB565, SEPARABLE)
DEFINE_PUT(put_tiled_565, HS_RGB565, TILED)
DEFINE_PUT(put_turned_565, HS_RGB565, TILED_AND_TURNED)
DEFINE_PUT(put_separable_888, HS_RGB888, SEPARABLE)
DEFINE_PUT(put_tiled_888, HS_RGB888, TILED)
DEFINE_PUT(put_turned_888, HS_RGB888, TILED_AND_TURNED)

// Makes the checks and claims the buffer, so that the pixels after it need not.
__attribute__((noinline)) static hs_err_t put_first_pixel(hs_wall_t *wall, int x, int y,
                                                          uint32_t color)
{
    static hs_put_pixel_t *const puts[][3] = {
        {put_separable_565, put_tiled_565, put_turned_565},
        {put_separable_888, put_tiled_888, put_turned_888},
    };
    const hs_err_t error = hs_draw_rect(wall, x, y, 1, 1, color);
    if (error == HS_OK && wall->canvas != NULL) {
        const pixel_path_t tiled = wall->layout.is_turned ? TILED_AND_TURNED : TILED;
        wall->put_pixel = puts[wall->format][wall->layout.tiles.is_separable ? SEPARABLE : tiled];
    }
    return error;
}

hs_err_t hs_draw_pixel(hs_wall_t *wall, int x, int y, uint32_t color)
{
    if (wall == NULL || wall->put_pixel == NULL) {
        return put_first_pixel(wall, x, y, color);
    }
    return wall->put_pixel(wall, x, y, color);
}
