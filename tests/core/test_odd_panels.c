// Folds, unconnected columns and maps at the LEDs, and every refusal of a layout.

#include "tests/support/wall_fixture.h"

static void noise_line(void *user, int y, void *pixels)
{
    write_noise_row(1, y, *(const int *)user, pixels);
}

// Two above each other, one of them upside down; from a buffer, then from a line callback.
static void assert_shows(hs_config_t config)
{
    int width = config.panel.width;
    config.rows = 2;
    config.chain = HS_CHAIN_TOP_LEFT_SERPENTINE;
    for (int pass = 0; pass < 2; pass++) {
        rig_t rig;
        open_rig(&rig, &config, NULL);
        if (config.on_line == NULL) {
            draw_noise(rig.wall, 1);
        }
        assert_int_equal(hs_wall_present(rig.wall), HS_OK);
        assert_int_equal(rig_settle(&rig), HS_OK);
        assert_true(leds_show_noise(rig.model, 1));
        close_rig(&rig);
        config.buffering = HS_BUFFER_NONE;
        config.on_line = noise_line;
        config.user = &width;
    }
}

static hs_config_t folded(unsigned width, unsigned height, uint8_t scan, hs_fold_t fold)
{
    hs_config_t config = plain_config(width, height, 1);
    config.panel.scan = scan;
    config.panel.fold = fold;
    return config;
}

static void folds_show_the_picture(void **state)
{
    (void)state;
    assert_shows(folded(64, 32, 8, HS_FOLD_64X32_8S));
    assert_shows(folded(64, 64, 16, HS_FOLD_64X64_16S));
    assert_shows(folded(40, 40, 5, HS_FOLD_ZIGZAG_4));
    assert_shows(folded(40, 40, 5, HS_FOLD_40X40_5S));
    assert_shows(folded(16, 24, 2, HS_FOLD(2, false, true, 5, 8)));
    for (unsigned i = 0; i < 40; i++) {
        const unsigned bands = 2 + i % 3;
        const hs_fold_t fold = HS_FOLD((uint16_t)(1U << i % 5), i / 5 % 2 != 0, i / 10 % 2 != 0,
                                       (uint8_t)(i % (1U << bands)), 0);
        assert_shows(folded(16, 4 * bands, 2, fold));
    }
}

static void unconnected_columns_are_passed_over(void **state)
{
    (void)state;
    hs_config_t config = plain_config(104, 52, 1);
    config.panel.skip_columns = (const uint16_t[]){111, 0, 1, 15, 16, 53, 80, 110};
    config.panel.skip_count = 8;
    assert_shows(config);
    config.panel = (hs_panel_t){12,
                                8,
                                config.panel.chip,
                                2,
                                .fold = HS_FOLD_ZIGZAG_4,
                                .skip_columns = (const uint16_t[]){0, 3, 9, 10, 17, 20, 30, 31},
                                .skip_count = 8};
    assert_shows(config);
}

// A 12x4 panel, shifted from the right with its lanes exchanged, and four spare positions.
static hs_point_t backwards(void *user, int line, int lane, int position)
{
    (void)user;
    return (hs_point_t){(int16_t)(11 - position), (int16_t)(2 * (1 - lane) + line)};
}

static hs_config_t mapped(hs_point_t table[64])
{
    for (int i = 0; i < 64; i++) {
        table[i] = backwards(NULL, i / 32, i / 16 % 2, i % 16);
    }
    hs_config_t config = plain_config(12, 4, 1);
    config.panel.map = (hs_map_t){.positions = 16, .table = table};
    return config;
}

static void a_table_or_a_function_places_the_pixels(void **state)
{
    (void)state;
    hs_point_t table[64];
    hs_config_t config = mapped(table);
    assert_shows(config);
    config.panel.map = (hs_map_t){.positions = 16, .function = backwards};
    assert_shows(config);
}

static void a_bad_map_is_refused_by_its_pixel(void **state)
{
    (void)state;
    hs_point_t table[64];
    const hs_config_t config = mapped(table);
    table[3].x = -1;
    assert_refused(&config, "panel.map:", "no shift position lights pixel (8, 2)");
    table[3].x = 9;
    assert_refused(&config, "pixel (9, 2) is at line 0, lane 0, position 2",
                   "again at line 0, lane 0, position 3");
    table[3].x = 12;
    assert_refused(&config, "pixel (12, 2)", "outside");
    table[3] = (hs_point_t){8, -1};
    assert_refused(&config, "pixel (8, -1)", "outside");
}

