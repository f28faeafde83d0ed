#include "hub75.h"

#include "chip.h"
#include "error.h"
#include "rows.h"

static const char *const always = "give its GPIO, or set pins to a preset such as "
                                  "HS_PINS_MRCODETASTIC_S3";
static const char *const for_scan = "this scan needs it; give its GPIO, or, if the panel has only "
                                    "A to C, set row_driver to &hs_rows_shift";

hs_err_t hs_hub75_check(const hs_config_t *config)
{
    const hs_panel_t *panel = &config->panel;
    if (panel->offset_x != 0 || panel->offset_y != 0) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED,
                       "panel.offset_%c: only a TFT has a window to place, and the %s is none; "
                       "leave it out, and use scroll_x and scroll_y to move the picture",
                       panel->offset_x != 0 ? 'x' : 'y', panel->chip->name);
    }
    return HS_OK;
}

void hs_hub75_wire(const hs_config_t *config, unsigned scan, hs_bus_config_t *bus)
{
    static const uint8_t color_on_pin[][HS_COLORS] = {
        [HS_ORDER_RGB] = {0, 1, 2}, [HS_ORDER_RBG] = {0, 2, 1}, [HS_ORDER_GRB] = {1, 0, 2},
        [HS_ORDER_GBR] = {1, 2, 0}, [HS_ORDER_BRG] = {2, 0, 1}, [HS_ORDER_BGR] = {2, 1, 0},
    };
    static const uint8_t bits_of_color[HS_COLORS][HS_HUB75_LANES] = {
        {HS_BIT_R1, HS_BIT_R2}, {HS_BIT_G1, HS_BIT_G2}, {HS_BIT_B1, HS_BIT_B2}};
    const hs_pins_t *pins = &config->pins;
    const hs_wire_t colors[HS_COLORS][HS_HUB75_LANES] = {
        {{"pins.r1", pins->r1, always}, {"pins.r2", pins->r2, always}},
        {{"pins.g1", pins->g1, always}, {"pins.g2", pins->g2, always}},
        {{"pins.b1", pins->b1, always}, {"pins.b2", pins->b2, always}},
    };
    for (unsigned pin = 0; pin < HS_COLORS; pin++) {
        const uint8_t *bits = bits_of_color[color_on_pin[config->panel.color_order][pin]];
        bus->data[bits[0]] = colors[pin][0];
        bus->data[bits[1]] = colors[pin][1];
    }

    const hs_wire_t address[] = {
        {"pins.a", pins->a, always},   {"pins.b", pins->b, always},   {"pins.c", pins->c, always},
        {"pins.d", pins->d, for_scan}, {"pins.e", pins->e, for_scan},
    };
    for (unsigned line = 0; line < sizeof address / sizeof address[0]; line++) {
        bus->data[HS_BIT_A + line] = address[line];
        if (line >= config->row_driver->line_count(scan)) {
            bus->data[HS_BIT_A + line].need = NULL;
        }
    }

    bus->data[HS_BIT_LAT] = (hs_wire_t){"pins.lat", pins->lat, always};
    bus->data[HS_BIT_OE] = (hs_wire_t){"pins.oe", pins->oe, always};
    bus->data[HS_BIT_FRAME] = (hs_wire_t){"frame_pin", config->frame_pin, NULL};
    bus->clock_wire = (hs_wire_t){"pins.clk", pins->clk, always};
}
