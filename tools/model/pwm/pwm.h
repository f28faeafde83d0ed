// Panels whose chips do their own PWM on GCLK, and have a register for each length of LAT.
#pragma once

#include "tools/model/parts.h"
#include "tools/model/pwm/load_judge.h"
#include "tools/model/pwm/timing_judge.h"

typedef struct {
    model_chips_t chips;
    model_scan_judge_t scan_judge;
    model_load_judge_t load_judge;
    model_timing_judge_t timing_judge;
    bool unscanned; // a recording that does not carry the scan
} model_pwm_t;

void model_pwm_feed(model_t *model, const uint16_t *words, size_t count);
