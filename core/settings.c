// Settings that change while the wall runs.

#include "color.h"
#include "config_check.h"
#include "error.h"
#include "wall.h"

hs_err_t hs_wall_set_output(hs_wall_t *wall, bool on)
{
    HS_TRY(hs_wall_require(wall));
    hs_mailbox_set_output(&wall->stream.mailbox, on);
    hs_stream_wake(&wall->stream);
    return HS_OK;
}

hs_err_t hs_wall_set_color(hs_wall_t *wall, const hs_color_t *color)
{
    HS_TRY(hs_wall_require(wall));
    if (color == NULL) {
        return HS_REFUSE("color: NULL; pass a changed copy of config.color");
    }
    HS_TRY(hs_color_check(color));
    wall->color = *color;
    uint32_t *table = hs_mailbox_borrow_table(&wall->stream.mailbox);
    hs_color_build_table(table, wall->format, color, wall->chip, wall->stream.engine);
    hs_mailbox_return_table(&wall->stream.mailbox);
    hs_pacer_update(&wall->pacer);
    return HS_OK;
}

hs_err_t hs_wall_set_brightness(hs_wall_t *wall, uint8_t brightness)
{
    HS_TRY(hs_wall_require(wall));
    hs_color_t color = wall->color;
    color.brightness = brightness;
    return hs_wall_set_color(wall, &color);
}

hs_err_t hs_wall_set_gain(hs_wall_t *wall, const uint8_t percent[HS_COLORS])
{
    HS_TRY(hs_wall_require(wall));
    if (percent == NULL) {
        return HS_REFUSE("gain: NULL; pass the percentages for red, green and blue");
    }
    HS_TRY(hs_chip_require_gain(wall->chip));
    HS_TRY(wall->chip->family->set_gain(wall->stream.engine, percent));
    hs_pacer_update(&wall->pacer);
    return HS_OK;
}

hs_err_t hs_wall_set_register(hs_wall_t *wall, hs_register_t which, const uint16_t value[HS_COLORS])
{
    HS_TRY(hs_wall_require(wall));
    if ((unsigned)which >= HS_REG_COUNT || value == NULL) {
        return HS_REFUSE("registers: pass one of HS_REG_CFG1 to HS_REG_DEBUG, and its values for "
                         "red, green and blue");
    }
    if (wall->chip->family->set_register == NULL) {
        return HS_FAIL(HS_ERR_NOT_SUPPORTED, "registers: the %s has none to set; leave them out",
                       wall->chip->name);
    }
    HS_TRY(wall->chip->family->set_register(wall->stream.engine, which, value));
    hs_pacer_update(&wall->pacer);
    return HS_OK;
}

hs_err_t hs_wall_set_orientation(hs_wall_t *wall, int rotation, hs_mirror_t mirror)
{
    HS_TRY(hs_wall_require_buffer(wall));
    if (rotation == wall->layout.rotation && mirror == wall->layout.mirror) {
        return HS_OK;
    }
    wall->put_pixel = NULL;
    return hs_layout_orient(&wall->layout, rotation, mirror);
}
