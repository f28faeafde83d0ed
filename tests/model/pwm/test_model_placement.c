// Which LED shows each shifted value, and which walls cannot exist.
#include <stdlib.h>

#include "tests/support/testing.h"
#include "tests/support/waveform.h"

enum {
    R1,
    G1,
    B1,
    R2,
    G2,
    B2,
};

static waveform_wall_t wall;

static void show(model_geometry_t geometry, unsigned positions, unsigned scan)
{
    model_del(wall.model);
    waveform_wall_init(&wall, (model_spec_t){.geometry = geometry});
    waveform_t wave = {.positions = positions, .scan = scan};
    waveform_start(&wave, 0);
    waveform_pass(&wave);
    waveform_feed(&wall, &wave);
    waveform_assert_no_violation(&wall);
    free(wave.words);
}

static int delete_wall(void **state)
{
    (void)state;
    model_del(wall.model);
    return 0;
}

static uint16_t led(unsigned x, unsigned y, unsigned channel)
{
    return model_leds(wall.model)[(y * model_width(wall.model) + x) * 3 + channel];
}

#define ASSERT_RED_AT(line, lane, position, x, y)                                                  \
    assert_int_equal(led(x, y, 0), waveform_gray(0, line, lane, position))

static void a_grid_from_each_corner(void **state)
{
    (void)state;
    // Where line 0 of each panel begins, the first shifted first.
    static const struct {
        bool top, left, serpentine;
        unsigned starts[4][2];
    } chains[] = {
        {false, false, false, {{0, 0}, {16, 0}, {0, 4}, {16, 4}}},
        {true, false, false, {{0, 4}, {16, 4}, {0, 0}, {16, 0}}},
        {false, true, false, {{16, 0}, {0, 0}, {16, 4}, {0, 4}}},
        {true, true, false, {{16, 4}, {0, 4}, {16, 0}, {0, 0}}},
        {false, false, true, {{31, 3}, {15, 3}, {0, 4}, {16, 4}}},
        {true, false, true, {{31, 7}, {15, 7}, {0, 0}, {16, 0}}},
        {false, true, true, {{0, 0}, {16, 0}, {31, 7}, {15, 7}}},
        {true, true, true, {{0, 4}, {16, 4}, {31, 3}, {15, 3}}},
    };
    for (size_t i = 0; i < COUNT_OF(chains); i++) {
        show((model_geometry_t){.panel_width = 16,
                                .panel_height = 4,
                                .columns = 2,
                                .rows = 2,
                                .starts_top = chains[i].top,
                                .starts_left = chains[i].left,
                                .serpentine = chains[i].serpentine},
             64, 2);
        assert_int_equal(model_width(wall.model), 32);
        assert_int_equal(model_height(wall.model), 8);
        for (unsigned panel = 0; panel < 4; panel++) {
            ASSERT_RED_AT(0, R1, 16 * panel, chains[i].starts[panel][0],
                          chains[i].starts[panel][1]);
        }
    }
    ASSERT_RED_AT(1, R2, 5, 5, 7);   // upright
    ASSERT_RED_AT(1, R2, 37, 26, 0); // upside down
}

static void a_color_order(void **state)
{
    (void)state;
    show((model_geometry_t){.panel_width = 16, .panel_height = 4, .color_order = "gbr"}, 16, 2);
    assert_int_equal(led(3, 0, 1), waveform_gray(0, 0, R1, 3));
    assert_int_equal(led(3, 0, 2), waveform_gray(0, 0, G1, 3));
    assert_int_equal(led(3, 0, 0), waveform_gray(0, 0, B1, 3));
    assert_int_equal(led(3, 2, 2), waveform_gray(0, 0, G2, 3));
}

