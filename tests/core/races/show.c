#include "tests/core/races/show.h"

#include "core/wall.h"

#include <stdio.h>

// The first pixel's red is full, which gives away the setting; its green is the picture's number.
static uint8_t level(unsigned picture, int y, unsigned byte)
{
    if (y == 0 && byte < 2) {
        return byte == 0 ? 255 : (uint8_t)picture;
    }
    const unsigned drawn_by = y == SHOW_HEIGHT - 1 ? 1 : picture;
    return (uint8_t)(((unsigned)y * 251 + byte + 1) * (drawn_by * 2 + 1) * 0x9E3779B1U >> 24);
}

// A level v reaches its LED as v times this.
static unsigned gray_step(const show_t *show, unsigned setting)
{
    return (show->is_row_pulse ? 8 : 257) - setting;
}

static void paint_row(const show_t *show, unsigned picture, int y, uint8_t *row)
{
    for (unsigned byte = 0; byte < show->config.panel.width * 3U; byte++) {
        row[byte] = level(picture, y, byte);
    }
}

static void paint_line(void *user, int y, void *pixels)
{
    const show_t *show = user;
    paint_row(show, show->wall->stream.mailbox.begun, y, pixels);
}

void show_init(show_t *show, unsigned width, float ring_lines, hs_buffering_t buffering)
{
    *show = (show_t){.config = HS_CONFIG_DEFAULT()};
    hs_config_t *config = &show->config;
    config->panel =
        (hs_panel_t){.width = (uint16_t)width, .height = SHOW_HEIGHT, .chip = &hs_chip_icn2053};
    config->format = HS_RGB888;
    config->color.gamma = HS_GAMMA_LINEAR;
    config->fps = HS_FPS_MAX;
    config->clock_hz = SHOW_CLOCK_HZ;
    config->ring_lines = ring_lines;
    config->buffering = buffering;
    config->on_line = buffering == HS_BUFFER_NONE ? paint_line : NULL;
    config->user = show;
}

// 17 groups make a lap of one pass, and a short cycle.
void show_use_row_pulse(show_t *show)
{
    show->is_row_pulse = true;
    show->config.panel.chip = &hs_chip_fm6373;
    show->config.register_overrides = "0310";
    show->config.color.full_scale = (uint16_t)(255 * gray_step(show, 0));
}

hs_err_t show_draw_half(show_t *show, int half)
{
    if (show->config.buffering == HS_BUFFER_NONE) {
        return HS_OK;
    }
    const int width = show->config.panel.width;
    const int top = half * SHOW_HEIGHT / 2;
    const int height = SHOW_HEIGHT / 2 - (half == 1 && show->presented > 0);
    uint8_t pixels[SHOW_HEIGHT / 2][SHOW_MAX_WIDTH * 3];
    for (int row = 0; row < height; row++) {
        paint_row(show, show->presented + 1, top + row, pixels[row]);
    }
    return hs_draw_pixels_strided(show->wall, 0, top, width, height, pixels, HS_RGB888,
                                  sizeof pixels[0]);
}

hs_err_t show_draw(show_t *show)
{
    const hs_err_t error = show_draw_half(show, 0);
    return error != HS_OK ? error : show_draw_half(show, 1);
}

hs_err_t show_present(show_t *show, hs_err_t (*present)(hs_wall_t *wall))
{
    show->setting_at_present[show->presented + 1] = show->setting;
    const hs_err_t error = present(show->wall);
    show->presented += error != HS_ERR_BUSY;
    return error;
}

hs_err_t show_next_setting(show_t *show)
{
    hs_color_t color = show->config.color;
    color.full_scale = (uint16_t)(255 * gray_step(show, ++show->setting));
    return hs_wall_set_color(show->wall, &color);
}

static bool is_whole(const show_t *show, const uint16_t *led, unsigned picture, unsigned step)
{
    for (int y = 0; y < SHOW_HEIGHT; y++) {
        for (unsigned byte = 0; byte < show->config.panel.width * 3U; byte++) {
            if (*led++ != level(picture, y, byte) * step) {
                return false;
            }
        }
    }
    return true;
}

void show_judge(show_t *show, model_t *model)
{
    if (show->fault[0] != '\0') {
        return;
    }
    const uint16_t *leds = model_leds(model);
    const unsigned step = leds[0] / 255U;
    const unsigned picture = step != 0 ? leds[1] / step : 0;
    // These chips are dark by black frames.
    if (show->is_row_pulse && (show->seen_picture == 0 || show->may_skip) &&
        is_whole(show, leds, 0, 0)) {
        return;
    }
    if (picture == 0 || picture > SHOW_MAX_NUMBER || !is_whole(show, leds, picture, step)) {
        snprintf(show->fault, sizeof show->fault,
                 "the frame after picture %u is torn, or mixes two settings", show->seen_picture);
        return;
    }
    const unsigned setting = gray_step(show, 0) - step;
    if (picture < show->seen_picture || (picture > show->seen_picture + 1 && !show->may_skip)) {
        snprintf(show->fault, sizeof show->fault, "picture %u followed picture %u", picture,
                 show->seen_picture);
    }
    if (setting < show->seen_setting || setting < show->setting_at_present[picture]) {
        snprintf(show->fault, sizeof show->fault,
                 "picture %u has setting %u, which had been replaced", picture, setting);
    }
    show->seen_picture = picture;
    show->seen_setting = setting;
    show->seen_frames++;
}
