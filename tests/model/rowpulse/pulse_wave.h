// A panel of row-pulse chips, and words for it as a looped scan makes them: OE is idle during VSYNC
// and the register, and each row ends with the step to the next.
#pragma once

#include "tests/model/hold.h"
#include "tests/support/testing.h"

enum {
    PULSE_BLACK = 0, // a picture
    PULSE_SHORT = 4,
    PULSE_LONG = 12,
    PULSE_VSYNC = 3,
};

// A maker's table, with the figures that its sources give for it.
typedef struct {
    const char *name;
    const char *table; // "0C01/08/08" is register 0C, with red, green and blue; 02 is left out
    unsigned groups;
    unsigned full_scale;
    unsigned row_clocks;
    unsigned current; // percent
} pulse_chip_t;

extern const pulse_chip_t pulse_chips[8];

typedef struct {
    waveform_t wave;
    waveform_wall_t wall;
    const pulse_chip_t *chip;
    bool has_shift_rows;
    unsigned row_offset;
    unsigned run;     // clocks from a pulse to the step; the chip's at first
    unsigned address; // the pins A to E
} pulse_bench_t;

// With no geometry in `spec` it is one panel of 32x8. `bench` must stay where it is.
void pulse_open(pulse_bench_t *bench, model_spec_t spec);
void pulse_close(pulse_bench_t *bench);

// From 1 to 4095, or 0 in the black picture.
uint16_t pulse_gray(unsigned picture, unsigned line, unsigned lane, unsigned position);

// Those that return a clock return that of their first word, or of LAT rising.
size_t pulse_hold(pulse_bench_t *bench, unsigned pins, unsigned clocks); // beside the address
size_t pulse_command(pulse_bench_t *bench, unsigned edges);
size_t pulse_word(pulse_bench_t *bench, uint16_t word);    // to every chip
void pulse_write(pulse_bench_t *bench, const char *words); // each after a VSYNC of its own
void pulse_table(pulse_bench_t *bench);
void pulse_select(pulse_bench_t *bench, unsigned row);
size_t pulse_row(pulse_bench_t *bench, unsigned row, unsigned width);
size_t pulse_passes(pulse_bench_t *bench, unsigned count, unsigned first_width);

// Lays latch rounds over the words from `from` on, and adds idle ones where there are too few.
void pulse_latches(pulse_bench_t *bench, size_t from, unsigned picture, unsigned count,
                   unsigned gap);
void pulse_upload(pulse_bench_t *bench, unsigned picture); // with OE idle

// From any state, in the dark: the table, black in both banks, and row 0 selected.
void pulse_set_up(pulse_bench_t *bench);

// An upload, its VSYNC and passes. Returns the VSYNC's clock.
size_t pulse_frame(pulse_bench_t *bench, unsigned picture, unsigned passes);

// Feeds what is new.
model_status_t pulse_feed(pulse_bench_t *bench);

// For one plain panel.
bool pulse_shows(pulse_bench_t *bench, unsigned picture);
