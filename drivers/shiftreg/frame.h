// One refresh of a shift-register panel as bus words: the preamble, then each row's slots. Colours
// are the low byte of a word and all else the high one, so painting cannot touch a control bit.
#pragma once

#include "../../core/hub75.h"
#include "plan.h"

// OE is inverted on its way to the pin, so that the zeros of a bus that starts or stops are dark.
#define SHIFTREG_LIT (1U << HS_BIT_OE)

// These count clocks from the start of a frame. The row after the last begins at its end.
HS_INLINE uint32_t shiftreg_row_start(const shiftreg_plan_t *plan, uint32_t row)
{
    return plan->preamble + row * (plan->lead + plan->depth * plan->slot);
}

HS_INLINE uint32_t shiftreg_slot_start(const shiftreg_plan_t *plan, uint32_t row, uint32_t plane)
{
    return shiftreg_row_start(plan, row) + plan->lead + plane * plan->slot;
}

// Writes a black, unlit frame into zeroed memory.
void hs_shiftreg_write_frame(uint32_t *frame, const shiftreg_plan_t *plan, const hs_setup_t *setup);

// What the colour tables hold for a set of planes.
uint32_t hs_shiftreg_spread(uint32_t planes, size_t color);

// The rest may run in the interrupt, and change one row.

// Sets the colours from a scan line of the picture.
void hs_shiftreg_paint(uint32_t *frame, const shiftreg_plan_t *plan, uint32_t row,
                       const uint8_t *pixels, size_t pixel_bytes, const uint32_t *table);

// Sets the colours to those of another frame, or to black for NULL.
void hs_shiftreg_copy(uint32_t *frame, const shiftreg_plan_t *plan, uint32_t row,
                      const uint32_t *from);

// Changes the OE width, which is 0 for dark.
void hs_shiftreg_light(uint32_t *frame, const shiftreg_plan_t *plan, uint32_t row,
                       uint32_t old_width, uint32_t width);
