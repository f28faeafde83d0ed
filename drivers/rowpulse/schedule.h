// When uploads begin, in laps of the suffix since the last VSYNC. Late interrupts only add laps.
#pragma once

#include "signals.h"

#define ROWPULSE_NEVER UINT32_MAX

typedef struct {
    uint32_t cycle; // laps that show all the groups
    uint32_t write; // that the words of a register take
    uint32_t upload;
    uint32_t first_upload; // from here on, an upload ends when the last frame has had its groups
    uint32_t resend;       // a still picture's begins here, to end with a cycle; or ROWPULSE_NEVER
    uint32_t writes;       // registers for each upload, so that the table goes round in time

    // After a late upload, the resend begins early: once `rest` has passed since the VSYNC, and
    // `overdue` since that upload began.
    uint32_t rest;
    uint32_t overdue;
    uint32_t lap_us; // rounded up
} rowpulse_schedule_t;

rowpulse_schedule_t hs_rowpulse_schedule(const hs_setup_t *setup, rowpulse_lap_t lap,
                                         uint32_t groups, uint32_t words, uint32_t registers);
