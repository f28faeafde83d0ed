// The words of the scan and of the commands.
//
//     suffix:  | pulse | the row is lit | select the next |   for each row, for one pass or a few
//     prefix:  | VSYNC | enable | PRE_ACT | 8 clocks of OE, which make the next pulse the long one
//     |
//
// The words of one register follow the prefix, over the scan, as latch rounds do.
#pragma once

#include "../../core/rows.h"
#include "table.h"

#define ROWPULSE_PREFIX_BYTES 192U
#define ROWPULSE_MOST_WORDS 6U

// In clocks.
typedef struct {
    uint32_t pulse;
    uint32_t hold;  // after the pulse
    uint32_t spare; // in the first step of a selection
    uint32_t passes;
    uint32_t clocks; // of all; whole groups, so that data and scan keep in step
} rowpulse_lap_t;

// The lap that lights the rows. Its passes divide the groups.
rowpulse_lap_t hs_rowpulse_lit_lap(const hs_setup_t *setup, const rowpulse_timing_t *timing);
// One that only steps through them: with no pulse, the chips light nothing.
rowpulse_lap_t hs_rowpulse_dark_lap(const hs_setup_t *setup);

// `words` starts zeroed, and gets the ring's overhang too. Returns the bus word that it ends on.
uint32_t hs_rowpulse_write_lap(uint32_t *words, const hs_setup_t *setup, rowpulse_lap_t lap);

// What the interrupt needs to know of the chip and the wall.
typedef struct {
    uint32_t rest; // the bus word between two laps
    uint32_t swap;
    bool has_enable_command;
    uint16_t words[ROWPULSE_MOST_WORDS]; // of one write
    uint32_t word_count;
    uint32_t register_word; // which of them is the register's
} rowpulse_format_t;

rowpulse_format_t hs_rowpulse_format(const hs_setup_t *setup, uint32_t rest);

// These run in the interrupt.

void hs_rowpulse_write_prefix(uint32_t *words, const rowpulse_format_t *format, unsigned vsyncs,
                              bool is_lit);

// Lays the write's word of that `index` over a black latch round.
void hs_rowpulse_write_word(uint32_t *round, uint32_t chips, const rowpulse_format_t *format,
                            uint32_t index, const rowpulse_register_t *written);
