// A TFT, and words for it, written from the command set that its controllers share.
#pragma once

#include "tests/model/hold.h"
#include "tests/support/testing.h"

#define TFT_CLOCK_HZ 1e6 // so that a clock is a microsecond

enum {
    TFT_NOP = 0x00,
    TFT_SWRESET = 0x01,
    TFT_SLPIN = 0x10,
    TFT_SLPOUT = 0x11,
    TFT_INVOFF = 0x20,
    TFT_INVON = 0x21,
    TFT_DISPOFF = 0x28,
    TFT_DISPON = 0x29,
    TFT_CASET = 0x2A,
    TFT_RASET = 0x2B,
    TFT_RAMWR = 0x2C,
    TFT_MADCTL = 0x36,
    TFT_COLMOD = 0x3A,
    TFT_RAMWRC = 0x3C,
};

typedef struct {
    waveform_t wave;
    waveform_wall_t wall;
} tft_bench_t;

typedef struct {
    unsigned x; // addresses
    unsigned y;
    unsigned width;
    unsigned height;
} tft_window_t;

// `bench` must stay where it is. A clock of 0 is TFT_CLOCK_HZ.
void tft_open(tft_bench_t *bench, model_spec_t spec);
void tft_close(tft_bench_t *bench);

// RGB565. No two pixels of a small picture are alike.
unsigned tft_pixel(unsigned picture, unsigned index);

// Those that return a clock return that of their first word.
size_t tft_idle(tft_bench_t *bench, unsigned clocks); // with CS high, and a command on the bus
size_t tft_reset(tft_bench_t *bench, unsigned clocks);
size_t tft_command(tft_bench_t *bench, unsigned code);
size_t tft_data(tft_bench_t *bench, unsigned byte);
size_t tft_set(tft_bench_t *bench, unsigned code, unsigned parameter);
size_t tft_window(tft_bench_t *bench, tft_window_t window); // the clock is RAMWR's
size_t tft_pixels(tft_bench_t *bench, unsigned picture, unsigned first, unsigned count);
size_t tft_frame(tft_bench_t *bench, tft_window_t window, unsigned picture);

// From any state to picture 0 on the glass, in 16 bits, with every delay at its least.
void tft_start(tft_bench_t *bench, unsigned madctl, bool inversion, tft_window_t window);

// Feeds what is new.
model_status_t tft_feed(tft_bench_t *bench);

// The RGB565 value that the glass shows.
unsigned tft_shown(tft_bench_t *bench, unsigned x, unsigned y);
void tft_assert_shows(tft_bench_t *bench, unsigned picture);
