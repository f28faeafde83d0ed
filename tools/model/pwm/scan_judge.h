// Judges the scan: one unbroken burst of GCLK pulses for each row, rows in order, in step with the
// chips. A burst is judged when the next pulse or a VSYNC comes.
#pragma once

#include "tools/model/pwm/chips.h"
#include "tools/model/report.h"

typedef struct {
    model_report_t *report;
    const model_chips_t *chips;
    unsigned scan;

    uint64_t period; // the fewest clocks seen from pulse to pulse; any more is a pause
    uint64_t last_pulse;
    bool pulsed;

    unsigned row;     // of the burst
    uint64_t pulses;  // of the burst; 0 after a VSYNC
    bool first_burst; // after a VSYNC
    bool moved;       // the selected row changed since the last pulse
    uint64_t moved_at;

    bool lit;         // the last pulse gave light, and the outputs are still enabled
    bool out_of_step; // said once, since it lasts until the next VSYNC
} model_scan_judge_t;

void model_scan_judge_init(model_scan_judge_t *judge, model_report_t *report,
                           const model_chips_t *chips, unsigned scan);

void model_scan_judge_row_change(model_scan_judge_t *judge, uint64_t clock);
void model_scan_judge_disable(model_scan_judge_t *judge);

// A pulse now would follow the last without a pause.
static inline bool model_scan_judge_in_burst(const model_scan_judge_t *judge, uint64_t clock)
{
    return judge->pulses != 0 && clock - judge->last_pulse <= judge->period;
}

// True if the pulse is a spare one at the end of the first burst, which the chips do not count.
bool model_scan_judge_take_lead(model_scan_judge_t *judge, uint64_t clock);

// These two come before the chips act. `enabled` means by a command.
void model_scan_judge_pulse(model_scan_judge_t *judge, uint64_t clock, unsigned row, bool enabled);
void model_scan_judge_vsync(model_scan_judge_t *judge, uint64_t clock, bool enabled);

// How many more pulses on this row, one every other clock, need no judging; and to pass over them.
unsigned model_scan_judge_plain_pulses(const model_scan_judge_t *judge);
void model_scan_judge_skip(model_scan_judge_t *judge, unsigned pulses);
