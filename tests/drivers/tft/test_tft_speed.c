// The frame rates of the TFTs, by the simulated clock.

#include "core/chip.h"
#include "tests/drivers/tft/display.h"

// Over a run that is long enough to hold the keep-alive's waits.
static double measure_fps(const hs_config_t *config, const hs_soc_t *soc, uint64_t run_ns)
{
    display_t display;
    const board_options_t board = board_of(soc);
    display_open(&display, config, &board);
    display_present(&display);
    assert_all_shown(&display);
    display.presented = 0; // the same picture from now on, and no witness, to save time

    // From one frame's end to another's.
    assert_int_equal(hs_wall_present(display.rig.wall), HS_OK);
    const uint64_t began = board_now_ns();
    unsigned frames = 0;
    for (; board_now_ns() - began < run_ns; frames++) {
        assert_int_equal(hs_wall_present(display.rig.wall), HS_OK);
    }
    const double fps = frames * 1e9 / (double)(board_now_ns() - began);
    assert_int_equal(hs_wall_wait(display.rig.wall, 1000), HS_OK);
    assert_int_equal(hs_wall_stats(display.rig.wall).frames, frames + 2);
    assert_true(glass_shows_noise(display.rig.model, 1));
    close_rig(&display.rig);
    print_message("%s on the %s: %.1f fps\n", config->panel.chip->name, soc->name, fps);
    return fps;
}

static void the_st7789_passes_120_fps(void **state)
{
    (void)state;
    hs_config_t config = tft_config(&hs_chip_st7789, 320, 170);
    config.clock_hz = 15000000;
    assert_true(measure_fps(&config, &hs_soc_esp32s3, 1200 * MS) >= 135);
    assert_true(measure_fps(&config, &hs_soc_esp32, 1200 * MS) >= 120); // at 13.33 MHz
}

static void the_ili9486_passes_40_fps(void **state)
{
    (void)state;
    hs_config_t config = tft_config(&hs_chip_ili9486, 480, 320);
    config.clock_hz = 13333333;
    assert_true(measure_fps(&config, &hs_soc_esp32, 1200 * MS) >= 42);
}

static void the_cap_is_kept_exactly(void **state)
{
    (void)state;
    const uint16_t caps[] = {25, 60, 120};
    for (size_t i = 0; i < COUNT_OF(caps); i++) {
        hs_config_t config = tft_config(&hs_chip_st7789, 320, 170);
        config.fps = caps[i];
        const double fps = measure_fps(&config, &hs_soc_esp32s3, 1000 * MS);
        // At 120, the keep-alive's wait does not fit between two frames.
        assert_float_equal(fps, caps[i], caps[i] == 120 ? 1.2F : 0.1F);
    }
}

static void delays_and_still_pictures_take_few_interrupts(void **state)
{
    (void)state;
    hs_config_t config = tft_config(&hs_chip_st7789, 320, 170);
    config.keep_alive_ms = 0;
    display_t display;
    display_open(&display, &config, NULL);
    assert_in_range(board_now_ns(), 252 * MS, 265 * MS);
    assert_in_range(board_stats().interrupts, 1, 300);

    display_present(&display);
    assert_all_shown(&display);
    const uint64_t interrupts = board_stats().interrupts;
    const uint64_t selected = display.selected;
    board_run(300 * MS);
    assert_int_equal(board_stats().interrupts, interrupts);
    assert_int_equal(display.selected, selected);
    close_rig(&display.rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_st7789_passes_120_fps),
        cmocka_unit_test(the_ili9486_passes_40_fps),
        cmocka_unit_test(the_cap_is_kept_exactly),
        cmocka_unit_test(delays_and_still_pictures_take_few_interrupts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
