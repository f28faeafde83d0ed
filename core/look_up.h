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
    uint32_t upper_blue;
    uint32_t lower_blue;
} hs_colors_t;

// The ESP32 cannot use a value for two cycles after loading it. So here two other instructions
// follow each load, as far as the compiler keeps to this order.

HS_INLINE uint32_t hs_load_pair(const uint8_t *pixels)
{
    return *(
        const hs_pixel_pair_t *)(const void *)pixels; // each pair of a source's line is aligned
}

// Indexed twice, so that a colour's start is an offset in the load, and takes no register.
HS_INLINE hs_colors_t hs_look_up_565(uint32_t pair, const uint32_t *table)
{
    const uint32_t upper_red = table[pair >> 11 & 31];
    const uint32_t *green = table + (pair >> 5 & 63);
    const uint32_t upper_green = green[HS_TABLE_565_GREEN];
    const uint32_t lower_red = table[pair >> 27];
    const uint32_t upper = upper_red + upper_green;
    green = table + (pair >> 21 & 63);
    const uint32_t lower_green = green[HS_TABLE_565_GREEN];
    const uint32_t *upper_blue = table + (pair & 31);
    const uint32_t lower = lower_red + lower_green;
    const uint32_t *lower_blue = table + (pair >> 16 & 31);
    return (hs_colors_t){upper, lower, upper_blue[HS_TABLE_565_BLUE],
                         lower_blue[HS_TABLE_565_BLUE]};
}

HS_INLINE hs_colors_t hs_look_up_888(const uint8_t *pixels, const uint32_t *table)
{
    const uint32_t *green = table + HS_TABLE_888_GREEN;
    const uint32_t *blue = table + HS_TABLE_888_BLUE;
    const size_t r1 = pixels[0];
    const size_t g1 = pixels[1];
    const size_t r2 = pixels[3];
    const uint32_t upper_red = table[r1];
    const uint32_t upper_green = green[g1];
    const size_t g2 = pixels[4];
    const uint32_t lower_red = table[r2];
    const uint32_t upper = upper_red + upper_green;
    const uint32_t lower_green = green[g2];
    const size_t b1 = pixels[2];
    const size_t b2 = pixels[5];
    const uint32_t lower = lower_red + lower_green;
    return (hs_colors_t){upper, lower, blue[b1], blue[b2]};
}

HS_INLINE uint32_t hs_both_blues(hs_colors_t colors)
{
    return colors.upper_blue + 2 * colors.lower_blue;
}
