#pragma once

#include "tests/support/waveform.h"

// Adds the same word for so many clocks, and returns the first of them.
static inline size_t waveform_hold(waveform_t *wave, unsigned pins, unsigned clocks)
{
    size_t first = wave->count;
    waveform_idle(wave, clocks);
    for (size_t i = first; i < wave->count; i++) {
        wave->words[i] = (uint16_t)pins;
    }
    return first;
}
