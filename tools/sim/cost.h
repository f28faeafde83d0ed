// What the interrupt's encoding costs, as tools/bench.sh counts it.
#pragma once

#include "core/soc.h"
#include "hubstream/config.h"

// Instructions for each pixel.
#define COST_XTENSA_RGB565 41.6
#define COST_XTENSA_RGB888 43.1
#define COST_RV32_RGB565 43.8
#define COST_RV32_RGB888 44.4

// On shift-register panels of 8 and 12 bits. Other depths are charged as the next of these.
#define COST_XTENSA_SHIFTREG8_RGB565 44.2
#define COST_XTENSA_SHIFTREG8_RGB888 45.7
#define COST_RV32_SHIFTREG8_RGB565 41.2
#define COST_RV32_SHIFTREG8_RGB888 41.7
#define COST_XTENSA_SHIFTREG12_RGB565 52.1
#define COST_XTENSA_SHIFTREG12_RGB888 53.6
#define COST_RV32_SHIFTREG12_RGB565 48.0
#define COST_RV32_SHIFTREG12_RGB888 48.5

// On a TFT whose colours are not as drawn.
#define COST_XTENSA_TFT_RGB565 16.9
#define COST_XTENSA_TFT_RGB888 15.9
#define COST_RV32_TFT_RGB565 18.2
#define COST_RV32_TFT_RGB888 17.2

// Instructions for each byte of DMA memory that this wall's interrupt writes.
double cost_per_byte(const hs_soc_t *soc, const hs_config_t *config);
