// Hands a capture's GCLK and address lines to the model's scan and row judges.
//
// Those measure time in clocks. Where GCLK is not tied to CLK they get a made-up time in which
// every burst is even, so that they judge the counts and the order, but not the pauses.
#pragma once

#include "tools/capture/edges.h"
#include "tools/capture/survey.h"
#include "tools/model/pwm/scan_judge.h"
#include "tools/model/row_judge.h"

typedef struct {
    const survey_t *survey;
    model_chips_t *chips;
    model_report_t *report;
    model_rows_t rows;
    model_scan_judge_t judge;
    model_row_judge_t row_judge;

    bool is_judged;     // the scan is one that the model knows
    bool knows_rows;    // enough address lines were captured to tell one row from the next
    unsigned row_mask;  // the bits of a row's number that they show
    bool in_step;       // where the chips are in the pass is known
    bool after_vsync;   // with no pulse since
    unsigned pins;      // as last taken
    unsigned row;       // of the last pulse
    uint64_t time;      // as the judges see it
    bool pulsed_in_lat; // since LAT rose
} scan_watch_t;

// It must not move afterwards.
void scan_watch_init(scan_watch_t *watch, const survey_t *survey, model_chips_t *chips,
                     model_report_t *report);

// Takes every sample. True for a pulse that gives light.
bool scan_watch_take(scan_watch_t *watch, const edges_t *edges, bool enabled);

// Comes before the chips act.
void scan_watch_vsync(scan_watch_t *watch, const edges_t *edges, bool enabled);

// What came so far may have been noise.
void scan_watch_forget(scan_watch_t *watch);
