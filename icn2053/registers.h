// The chips' registers: their values, and which to write next.
#pragma once

#include "profile.h"

typedef struct {
    const hs_chip_t *chip;
    unsigned scan;

    // Set by tasks, and guarded by hs_os_lock().
    uint16_t wanted[HS_REG_COUNT][HS_COLORS];
    unsigned changed; // a bit for each register

    // The interrupt's.
    icn_register_t current[HS_REG_COUNT];
    unsigned count;   // that the chip has; they come first
    unsigned next;    // in rotation
    unsigned rotated; // since the last keep-alive, up to `count`
} icn_registers_t;

hs_err_t hs_icn_registers_init(icn_registers_t *registers, const hs_config_t *config,
                               unsigned scan);

hs_err_t hs_icn_registers_set(icn_registers_t *registers, hs_register_t which,
                              const uint16_t value[HS_COLORS]);
hs_err_t hs_icn_registers_set_gain(icn_registers_t *registers, const uint8_t percent[HS_COLORS]);

// These run in the interrupt.

// Adopts one changed register, or gives NULL. `more` tells whether others wait.
const icn_register_t *hs_icn_registers_adopt(icn_registers_t *registers, bool *more);
const icn_register_t *hs_icn_registers_rotate(icn_registers_t *registers);
