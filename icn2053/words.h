// The bus plays 32-bit words, two clocks each. `swap` is 1 where the upper half goes first.
#pragma once

#include "../core/hub75.h"
#include "../core/os.h"
#include "profile.h"

// A group is the 16 clocks that shift one value into one chip.
#define ICN_GROUP_WORDS (ICN_GRAY_BITS / 2)
#define ICN_GROUP_BYTES (ICN_GRAY_BITS * 2)

#define ICN_BOTH_CLOCKS(bits) ((uint32_t)(bits)*0x00010001U)

// Raises `bits` during one clock.
HS_INLINE void icn_raise(uint32_t *words, uint32_t clock, uint32_t bits, uint32_t swap)
{
    words[clock / 2] |= bits << 16 * ((clock & 1) ^ swap);
}
