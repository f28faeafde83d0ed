// The timing of a shift-register panel's refresh, and the light that each bit plane gives.
//
// A row is one slot for each plane, lowest first. A slot shifts its plane in and latches it, while
// OE lights the plane latched before. So a row's first slot is dark, and selects the row. The short
// planes are lit for part of one slot; the others for 1, 2, 4... whole windows, by playing their
// slots again.
#pragma once

#include "../../core/chip.h"

#define SHIFTREG_REGISTERS 2U
// In clocks. It leaves about half of the shortest slot to be lit.
#define SHIFTREG_MAX_BLANKING 16

// What tells the chips apart. It may be in flash, so the interrupt must not read it.
typedef struct {
    uint8_t latch_clocks; // for which LAT is high, at the end of a slot
    bool inverts_clock;   // so that it does not rise in the middle of LAT
    uint8_t register_count;
    struct {
        uint8_t latch_clocks; // the command that writes it
        uint16_t value;
        uint16_t double_edge_bits; // with any of them set, it would shift on both edges of CLK
    } registers[SHIFTREG_REGISTERS];
} shiftreg_profile_t;

// All times are in clocks.
typedef struct {
    uint32_t scan;
    uint32_t positions;
    uint32_t depth;
    uint32_t short_planes;
    uint32_t slot;     // the positions, after any padding
    uint32_t blank;    // dark, on either side of a latch
    uint32_t window;   // the most of a slot that may be lit
    uint32_t rest;     // before the row lines move
    uint32_t lead;     // before a row's first slot, if selecting the row takes longer than that
    uint32_t preamble; // the register writes that open each refresh
    uint32_t swap;     // 1 if the SoC exchanges each two bus words
} shiftreg_plan_t;

shiftreg_plan_t hs_shiftreg_plan(const hs_setup_t *setup);

uint32_t hs_shiftreg_refresh_clocks(const shiftreg_plan_t *plan);

// How long OE lights a plane in one slot, when it lights the long planes for `width`. Rounding each
// halving to the nearest makes the steps from level to level equal to within one clock.
HS_INLINE uint32_t shiftreg_pulse(const shiftreg_plan_t *plan, uint32_t plane, uint32_t width)
{
    if (plane >= plan->short_planes) {
        return width;
    }
    return ((width >> (plan->short_planes - plane - 1)) + 1) / 2;
}

// The narrowest OE width that reaches a 16-bit gray value.
uint32_t hs_shiftreg_width_for(const shiftreg_plan_t *plan, uint32_t gray);

// The planes, one a bit, whose light at this width comes nearest to a gray value.
uint32_t hs_shiftreg_planes_for(const shiftreg_plan_t *plan, uint32_t gray, uint32_t width);
