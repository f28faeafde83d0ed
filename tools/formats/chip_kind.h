// The families of chips, for the options and reports that differ between them.
#pragma once

#include "core/chip.h"

// As bits, so that a table can name several.
typedef enum {
    CHIP_PWM = 1,
    CHIP_SHIFT_REGISTER = 2,
    CHIP_TFT = 4,
} chip_kind_t;

#define CHIPS_WITH_LEDS (CHIP_PWM | CHIP_SHIFT_REGISTER)
#define CHIPS_WITH_RING (CHIP_PWM | CHIP_TFT)
#define ALL_CHIPS (CHIP_PWM | CHIP_SHIFT_REGISTER | CHIP_TFT)

static inline chip_kind_t chip_kind(const hs_chip_t *chip)
{
    if (chip->family == hs_chip_icn2053.family) {
        return CHIP_PWM;
    }
    return chip->family == hs_chip_shiftreg.family ? CHIP_SHIFT_REGISTER : CHIP_TFT;
}
