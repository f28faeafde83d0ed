// What is drawn on a TFT, and what its glass then shows.

#include "tests/drivers/tft/display.h"

#include <math.h>
#include <stdlib.h>

static void show(display_t *display)
{
    assert_int_equal(hs_wall_present(display->rig.wall), HS_OK);
    assert_int_equal(rig_settle(&display->rig), HS_OK);
}

static void only_the_chip_has_to_change(void **state)
{
    (void)state;
    const char *names[] = {"ST7789", "ili9486"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        hs_config_t config = HS_CONFIG_DEFAULT();
        config.pins = HS_PINS_MATRIXPORTAL_S3;
        config.pins.tft = HS_PINS_T_DISPLAY_S3.tft;
        assert_int_equal(hs_chip_find(names[i], &config.panel.chip), HS_OK);
        display_t display;
        display_open(&display, &config, NULL);
        display_present(&display);
        assert_all_shown(&display);
        close_rig(&display.rig);
    }
}

static void odd_sizes_fill_their_glass(void **state)
{
    (void)state;
    const uint16_t sizes[][2] = {{1, 1},     {1, 320},   {320, 1},   {3, 5},    {135, 240},
                                 {240, 135}, {240, 240}, {239, 319}, {320, 240}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const hs_chip_t *chip = i % 3 == 0 ? &hs_chip_ili9486 : &hs_chip_st7789;
        const hs_config_t config = slow_config(chip, sizes[i][0], sizes[i][1]);
        display_t display;
        display_open(&display, &config, NULL);
        display_present(&display);
        assert_all_shown(&display);
        close_rig(&display.rig);
    }
}

static void all_65536_colours_arrive_bit_for_bit(void **state)
{
    (void)state;
    enum {
        WIDTH = 320,
        HEIGHT = 205
    };
    uint16_t *pixels = malloc(sizeof *pixels * WIDTH * HEIGHT);
    assert_non_null(pixels);
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++) {
        pixels[i] = (uint16_t)i;
    }
    for (unsigned run = 0; run < 4; run++) {
        hs_config_t config = slow_config(&hs_chip_st7789, WIDTH, HEIGHT);
        config.format = run % 2 == 0 ? HS_RGB565 : HS_RGB888;
        const board_options_t board = board_of(run < 2 ? &hs_soc_esp32 : &hs_soc_esp32p4);
        display_t display;
        display_open(&display, &config, &board);
        assert_int_equal(hs_draw_pixels(display.rig.wall, 0, 0, WIDTH, HEIGHT, pixels, HS_RGB565),
                         HS_OK);
        show(&display);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            assert_int_equal(glass_at(display.rig.model, i % WIDTH, i / WIDTH), pixels[i]);
        }
        close_rig(&display.rig);
    }
    free(pixels);
}

// Rows in the buffer's own format are copied whole.
static void a_picture_is_clipped_at_every_edge(void **state)
{
    (void)state;
    const uint16_t pixels[3][4] = {{1, 2, 3, 0}, {4, 5, 6, 0}, {7, 8, 9, 0}};
    const uint16_t expected[4][5] = {
        {5, 6, 0, 0, 0}, {8, 9, 0, 0, 0}, {0, 0, 0, 1, 2}, {0, 0, 0, 4, 5}};
    const hs_config_t config = slow_config(&hs_chip_st7789, 5, 4);
    display_t display;
    display_open(&display, &config, NULL);
    const int corners[][2] = {{-1, -1}, {3, 2}};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        assert_int_equal(hs_draw_pixels_strided(display.rig.wall, corners[i][0], corners[i][1], 3,
                                                3, pixels, HS_RGB565, sizeof pixels[0]),
                         HS_OK);
    }
    show(&display);
    for (int i = 0; i < 20; i++) {
        assert_int_equal(glass_at(display.rig.model, i % 5, i / 5), expected[i / 5][i % 5]);
    }
    close_rig(&display.rig);
}

// Where a drawn pixel must appear: scrolled, then mirrored, then turned clockwise.
static hs_point_t place_on_glass(const hs_config_t *config, int width, int height, int x, int y)
{
    x = (x + config->scroll_x) % width;
    y = (y + config->scroll_y) % height;
    x = (config->mirror & HS_MIRROR_X) != 0 ? width - 1 - x : x;
    y = (config->mirror & HS_MIRROR_Y) != 0 ? height - 1 - y : y;
    for (int turned = 0; turned < config->rotation; turned += 90) {
        const int across = height - 1 - y;
        y = x;
        x = across;
        const int old_width = width;
        width = height;
        height = old_width;
    }
    return (hs_point_t){(int16_t)x, (int16_t)y};
}

static void assert_placed(display_t *display, const hs_config_t *config, uint32_t picture)
{
    const hs_info_t info = hs_wall_info(display->rig.wall);
    assert_int_equal(info.width,
                     config->rotation % 180 == 0 ? config->panel.width : config->panel.height);
    for (int y = 0; y < info.height; y++) {
        for (int x = 0; x < info.width; x++) {
            const hs_point_t at = place_on_glass(config, info.width, info.height, x, y);
            assert_int_equal(glass_at(display->rig.model, at.x, at.y),
                             rgb565_of(noise_pixel(picture, x, y)));
        }
    }
}

