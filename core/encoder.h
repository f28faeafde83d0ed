// The line encoder of chips with PWM: lays pixels over the row scan, a group at a time.
#pragma once

#include "ring_engine.h"
#include "words.h"

// A row of the scan opens with a steady run, in which every word is the same and need not be read.
typedef struct {
    uint32_t row_groups;
    uint32_t steady_groups;
    uint32_t first_group; // of the row in which the suffix begins
} hs_scan_runs_t;

// For rows that are not whole groups, or too short for that to pay.
#define HS_NO_STEADY_RUNS ((hs_scan_runs_t){.row_groups = UINT32_MAX})

typedef struct {
    hs_ring_t *ring;
    hs_source_t *source;
    hs_format_t format;
    uint32_t chips;
    uint32_t swap;
    uint32_t latch; // in the last word of a round
    hs_scan_runs_t runs;
    uint32_t frame_rounds;
    uint32_t half_rounds; // that fit in one half of the ring

    // Where the upload stands.
    uint32_t round;
    const uint8_t *line;

    // Where the scan stands.
    const uint32_t *scan;
    const uint32_t *suffix_end;
    uint32_t row_groups_done;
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
    const hs_ring_t *ring = encoder->ring;
    encoder->scan = ring->suffix.words;
    encoder->suffix_end = ring->suffix.words + ring->suffix_bytes / 4;
    encoder->row_groups_done = encoder->runs.first_group;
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
