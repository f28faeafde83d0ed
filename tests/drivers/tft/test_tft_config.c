// What a TFT's config may hold, and what memory it takes.

#include "core/pin_rules.h"
#include "drivers/tft/words.h"
#include "tests/drivers/tft/display.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define FAILS(error, member, value, field, mend)                                                   \
    do {                                                                                           \
        hs_config_t config = tft_config(&hs_chip_st7789, 320, 170);                                \
        config.member = value;                                                                     \
        assert_fails(&config, &hs_soc_esp32s3, error, field, mend);                                \
    } while (0)
#define LACKS(...) FAILS(HS_ERR_NOT_SUPPORTED, __VA_ARGS__)
#define REFUSES(...) FAILS(HS_ERR_INVALID_ARG, __VA_ARGS__)

static void settings_of_led_walls_are_refused_by_name(void **state)
{
    (void)state;
    LACKS(columns, 2, "columns: the st7789", "use 1");
    LACKS(rows, 0, "rows:", "use 1");
    LACKS(chain, HS_CHAIN_TOP_LEFT_SERPENTINE, "chain:", "rotation");
    LACKS(panel.scan, 85, "panel.scan:", "leave it out");
    LACKS(panel.fold.run, 8, "panel.fold:", "leave it out");
    LACKS(panel.fold.alternate, true, "panel.fold:", "leave it out");
    LACKS(panel.map.positions, 320, "panel.map:", "leave it out");
    LACKS(panel.skip_count, 1, "panel.skip_columns:", "offsets");
    LACKS(row_driver, &hs_rows_shift, "row_driver:", "leave it out");
    LACKS(gain[2], 50, "gain:", "brightness");
    LACKS(registers[HS_REG_DEBUG][2], 0, "registers:", "leave them out");

    const hs_config_t config = slow_config(&hs_chip_ili9486, 8, 8);
    display_t display;
    display_open(&display, &config, NULL);
    assert_int_equal(hs_wall_set_gain(display.rig.wall, (uint8_t[]){1, 2, 3}),
                     HS_ERR_NOT_SUPPORTED);
    assert_int_equal(hs_wall_set_register(display.rig.wall, HS_REG_CFG1, (uint16_t[]){1, 2, 3}),
                     HS_ERR_NOT_SUPPORTED);
    close_rig(&display.rig);
}

static void no_line(void *user, int y, void *pixels)
{
    (void)user;
    (void)y;
    (void)pixels;
    fail();
}

static void impossible_glass_and_rings_are_refused(void **state)
{
    (void)state;
    REFUSES(panel.width, 321, "panel.width:", "up to 320x240 or 240x320");
    REFUSES(panel.width, 0, "panel.width:", "glass's size");
    REFUSES(panel.width, 65535, "panel.width:", "glass's size");
    REFUSES(panel.height, 241, "panel.height:", "cannot drive 320x241");
    REFUSES(panel.height, 0, "panel.height:", "glass's size");
    REFUSES(panel.offset_x, 1, "panel.offset_x:", "that way; use 0");
    REFUSES(panel.offset_y, 71, "panel.offset_y:", "0 to 70");
    REFUSES(panel.offset_y, -2, "panel.offset_y:", "0 to 70");
    REFUSES(ring_lines, 0.06F, "ring_lines:", "1/16 to 480");
    REFUSES(ring_lines, 481, "ring_lines:", "1/16 to 480");
    REFUSES(ring_lines, NAN, "ring_lines:", "1/16 to 480");

    hs_config_t config = tft_config(&hs_chip_ili9486, 480, 320);
    config.buffering = HS_BUFFER_NONE;
    config.on_line = no_line;
    config.rotation = 90;
    assert_refused(&config, "rotation:", "exchange panel.width and panel.height");

    config = plain_config(64, 32, 1);
    config.panel.offset_y = 35;
    assert_fails(&config, &hs_soc_esp32, HS_ERR_NOT_SUPPORTED, "panel.offset_y:", "leave it out");
}

static uint32_t clock_for(const hs_chip_t *chip, const hs_soc_t *soc, uint32_t wanted)
{
    hs_config_t config = tft_config(chip, 8, 8);
    config.clock_hz = wanted;
    const board_options_t board = board_of(soc);
    display_t display;
    display_open(&display, &config, &board);
    const uint32_t hz = hs_wall_info(display.rig.wall).clock_hz;
    close_rig(&display.rig);
    return hz;
}

static void the_clock_keeps_the_write_cycle(void **state)
{
    (void)state;
    const struct {
        const hs_soc_t *soc;
        uint32_t near_15_mhz;
    } socs[] = {{&hs_soc_esp32, 13333333},
                {&hs_soc_esp32s2, 13333333},
                {&hs_soc_esp32s3, 15000000},
                {&hs_soc_esp32p4, 14545454}};
    for (size_t i = 0; i < COUNT_OF(socs); i++) {
        assert_int_equal(clock_for(&hs_chip_st7789, socs[i].soc, 15000000), socs[i].near_15_mhz);
        assert_int_equal(clock_for(&hs_chip_ili9486, socs[i].soc, 20000000), 20000000);
        hs_config_t config = tft_config(&hs_chip_st7789, 320, 170);
        config.clock_hz = 20000000;
        assert_fails(&config, socs[i].soc, HS_ERR_INVALID_ARG, "too fast", "use 15000000");
    }
    REFUSES(clock_hz, 16000000, "clock_hz:", "too fast for the st7789");
    hs_config_t config = tft_config(&hs_chip_ili9486, 480, 320);
    config.clock_hz = 23000000;
    assert_fails(&config, &hs_soc_esp32p4, HS_ERR_INVALID_ARG, "too fast", "use 13333333");
}

