// The line encoder: lays pixels over the row scan, a group at a time.
#pragma once

#include "../core/ring.h"
#include "suffix.h"

typedef struct {
    hs_format_t format;
    uint32_t chips;
    uint32_t swap;

    const uint32_t *suffix;
    const uint32_t *suffix_end;
    // After the first row's selection, steady runs, in which every word is the same, alternate with
    // runs that hold the gap between two rows.
    uint32_t select_words;
    uint32_t steady_words;
    uint32_t gap_words;

    // Where the scan stands, and where this row's two runs end.
    const uint32_t *scan;
    const uint32_t *steady_end;
    const uint32_t *gap_end;
} icn_encoder_t;

void hs_icn_encoder_init(icn_encoder_t *encoder, const hs_setup_t *setup, const hs_ring_t *ring,
                         icn_row_timing_t timing);

// A gray value with a free bit beside each of its own, in the order in which they leave. Green
// takes the odd places, to fit into red.
uint32_t hs_icn_spread(uint16_t gray, size_t color, uint32_t swap);

// The rest run in the interrupt.

HS_INLINE void hs_icn_encoder_rewind(icn_encoder_t *encoder)
{
    encoder->scan = encoder->suffix;
    encoder->steady_end = encoder->suffix;
    encoder->gap_end = encoder->suffix + encoder->select_words;
}

// In bytes of the suffix.
HS_INLINE uint32_t hs_icn_encoder_phase(const icn_encoder_t *encoder)
{
    return (uint32_t)(encoder->scan - encoder->suffix) * 4;
}

// Encodes whole latch rounds from pixels in wire order, or black ones if `pixels` is NULL.
void hs_icn_encode(icn_encoder_t *encoder, uint32_t *out, const uint8_t *pixels,
                   const uint32_t *table, uint32_t rounds);
