#include "hub75.h"

#include "chip.h"
#include "error.h"
#include "rows.h"

#define ADDRESS_LINES 5U
#define USUAL_MOST_SCAN 32U
#define NO_WHOLE_BANDS                                                                             \
    "panel.scan: %u lines do not make 1 to %u whole bands of a lane's %u rows; if the panel's "    \
    "label says so, %s"

static const char *const always = "give its GPIO, or set pins to a preset such as "
                                  "HS_PINS_MRCODETASTIC_S3";
static const char *const for_scan = "this scan needs it; give its GPIO, or, if the panel has only "
                                    "A to C, set row_driver to &hs_rows_shift";

static bool can_lie_side_by_side(const hs_panel_t *panel)
{
    return panel->width % 2 == 0 && panel->fold.run == 0;
}

// The scan of a panel with no fold is advised only if any chip and this row driver can have it,
// and no register may say otherwise.
static hs_err_t check_whole_bands(const hs_config_t *config)
{
    const hs_panel_t *panel = &config->panel;
    const unsigned scan = panel->scan;
    const unsigned rows = panel->height / 2U;
    const bool may_unfold = rows <= USUAL_MOST_SCAN && panel->fold.run == 0 &&
                            config->register_table == NULL && config->register_overrides == NULL &&
                            config->row_driver->line_count(rows) <= ADDRESS_LINES;
    if (rows % scan != 0 || rows / scan > HS_MAX_BANDS) {
        const bool may_split = scan == panel->height && can_lie_side_by_side(panel);
        const char *mend = may_split ? "set panel.lanes to the half that RGB2 feeds" : "give a map";
        return may_unfold ? HS_REFUSE(NO_WHOLE_BANDS ", else leave it out for %u", scan,
                                      HS_MAX_BANDS, rows, mend, rows)
                          : HS_REFUSE(NO_WHOLE_BANDS, scan, HS_MAX_BANDS, rows, mend);
    }
    if (rows > scan && panel->fold.run == 0) {
        return HS_REFUSE("panel.fold: %u rows at 1/%u scan are folded, and no fold is given; set "
                         "one (try HS_FOLD_STRIPE, named stripe, first), or %s",
                         panel->height, scan, may_unfold ? "leave panel.scan out" : "give a map");
    }
    return HS_OK;
}

static hs_err_t settle_scan(hs_config_t *config, unsigned most_scan)
{
    hs_panel_t *panel = &config->panel;
    if ((unsigned)panel->lanes > HS_LANES_RGB2_RIGHT) {
        return HS_REFUSE("panel.lanes: %d is none; use an HS_LANES_ value", (int)panel->lanes);
    }
    const unsigned lane_height = panel->lanes == HS_LANES_AUTO ? panel->height / 2U : panel->height;
    const unsigned scan = panel->scan != 0 ? panel->scan : lane_height;
    if (scan > most_scan) {
        return HS_REFUSE("panel.scan: the chip drives 1 to %u lines, not %u; set the scan that "
                         "the panel's label gives, or check panel.height",
                         most_scan, scan);
    }
    if (config->row_driver->line_count(scan) > ADDRESS_LINES) {
        return HS_REFUSE("row_driver: %s rows cannot select %u lines with A to E; use shift "
                         "(&hs_rows_shift), or check panel.scan and panel.height",
                         config->row_driver->name, scan);
    }
    panel->scan = (uint8_t)scan;
    if (panel->lanes != HS_LANES_AUTO || hs_panel_has_map(panel)) {
        return HS_OK;
    }
    // Up to 32, such a scan is more likely to be a slip than a panel.
    if (scan == panel->height && scan > USUAL_MOST_SCAN && can_lie_side_by_side(panel)) {
        panel->lanes = HS_LANES_RGB2_LEFT;
        return HS_OK;
    }
    // The layout refuses any other height.
    return panel->height != 0 && panel->height % 2 == 0 ? check_whole_bands(config) : HS_OK;
}

hs_err_t hs_hub75_settle(hs_config_t *config, unsigned most_scan)
{
    const hs_panel_t *panel = &config->panel;
    if (panel->offset_x != 0 || panel->offset_y != 0) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED,
                       "panel.offset_%c: only a TFT has a window to place, and the %s is none; "
                       "leave it out, and use scroll_x and scroll_y to move the picture",
                       panel->offset_x != 0 ? 'x' : 'y', panel->chip->name);
    }
    return settle_scan(config, most_scan);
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

    const hs_wire_t address[ADDRESS_LINES] = {
        {"pins.a", pins->a, always},   {"pins.b", pins->b, always},   {"pins.c", pins->c, always},
        {"pins.d", pins->d, for_scan}, {"pins.e", pins->e, for_scan},
    };
    for (unsigned line = 0; line < ADDRESS_LINES; line++) {
        bus->data[HS_BIT_A + line] = address[line];
        if (line >= config->row_driver->line_count(scan)) {
            bus->data[HS_BIT_A + line].need = NULL;
        } else if (config->row_driver->is_active_low) {
            bus->inverted_bits |= (uint16_t)(1U << (HS_BIT_A + line));
        }
    }
    if (pins->enable != 0 && pins->enable != HS_NO_PIN) {
        bus->data[HS_BIT_ENABLE] = (hs_wire_t){"pins.enable", pins->enable, NULL};
        bus->inverted_bits |= 1U << HS_BIT_ENABLE;
    }
    bus->bits_left_high = bus->inverted_bits;

    bus->data[HS_BIT_LAT] = (hs_wire_t){"pins.lat", pins->lat, always};
    bus->data[HS_BIT_OE] = (hs_wire_t){"pins.oe", pins->oe, always};
    bus->data[HS_BIT_FRAME] = (hs_wire_t){"frame_pin", config->frame_pin, NULL};
    bus->clock_wire = (hs_wire_t){"pins.clk", pins->clk, always};
}
