// The chips: their makers' tables, and what the fields in them mean.

#include "profile.h"

#define FIELD(address, high, low) hs_rowpulse_field(fields, address, high, low)

// The gray clock is CLK x `faster` / `slower`.
static const char *fm_timing_at(rowpulse_fields_t *fields, rowpulse_timing_t *timing,
                                uint32_t faster, uint32_t slower, uint32_t last_weight)
{
    timing->row_levels = 4 * FIELD(0x07, 7, 0);
    if (faster == 0 || slower == 0 || timing->row_levels == 0) {
        return "04 to 07 stop the gray clock, or leave a row no gray; use the default for each";
    }
    const uint32_t gray_clocks = timing->row_levels + 2 * FIELD(0x0D, 4, 0) +
                                 2 * FIELD(0x0E, 4, 0) + last_weight * FIELD(0x0F, 3, 0);
    timing->row_clocks = hs_divide_up(gray_clocks * slower, faster) + 1;
    return NULL;
}

static const char *fm6373_timing(rowpulse_fields_t *fields, rowpulse_timing_t *timing)
{
    timing->groups = timing->sure_groups = FIELD(0x03, 6, 0) + 1;
    const uint32_t slower = FIELD(0x04, 4, 0) * (1U << FIELD(0x06, 1, 0) >> 1);
    return fm_timing_at(fields, timing, FIELD(0x05, 4, 0), slower, 2);
}

// One maker writes the groups to 03, and another one less. An odd value is taken to be the latter.
static const char *icnd1065l_timing(rowpulse_fields_t *fields, rowpulse_timing_t *timing)
{
    timing->sure_groups = FIELD(0x03, 6, 0);
    timing->groups = timing->sure_groups + timing->sure_groups % 2;
    if (timing->groups == 0) {
        return "03 leaves no groups; use 033F";
    }
    return fm_timing_at(fields, timing, FIELD(0x04, 7, 3), FIELD(0x04, 2, 1), 4);
}

static const char *sm16380sh_timing(rowpulse_fields_t *fields, rowpulse_timing_t *timing)
{
    static const uint8_t groups[] = {64, 0, 32, 128};
    const uint32_t faster = FIELD(0x07, 7, 5) + 1;
    timing->groups = timing->sure_groups = groups[FIELD(0x03, 7, 6)];
    timing->row_levels = 64U << FIELD(0x07, 4, 3);
    const uint32_t dead = hs_divide_up(23 * faster, 2 - FIELD(0x07, 2, 2)) + 6 + FIELD(0x07, 1, 0);
    timing->row_clocks = hs_divide_up(timing->row_levels + dead, faster);
    return timing->groups != 0 ? NULL : "bits 7:6 of 03 name no known count of groups; use 0300";
}

static const char *dp_timing(rowpulse_fields_t *fields, rowpulse_timing_t *timing,
                             unsigned top_group_bit)
{
    timing->groups = timing->sure_groups = FIELD(0x03, top_group_bit, 0) + 1;
    timing->row_levels = 4 * (FIELD(0x04, 6, 0) + 1);
    const uint32_t dead = 2 * (FIELD(0x05, 7, 4) + FIELD(0x05, 3, 0) + 2);
    timing->row_clocks = hs_divide_up(timing->row_levels + dead, FIELD(0x06, 2, 0) + 1);
    return FIELD(0x0C, 7, 6) != 0 ? NULL : "mode 0 in 0C goes dark between two frames; use 0C98";
}

static const char *dp3264_timing(rowpulse_fields_t *fields, rowpulse_timing_t *timing)
{
    return dp_timing(fields, timing, 5);
}

static const char *dp3364_timing(rowpulse_fields_t *fields, rowpulse_timing_t *timing)
{
    return dp_timing(fields, timing, 6);
}

static uint32_t fm6373_gain(uint32_t bits)
{
    if ((bits & 0x7F) < 0x2A) {
        return 0;
    }
    return bits < 0x80 ? bits * 525 / 100 : (bits - 127) * 156 / 10;
}

static uint32_t icnd1065l_gain(uint32_t bits)
{
    if ((bits & 0x20) == 0) {
        return 0;
    }
    return bits < 0x40 ? bits * 1000 / 64 : (bits - 64) * 1000 / 32;
}

static uint32_t sm16380sh_gain(uint32_t bits)
{
    return ((16 + (bits & 15)) << (bits >> 4)) * 1000 / 128;
}

static uint32_t dp_gain(uint32_t bits)
{
    return ((bits & 63) + 1) * ((bits >> 6) + 1) * 1000 / 128;
}

