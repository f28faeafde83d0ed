// Strips and rasters draw what hs_draw_pixel() would, and never wait.
#include "core/wall.h"
#include "tests/support/wall_fixture.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const int steps[][2] = {
    [HS_RIGHT] = {1, 0}, [HS_LEFT] = {-1, 0}, [HS_DOWN] = {0, 1}, [HS_UP] = {0, -1}};

typedef struct {
    int at[2];
    hs_direction_t direction;
    hs_direction_t next;
    bool zigzag;
} pen_t;

static void draw_by_pixels(hs_wall_t *wall, pen_t pen, uint32_t picture, int count)
{
    const hs_info_t info = hs_wall_info(wall);
    const int sizes[] = {info.width, info.height};
    const int along = steps[pen.direction][0] == 0;
    const int aside = steps[pen.next][!along];
    for (int i = 0, step = steps[pen.direction][along]; i < count; i++) {
        hs_draw_pixel(wall, pen.at[0], pen.at[1], noise_pixel(picture, i, 0));
        const bool ends_line = pen.at[along] == (step > 0 ? sizes[along] - 1 : 0);
        if (ends_line && aside != 0 && pen.at[!along] >= 0 && pen.at[!along] < sizes[!along]) {
            step = pen.zigzag ? -step : step;
            pen.at[along] = step > 0 ? 0 : sizes[along] - 1;
            pen.at[!along] += aside;
        } else {
            pen.at[along] += step;
        }
    }
}

// Over several frames, so that each must also carry the last one's changes over. Later strips hide
// earlier ones, so `mark` sums the buffer up after each.
static uint16_t *leds_after_strips(const hs_config_t *config, bool by_pixels, size_t *size,
                                   uint32_t *mark)
{
    rig_t rig;
    open_rig(&rig, config, NULL);
    const hs_info_t info = hs_wall_info(rig.wall);
    uint64_t random = 1;
    for (uint32_t strip = 0; strip < 40; strip++) {
        const int x = (int)random_below(&random, (uint32_t)info.width + 10) - 5;
        const int y = (int)random_below(&random, (uint32_t)info.height + 10) - 5;
        const int count = (int)random_below(&random, strip % 3 == 0 ? 700 : 200);
        const pen_t pen = {{x, y},
                           (hs_direction_t)(strip % 4),
                           (hs_direction_t)(strip / 4 % 4),
                           strip / 16 % 2 != 0};
        uint8_t rgb[700 * 3];
        write_noise_row(strip, 0, count, rgb);
        if (by_pixels || strip == 37) { // one frame has none, and one more follows it
            draw_by_pixels(rig.wall, pen, strip, strip == 37 ? 3 : count);
        } else if (pen.next == pen.direction) {
            assert_int_equal(hs_draw_strip_async(rig.wall, x, y, pen.direction, count, rgb), HS_OK);
        } else {
            assert_int_equal(hs_draw_raster_async(rig.wall, x, y, pen.direction, count, rgb,
                                                  pen.next, pen.zigzag),
                             HS_OK);
        }
        assert_int_equal(hs_wall_claim(rig.wall, true), HS_OK);
        for (size_t i = 0; i < rig.wall->picture_bytes; i++) {
            *mark = *mark * 31 + rig.wall->canvas[i];
        }
        assert_true(strip < 34 || hs_wall_present(rig.wall) == HS_OK);
    }
    assert_int_equal(rig_settle(&rig), HS_OK);
    assert_false(leds_are_dark(rig.model));
    *size = sizeof(uint16_t) * 3 * model_width(rig.model) * model_height(rig.model);
    uint16_t *leds = malloc(*size);
    assert_non_null(leds);
    memcpy(leds, model_leds(rig.model), *size);
    close_rig(&rig);
    return leds;
}

static void test_strips_match_pixels_on_any_layout(void **state)
{
    (void)state;
    static const hs_place_t places[] = {{0, 0, 0}, {40, 5, 90}, {3, 20, 180}};
    for (unsigned i = 0; i < 5 * 8; i++) {
        hs_config_t config = plain_config(32, 16, 2);
        config.format = i % 2 == 0 ? HS_RGB888 : HS_RGB565;
        config.rotation = (int)(i / 2 % 4 * 90);
        config.scroll_x = 7;
        config.scroll_y = 3;
        const unsigned layout = i / 8;
        if (layout == 1 || layout == 2) {
            config.rows = 2;
            config.chain = HS_CHAIN_TOP_LEFT_SERPENTINE;
            config.panel.scan = 4;
            config.panel.fold = HS_FOLD(8, true, false, layout == 2, 0);
        } else if (layout == 3) {
            config.columns = 1;
            config.places = places;
            config.place_count = COUNT_OF(places);
        } else if (layout == 4) { // a tile longer than an axis's entry can count
            config = plain_config(320, 4, 1);
            config.rotation = (int)(i / 2 % 4 * 90);
            config.rows = 2;
            config.chain = HS_CHAIN_TOP_LEFT_SERPENTINE;
        }
        size_t size;
        uint32_t marks[2] = {0};
        uint16_t *expected = leds_after_strips(&config, true, &size, &marks[0]);
        uint16_t *drawn = leds_after_strips(&config, false, &size, &marks[1]);
        assert_int_equal(marks[1], marks[0]);
        assert_memory_equal(drawn, expected, size);
        free(expected);
        free(drawn);
    }
}

static void test_a_busy_wall_and_bad_arguments(void **state)
{
    (void)state;
    const uint8_t white[] = {255, 255, 255};
    const hs_config_t config = plain_config(32, 16, 1);
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_wall_present_async(rig.wall), HS_OK);
    const uint64_t before_ns = board_now_ns();
    assert_int_equal(hs_draw_strip_async(rig.wall, 0, 0, HS_RIGHT, 1, white), HS_ERR_BUSY);
    assert_int_equal(board_now_ns(), before_ns);
    assert_string_equal(rig.error, "");
    assert_int_equal(rig_settle(&rig), HS_OK);

    assert_int_equal(hs_draw_strip_async(NULL, 0, 0, HS_UP, 1, white), HS_ERR_INVALID_ARG);
    assert_int_equal(hs_draw_strip_async(rig.wall, 0, 0, HS_UP, 1, NULL), HS_ERR_INVALID_ARG);
    assert_int_equal(
        hs_draw_raster_async(rig.wall, 0, 0, HS_UP, 1, white, (hs_direction_t)4, false),
        HS_ERR_INVALID_ARG);
    assert_int_equal(hs_draw_strip_async(rig.wall, INT_MIN, 0, HS_LEFT, INT_MAX, white), HS_OK);
    assert_int_equal(hs_draw_strip_async(rig.wall, 0, INT_MAX, HS_DOWN, INT_MAX, white), HS_OK);
    assert_int_equal(hs_draw_strip_async(rig.wall, 0, 0, HS_RIGHT, INT_MIN, white), HS_OK);
    assert_int_equal(hs_wall_present(rig.wall), HS_OK);
    assert_int_equal(rig_settle(&rig), HS_OK);
    assert_true(leds_are_dark(rig.model));
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_strips_match_pixels_on_any_layout),
        cmocka_unit_test(test_a_busy_wall_and_bad_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