static void a_line_callback_needs_rows_that_lie_alike(void **state)
{
    (void)state;
    const int exchanged[][2] = {{3, 35}, {3, 4}, {0, 1}}; // across lines, and within only one
    for (size_t i = 0; i < COUNT_OF(exchanged); i++) {
        hs_point_t table[64];
        hs_config_t config = mapped(table);
        const hs_point_t first = table[exchanged[i][0]];
        table[exchanged[i][0]] = table[exchanged[i][1]];
        table[exchanged[i][1]] = first;
        config.buffering = HS_BUFFER_NONE;
        config.on_line = noise_line;
        assert_refused(&config, "on_line:", "video buffer");
    }
    hs_config_t config = plain_config(16, 6, 1); // turned, its height is no multiple of the scan
    config.rotation = 90;
    config.buffering = HS_BUFFER_NONE;
    config.on_line = noise_line;
    assert_refused(&config, "on_line:", "video buffer");
}

#define REFUSES(field, value, cause, mend)                                                         \
    {                                                                                              \
        hs_config_t changed = config;                                                              \
        changed.field = value;                                                                     \
        assert_refused(&changed, cause, mend);                                                     \
    }

static void bad_grids_and_sizes_are_refused(void **state)
{
    (void)state;
    const hs_config_t config = plain_config(64, 32, 1);
    REFUSES(columns, 0, "columns:", "1 or more")
    REFUSES(rows, 0, "rows:", "1 or more")
    REFUSES(rows, UINT16_MAX, "columns:", "at most 64")
    REFUSES(chain, 16, "chain:", "HS_CHAIN_")
    REFUSES(rotation, -90, "rotation:", "270")
    REFUSES(rotation, 360, "rotation:", "270")
    REFUSES(mirror, 4, "mirror:", "HS_MIRROR_NONE")
    REFUSES(panel.width, 0, "panel.width:", "from 1 to 4096")
    REFUSES(panel.width, 4112, "panel.width:", "from 1 to 4096")
    REFUSES(panel.width, 104, "panel.skip_columns:", "add the 8")
    REFUSES(panel.height, 0, "panel.height:", "one panel's height")
    REFUSES(panel.height, 31, "panel.height:", "2 lanes")
    REFUSES(panel.height, 66, "panel.scan:", "not 33")
    REFUSES(panel.scan, 5, "panel.scan:", "whole bands")
    REFUSES(panel.scan, 1, "panel.scan:", "1 to 8")
    REFUSES(panel.scan, 8, "panel.fold:", "HS_FOLD_STRIPE")
    REFUSES(panel.fold, HS_FOLD_STRIPE, "not folded", "set panel.scan")
}

static void bad_folds_skips_and_maps_are_refused(void **state)
{
    (void)state;
    hs_config_t config = folded(64, 32, 8, HS_FOLD_ZIGZAG_8);
    REFUSES(panel.fold.run, 5, "panel.fold:", "divides it")
    REFUSES(panel.fold.reversed, 4, "panel.fold:", "0 to 3")
    REFUSES(panel.fold.pair_width, 4, "panel.fold:", "whole runs")
    REFUSES(panel.fold.pair_width, 24, "panel.fold:", "divide the width")
    REFUSES(panel.width, 512, "panel.width:", "at most 1008")
    REFUSES(panel.skip_count, 16, "panel.skip_columns:", "both or neither")
    config.panel.skip_count = 2;
    REFUSES(panel.skip_columns, ((const uint16_t[]){1, 130}), "130 is past", "0 to 129")
    REFUSES(panel.skip_columns, ((const uint16_t[]){7, 7}), "7 is listed twice", "once")
    config = folded(16, 12, 2, HS_FOLD_ZIGZAG_4);
    REFUSES(panel.fold.pair_width, 8, "panel.fold:", "even number of bands")

    hs_point_t table[64];
    config = mapped(table);
    REFUSES(panel.map.positions, 0, "panel.map:", "give its positions")
    REFUSES(panel.map.table, NULL, "panel.map:", "a table or a function")
    REFUSES(panel.map.function, backwards, "panel.map:", "a table or a function")
    REFUSES(panel.map.positions, 12, "panel.map:", "add the 4")
    REFUSES(panel.fold, HS_FOLD_STRIPE, "panel.map:", "leave out fold")
    REFUSES(panel.skip_count, 1, "panel.map:", "skip_columns")
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(folds_show_the_picture),
        cmocka_unit_test(unconnected_columns_are_passed_over),
        cmocka_unit_test(a_table_or_a_function_places_the_pixels),
        cmocka_unit_test(a_bad_map_is_refused_by_its_pixel),
        cmocka_unit_test(a_line_callback_needs_rows_that_lie_alike),
        cmocka_unit_test(bad_grids_and_sizes_are_refused),
        cmocka_unit_test(bad_folds_skips_and_maps_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
