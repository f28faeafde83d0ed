// A panel of shift registers, and words for it as a bit-banging loop would make them: shift in the
// dark, latch, select the row, then wait with OE low. The driver overlaps these steps.
#pragma once

#include "tests/model/hold.h"
#include "tests/support/testing.h"

#define SHIFT_CLOCK_HZ 10e6

enum {
    SHIFT_PLANES = 4,
    SHIFT_TOP_LEVEL = (1 << SHIFT_PLANES) - 1,
};

typedef struct {
    waveform_t wave;
    waveform_wall_t wall;
    const char *row_driver;
    unsigned address;      // the pins A to E
    unsigned latch_clocks; // 1 at first
    unsigned unit;         // the clocks of light of the lowest plane; 2 at first
    unsigned picture;
    unsigned order[SHIFT_PLANES]; // of the planes; lowest first at first
} shift_bench_t;

// One panel that is twice the scan high. `bench` must stay where it is.
void shift_open(shift_bench_t *bench, const char *chip, const char *row_driver, unsigned width,
                unsigned scan);
void shift_open_spec(shift_bench_t *bench, model_spec_t spec);
void shift_close(shift_bench_t *bench);

// From 0 to SHIFT_TOP_LEVEL.
unsigned shift_level(unsigned picture, unsigned line, unsigned lane, unsigned position);

// Those that return a clock return that of their first word, or of LAT rising.
size_t shift_hold(shift_bench_t *bench, unsigned pins, unsigned clocks); // beside the address
size_t shift_dark(shift_bench_t *bench, unsigned clocks);
size_t shift_light(shift_bench_t *bench, unsigned clocks); // with ones shifting behind the latch
size_t shift_plane(shift_bench_t *bench, unsigned line, unsigned plane);
size_t shift_register(shift_bench_t *bench, unsigned latch_clocks, uint16_t value);
void shift_select(shift_bench_t *bench, unsigned line);
void shift_clear_rows(shift_bench_t *bench); // of a chain that walks a one
size_t shift_rows(shift_bench_t *bench, unsigned first, unsigned count);
size_t shift_refreshes(shift_bench_t *bench, unsigned count);

// Feeds what is new.
model_status_t shift_feed(shift_bench_t *bench);

// Each LED must have its level's share of 65535.
void shift_assert_shows(shift_bench_t *bench, unsigned picture);
