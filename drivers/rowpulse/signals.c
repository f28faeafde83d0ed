#include "signals.h"

#include "../../core/ring.h"

#include <string.h>

// A command is the number of clocks for which LAT is high.
enum {
    VSYNC_CLOCKS = 3,
    WRITE_CLOCKS = 5,
    ENABLE_CLOCKS = 11,
    PRE_ACT_CLOCKS = 14,
};

#define AFTER_VSYNC_CLOCKS 16U
#define AFTER_ENABLE_CLOCKS 8U
#define PULSE_CLOCKS 4U
#define LONG_PULSE_CLOCKS 12U
// As a commercial controller has them: what a row takes beyond its run, and how much of that the
// next row is selected ahead of its pulse.
#define ROW_CHANGE_CLOCKS 12U
#define LEAST_SELECT_CLOCKS 6U
// Laps are counted a few to an interrupt, so they should not be much shorter.
#define MOST_LAP_CLOCKS 2700U
#define LEAST_LAP_CLOCKS (HS_RING_OVERHANG + HS_GRAY_BITS)

static rowpulse_lap_t finish_lap(rowpulse_lap_t lap, uint32_t pass_clocks)
{
    lap.clocks = hs_max(hs_round_up(lap.passes * pass_clocks, HS_GRAY_BITS), LEAST_LAP_CLOCKS);
    return lap;
}

rowpulse_lap_t hs_rowpulse_lit_lap(const hs_setup_t *setup, const rowpulse_timing_t *timing)
{
    const uint32_t steps = hs_row_select_clocks(setup->config->row_driver, setup->clock_hz);
    const uint32_t select = hs_max(steps, LEAST_SELECT_CLOCKS);
    const uint32_t change = hs_max(PULSE_CLOCKS + select, ROW_CHANGE_CLOCKS);
    const uint32_t pass_clocks = setup->layout->panel.scan * (timing->row_clocks + change);
    rowpulse_lap_t lap = {
        .pulse = PULSE_CLOCKS,
        .hold = timing->row_clocks + change - PULSE_CLOCKS - select,
        .spare = select - steps,
        .passes = timing->groups,
    };
    while (lap.passes > 1 &&
           (timing->groups % lap.passes != 0 || lap.passes * pass_clocks > MOST_LAP_CLOCKS)) {
        lap.passes--;
    }
    return finish_lap(lap, pass_clocks);
}

rowpulse_lap_t hs_rowpulse_dark_lap(const hs_setup_t *setup)
{
    const uint32_t steps = hs_row_select_clocks(setup->config->row_driver, setup->clock_hz);
    return finish_lap((rowpulse_lap_t){.passes = 1}, setup->layout->panel.scan * steps);
}

uint32_t hs_rowpulse_write_lap(uint32_t *words, const hs_setup_t *setup, rowpulse_lap_t lap)
{
    const hs_row_driver_t *driver = setup->config->row_driver;
    const unsigned scan = setup->layout->panel.scan;
    const unsigned first = (unsigned)(setup->config->row_offset % (int)scan + (int)scan) % scan;
    hs_row_step_t steps[HS_ROW_MAX_STEPS];
    uint32_t lines = (uint32_t)steps[driver->select(first, steps) - 1].lines << HS_BIT_A;

    hs_pen_t pen = {.words = words, .swap = setup->soc->swaps_half_words};
    for (unsigned row = 1; row <= lap.passes * scan; row++) {
        hs_pen_hold(&pen, lines | 1U << HS_BIT_OE, lap.pulse);
        hs_pen_hold(&pen, lines, lap.hold);
        lines =
            (uint32_t)hs_row_select(&pen, driver, (first + row) % scan, lap.spare, setup->clock_hz)
            << HS_BIT_A;
    }
    hs_pen_hold(&pen, lines, lap.clocks - pen.clock);
    memcpy(words + lap.clocks / 2, words, HS_RING_OVERHANG);
    return lines;
}

rowpulse_format_t hs_rowpulse_format(const hs_setup_t *setup, uint32_t rest)
{
    const rowpulse_profile_t *profile = setup->config->panel.chip->profile;
    const rowpulse_design_t *design = profile->design;
    rowpulse_format_t format = {
        .rest = rest,
        .swap = setup->soc->swaps_half_words,
        .has_enable_command = design->has_enable_command,
    };
    for (const uint16_t *word = design->opening; *word != 0; word++) {
        format.words[format.word_count++] = *word;
    }
    format.register_word = format.word_count++;
    for (const uint16_t *word = design->closing; *word != 0; word++) {
        format.words[format.word_count++] = *word;
    }
    return format;
}

// Raises `bits` for the clocks before `*end`, which is moved back over them.
HS_ISR static void raise_before(uint32_t *words, uint32_t *end, uint32_t bits, uint32_t clocks,
                                uint32_t swap)
{
    *end -= clocks;
    hs_pen_t pen = {words, *end, swap};
    hs_pen_hold(&pen, bits, clocks);
}

// From its end backwards, so that what is spare comes first.
HS_ISR void hs_rowpulse_write_prefix(uint32_t *words, const rowpulse_format_t *format,
                                     unsigned vsyncs, bool is_lit)
{
    const uint32_t swap = format->swap;
    for (uint32_t i = 0; i < ROWPULSE_PREFIX_BYTES / 4; i++) {
        words[i] = HS_BOTH_CLOCKS(format->rest);
    }
    uint32_t end = ROWPULSE_PREFIX_BYTES / 2;
    raise_before(words, &end, (uint32_t)is_lit << HS_BIT_OE, LONG_PULSE_CLOCKS - PULSE_CLOCKS,
                 swap);
    raise_before(words, &end, 1U << HS_BIT_LAT, PRE_ACT_CLOCKS, swap);
    if (format->has_enable_command) {
        end -= AFTER_ENABLE_CLOCKS;
        raise_before(words, &end, 1U << HS_BIT_LAT, ENABLE_CLOCKS, swap);
    }
    for (unsigned i = 0; i < vsyncs; i++) {
        end -= AFTER_VSYNC_CLOCKS;
        raise_before(words, &end, 1U << HS_BIT_LAT | 1U << HS_BIT_FRAME, VSYNC_CLOCKS, swap);
    }
}

HS_ISR void hs_rowpulse_write_word(uint32_t *round, uint32_t chips, const rowpulse_format_t *format,
                                   uint32_t index, const rowpulse_register_t *written)
{
    uint16_t value[HS_COLORS];
    for (size_t color = 0; color < HS_COLORS; color++) {
        const uint16_t own = (uint16_t)(written->address << 8 | written->value[color]);
        value[color] = index == format->register_word ? own : format->words[index];
    }
    hs_raise_values(round, value, format->swap);
    uint32_t colors[HS_GROUP_WORDS];
#pragma GCC unroll 8
    for (size_t i = 0; i < HS_GROUP_WORDS; i++) {
        colors[i] = round[i] & HS_BOTH_CLOCKS(HS_HUB75_COLOR_BITS);
    }
    for (uint32_t *group = round; group != round + chips * HS_GROUP_WORDS;
         group += HS_GROUP_WORDS) {
#pragma GCC unroll 8
        for (size_t i = 0; i < HS_GROUP_WORDS; i++) {
            group[i] |= colors[i];
        }
    }
    hs_raise_latch(round + chips * HS_GROUP_WORDS, WRITE_CLOCKS, format->swap);
}
