// A line on stderr that counts through a long job. It shows only on a terminal.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *label;
    uint64_t total;
    bool on_terminal;
    bool visible;
    double next_second;
} progress_t;

progress_t progress_start(const char *label, uint64_t total);

// Cheap enough to call often. A job that ends within a moment prints nothing.
void progress_update(progress_t *progress, uint64_t done);

// Wipes the line.
void progress_end(progress_t *progress);
