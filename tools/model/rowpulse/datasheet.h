// What is known of each row-pulse chip, as data.
#pragma once

#include "tools/model/register_part.h"

enum {
    MODEL_ADDRESSES = 256,
    MODEL_UNWRITTEN = -1,
};

// What a chip holds, by address: a byte, or MODEL_UNWRITTEN.
typedef int16_t model_table_t[MODEL_ADDRESSES];

// The place of a field in a sheet's `parts`. One that the chip lacks has no bits.
typedef enum {
    MODEL_ROLE_SCAN,
    MODEL_ROLE_GROUPS,
    MODEL_ROLE_GRAY, // steps that one row of one group holds
    MODEL_ROLE_CURRENT,
    MODEL_ROLE_MULTIPLIER, // from CLK to the gray clock
    MODEL_ROLE_DIVIDER,
    MODEL_ROLE_SECOND_DIVIDER,
    MODEL_ROLE_PAUSE_A, // gray clocks in a row's run that give no light
    MODEL_ROLE_PAUSE_B,
    MODEL_ROLE_PAUSE_C,
    MODEL_ROLE_GRAY_COPY,
    MODEL_ROLE_MODE,
    MODEL_ROLES,
} model_role_t;

typedef enum {
    MODEL_PROTOCOL_FM, // 11 clocks before PRE_ACT, and fixed words around the register
    MODEL_PROTOCOL_SM, // those words, and one more
    MODEL_PROTOCOL_DP, // the register alone
} model_protocol_t;

typedef struct {
    const char *name;
    model_protocol_t protocol;
    uint64_t table; // bit n: its maker's table has address n. Tables differ above 3F.
    const model_part_t *parts;
    // Of the parts' meanings, by role. It is not yet rounded up.
    double (*row_clocks)(const double *meanings);
    double most_hz; // of CLK; 0 if it is not known
} model_sheet_t;

extern const model_sheet_t model_sheets[];

// What a chip's registers come to. Each is 0 if they are unwritten, or have no meaning.
typedef struct {
    unsigned scan;
    unsigned groups;
    unsigned gray;
    unsigned row_clocks;
    double current;  // percent
    bool gray_clash; // two registers that must agree on it do not
    bool shows_once; // it goes dark when the groups have run through after a VSYNC
} model_setup_t;

model_setup_t model_sheet_setup(const model_sheet_t *sheet, const model_table_t table);