static void folds(void **state)
{
    (void)state;
    static const unsigned positions[] = {1, 5, 9, 13, 31};
    static const struct {
        unsigned run;
        bool bottom_first, alternate;
        unsigned reversed;
        unsigned leds[COUNT_OF(positions)][2];
    } cases[] = {
        {4, false, false, 0, {{1, 0}, {1, 2}, {5, 0}, {5, 2}, {15, 2}}},
        {4, true, false, 0, {{1, 2}, {1, 0}, {5, 2}, {5, 0}, {15, 0}}},
        {4, false, true, 0, {{1, 0}, {1, 2}, {5, 2}, {5, 0}, {15, 0}}},
        {4, true, true, 1, {{1, 2}, {2, 0}, {6, 0}, {5, 2}, {15, 2}}},
        {4, false, false, 2, {{1, 0}, {2, 2}, {5, 0}, {6, 2}, {12, 2}}},
        {1, false, false, 0, {{0, 2}, {2, 2}, {4, 2}, {6, 2}, {15, 2}}},
        {999, true, false, 0, {{1, 2}, {5, 2}, {9, 2}, {13, 2}, {15, 0}}},
        {0, false, false, 0, {{1, 0}, {5, 0}, {9, 0}, {13, 0}, {15, 2}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        show((model_geometry_t){.panel_width = 16,
                                .panel_height = 8,
                                .scan = 2,
                                .fold_run = cases[i].run,
                                .fold_bottom_first = cases[i].bottom_first,
                                .fold_alternate = cases[i].alternate,
                                .fold_reversed = cases[i].reversed},
             32, 2);
        for (size_t k = 0; k < COUNT_OF(positions); k++) {
            ASSERT_RED_AT(0, R1, positions[k], cases[i].leds[k][0], cases[i].leds[k][1]);
            ASSERT_RED_AT(1, R2, positions[k], cases[i].leds[k][0], cases[i].leds[k][1] + 5);
        }
    }
}

static void unconnected_positions(void **state)
{
    (void)state;
    static const uint16_t skipped[] = {9, 0};
    show((model_geometry_t){.panel_width = 14,
                            .panel_height = 4,
                            .columns = 2,
                            .unconnected = skipped,
                            .unconnected_count = 2},
         32, 2);
    ASSERT_RED_AT(0, R1, 1, 0, 0);
    ASSERT_RED_AT(0, R1, 8, 7, 0);
    ASSERT_RED_AT(0, R1, 10, 8, 0);
    ASSERT_RED_AT(0, R1, 17, 14, 0);
    ASSERT_RED_AT(1, R2, 31, 27, 3);
}

static void expect_refusal(model_spec_t spec, const char *reason)
{
    char error[200] = "";
    assert_null(model_new(&spec, error, sizeof error));
    assert_contains(error, reason);
    assert_null(model_new(&spec, NULL, 0));
}

// The two lanes are the left and right halves.
static void a_wiring_table(void **state)
{
    (void)state;
    int16_t wiring[2 * 2 * 16][2];
    for (int i = 0; i < 2 * 2 * 16; i++) {
        wiring[i][0] = (int16_t)(i % 16 == 15 ? -1 : i / 16 % 2 * 15 + i % 16);
        wiring[i][1] = (int16_t)(i / 32);
    }
    model_geometry_t geometry = {.panel_width = 30,
                                 .panel_height = 2,
                                 .scan = 2,
                                 .rows = 2,
                                 .wiring = (const int16_t(*)[2])wiring,
                                 .wiring_positions = 16};
    show(geometry, 32, 2);
    ASSERT_RED_AT(0, R1, 14, 14, 0);
    ASSERT_RED_AT(0, R2, 0, 15, 0);
    ASSERT_RED_AT(1, R2, 30, 29, 3);

    wiring[15][0] = 3;
    expect_refusal((model_spec_t){.geometry = geometry}, "wiring[15] is (3, 0)");
    wiring[15][0] = 30;
    expect_refusal((model_spec_t){.geometry = geometry}, "wiring[15] is (30, 0)");
}

static void impossible_walls(void **state)
{
    (void)state;
    static const uint16_t twice[] = {3, 3};
    static const uint16_t beyond[] = {3, 16};
#define PANEL(width, height) .panel_width = (width), .panel_height = (height)
    static const struct {
        model_spec_t spec;
        const char *reason;
    } cases[] = {
        {{.chip = "icn2038", .geometry = {PANEL(64, 32)}}, "chip \"icn2038\""},
        {{.row_driver = "gray", .geometry = {PANEL(64, 32)}}, "row driver \"gray\""},
        {{.geometry = {PANEL(0, 32)}}, "0x32"},
        {{.geometry = {PANEL(64, 1)}}, "scan is 0"},
        {{.geometry = {PANEL(64, 128)}}, "binary rows reach 32"},
        {{.geometry = {PANEL(64, 130)}}, "scan is 65"},
        {{.row_driver = "direct", .geometry = {PANEL(64, 16)}}, "direct rows reach 4"},
        {{.geometry = {PANEL(33, 8), .lanes = MODEL_LANES_RGB2_LEFT}}, "even width"},
        {{.geometry = {PANEL(64, 32), .scan = 5}}, "scan 5"},
        {{.geometry = {PANEL(104, 52)}}, "104 shift positions"},
        {{.geometry = {PANEL(64, 32), .scan = 8, .fold_run = 5}}, "fold_run is 5"},
        {{.geometry = {PANEL(64, 32), .color_order = "rgg"}}, "color_order"},
        {{.geometry = {PANEL(64, 32), .color_order = "xrgb"}}, "color_order"},
        {{.geometry = {PANEL(64, 32), .columns = 65536, .rows = 65536}}, "too large"},
        {{.geometry = {PANEL(64, 2), .columns = 2000}}, "too long"},
        {{.geometry = {PANEL(14, 2), .unconnected_count = 2}}, "unconnected_count"},
        {{.geometry = {PANEL(14, 2), .unconnected = twice, .unconnected_count = 2}}, "has 3"},
        {{.geometry = {PANEL(14, 2), .unconnected = beyond, .unconnected_count = 2}}, "has 16"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_refusal(cases[i].spec, cases[i].reason);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_grid_from_each_corner),
        cmocka_unit_test(a_color_order),
        cmocka_unit_test(folds),
        cmocka_unit_test(unconnected_positions),
        cmocka_unit_test(a_wiring_table),
        cmocka_unit_test(impossible_walls),
    };
    return cmocka_run_group_tests(tests, NULL, delete_wall);
}
