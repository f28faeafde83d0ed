// Judges what the chips are loaded with: commands, registers and uploads. It tracks what a driver
// can know of them, which at power-up is nothing.
#pragma once

#include "tools/model/pwm/chips.h"
#include "tools/model/report.h"

// Start with the first three set, and the rest zero.
typedef struct {
    model_report_t *report;
    const model_chips_t *chips;
    unsigned scan;

    bool enabled;               // by a command; if there is none, by showing a picture
    unsigned registers_written; // a bit for each
    bool pointer_known;
    uint64_t latches;    // since the last VSYNC
    uint64_t last_store; // the clock after the last latch or register write
    bool bank_written[2];
    bool bank_torn[2]; // by a bad upload that has not been reported
    bool spare_upload;

    // Only for chips that are always on.
    bool bank_has_picture[2]; // the driver put something other than black there
    uint64_t black_latches;   // in a row, since the last VSYNC
    bool bad_upload;          // is shown, and has not been reported
    uint64_t shown_latches;
    uint64_t shown_at;

    bool checked; // nothing that light depends on has changed since the last lit pulse
    bool said_early;
    bool said_cfg1;
} model_load_judge_t;

// Comes after the chips have acted. True if it completes an upload.
bool model_load_judge_command(model_load_judge_t *judge, const model_command_t *command,
                              const model_opcode_t *opcode, bool obeyed);

// GCLK pulses while the outputs are enabled by a command.
void model_load_judge_light(model_load_judge_t *judge, uint64_t clock);

// Every register and both banks are written, and the shown frame is whole.
bool model_load_judge_all_known(const model_load_judge_t *judge);
