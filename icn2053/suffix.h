// The suffix: one pass of the row scan, with no data.
//
//     | select the row | pulses on OE | rest |   for each row
#pragma once

#include "../core/rows.h"
#include "profile.h"

// In clocks. A row is a whole number of groups, so data and scan keep in step.
typedef struct {
    uint32_t select; // whole groups too
    uint32_t burst;
    uint32_t regular; // the part of the burst before its last pulse, which may be longer
    uint32_t row;
} icn_row_timing_t;

icn_row_timing_t hs_icn_row_timing(const icn_profile_t *profile, const hs_row_driver_t *driver,
                                   uint32_t clock_hz);

// How much of the end of a pass holds that many pulses, and the low clock before them.
uint32_t hs_icn_clocks_for_last_pulses(icn_row_timing_t timing, uint32_t pulses);

// `words` starts zeroed.
void hs_icn_write_suffix(uint32_t *words, const hs_setup_t *setup, icn_row_timing_t timing);
