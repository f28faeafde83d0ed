// A TFT controller's memory, and the glass that shows a part of it.
#pragma once

#include "tools/model/placement.h"

enum {
    MODEL_MADCTL_MY = 0x80,
    MODEL_MADCTL_MX = 0x40,
    MODEL_MADCTL_MV = 0x20,
    MODEL_MADCTL_BGR = 0x08,
};

// A controller, and the glass that is usually bonded to it.
typedef struct {
    const char *name;
    unsigned columns; // of the memory, which is portrait
    unsigned rows;
    unsigned write_cycle_ns;
    bool mirrored; // column 0 is on the right
    bool bgr;
    bool inverted; // IPS glass is black where other glass is white
} model_tft_sheet_t;

// From the smallest memory up.
extern const model_tft_sheet_t model_tft_sheets[];

typedef struct {
    uint16_t rgb[3];
    bool is_written;
} model_cell_t;

typedef struct {
    const model_tft_sheet_t *sheet;
    const model_placement_t *placement;
    unsigned offset_x;
    unsigned offset_y;
    model_cell_t *cells; // [row][column]
} model_glass_t;

// Fills in `placement` as one panel without scan lines.
bool model_glass_init(model_glass_t *glass, const model_tft_sheet_t *sheet,
                      model_placement_t *placement, const model_geometry_t *geometry,
                      model_pool_t *pool, model_error_t error);
void model_glass_scramble(model_glass_t *glass, uint64_t *noise);

// The cell that an address means under `madctl`, or NULL if it is outside the memory.
model_cell_t *model_glass_cell(const model_glass_t *glass, unsigned madctl, unsigned column,
                               unsigned row);

// The address that means the cell behind a pixel.
model_address_t model_glass_address(const model_glass_t *glass, unsigned madctl, unsigned x,
                                    unsigned y);

// The pixels that still hold what they did at power-up.
size_t model_glass_unwritten(const model_glass_t *glass);

void model_glass_show(const model_glass_t *glass, unsigned madctl, bool inversion, uint16_t *leds);
