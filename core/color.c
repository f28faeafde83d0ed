#include "color.h"

#include "chip.h"
#include "error.h"

#include <math.h>

hs_err_t hs_color_check(const hs_color_t *color)
{
    if (color->gamma != HS_GAMMA_CIE && !(color->gamma >= 0.2F && color->gamma <= 5.0F)) {
        return HS_REFUSE("color.gamma: out of range; use HS_GAMMA_CIE, or a power from 0.2 to 5");
    }
    if ((color->white[0] | color->white[1] | color->white[2]) == 0) {
        return HS_REFUSE("color.white: all 0 would leave the wall dark; use {255, 255, 255}");
    }
    return HS_OK;
}

uint16_t hs_color_full_scale(const hs_color_t *color, const hs_engine_t *engine)
{
    return color->full_scale != 0 ? color->full_scale : engine->full_scale;
}

static unsigned level_count(hs_format_t format, size_t channel)
{
    if (format == HS_RGB888) {
        return 256;
    }
    return channel == 1 ? 64 : 32;
}

size_t hs_color_table_entries(hs_format_t format)
{
    return level_count(format, 0) + level_count(format, 1) + level_count(format, 2);
}

// Both run from 0 to 1.
static float light_of(float value, float gamma)
{
    if (gamma != HS_GAMMA_CIE) {
        return powf(value, gamma);
    }
    const float lightness = 100.0F * value;
    if (lightness <= 8.0F) {
        return lightness / 903.3F;
    }
    const float root = (lightness + 16.0F) / 116.0F;
    return root * root * root;
}

void hs_color_build_table(uint32_t *table, hs_format_t format, const hs_color_t *color,
                          const hs_chip_t *chip, const hs_engine_t *engine)
{
    const uint16_t full_scale = hs_color_full_scale(color, engine);
    const float gamma = color->gamma == HS_GAMMA_CIE ? chip->family->defaults.gamma : color->gamma;
    uint32_t *entry = table;
    for (size_t channel = 0; channel < HS_COLORS; channel++) {
        const float share = (float)(color->brightness * color->white[channel]) / (255.0F * 255.0F);
        const float peak = share * (float)full_scale;
        const unsigned top = level_count(format, channel) - 1;
        for (unsigned level = 0; level <= top; level++) {
            const float value = (float)(color->invert ? top - level : level) / (float)top;
            const uint16_t gray = (uint16_t)lroundf(light_of(value, gamma) * peak);
            *entry++ = chip->family->table_entry(engine, gray, channel);
        }
    }
    if (chip->family->finish_table != NULL) {
        chip->family->finish_table(engine, table);
    }
}
