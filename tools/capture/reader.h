// What the reader of each file format provides.
#pragma once

#include "tools/capture/channels.h"

typedef struct {
    const char *path;
    channels_t channels;
    double tick_seconds;
    uint64_t bytes_done;
    uint64_t bytes_total; // starts as the file's size
    void *state;          // the format's own, zeroed
} reader_t;

typedef struct {
    size_t state_size;
    bool is_trace; // every sample is a rising edge of CLK

    // Adds the channels. `close` follows even if it fails.
    bool (*open)(reader_t *reader, problem_t *problem);
    // Sets the time and the pins, which may be as they were.
    capture_result_t (*next)(reader_t *reader, capture_sample_t *sample, problem_t *problem);
    void (*close)(reader_t *reader);
} reader_format_t;

extern const reader_format_t reader_csv;
extern const reader_format_t reader_kvdat;
extern const reader_format_t reader_sigrok;
extern const reader_format_t reader_trace;
extern const reader_format_t reader_vcd;

// For `return READ_FAILED(problem, "...", ...);` in a `next`.
#define READ_FAILED(...) (problem_set(__VA_ARGS__), CAPTURE_FAILED)

// Seconds in "s", "ms", "nanoseconds" and the like; 0 for anything else.
double reader_unit_seconds(const char *unit);

// Seconds a sample at a rate such as "24 MHz"; 0 if it is none.
double reader_rate_seconds(const char *rate);
