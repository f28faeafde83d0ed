// Prints, as a line of JSON each, the configs that test_kconfig.py has compiled.

#include "app/parts.h"
#include "core/chip.h"
#include "core/pin_rules.h"
#include "core/rows.h"
#include "hubstream.h"
#include "tools/sim/board.h"

#include <stdio.h>

// Defined by the test. It calls print_config() for each.
void print_all(void);

static void print_pins(const hs_config_t *config, const hs_soc_t *soc)
{
    const hs_pins_t *pins = &config->pins;
    const hs_tft_pins_t *tft = &pins->tft;
    const int8_t hub75[] = {pins->r1, pins->g1, pins->b1, pins->r2, pins->g2,  pins->b2, pins->a,
                            pins->b,  pins->c,  pins->d,  pins->e,  pins->lat, pins->oe, pins->clk};
    const int8_t parallel[] = {tft->d[0], tft->d[1], tft->d[2], tft->d[3],  tft->d[4],
                               tft->d[5], tft->d[6], tft->d[7], tft->wr,    tft->dc,
                               tft->cs,   tft->rst,  tft->rd,   tft->power, tft->backlight};
    const bool is_tft = config->panel.chip->family->kind == HS_KIND_TFT;
    printf("\"pins\": [");
    for (size_t i = 0; i < (is_tft ? sizeof parallel : sizeof hub75); i++) {
        printf("%s%d", i > 0 ? ", " : "", is_tft ? parallel[i] : hub75[i]);
    }
    hs_bus_config_t bus = {0};
    config->panel.chip->family->wire(config, 16, &bus);
    printf("], \"usable\": %d", hs_pin_rules_check(soc, &bus) == HS_OK);
}

static void print_layout_and_color(const hs_config_t *config)
{
    const hs_panel_t *panel = &config->panel;
    const hs_fold_t *fold = &panel->fold;
    const hs_color_t *color = &config->color;
    printf("\"fold\": [%d, %d, %d, %d, %d], \"mirror\": %d, \"scroll\": [%d, %d], ", fold->run,
           fold->bottom_first, fold->alternate, fold->reversed, fold->pair_width,
           (int)config->mirror, config->scroll_x, config->scroll_y);
    printf("\"format\": %d, \"gamma\": %.2f, \"color\": [%d, %d, %d, %d, %d, %d], ",
           (int)config->format, (double)color->gamma, color->brightness, color->white[0],
           color->white[1], color->white[2], color->invert, color->full_scale);
    printf("\"gain\": [%d, %d, %d], \"skip\": [", config->gain[0], config->gain[1],
           config->gain[2]);
    for (size_t i = 0; i < panel->skip_count; i++) {
        printf("%s%d", i > 0 ? ", " : "",
               panel->skip_columns != NULL ? panel->skip_columns[i] : -1);
    }
    printf("], ");
}

// The library's reason goes to stderr.
static bool is_accepted(const hs_config_t *config)
{
    board_options_t board = board_default_options(); // it has no panels
    board.is_for_timing = true;
    board_reset(&board);
    hs_wall_t *wall;
    const hs_err_t error = hs_wall_new(config, &wall);
    hs_wall_del(wall);
    return error == HS_OK;
}

void print_config(hs_config_t config, const hs_soc_t *soc)
{
    const bool accepted = is_accepted(&config);
    printf("{\"chip\": \"%s\", \"row_driver\": \"%s\", \"width\": %d, \"height\": %d, "
           "\"scan\": %d, \"order\": %d, \"columns\": %d, \"rows\": %d, \"chain\": %d, "
           "\"rotation\": %d, \"frame_pin\": %d, \"clock_hz\": %u, \"invert_clock\": %d, "
           "\"drive_strength\": %d, ",
           config.panel.chip->name, config.row_driver->name, config.panel.width,
           config.panel.height, config.panel.scan, (int)config.panel.color_order, config.columns,
           config.rows, (int)config.chain, config.rotation, config.frame_pin, config.clock_hz,
           config.invert_clock, config.drive_strength);
    print_layout_and_color(&config);
    printf("\"depth\": %d, \"buffering\": %d, \"offset\": [%d, %d], ", config.depth,
           (int)config.buffering, config.panel.offset_x, config.panel.offset_y);
    printf("\"latch_blanking\": %d, \"enable\": %d, ", config.latch_blanking, config.pins.enable);
    printf("\"accepted\": %d, ", accepted);
    print_pins(&config, soc);
    printf("}\n");
}

int main(void)
{
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ); // so that the log comes between lines
    print_all();
    return 0;
}
