// An application that plays a scenario, with a witness at the LEDs.
#pragma once

#include "tests/core/timing/cases.h"
#include "tests/core/timing/scenario.h"
#include "tests/core/timing/witness.h"

typedef struct {
    scenario_t scenario;
    rig_t rig;
    witness_t witness;
    uint64_t random;
    uint32_t line_picture; // what the line callback supplies
    uint32_t reported;     // calls of on_frame
    uint32_t restarts;     // that the test has caused
    bool output_on;
} show_t;

// Fails the test unless `condition` holds and nothing has gone wrong so far.
#define expect(show, condition) show_expect(show, condition, #condition, __LINE__)
void show_expect(show_t *show, bool holds, const char *condition, int line);

// `show` must not move while it is open.
void show_open(show_t *show, const scenario_t *scenario, uint64_t random);
// Deletes the wall, which must leave it dark with nothing leaked.
void show_close(show_t *show);

// The next picture, in steps or all at once.
void show_draw_top(show_t *show);
void show_draw_bottom(show_t *show);
void show_present(show_t *show);
void show_next(show_t *show);

// Each picks a new value at random.
void show_change_color(show_t *show);
void show_change_register(show_t *show);
void show_set_output(show_t *show, bool on);

// Lets a random time up to this pass.
void show_idle(show_t *show, uint64_t most_ns);
// Waits for the presented frames, and expects the last at the LEDs.
void show_settle(show_t *show);
