// The line encoder of chips with PWM: lays pixels over the row scan, a group at a time.
#pragma once

#include "ring_engine.h"
#include "words.h"

// After the first row's selection, steady runs, in which every word of the scan is the same,
// alternate with runs that hold the gap between two rows. All are whole groups, or all 0 for a
// scan that is copied word by word.
typedef struct {
    uint32_t select_words;
    uint32_t steady_words;
    uint32_t gap_words;
} hs_scan_runs_t;

typedef struct {
    hs_ring_t *ring;
    hs_source_t *source;
    hs_format_t format;
    uint32_t chips;
    uint32_t swap;
    hs_scan_runs_t runs;
    uint32_t frame_rounds;
    uint32_t half_rounds; // that fit in one half of the ring

    // Where the upload stands.
    uint32_t round;
    const uint8_t *line;

    // Where the scan stands, and where this row's two runs end.
    const uint32_t *scan;
    const uint32_t *steady_end;
    const uint32_t *gap_end;
    const uint32_t *suffix_end;
} hs_encoder_t;

// Also makes the engine's ring, with halves as the config asks and the other `sizes`.
hs_err_t hs_encoder_init(hs_encoder_t *encoder, hs_ring_engine_t *engine, hs_ring_sizes_t sizes,
                         hs_scan_runs_t runs, const hs_setup_t *setup);

// A gray value with a free bit beside each of its own, in the order in which they leave. Green
// takes the odd places, to fit into red.
uint32_t hs_encoder_spread(uint16_t gray, size_t color, uint32_t swap);

// The rest run in the interrupt.

// To the start of the ring's suffix.
HS_INLINE void hs_encoder_rewind(hs_encoder_t *encoder)
{
    const uint32_t *suffix = encoder->ring->suffix.words;
    encoder->scan = suffix;
    encoder->steady_end = suffix;
    encoder->suffix_end = suffix + encoder->ring->suffix_bytes / 4;
    encoder->gap_end =
        encoder->runs.steady_words != 0 ? suffix + encoder->runs.select_words : encoder->suffix_end;
}

// In bytes of the suffix.
HS_INLINE uint32_t hs_encoder_phase(const hs_encoder_t *encoder)
{
    return (uint32_t)(encoder->scan - encoder->ring->suffix.words) * 4;
}

// Encodes whole latch rounds from pixels in wire order, or black ones if `pixels` is NULL.
void hs_encode(hs_encoder_t *encoder, uint32_t *out, const uint8_t *pixels, const uint32_t *table,
               uint32_t rounds);

// Adds the next half of the job's picture to the segment, or of a black one if `job` is NULL. An
// upload begins at phase 0. Returns whether it is complete.
bool hs_encoder_upload(hs_encoder_t *encoder, hs_segment_t *segment, const hs_job_t *job);
