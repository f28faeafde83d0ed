// The default config, and what makes one unsound.

#include "check.h"

#include "../core/error.h"
#include "sender.h"

#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 -_."

hs_receiver_config_t hs_receiver_config_default(void)
{
    return (hs_receiver_config_t){
        .ddp = true,
        .e131 = true,
        .artnet = true,
        .multicast = true,
        .start_channel = 1,
        .universe = 1,
        .sync = true,
        .stragglers_ms = HS_STRAGGLERS_AUTO,
        .silence_ms = HS_SENDER_TIMEOUT_MS,
        .name = "hubstream",
    };
}

bool hs_receiver_name_is_sound(const char *name, size_t size)
{
    return memchr(name, '\0', size) != NULL && name[0] != '\0' &&
           name[strspn(name, NAME_CHARACTERS)] == '\0';
}

static hs_err_t check_canvas(const hs_receiver_config_t *config, const hs_info_t *wall)
{
    const bool is_wall = config->canvas_width == 0 && config->canvas_height == 0;
    const int width = is_wall ? wall->width : config->canvas_width;
    const int height = is_wall ? wall->height : config->canvas_height;
    if (width < 1 || height < 1 || width > HS_MAX_CANVAS || height > HS_MAX_CANVAS) {
        return HS_REFUSE("canvas: %dx%d is no picture; give each side from 1 to %d", width, height,
                         HS_MAX_CANVAS);
    }
    if (is_wall && (config->origin_x != 0 || config->origin_y != 0)) {
        return HS_REFUSE(
            "origin: it is a place on a larger picture; give that one's size as canvas");
    }
    if (config->origin_x >= width || config->origin_y >= height) {
        return HS_REFUSE("origin: %d,%d lies outside the canvas of %dx%d; count from 0,0 at its "
                         "top left",
                         config->origin_x, config->origin_y, width, height);
    }
    if ((unsigned)config->corner > HS_CORNER_BOTTOM_RIGHT) {
        return HS_REFUSE("corner: %d is none; use HS_CORNER_TOP_LEFT or the like",
                         (int)config->corner);
    }
    return HS_OK;
}

static hs_err_t check_range(const char *field, uint32_t value, uint32_t min, uint32_t max)
{
    if (value < min || value > max) {
        return HS_REFUSE("%s: %lu is out of range; give %lu to %lu", field, (unsigned long)value,
                         (unsigned long)min, (unsigned long)max);
    }
    return HS_OK;
}

hs_err_t hs_receiver_check(const hs_receiver_config_t *config, const hs_info_t *wall)
{
    if (!config->ddp && !config->e131 && !config->artnet) {
        return HS_REFUSE("ddp, e131 and artnet: all are off; turn one on, or start from "
                         "hs_receiver_config_default()");
    }
    HS_TRY(check_canvas(config, wall));
    HS_TRY(check_range("start_channel", config->start_channel, 1, HS_MAX_START_CHANNEL));
    HS_TRY(check_range("universe", config->universe, 1, HS_E131_LAST_UNIVERSE));
    HS_TRY(check_range("artnet_universe", config->artnet_universe, 0, HS_ARTNET_LAST_UNIVERSE));
    HS_TRY(check_range("slots", config->slots, 0, HS_DMX_SLOTS));
    HS_TRY(check_range("sync_universe", config->sync_universe, 0, HS_E131_LAST_UNIVERSE));
    HS_TRY(check_range("silence_ms", config->silence_ms, HS_MIN_SILENCE_MS, HS_MAX_SILENCE_MS));
    HS_TRY(check_range("on_silence", config->on_silence, HS_SILENCE_HOLD, HS_SILENCE_RELEASE));
    if (config->stragglers_ms != HS_STRAGGLERS_AUTO) {
        HS_TRY(
            check_range("stragglers_ms", (uint16_t)config->stragglers_ms, 0, HS_MAX_STRAGGLERS_MS));
    }
    if (!hs_receiver_name_is_sound(config->name, sizeof config->name)) {
        return HS_REFUSE("name: it " HS_NAME_RULE);
    }
    return HS_OK;
}
