#include "tools/capture/tally.h"

#include "tools/model/rows.h"

// Without address lines, a row ends where GCLK slows by this much.
#define PAUSE_RATIO 1.75

static void count_in(uint64_t *counts, uint64_t highest, uint64_t value)
{
    if (value <= highest) {
        counts[value]++;
    }
}

static uint64_t data_words(const tally_t *tally)
{
    return (tally->data_clocks + MODEL_CHIP_OUTPUTS - 1) / MODEL_CHIP_OUTPUTS;
}

static void take_latch(tally_t *tally, uint64_t clocks, double ticks)
{
    uint64_t words = clocks / MODEL_CHIP_OUTPUTS;
    if (tally->last_command == EDGES_LATCH && words <= SURVEY_MAX_CHIPS) {
        tally->latch_words[words]++;
        tally->latch_ticks[words] += ticks / (double)clocks;
    }
    if (tally->commands[EDGES_LATCH] == 0) {
        tally->first_latch_end = tally->edges.clocks;
        tally->starts_with_latch = tally->last_command == 0;
    }
    if (data_words(tally) > tally->most_data_words) {
        tally->most_data_words = data_words(tally);
    }
    tally->full_latches += words > 0;
    tally->latches++;
    tally->leading_latches += tally->vsyncs == 0;
}

static void take_command(tally_t *tally, unsigned command, double time)
{
    uint64_t clocks = tally->edges.clocks - tally->last_command_end;
    bool is_prepared = tally->last_command == EDGES_PRE_ACT;
    if (command == EDGES_LATCH) {
        take_latch(tally, clocks, time - tally->last_command_time);
    } else if (command == EDGES_VSYNC || (command == 2 && tally->last_command == EDGES_LATCH)) {
        // Some chips take two clocks for a VSYNC as well.
        if (tally->vsyncs++ > 0 && tally->latches % MODEL_CHIP_OUTPUTS == 0) {
            count_in(tally->upload_lines, SURVEY_MAX_SCAN, tally->latches / MODEL_CHIP_OUTPUTS);
        }
        tally->latches = 0;
    } else if (is_prepared && command <= 10) {
        uint64_t words = clocks / MODEL_CHIP_OUTPUTS;
        bool has_lanes = tally->lanes != 0;
        count_in(tally->write_words, SURVEY_MAX_CHIPS,
                 has_lanes && data_words(tally) < words ? data_words(tally) : words);
        if (command == EDGES_CFG1 && has_lanes) {
            tally->cfg1[tally->shifted]++;
        }
    }
    if (command == EDGES_PRE_ACT && tally->commands[EDGES_PRE_ACT] == 0 &&
        tally->full_latches < MODEL_CHIP_OUTPUTS) {
        tally->lanes = 0; // so far there was only power-up noise
    }
    tally->commands[command < TALLY_COMMANDS ? command : TALLY_COMMANDS - 1]++;
    tally->data_clocks = 0;
    tally->last_command = command;
    tally->last_command_end = tally->edges.clocks;
    tally->last_command_time = time;
}

// The address pins have moved between two pulses.
static void take_row_step(tally_t *tally)
{
    unsigned before = (tally->pulse_pins & MODEL_ADDRESS_PINS) / MODEL_PIN_A;
    unsigned now = (tally->edges.pins & MODEL_ADDRESS_PINS) / MODEL_PIN_A;
    if (now == 0 && before != 0) {
        tally->binary_rows[before + 1]++;
    }
    if (((before ^ now) & 1) != 0) {
        tally->binary_steps++;
    } else if (tally->row_clocks >= 8) {
        tally->sm5266_steps++;
    } else if (tally->row_clocks > 0) {
        tally->shift_steps++;
        if (tally->row_data) {
            count_in(tally->shift_rows, SURVEY_MAX_SCAN, tally->steps_since_data);
            tally->steps_since_data = 1;
        } else if (tally->steps_since_data != 0) {
            tally->steps_since_data++;
        }
    }
}

static void take_pulse(tally_t *tally, double time)
{
    const edges_t *edges = &tally->edges;
    double ticks = time - tally->pulse_time;
    bool paused = tally->burst > 1 && ticks > PAUSE_RATIO * tally->pulse_ticks;
    if (tally->burst > 0 && ((tally->pins & MODEL_PIN_A) != 0 ? tally->moved != 0 : paused)) {
        if (tally->burst_is_whole) {
            count_in(tally->bursts, TALLY_MAX_PULSES, tally->burst);
        }
        take_row_step(tally);
        tally->burst = 0;
        tally->burst_is_whole = true;
    }
    uint64_t period = edges->clocks - tally->pulse_clock;
    tally->period_changes += period != tally->pulse_period;
    tally->pulses_under_clk += (edges->pins & ~edges->rose & CAPTURE_PIN_CLK) != 0;
    tally->burst++;
    tally->pulse_period = period;
    tally->pulse_clock = edges->clocks;
    tally->pulse_ticks = ticks;
    tally->pulse_time = time;
    tally->pulse_pins = edges->pins;
    tally->moved = tally->row_clocks = 0;
    tally->row_data = false;
}

void tally_take(tally_t *tally, const capture_sample_t *sample)
{
    edges_t *edges = &tally->edges;
    if (!edges->started) {
        tally->first_time = sample->time;
        tally->clocked_pins = sample->pins;
    }
    tally->last_time = sample->time;
    edges_take(edges, sample);
    other_chips_take(&tally->other_chips, edges);
    pulse_signs_take(&tally->pulse_signs, edges, tally->shifted);
    for (unsigned left = edges->rose & ~(unsigned)CAPTURE_LANE_PINS; left != 0; left &= left - 1) {
        tally->rises[__builtin_ctz(left)]++;
    }
    if (edges->command != 0) {
        take_command(tally, edges->command, sample->time);
    } else if ((edges->changed & ~edges->pins & MODEL_PIN_LAT) != 0) {
        tally->empty_latches++;
    }
    tally->moved |= edges->changed & MODEL_ADDRESS_PINS;
    if ((edges->rose & MODEL_PIN_A) != 0) {
        tally->row_clocks++;
        tally->row_data |= (edges->pins & MODEL_PIN_C) != 0;
    }
    if ((edges->rose & MODEL_PIN_OE) != 0) {
        take_pulse(tally, sample->time);
    }
    if (sample->clocked) {
        tally->lanes |= sample->pins & CAPTURE_LANE_PINS;
        unsigned first_lane = tally->lanes & -tally->lanes;
        tally->shifted = (uint16_t)(tally->shifted << 1 | ((sample->pins & first_lane) != 0));
        tally->data_clocks += tally->data_clocks > 0 || (sample->pins & CAPTURE_LANE_PINS) != 0;
        tally->clocked_pulses += (sample->pins & ~tally->clocked_pins & MODEL_PIN_OE) != 0;
        tally->clocked_pins = sample->pins;
    }
}
