#include "tools/model/tft/glass.h"

#include "tools/model/noise.h"

static bool is_landscape(const model_placement_t *placement)
{
    return placement->width > placement->height;
}

static bool fit(model_glass_t *glass, const model_geometry_t *g, model_error_t error)
{
    const model_tft_sheet_t *sheet = glass->sheet;
    unsigned width = is_landscape(glass->placement) ? sheet->rows : sheet->columns;
    unsigned height = is_landscape(glass->placement) ? sheet->columns : sheet->rows;
    if (g->columns > 1 || g->rows > 1) {
        return model_refuse(error, "TFTs cannot be chained; make the grid 1x1");
    }
    if (g->panel_width == 0 || g->panel_width > width || g->panel_height == 0 ||
        g->panel_height > height) {
        return model_refuse(error, "the glass is %ux%u; the %s drives up to %ux%u", g->panel_width,
                            g->panel_height, sheet->name, width, height);
    }
    unsigned spare_x = width - g->panel_width;
    unsigned spare_y = height - g->panel_height;
    glass->offset_x = g->has_offsets ? g->offset_x : spare_x / 2;
    // 135x240 glass starts at column 52, which is 53 from the other side. 240x240 starts at row 0.
    unsigned usual_y = is_landscape(glass->placement) ? spare_y - spare_y / 2 : spare_y / 2;
    usual_y = g->panel_width == width && g->panel_height == width ? 0 : usual_y;
    glass->offset_y = g->has_offsets ? g->offset_y : usual_y;
    if (glass->offset_x > spare_x || glass->offset_y > spare_y) {
        return model_refuse(error,
                            "offsets of %u, %u put the glass outside the memory; keep to %u, %u",
                            glass->offset_x, glass->offset_y, spare_x, spare_y);
    }
    return true;
}

bool model_glass_init(model_glass_t *glass, const model_tft_sheet_t *sheet,
                      model_placement_t *placement, const model_geometry_t *geometry,
                      model_pool_t *pool, model_error_t error)
{
    *glass = (model_glass_t){.sheet = sheet, .placement = placement};
    *placement = (model_placement_t){
        .width = geometry->panel_width, .height = geometry->panel_height, .panel_count = 1};
    if (!fit(glass, geometry, error) ||
        !model_placement_read_order(geometry->color_order, placement->channels, error)) {
        return false;
    }
    placement->panels = model_alloc(pool, sizeof *placement->panels);
    glass->cells = model_alloc(pool, (size_t)sheet->columns * sheet->rows * sizeof *glass->cells);
    if (pool->ran_out) {
        return model_refuse(error, "out of memory");
    }
    placement->panels[0] = (model_panel_t){.width = placement->width, .height = placement->height};
    return true;
}

void model_glass_scramble(model_glass_t *glass, uint64_t *noise)
{
    for (size_t i = 0; i < (size_t)glass->sheet->columns * glass->sheet->rows; i++) {
        model_noise_fill(noise, glass->cells[i].rgb, 3);
        glass->cells[i].is_written = false;
    }
}

model_cell_t *model_glass_cell(const model_glass_t *glass, unsigned madctl, unsigned column,
                               unsigned row)
{
    const model_tft_sheet_t *sheet = glass->sheet;
    unsigned x = (madctl & MODEL_MADCTL_MV) != 0 ? row : column;
    unsigned y = (madctl & MODEL_MADCTL_MV) != 0 ? column : row;
    if (x >= sheet->columns || y >= sheet->rows) {
        return NULL;
    }
    x = (madctl & MODEL_MADCTL_MX) != 0 ? sheet->columns - 1 - x : x;
    y = (madctl & MODEL_MADCTL_MY) != 0 ? sheet->rows - 1 - y : y;
    return &glass->cells[(size_t)y * sheet->columns + x];
}

// Landscape glass is portrait glass that has been given a quarter turn to the left.
static const model_cell_t *cell_behind(const model_glass_t *glass, unsigned x, unsigned y)
{
    const model_tft_sheet_t *sheet = glass->sheet;
    x += glass->offset_x;
    y += glass->offset_y;
    unsigned column = is_landscape(glass->placement) ? sheet->columns - 1 - y : x;
    unsigned row = is_landscape(glass->placement) ? x : y;
    column = sheet->mirrored ? sheet->columns - 1 - column : column;
    return &glass->cells[(size_t)row * sheet->columns + column];
}

model_address_t model_glass_address(const model_glass_t *glass, unsigned madctl, unsigned x,
                                    unsigned y)
{
    const model_tft_sheet_t *sheet = glass->sheet;
    unsigned index = (unsigned)(cell_behind(glass, x, y) - glass->cells);
    unsigned column = index % sheet->columns;
    unsigned row = index / sheet->columns;
    column = (madctl & MODEL_MADCTL_MX) != 0 ? sheet->columns - 1 - column : column;
    row = (madctl & MODEL_MADCTL_MY) != 0 ? sheet->rows - 1 - row : row;
    return (madctl & MODEL_MADCTL_MV) != 0 ? (model_address_t){row, column}
                                           : (model_address_t){column, row};
}

size_t model_glass_unwritten(const model_glass_t *glass)
{
    size_t count = 0;
    for (unsigned y = 0; y < glass->placement->height; y++) {
        for (unsigned x = 0; x < glass->placement->width; x++) {
            count += cell_behind(glass, x, y)->is_written ? 0 : 1;
        }
    }
    return count;
}

void model_glass_show(const model_glass_t *glass, unsigned madctl, bool inversion, uint16_t *leds)
{
    const model_placement_t *placement = glass->placement;
    bool swapped = ((madctl & MODEL_MADCTL_BGR) != 0) != glass->sheet->bgr;
    uint16_t flip = inversion != glass->sheet->inverted ? UINT16_MAX : 0;
    uint16_t *led = leds;
    for (unsigned y = 0; y < placement->height; y++) {
        for (unsigned x = 0; x < placement->width; x++, led += 3) {
            const model_cell_t *cell = cell_behind(glass, x, y);
            for (unsigned i = 0; i < 3; i++) {
                led[placement->channels[i]] = cell->rgb[swapped ? 2 - i : i] ^ flip;
            }
        }
    }
}
