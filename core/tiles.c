#include "tiles.h"

#include "color.h"
#include "error.h"
#include "places.h"

#include <limits.h>

#define MOST_TILES 4096U // so that 16 bits hold the place of each

// A panel as it hangs.
typedef struct {
    const hs_panel_map_t *map;
    const hs_wire_order_t *order;
    uint32_t chips; // in the chain
    uint32_t pixel_bytes;
    hs_footprint_t footprint;
} hung_t;

// The buffer is in wire order: by line, then channel, then chip, then lane.
static uint32_t offset_of_cell(const hung_t *panel, hs_cell_t cell)
{
    const uint32_t channels = panel->order->channels;
    const uint32_t round = cell.line * channels + (cell.position & (channels - 1));
    const uint32_t chip = cell.position >> __builtin_ctz(channels);
    return ((round * panel->chips + chip) * panel->order->lanes + cell.lane) * panel->pixel_bytes;
}

static uint32_t offset_in_panel(const hung_t *panel, int u, int v)
{
    const hs_footprint_t *footprint = &panel->footprint;
    const int from_right = footprint->size[0] - 1 - u;
    const int from_bottom = footprint->size[1] - 1 - v;
    const int upright[4][2] = {
        {u, v}, {v, from_right}, {from_right, from_bottom}, {from_bottom, u}};
    const int *pixel = upright[footprint->turns];
    return offset_of_cell(panel,
                          hs_panel_map_cell(panel->map, (unsigned)pixel[0], (unsigned)pixel[1]));
}

static bool rows_are_alike(const hung_t *panel, int a, int b)
{
    const uint32_t apart = offset_in_panel(panel, 0, a) - offset_in_panel(panel, 0, b);
    for (int u = 1; u < panel->footprint.size[0]; u++) {
        if (offset_in_panel(panel, u, a) - offset_in_panel(panel, u, b) != apart) {
            return false;
        }
    }
    return true;
}

static int first_row_like(const hung_t *panel, int v)
{
    int first = 0;
    while (panel->map->cells != NULL && first < v && !rows_are_alike(panel, first, v)) {
        first++;
    }
    return first;
}

// Counted from the row's lowest, so that no base is negative.
static void write_columns(const hung_t *panel, int v, uint32_t *columns)
{
    uint32_t lowest = UINT32_MAX;
    for (int u = 0; u < panel->footprint.size[0]; u++) {
        columns[u] = offset_in_panel(panel, u, v);
        lowest = columns[u] < lowest ? columns[u] : lowest;
    }
    for (int u = 0; u < panel->footprint.size[0]; u++) {
        columns[u] -= lowest;
    }
}

static const hs_row_t *make_rows(const hung_t *panel, hs_pool_t *pool, bool *has_one_table)
{
    const size_t width = (size_t)panel->footprint.size[0];
    const int height = panel->footprint.size[1];
    size_t tables = 0;
    for (int v = 0; v < height; v++) {
        tables += first_row_like(panel, v) == v;
    }
    *has_one_table = tables == 1;
    hs_row_t *rows =
        hs_pool_alloc(pool, ((size_t)height + 2) * sizeof *rows + tables * width * sizeof(uint32_t),
                      HS_MEMORY_INTERNAL, "the panel's map; check panel.width and panel.height");
    if (rows == NULL) {
        return NULL;
    }
    rows++; // the first and the last stay empty
    uint32_t *unused = (uint32_t *)(rows + height + 1);
    for (int v = 0; v < height; v++) {
        const int first = first_row_like(panel, v);
        if (first == v) {
            write_columns(panel, v, unused);
            rows[v].columns = unused;
            unused += width;
        }
        rows[v].columns = rows[first].columns;
        rows[v].base = offset_in_panel(panel, 0, v) - rows[v].columns[0];
    }
    return rows;
}

// The first edge of a panel beyond `after`, or INT_MAX.
static int next_edge(const hs_config_t *config, unsigned axis, int after)
{
    int next = INT_MAX;
    for (unsigned panel = 0; panel < hs_places_count(config); panel++) {
        const hs_footprint_t footprint = hs_places_footprint(config, panel);
        const int start = footprint.start[axis];
        const int edge = start > after ? start : start + footprint.size[axis];
        next = edge > after && edge < next ? edge : next;
    }
    return next;
}

