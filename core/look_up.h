// Looks up the upper and the lower pixel of one HUB75 clock. A table entry leaves a bit free beside
// each of its own, and green's are one higher, so two entries merge by one add.
#pragma once

#include "color.h"
#include "os.h"

// Two RGB565 pixels, read at once from memory that was written as pixels or bytes.
typedef uint32_t __attribute__((may_alias)) hs_pixel_pair_t;

typedef struct {
    uint32_t upper; // its red and green
    uint32_t lower;
    uint32_t blue; // of both
} hs_colors_t;

// `pixels` must be word-aligned, as each pair of a source's line is.
HS_INLINE hs_colors_t hs_look_up_565(const uint8_t *pixels, const uint32_t *table)
{
    const uint32_t pair = *(const hs_pixel_pair_t *)(const void *)pixels;
    const uint32_t *green = table + HS_TABLE_565_GREEN;
    const uint32_t *blue = table + HS_TABLE_565_BLUE;
    return (hs_colors_t){
        table[pair >> 11 & 31] + green[pair >> 5 & 63],
        table[pair >> 27] + green[pair >> 21 & 63],
        blue[pair & 31] + 2 * blue[pair >> 16 & 31],
    };
}

HS_INLINE hs_colors_t hs_look_up_888(const uint8_t *pixels, const uint32_t *table)
{
    const uint32_t *green = table + HS_TABLE_888_GREEN;
    const uint32_t *blue = table + HS_TABLE_888_BLUE;
    return (hs_colors_t){
        table[pixels[0]] + green[pixels[1]],
        table[pixels[3]] + green[pixels[4]],
        blue[pixels[2]] + 2 * blue[pixels[5]],
    };
}
