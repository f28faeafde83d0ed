// What the model of a TFT shows.
#include "tests/model/tft/tft_wave.h"

#include "tools/model/inspect.h"

static tft_bench_t bench;

// 6x8 glass in the middle of an ST7789's memory.
static const tft_window_t small = {117, 156, 6, 8};

static void open_glass(const char *chip, unsigned width, unsigned height)
{
    tft_open(&bench, (model_spec_t){.chip = chip,
                                    .geometry = {.panel_width = width, .panel_height = height}});
}

static void start_small(void)
{
    open_glass("st7789", small.width, small.height);
    tft_start(&bench, 0x00, true, small);
}

static void assert_clean_and_close(void)
{
    tft_feed(&bench);
    waveform_assert_no_violation(&bench.wall);
    tft_close(&bench);
}

static bool is_dark(void)
{
    tft_feed(&bench);
    return waveform_is_dark(&bench.wall);
}

// The settings that the usual modules are known to take.
static void modules_as_they_are_sold_come_out_upright(void **state)
{
    (void)state;
    const struct {
        const char *chip;
        unsigned madctl;
        tft_window_t window;
    } modules[] = {
        {"st7789", 0x00, {0, 0, 240, 320}},   {"st7789", 0x60, {0, 0, 320, 240}},
        {"st7789", 0x00, {35, 0, 170, 320}},  {"st7789", 0x60, {0, 35, 320, 170}},
        {"st7789", 0x00, {52, 40, 135, 240}}, {"st7789", 0x60, {40, 53, 240, 135}},
        {"st7789", 0x00, {0, 0, 240, 240}},   {"st7789", 0x00, {0, 20, 240, 280}},
        {"ili9486", 0x48, {0, 0, 320, 480}},  {"ili9486", 0x28, {0, 0, 480, 320}},
    };
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        open_glass(modules[i].chip, modules[i].window.width, modules[i].window.height);
        tft_start(&bench, modules[i].madctl, modules[i].chip[0] == 's', modules[i].window);
        tft_assert_shows(&bench, 0);
        assert_clean_and_close();
    }
}

static void madctl_turns_and_mirrors_the_writing(void **state)
{
    (void)state;
    // Where the first pixel and the second land.
    const unsigned cases[][5] = {
        {0x00, 0, 0, 1, 0}, {0x40, 5, 0, 4, 0}, {0x80, 0, 7, 1, 7}, {0xC0, 5, 7, 4, 7},
        {0x20, 0, 0, 0, 1}, {0x60, 5, 0, 5, 1}, {0xA0, 0, 7, 0, 6}, {0xE0, 5, 7, 5, 6},
    };
    const tft_window_t turned = {small.y, small.x, small.height, small.width};
    start_small();
    for (unsigned i = 0; i < COUNT_OF(cases); i++) {
        tft_set(&bench, TFT_MADCTL, cases[i][0]);
        tft_frame(&bench, (cases[i][0] & 0x20) != 0 ? turned : small, i);
        assert_int_equal(tft_shown(&bench, cases[i][1], cases[i][2]), tft_pixel(i, 0));
        assert_int_equal(tft_shown(&bench, cases[i][3], cases[i][4]), tft_pixel(i, 1));
    }
    assert_clean_and_close();
}

static void wrong_settings_show(void **state)
{
    (void)state;
    start_small();
    const unsigned first = tft_pixel(0, 0);
    tft_command(&bench, TFT_INVOFF);
    assert_int_equal(tft_shown(&bench, 0, 0), first ^ UINT16_MAX);
    tft_command(&bench, TFT_INVON);
    tft_set(&bench, TFT_MADCTL, 0x08);
    assert_int_equal(tft_shown(&bench, 0, 0), (first & 0x1F) << 11 | (first & 0x7E0) | first >> 11);
    tft_set(&bench, TFT_MADCTL, 0x00);
    tft_frame(&bench, (tft_window_t){small.x - 1, small.y, small.width, small.height}, 1);
    assert_int_equal(tft_shown(&bench, 0, 0), tft_pixel(1, 1));
    assert_int_equal(tft_shown(&bench, 5, 0), tft_pixel(0, 5));
    assert_clean_and_close();
}

static void both_formats_reach_full_scale(void **state)
{
    (void)state;
    start_small();
    const tft_window_t one = {small.x, small.y, 1, 1};
    tft_window(&bench, one);
    tft_data(&bench, 0xF8);
    tft_data(&bench, 0x21);
    tft_feed(&bench);
    assert_memory_equal(model_leds(bench.wall.model), ((uint16_t[]){65535, 1040, 2114}), 6);
    tft_set(&bench, TFT_COLMOD, 0x66);
    tft_window(&bench, one);
    tft_data(&bench, 0x07);
    tft_data(&bench, 0xFC);
    tft_data(&bench, 0x03);
    tft_feed(&bench);
    assert_memory_equal(model_leds(bench.wall.model), ((uint16_t[]){1040, 65535, 0}), 6);
    assert_clean_and_close();
}

