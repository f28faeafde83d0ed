// One timed run of the real driver on the simulated board. It has no panels, which makes it fast,
// and every interrupt is late by the board's whole latency.
#pragma once

#include "hubstream.h"
#include "tools/base/problem.h"
#include "tools/sim/board.h"

typedef struct {
    hs_info_t info;
    double fps;
    double busy_seconds; // in the interrupt, for each frame
    double isr_max_us;
} trial_t;

// Times `frames` after a first one. With 0 it only fills in `info`.
bool trial_run(const hs_config_t *config, const board_options_t *board, uint32_t frames,
               trial_t *trial, problem_t *problem);
