// Which of the wall's bytes a frame has brought so far.
#pragma once

#include "canvas.h"

typedef struct {
    hs_span_t *spans; // in rising order; no two touch
    size_t capacity;
    size_t count;
    uint32_t bytes;
} hs_coverage_t;

bool hs_coverage_overlaps(const hs_coverage_t *coverage, hs_span_t span);

// The span must not overlap. If there is no room for it, only its bytes are counted.
void hs_coverage_add(hs_coverage_t *coverage, hs_span_t span);

// How many packets of this size would fill the gaps up to `end`.
uint32_t hs_coverage_missing(const hs_coverage_t *coverage, uint32_t end, uint32_t packet_bytes);
