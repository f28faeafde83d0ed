#include "schedule.h"

#include "../../core/ring.h"

// After a power dip the whole table has to be written, one register to a VSYNC, and then a frame.
// That may take this many keep-alive periods: 1.9 s by default.
#define RECOVERY_HALF_PERIODS 19U
#define UPLOADS_AFTER_TABLE 2U

// With the run-out, as hs_ring_add_run_out() makes it.
static uint32_t laps_for(uint32_t clocks, rowpulse_lap_t lap)
{
    const uint32_t to_end = lap.clocks - clocks % lap.clocks;
    return clocks / lap.clocks + (2 * to_end < HS_RING_OVERHANG ? 2 : 1);
}

static uint64_t recovery_laps(const rowpulse_schedule_t *schedule, uint32_t period,
                              uint32_t registers)
{
    const uint32_t uploads = hs_divide_up(registers, schedule->writes);
    return (uint64_t)(uploads + UPLOADS_AFTER_TABLE) *
           (period + (schedule->writes - 1) * schedule->write);
}

rowpulse_schedule_t hs_rowpulse_schedule(const hs_setup_t *setup, rowpulse_lap_t lap,
                                         uint32_t groups, uint32_t words, uint32_t registers)
{
    const hs_config_t *config = setup->config;
    const uint32_t round_clocks = setup->layout->positions;
    rowpulse_schedule_t schedule = {
        .cycle = groups / lap.passes,
        .write = laps_for(words * round_clocks, lap),
        .upload = laps_for(setup->layout->panel.scan * HS_CHANNELS * round_clocks, lap),
        .resend = ROWPULSE_NEVER,
        .writes = 1,
        .overdue = ROWPULSE_NEVER,
        .lap_us = (uint32_t)(((uint64_t)lap.clocks * 1000000U - 1) / setup->clock_hz + 1),
    };
    if (config->fps != HS_FPS_MAX && schedule.cycle > schedule.upload) {
        schedule.first_upload = schedule.cycle - schedule.upload;
    }
    if (config->keep_alive_ms == 0) {
        return schedule;
    }

    // Half a cycle stays free, in which a draw can claim a single buffer.
    schedule.rest = schedule.write + schedule.cycle / 2;
    const uint64_t allowed = (uint64_t)config->keep_alive_ms * RECOVERY_HALF_PERIODS *
                             (setup->clock_hz / 2000) / lap.clocks;
    uint32_t period = hs_round_up(schedule.rest + schedule.upload, schedule.cycle);
    while (recovery_laps(&schedule, period + schedule.cycle, registers) <= allowed) {
        period += schedule.cycle;
    }
    // However eager the keep-alive, the frames keep most of the time.
    while (recovery_laps(&schedule, period, registers) > allowed && schedule.writes < registers &&
           2 * schedule.writes * schedule.write <= period) {
        schedule.writes++;
    }
    schedule.resend = period - schedule.upload;
    // A refill runs up to a segment ahead of the pins.
    schedule.overdue = period + (schedule.writes - 1) * schedule.write + HS_SEGMENT_SPANS;
    return schedule;
}
