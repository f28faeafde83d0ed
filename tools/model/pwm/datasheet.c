#include "tools/model/pwm/datasheet.h"

enum {
    OPCODES = 16,
};

// No source says that DISABLE needs a PRE_ACT, so it is taken with or without.
static const model_opcode_t icn2053_opcodes[OPCODES] = {
    [1] = {"LATCH", MODEL_DO_LATCH, false, 0},      [2] = {"DEBUG", MODEL_DO_WRITE, true, 4},
    [3] = {"VSYNC", MODEL_DO_VSYNC, false, 0},      [4] = {"CFG1", MODEL_DO_WRITE, true, 0},
    [5] = {"READ_CFG1", MODEL_DO_READ, false, 0},   [6] = {"CFG2", MODEL_DO_WRITE, true, 1},
    [7] = {"READ_CFG2", MODEL_DO_READ, false, 0},   [8] = {"CFG3", MODEL_DO_WRITE, true, 2},
    [9] = {"READ_CFG3", MODEL_DO_READ, false, 0},   [10] = {"CFG4", MODEL_DO_WRITE, true, 3},
    [11] = {"READ_CFG4", MODEL_DO_READ, false, 0},  [12] = {"ENABLE", MODEL_DO_ENABLE, true, 0},
    [13] = {"DISABLE", MODEL_DO_DISABLE, false, 0}, [14] = {"PRE_ACT", MODEL_DO_PRE_ACT, false, 0},
};

static const model_opcode_t fm6363_opcodes[OPCODES] = {
    [1] = {"LATCH", MODEL_DO_LATCH, false, 0},      [2] = {"DEBUG", MODEL_DO_WRITE, true, 4},
    [3] = {"VSYNC", MODEL_DO_VSYNC, false, 0},      [4] = {"CFG1", MODEL_DO_WRITE, true, 0},
    [6] = {"CFG2", MODEL_DO_WRITE, true, 1},        [8] = {"CFG3", MODEL_DO_WRITE, true, 2},
    [10] = {"CFG4", MODEL_DO_WRITE, true, 3},       [12] = {"ENABLE", MODEL_DO_ENABLE, true, 0},
    [13] = {"DISABLE", MODEL_DO_DISABLE, false, 0}, [14] = {"PRE_ACT", MODEL_DO_PRE_ACT, false, 0},
    [15] = {"SELF_TEST", MODEL_DO_READ, false, 0},
};

static const model_opcode_t mbi5153_opcodes[OPCODES] = {
    [1] = {"LATCH", MODEL_DO_LATCH, false, 0},    [2] = {"VSYNC", MODEL_DO_VSYNC, false, 0},
    [3] = {"VSYNC", MODEL_DO_VSYNC, false, 0},    [4] = {"CFG1", MODEL_DO_WRITE, true, 0},
    [5] = {"READ_CFG1", MODEL_DO_READ, false, 0}, [7] = {"OPEN_TEST", MODEL_DO_READ, false, 0},
    [8] = {"CFG2", MODEL_DO_WRITE, true, 1},      [9] = {"READ_CFG2", MODEL_DO_READ, false, 0},
    [10] = {"RESET", MODEL_DO_RESET, false, 0},   [14] = {"PRE_ACT", MODEL_DO_PRE_ACT, false, 0},
};

static const model_limits_t mbi5153_limits = {
    .dead_high_ns = 300,
    .dead_low_ns = 1200,
    .before_vsync_ns = 300,
    .after_vsync_ns = 1200,
    .lat_to_clock_ns = 50,
    .latch_to_vsync_pulses = 50,
    .gclk_period = 5,
};

static double two_to_the(unsigned field)
{
    return 1U << field;
}

// The top bit chooses the range.
static double current_percent(unsigned field)
{
    return 100.0 * (field & 0xFF) / (field > 0xFF ? 128 : 512);
}

static double fm6363_pulses(unsigned field)
{
    return field != 0 ? 78 : 74;
}

