// What tells the chips of the family apart.
#pragma once

#include "../core/chip.h"
#include "../core/words.h"

#define ICN_SCAN_SHIFT 8 // of the field in CFG1

// A command is the number of clocks for which LAT is high.
enum {
    ICN_VSYNC = 3,
    ICN_ENABLE_OUTPUTS = 12,
    ICN_DISABLE_OUTPUTS = 13,
    ICN_PRE_ACT = 14,
};

typedef struct {
    uint8_t command;           // that writes it; 0 if the chip has no such register
    uint16_t value[HS_COLORS]; // with CFG1's scan field at 0
} icn_register_t;

// It may be in flash, so the interrupt must not read it.
typedef struct {
    uint16_t row_pulses;               // on OE, which these chips take as their PWM clock
    uint16_t last_pulse_ns;            // the least for which a row's last pulse stays high
    uint16_t pulses_before_vsync;      // the least since the last latch; fewer than a row has
    bool has_output_commands;          // without them, only a black frame makes it dark
    bool has_gain;                     // in CFG2 bits 9:1
    uint16_t scan_mask;                // in CFG1
    uint16_t pulse_bits[HS_REG_COUNT]; // that set the pulses a row, so overrides must keep them
    icn_register_t registers[HS_REG_COUNT]; // those that it has come first
} icn_profile_t;

extern const hs_family_t hs_icn_family;
