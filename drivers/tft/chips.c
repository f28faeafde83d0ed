// The TFT controllers, and what each can be asked for.

#include "../../core/error.h"
#include "profile.h"

#define CLOCK_OF_CYCLE(ns) (1000000000U / (ns))

static const tft_profile_t st7789 = {
    .columns = 240,
    .rows = 320,
    .landscape_madctl = TFT_MADCTL_MV | TFT_MADCTL_MX,
    .needs_inversion = true,
};

static const tft_profile_t ili9486 = {
    .columns = 320,
    .rows = 480,
    .portrait_madctl = TFT_MADCTL_MX | TFT_MADCTL_BGR,
    .landscape_madctl = TFT_MADCTL_MV | TFT_MADCTL_BGR,
};

const hs_chip_t hs_chip_st7789 = {
    .name = "st7789",
    .family = &hs_tft_family,
    .profile = &st7789,
    .default_clock_hz = 15000000,
    .max_clock_hz = CLOCK_OF_CYCLE(66),
    .full_scale = 0xFFFF,
};

const hs_chip_t hs_chip_ili9486 = {
    .name = "ili9486",
    .family = &hs_tft_family,
    .profile = &ili9486,
    .default_clock_hz = 13333333,
    .max_clock_hz = CLOCK_OF_CYCLE(50),
    .full_scale = 0xFFFF,
};

static bool is_landscape(const hs_panel_t *panel)
{
    return panel->width > panel->height;
}

// The columns and rows of the memory that lie beside the glass; negative if it is too large.
static hs_point_t spare_of(const hs_panel_t *panel)
{
    const tft_profile_t *profile = panel->chip->profile;
    const int across = is_landscape(panel) ? profile->rows : profile->columns;
    const int down = is_landscape(panel) ? profile->columns : profile->rows;
    return (hs_point_t){(int16_t)(panel->width > across ? -1 : across - panel->width),
                        (int16_t)(panel->height > down ? -1 : down - panel->height)};
}

tft_window_t hs_tft_window(const hs_panel_t *panel)
{
    const tft_profile_t *profile = panel->chip->profile;
    tft_window_t window = {
        .x = panel->offset_x > 0 ? (unsigned)panel->offset_x : 0,
        .y = panel->offset_y > 0 ? (unsigned)panel->offset_y : 0,
        .madctl = is_landscape(panel) ? profile->landscape_madctl : profile->portrait_madctl,
    };
    // Square glass of the memory's full width starts at its first row. Other glass is centred, and
    // an odd column lies to the right of it when upright, which a landscape picture has on top.
    const hs_point_t spare = spare_of(panel);
    const bool is_full_square = panel->width == panel->height && spare.x == 0;
    if (panel->offset_x == 0 && panel->offset_y == 0 && !is_full_square) {
        window.x = (unsigned)spare.x / 2;
        window.y = ((unsigned)spare.y + is_landscape(panel)) / 2;
    }
    if (panel->color_order == HS_ORDER_BGR) {
        window.madctl ^= TFT_MADCTL_BGR;
    }
    return window;
}

static hs_err_t check_offset(const hs_panel_t *panel, char axis, int offset, int spare)
{
    if (offset > 0 && spare == 0) {
        return HS_REFUSE("panel.offset_%c: %ux%u glass fills the %s's memory that way; use 0", axis,
                         panel->width, panel->height, panel->chip->name);
    }
    if (offset < HS_OFFSET_ZERO || offset > spare) {
        return HS_REFUSE("panel.offset_%c: %d puts %ux%u glass outside the %s's memory; use 0 to "
                         "%d, or leave both offsets out for the usual place",
                         axis, offset, panel->width, panel->height, panel->chip->name, spare);
    }
    return HS_OK;
}

static hs_err_t check_glass(const hs_panel_t *panel)
{
    const tft_profile_t *profile = panel->chip->profile;
    const hs_point_t spare = spare_of(panel);
    const bool width_fits = panel->width > 0 && spare.x >= 0;
    if (!width_fits || panel->height == 0 || spare.y < 0) {
        return HS_REFUSE("panel.%s: the %s cannot drive %ux%u; give the glass's size, up to %ux%u "
                         "or %ux%u",
                         width_fits ? "height" : "width", panel->chip->name, panel->width,
                         panel->height, profile->rows, profile->columns, profile->columns,
                         profile->rows);
    }
    HS_TRY(check_offset(panel, 'x', panel->offset_x, spare.x));
    return check_offset(panel, 'y', panel->offset_y, spare.y);
}

static bool sets_fold(const hs_fold_t *fold)
{
    return fold->run != 0 || fold->bottom_first || fold->alternate || fold->reversed != 0 ||
           fold->pair_width != 0;
}

hs_err_t hs_tft_settle(hs_config_t *config)
{
    const hs_panel_t *panel = &config->panel;
    const char *const alone = "cannot be chained; use 1";
    const char *const unscanned = "scans its own glass; leave it out";
    const struct {
        bool is_set;
        const char *field;
        const char *reason;
    } settings[] = {
        {config->columns != 1, "columns", alone},
        {config->places != NULL || config->place_count != 0, "places",
         "cannot be chained; leave it out, and set rotation to turn the picture"},
        {config->rows != 1, "rows", alone},
        {config->chain != HS_CHAIN_BOTTOM_RIGHT_UPRIGHT, "chain",
         "cannot be chained; leave it out, and set rotation to turn the picture"},
        {panel->scan != 0, "panel.scan", unscanned},
        {panel->lanes != HS_LANES_AUTO, "panel.lanes", unscanned},
        {sets_fold(&panel->fold), "panel.fold", unscanned},
        {hs_panel_has_map(panel), "panel.map", unscanned},
        {panel->skip_count != 0, "panel.skip_columns",
         "has no gaps; leave it out, and set the offsets to place the glass"},
        {config->row_driver != &hs_rows_binary, "row_driver", unscanned},
        {hs_config_sets_registers(config), "registers", "has none to set; leave them out"},
    };
    for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++) {
        if (settings[i].is_set) {
            return HS_FAIL(HS_ERR_NOT_SUPPORTED, "%s: the %s %s", settings[i].field,
                           panel->chip->name, settings[i].reason);
        }
    }
    if (config->buffering == HS_BUFFER_NONE &&
        (config->rotation == 90 || config->rotation == 270)) {
        return HS_REFUSE("rotation: on_line gives rows, and a quarter turn needs columns; exchange "
                         "panel.width and panel.height, and use rotation 0 or 180");
    }
    HS_TRY(hs_refuse_row_pulse_fields(config));
    return check_glass(panel);
}
