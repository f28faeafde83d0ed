// The wizard against simulated panels, through the real driver.
#pragma once

#include "tests/support/testing.h"
#include "tools/sim/onlooker.h"
#include "tools/sim/rig.h"

typedef struct {
    hs_config_t actual;
    void *storage;
    hs_config_t given; // only the size, chip and grid
    rig_t rig;
    hs_wizard_t *wizard;
    char found[16384]; // the wall file, after trial_finish()
} trial_t;

// `actual` is a wall file. `trial` must not move.
void trial_begin(trial_t *trial, const char *actual);
void trial_begin_with(trial_t *trial, const hs_config_t *actual);

// What an owner would say now.
onlooker_answer_t trial_look(trial_t *trial);

// Answers truly to the end. Fails unless the wall file that results puts random pictures on the
// right LEDs, with no violation. Returns the number of questions.
unsigned trial_finish(trial_t *trial);

void trial_abandon(trial_t *trial);
