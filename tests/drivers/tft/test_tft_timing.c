// A TFT under late interrupts, stalls, a bus that dies and a supply that dips.

#include "tests/drivers/tft/display.h"

#define RANDOM_RUNS 48

static void every_frame_is_right_under_any_timing(void **state)
{
    (void)state;
    const hs_soc_t *socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3, &hs_soc_esp32p4};
    const uint64_t latencies[] = {0, 50 * US, 300 * US, 1 * MS, 5 * MS};
    const float rings[] = {0, 1.0F / 16, 0.5F, 1, 2.6875F, 9, 480};
    uint64_t random = 1;
    unsigned underruns = 0;
    for (uint32_t run = 0; run < RANDOM_RUNS; run++) {
        hs_config_t config =
            tft_config(run % 3 == 0 ? &hs_chip_ili9486 : &hs_chip_st7789,
                       1 + random_below(&random, 240), 1 + random_below(&random, 40));
        config.clock_hz = run % 5 == 0 ? 0 : 1000000 + random_below(&random, 4000000);
        config.ring_lines = rings[run % COUNT_OF(rings)];
        config.buffering = random_below(&random, 2) != 0 ? HS_BUFFER_DOUBLE : HS_BUFFER_SINGLE;
        config.format = random_below(&random, 2) != 0 ? HS_RGB888 : HS_RGB565;
        config.keep_alive_ms = (uint16_t)random_below(&random, 40);
        config.timeout_ms = 10000;
        board_options_t board = board_of(socs[run % 4]);
        board.prefetch = run / 4 % 4;
        board.latency_ns = latencies[random_below(&random, COUNT_OF(latencies))];
        board.cpi = random_below(&random, 3) == 0 ? 8 : 1;
        board.seed = run;

        display_t display;
        display_open(&display, &config, &board);
        for (unsigned frame = 0; frame < 5; frame++) {
            display_present(&display);
            board_run(random_below(&random, 2) * random_below(&random, 30) * MS);
        }
        assert_all_shown(&display);
        const hs_stats_t stats = hs_wall_stats(display.rig.wall);
        assert_int_equal(stats.frames, 5);
        assert_int_equal(stats.restarts, 0);
        assert_int_equal(display.split_pixels, 0);
        assert_int_equal(display.blinks, 0);
        underruns += stats.underruns;
        close_rig(&display.rig);
    }
    assert_true(underruns > 1000);
}

static void full_size_displays_bear_latency_and_a_stall(void **state)
{
    (void)state;
    const hs_config_t configs[] = {tft_config(&hs_chip_st7789, 320, 170),
                                   tft_config(&hs_chip_ili9486, 480, 320)};
    for (size_t i = 0; i < COUNT_OF(configs); i++) {
        board_options_t board = board_of(&hs_soc_esp32s3);
        board.latency_ns = 3 * MS;
        display_t display;
        display_open(&display, &configs[i], &board);
        display_present(&display);
        assert_all_shown(&display);

        display_queue(&display);
        display_run_into_frame(&display, 0.5);
        board_stall(0, 500 * MS);
        board_run(10 * MS);
        const uint64_t selected = display.selected;
        board_run(480 * MS);
        assert_int_equal(display.selected, selected);
        assert_int_equal(display.seen, 1);

        display_present(&display);
        assert_all_shown(&display);
        assert_int_equal(hs_wall_stats(display.rig.wall).restarts, 0);
        assert_int_equal(display.split_pixels, 0);
        assert_int_equal(display.blinks, 0);
        close_rig(&display.rig);
    }
}

static void a_bus_that_dies_under_a_still_picture_does_not_blink(void **state)
{
    (void)state;
    for (unsigned reports = 0; reports < 2; reports++) {
        const hs_config_t config = slow_config(&hs_chip_st7789, 96, 64);
        display_t display;
        display_open(&display, &config, NULL);
        display_present(&display);
        assert_all_shown(&display);
        const uint64_t reset_clocks = display.reset_clocks;

        board_kill_bus(reports != 0);
        for (unsigned step = 0; step < 100; step++) {
            board_run(7 * MS);
            assert_true(glass_shows_noise(display.rig.model, 1));
        }
        assert_int_equal(hs_wall_stats(display.rig.wall).restarts, 1);
        assert_int_equal(display.reset_clocks, reset_clocks);
        assert_int_equal(display.blinks, 0);
        display_present(&display);
        assert_all_shown(&display);
        close_rig(&display.rig);
    }
}

// The steps are two clocks, so the bus dies within each command of the header too.
static void a_frame_that_is_cut_off_anywhere_is_sent_again(void **state)
{
    (void)state;
    hs_config_t config = slow_config(&hs_chip_ili9486, 12, 9);
    config.ring_lines = 3;
    config.keep_alive_ms = 0;
    display_t display;
    display_open(&display, &config, NULL);
    const unsigned runs = 500;
    for (unsigned run = 0; run < runs; run++) {
        display_queue(&display);
        board_run(run * US + 150 * US);
        board_kill_bus(true);
        board_run(62 * MS);
        assert_all_shown(&display);
        board_run(50 * MS); // a check that finds the bus healthy
    }
    assert_int_equal(hs_wall_stats(display.rig.wall).restarts, runs);
    assert_int_equal(hs_wall_stats(display.rig.wall).frames, runs);
    assert_int_equal(display.blinks, 0);
    close_rig(&display.rig);
}

static void kill_bus_when_due(void *user, board_point_t point, size_t bytes)
{
    (void)point;
    (void)bytes;
    uint64_t *due_ns = user;
    if (board_now_ns() >= *due_ns && board_stats().bus_running) {
        board_kill_bus(true);
        *due_ns = UINT64_MAX;
    }
}

