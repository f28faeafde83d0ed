// What a model is made of.
#pragma once

#include "tools/model/family.h"
#include "tools/model/light.h"
#include "tools/model/placement.h"
#include "tools/model/pwm/chips.h"
#include "tools/model/pwm/load_judge.h"
#include "tools/model/pwm/scan_judge.h"
#include "tools/model/pwm/timing_judge.h"
#include "tools/model/report.h"
#include "tools/model/row_judge.h"
#include "tools/model/rows.h"

struct model {
    const model_family_t *family; // NULL for chips with their own PWM
    void *own;                    // the family's state
    const char *chip;
    model_listener_t listener;
    model_placement_t placement;
    model_rows_t rows;
    model_chips_t chips;
    model_light_t light;
    model_report_t report;
    model_scan_judge_t scan_judge;
    model_load_judge_t load_judge;
    model_row_judge_t row_judge;
    model_timing_judge_t timing_judge;
    model_status_t counts;
    double clock_hz;
    uint64_t noise;

    unsigned pins; // the control pins of the last word
    uint64_t lat_rose;
    bool command_lost; // the power dipped while LAT was high
    uint64_t vsync_clock;
    bool frame_due;
    bool joined;    // a recording, in the middle
    bool unscanned; // which does not carry the scan
};

// Builds the placement and the rows. A panel's shift positions must be a multiple of `multiple`.
bool model_build_hub75(model_t *model, const model_spec_t *spec, unsigned multiple, char *error,
                       size_t error_size);
