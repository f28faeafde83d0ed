// The chips. docs/protocol.md and docs/chips.md give the source of each value.

#include "profile.h"

// As LEDVISION sends them, by way of LAutour's driver.
static const icn_profile_t icn2053 = {
    .row_pulses = 138,
    .has_output_commands = true,
    .has_gain = true,
    .scan_mask = 0x1F00,
    .registers =
        {
            [HS_REG_CFG1] = {4, {0x0070, 0x0070, 0x0070}},
            [HS_REG_CFG2] = {6, {0x7DDB, 0x71DB, 0x5DDB}},
            [HS_REG_CFG3] = {8, {0x4047, 0x4047, 0x4047}},
            [HS_REG_CFG4] = {10, {0x0E40, 0x0E40, 0x0E40}},
            [HS_REG_DEBUG] = {2, {0x0008, 0x0008, 0x0008}},
        },
};

// As DMD_STM32 sends them.
static const icn_profile_t fm6353 = {
    .row_pulses = 138,
    .has_output_commands = true,
    .has_gain = true,
    .scan_mask = 0x1F00,
    .registers =
        {
            [HS_REG_CFG1] = {4, {0x0070, 0x0070, 0x0070}},
            [HS_REG_CFG2] = {6, {0x6707, 0x6707, 0x6707}},
            [HS_REG_CFG3] = {8, {0x40F7, 0x40F7, 0x40F7}},
            [HS_REG_CFG4] = {10, {0x0040, 0x0040, 0x0040}},
            [HS_REG_DEBUG] = {2, {0x0008, 0x0008, 0x0008}},
        },
};

// As DMD_STM32 sends them.
static const icn_profile_t fm6363 = {
    .row_pulses = 74,
    .has_output_commands = true,
    .has_gain = true,
    .scan_mask = 0x3F00,
    .pulse_bits = {[HS_REG_CFG1] = 0x4030},
    .registers =
        {
            [HS_REG_CFG1] = {4, {0x00B0, 0x00B0, 0x00B0}},
            [HS_REG_CFG2] = {6, {0xE6FC, 0xE6FC, 0xE6FC}},
            [HS_REG_CFG3] = {8, {0x60B6, 0x60B6, 0x60B6}},
            [HS_REG_CFG4] = {10, {0x5A70, 0x5A70, 0x5A70}},
            [HS_REG_DEBUG] = {2, {0x7E08, 0x7E08, 0x7E08}},
        },
};

// CFG1 is the datasheet's default with the GCLK multiplier on, which halves the pulses a row. CFG2
// is as mrcodetastic's driver sends it.
static const icn_profile_t mbi5153 = {
    .row_pulses = 257,
    .last_pulse_ns = 300,
    .pulses_before_vsync = 50,
    .scan_mask = 0x1F00,
    .pulse_bits = {[HS_REG_CFG1] = 0x0040, [HS_REG_CFG2] = 0x0400},
    .registers =
        {
            [HS_REG_CFG1] = {4, {0x006B, 0x006B, 0x006B}},
            [HS_REG_CFG2] = {8, {0x901E, 0x901E, 0x901E}},
        },
};

// No rated clock is known for these, so only the SoC limits it.
#define CHIP(chip_name, chip_profile, gray)                                                        \
    {                                                                                              \
        .name = (chip_name), .family = &hs_icn_family, .profile = &(chip_profile),                 \
        .default_clock_hz = 13333333, .max_clock_hz = UINT32_MAX, .full_scale = (gray),            \
    }

const hs_chip_t hs_chip_icn2053 = CHIP("icn2053", icn2053, 0xFFFF);
const hs_chip_t hs_chip_fm6353 = CHIP("fm6353", fm6353, 0xFFFF);
const hs_chip_t hs_chip_icnd2153 = CHIP("icnd2153", fm6353, 0xFFFF);
// If more than the low 13 bits count, this is only dim; too high a guess would wrap.
const hs_chip_t hs_chip_fm6363 = CHIP("fm6363", fm6363, 0x1FFF);

// It needs 50 ns from LAT's fall to the next rising edge of CLK, which is half a clock.
const hs_chip_t hs_chip_mbi5153 = {
    .name = "mbi5153",
    .family = &hs_icn_family,
    .profile = &mbi5153,
    .default_clock_hz = 10000000,
    .max_clock_hz = 10000000,
    .full_scale = 0xFFFF,
};
