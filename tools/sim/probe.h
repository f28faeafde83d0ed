// What the DMA and the interrupt of the simulated board are doing. It is learnt from the
// descriptors as they are played, so the driver does nothing for it.
#pragma once

#include "hubstream.h"
#include "tools/sim/dma.h"

typedef enum {
    PROBE_LINES,   // the pixels of a half
    PROBE_RUN_OUT, // the suffix, as part of a half
    PROBE_PREFIX,
    PROBE_LAP, // of a half's suffix set: the DMA waits
    PROBE_INTERRUPT,
} probe_kind_t;

typedef struct {
    uint64_t begin; // clocks at the pins, as board_stats() counts them
    uint64_t end;
    probe_kind_t kind;
    unsigned half;
    bool is_first; // of its half, lap or interrupt
} probe_span_t;

typedef struct {
    void (*on_span)(void *user, const probe_span_t *span);
    void (*on_idle)(void *user, uint64_t ns); // time passed with the bus stopped
    void *user;
} probe_listener_t;

// A wall with no ring has only interrupts. It outlasts board_reset(). Give both functions, or
// neither.
void probe_listen(probe_listener_t listener);

typedef struct {
    hs_stats_t stats;      // as hs_wall_stats(), without `fps`
    uint32_t frames_begun; // the presented frames that it has begun to send
    double full_duty;      // the share of time with OE low at full brightness; 0 unless OE dims
    uint16_t full_scale;   // the gray value of the chips' full light
} probe_driver_t;

// All zero with no wall. It takes no lock, so a listener may ask.
probe_driver_t probe_driver(void);

// The board calls these: before it reads `bytes` of its first descriptor, after an interrupt, and
// when time passes without the DMA.
void probe_read(const dma_t *dma, size_t bytes);
void probe_interrupt(uint64_t began_clock);
void probe_idle(uint64_t ns);
