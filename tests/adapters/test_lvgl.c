// The LVGL display, from its flush callback to the LEDs.

#include "hubstream/lvgl.h"
#include "tests/adapters/leds.h"

#include <stdlib.h>

static hs_wall_t *new_wall(hs_config_t config)
{
    hs_wall_t *wall = NULL;
    assert_int_equal(hs_wall_new(&config, &wall), HS_OK);
    return wall;
}

// Every pixel differs, and survives RGB565.
static uint32_t color_at(int x, int y)
{
    const uint32_t index = (uint32_t)(y * 64 + x);
    const uint32_t red = index % 32;
    const uint32_t green = index / 32 % 64;
    const uint32_t blue = 9 + index / 2048;
    return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

// As LVGL does: lowest byte first, with padded rows.
static void render(lv_display_t *display, lv_area_t area, bool last)
{
    const int bytes = (int)display->format + 1;
    const int stride =
        (int)lv_draw_buf_width_to_stride((uint32_t)(area.x2 - area.x1 + 1), display->format);
    uint8_t *pixels = calloc((size_t)area.y2 - (size_t)area.y1 + 1, (size_t)stride);
    for (int y = area.y1; y <= area.y2; y++) {
        for (int x = area.x1; x <= area.x2; x++) {
            const uint32_t rgb = color_at(x, y);
            const uint32_t narrow = (rgb >> 8 & 0xF800) | (rgb >> 5 & 0x7E0) | (rgb >> 3 & 0x1F);
            const uint32_t value = bytes == 2 ? narrow : rgb | 0xFF000000U;
            memcpy(pixels + (y - area.y1) * stride + (x - area.x1) * bytes, &value, (size_t)bytes);
        }
    }
    display->flushing = true;
    display->last_flush = last;
    display->flush(display, &area, pixels);
    assert_false(display->flushing);
    free(pixels);
    hs_sleep_ms(25);
}

// LVGL turns the picture counter-clockwise.
static void assert_picture(int turns)
{
    for (int y = 0; y < WALL_HEIGHT; y++) {
        for (int x = 0; x < WALL_WIDTH; x++) {
            const int left = WALL_WIDTH - 1 - x;
            const int up = WALL_HEIGHT - 1 - y;
            const uint32_t by_turns[] = {color_at(x, y), color_at(up, x), color_at(left, up),
                                         color_at(y, left)};
            assert_int_equal(led(x, y), by_turns[turns]);
        }
    }
}

static void show_in_parts(lv_color_format_t format, int lvgl_turns, int wall_turns)
{
    hs_config_t config = small_wall();
    config.rotation = 90 * wall_turns;
    hs_wall_t *wall = new_wall(config);
    lv_display_t *display = NULL;
    if (hs_lvgl_display_new(wall, format, &display) != HS_OK) {
        abort();
    }
    assert_int_equal(display->render_mode, LV_DISPLAY_RENDER_MODE_PARTIAL);
    assert_int_equal(display->buffer->header.w, WALL_WIDTH);
    display->rotation = (lv_display_rotation_t)lvgl_turns;
    const int32_t right = lv_display_get_horizontal_resolution(display) - 1;
    const int32_t bottom = lv_display_get_vertical_resolution(display) - 1;

    render(display, (lv_area_t){0, 0, right, 2}, false);
    render(display, (lv_area_t){0, 3, 1, bottom}, false);
    assert_int_equal(count_leds(0), WALL_WIDTH * WALL_HEIGHT);
    render(display, (lv_area_t){2, 3, right, bottom}, true);
    assert_picture((4 + lvgl_turns - wall_turns) % 4);
    render(display, (lv_area_t){4, 5, 4, 5}, true);
    assert_picture((4 + lvgl_turns - wall_turns) % 4);
    assert_int_equal(hs_wall_stats(wall).frames, 2);

    lv_display_delete(display);
    assert_int_equal(lvgl_state.blocks, 0);
    hs_wall_del(wall);
}

static void every_format_shows_in_every_rotation(void **state)
{
    (void)state;
    for (int turns = 0; turns < 4; turns++) {
        show_in_parts(LV_COLOR_FORMAT_RGB565, turns, 0);
        show_in_parts(LV_COLOR_FORMAT_RGB888, turns, 0);
        show_in_parts(LV_COLOR_FORMAT_XRGB8888, turns, 0);
        show_in_parts(LV_COLOR_FORMAT_RGB565, turns, 1);
    }
}

// Most have one buffer by default, into which the next refresh is drawn.
static void the_other_families_show_whole_refreshes(void **state)
{
    (void)state;
    const hs_chip_t *const chips[] = {&hs_chip_shiftreg, &hs_chip_fm6126a, &hs_chip_st7789,
                                      &hs_chip_fm6373};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        hs_config_t config = small_wall();
        config.panel.chip = chips[i];
        hs_wall_t *wall = new_wall(config);
        lv_display_t *display = NULL;
        if (hs_lvgl_display_new(wall, LV_COLOR_FORMAT_RGB565, &display) != HS_OK) {
            abort();
        }
        render(display, (lv_area_t){0, 0, WALL_WIDTH - 1, 2}, true);
        render(display, (lv_area_t){0, 3, 9, WALL_HEIGHT - 1}, false);
        hs_sleep_ms(500); // past a TFT's resending of its picture
        assert_int_equal(count_leds(0), WALL_WIDTH * (WALL_HEIGHT - 3));
        render(display, (lv_area_t){10, 3, WALL_WIDTH - 1, WALL_HEIGHT - 1}, true);
        for (int at = 0; at < WALL_WIDTH * WALL_HEIGHT; at++) {
            assert_led_near(at % WALL_WIDTH, at / WALL_WIDTH,
                            color_at(at % WALL_WIDTH, at / WALL_WIDTH));
        }
        lv_display_delete(display);
        hs_wall_del(wall);
    }
}

