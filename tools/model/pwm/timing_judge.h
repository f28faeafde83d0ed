// Judges GCLK, LAT and VSYNC against the limits of a datasheet that gives any.
#pragma once

#include "tools/model/pwm/chips.h"
#include "tools/model/pwm/scan_judge.h"
#include "tools/model/report.h"

typedef struct {
    model_report_t *report;
    const model_chips_t *chips;
    const model_scan_judge_t *scan; // for when GCLK last rose
    double clock_hz;

    uint64_t gclk_fell;
    uint64_t vsync_rose;
    uint64_t vsync_fell;
    bool after_vsync; // with no pulse since
    bool said_lat;
    bool said_slow;
} model_timing_judge_t;

// Comes after the chips have acted. LAT was high from `rose` until `fell`.
void model_timing_judge_vsync(model_timing_judge_t *judge, uint64_t rose, uint64_t fell,
                              bool enabled);

// Comes before the scan judge and the chips.
void model_timing_judge_pulse(model_timing_judge_t *judge, uint64_t clock, bool enabled);
