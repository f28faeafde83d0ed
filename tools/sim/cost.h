// What the interrupt's encoding costs: instructions, as tools/bench.sh counts them, and waiting.
#pragma once

#include "tools/sim/board.h"

// Instructions for each pixel.
#define COST_XTENSA_RGB565 40.6
#define COST_XTENSA_RGB888 42.0
#define COST_RV32_RGB565 43.9
#define COST_RV32_RGB888 44.5

// The same from a line callback that does nothing.
#define COST_XTENSA_CALLBACK_RGB565 47.7
#define COST_XTENSA_CALLBACK_RGB888 54.1
#define COST_RV32_CALLBACK_RGB565 53.0
#define COST_RV32_CALLBACK_RGB888 57.6

// On row-pulse chips.
#define COST_XTENSA_ROWPULSE_RGB565 44.8
#define COST_XTENSA_ROWPULSE_RGB888 46.3
#define COST_RV32_ROWPULSE_RGB565 48.0
#define COST_RV32_ROWPULSE_RGB888 48.5

// On shift-register panels of 8 and 12 bits. Other depths are charged as the next of these.
#define COST_XTENSA_SHIFTREG8_RGB565 44.7
#define COST_XTENSA_SHIFTREG8_RGB888 46.2
#define COST_RV32_SHIFTREG8_RGB565 41.2
#define COST_RV32_SHIFTREG8_RGB888 41.7
#define COST_XTENSA_SHIFTREG12_RGB565 52.6
#define COST_XTENSA_SHIFTREG12_RGB888 54.1
#define COST_RV32_SHIFTREG12_RGB565 48.0
#define COST_RV32_SHIFTREG12_RGB888 48.5

// On a TFT whose colours are not as drawn.
#define COST_XTENSA_TFT_RGB565 16.5
#define COST_XTENSA_TFT_RGB888 15.4
#define COST_RV32_TFT_RGB565 18.2
#define COST_RV32_TFT_RGB888 17.2

// Cycles for each of those, and of the interrupt's entry. With this, four 64x32 panels take the
// time that an emulated ESP32 needs for them.
#define COST_CPI 1.02

typedef struct {
    double instructions;
    double psram_cycles; // of waiting; 0 for a video buffer in internal RAM
} cost_t;

// For each byte of DMA memory that this wall's interrupt writes.
cost_t cost_per_byte(const board_options_t *board, const hs_config_t *config);
