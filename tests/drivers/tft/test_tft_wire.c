// What a TFT is sent, byte by byte, against the datasheets and the values that boards run on.

#include "tests/drivers/tft/display.h"
#include "tools/sim/panels.h"

#include <stdio.h>
#include <string.h>

#define COMMAND 0x100
#define KEPT_BYTES 64

typedef struct {
    uint16_t bytes[KEPT_BYTES]; // with COMMAND added if DC was low
    size_t count;
} sent_t;

static void keep_bytes(void *user, const uint16_t *words, size_t count)
{
    sent_t *sent = user;
    for (size_t i = 0; i < count && sent->count < KEPT_BYTES; i++) {
        if ((words[i] & MODEL_PIN_CS) == 0) {
            sent->bytes[sent->count++] = (words[i] & 0x1FF) ^ MODEL_PIN_DC;
        }
    }
}

// The first bytes of a frame whose first two pixels are 0x1234 and 0xABCD.
static sent_t send_frame(const hs_config_t *config, const hs_soc_t *soc)
{
    sent_t sent = {0};
    rig_t rig;
    const board_options_t board = board_of(soc);
    const rig_listener_t listener = {.on_pins = keep_bytes, .user = &sent};
    assert_int_equal(rig_open(&rig, NULL, config, &board, &listener), HS_OK);
    board_run(1 * MS);
    sent.count = 0;
    const uint16_t pixels[] = {0x1234, 0xABCD};
    assert_int_equal(hs_draw_pixels(rig.wall, 0, 0, 2, 1, pixels, HS_RGB565), HS_OK);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    assert_int_equal(rig_settle(&rig), HS_OK);
    close_rig(&rig);
    return sent;
}

static void a_frame_of_the_t_display_is_these_bytes_on_every_soc(void **state)
{
    (void)state;
    const uint16_t expected[] = {
        COMMAND | 0x3A,
        0x55,
        COMMAND | 0x36,
        0x60,
        COMMAND | 0x21,
        COMMAND | 0x2A,
        0,
        0,
        0x01,
        0x3F,
        COMMAND | 0x2B,
        0,
        35,
        0,
        204,
        COMMAND | 0x2C,
        0x12,
        0x34,
        0xAB,
        0xCD,
        0,
        0,
    };
    const hs_soc_t *socs[] = {&hs_soc_esp32, &hs_soc_esp32s2, &hs_soc_esp32s3, &hs_soc_esp32p4};
    const hs_config_t config = slow_config(&hs_chip_st7789, 320, 170);
    for (size_t i = 0; i < COUNT_OF(socs); i++) {
        const sent_t sent = send_frame(&config, socs[i]);
        assert_memory_equal(sent.bytes, expected, sizeof expected);
    }
}

static void glass_lies_where_it_is_sold_or_where_the_offsets_say(void **state)
{
    (void)state;
    const struct {
        const hs_chip_t *chip;
        uint16_t width, height;
        int16_t offset_x, offset_y;
        unsigned madctl, column, row;
    } cases[] = {
        {&hs_chip_st7789, 170, 320, 0, 0, 0x00, 35, 0},
        {&hs_chip_st7789, 135, 240, 0, 0, 0x00, 52, 40},
        {&hs_chip_st7789, 240, 135, 0, 0, 0x60, 40, 53},
        {&hs_chip_st7789, 240, 240, 0, 0, 0x00, 0, 0},
        {&hs_chip_st7789, 240, 280, 0, 0, 0x00, 0, 20},
        {&hs_chip_st7789, 240, 240, 0, 80, 0x00, 0, 80},
        {&hs_chip_st7789, 40, 30, 280, 0, 0x60, 280, 0},
        {&hs_chip_st7789, 40, 30, HS_OFFSET_ZERO, HS_OFFSET_ZERO, 0x60, 0, 0},
        {&hs_chip_ili9486, 320, 480, 0, 0, 0x48, 0, 0},
        {&hs_chip_ili9486, 480, 320, 0, 0, 0x28, 0, 0},
        {&hs_chip_ili9486, 30, 40, 290, 440, 0x48, 290, 440},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hs_config_t config = slow_config(cases[i].chip, cases[i].width, cases[i].height);
        config.panel.offset_x = cases[i].offset_x;
        config.panel.offset_y = cases[i].offset_y;
        const sent_t sent = send_frame(&config, &hs_soc_esp32s3);
        const uint16_t *b = sent.bytes;
        assert_int_equal(b[3], cases[i].madctl);
        assert_int_equal(b[4], COMMAND | (cases[i].chip == &hs_chip_st7789 ? 0x21 : 0x20));
        assert_int_equal(b[6] << 8 | b[7], cases[i].column);
        assert_int_equal(b[8] << 8 | b[9], cases[i].column + cases[i].width - 1);
        assert_int_equal(b[11] << 8 | b[12], cases[i].row);
        assert_int_equal(b[13] << 8 | b[14], cases[i].row + cases[i].height - 1);
    }
}

