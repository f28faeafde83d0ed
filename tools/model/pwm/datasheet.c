#include "tools/model/pwm/datasheet.h"

#include <string.h>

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

#define ICN2053_FAMILY                                                                             \
    .opcodes = icn2053_opcodes, .registers = 5, .pulses = {{138, 0}}, .scan_bits = 0x1F00

static const model_datasheet_t datasheets[] = {
    {.name = "icn2053", ICN2053_FAMILY, .multiplier_bits = 0x0030},
    {.name = "icnd2153", ICN2053_FAMILY, .multiplier_bits = 0x0030},
    // Panels of this chip are known to run on 138 pulses with the multiplier bits clear.
    {.name = "fm6353", ICN2053_FAMILY},
    {.name = "fm6363",
     .opcodes = fm6363_opcodes,
     .registers = 5,
     .pulses = {{74, 4}, {78, 6}},
     .mode_bit = 0x4000,
     .multiplier_bits = 0x0030,
     .scan_bits = 0x3F00},
    {.name = "mbi5153",
     .opcodes = mbi5153_opcodes,
     .registers = 2,
     .pulses = {{513, 0}, {257, 0}},
     .mode_bit = 0x0040,
     .scan_bits = 0x1F00,
     .always_on = true,
     .waking_latches = 16,
     .limits = &mbi5153_limits},
};

const model_datasheet_t *model_datasheet_find(const char *name)
{
    for (size_t i = 0; i < sizeof datasheets / sizeof datasheets[0]; i++) {
        if (strcmp(datasheets[i].name, name) == 0) {
            return &datasheets[i];
        }
    }
    return NULL;
}

const model_opcode_t *model_datasheet_opcode(const model_datasheet_t *datasheet, unsigned edges)
{
    static const model_opcode_t unknown = {"UNKNOWN", MODEL_DO_UNKNOWN, false, 0};
    if (edges >= OPCODES || datasheet->opcodes[edges].name == NULL) {
        return &unknown;
    }
    return &datasheet->opcodes[edges];
}
