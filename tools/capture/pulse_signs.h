// Recognises the signal of a row-pulse chip, and which chip it suits.
#pragma once

#include "tools/capture/edges.h"

// What was sent in one place after a PRE_ACT.
typedef struct {
    uint64_t addresses; // a bit for each below 40
    unsigned scan;      // that register 02 last asked for
} pulse_words_t;

// Start from all zeros.
typedef struct {
    uint64_t rose;   // OE
    uint64_t period; // of OE, up to then
    uint64_t pulses;
    uint64_t short_pulses;
    uint64_t long_pulses;
    uint64_t latches;
    uint64_t blanked_latches; // with OE high, as a shift register's are

    unsigned last_command;
    uint64_t prepared;     // PRE_ACTs that followed 11 clocks
    uint64_t writes;       // PRE_ACTs that a word of 5 clocks followed
    uint64_t other_writes; // and a write to a numbered register
    uint64_t words;
    unsigned place;      // of the next word
    pulse_words_t first; // the register, if it comes alone
    pulse_words_t third; // and after two words that unlock it
} pulse_signs_t;

// `edges` has just taken a sample. `word` is the last 16 bits of a lane, or 0 if none is seen.
void pulse_signs_take(pulse_signs_t *signs, const edges_t *edges, uint16_t word);

bool pulse_signs_are_shown(const pulse_signs_t *signs);

const char *pulse_signs_chip(const pulse_signs_t *signs);
unsigned pulse_signs_scan(const pulse_signs_t *signs); // 0 if it was not written
