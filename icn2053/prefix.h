// The prefix: commands between two passes, while the PWM clock rests.
//
//     | PRE_ACT, outputs on or off | VSYNC | PRE_ACT, one register for every chip |
#pragma once

#include "profile.h"

typedef struct {
    uint32_t rest; // the word that holds the row lines as a pass leaves them
    uint32_t chips;
    uint32_t swap;
} icn_prefix_format_t;

typedef struct {
    uint8_t output_command; // or 0
    bool vsync;
    icn_register_t write;
} icn_prefix_t;

// Of the longest.
uint32_t hs_icn_prefix_bytes(uint32_t chips);

// Runs in the interrupt. Returns the bytes written.
uint32_t hs_icn_write_prefix(uint32_t *words, const icn_prefix_format_t *format,
                             const icn_prefix_t *prefix);
