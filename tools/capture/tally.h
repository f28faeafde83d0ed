// Counts the features of a signal from which a survey draws its conclusions.
#pragma once

#include "tools/capture/edges.h"
#include "tools/capture/other_chips.h"
#include "tools/capture/pulse_signs.h"
#include "tools/capture/survey.h"

enum {
    TALLY_COMMANDS = 17, // the last stands for all longer ones
    TALLY_MAX_PULSES = 2048,
};

// Start from all zeros, with `pins` set. Arrays count how often their index was seen.
typedef struct {
    unsigned pins;
    unsigned lanes; // that have been high at a clock
    edges_t edges;
    double first_time;
    double last_time;

    uint64_t commands[TALLY_COMMANDS];
    uint64_t empty_latches; // LAT pulses with no clock
    unsigned last_command;
    uint64_t last_command_end;
    double last_command_time;
    uint64_t latch_words[SURVEY_MAX_CHIPS + 1]; // shifted from one latch to the next
    uint64_t write_words[SURVEY_MAX_CHIPS + 1]; // of a write, from its first high bit
    double latch_ticks[SURVEY_MAX_CHIPS + 1];   // the sum of the times a clock took
    uint64_t data_clocks;                       // since the first high bit after the last command
    uint64_t most_data_words;                   // that any latch took, counted likewise
    uint16_t shifted;                           // on the first lane
    uint64_t cfg1[UINT16_MAX + 1];

    uint64_t vsyncs;
    uint64_t latches;         // since the last VSYNC
    uint64_t leading_latches; // before the first
    uint64_t full_latches;    // after a word or more, as noise seldom is
    uint64_t first_latch_end;
    bool starts_with_latch;
    uint64_t upload_lines[SURVEY_MAX_SCAN + 1];

    uint64_t rises[CAPTURE_PINS];
    uint64_t clocked_pulses; // of OE, as seen at the edges of CLK
    unsigned clocked_pins;
    uint64_t pulses_under_clk; // OE rose while CLK stayed high
    uint64_t pulse_clock;      // of the last pulse
    uint64_t pulse_period;
    uint64_t period_changes;
    double pulse_time;
    double pulse_ticks;
    unsigned pulse_pins;
    unsigned moved;      // the address pins that have changed since
    unsigned row_clocks; // rises of A since
    bool row_data;       // C was high at one of them

    uint64_t burst;
    bool burst_is_whole;
    uint64_t bursts[TALLY_MAX_PULSES + 1];
    uint64_t binary_steps;
    uint64_t shift_steps;
    uint64_t sm5266_steps;
    uint64_t steps_since_data; // 0 until C has been clocked in
    uint64_t binary_rows[SURVEY_MAX_SCAN + 1];
    uint64_t shift_rows[SURVEY_MAX_SCAN + 1];

    other_chips_t other_chips;
    pulse_signs_t pulse_signs;
} tally_t;

void tally_take(tally_t *tally, const capture_sample_t *sample);