static void keep_log(void *user, const char *message)
{
    snprintf(user, 256, "%s", message);
}

// With no text, the pins must be accepted.
static void assert_pins(const hs_soc_t *soc, hs_pins_t pins, const char *text)
{
    char logged[256] = "";
    board_options_t board = board_of(soc);
    board.listener = (board_listener_t){.on_log = keep_log, .user = logged};
    board_reset(&board);
    const hs_config_t config = {.pins = pins, .frame_pin = HS_NO_PIN};
    hs_bus_config_t bus = {0};
    hs_tft_wire(&config, 0, &bus);
    assert_int_equal(hs_pin_rules_check(soc, &bus), text == NULL ? HS_OK : HS_ERR_INVALID_ARG);
    assert_contains(logged, text == NULL ? "" : text);
    board_set_listener((board_listener_t){0});
}

static void the_pin_rules_know_a_tft(void **state)
{
    (void)state;
    const hs_tft_pins_t lilygo = {{39, 40, 41, 42, 45, 46, 47, 48},
                                  .wr = 8,
                                  .dc = 7,
                                  .cs = 6,
                                  .rst = 5,
                                  .rd = 9,
                                  .power = 15,
                                  .backlight = 38};
    hs_pins_t pins = HS_PINS_T_DISPLAY_S3;
    assert_memory_equal(&pins.tft, &lilygo, sizeof lilygo);
    assert_int_equal(pins.clk, HS_NO_PIN);
    assert_pins(&hs_soc_esp32s3, pins, NULL);
    assert_pins(&hs_soc_esp32, pins, "pins.tft.d[0]: GPIO 39 of the esp32 is input only");
    assert_pins(&hs_soc_esp32s3, HS_PINS_MATRIXPORTAL_S3, "pins.tft.d[0]: not set");

    // The other wiring shares GPIOs with this one, and is not looked at.
    pins = HS_PINS_MATRIXPORTAL_S3;
    pins.tft = lilygo;
    pins.tft.rst = pins.tft.rd = pins.tft.power = pins.tft.backlight = HS_NO_PIN;
    assert_pins(&hs_soc_esp32s3, pins, NULL);
    pins.tft.rd = 8;
    assert_pins(&hs_soc_esp32s3, pins, "pins.tft.wr: GPIO 8 is also pins.tft.rd");
    pins.tft.cs = HS_NO_PIN;
    assert_pins(&hs_soc_esp32s3, pins, "CS cannot be tied low");
}

static void the_default_is_one_buffer_and_a_small_ring(void **state)
{
    (void)state;
    const hs_config_t config = slow_config(&hs_chip_ili9486, 480, 320);
    display_t display;
    display_open(&display, &config, NULL);
    const hs_info_t info = hs_wall_info(display.rig.wall);
    // The rest is mostly the tables for drawing, which grow with width plus height.
    assert_in_range(info.other_bytes, 307200, 312000 + 16 * (480 + 320));
    assert_in_range(info.dma_bytes, 15360, 18000);
    assert_float_equal(info.ring_lines, 4, 0);
    close_rig(&display.rig);
}

static void a_failed_allocation_leaks_nothing(void **state)
{
    (void)state;
    for (unsigned run = 0; run < 4; run++) {
        hs_config_t config = slow_config(&hs_chip_st7789, 16, 8);
        config.buffering = (hs_buffering_t)run;
        config.on_line = config.buffering == HS_BUFFER_NONE ? no_line : NULL;
        config.video_in_psram = config.buffering == HS_BUFFER_SINGLE;
        display_t display;
        display_open(&display, &config, NULL);
        const uint64_t allocations = board_stats().allocations;
        hs_wall_del(display.rig.wall);

        unsigned moved_to_psram = 0;
        unsigned lacked_psram = 0;
        for (uint64_t nth = 1; nth <= allocations; nth++) {
            const uint64_t clocks = board_stats().clocks;
            board_fail_allocation(nth);
            display.rig.error[0] = '\0';
            const hs_err_t error = hs_wall_new(&config, &display.rig.wall);
            if (error == HS_OK) {
                moved_to_psram++;
                assert_string_equal(display.rig.error, "");
                present_noise(display.rig.wall, 1);
                assert_int_equal(rig_settle(&display.rig), HS_OK);
                assert_true(glass_shows_noise(display.rig.model, 1));
                hs_wall_del(display.rig.wall);
                display.rig.wall = NULL;
            } else {
                assert_int_equal(error, HS_ERR_NO_MEM);
                assert_contains(display.rig.error, "; ");
                assert_int_equal(board_stats().clocks, clocks);
                lacked_psram += strstr(display.rig.error, "HS_BUFFER_NONE with on_line") != NULL;
            }
            assert_int_equal(board_stats().live_blocks, 0);
        }
        const unsigned internal_buffers[] = {[HS_BUFFER_DOUBLE] = 2, [HS_BUFFER_DEFAULT] = 1};
        assert_int_equal(moved_to_psram, internal_buffers[run]);
        assert_int_equal(lacked_psram, config.video_in_psram);
        close_rig(&display.rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settings_of_led_walls_are_refused_by_name),
        cmocka_unit_test(impossible_glass_and_rings_are_refused),
        cmocka_unit_test(the_clock_keeps_the_write_cycle),
        cmocka_unit_test(the_pin_rules_know_a_tft),
        cmocka_unit_test(the_default_is_one_buffer_and_a_small_ring),
        cmocka_unit_test(a_failed_allocation_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
