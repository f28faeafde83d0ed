#include "patterns.h"

#include <string.h>

#define CARD_PERIOD 7 // which divides no panel, band or run
#define CARD_SQUARE 4
#define DIM 0x606060U // an eighth of the light, since every LED is lit
#define PIECE 32

uint32_t hs_pattern_card(int x, int y, int width, int height)
{
    static const uint32_t lines[CARD_PERIOD] = {0xFF0000, 0, 0x00FF00, 0, 0x0000FF, 0, 0};
    if (x == 0 || y == 0 || x == width - 1 || y == height - 1) {
        return 0xFFFFFF;
    }
    return x <= CARD_SQUARE && y <= CARD_SQUARE ? 0xFF0000 : lines[(x + y) % CARD_PERIOD];
}

static uint32_t ramps(int x, int y, int width, int height)
{
    static const uint32_t bands[] = {0x010000, 0x000100, 0x000001, 0x010101};
    return bands[4 * y / height] * (uint32_t)(256 * x / width);
}

const hs_pattern_t *hs_pattern_find(const char *name)
{
    static const hs_pattern_t known[] = {
        {"card", .pixel = hs_pattern_card}, {"ramp", .pixel = ramps},
        {"red", .color = DIM & 0xFF0000},   {"green", .color = DIM & 0x00FF00},
        {"blue", .color = DIM & 0x0000FF},  {"white", .color = DIM}};
    for (size_t i = 0; i < sizeof known / sizeof known[0]; i++) {
        if (strcmp(name, known[i].name) == 0) {
            return &known[i];
        }
    }
    return NULL;
}

hs_err_t hs_pattern_show(hs_wall_t *wall, const hs_pattern_t *pattern)
{
    const hs_info_t info = hs_wall_info(wall);
    hs_err_t error = HS_OK;
    for (int y = 0; y < info.height && error == HS_OK; y++) {
        for (int x = 0; x < info.width && error == HS_OK; x += PIECE) {
            uint32_t pixels[PIECE];
            const int count = info.width - x < PIECE ? info.width - x : PIECE;
            for (int i = 0; i < count; i++) {
                pixels[i] = pattern->pixel != NULL
                                ? pattern->pixel(x + i, y, info.width, info.height)
                                : pattern->color;
            }
            error = hs_draw_pixels(wall, x, y, count, 1, pixels, HS_XRGB8888);
        }
    }
    return error == HS_OK ? hs_wall_present(wall) : error;
}
