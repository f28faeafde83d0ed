// A wall, a board and an application's habits, drawn at random from the tables in scenario.c.
#pragma once

#include "tests/support/wall_fixture.h"

typedef struct {
    hs_config_t config;
    board_options_t board;
    bool async;     // presents with hs_wall_present_async()
    bool preempted; // tasks lose the CPU around the lock
} scenario_t;

// Any scenario whose uploads take about `upload_ns` at most.
scenario_t scenario_draw(uint64_t *random, uint64_t upload_ns);

// A generous estimate of the time from one VSYNC to the next, with no frame cap.
uint64_t scenario_upload_ns(const scenario_t *scenario);

void scenario_print(const scenario_t *scenario);
