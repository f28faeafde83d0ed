// Draws over the whole wall REPEATS times, in the way that WORK names.

#include "tools/bench/bare.h"
#include "tools/bench/walls.h"

#include <limits.h>

#ifndef WORK
#define WORK PICTURE
#endif

typedef enum {
    PICTURE,
    CONVERT,
    FILL,
    RECT,
    PIXEL,
    SCROLL,
    WIDE,
    VAST
} work_t;

static hs_err_t draw_each_pixel(hs_wall_t *wall, int width, int height)
{
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            hs_draw_pixel(wall, x, y, 0x123456);
        }
    }
    return HS_OK;
}

static hs_err_t draw(hs_wall_t *wall, work_t work, int repeat)
{
    static uint8_t picture[PANELS * 64 * 32 * 3];
    const hs_info_t info = hs_wall_info(wall);
    switch (work) {
    case PICTURE:
        return hs_draw_pixels(wall, 0, 0, info.width, info.height, picture, FORMAT);
    case CONVERT:
        return hs_draw_pixels(wall, 0, 0, info.width, info.height, picture, HS_RGB888);
    case FILL:
        return hs_draw_rect(wall, 0, 0, info.width, info.height, 0x123456);
    case RECT:
        return hs_draw_rect(wall, 0, 0, info.width - 1, info.height, 0x123456);
    case PIXEL:
        return draw_each_pixel(wall, info.width, info.height);
    case SCROLL:
        return hs_wall_set_scroll(wall, repeat + 1, 0);
    case WIDE: // its stride passes 32 bits, but only the first row is read
        return hs_draw_pixels(wall, 0, 0, INT_MAX, 1, picture, HS_XRGB8888);
    default: // the second row lies 4 GB on, and so must be refused
        return hs_draw_pixels(wall, 0, 0, 1 << 30, 2, picture, HS_XRGB8888);
    }
}

int bare_main(void)
{
    const hs_config_t config = bench_config(LAYOUT);
    hs_wall_t *wall = NULL;
    if (hs_wall_new(&config, &wall) != HS_OK) {
        return 1;
    }
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        if (draw(wall, WORK, repeat) != (WORK == VAST ? HS_ERR_INVALID_ARG : HS_OK)) {
            return 1;
        }
    }
    return 0;
}
