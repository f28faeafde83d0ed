// Drawing one pixel. Text is drawn this way, so each kind of wall has a function that asks nothing.

#include "runs.h"
#include "wall.h"

typedef enum {
    SEPARABLE,
    GRID,
    TURNED_GRID,
    ANY_WALL,
} pixel_path_t;

HS_INLINE hs_err_t put_pixel(hs_wall_t *wall, int x, int y, uint32_t color, hs_format_t format,
                             pixel_path_t path)
{
    const hs_layout_t *layout = &wall->layout;
    if ((unsigned)x >= (unsigned)layout->width || (unsigned)y >= (unsigned)layout->height) {
        return HS_OK;
    }
    const bool is_turned = path == ANY_WALL ? layout->is_turned : path == TURNED_GRID;
    hs_axis_t *across = is_turned ? &layout->ys[y] : &layout->xs[x];
    hs_axis_t *down = is_turned ? &layout->xs[x] : &layout->ys[y];
    uint8_t *pixel = wall->canvas;
    if (path == SEPARABLE) {
        pixel += across->offset + down->offset;
    } else if (path == ANY_WALL) {
        const hs_tile_t *tile = hs_layout_tile(layout, across, down);
        if (tile->rows == NULL) {
            return HS_OK;
        }
        pixel += hs_tile_offset(tile, across, down);
    } else {
        const hs_tile_t *tile = hs_layout_tile(layout, across, down);
        const hs_row_t *row = (const void *)((const char *)tile->rows + (down->offset >> 8));
        const uint32_t *column = (const void *)((const char *)row->columns + (across->offset >> 8));
        pixel += tile->base + row->base + *column;
    }
    across->is_untouched = down->is_untouched = false;
    hs_store_pixel(pixel, format, color);
    return HS_OK;
}

#define DEFINE_PUT(name, format, path)                                                             \
    static hs_err_t name(hs_wall_t *wall, int x, int y, uint32_t color)                            \
    {                                                                                              \
        return put_pixel(wall, x, y, color, format, path);                                         \
    }

DEFINE_PUT(put_separable_565, HS_RGB565, SEPARABLE)
DEFINE_PUT(put_grid_565, HS_RGB565, GRID)
DEFINE_PUT(put_turned_565, HS_RGB565, TURNED_GRID)
DEFINE_PUT(put_any_565, HS_RGB565, ANY_WALL)
DEFINE_PUT(put_separable_888, HS_RGB888, SEPARABLE)
DEFINE_PUT(put_grid_888, HS_RGB888, GRID)
DEFINE_PUT(put_turned_888, HS_RGB888, TURNED_GRID)
DEFINE_PUT(put_any_888, HS_RGB888, ANY_WALL)

static pixel_path_t shortest_path(const hs_layout_t *layout)
{
    if (layout->tiles.is_separable) {
        return SEPARABLE;
    }
    if (!layout->tiles.is_grid) {
        return ANY_WALL;
    }
    return layout->is_turned ? TURNED_GRID : GRID;
}

// Makes the checks and claims the buffer, so that the pixels after it need not.
static hs_err_t put_first_pixel(hs_wall_t *wall, int x, int y, uint32_t color)
{
    static hs_put_pixel_t *const puts[][ANY_WALL + 1] = {
        {put_separable_565, put_grid_565, put_turned_565, put_any_565},
        {put_separable_888, put_grid_888, put_turned_888, put_any_888},
    };
    const hs_err_t error = hs_draw_rect(wall, x, y, 1, 1, color);
    if (wall != NULL && error == HS_OK && wall->canvas != NULL) {
        wall->put_pixel = puts[wall->format][shortest_path(&wall->layout)];
    }
    return error;
}

hs_err_t hs_draw_pixel(hs_wall_t *wall, int x, int y, uint32_t color)
{
    hs_put_pixel_t *put = wall != NULL ? wall->put_pixel : NULL;
    return (put != NULL ? put : put_first_pixel)(wall, x, y, color);
}
