#include "layout.h"

#include "error.h"
#include "places.h"

static hs_err_t make_tables(hs_layout_t *layout, const hs_config_t *config, hs_pool_t *pool)
{
    HS_TRY(hs_places_check(config, HS_MAX_CHAIN / layout->panel.positions));
    layout->positions = hs_places_count(config) * layout->panel.positions;
    layout->line_slots = layout->positions * layout->order.lanes;
    HS_TRY(hs_tiles_init(&layout->tiles, config, &layout->panel, &layout->order, pool));
    const size_t entries = (size_t)layout->tiles.size[0] + (size_t)layout->tiles.size[1];
    layout->xs = hs_pool_alloc(pool, entries * sizeof(hs_axis_t), HS_MEMORY_INTERNAL,
                               "the wall's rows and columns; free some");
    return layout->xs != NULL ? HS_OK : HS_ERR_NO_MEM;
}

hs_err_t hs_layout_init(hs_layout_t *layout, const hs_config_t *config,
                        const hs_wire_order_t *order, hs_pool_t *pool)
{
    *layout = (hs_layout_t){
        .order = *order, .given_scroll_x = config->scroll_x, .given_scroll_y = config->scroll_y};
    hs_err_t error = hs_panel_map_init(&layout->panel, &config->panel, order);
    if (error == HS_OK) {
        error = make_tables(layout, config, pool);
    }
    hs_panel_map_free_cells(&layout->panel);
    return error == HS_OK ? hs_layout_orient(layout, config->rotation, config->mirror) : error;
}

hs_err_t hs_layout_orient(hs_layout_t *layout, int rotation, hs_mirror_t mirror)
{
    if (rotation < 0 || rotation > 270 || rotation % 90 != 0) {
        return HS_REFUSE("rotation: %d is no quarter turn; use 0, 90, 180 or 270", rotation);
    }
    if ((unsigned)mirror > HS_MIRROR_XY) {
        return HS_REFUSE("mirror: %d is none; use HS_MIRROR_NONE, _X, _Y or _XY", (int)mirror);
    }
    layout->is_turned = rotation % 180 != 0;
    layout->width = layout->tiles.size[layout->is_turned];
    layout->height = layout->tiles.size[!layout->is_turned];
    layout->ys = layout->xs + layout->width;
    layout->rotation = rotation;
    layout->mirror = mirror;
    hs_layout_scroll(layout, layout->given_scroll_x, layout->given_scroll_y);
    return HS_OK;
}

static uint32_t axis_offset(const hs_tiles_t *tiles, const hs_tile_t *tile, bool is_down,
                            unsigned within, unsigned length)
{
    if (!tiles->is_separable) {
        const uint32_t bytes = is_down ? sizeof *tile->rows : sizeof *tile->rows->columns;
        return within * bytes << 8 |
               (length - within < HS_AXIS_REST ? length - within : HS_AXIS_REST);
    }
    return is_down ? tile[tiles->lowest].base + tile->rows[within].base
                   : tile->base - tiles->tiles[tiles->lowest].base + tile->rows->columns[within];
}

static void fill_axis(const hs_tiles_t *tiles, hs_axis_t *entries, bool is_down, bool is_reversed,
                      int scroll)
{
    const int size = tiles->size[is_down];
    int on_wall = 0;
    for (unsigned i = 0; i < tiles->counts[is_down]; i++) {
        const size_t place = is_down ? i * tiles->counts[0] : i;
        const hs_tile_t *tile = &tiles->tiles[place];
        const unsigned length = is_down ? tiles->heights[i] : tile->width;
        for (unsigned within = 0; within < length; within++, on_wall++) {
            const int index = (is_reversed ? size - 1 - on_wall : on_wall) - scroll;
            const uint32_t offset = axis_offset(tiles, tile, is_down, within, length);
            entries[index < 0 ? index + size : index] = (hs_axis_t){
                (uint16_t)(place * sizeof *tile), (uint16_t)within, false, offset & 0xFFFFFFU};
        }
    }
}

// A pixel is scrolled, then mirrored, then rotated.
void hs_layout_scroll(hs_layout_t *layout, int x, int y)
{
    layout->given_scroll_x = x;
    layout->given_scroll_y = y;
    layout->scroll_x = hs_wrap(x, layout->width);
    layout->scroll_y = hs_wrap(y, layout->height);

    const int rotation = layout->rotation;
    const bool reverses_x = ((layout->mirror & HS_MIRROR_X) != 0) != (rotation >= 180);
    const bool reverses_y =
        ((layout->mirror & HS_MIRROR_Y) != 0) != (rotation == 90 || rotation == 180);
    layout->runs_left = layout->is_turned ? reverses_y : reverses_x;
    layout->runs_up = layout->is_turned ? reverses_x : reverses_y;
    fill_axis(&layout->tiles, layout->xs, layout->is_turned, reverses_x, layout->scroll_x);
    fill_axis(&layout->tiles, layout->ys, !layout->is_turned, reverses_y, layout->scroll_y);
}
