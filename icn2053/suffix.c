#include "suffix.h"

// A commercial controller leaves 1.4 us between rows, and keeps the old row for three periods of
// its PWM clock. That covers the longest dead time of any datasheet, 1.2 us.
#define MIN_GAP_NS 1400U
#define MIN_REST_CLOCKS 6U

icn_row_timing_t hs_icn_row_timing(const icn_profile_t *profile, const hs_row_driver_t *driver,
                                   uint32_t clock_hz)
{
    const uint32_t select = hs_round_up(hs_row_select_clocks(driver, clock_hz), HS_GRAY_BITS);
    const uint32_t needed = select + MIN_REST_CLOCKS;
    const uint32_t least = hs_clocks_in(MIN_GAP_NS, clock_hz);
    const uint32_t regular = 2U * (profile->row_pulses - 1U);
    const uint32_t burst = regular + hs_hold_clocks(profile->last_pulse_ns, clock_hz) + 1;
    const uint32_t row = hs_round_up(burst + hs_max(needed, least), HS_GRAY_BITS);
    // The selection gets all the whole groups to spare.
    const uint32_t lit = hs_round_up(burst + MIN_REST_CLOCKS, HS_GRAY_BITS);
    return (icn_row_timing_t){.select = row - lit, .burst = burst, .regular = regular, .row = row};
}

uint32_t hs_icn_clocks_for_last_pulses(icn_row_timing_t timing, uint32_t pulses)
{
    return pulses > 0 ? timing.row - timing.select - timing.regular + 2 * pulses : 0;
}

static void hold(hs_pen_t *pen, uint32_t row_lines, uint32_t oe, uint32_t clocks)
{
    hs_pen_hold(pen, row_lines << HS_BIT_A | oe << HS_BIT_OE, clocks);
}

void hs_icn_write_suffix(uint32_t *words, const hs_setup_t *setup, icn_row_timing_t timing)
{
    const hs_row_driver_t *driver = setup->config->row_driver;
    const uint32_t spare = timing.select - hs_row_select_clocks(driver, setup->clock_hz);
    hs_pen_t pen = {.words = words, .swap = setup->soc->swaps_half_words};
    for (unsigned row = 0; row < setup->layout->panel.scan; row++) {
        const uint32_t lit = hs_row_select(&pen, driver, row, spare, setup->clock_hz);
        for (uint32_t clock = 0; clock < timing.regular; clock++) {
            hold(&pen, lit, ~clock & 1, 1);
        }
        hold(&pen, lit, 1, timing.burst - timing.regular - 1);
        hold(&pen, lit, 0, 1);
        hold(&pen, driver->rest(row), 0, timing.row - timing.select - timing.burst);
    }
}
