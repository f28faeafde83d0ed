// Strided pictures in every format, and coordinates at the ends of their range.

#include "tests/support/wall_fixture.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIDTH = 48,
    HEIGHT = 4,
    PICTURE_WIDTH = 50,
    PICTURE_HEIGHT = 5
};

// One of the eight colours that every format holds exactly.
static uint32_t pure_color(int x, int y)
{
    return (noise_pixel(1, x, y) & 0x010101U) * 255;
}

static void encode(uint8_t *pixel, hs_format_t format, uint32_t color)
{
    const uint32_t half = (color >> 8 & 0xF800U) | (color >> 5 & 0x07E0U) | (color >> 3 & 0x1FU);
    const uint8_t bytes[][4] = {
        [HS_RGB565] = {(uint8_t)half, (uint8_t)(half >> 8)},
        [HS_RGB565_SWAPPED] = {(uint8_t)(half >> 8), (uint8_t)half},
        [HS_RGB888] = {(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color},
        [HS_XRGB8888] = {(uint8_t)color, (uint8_t)(color >> 8), (uint8_t)(color >> 16), 0xA5},
    };
    const size_t sizes[] = {2, 3, 2, 4};
    memcpy(pixel, bytes[format], sizes[format]);
}

static void show(rig_t *rig)
{
    assert_int_equal(hs_wall_present(rig->wall), HS_OK);
    assert_int_equal(rig_settle(rig), HS_OK);
}

static void every_format_takes_an_odd_stride(void **state)
{
    (void)state;
    const size_t steps[] = {2, 3, 2, 4};
    for (unsigned i = 0; i < 8; i++) {
        hs_config_t config = plain_config(WIDTH, HEIGHT, 1);
        config.format = (hs_format_t)(i / 4);
        const hs_format_t format = (hs_format_t)(i % 4);
        const size_t stride = PICTURE_WIDTH * steps[format] + 3;
        uint8_t *pixels = malloc(stride * PICTURE_HEIGHT - 3);
        assert_non_null(pixels);
        for (int n = 0; n < PICTURE_WIDTH * PICTURE_HEIGHT; n++) {
            const int x = n % PICTURE_WIDTH;
            const int y = n / PICTURE_WIDTH;
            encode(pixels + (size_t)y * stride + (size_t)x * steps[format], format,
                   pure_color(x, y));
        }
        rig_t rig;
        open_rig(&rig, &config, NULL);
        const hs_err_t error = hs_draw_pixels_strided(rig.wall, -2, -1, PICTURE_WIDTH,
                                                      PICTURE_HEIGHT, pixels, format, stride);
        free(pixels);
        assert_int_equal(error, HS_OK);
        show(&rig);
        for (int n = 0; n < WIDTH * HEIGHT; n++) {
            assert_led(rig.model, n % WIDTH, n / WIDTH, pure_color(n % WIDTH + 2, n / WIDTH + 1));
        }
        close_rig(&rig);
    }
}

static void extremes_clip_or_are_refused(void **state)
{
    (void)state;
    const int misses[][2] = {{INT_MIN, INT_MIN},
                             {INT_MIN, INT_MAX},
                             {INT_MAX, INT_MAX},
                             {INT_MAX, INT_MIN},
                             {-INT_MAX, INT_MAX},
                             {0, INT_MIN},
                             {0, 0}};
    const uint32_t white = 0xFFFFFF;
    const hs_config_t config = plain_config(WIDTH, HEIGHT, 1);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_noise(rig.wall, 1);
    for (size_t i = 0; i < COUNT_OF(misses) * 4; i++) {
        const int *miss = misses[i / 4];
        const hs_format_t format = (hs_format_t)(i % 4);
        assert_int_equal(hs_draw_pixels(rig.wall, miss[0], 0, miss[1], INT_MAX, &white, format),
                         HS_OK);
        assert_int_equal(hs_draw_pixels(rig.wall, 0, miss[0], INT_MAX, miss[1], &white, format),
                         HS_OK);
    }
    assert_int_equal(
        hs_draw_pixels_strided(rig.wall, 0, 0, WIDTH, HEIGHT, &white, HS_RGB888, SIZE_MAX / 2),
        HS_ERR_INVALID_ARG);
    assert_contains(rig.error, "larger than any memory");
    assert_int_equal(
        hs_draw_pixels(rig.wall, 0, 2 - INT_MAX, INT_MAX, INT_MAX, &white, HS_XRGB8888),
        HS_ERR_INVALID_ARG);
    show(&rig);
    assert_true(leds_show_noise(rig.model, 1));

    // Only the first pixel is on the wall, and only it is read.
    assert_int_equal(
        hs_draw_pixels(rig.wall, WIDTH - 1, HEIGHT - 1, INT_MAX, INT_MAX, &white, HS_XRGB8888),
        HS_OK);
    show(&rig);
    assert_led(rig.model, WIDTH - 1, HEIGHT - 1, white);
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_takes_an_odd_stride),
        cmocka_unit_test(extremes_clip_or_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
