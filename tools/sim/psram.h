// What the interrupt waits for a video buffer in PSRAM.
#pragma once

#include "tools/sim/board.h"

// CPU cycles for each byte of DMA memory that it writes; 0 for a buffer in internal RAM.
double psram_cycles_per_byte(const board_options_t *board, const hs_config_t *config);
