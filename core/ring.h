// The line ring: two halves that the DMA plays in turn. Each leads into its own set of descriptors
// that loop the suffix from the phase where the half ends, so the DMA can wait there for ever.
// docs/architecture.md says why this is safe.
#pragma once

#include "engine.h"
#include "pool.h"

// The suffix repeats this many of its first bytes at its end, so that no descriptor is shorter.
#define HS_RING_OVERHANG 128U
#define HS_SEGMENT_SPANS 4

typedef struct {
    uint32_t address;
    uint32_t bytes;
} hs_span_t;

// What one half plays before its suffix set.
typedef struct {
    hs_dma_buffer_t lines;
    hs_dma_buffer_t prefix;
    hs_span_t spans[HS_SEGMENT_SPANS];
    size_t span_count;
    uint32_t phase; // the byte of the suffix that follows the spans
    hs_outcome_t outcome;
    bool is_mid_frame; // more of the same upload follows
} hs_segment_t;

typedef struct {
    hs_segment_t segment;
    // The first two are twins: the way in from the other half, and from its suffix set.
    hs_dma_buffer_t descriptors;
    hs_descriptor_t *last;       // of the segment
    hs_descriptor_t *suffix_end; // of the suffix set
} hs_half_t;

typedef struct {
    hs_half_t halves[2];
    unsigned newest; // the half published last
    hs_dma_buffer_t suffix;
    uint32_t suffix_bytes; // of one lap
    uint32_t descriptor_stride;
    hs_bus_flush_t *flush;
    void *bus;
} hs_ring_t;

typedef struct {
    uint32_t lines; // bytes, each a multiple of 4
    uint32_t prefix;
    uint32_t suffix;   // more than twice the overhang
    uint32_t repeated; // the most that hs_ring_repeat() adds to one segment
} hs_ring_sizes_t;

// The caller then writes one lap into `suffix`.
hs_err_t hs_ring_init(hs_ring_t *ring, hs_ring_sizes_t sizes, const hs_soc_t *soc, hs_pool_t *pool);

// Hands the bus another buffer, of a lap and the overhang, that a fill may put in `suffix`.
void hs_ring_share_suffix(const hs_ring_t *ring, hs_dma_buffer_t suffix);

// Completes the suffix, hands it to the bus, and goes back to phase 0 with nothing published. The
// DMA must be stopped.
void hs_ring_rewind(hs_ring_t *ring, hs_bus_flush_t *flush, void *bus);

// The rest may run in the interrupt.

typedef enum {
    HS_RING_STRAY,   // not the EOF that was due
    HS_RING_ON_TIME, // the DMA came straight from the other half
    HS_RING_LATE,    // it came through that half's suffix set
} hs_ring_entry_t;

// Reads an EOF. Unless it is stray, the DMA is in the newest half, and the other is free.
hs_ring_entry_t hs_ring_enter(const hs_ring_t *ring, uint32_t descriptor);

// Empties the free half's segment, at the phase where the newest ends.
hs_segment_t *hs_ring_begin(hs_ring_t *ring);

// Adds the first bytes of the segment's `lines` or `prefix`, once they are written.
void hs_ring_add(hs_ring_t *ring, hs_segment_t *segment, hs_dma_buffer_t buffer, uint32_t bytes);
// Adds the last span once more.
HS_INLINE void hs_ring_repeat(hs_segment_t *segment)
{
    segment->spans[segment->span_count] = segment->spans[segment->span_count - 1];
    segment->span_count++;
}
// Adds the suffix up to the end of a pass, and at least `min_bytes` (up to a lap) of it.
void hs_ring_add_run_out(const hs_ring_t *ring, hs_segment_t *segment, uint32_t min_bytes);
// Adds one lap of the suffix: it changes nothing on the wire, but raises an EOF.
void hs_ring_add_lap(const hs_ring_t *ring, hs_segment_t *segment);

// Links the segment in after the newest half. Returns the address of its first descriptor.
uint32_t hs_ring_publish(hs_ring_t *ring);
