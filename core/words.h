// The bus plays 32-bit words, two clocks each. `swap` is 1 where the upper half goes first.
#pragma once

#include "arithmetic.h"
#include "hub75.h"

// Of every chip with PWM.
#define HS_CHANNELS 16U  // outputs, and so latch rounds in a line
#define HS_GRAY_BITS 16U // clocks for each output

// A group is the 16 clocks that shift one value into one chip.
#define HS_GROUP_WORDS (HS_GRAY_BITS / 2)
#define HS_GROUP_BYTES (HS_GRAY_BITS * 2)

#define HS_BOTH_CLOCKS(bits) ((uint32_t)(bits)*0x00010001U)

// Lays levels on zeroed words, clock by clock.
typedef struct {
    uint32_t *words;
    uint32_t clock;
    uint32_t swap;
} hs_pen_t;

// Raises `bits` during one clock.
HS_INLINE void hs_raise(uint32_t *words, uint32_t clock, uint32_t bits, uint32_t swap)
{
    words[clock / 2] |= bits << 16 * ((clock & 1) ^ swap);
}

HS_INLINE void hs_pen_hold(hs_pen_t *pen, uint32_t bits, uint32_t clocks)
{
    for (const uint32_t end = pen->clock + clocks; pen->clock < end; pen->clock++) {
        hs_raise(pen->words, pen->clock, bits, pen->swap);
    }
}

// Four words at a time, so that no store waits for its load.
HS_INLINE void hs_copy_group(uint32_t *out, const uint32_t *from)
{
#pragma GCC unroll 2
    for (size_t i = 0; i < HS_GROUP_WORDS; i += 4) {
        const uint32_t words[] = {from[i], from[i + 1], from[i + 2], from[i + 3]};
        out[i] = words[0];
        out[i + 1] = words[1];
        out[i + 2] = words[2];
        out[i + 3] = words[3];
    }
}

// Raises the data lines of both lanes, to shift a value for each colour through one group.
HS_INLINE void hs_raise_values(uint32_t *group, const uint16_t value[HS_COLORS], uint32_t swap)
{
    for (uint32_t clock = 0; clock < HS_GRAY_BITS; clock++) {
        const uint32_t bit = HS_GRAY_BITS - 1 - clock;
        const uint32_t lanes =
            ((uint32_t)value[0] >> bit & 1U) * (1U << HS_BIT_R1 | 1U << HS_BIT_R2) |
            ((uint32_t)value[1] >> bit & 1U) * (1U << HS_BIT_G1 | 1U << HS_BIT_G2) |
            ((uint32_t)value[2] >> bit & 1U) * (1U << HS_BIT_B1 | 1U << HS_BIT_B2);
        hs_raise(group, clock, lanes, swap);
    }
}

// Turns the group before `end` into a command: LAT is high for its last clocks. Returns `end`.
HS_INLINE uint32_t *hs_raise_latch(uint32_t *end, uint32_t clocks, uint32_t swap)
{
    hs_pen_t pen = {end - HS_GROUP_WORDS, HS_GRAY_BITS - clocks, swap};
    hs_pen_hold(&pen, 1U << HS_BIT_LAT, clocks);
    return end;
}
