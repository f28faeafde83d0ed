// A chain of chips that do their own PWM. They obey or ignore what they get, and judge nothing.
// All share LAT and GCLK, so one write pointer and one row counter stand for them all; these wrap
// by the CFG1 of the red chip nearest the input.
#pragma once

#include "tools/model/banks.h"
#include "tools/model/pwm/datasheet.h"

typedef struct {
    const model_datasheet_t *datasheet;
    unsigned count; // on each lane
    model_shifter_t shifter;
    uint16_t *registers; // [register][chip][lane]
    model_banks_t banks;

    unsigned row;
    unsigned pulse;        // how many the row has had
    model_pulses_t pulses; // as CFG1 sets them
    unsigned latches_to_wake;
    uint64_t pulses_since_latch;
    bool enabled;
    bool pre_act;
} model_chips_t;

void model_chips_init(model_chips_t *chips, const model_datasheet_t *datasheet, unsigned count,
                      model_pool_t *pool);
void model_chips_scramble(model_chips_t *chips, uint64_t *noise);

// Gives every chip the CFG1 that a recording with this scan and these pulses a row would need.
void model_chips_assume_cfg1(model_chips_t *chips, unsigned scan, unsigned row_pulses);

// False if the chips ignored it.
bool model_chips_execute(model_chips_t *chips, const model_opcode_t *opcode);

// Counts GCLK pulses, which must not run past the end of the row.
void model_chips_pulse(model_chips_t *chips, unsigned count);

// That of the red chip nearest the input.
uint16_t model_chips_cfg1(const model_chips_t *chips);

bool model_chips_latched_black(const model_chips_t *chips);

// As [chip][lane].
const uint16_t *model_chips_register(const model_chips_t *chips, unsigned index);
