// Plays a surveyed capture into the panel model's chips and judges. Unlike a whole model it may
// start anywhere, so it holds nothing against what may have come before the first sample.
#pragma once

#include "tools/capture/command_log.h"
#include "tools/capture/uploads.h"
#include "tools/model/rowpulse/datasheet.h"

typedef struct {
    uint64_t vsyncs;
    uint64_t uploads;
    bool left_disabled; // a DISABLE had no ENABLE after it
    command_log_t log;

    unsigned written;                                 // a bit for each register
    unsigned uneven;                                  // those in which the chips of a lane differ
    uint16_t registers[MODEL_REGISTERS][MODEL_LANES]; // as last written, nearest the input

    // For row-pulse chips, instead of the registers above.
    model_table_t tables[MODEL_LANES]; // nearest the input
    model_row_pulse_t row_pulse;
    uint64_t latches;
    unsigned unfinished_lines; // whole ones, of an upload in which the capture ends

    model_violations_t violations;
} decoded_t;

// `on_upload` may be NULL. Shows progress on a terminal.
bool capture_decode(const char *path, const char *map, const survey_t *survey, upload_fn *on_upload,
                    void *user, decoded_t *decoded, problem_t *problem);
