// What the sweeps share: numbered cases, each on a fresh board, and their command line.
//
//   (nothing)   one case in every few
//   --soak      every case
//   --case N    that one alone
//
// After --row-pulse, the walls have such chips.
#pragma once

#include "tests/core/races/show.h"
#include "tests/support/wall_fixture.h"

typedef struct {
    show_t show;
    rig_t rig;
    uint16_t pins; // the last word
} stage_t;

int sweep_main(int argc, char **argv, CMUnitTestFunction test, unsigned quick_stride);

// Counts a case, and tells whether to run it. A quick run leaves out no essential one.
bool sweep_next_case(bool is_essential);
// Says what runs now, should it fail.
void sweep_describe(const char *format, ...) __attribute__((format(printf, 1, 2)));
// Fails if fewer cases were counted.
void sweep_finish(unsigned long least_cases, unsigned long least_row_pulse_cases);

// Opens the wall of `stage->show` on a CPU that takes next to no time, so that only a hook delays.
void stage_open(stage_t *stage, const hs_soc_t *soc, unsigned prefetch);
bool stage_is_lit(const stage_t *stage);
// Deletes the wall, and fails on a wrong frame, a violation, a leak or a wall left lit.
void stage_close(stage_t *stage);
