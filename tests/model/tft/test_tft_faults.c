// Each rule of a TFT controller, broken by the least that breaks it.
#include "tests/model/tft/tft_wave.h"

static tft_bench_t bench;

static const tft_window_t small = {117, 156, 6, 8};

static void power_up(const char *chip, double clock_hz)
{
    const model_geometry_t geometry = {.panel_width = small.width, .panel_height = small.height};
    tft_open(&bench, (model_spec_t){.chip = chip, .geometry = geometry, .clock_hz = clock_hz});
}

static void start(void)
{
    power_up("st7789", 0);
    tft_start(&bench, 0x00, true, small);
}

// A NULL kind expects none.
static void assert_only(const char *kind, size_t clock, const char *detail)
{
    assert_int_equal(tft_feed(&bench).violations, kind != NULL);
    if (kind != NULL) {
        waveform_assert_violation(&bench.wall, kind, clock, detail);
    }
    tft_close(&bench);
}

static void a_clock_that_is_too_fast(void **state)
{
    (void)state;
    const struct {
        const char *chip;
        double hz;
        const char *kind;
    } cases[] = {{"st7789", 15.15e6, NULL},
                 {"st7789", 15.16e6, "write-cycle"},
                 {"ili9486", 20e6, NULL},
                 {"ili9486", 20.1e6, "write-cycle"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_up(cases[i].chip, cases[i].hz);
        tft_idle(&bench, 5);
        assert_only(cases[i].kind, tft_set(&bench, TFT_COLMOD, 0x55), cases[i].chip);
    }
}

static void a_reset_that_is_too_short(void **state)
{
    (void)state;
    start();
    size_t clock = tft_reset(&bench, 9);
    tft_idle(&bench, 1);
    assert_only("reset-pulse", clock, "9000 ns");
}

static void commands_that_come_too_soon(void **state)
{
    (void)state;
    enum {
        BY_PIN = 0x100
    };
    const struct {
        unsigned first, second, wait_us;
        const char *kind, *detail;
    } cases[] = {
        {BY_PIN, TFT_INVON, 5000, "reset-delay", "after a reset; wait 5 ms"},
        {BY_PIN, TFT_SLPOUT, 120000, "reset-delay", "after a reset; wait 120 ms"},
        {TFT_SWRESET, TFT_INVON, 5000, "reset-delay", "after SWRESET; wait 5 ms"},
        {TFT_SWRESET, TFT_SLPOUT, 120000, "reset-delay", "after SWRESET; wait 120 ms"},
        {TFT_SLPIN, TFT_INVON, 5000, "sleep-delay", "after SLPIN; wait 5 ms"},
        {TFT_SLPIN, TFT_SLPOUT, 120000, "sleep-delay", "after SLPIN; wait 120 ms"},
        {TFT_SLPOUT, TFT_INVON, 5000, "sleep-delay", "after SLPOUT; wait 5 ms"},
        {TFT_SLPOUT, TFT_SLPIN, 120000, "sleep-delay", "after SLPOUT; wait 120 ms"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const unsigned first = cases[i / 2].first;
        const unsigned early = i % 2;
        power_up("st7789", 0);
        if (first != TFT_SLPOUT) {
            tft_command(&bench, TFT_SLPOUT);
            tft_idle(&bench, 120000);
        }
        if (first == BY_PIN) {
            tft_reset(&bench, 10);
            tft_idle(&bench, 1);
        } else {
            tft_command(&bench, first);
        }
        tft_idle(&bench, cases[i / 2].wait_us - 1 - early);
        size_t clock = tft_command(&bench, cases[i / 2].second);
        assert_only(early ? cases[i / 2].kind : NULL, clock, cases[i / 2].detail);
    }
}

static void waking_twice_needs_no_wait(void **state)
{
    (void)state;
    start();
    tft_command(&bench, TFT_SLPOUT);
    tft_frame(&bench, small, 1);
    assert_only(NULL, 0, "");
}

static void commands_that_are_unknown_or_malformed(void **state)
{
    (void)state;
    start();
    assert_only("unknown-command", tft_set(&bench, 0x77, 1), "77");

    start();
    size_t clock = tft_set(&bench, TFT_CASET, 0);
    tft_command(&bench, TFT_INVON);
    assert_only("short-command", clock, "CASET got 1 of its 4");

    start();
    tft_set(&bench, TFT_MADCTL, 0);
    clock = tft_data(&bench, 0);
    tft_data(&bench, 0);
    assert_only("stray-data", clock, "MADCTL");

    start();
    tft_set(&bench, 0xE0, 1); // gamma, which has as many parameters as the glass's maker says
    tft_pixels(&bench, 0, 0, 7);
    assert_only(NULL, 0, "");
}

static void pixels_that_do_not_fit(void **state)
{
    (void)state;
    start();
    tft_frame(&bench, small, 1);
    assert_only("frame-overrun", tft_pixels(&bench, 1, 0, 3), "no room");

    start();
    tft_window(&bench, small);
    tft_pixels(&bench, 1, 0, 47);
    assert_only("incomplete-frame", tft_frame(&bench, small, 2), "47 pixels");

    start();
    tft_set(&bench, TFT_COLMOD, 0x53);
    assert_only("pixel-format", tft_frame(&bench, small, 1) + 1, "53");
}

static void windows_outside_the_memory(void **state)
{
    (void)state;
    const struct {
        unsigned madctl;
        tft_window_t window;
        const char *kind;
    } cases[] = {
        {0x00, {239, 319, 1, 1}, NULL},         {0x00, {239, 0, 2, 1}, "bad-window"},
        {0x00, {0, 319, 1, 2}, "bad-window"},   {0x20, {319, 239, 1, 1}, NULL},
        {0x20, {239, 319, 1, 1}, "bad-window"}, {0x00, {5, 5, 0, 1}, "bad-window"},
        {0x00, {5, 5, 1, 0}, "bad-window"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start();
        tft_set(&bench, TFT_MADCTL, cases[i].madctl);
        assert_only(cases[i].kind, tft_frame(&bench, cases[i].window, 1), "CASET");
    }
}

static void light_on_memory_that_was_never_written(void **state)
{
    (void)state;
    power_up("st7789", 0);
    tft_start(&bench, 0x00, true, (tft_window_t){small.x, small.y + 1, small.width, small.height});
    assert_only("early-light", bench.wave.count - 1, "6 pixels");
}

static void a_bus_may_stop_anywhere(void **state)
{
    (void)state;
    const unsigned openers[] = {TFT_NOP, TFT_DISPOFF, TFT_SWRESET};
    for (size_t cut = 0; cut < 24; cut++) {
        for (size_t i = 0; i < COUNT_OF(openers); i++) {
            start();
            size_t first = bench.wave.count;
            tft_frame(&bench, small, 1);
            bench.wave.count = first + cut;
            tft_command(&bench, openers[i]);
            tft_idle(&bench, 5000);
            tft_frame(&bench, small, 2);
            assert_int_equal(tft_feed(&bench).frames, 2);
            assert_only(NULL, 0, "");
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clock_that_is_too_fast),
        cmocka_unit_test(a_reset_that_is_too_short),
        cmocka_unit_test(commands_that_come_too_soon),
        cmocka_unit_test(waking_twice_needs_no_wait),
        cmocka_unit_test(commands_that_are_unknown_or_malformed),
        cmocka_unit_test(pixels_that_do_not_fit),
        cmocka_unit_test(windows_outside_the_memory),
        cmocka_unit_test(light_on_memory_that_was_never_written),
        cmocka_unit_test(a_bus_may_stop_anywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
