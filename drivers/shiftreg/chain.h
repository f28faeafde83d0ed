// The descriptors that play each frame in an endless loop. Every few rows one of them is a mark,
// which raises EOF while there is work to do, and only then.
#pragma once

#include "plan.h"

#define SHIFTREG_MAX_FRAMES 2U

typedef struct {
    hs_dma_buffer_t frames[SHIFTREG_MAX_FRAMES];
    uint32_t frame_count;
    uint32_t frame_bytes;
    hs_dma_buffer_t descriptors; // a loop for each frame
    uint32_t stride;
    // In bytes of descriptors.
    uint32_t preamble_bytes;
    uint32_t row_bytes;
    uint32_t loop_bytes;
    uint32_t rows_per_mark;
    uint32_t mark_count; // in one loop
    hs_bus_flush_t *flush;
    void *bus;
} shiftreg_chain_t;

// Allocates the frames, which the caller then writes, and links each to itself.
hs_err_t hs_shiftreg_chain_init(shiftreg_chain_t *chain, const shiftreg_plan_t *plan,
                                const hs_setup_t *setup, uint32_t rows_per_mark);

// The rest may run in the interrupt.

HS_INLINE void shiftreg_flush(const shiftreg_chain_t *chain, const void *memory, size_t bytes)
{
    if (chain->flush != NULL) {
        chain->flush(chain->bus, memory, bytes);
    }
}

HS_INLINE uint32_t shiftreg_loop_address(const shiftreg_chain_t *chain, uint32_t frame)
{
    return chain->descriptors.address + frame * chain->loop_bytes;
}

// How far round the first frame's loop a mark lies, counted from the second mark.
HS_INLINE uint32_t shiftreg_progress(const shiftreg_chain_t *chain, uint32_t descriptor)
{
    const uint32_t offset = descriptor - chain->descriptors.address - chain->preamble_bytes;
    const uint32_t rows_bytes = chain->loop_bytes - chain->preamble_bytes;
    return (offset > 0 ? offset : rows_bytes) - chain->rows_per_mark * chain->row_bytes;
}

// Says which frame follows a refresh of this one.
void hs_shiftreg_link(const shiftreg_chain_t *chain, uint32_t frame, uint32_t next);

void hs_shiftreg_set_marks(const shiftreg_chain_t *chain, uint32_t frame, bool on);
