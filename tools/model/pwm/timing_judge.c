#include "tools/model/pwm/timing_judge.h"

#include <inttypes.h>

#include "tools/model/duration.h"

// `what` must have lasted `limit_ns`.
static void require(const model_timing_judge_t *judge, uint64_t clock, const char *kind,
                    const char *what, uint64_t clocks, unsigned limit_ns)
{
    if (model_is_shorter(clocks, limit_ns, judge->clock_hz)) {
        model_report_hold(judge->report, clock, kind, "%s for %.0f ns; the %s needs %u", what,
                          model_nanoseconds(clocks, judge->clock_hz), judge->chips->datasheet->name,
                          limit_ns);
    }
}

void model_timing_judge_vsync(model_timing_judge_t *judge, uint64_t rose, uint64_t fell,
                              bool enabled)
{
    const model_limits_t *limits = judge->chips->datasheet->limits;
    judge->vsync_rose = rose;
    judge->vsync_fell = fell;
    judge->after_vsync = true;
    if (limits == NULL || !enabled) {
        return;
    }
    if (judge->chips->pulses_since_latch < limits->latch_to_vsync_pulses) {
        model_report_hold(judge->report, rose, "vsync-early",
                          "VSYNC came %" PRIu64 " GCLK pulses after the last latch; the chips need "
                          "%u to store it",
                          judge->chips->pulses_since_latch, limits->latch_to_vsync_pulses);
    }
    uint64_t last_pulse = judge->scan->last_pulse;
    uint64_t last_edge = judge->gclk_fell > last_pulse ? judge->gclk_fell : last_pulse;
    if (judge->scan->pulsed && last_pulse < rose) {
        require(judge, rose, "vsync-setup", "before VSYNC, GCLK was idle",
                last_edge < rose ? rose - last_edge : 0, limits->before_vsync_ns);
    }
}

static void judge_rates(model_timing_judge_t *judge, const model_limits_t *limits, uint64_t clock)
{
    // The pins change half a clock before the rising edge that takes them.
    if (!judge->said_lat && model_is_shorter(1, 2 * limits->lat_to_clock_ns, judge->clock_hz)) {
        judge->said_lat = true;
        model_report_hold(judge->report, clock, "lat-timing",
                          "CLK rises %.1f ns after LAT falls; the chips need %u, so use %.4g MHz "
                          "at most",
                          model_nanoseconds(1, judge->clock_hz) / 2, limits->lat_to_clock_ns,
                          500.0 / limits->lat_to_clock_ns);
    }
    if (!judge->said_slow && judge->scan->pulses > 1 && judge->scan->period > limits->gclk_period) {
        judge->said_slow = true;
        model_report_hold(judge->report, clock, "gclk-slow",
                          "GCLK pulses every %" PRIu64 " clocks; the chips allow %u at most",
                          judge->scan->period, limits->gclk_period);
    }
}

void model_timing_judge_pulse(model_timing_judge_t *judge, uint64_t clock, bool enabled)
{
    const model_limits_t *limits = judge->chips->datasheet->limits;
    bool after_vsync = judge->after_vsync;
    judge->after_vsync = false;
    if (limits == NULL || !enabled) {
        return;
    }
    judge_rates(judge, limits, clock);
    uint64_t last_pulse = judge->scan->last_pulse;
    if (judge->scan->lit && judge->chips->pulse == 0) {
        require(judge, last_pulse, "dead-time", "the last pulse of a row was high",
                judge->gclk_fell - last_pulse, limits->dead_high_ns);
        require(judge, judge->gclk_fell, "dead-time", "between rows, GCLK was low",
                clock - judge->gclk_fell, limits->dead_low_ns);
    }
    if (after_vsync) {
        require(judge, judge->vsync_rose, "vsync-hold", "after VSYNC, GCLK was idle",
                clock - judge->vsync_fell, limits->after_vsync_ns);
    }
}
