// What a row driver implements: the levels on A to E that move the light from row to row.
#pragma once

#include "words.h"

#define HS_ROW_MAX_STEPS 24

typedef struct {
    uint8_t lines;    // bit 0 is A
    uint16_t hold_ns; // at least; and at least one clock
} hs_row_step_t;

struct hs_row_driver {
    const char *name;
    // How many of A to E it needs; more than five if it cannot select so many rows.
    unsigned (*line_count)(unsigned scan);
    // The steps from the row before to `row`, in the dark; returns their count. Every row takes
    // the same time. Spare time goes to the first step, and the last stays while the row is lit.
    size_t (*select)(unsigned row, hs_row_step_t steps[HS_ROW_MAX_STEPS]);
    // The lines after `row` has been lit. They may be held for any time.
    uint8_t (*rest)(unsigned row);
    // The lines that it needs are inverted at the pins, so the zeros of an idle bus select nothing.
    bool is_active_low;
};

// How long a level is held to last `hold_ns`: one clock at least.
uint32_t hs_hold_clocks(uint32_t hold_ns, uint32_t clock_hz);

// How long the steps to one row take, without spare time.
uint32_t hs_row_select_clocks(const hs_row_driver_t *driver, uint32_t clock_hz);

// Draws those steps, with `spare` clocks more in the first. Returns the lines of the last.
uint8_t hs_row_select(hs_pen_t *pen, const hs_row_driver_t *driver, unsigned row, uint32_t spare,
                      uint32_t clock_hz);
