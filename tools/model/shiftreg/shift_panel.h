// Panels of plain shift registers: a latch holds one bit for each LED of a row, and OE lights them.
#pragma once

#include "tools/model/model.h"

// Edges of CLK under LAT, where the chip counts them. The datasheets latch with 3, and panels are
// known to run on 1. What some libraries call registers 12 and 13 take 11 and 12 edges.
enum {
    MODEL_LONGEST_LATCH = 3,
    MODEL_WRITE_REG1 = 11,
    MODEL_WRITE_REG2 = 12,
    MODEL_BOTH_REGISTERS = 3, // a bit for each
};

typedef struct {
    const char *name;
    bool has_registers;
    uint16_t enable_bit;       // of REG2; 0 if none is known
    uint16_t double_edge_bits; // of REG2: any of them makes it shift on both edges of CLK
    bool needs_long_latch;     // a shorter one is no command
    // It is known to work only if CLK falls in the middle of LAT. The others take either edge.
    bool needs_inverted_clock;
} model_shift_sheet_t;

// The commoner chips come first.
extern const model_shift_sheet_t model_shift_sheets[];
