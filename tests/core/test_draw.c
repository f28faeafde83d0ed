// Clipping and pixel formats, as the LEDs show them.

#include "tests/support/wall_fixture.h"

#include <limits.h>
#include <stdlib.h>

enum {
    WIDTH = 80,
    HEIGHT = 8
};

static void open_wall(rig_t *rig, hs_format_t format)
{
    hs_config_t config = plain_config(WIDTH, HEIGHT, 1);
    config.format = format;
    open_rig(rig, &config, NULL);
}

static void show(rig_t *rig)
{
    assert_int_equal(hs_wall_present(rig->wall), HS_OK);
    assert_int_equal(rig_settle(rig), HS_OK);
}

static bool within(int point, int start, int length)
{
    return point >= start && point < (int64_t)start + length;
}

static void rectangles_are_clipped(void **state)
{
    (void)state;
    const int areas[][4] = {
        {3, 2, 70, 4},
        {-5, -5, 6, 6},
        {79, 7, 9, 9},
        {80, 0, 4, 4},
        {0, 8, 4, 4},
        {-4, 0, 4, 4},
        {5, 5, 0, 2},
        {5, 5, -3, 2},
        {5, 5, 2, -3},
        {0, 1, 80, 7},
        {1, 1, INT_MAX, INT_MAX},
        {-9, -9, 999, 999},
        {INT_MAX, 0, INT_MAX, 8},
        {INT_MIN, INT_MIN, INT_MAX, INT_MAX},
        {INT_MIN, 0, INT_MIN, 8},
    };
    rig_t rig;
    open_wall(&rig, HS_RGB888);
    for (uint32_t i = 0; i < COUNT_OF(areas); i++) {
        const int *area = areas[i];
        present_noise(rig.wall, i);
        assert_int_equal(hs_draw_rect(rig.wall, area[0], area[1], area[2], area[3], 0xC08040),
                         HS_OK);
        show(&rig);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                const bool inside = within(x, area[0], area[2]) && within(y, area[1], area[3]);
                assert_led(rig.model, x, y, inside ? 0xC08040 : noise_pixel(i, x, y));
            }
        }
    }
    close_rig(&rig);
}

static void pixels_off_the_wall_are_dropped_and_clear_darkens(void **state)
{
    (void)state;
    const int points[][2] = {{-1, 0}, {0, -1}, {WIDTH, 0}, {0, HEIGHT}, {INT_MAX, INT_MIN}};
    rig_t rig;
    open_wall(&rig, HS_RGB888);
    present_noise(rig.wall, 1);
    present_noise(rig.wall, 2);
    assert_int_equal(hs_draw_clear(rig.wall), HS_OK);
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        assert_int_equal(hs_draw_pixel(rig.wall, points[i][0], points[i][1], 0xFFFFFF), HS_OK);
    }
    show(&rig);
    assert_true(leds_are_dark(rig.model));
    assert_int_equal(hs_draw_pixel(rig.wall, WIDTH - 1, HEIGHT - 1, 0x010203), HS_OK);
    show(&rig);
    assert_led(rig.model, WIDTH - 1, HEIGHT - 1, 0x010203);
    close_rig(&rig);
}

// The picture's block has no spare byte, so the sanitizer sees a read past it.
static void draw_padded_noise(hs_wall_t *wall, int left, int top, int width, int height)
{
    const size_t stride = 3 * (size_t)width + 5;
    uint8_t *pixels = malloc(stride * (size_t)height - 5);
    assert_non_null(pixels);
    for (int y = 0; y < height; y++) {
        for (int byte = 0; byte < 3 * width; byte++) {
            pixels[(size_t)y * stride + (size_t)byte] =
                (uint8_t)(noise_pixel(99, byte / 3, y) >> (16 - byte % 3 * 8));
        }
    }
    const hs_err_t error =
        hs_draw_pixels_strided(wall, left, top, width, height, pixels, HS_RGB888, stride);
    free(pixels);
    assert_int_equal(error, HS_OK);
}

static void pictures_are_clipped_on_every_side(void **state)
{
    (void)state;
    uint64_t random = 1;
    rig_t rig;
    open_wall(&rig, HS_RGB888);
    for (uint32_t i = 0; i < 60; i++) {
        const int left = (int)random_below(&random, 130) - 40;
        const int top = (int)random_below(&random, 16) - 6;
        const int width = (int)random_below(&random, 130) + 1;
        const int height = (int)random_below(&random, 16) + 1;
        present_noise(rig.wall, i);
        draw_padded_noise(rig.wall, left, top, width, height);
        show(&rig);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                const bool inside = within(x, left, width) && within(y, top, height);
                assert_led(rig.model, x, y,
                           inside ? noise_pixel(99, x - left, y - top) : noise_pixel(i, x, y));
            }
        }
    }
    close_rig(&rig);
}

static void every_format_draws_into_both_buffers(void **state)
{
    (void)state;
    // Black, then red 16 of 31, green 8 of 63 and blue 31 of 31; one byte off any alignment.
    _Alignas(4) const uint8_t sources[][9] = {
        [HS_RGB565] = {0, 0, 0, 0x1F, 0x81},
        [HS_RGB888] = {0, 0, 0, 0, 0x84, 0x20, 0xFF},
        [HS_RGB565_SWAPPED] = {0, 0, 0, 0x81, 0x1F},
        [HS_XRGB8888] = {0, 0, 0, 0, 0xEE, 0xFF, 0x20, 0x84, 0xEE},
    };
    const uint16_t grays[][6] = {
        [HS_RGB565] = {0, 0, 0, 33825, 8322, 65535},
        [HS_RGB888] = {0, 0, 0, 0x8484, 0x2020, 0xFFFF},
    };
    for (hs_format_t buffer = HS_RGB565; buffer <= HS_RGB888; buffer++) {
        rig_t rig;
        open_wall(&rig, buffer);
        for (hs_format_t format = HS_RGB565; format <= HS_XRGB8888; format++) {
            draw_noise(rig.wall, 1);
            assert_int_equal(hs_draw_pixels(rig.wall, 0, 0, 2, 1, sources[format] + 1, format),
                             HS_OK);
            show(&rig);
            assert_memory_equal(model_leds(rig.model), grays[buffer], sizeof grays[buffer]);
        }
        close_rig(&rig);
    }
}

static void a_bad_draw_is_refused_and_changes_nothing(void **state)
{
    (void)state;
    const uint8_t pixels[12] = {0};
    rig_t rig;
    open_wall(&rig, HS_RGB888);
    present_noise(rig.wall, 1);
    assert_int_equal(hs_draw_pixels(rig.wall, 0, 0, 2, 2, NULL, HS_RGB888), HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "pixels:");
    assert_int_equal(hs_draw_pixels(rig.wall, 0, 0, 2, 2, pixels, 9), HS_ERR_INVALID_ARG);
    assert_int_equal(hs_draw_pixels_strided(rig.wall, 0, 0, 2, 2, pixels, HS_RGB888, 5),
                     HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "give bytes, not pixels");
    assert_int_equal(hs_draw_pixel(NULL, 0, 0, 0), HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "wall: NULL");
    show(&rig);
    assert_true(leds_show_noise(rig.model, 1));
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rectangles_are_clipped),
        cmocka_unit_test(pixels_off_the_wall_are_dropped_and_clear_darkens),
        cmocka_unit_test(pictures_are_clipped_on_every_side),
        cmocka_unit_test(every_format_draws_into_both_buffers),
        cmocka_unit_test(a_bad_draw_is_refused_and_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