static void set_up_and_delete_start_over_if_the_bus_dies(void **state)
{
    (void)state;
    const hs_config_t config = slow_config(&hs_chip_st7789, 96, 64);
    display_t display;
    display_open(&display, &config, NULL);
    for (uint64_t after_ms = 1; after_ms < 250; after_ms += 31) {
        uint64_t due_ns = board_now_ns() + after_ms / 2 * MS;
        board_set_hook(kill_bus_when_due, &due_ns);
        hs_wall_del(display.rig.wall);
        assert_false(model_status(display.rig.model).outputs_enabled);

        due_ns = board_now_ns() + after_ms * MS;
        assert_int_equal(hs_wall_new(&config, &display.rig.wall), HS_OK);
        board_set_hook(NULL, NULL);
        assert_int_equal(hs_wall_stats(display.rig.wall).restarts, 1);
        assert_true(leds_are_dark(display.rig.model));
        display.wrong_frames = 0; // the black one
        display_present(&display);
        assert_all_shown(&display);
    }
    close_rig(&display.rig);
}

static void a_restart_keeps_the_output_off(void **state)
{
    (void)state;
    hs_config_t config = slow_config(&hs_chip_st7789, 96, 64);
    config.keep_alive_ms = 0; // which would switch it off too
    display_t display;
    display_open(&display, &config, NULL);
    display_present(&display);
    assert_all_shown(&display);
    assert_int_equal(hs_wall_set_output(display.rig.wall, false), HS_OK);
    board_run(300 * US); // the job is taken, but its command has not left
    assert_true(model_status(display.rig.model).outputs_enabled);
    board_kill_bus(true);
    board_run(500 * MS);
    assert_true(leds_are_dark(display.rig.model));
    assert_false(display.pins & PIN_BACKLIGHT);
    close_rig(&display.rig);
}

// Runs for `most_ns` at most, and fails if anything but the last picture lights up.
static void assert_comes_back(display_t *display, uint64_t most_ns)
{
    const uint64_t end = board_now_ns() + most_ns;
    while (leds_are_dark(display->rig.model)) {
        assert_true(board_now_ns() < end);
        board_run(1 * MS);
    }
    assert_true(glass_shows_noise(display->rig.model, display->presented));
}

static void a_still_picture_returns_after_a_power_dip(void **state)
{
    (void)state;
    const hs_chip_t *chips[] = {&hs_chip_st7789, &hs_chip_ili9486};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const hs_config_t config = slow_config(chips[i], 96, 64);
        display_t display;
        display_open(&display, &config, NULL);
        display_present(&display);
        assert_all_shown(&display);
        model_power_dip(display.rig.model);
        assert_true(leds_are_dark(display.rig.model));
        assert_comes_back(&display, 410 * MS);

        // With the output off it stays dark, and is ready when that goes on.
        assert_int_equal(hs_wall_set_output(display.rig.wall, false), HS_OK);
        board_run(20 * MS);
        model_power_dip(display.rig.model);
        board_run(410 * MS);
        assert_true(leds_are_dark(display.rig.model));
        assert_int_equal(hs_wall_set_output(display.rig.wall, true), HS_OK);
        assert_comes_back(&display, 15 * MS);
        close_rig(&display.rig);
    }
}

static void an_animation_returns_after_a_power_dip(void **state)
{
    (void)state;
    const struct {
        uint16_t fps;
        uint64_t most_ns;
    } cases[] = {{HS_FPS_MAX, 620 * MS}, {30, 240 * MS}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hs_config_t config = slow_config(&hs_chip_st7789, 96, 64);
        config.fps = cases[i].fps;
        display_t display;
        display_open(&display, &config, NULL);
        display_present(&display);
        display_queue(&display);
        display_run_into_frame(&display, 0.5);
        model_power_dip(display.rig.model);

        const uint64_t end = board_now_ns() + cases[i].most_ns;
        while (!model_status(display.rig.model).outputs_enabled) {
            assert_true(board_now_ns() < end);
            display_present(&display);
        }
        assert_int_equal(rig_settle(&display.rig), HS_OK);
        assert_true(glass_shows_noise(display.rig.model, display.presented));
        close_rig(&display.rig);
    }
}

// A short keep-alive has the watchdog look often, and a small frame leaves it little patience.
static void the_waits_of_small_glass_do_not_wake_the_watchdog(void **state)
{
    (void)state;
    hs_config_t config = slow_config(&hs_chip_st7789, 64, 32);
    config.keep_alive_ms = 1;
    display_t display;
    display_open(&display, &config, NULL);
    display_present(&display);
    assert_all_shown(&display);
    assert_int_equal(hs_wall_stats(display.rig.wall).restarts, 0);
    close_rig(&display.rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_frame_is_right_under_any_timing),
        cmocka_unit_test(full_size_displays_bear_latency_and_a_stall),
        cmocka_unit_test(a_bus_that_dies_under_a_still_picture_does_not_blink),
        cmocka_unit_test(a_frame_that_is_cut_off_anywhere_is_sent_again),
        cmocka_unit_test(set_up_and_delete_start_over_if_the_bus_dies),
        cmocka_unit_test(a_restart_keeps_the_output_off),
        cmocka_unit_test(a_still_picture_returns_after_a_power_dip),
        cmocka_unit_test(an_animation_returns_after_a_power_dip),
        cmocka_unit_test(the_waits_of_small_glass_do_not_wake_the_watchdog),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
