// Chips that make their PWM clock from CLK, take one pulse on OE for each row, and have addressed
// registers. docs/row-pulse-chips.md says how they are driven, and gives the source of each value.
#pragma once

#include "../../core/chip.h"

#define ROWPULSE_SCAN_REGISTER 0x02U
#define ROWPULSE_SCAN_MASK 0x3FU // holds the scan less one

// What one colour's registers come to.
typedef struct {
    uint32_t groups;      // passes that show all of a gray value
    uint32_t sure_groups; // those that it is known to count; a larger gray value may wrap
    uint32_t row_levels;  // of gray in one pass
    uint32_t row_clocks;  // for which a row stays lit after its pulse
} rowpulse_timing_t;

// One colour of a table, as a chip's formulas read it.
typedef struct rowpulse_fields rowpulse_fields_t;

// Bits `high` to `low` of a register. If the table lacks it, that is noted, and this gives 1.
uint32_t hs_rowpulse_field(rowpulse_fields_t *fields, unsigned address, unsigned high,
                           unsigned low);

// What chips of one design share. It may be in flash, so the interrupt must not read it.
typedef struct {
    bool has_enable_command; // between VSYNC and PRE_ACT
    // The words around a register's, each list ending with 0.
    uint16_t opening[3];
    uint16_t closing[4];
    uint8_t twin_registers[2]; // the second must follow the first; 0 for none

    // Returns NULL, or why the chip cannot run so and what to use.
    const char *(*timing)(rowpulse_fields_t *fields, rowpulse_timing_t *timing);

    uint8_t gain_register;
    uint8_t gain_mask;
    // The current that those bits give, in thousandths; 0 if they are not allowed.
    uint32_t (*gain)(uint32_t bits);
} rowpulse_design_t;

typedef struct {
    const rowpulse_design_t *design;
    const char *table; // as hs_config_t's register_table; a later word replaces an earlier
} rowpulse_profile_t;

extern const hs_family_t hs_rowpulse_family;
