// An engine that sends through the ring. Its family only says what goes into each half.
#pragma once

#include "chip.h"
#include "ring.h"

// The head of the family's own state.
typedef struct hs_ring_engine hs_ring_engine_t;
struct hs_ring_engine {
    hs_engine_t base;
    hs_ring_t ring;
    // The chips may be in any state: the next fills set them up.
    void (*reset)(hs_ring_engine_t *engine);
    // Runs in the interrupt: describes the next segment, or returns false if there is none.
    bool (*fill)(hs_ring_engine_t *engine, hs_segment_t *segment);
};

// Sets `ring`, and the functions and the pace of `base`. The caller then writes one lap into the
// ring's suffix.
hs_err_t hs_ring_engine_init(hs_ring_engine_t *engine, hs_ring_sizes_t sizes,
                             const hs_setup_t *setup);
