#include "tools/sim/panels.h"

#include "core/chip.h"
#include "core/rows.h"
#include "hubstream.h"

#include <stdio.h>
#include <stdlib.h>

typedef int16_t wiring_t[2];

static wiring_t *copy_wiring(const hs_map_t *map, unsigned scan)
{
    const size_t count = (size_t)scan * 2 * map->positions;
    wiring_t *wiring = count > 0 ? malloc(count * sizeof *wiring) : NULL;
    for (size_t i = 0; wiring != NULL && i < count; i++) {
        const int half_line = (int)(i / map->positions);
        const hs_point_t pixel =
            map->table != NULL
                ? map->table[i]
                : map->function(map->user, half_line / 2, half_line % 2, (int)(i % map->positions));
        wiring[i][0] = pixel.x;
        wiring[i][1] = pixel.y;
    }
    return wiring;
}

typedef unsigned hook_t[3];

static hook_t *copy_hooks(const hs_config_t *config)
{
    hook_t *hooks = malloc(config->place_count * sizeof *hooks);
    for (size_t i = 0; hooks != NULL && i < config->place_count; i++) {
        hooks[i][0] = (unsigned)config->places[i].x;
        hooks[i][1] = (unsigned)config->places[i].y;
        hooks[i][2] = (unsigned)config->places[i].rotation / 90;
    }
    return hooks;
}

static model_geometry_t describe(const hs_config_t *config)
{
    static const char *const color_orders[] = {
        [HS_ORDER_RGB] = "rgb", [HS_ORDER_RBG] = "rbg", [HS_ORDER_GRB] = "grb",
        [HS_ORDER_GBR] = "gbr", [HS_ORDER_BRG] = "brg", [HS_ORDER_BGR] = "bgr",
    };
    static const model_lanes_t lanes[] = {
        [HS_LANES_AUTO] = MODEL_LANES_STACKED,
        [HS_LANES_RGB2_LEFT] = MODEL_LANES_RGB2_LEFT,
        [HS_LANES_RGB2_RIGHT] = MODEL_LANES_RGB2_RIGHT,
    };
    // hs_chain_t names the four corners in the same order for each way of cabling.
    const unsigned corner = config->chain % 4;
    const unsigned cabling = config->chain - corner;
    const hs_panel_t *panel = &config->panel;
    return (model_geometry_t){
        .panel_width = panel->width,
        .panel_height = panel->height,
        .scan = panel->scan != 0 ? panel->scan
                                 : panel->height / (panel->lanes == HS_LANES_AUTO ? 2U : 1U),
        .columns = config->columns,
        .rows = config->rows,
        .lanes = lanes[panel->lanes],
        .starts_top = corner == HS_CHAIN_TOP_RIGHT_UPRIGHT || corner == HS_CHAIN_TOP_LEFT_UPRIGHT,
        .starts_left =
            corner == HS_CHAIN_BOTTOM_LEFT_UPRIGHT || corner == HS_CHAIN_TOP_LEFT_UPRIGHT,
        .serpentine = cabling == HS_CHAIN_BOTTOM_RIGHT_SERPENTINE ||
                      cabling == HS_CHAIN_BOTTOM_RIGHT_COLUMNS_SERPENTINE,
        .by_columns = cabling >= HS_CHAIN_BOTTOM_RIGHT_COLUMNS_UPRIGHT,
        .hook_count = config->place_count,
        .color_order = color_orders[panel->color_order],
        .fold_run = panel->fold.run,
        .fold_bottom_first = panel->fold.bottom_first,
        .fold_alternate = panel->fold.alternate,
        .fold_reversed = panel->fold.reversed,
        .fold_pair_width = panel->fold.pair_width,
        .unconnected = panel->skip_columns,
        .unconnected_count = panel->skip_count,
        .wiring_positions = panel->map.positions,
        .has_offsets = panel->offset_x != 0 || panel->offset_y != 0,
        .offset_x = panel->offset_x > 0 ? (unsigned)panel->offset_x : 0,
        .offset_y = panel->offset_y > 0 ? (unsigned)panel->offset_y : 0,
    };
}

model_t *panels_for_config(const hs_config_t *config, double clock_hz, uint32_t seed,
                           model_listener_t listener, char *error, size_t error_size)
{
    model_spec_t spec = {
        .chip = config->panel.chip->name,
        .row_driver = config->row_driver->name,
        .geometry = describe(config),
        .clock_hz = clock_hz,
        .invert_clock = config->invert_clock,
        .seed = seed,
        .listener = listener,
    };
    const int scan = spec.geometry.scan != 0 ? (int)spec.geometry.scan : 1;
    spec.row_offset = (unsigned)hs_wrap(config->row_offset, scan);
    const bool has_map = config->panel.map.positions != 0;
    wiring_t *wiring = has_map ? copy_wiring(&config->panel.map, spec.geometry.scan) : NULL;
    hook_t *hooks = config->place_count != 0 ? copy_hooks(config) : NULL;
    spec.geometry.wiring = (const wiring_t *)wiring;
    spec.geometry.hooks = (const hook_t *)hooks;
    model_t *model = NULL;
    if ((has_map && wiring == NULL) || (config->place_count != 0 && hooks == NULL)) {
        snprintf(error, error_size, "out of memory for the panels' wiring");
    } else {
        model = model_new(&spec, error, error_size);
    }
    free(wiring);
    free(hooks);
    return model;
}

model_t *panels_as_they_are(const hs_config_t *actual, const hs_config_t *driven, double clock_hz,
                            uint32_t seed, model_listener_t listener, char *error,
                            size_t error_size)
{
    if (actual == NULL) {
        return panels_for_config(driven, clock_hz, seed, listener, error, error_size);
    }
    if ((model_kind_of(actual->panel.chip->name) == MODEL_KIND_TFT) !=
        (model_kind_of(driven->panel.chip->name) == MODEL_KIND_TFT)) {
        snprintf(error, error_size, "the %s and the %s share no connector; name two of one kind",
                 driven->panel.chip->name, actual->panel.chip->name);
        return NULL;
    }
    hs_config_t config = *actual;
    config.invert_clock = driven->invert_clock;
    if (config.panel.chip->family->settle(&config) != HS_OK) {
        snprintf(error, error_size, "%s", hs_last_error());
        return NULL;
    }
    return panels_for_config(&config, clock_hz, seed, listener, error, error_size);
}

bool panels_expect(model_t *model, const hs_config_t *driven)
{
    return model_expect(model, driven->row_driver->name, describe(driven).scan);
}