static void cs_may_pause_after_any_byte(void **state)
{
    (void)state;
    start_small();
    tft_bench_t plain = {0};
    tft_frame(&plain, small, 1);
    for (unsigned i = 0; i < plain.wave.count; i++) {
        waveform_hold(&bench.wave, plain.wave.words[i], 1);
        tft_idle(&bench, 1 + i % 3);
        tft_feed(&bench);
    }
    tft_close(&plain);
    tft_assert_shows(&bench, 1);
    assert_clean_and_close();
}

static void a_frame_ends_with_its_last_byte(void **state)
{
    (void)state;
    start_small();
    size_t clock = tft_window(&bench, small);
    tft_pixels(&bench, 1, 0, 20);
    assert_int_equal(tft_shown(&bench, 1, 3), tft_pixel(1, 19));
    assert_int_equal(tft_shown(&bench, 2, 3), tft_pixel(0, 20));
    assert_int_equal(model_row(bench.wall.model), 3);
    tft_command(&bench, TFT_NOP);
    tft_command(&bench, TFT_RAMWRC);
    tft_pixels(&bench, 1, 20, 28);
    bench.wave.count--;
    assert_int_equal(tft_feed(&bench).frames, 1);
    bench.wave.count++;
    assert_int_equal(tft_feed(&bench).frames, 2);
    assert_int_equal(bench.wall.frame_clock, clock);
    tft_assert_shows(&bench, 1);
    assert_clean_and_close();
}

static void the_memory_outlasts_dark_spells(void **state)
{
    (void)state;
    start_small();
    tft_command(&bench, TFT_DISPOFF);
    assert_true(is_dark());
    tft_command(&bench, TFT_DISPON);
    tft_assert_shows(&bench, 0);
    tft_idle(&bench, 120000);
    tft_command(&bench, TFT_SLPIN);
    assert_true(is_dark());
    tft_idle(&bench, 120000);
    tft_command(&bench, TFT_SLPOUT);
    tft_assert_shows(&bench, 0);
    tft_idle(&bench, 5000);
    tft_command(&bench, TFT_SWRESET);
    assert_true(is_dark());
    assert_clean_and_close();
}

static void a_power_dip_is_nobodys_fault(void **state)
{
    (void)state;
    start_small();
    tft_window(&bench, small);
    tft_pixels(&bench, 1, 0, 7);
    tft_feed(&bench);
    model_power_dip(bench.wall.model);
    tft_pixels(&bench, 1, 7, 41);
    tft_frame(&bench, small, 2);
    tft_command(&bench, TFT_DISPON);
    assert_true(is_dark());
    tft_start(&bench, 0x00, true, small);
    tft_assert_shows(&bench, 0);
    waveform_assert_no_violation(&bench.wall);
    tft_data(&bench, 0);
    assert_int_equal(tft_feed(&bench).violations, 1);
    tft_close(&bench);
}

static void offsets_move_the_glass(void **state)
{
    (void)state;
    const model_geometry_t geometry = {
        .panel_width = 8, .panel_height = 6, .has_offsets = true, .offset_x = 312, .offset_y = 3};
    tft_open(&bench, (model_spec_t){.chip = "st7789", .geometry = geometry});
    tft_start(&bench, 0x60, true, (tft_window_t){312, 3, 8, 6});
    tft_assert_shows(&bench, 0);
    model_address_t address = model_address(bench.wall.model, 7, 1);
    assert_true(address.column == 319 && address.row == 4);
    assert_clean_and_close();
}

static void glass_that_cannot_exist_is_refused(void **state)
{
    (void)state;
    const struct {
        model_geometry_t geometry;
        const char *reason;
    } cases[] = {
        {{.panel_width = 321, .panel_height = 170}, "up to 320x240"},
        {{.panel_width = 241, .panel_height = 241}, "up to 240x320"},
        {{.panel_width = 0, .panel_height = 8}, "0x8"},
        {{.panel_width = 8, .panel_height = 8, .columns = 2}, "chained"},
        {{.panel_width = 8, .panel_height = 8, .has_offsets = true, .offset_x = 233}, "232, 312"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char error[200];
        const model_spec_t spec = {.chip = "st7789", .geometry = cases[i].geometry};
        assert_null(model_new(&spec, error, sizeof error));
        assert_contains(error, cases[i].reason);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modules_as_they_are_sold_come_out_upright),
        cmocka_unit_test(madctl_turns_and_mirrors_the_writing),
        cmocka_unit_test(wrong_settings_show),
        cmocka_unit_test(both_formats_reach_full_scale),
        cmocka_unit_test(cs_may_pause_after_any_byte),
        cmocka_unit_test(a_frame_ends_with_its_last_byte),
        cmocka_unit_test(the_memory_outlasts_dark_spells),
        cmocka_unit_test(a_power_dip_is_nobodys_fault),
        cmocka_unit_test(offsets_move_the_glass),
        cmocka_unit_test(glass_that_cannot_exist_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
