// What the interrupt's encoding costs: instructions, as tools/bench.sh counts them, and waiting.
#pragma once

#include "tools/sim/board.h"

// Instructions for each pixel: on Xtensa and then on RV32, each in RGB565 and then in RGB888.
#define COST_PWM 40.6, 42.0, 43.9, 44.5
#define COST_CALLBACK 47.7, 54.1, 53.0, 57.6 // the same, from a line callback that does nothing
#define COST_ROWPULSE 44.8, 46.3, 48.0, 48.5
#define COST_SHIFTREG8 44.7, 46.2, 41.2, 41.7 // other depths are charged as the next of these two
#define COST_SHIFTREG12 52.6, 54.1, 48.0, 48.5
#define COST_TFT 16.5, 15.4, 18.2, 17.2 // whose colours are not as drawn

// Cycles for each of those, and of the interrupt's entry. With this, four 64x32 panels take the
// time that an emulated ESP32 needs for them.
#define COST_CPI 1.02

typedef struct {
    double instructions;
    double psram_cycles; // of waiting; 0 for a video buffer in internal RAM
} cost_t;

// For each byte of DMA memory that this wall's interrupt writes.
cost_t cost_per_byte(const board_options_t *board, const hs_config_t *config);
