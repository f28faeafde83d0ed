// What is known of each kind of chip, as data.
#pragma once

#include "tools/model/family.h"
#include "tools/model/register_part.h"

typedef enum {
    MODEL_DO_UNKNOWN,
    MODEL_DO_LATCH,
    MODEL_DO_VSYNC,
    MODEL_DO_WRITE,
    MODEL_DO_READ, // or a test: nothing changes
    MODEL_DO_RESET,
    MODEL_DO_ENABLE,
    MODEL_DO_DISABLE,
    MODEL_DO_PRE_ACT,
} model_action_t;

typedef struct {
    const char *name;
    model_action_t action;
    bool needs_pre_act;
    unsigned target; // the register of a write
} model_opcode_t;

typedef struct {
    unsigned row;
    unsigned lead; // the first burst after a VSYNC may have this many more
} model_pulses_t;

typedef struct {
    unsigned dead_high_ns; // of the last pulse of a row
    unsigned dead_low_ns;  // from then to the next row
    unsigned before_vsync_ns;
    unsigned after_vsync_ns;
    unsigned lat_to_clock_ns; // from LAT falling to CLK rising
    unsigned latch_to_vsync_pulses;
    unsigned gclk_period; // in clocks, at most
} model_limits_t;

typedef struct {
    const char *name;
    const model_opcode_t *opcodes; // by the number of CLK edges under LAT
    unsigned registers;
    model_pulses_t pulses[2];     // with `mode_bit` clear and set
    uint16_t mode_bit;            // of CFG1
    uint16_t multiplier_bits;     // of CFG1: `pulses` holds only if all are set
    uint16_t scan_bits;           // of CFG1
    uint16_t double_refresh_bit;  // of CFG2
    bool always_on;               // it has no ENABLE or DISABLE
    unsigned waking_latches;      // VSYNC is ignored until so many have come since power-up
    const model_limits_t *limits; // NULL if none are known
    const model_part_t *parts;    // by the register's index
} model_datasheet_t;

// The commonest chip is first.
extern const model_datasheet_t model_datasheets[];

static inline const model_datasheet_t *model_datasheet_find(const char *name)
{
    return model_find_sheet(&model_family_pwm, name);
}

const model_opcode_t *model_datasheet_opcode(const model_datasheet_t *datasheet, unsigned edges);

// The most scan lines that CFG1 can ask for.
static inline unsigned model_most_lines(const model_datasheet_t *datasheet)
{
    return (datasheet->scan_bits >> 8) + 1U;
}

// The number of scan lines that a value of CFG1 asks for.
static inline unsigned model_scan_field(const model_datasheet_t *datasheet, uint16_t cfg1)
{
    return ((unsigned)(cfg1 & datasheet->scan_bits) >> 8) + 1;
}