#define FM_COMMANDS                                                                                \
    .has_enable_command = true, .opening = {0x00AA, 0x01AA}, .closing = {0x0055, 0x0155},          \
    .twin_registers = {0x07, 0x08}

static const rowpulse_design_t fm6373 = {
    FM_COMMANDS,       .timing = fm6373_timing, .gain_register = 0x1C,
    .gain_mask = 0xFF, .gain = fm6373_gain,
};

static const rowpulse_design_t icnd1065l = {
    FM_COMMANDS,       .timing = icnd1065l_timing, .gain_register = 0x1C,
    .gain_mask = 0x7F, .gain = icnd1065l_gain,
};

static const rowpulse_design_t sm16380sh = {
    .opening = {0x00AA, 0x01AA},
    .closing = {0xF003, 0x0055, 0x0155},
    .timing = sm16380sh_timing,
    .gain_register = 0x16,
    .gain_mask = 0x3F,
    .gain = sm16380sh_gain,
};

static const rowpulse_design_t dp3264 = {
    .timing = dp3264_timing, .gain_register = 0x08, .gain_mask = 0xFF, .gain = dp_gain};

static const rowpulse_design_t dp3364 = {
    .timing = dp3364_timing, .gain_register = 0x08, .gain_mask = 0xFF, .gain = dp_gain};

#define FM6373_FROM_02                                                                             \
    "021F 033F 0402 0508 0602 0720 0820 0900 0A00 0B00 0C01/08/08 0D01 0E04 0F01 10C2 1121 1201 "  \
    "1300 1400 1500 1600 17F0 181F/1F/2F 1900/50/00 1A1F 1B10 1CC1 1D0A 1E42/46/48 1F04/20/20 "    \
    "2008/08/10 2101 221C 7000 7100 7200 7300 7400 F000 F100 F200 F300 F400 F500 2300 "
// The maker's 1CD0 is 126%.
#define ICND2055_TABLE FM6373_FROM_02 "031F 0403 050C 0908 0A08 1082 1CBF"
// The maker's 08BF is 150%.
#define DP_COMMON "023F 033F 041F 0642 087F 0C98 "

#define CHIP(chip_name, chip_design, most_hz, chip_table)                                          \
    {                                                                                              \
        .name = (chip_name), .family = &hs_rowpulse_family,                                        \
        .profile = &(const rowpulse_profile_t){&(chip_design), (chip_table)},                      \
        .default_clock_hz = 13333333, .max_clock_hz = (most_hz),                                   \
    }
// No rated clock is known, so only the SoC limits it.
#define UNRATED UINT32_MAX

const hs_chip_t hs_chip_fm6373 = CHIP("fm6373", fm6373, UNRATED, "0000 0100 " FM6373_FROM_02);
const hs_chip_t hs_chip_icnd2055 = CHIP("icnd2055", fm6373, UNRATED, ICND2055_TABLE);
const hs_chip_t hs_chip_icnd2065 = CHIP("icnd2065", fm6373, UNRATED, ICND2055_TABLE);
const hs_chip_t hs_chip_icnd1065l =
    CHIP("icnd1065l", icnd1065l, UNRATED,
         "025F 033F 0412 0500 0601 0720 0C18/1E/1E 0D01 0E88 0F01 1040 1127 1800 1906/08/0A 1C60 "
         "1DCA 1E71/75/B5 2040/60/60 2100 2300 74A0");
const hs_chip_t hs_chip_sm16380sh =
    CHIP("sm16380sh", sm16380sh, UNRATED,
         "021F 0300 0400 0500 0600 072C 0800 0900 0A02 0B0C 0C08/18/30 0D00 0E05 0F00 1000 1100 "
         "1200 1308 1414/22/32 1500 1630 1700 1801 1904/03/03 1A03/01/01 1B14 1C12/8F/8F 1D00 1E00 "
         "1F0C 2000 2200");
const hs_chip_t hs_chip_dp3264 = CHIP(
    "dp3264", dp3264, UNRATED, DP_COMMON "0504 0708/09/09 0960 0ABE 0B28/2B/31 0D08/12/18 1100");
const hs_chip_t hs_chip_dp3265s = CHIP(
    "dp3265s", dp3264, UNRATED, DP_COMMON "0505/04/04 0700 0960 0ABF 0B88/8B/91 0D48/52/58 1100");
const hs_chip_t hs_chip_dp3364s =
    CHIP("dp3364s", dp3364, 25000000,
         DP_COMMON "0504 0700 0968/6B/61 0ABE/BF/BE 0B28/2B/31 0D08/12/18 0E08/0B/01 0F20 1500");