static void assert_refused(hs_wall_t *wall, lv_color_format_t format, hs_err_t error,
                           const char *cause)
{
    lv_display_t stale;
    lv_display_t *display = &stale;
    assert_int_equal(hs_lvgl_display_new(wall, format, &display), error);
    assert_non_null(strstr(hs_last_error(), cause));
    assert_null(display);
    assert_int_equal(lvgl_state.blocks, 0);
}

static void no_line(void *user, int y, void *pixels)
{
    (void)user;
    (void)y;
    (void)pixels;
}

static void a_failure_leaves_nothing(void **state)
{
    (void)state;
    hs_config_t config = small_wall();
    hs_wall_t *wall = new_wall(config);
    for (int allocation = 1; allocation <= 3; allocation++) {
        lvgl_state.failing_allocation = allocation;
        assert_refused(wall, LV_COLOR_FORMAT_RGB565, HS_ERR_NO_MEM, "LV_MEM_SIZE");
    }
    assert_refused(NULL, LV_COLOR_FORMAT_RGB565, HS_ERR_INVALID_ARG, "pass a wall");
    assert_refused(wall, LV_COLOR_FORMAT_L8, HS_ERR_NOT_SUPPORTED, "RGB565");
    assert_int_equal(hs_lvgl_display_new(wall, LV_COLOR_FORMAT_RGB565, NULL), HS_ERR_INVALID_ARG);
    lvgl_state.initialized = false;
    assert_refused(wall, LV_COLOR_FORMAT_RGB565, HS_ERR_INVALID_ARG, "lv_init()");
    lvgl_state.initialized = true;
    hs_wall_del(wall);

    config.buffering = HS_BUFFER_NONE;
    config.on_line = no_line;
    wall = new_wall(config);
    assert_refused(wall, LV_COLOR_FORMAT_RGB565, HS_ERR_NOT_SUPPORTED, "buffering");
    hs_wall_del(wall);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_shows_in_every_rotation),
        cmocka_unit_test(the_other_families_show_whole_refreshes),
        cmocka_unit_test(a_failure_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