static void assert_commands(const display_t *display, const char *expected)
{
    char names[DISPLAY_KEPT_COMMANDS * 10] = "";
    for (size_t i = 0; i < display->command_count; i++) {
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s ", display->commands[i].name);
    }
    assert_string_equal(names, expected);
}

static double ms_after(const display_t *display, size_t command, uint32_t clock_hz)
{
    const model_command_t *commands = display->commands;
    return (double)(commands[command + 1].clock - commands[command].clock) * 1e3 / clock_hz;
}

static void the_set_up_and_the_end_keep_the_delays(void **state)
{
    (void)state;
    const uint32_t clocks[] = {1000000, 20000000};
    for (size_t i = 0; i < COUNT_OF(clocks); i++) {
        hs_config_t config = tft_config(&hs_chip_ili9486, 48, 32);
        config.clock_hz = clocks[i];
        config.keep_alive_ms = 0;
        display_t display;
        display_open(&display, &config, NULL);
        board_run(1 * MS);
        assert_commands(&display, "SWRESET SLPOUT COLMOD MADCTL INVOFF CASET RASET RAMWR DISPON ");
        assert_true((double)display.reset_clocks / clocks[i] >= 10e-6);
        assert_float_equal(ms_after(&display, 0, clocks[i]), 122, 2);
        assert_float_equal(ms_after(&display, 1, clocks[i]), 122, 2);
        assert_true(leds_are_dark(display.rig.model));
        assert_false(display.ever_high & PIN_BACKLIGHT);

        display_present(&display);
        assert_all_shown(&display);
        display.command_count = 0;
        hs_wall_del(display.rig.wall);
        display.rig.wall = NULL;
        assert_commands(&display, "DISPOFF SLPIN ");
        assert_true(ms_after(&display, 0, clocks[i]) >= 120);
        assert_true(leds_are_dark(display.rig.model));
        assert_int_equal(display.pins,
                         MODEL_PIN_DC | MODEL_PIN_CS | MODEL_PIN_RST | PIN_RD | PIN_POWER);
        assert_false(display.ever_low & (PIN_RD | PIN_POWER));
        close_rig(&display.rig);
    }
}

static void a_still_picture_is_resent_and_then_woken(void **state)
{
    (void)state;
    const hs_config_t config = slow_config(&hs_chip_st7789, 48, 32);
    display_t display;
    display_open(&display, &config, NULL);
    display_present(&display);
    board_run(420 * MS);
    display.command_count = 0;
    board_run(200 * MS);
    assert_commands(&display, "COLMOD MADCTL INVON CASET RASET RAMWR DISPON SLPOUT ");

    // The model does not ask for this wait of a controller that is awake. The datasheets do.
    while (display_count(&display, "SLPOUT") < 2) {
        board_run(100 * US);
    }
    const size_t wake = display.command_count - 1;
    display_present(&display);
    assert_all_shown(&display);
    assert_float_equal(ms_after(&display, wake, config.clock_hz), 5.5, 0.5);
    assert_int_equal(display.blinks, 0);
    close_rig(&display.rig);
}

static void feed_without_reset(void *user, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        model_feed(user, (const uint16_t[]){words[i] | MODEL_PIN_RST}, 1);
    }
}

static void a_display_with_no_reset_wire_is_set_up_again_and_again(void **state)
{
    (void)state;
    hs_config_t config = slow_config(&hs_chip_st7789, 48, 32);
    char error[200];
    model_t *model =
        panels_for_config(&config, config.clock_hz, 1, (model_listener_t){0}, error, sizeof error);
    assert_non_null(model);
    for (uint32_t picture = 1; picture <= 2; picture++) {
        rig_t rig;
        const board_options_t board = board_default_options();
        const rig_listener_t listener = {.on_pins = feed_without_reset, .user = model};
        assert_int_equal(rig_open(&rig, NULL, &config, &board, &listener), HS_OK);
        present_noise(rig.wall, picture);
        assert_int_equal(rig_settle(&rig), HS_OK);
        assert_true(glass_shows_noise(model, picture));
        close_rig(&rig);
    }
    assert_int_equal(model_status(model).violations, 0);
    model_del(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frame_of_the_t_display_is_these_bytes_on_every_soc),
        cmocka_unit_test(glass_lies_where_it_is_sold_or_where_the_offsets_say),
        cmocka_unit_test(the_set_up_and_the_end_keep_the_delays),
        cmocka_unit_test(a_still_picture_is_resent_and_then_woken),
        cmocka_unit_test(a_display_with_no_reset_wire_is_set_up_again_and_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
