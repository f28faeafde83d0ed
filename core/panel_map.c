#include "panel_map.h"

#include "error.h"

#include <string.h>

#define MAX_MAPPED_POSITIONS 1008U
#define UNMAPPED UINT32_MAX

static unsigned fold_run(const hs_panel_t *panel)
{
    const unsigned run = panel->fold.run;
    return run == 0 || run == HS_FOLD_FULL_WIDTH ? panel->width : run;
}

static hs_err_t check_size(const hs_panel_t *panel, const hs_wire_order_t *order)
{
    if (panel->width == 0 || panel->width > HS_MAX_CHAIN) {
        return HS_REFUSE("panel.width: %u is out of range; give one panel's width, from 1 to %u",
                         panel->width, HS_MAX_CHAIN);
    }
    if (panel->height == 0 ||
        (panel->lanes == HS_LANES_AUTO && panel->height % order->lanes != 0)) {
        return HS_REFUSE("panel.height: %u does not split into %u lanes; give one panel's height",
                         panel->height, order->lanes);
    }
    return HS_OK;
}

static hs_err_t check_fold(const hs_panel_t *panel, unsigned scan, unsigned lanes)
{
    const unsigned lane_height = panel->height / lanes;
    if (lane_height == scan && panel->fold.run != 0) {
        return HS_REFUSE("panel.fold: %u rows at 1/%u scan are not folded; set panel.scan, or "
                         "leave the fold out",
                         panel->height, scan);
    }
    if (panel->width % fold_run(panel) != 0) {
        return HS_REFUSE("panel.fold: runs of %u do not fill a width of %u; use a run that "
                         "divides it",
                         panel->fold.run, panel->width);
    }
    return HS_OK;
}

static hs_err_t check_bands(const hs_panel_t *panel, unsigned bands)
{
    const hs_fold_t *fold = &panel->fold;
    if (fold->run != 0 && fold->reversed >> bands != 0) {
        return HS_REFUSE("panel.fold: reversed is %u, but a lane has %u bands; use 0 to %u",
                         fold->reversed, bands, (1U << bands) - 1);
    }
    if (fold->pair_width != 0 && (bands % 2 != 0 || panel->width % fold->pair_width != 0 ||
                                  fold->pair_width % fold_run(panel) != 0)) {
        return HS_REFUSE("panel.fold: a pair_width of %u needs an even number of bands, and must "
                         "be whole runs that divide the width; change it, or leave it out",
                         fold->pair_width);
    }
    return HS_OK;
}

static hs_err_t check_side_by_side(const hs_panel_t *panel, unsigned scan)
{
    if (scan != panel->height || panel->width % 2 != 0 || panel->fold.run != 0) {
        return HS_REFUSE("panel.lanes: side by side, they need an even width, a scan of the "
                         "whole height, and no fold; for any other wiring, leave them out");
    }
    return HS_OK;
}

static size_t times_skipped(const hs_panel_t *panel, unsigned position)
{
    size_t times = 0;
    for (size_t i = 0; i < panel->skip_count; i++) {
        times += panel->skip_columns[i] == position;
    }
    return times;
}

static hs_err_t check_skips(const hs_panel_t *panel, unsigned positions)
{
    if (panel->skip_count > 0 && panel->skip_columns == NULL) {
        return HS_REFUSE("panel.skip_columns: not set, but skip_count is %u; set both or neither",
                         panel->skip_count);
    }
    for (size_t i = 0; i < panel->skip_count; i++) {
        const unsigned position = panel->skip_columns[i];
        if (position >= positions) {
            return HS_REFUSE("panel.skip_columns: %u is past the panel's last shift position; "
                             "count from 0 to %u",
                             position, positions - 1);
        }
        if (times_skipped(panel, position) > 1) {
            return HS_REFUSE("panel.skip_columns: %u is listed twice; list it once", position);
        }
    }
    return HS_OK;
}

static hs_err_t check_user_map(const hs_panel_t *panel)
{
    const hs_map_t *user = &panel->map;
    if (user->positions == 0 || (user->table == NULL) == (user->function == NULL)) {
        return HS_REFUSE("panel.map: incomplete; give its positions, and a table or a function");
    }
    if (panel->fold.run != 0 || panel->skip_count != 0 || panel->lanes != HS_LANES_AUTO) {
        return HS_REFUSE("panel.map: it describes the whole panel; leave out fold and "
                         "skip_columns, and lanes");
    }
    return HS_OK;
}

hs_point_t hs_panel_map_pixel(const hs_panel_t *panel, unsigned scan, hs_cell_t cell,
                              unsigned connected)
{
    if (panel->lanes != HS_LANES_AUTO) {
        const bool is_right = (cell.lane == 1) == (panel->lanes == HS_LANES_RGB2_RIGHT);
        return (hs_point_t){(int16_t)(connected + is_right * panel->width / 2U),
                            (int16_t)cell.line};
    }
    const hs_fold_t *fold = &panel->fold;
    const unsigned bands = panel->height / 2U / scan;
    const unsigned run = fold_run(panel);
    // `group` bands take turns across `span` pixels, and then the next group crosses the same.
    const unsigned group = fold->pair_width != 0 ? 2 : bands;
    const unsigned span = fold->pair_width != 0 ? fold->pair_width : panel->width;
    const unsigned crossing = connected / (span * group);
    const unsigned runs_before = connected % (span * group) / run;
    const unsigned turn = crossing / (bands / group) * (span / run) + runs_before / group;
    const unsigned nth = crossing % (bands / group) * group + runs_before % group;
    const bool upwards = fold->bottom_first != (fold->alternate && turn % 2 == 1);
    const unsigned band = upwards ? bands - 1 - nth : nth;
    const unsigned step = connected % run;
    const unsigned x = turn * run + ((fold->reversed >> band & 1) != 0 ? run - 1 - step : step);
    return (hs_point_t){(int16_t)x, (int16_t)((cell.lane * bands + band) * scan + cell.line)};
}

