// Where one pixel leaves the pins, against numbers worked out from the drawings in the docs. The
// model has no say here, so it and the driver cannot be wrong together.

#include "tests/support/wall_fixture.h"

enum {
    R1,
    G1,
    B1,
    R2,
    G2,
    B2,
    COLOR_PINS = 63,
    RED = 0xFF0000,
    GREEN = 0x00FF00,
    BLUE = 0x0000FF
};

typedef struct {
    int line;
    int pin;
    int position;
} place_t;

// Each latch of one clock ends 16 bits for every chip; 16 latches make a line.
typedef struct {
    unsigned positions;
    unsigned scan;
    uint16_t recent[HS_MAX_CHAIN];
    size_t clock;
    unsigned lat_clocks;
    unsigned latches;
    unsigned lit_bits;
    place_t lit;
} probe_t;

static void take_latch(probe_t *probe)
{
    for (unsigned i = 0; i < probe->positions; i++) {
        const unsigned pins =
            probe->recent[(probe->clock - probe->positions + i) % HS_MAX_CHAIN] & COLOR_PINS;
        if (pins != 0) {
            probe->lit_bits += (unsigned)__builtin_popcount(pins);
            probe->lit = (place_t){(int)(probe->latches / 16 % probe->scan), __builtin_ctz(pins),
                                   (int)(i / 16 * 16 + probe->latches % 16)};
        }
    }
    probe->latches++;
}

static void on_pins(void *user, const uint16_t *words, size_t count)
{
    probe_t *probe = user;
    for (size_t i = 0; i < count; i++) {
        const bool lat = (words[i] & MODEL_PIN_LAT) != 0;
        if (!lat && probe->lat_clocks == 1) {
            take_latch(probe);
        }
        probe->lat_clocks = lat ? probe->lat_clocks + 1 : 0;
        probe->recent[probe->clock++ % HS_MAX_CHAIN] = words[i];
    }
}

static void assert_place(const hs_config_t *config, int x, int y, uint32_t color, place_t expected)
{
    const hs_panel_t *panel = &config->panel;
    probe_t probe = {.scan = panel->scan != 0 ? panel->scan : panel->height / 2U};
    probe.positions = (panel->width * (panel->height / 2U / probe.scan) + panel->skip_count) *
                      config->columns * config->rows;
    const board_options_t board = board_default_options();
    rig_t rig;
    assert_int_equal(
        rig_open(&rig, NULL, config, &board, &(rig_listener_t){.on_pins = on_pins, .user = &probe}),
        HS_OK);
    assert_int_equal(hs_draw_pixel(rig.wall, x, y, color), HS_OK);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    assert_int_equal(rig_settle(&rig), HS_OK);
    close_rig(&rig);
    assert_int_equal(probe.lit_bits, 16);
    assert_int_equal(probe.lit.line, expected.line);
    assert_int_equal(probe.lit.pin, expected.pin);
    assert_int_equal(probe.lit.position, expected.position);
}

static void the_chain_orders(void **state)
{
    (void)state;
    const place_t places[] = {
        [HS_CHAIN_BOTTOM_RIGHT_UPRIGHT] = {0, R1, 1},
        [HS_CHAIN_BOTTOM_LEFT_UPRIGHT] = {0, R1, 17},
        [HS_CHAIN_TOP_RIGHT_UPRIGHT] = {0, R1, 33},
        [HS_CHAIN_TOP_LEFT_UPRIGHT] = {0, R1, 49},
        [HS_CHAIN_BOTTOM_RIGHT_SERPENTINE] = {1, R2, 30},
        [HS_CHAIN_BOTTOM_LEFT_SERPENTINE] = {0, R1, 1},
        [HS_CHAIN_TOP_RIGHT_SERPENTINE] = {0, R1, 33},
        [HS_CHAIN_TOP_LEFT_SERPENTINE] = {1, R2, 62},
    };
    hs_config_t config = plain_config(16, 4, 2);
    config.rows = 2;
    for (config.chain = 0; config.chain < COUNT_OF(places); config.chain++) {
        assert_place(&config, 1, 0, RED, places[config.chain]);
    }
}