static double mbi5153_gray_bits(unsigned field)
{
    return 14 - field;
}

// clang-format off
#define ICN2053_CFG2_TO_CFG4                                              \
    {1, 0x03FE, "current, %", "current #%", current_percent},             \
    {1, 0x7C00, "ghost removal", "ghost-removal level #", NULL},          \
    {1, 0x0001, NULL, "blanking mode #", NULL},                           \
    {2, 0x0004, NULL, "ghost removal ?", NULL},                           \
    {2, 0x00F0, "low-gray white", "low-gray white balance #", NULL},      \
    {3, 0x4000, NULL, "low-gray white balance ?", NULL},                  \
    {3, 0x0040, "first line fix", "first-line fix ?", NULL},              \
    {3, 0x0030, NULL, " at level #", NULL}
// clang-format on

static const model_part_t icn2053_parts[] = {
    {0, 0x1F00, "scan lines", "# lines", model_one_more},
    {0, 0x0030, "multiplier", "refresh x#", two_to_the},
    {0, 0x00C0, "speckle level", "low-gray level #", NULL},
    {0, 0x4000, NULL, "dead-LED handling ?", NULL},
    ICN2053_CFG2_TO_CFG4,
    {0},
};

static const model_part_t fm6363_parts[] = {
    {0, 0x3F00, "scan lines", "# lines", model_one_more},
    {0, 0x4000, "pulses a row", "# pulses a row", fm6363_pulses},
    {0, 0x00C0, "speckle level", "low-gray level #", NULL},
    ICN2053_CFG2_TO_CFG4,
    {0},
};

static const model_part_t mbi5153_parts[] = {
    {0, 0x1F00, "scan lines", "# lines", model_one_more},
    {0, 0x0080, "gray bits", "#-bit gray", mbi5153_gray_bits},
    {0, 0x0040, "multiplier", "GCLK multiplier ?", NULL},
    {0, 0x003F, "gain", "gain #", NULL},
    {0, 0x8000, NULL, "ghost removal ?", NULL},
    {1, 0x0400, NULL, "double refresh ?", NULL},
    {1, 0x000E, NULL, "dim-line fix #", NULL},
    {0},
};

#define ICN2053_FAMILY                                                                             \
    .opcodes = icn2053_opcodes, .registers = 5, .pulses = {{138, 0}}, .scan_bits = 0x1F00,         \
    .parts = icn2053_parts

const model_datasheet_t model_datasheets[] = {
    {.name = "icn2053", ICN2053_FAMILY, .multiplier_bits = 0x0030},
    // Panels of this chip are known to run on 138 pulses with the multiplier bits clear.
    {.name = "fm6353", ICN2053_FAMILY},
    {.name = "icnd2153", ICN2053_FAMILY, .multiplier_bits = 0x0030},
    {.name = "fm6363",
     .opcodes = fm6363_opcodes,
     .registers = 5,
     .pulses = {{74, 4}, {78, 6}},
     .mode_bit = 0x4000,
     .multiplier_bits = 0x0030,
     .scan_bits = 0x3F00,
     .parts = fm6363_parts},
    {.name = "mbi5153",
     .opcodes = mbi5153_opcodes,
     .registers = 2,
     .pulses = {{513, 0}, {257, 0}},
     .mode_bit = 0x0040,
     .double_refresh_bit = 0x0400,
     .scan_bits = 0x1F00,
     .always_on = true,
     .waking_latches = 16,
     .limits = &mbi5153_limits,
     .parts = mbi5153_parts},
    {0},
};

const model_opcode_t *model_datasheet_opcode(const model_datasheet_t *datasheet, unsigned edges)
{
    static const model_opcode_t unknown = {"UNKNOWN", MODEL_DO_UNKNOWN, false, 0};
    if (edges >= OPCODES || datasheet->opcodes[edges].name == NULL) {
        return &unknown;
    }
    return &datasheet->opcodes[edges];
}
