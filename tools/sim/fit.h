// Whether a wall would find its memory on a real SoC. The simulated board itself never runs out.
#pragma once

#include "hubstream/config.h"
#include "tools/sim/board.h"

typedef struct {
    bool fits;
    bool overflows;        // a video buffer that was meant for internal RAM went to PSRAM
    size_t internal_bytes; // that the wall asks for, as a 32-bit target counts them
    size_t psram_bytes;
    size_t free_bytes; // of internal RAM, before the wall
    size_t largest_block;

    // The first block that found no room.
    size_t missing_bytes;
    heap_kind_t missing_kind;
} fit_t;

// Runs the driver as far as the opening of its bus. That resets the board, so no wall may be alive.
// False if the driver refuses the config; hs_last_error() then says why.
bool fit_judge(const hs_config_t *config, const board_options_t *board, fit_t *fit);

// For a wall that does not fit: what it needs, and what there is.
void fit_explain(const fit_t *fit, char *text, size_t size);