static void turns_mirrors_and_scrolling(void **state)
{
    (void)state;
    hs_config_t config = plain_config(16, 8, 1);
    config.rotation = 90;
    assert_place(&config, 1, 0, RED, (place_t){1, R1, 15});
    config.mirror = HS_MIRROR_X;
    assert_place(&config, 1, 0, RED, (place_t){2, R2, 15});
    config.scroll_y = -2;
    assert_place(&config, 1, 0, RED, (place_t){2, R2, 1});
}

static void the_color_orders(void **state)
{
    (void)state;
    // The pins of red, green and blue.
    const int pins[][3] = {
        [HS_ORDER_RGB] = {R1, G1, B1}, [HS_ORDER_RBG] = {R1, B1, G1}, [HS_ORDER_GRB] = {G1, R1, B1},
        [HS_ORDER_GBR] = {B1, R1, G1}, [HS_ORDER_BRG] = {G1, B1, R1}, [HS_ORDER_BGR] = {B1, G1, R1},
    };
    const uint32_t colors[] = {RED, GREEN, BLUE};
    for (unsigned i = 0; i < 6 * 3 * 2 * 2; i++) {
        hs_config_t config = plain_config(16, 2, 1);
        config.panel.color_order = (hs_color_order_t)(i % 6);
        config.format = i / 36 == 0 ? HS_RGB565 : HS_RGB888;
        const int lane = (int)(i / 18 % 2);
        assert_place(&config, 3, lane, colors[i / 6 % 3],
                     (place_t){0, pins[i % 6][i / 6 % 3] + 3 * lane, 3});
    }
}

static void the_folds(void **state)
{
    (void)state;
    hs_config_t config = plain_config(64, 32, 1);
    config.panel.scan = 8;
    config.panel.fold = HS_FOLD_64X32_8S;
    assert_place(&config, 2, 1, RED, (place_t){1, R1, 66});
    assert_place(&config, 2, 27, RED, (place_t){3, R2, 2});
    config.panel.fold = HS_FOLD_FLIPPED_STRIPE;
    assert_place(&config, 2, 1, RED, (place_t){1, R1, 2});
    config.panel.fold = HS_FOLD_ZIGZAG_8;
    assert_place(&config, 9, 0, RED, (place_t){0, R1, 25});
    config.panel.fold = HS_FOLD(8, true, true, 1, 0);
    assert_place(&config, 9, 0, RED, (place_t){0, R1, 22});

    config = plain_config(40, 40, 1);
    config.panel.scan = 5;
    config.panel.fold = HS_FOLD_40X40_5S;
    const int runs[][2] = {{0, 15}, {0, 10}, {4, 15}, {4, 10}, {0, 5},
                           {0, 0},  {4, 5},  {4, 0},  {8, 15}};
    for (int run = 0; run < (int)COUNT_OF(runs); run++) {
        assert_place(&config, runs[run][0], runs[run][1], RED, (place_t){0, R1, 4 * run});
    }
    assert_place(&config, 39, 24, RED, (place_t){4, R2, 159});
}

static void skipped_columns(void **state)
{
    (void)state;
    hs_config_t config = plain_config(104, 52, 1);
    config.panel.skip_columns = (const uint16_t[]){0, 1, 50, 51, 52, 53, 110, 111};
    config.panel.skip_count = 8;
    assert_place(&config, 0, 0, RED, (place_t){0, R1, 2});
    assert_place(&config, 48, 26, RED, (place_t){0, R2, 54});
    assert_place(&config, 103, 51, RED, (place_t){25, R2, 109});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_chain_orders), cmocka_unit_test(turns_mirrors_and_scrolling),
        cmocka_unit_test(the_color_orders), cmocka_unit_test(the_folds),
        cmocka_unit_test(skipped_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