static hs_err_t cut_wall(hs_tiles_t *tiles, const hs_config_t *config, hs_pool_t *pool)
{
    for (unsigned axis = 0; axis < 2; axis++) {
        for (int edge = next_edge(config, axis, 0); edge != INT_MAX;
             edge = next_edge(config, axis, edge)) {
            tiles->size[axis] = edge;
            tiles->counts[axis]++;
        }
    }
    const unsigned across = tiles->counts[0];
    const unsigned count = across * tiles->counts[1];
    if (count > MOST_TILES) {
        return HS_REFUSE("places: the panels' edges cut the wall into %u pieces, and %u is the "
                         "limit; line more of them up",
                         count, MOST_TILES);
    }
    tiles->tiles =
        hs_pool_alloc(pool, count * sizeof(hs_tile_t) + tiles->counts[1] * sizeof(uint16_t),
                      HS_MEMORY_INTERNAL, "the panels' places; free some");
    if (tiles->tiles == NULL) {
        return HS_ERR_NO_MEM;
    }
    tiles->heights = (uint16_t *)(tiles->tiles + count);
    for (int y = 0, row = 0; y < tiles->size[1]; y += tiles->heights[row++]) {
        tiles->heights[row] = (uint16_t)(next_edge(config, 1, y) - y);
    }
    for (int x = 0, column = 0; x < tiles->size[0]; x += tiles->tiles[column++].width) {
        tiles->tiles[column].width = (uint16_t)(next_edge(config, 0, x) - x);
    }
    for (unsigned i = across; i < count; i++) {
        tiles->tiles[i].width = tiles->tiles[i - across].width;
    }
    return HS_OK;
}

static void cover(hs_tiles_t *tiles, hs_footprint_t footprint, const hs_row_t *rows, uint32_t base)
{
    int v = -footprint.start[1];
    for (unsigned row = 0; v < footprint.size[1]; v += tiles->heights[row++]) {
        hs_tile_t *tile = &tiles->tiles[row * tiles->counts[0]];
        for (int u = -footprint.start[0]; v >= 0 && u < footprint.size[0]; u += tile++->width) {
            if (u >= 0) {
                *tile = (hs_tile_t){rows + v, base, (uint16_t)u, tile->width};
            }
        }
    }
}

static bool form_plain_grid(const hs_tiles_t *tiles)
{
    const hs_tile_t *all = tiles->tiles;
    const unsigned across = tiles->counts[0];
    for (unsigned i = 0; i < across * tiles->counts[1]; i++) {
        if (all[i].rows != all[0].rows || all[i].left != 0 ||
            all[i].base + all[0].base != all[i % across].base + all[i - i % across].base) {
            return false;
        }
    }
    return true;
}

hs_err_t hs_tiles_init(hs_tiles_t *tiles, const hs_config_t *config, const hs_panel_map_t *panel,
                       const hs_wire_order_t *order, hs_pool_t *pool)
{
    const unsigned count = hs_places_count(config);
    hung_t hung = {.map = panel,
                   .order = order,
                   .chips = count * panel->positions / order->channels,
                   .pixel_bytes = (uint32_t)hs_pixel_bytes(config->format)};
    const hs_row_t *rows[4] = {NULL}; // for each way of turning it
    bool has_one_table = false;
    *tiles = (hs_tiles_t){.is_grid = config->place_count == 0};
    HS_TRY(cut_wall(tiles, config, pool));
    for (unsigned i = 0; i < count; i++) {
        hung.footprint = hs_places_footprint(config, i);
        const hs_row_t **own = &rows[hung.footprint.turns];
        if (*own == NULL && (*own = make_rows(&hung, pool, &has_one_table)) == NULL) {
            return HS_ERR_NO_MEM;
        }
        // What is shifted first travels to the far end of the cable.
        const hs_cell_t first = {.position = (count - 1 - i) * panel->positions};
        cover(tiles, hung.footprint, *own, offset_of_cell(&hung, first));
    }
    tiles->is_separable = has_one_table && form_plain_grid(tiles);
    for (unsigned column = 1; column < tiles->counts[0]; column++) {
        if (tiles->tiles[column].base < tiles->tiles[tiles->lowest].base) {
            tiles->lowest = column;
        }
    }
    return HS_OK;
}
