// Finds the refreshes of a shift-register panel in the sequence of its rows, and judges them. Each
// begins with line 0, and is whole if every line has had its turn when line 0 comes again.
#pragma once

#include "tools/model/shiftreg/cadence.h"
#include "tools/model/shiftreg/exposure.h"

typedef struct {
    model_exposure_t exposure;
    uint64_t visited; // lines; 0 until line 0 has come
    unsigned line;    // whose turn it is
    unsigned turns;   // of other lines since line 0's
    uint64_t began;
    unsigned broken;                      // refreshes in a row that lacked a line
    uint64_t last_clocks[MODEL_MAX_SCAN]; // the last whole refresh's light on each line
    uint64_t pattern_began;               // the first refresh that had those times
    bool ends_as_before; // their last is one that the pattern before began or ended with
    bool is_steady;      // the last refresh was whole
    bool has_latched;    // since power-up

    // With one scan line, light waits for the next latch to show which refresh it belongs to.
    model_cadence_t cadence;
    uint64_t flash;
    uint64_t flash_began;
} model_refresh_t;

void model_refresh_power_up(model_refresh_t *refresh);

// `line`, which was selected at `clock`, has its turn.
void model_refresh_visit(model_t *model, model_refresh_t *refresh, unsigned line, uint64_t clock);

// The lines that are on show the latched data for so many clocks.
void model_refresh_light(const model_t *model, model_refresh_t *refresh, uint64_t clocks);

// `words`, one for each position, were latched at `clock`.
void model_refresh_latch(model_t *model, model_refresh_t *refresh, const uint16_t *words,
                         uint64_t clock);

// Delivers the faults, unless they may yet prove to come from a bus that was stopped.
void model_refresh_release(model_t *model, const model_refresh_t *refresh, uint64_t clock);
