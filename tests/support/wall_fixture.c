#include "tests/support/wall_fixture.h"

#include <stdlib.h>

hs_config_t plain_config(unsigned width, unsigned height, unsigned columns)
{
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.panel = (hs_panel_t){
        .width = (uint16_t)width, .height = (uint16_t)height, .chip = &hs_chip_icn2053};
    config.columns = (uint16_t)columns;
    config.format = HS_RGB888;
    config.color.gamma = HS_GAMMA_LINEAR;
    config.fps = HS_FPS_MAX;
    return config;
}

void open_rig(rig_t *rig, const hs_config_t *config, const board_options_t *board)
{
    const board_options_t fallback = board_default_options();
    if (rig_open(rig, NULL, config, board != NULL ? board : &fallback, NULL) != HS_OK) {
        fail_msg("%s", rig->error);
    }
}

void close_rig(rig_t *rig)
{
    rig_close(rig);
    if (rig->violations.count > 0) {
        const model_violation_t *first = &rig->violations.first[0];
        fail_msg("%zu violations; %s at clock %llu: %s", rig->violations.count, first->kind,
                 (unsigned long long)first->clock, first->detail);
    }
    assert_int_equal(board_stats().live_blocks, 0);
    assert_false(board_stats().bus_running);
}

void assert_fails(const hs_config_t *config, const hs_soc_t *soc, hs_err_t error, const char *field,
                  const char *mend)
{
    rig_t rig;
    board_options_t board = board_default_options();
    board.soc = soc;
    assert_int_equal(rig_open(&rig, NULL, config, &board, NULL), error);
    assert_contains(rig.error, field);
    assert_contains(rig.error, mend);
    assert_null(rig.wall);
    assert_int_equal(board_stats().clocks, 0);
    assert_int_equal(board_stats().live_blocks, 0);
}

void assert_refused(const hs_config_t *config, const char *field, const char *mend)
{
    assert_fails(config, &hs_soc_esp32, HS_ERR_INVALID_ARG, field, mend);
}

static void expect_shortage(void *user, const char *message)
{
    assert_contains(message, "out of memory");
    assert_contains(message, "; ");
    ++*(unsigned *)user;
}

void fail_each_allocation(const hs_config_t *config)
{
    unsigned messages = 0;
    board_options_t board = board_default_options();
    board.listener = (board_listener_t){.on_log = expect_shortage, .user = &messages};
    board_reset(&board);
    hs_wall_t *wall = NULL;
    assert_int_equal(hs_wall_new(config, &wall), HS_OK);
    const uint64_t allocations = board_stats().allocations;
    hs_wall_del(wall);
    assert_true(allocations > 10);

    for (uint64_t nth = 1; nth <= allocations; nth++) {
        board_reset(&board);
        board_fail_allocation(nth);
        assert_int_equal(hs_wall_new(config, &wall), HS_ERR_NO_MEM);
        assert_null(wall);
        assert_int_equal(messages, nth);
        assert_int_equal(board_stats().live_blocks, 0);
        assert_int_equal(board_stats().clocks, 0);
    }
    board_set_listener((board_listener_t){0});
}

uint32_t noise_pixel(uint32_t picture, int x, int y)
{
    uint32_t hash = picture * 0x9E3779B1U + (uint32_t)x * 0x85EBCA77U + (uint32_t)y * 0xC2B2AE3DU;
    hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
    return (hash ^ hash >> 13) * 0x297A2D39U >> 8;
}

void write_noise_row(uint32_t picture, int y, int width, uint8_t *rgb888)
{
    for (int x = 0; x < width; x++) {
        const uint32_t color = noise_pixel(picture, x, y);
        *rgb888++ = (uint8_t)(color >> 16);
        *rgb888++ = (uint8_t)(color >> 8);
        *rgb888++ = (uint8_t)color;
    }
}

void draw_noise(hs_wall_t *wall, uint32_t picture)
{
    const hs_info_t info = hs_wall_info(wall);
    uint32_t *pixels = malloc((size_t)info.width * (size_t)info.height * sizeof *pixels);
    assert_non_null(pixels);
    for (int y = 0; y < info.height; y++) {
        for (int x = 0; x < info.width; x++) {
            pixels[y * info.width + x] = noise_pixel(picture, x, y);
        }
    }
    const hs_err_t error = hs_draw_pixels(wall, 0, 0, info.width, info.height, pixels, HS_XRGB8888);
    free(pixels);
    assert_int_equal(error, HS_OK);
}

void present_noise(hs_wall_t *wall, uint32_t picture)
{
    draw_noise(wall, picture);
    assert_int_equal(hs_wall_present(wall), HS_OK);
}

static bool led_is(const uint16_t *led, uint32_t color)
{
    return led[0] == 257 * (color >> 16 & 255) && led[1] == 257 * (color >> 8 & 255) &&
           led[2] == 257 * (color & 255);
}

bool leds_show_noise(model_t *model, uint32_t picture)
{
    const uint16_t *led = model_leds(model);
    const int width = (int)model_width(model);
    const int height = (int)model_height(model);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++, led += 3) {
            if (!led_is(led, noise_pixel(picture, x, y))) {
                return false;
            }
        }
    }
    return true;
}

void assert_led(model_t *model, int x, int y, uint32_t color)
{
    const uint16_t *led = model_leds(model) + 3 * (y * (int)model_width(model) + x);
    if (!led_is(led, color)) {
        fail_msg("LED (%d, %d) shows %04X %04X %04X, not %06X", x, y, led[0], led[1], led[2],
                 color);
    }
}

bool leds_are_dark(model_t *model)
{
    const uint16_t *leds = model_leds(model);
    for (size_t i = 0; i < (size_t)model_width(model) * model_height(model) * 3; i++) {
        if (leds[i] != 0) {
            return false;
        }
    }
    return true;
}
