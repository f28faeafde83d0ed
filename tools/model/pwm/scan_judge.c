#include "tools/model/pwm/scan_judge.h"

#include <inttypes.h>

#include "tools/model/rows.h"

static unsigned row_pulses(const model_scan_judge_t *judge)
{
    return judge->chips->pulses.row;
}

void model_scan_judge_init(model_scan_judge_t *judge, model_report_t *report,
                           const model_chips_t *chips, unsigned scan)
{
    *judge = (model_scan_judge_t){
        .report = report,
        .chips = chips,
        .scan = scan,
        .period = UINT64_MAX,
    };
}

void model_scan_judge_row_change(model_scan_judge_t *judge, uint64_t clock)
{
    if (!judge->moved) {
        judge->moved = true;
        judge->moved_at = clock;
    }
}

void model_scan_judge_disable(model_scan_judge_t *judge)
{
    judge->lit = false;
    judge->out_of_step = false;
}

static unsigned most_pulses(const model_scan_judge_t *judge)
{
    return row_pulses(judge) + (judge->first_burst ? judge->chips->pulses.lead : 0);
}

bool model_scan_judge_take_lead(model_scan_judge_t *judge, uint64_t clock)
{
    if (judge->pulses < row_pulses(judge) || judge->pulses >= most_pulses(judge) || judge->moved ||
        !model_scan_judge_in_burst(judge, clock)) {
        return false;
    }
    judge->pulses++;
    judge->last_pulse = clock;
    return true;
}

static void end_burst(model_scan_judge_t *judge)
{
    if (judge->lit && judge->pulses != 0 && judge->pulses != row_pulses(judge) &&
        judge->pulses != most_pulses(judge)) {
        model_report_hold(judge->report, judge->last_pulse, "pulse-count",
                          "row %u got %" PRIu64 " GCLK pulses; the chips count %u to a row",
                          judge->row, judge->pulses, row_pulses(judge));
    }
    judge->pulses = 0;
    judge->first_burst = false;
}

// The burst so far against a pulse on `row` that comes `interval` clocks after the last.
static void follow_burst(model_scan_judge_t *judge, uint64_t clock, unsigned row, uint64_t interval)
{
    if (interval <= judge->period) {
        if (judge->lit && judge->moved) {
            model_report_hold(judge->report, judge->moved_at, "address-in-burst",
                              "the address left row %u after %" PRIu64
                              " pulses, with GCLK running; change it in the gap",
                              judge->row, judge->pulses);
        }
        if (judge->moved && judge->pulses == row_pulses(judge)) {
            judge->pulses = 0;
            judge->first_burst = false;
        }
    } else if (row != judge->row || judge->pulses >= row_pulses(judge)) {
        end_burst(judge);
        unsigned due = (judge->row + 1) % judge->scan;
        if (judge->lit && row != due && row != MODEL_NO_LINE && judge->row != MODEL_NO_LINE) {
            model_report_hold(judge->report, clock, "row-order",
                              "row %u follows row %u; row %u was due", row, judge->row, due);
        }
    } else if (judge->lit) {
        model_report_hold(judge->report, judge->last_pulse + judge->period, "burst-gap",
                          "GCLK paused for %" PRIu64 " clocks after pulse %" PRIu64
                          " of row %u, which leaves LEDs on",
                          interval - judge->period, judge->pulses, row);
    }
}

void model_scan_judge_pulse(model_scan_judge_t *judge, uint64_t clock, unsigned row, bool enabled)
{
    uint64_t interval = clock - judge->last_pulse;
    if (judge->pulsed && interval < judge->period) {
        judge->period = interval;
    }
    if (judge->pulses != 0) {
        follow_burst(judge, clock, row, interval);
    }
    if (enabled && row != MODEL_NO_LINE && row != judge->chips->row && !judge->out_of_step) {
        judge->out_of_step = true;
        model_report_hold(judge->report, clock, "row-mismatch",
                          "row %u is selected, but the chips are at pulse %u of their row %u", row,
                          judge->chips->pulse + 1, judge->chips->row);
    }
    judge->last_pulse = clock;
    judge->pulsed = true;
    judge->row = row;
    judge->pulses++;
    judge->moved = false;
    judge->lit = enabled;
}

void model_scan_judge_vsync(model_scan_judge_t *judge, uint64_t clock, bool enabled)
{
    const model_chips_t *chips = judge->chips;
    if (enabled && judge->pulsed && judge->last_pulse >= clock) {
        model_report_hold(judge->report, clock, "vsync-gclk",
                          "GCLK pulsed during VSYNC; hold it idle");
    } else {
        end_burst(judge);
    }
    if (judge->lit && (chips->row != 0 || chips->pulse != 0)) {
        model_report_hold(judge->report, clock, "vsync-mid-pass",
                          "VSYNC came after %u pulses of the chips' row %u; send it when row %u "
                          "has ended",
                          chips->pulse, chips->row, judge->scan - 1);
    }
    judge->pulses = 0;
    judge->first_burst = true;
    judge->out_of_step = false;
}

unsigned model_scan_judge_plain_pulses(const model_scan_judge_t *judge)
{
    bool plain = judge->period == 2 && judge->pulses < row_pulses(judge);
    return plain ? row_pulses(judge) - (unsigned)judge->pulses : 0;
}

void model_scan_judge_skip(model_scan_judge_t *judge, unsigned pulses)
{
    judge->pulses += pulses;
    judge->last_pulse += 2 * (uint64_t)pulses;
}
