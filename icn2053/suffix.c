#include "suffix.h"

// A commercial controller leaves 1.4 us between rows, and keeps the old row for three periods of
// its PWM clock. That covers the MBI5153's dead time of 1.2 us.
#define MIN_GAP_NS 1400U
#define MIN_REST_CLOCKS 6U

static uint32_t round_up(uint32_t value, uint32_t unit)
{
    return (value + unit - 1) / unit * unit;
}

icn_row_timing_t hs_icn_row_timing(const icn_profile_t *profile, const hs_row_driver_t *driver,
                                   uint32_t clock_hz)
{
    const uint32_t select = round_up(hs_row_select_clocks(driver, clock_hz), ICN_GRAY_BITS);
    const uint32_t needed = select + MIN_REST_CLOCKS;
    const uint32_t least = hs_clocks_in(MIN_GAP_NS, clock_hz);
    const uint32_t regular = 2U * (profile->row_pulses - 1U);
    const uint32_t burst = regular + hs_hold_clocks(profile->last_pulse_ns, clock_hz) + 1;
    const uint32_t row = round_up(burst + (needed > least ? needed : least), ICN_GRAY_BITS);
    // The selection gets all the whole groups to spare.
    const uint32_t lit = round_up(burst + MIN_REST_CLOCKS, ICN_GRAY_BITS);
    return (icn_row_timing_t){.select = row - lit, .burst = burst, .regular = regular, .row = row};
}

uint32_t hs_icn_clocks_for_last_pulses(icn_row_timing_t timing, uint32_t pulses)
{
    return pulses > 0 ? timing.row - timing.select - timing.regular + 2 * pulses : 0;
}

typedef struct {
    uint32_t *words;
    uint32_t clock;
    uint32_t swap;
} pen_t;

static void hold(pen_t *pen, uint32_t row_lines, uint32_t oe, uint32_t clocks)
{
    for (uint32_t end = pen->clock + clocks; pen->clock < end; pen->clock++) {
        icn_raise(pen->words, pen->clock, row_lines << HS_BIT_A | oe << HS_BIT_OE, pen->swap);
    }
}

void hs_icn_write_suffix(uint32_t *words, const hs_setup_t *setup, icn_row_timing_t timing)
{
    const hs_row_driver_t *driver = setup->config->row_driver;
    const uint32_t spare = timing.select - hs_row_select_clocks(driver, setup->clock_hz);
    pen_t pen = {.words = words, .swap = setup->soc->swaps_half_words};
    for (unsigned row = 0; row < setup->layout->panel.scan; row++) {
        hs_row_step_t steps[HS_ROW_MAX_STEPS];
        const size_t count = driver->select(row, steps);
        hold(&pen, steps[0].lines, 0, spare);
        for (size_t i = 0; i < count; i++) {
            hold(&pen, steps[i].lines, 0, hs_hold_clocks(steps[i].hold_ns, setup->clock_hz));
        }
        const uint32_t lit = steps[count - 1].lines;
        for (uint32_t clock = 0; clock < timing.regular; clock++) {
            hold(&pen, lit, ~clock & 1, 1);
        }
        hold(&pen, lit, 1, timing.burst - timing.regular - 1);
        hold(&pen, lit, 0, 1);
        hold(&pen, driver->rest(row), 0, timing.row - timing.select - timing.burst);
    }
}