static hs_point_t user_pixel(const hs_map_t *user, hs_cell_t cell)
{
    if (user->table != NULL) {
        return user->table[(cell.line * 2 + cell.lane) * user->positions + cell.position];
    }
    return user->function(user->user, (int)cell.line, (int)cell.lane, (int)cell.position);
}

static hs_err_t place(hs_panel_map_t *map, hs_cell_t cell, hs_point_t pixel)
{
    if (pixel.x < 0) {
        return HS_OK;
    }
    const unsigned x = (unsigned)pixel.x;
    const unsigned y = (unsigned)pixel.y;
    if (x >= map->width || y >= map->height) {
        return HS_REFUSE("panel.map: pixel (%d, %d), at line %u, lane %u, position %u, is outside "
                         "the panel; give a negative x where there is no LED",
                         pixel.x, pixel.y, cell.line, cell.lane, cell.position);
    }
    if (map->cells[y * map->width + x] != UNMAPPED) {
        const hs_cell_t first = hs_panel_map_cell(map, x, y);
        return HS_REFUSE("panel.map: pixel (%u, %u) is at line %u, lane %u, position %u and again "
                         "at line %u, lane %u, position %u; map each pixel once",
                         x, y, first.line, first.lane, first.position, cell.line, cell.lane,
                         cell.position);
    }
    map->cells[y * map->width + x] = (cell.position << 7 | cell.line << 1 | cell.lane);
    return HS_OK;
}

static hs_err_t place_all(hs_panel_map_t *map, const hs_panel_t *panel)
{
    unsigned connected = 0;
    for (unsigned position = 0; position < map->positions; position++) {
        if (times_skipped(panel, position) > 0) {
            continue;
        }
        for (unsigned i = 0; i < map->scan * 2; i++) {
            const hs_cell_t cell = {position, i / 2, i % 2};
            const hs_point_t pixel = panel->map.positions != 0
                                         ? user_pixel(&panel->map, cell)
                                         : hs_panel_map_pixel(panel, map->scan, cell, connected);
            HS_TRY(place(map, cell, pixel));
        }
        connected++;
    }
    return HS_OK;
}

static hs_err_t build_table(hs_panel_map_t *map, const hs_panel_t *panel)
{
    if (map->positions > MAX_MAPPED_POSITIONS) {
        return HS_REFUSE("panel.width: a panel with a fold, skipped columns or a map has at most "
                         "%u shift positions, not %u; describe one panel, and set columns",
                         MAX_MAPPED_POSITIONS, map->positions);
    }
    const size_t pixels = (size_t)map->width * map->height;
    map->cells = hs_os_alloc(pixels * sizeof *map->cells, HS_MEMORY_INTERNAL);
    if (map->cells == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM,
                       "out of memory: no %lu bytes of internal RAM for the panel's map; check "
                       "panel.width and panel.height",
                       (unsigned long)(pixels * sizeof *map->cells));
    }
    memset(map->cells, 0xFF, pixels * sizeof *map->cells);
    HS_TRY(place_all(map, panel));
    for (unsigned i = 0; i < pixels; i++) {
        if (map->cells[i] == UNMAPPED) {
            return HS_REFUSE("panel.map: no shift position lights pixel (%u, %u); map each pixel "
                             "once",
                             i % map->width, i / map->width);
        }
    }
    return HS_OK;
}

hs_err_t hs_panel_map_init(hs_panel_map_t *map, const hs_panel_t *panel,
                           const hs_wire_order_t *order)
{
    const unsigned scan = panel->scan != 0 ? panel->scan : (unsigned)panel->height / order->lanes;
    HS_TRY(check_size(panel, order));
    *map = (hs_panel_map_t){.width = panel->width, .height = panel->height, .scan = scan};

    const bool has_map = hs_panel_has_map(panel);
    if (has_map) {
        HS_TRY(check_user_map(panel));
        map->positions = panel->map.positions;
    } else if (panel->lanes != HS_LANES_AUTO) {
        HS_TRY(check_side_by_side(panel, scan));
        map->positions = map->width / 2 + panel->skip_count;
    } else {
        HS_TRY(check_fold(panel, scan, order->lanes));
        const unsigned bands = map->height / order->lanes / scan;
        HS_TRY(check_bands(panel, bands));
        map->positions = map->width * bands + panel->skip_count;
    }
    HS_TRY(check_skips(panel, map->positions));

    const unsigned spare = map->positions % order->channels;
    if (spare != 0) {
        return HS_REFUSE("%s: %u shift positions are not whole chips of %u; add the %u that have "
                         "no LED%s",
                         has_map ? "panel.map" : "panel.skip_columns", map->positions,
                         order->channels, order->channels - spare,
                         has_map ? "" : ", or check panel.width");
    }
    const bool is_plain = !has_map && panel->lanes == HS_LANES_AUTO && map->positions == map->width;
    return is_plain ? HS_OK : build_table(map, panel);
}

void hs_panel_map_free_cells(hs_panel_map_t *map)
{
    hs_os_free(map->cells);
    map->cells = NULL;
}