static void draw_noise_in_565(hs_wall_t *wall, uint32_t picture)
{
    const hs_info_t info = hs_wall_info(wall);
    for (int y = 0; y < info.height; y++) {
        uint16_t row[64];
        for (int x = 0; x < info.width; x++) {
            row[x] = rgb565_of(noise_pixel(picture, x, y));
        }
        assert_int_equal(hs_draw_pixels(wall, 0, y, info.width, 1, row, HS_RGB565), HS_OK);
    }
}

static void rotation_mirror_and_scroll_apply(void **state)
{
    (void)state;
    hs_config_t config = slow_config(&hs_chip_st7789, 37, 22);
    config.rotation = 270;
    display_t display;
    display_open(&display, &config, NULL);
    hs_wall_t *wall = display.rig.wall;
    for (uint32_t i = 0; i <= 32; i++) {
        if (i > 0) {
            config.rotation = (int)(i % 4 * 90);
            config.mirror = (hs_mirror_t)(i / 4 % 4);
            assert_int_equal(hs_wall_set_orientation(wall, config.rotation, config.mirror), HS_OK);
        }
        draw_noise_in_565(wall, i);
        show(&display);
        assert_placed(&display, &config, i);

        config.scroll_x = i >= 16 ? (int)i : 0;
        config.scroll_y = (int)i;
        assert_int_equal(hs_wall_set_scroll(wall, config.scroll_x, config.scroll_y), HS_OK);
        show(&display);
        assert_placed(&display, &config, i);
    }
    close_rig(&display.rig);
}

typedef struct {
    const hs_config_t *config;
    uint32_t picture;
    unsigned calls;
} lines_t;

static void fill_line(void *user, int y, void *pixels)
{
    lines_t *lines = user;
    lines->calls++;
    uint8_t *bytes = pixels;
    for (int x = 0; x < lines->config->panel.width; x++) {
        const uint32_t color = noise_pixel(lines->picture, x, y);
        if (lines->config->format == HS_RGB565) {
            ((uint16_t *)pixels)[x] = rgb565_of(color);
        } else {
            *bytes++ = (uint8_t)(color >> 16);
            *bytes++ = (uint8_t)(color >> 8);
            *bytes++ = (uint8_t)color;
        }
    }
}

static void a_line_callback_needs_no_buffer(void **state)
{
    (void)state;
    for (unsigned run = 0; run < 8; run++) {
        hs_config_t config =
            slow_config(&hs_chip_ili9486, run == 0 ? 480 : 45, run == 0 ? 320 : 70);
        lines_t lines = {.config = &config};
        config.buffering = HS_BUFFER_NONE;
        config.on_line = fill_line;
        config.user = &lines;
        config.format = run % 2 == 0 ? HS_RGB565 : HS_RGB888;
        config.ring_lines = run % 3 == 0 ? 0 : 0.375F;
        config.mirror = (hs_mirror_t)(run / 2);
        config.rotation = run % 4 == 3 ? 180 : 0;
        config.scroll_x = run == 4 ? 7 : 0;
        display_t display;
        display_open(&display, &config, NULL);
        assert_int_equal(lines.calls, 0);
        assert_in_range(hs_wall_info(display.rig.wall).other_bytes, 1, 16000);
        for (lines.picture = 1; lines.picture <= 2; lines.picture++) {
            show(&display);
            assert_placed(&display, &config, lines.picture);
            assert_int_equal(lines.calls, lines.picture * config.panel.height);
        }
        close_rig(&display.rig);
    }
}

static void every_colour_order_is_undone(void **state)
{
    (void)state;
    const uint32_t colors[] = {0xFF0000, 0x00FF00, 0x0000FF, 0xFF00FF};
    for (unsigned run = 0; run < 12; run++) {
        hs_config_t config = slow_config(run % 4 < 2 ? &hs_chip_st7789 : &hs_chip_ili9486, 4, 1);
        config.panel.color_order = (hs_color_order_t)(run / 2);
        config.format = run % 2 == 0 ? HS_RGB565 : HS_RGB888;
        display_t display;
        display_open(&display, &config, NULL);
        assert_int_equal(hs_draw_pixels(display.rig.wall, 0, 0, 4, 1, colors, HS_XRGB8888), HS_OK);
        show(&display);
        for (int x = 0; x < 4; x++) {
            assert_led(display.rig.model, x, 0, colors[x]);
        }
        close_rig(&display.rig);
    }
}

// Each channel of a gray ramp must be within a step of its share.
static void assert_ramp(model_t *model, const hs_color_t *color)
{
    const uint16_t *led = model_leds(model);
    for (int x = 0; x < 32; x++) {
        const double value = color->invert ? 1 - x / 31.0 : x / 31.0;
        const double curved = color->gamma == HS_GAMMA_CIE ? value : pow(value, color->gamma);
        for (size_t channel = 0; channel < HS_COLORS; channel++) {
            const double share = color->brightness / 255.0 * color->white[channel] / 255.0;
            assert_true(fabs(*led++ / 65535.0 - curved * share) <= 1.0 / 31);
        }
    }
}

