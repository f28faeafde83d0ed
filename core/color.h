// Colour tables: for each level of red, then green, then blue, the gray value in the form that the
// chip's encoder wants. All colour settings are folded in, so they cost nothing for each pixel.
#pragma once

#include "hubstream/config.h"
#include "os.h"

// Where green and blue start.
enum {
    HS_TABLE_565_GREEN = 32,
    HS_TABLE_565_BLUE = 96,
    HS_TABLE_888_GREEN = 256,
    HS_TABLE_888_BLUE = 512,
};

HS_INLINE size_t hs_pixel_bytes(hs_format_t format)
{
    if (format == HS_XRGB8888) {
        return 4;
    }
    return format == HS_RGB888 ? 3 : 2;
}

struct hs_engine;

hs_err_t hs_color_check(const hs_color_t *color);

uint16_t hs_color_full_scale(const hs_color_t *color, const struct hs_engine *engine);

size_t hs_color_table_entries(hs_format_t format);

void hs_color_build_table(uint32_t *table, hs_format_t format, const hs_color_t *color,
                          const hs_chip_t *chip, const struct hs_engine *engine);
