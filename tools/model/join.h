// Lets a model start in the middle of a recording.
#pragma once

#include "tools/model/model.h"

typedef struct {
    unsigned chips; // on each lane
    unsigned scan;
    unsigned row_pulses;    // 0 if the words do not carry the whole scan
    uint64_t stray_latches; // that come first, from an upload whose beginning was missed

    // For row-pulse chips, instead of `row_pulses`.
    bool shows_rows; // the words have all the pins of the row driver
    unsigned lanes;  // the colour pins that have data
} model_recording_t;

// Takes the chips to be set up, enabled and black. Without a scan that they could follow, each
// upload is shown as it completes. The model's violations mean nothing afterwards. False, with
// nothing changed, if the wall has another chain or scan.
//
// Row-pulse chips always show each line as it is uploaded, and take their row offset from the
// recording. Their violations do hold: nothing is judged that may rest on what came before.
bool model_join(model_t *model, const model_recording_t *recording);