static void colour_settings_work_through_the_tables(void **state)
{
    (void)state;
    const hs_color_t settings[] = {
        {.gamma = HS_GAMMA_CIE, .brightness = 128, .white = {255, 255, 255}},
        {.gamma = HS_GAMMA_CIE, .brightness = 255, .white = {255, 255, 90}},
        {.gamma = HS_GAMMA_CIE, .brightness = 255, .white = {255, 255, 255}, .invert = true},
        {.gamma = HS_GAMMA_CIE, .brightness = 255, .white = {255, 255, 255}},
        {.gamma = 2.2F, .brightness = 255, .white = {255, 255, 255}},
        {.gamma = HS_GAMMA_LINEAR, .brightness = 0, .white = {255, 255, 255}},
    };
    for (unsigned run = 0; run < 2; run++) {
        hs_config_t config = slow_config(&hs_chip_st7789, 32, 1);
        config.format = run == 0 ? HS_RGB565 : HS_RGB888;
        const board_options_t board = board_of(run == 0 ? &hs_soc_esp32 : &hs_soc_esp32s3);
        display_t display;
        display_open(&display, &config, &board);
        for (uint32_t x = 0; x < 32; x++) {
            const uint32_t gray = (x * 255 + 15) / 31 * 0x010101;
            assert_int_equal(hs_draw_pixel(display.rig.wall, (int)x, 0, gray), HS_OK);
        }
        show(&display);
        for (size_t i = 0; i < COUNT_OF(settings); i++) {
            assert_int_equal(hs_wall_set_color(display.rig.wall, &settings[i]), HS_OK);
            board_run(10 * MS);
            assert_ramp(display.rig.model, &settings[i]);
        }
        close_rig(&display.rig);
    }
}

static void assert_off(display_t *display)
{
    board_run(2 * MS);
    display->ever_high = 0;
    display_present(display);
    board_run(450 * MS);
    assert_true(leds_are_dark(display->rig.model));
    assert_false(display->ever_high & PIN_BACKLIGHT);
    display->seen++; // the witness cannot see in the dark
}

static void the_output_switch_takes_the_backlight_along(void **state)
{
    (void)state;
    const hs_config_t config = slow_config(&hs_chip_st7789, 48, 32);
    display_t display;
    display_open(&display, &config, NULL);
    hs_wall_t *wall = display.rig.wall;
    // Before the first frame there is nothing to light.
    assert_int_equal(hs_wall_set_output(wall, false), HS_OK);
    board_run(2 * MS);
    assert_int_equal(hs_wall_set_output(wall, true), HS_OK);
    board_run(450 * MS);
    assert_false(display.ever_high & PIN_BACKLIGHT);

    for (unsigned round = 0; round < 2; round++) {
        assert_int_equal(hs_wall_set_output(wall, false), HS_OK);
        assert_off(&display);
        assert_int_equal(hs_wall_set_output(wall, true), HS_OK);
        board_run(10 * MS);
        display.ever_low = 0;
        assert_all_shown(&display);
        display_present(&display);
        board_run(450 * MS);
        assert_all_shown(&display);
        assert_false(display.ever_low & PIN_BACKLIGHT);
    }
    close_rig(&display.rig);
}

// An AW9364 counts gaps of under 0.5 ms as steps of dimming, and starts afresh after 2.5 ms.
static void the_backlight_is_never_off_for_a_moment(void **state)
{
    (void)state;
    const hs_config_t config = tft_config(&hs_chip_st7789, 48, 32);
    display_t display;
    display_open(&display, &config, NULL);
    display_present(&display);
    assert_all_shown(&display);
    assert_int_equal(hs_wall_set_output(display.rig.wall, false), HS_OK);
    board_run(200 * US);
    assert_int_equal(hs_wall_set_output(display.rig.wall, true), HS_OK);
    display.ever_high = 0;
    board_run(2500 * US);
    assert_false(display.ever_high & PIN_BACKLIGHT);
    board_run(5 * MS);
    assert_all_shown(&display);
    close_rig(&display.rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_chip_has_to_change),
        cmocka_unit_test(odd_sizes_fill_their_glass),
        cmocka_unit_test(all_65536_colours_arrive_bit_for_bit),
        cmocka_unit_test(a_picture_is_clipped_at_every_edge),
        cmocka_unit_test(rotation_mirror_and_scroll_apply),
        cmocka_unit_test(a_line_callback_needs_no_buffer),
        cmocka_unit_test(every_colour_order_is_undone),
        cmocka_unit_test(colour_settings_work_through_the_tables),
        cmocka_unit_test(the_output_switch_takes_the_backlight_along),
        cmocka_unit_test(the_backlight_is_never_off_for_a_moment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
