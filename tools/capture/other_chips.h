// Recognises the signals of shift-register panels and TFTs, which cannot be decoded, to say which
// chip they are for.
#pragma once

#include "tools/capture/edges.h"
#include "tools/capture/survey.h"

enum {
    OTHER_MAX_POSITIONS = 4096,
};

// Start from all zeros.
typedef struct {
    uint64_t latches;
    uint64_t flashes;  // latches with one low pulse on OE since the last. GCLK has many, or none.
    unsigned oe_falls; // since the last latch
    uint64_t latch_end;
    uint64_t gaps[OTHER_MAX_POSITIONS + 1]; // how often so many clocks led up to a latch
    uint64_t triple_latches;
    unsigned registers; // a bit for each of a shift register's two that was written

    unsigned command; // of a TFT
    uint64_t parameter_count;
    uint32_t parameters; // the last four
    unsigned spans[2];   // that CASET and RASET have just given
    unsigned window[2];  // the largest that RAMWR has followed
} other_chips_t;

// `edges` has just taken a sample.
void other_chips_take(other_chips_t *signs, const edges_t *edges);

bool other_chips_is_tft(const other_chips_t *signs);
bool other_chips_is_shift(const other_chips_t *signs);

// These describe the signal, and name the options to try. `scan` may be 0 and `row_driver` NULL.
void other_chips_describe_tft(const other_chips_t *signs, hs_text_t *text);
void other_chips_describe_shift(const other_chips_t *signs, unsigned scan, const char *row_driver,
                                hs_text_t *text);
