// Where on the wall the LED of each chip output is.
#pragma once

#include "tools/model/inspect.h"
#include "tools/model/pool.h"
#include "tools/model/refuse.h"

enum {
    MODEL_NO_PIXEL = -1,
};

typedef struct {
    unsigned width; // of the wall
    unsigned height;
    unsigned scan;
    unsigned positions;   // of the whole chain; 0 is shifted first
    unsigned channels[3]; // the colour that the R, G and B pins light: 0 red, 1 green, 2 blue
    int32_t *pixels;      // [line][half][position]
    unsigned panel_count;
    model_panel_t *panels; // from the input on
} model_placement_t;

// False, with the reason in `error`, if no such wall can exist. A panel's shift positions must be a
// multiple of `multiple`.
bool model_placement_init(model_placement_t *placement, const model_geometry_t *geometry,
                          unsigned multiple, model_pool_t *pool, model_error_t error);

// NULL is "rgb".
bool model_placement_read_order(const char *order, unsigned channels[3], model_error_t error);

// Of the wall's gray values, as [y][x][R, G, B].
static inline size_t model_led_bytes(const model_placement_t *placement)
{
    return (size_t)placement->width * placement->height * 3 * sizeof(uint16_t);
}

// For each position, y * width + x or MODEL_NO_PIXEL. Half 0 is R1 G1 B1.
static inline int32_t *model_placement_line(const model_placement_t *placement, unsigned line,
                                            unsigned half)
{
    return placement->pixels + ((size_t)line * 2 + half) * placement->positions;
}

// Adds values[round][chip][lane] to a line of `leds`, up to full scale. NULL clears the line. With
// one round, each position counts as a chip.
void model_placement_mix(const model_placement_t *placement, uint16_t *leds, unsigned line,
                         const uint16_t *values, unsigned rounds);
