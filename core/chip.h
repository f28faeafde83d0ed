// What a chip family implements. Its engine decides what goes into each half of the ring, or
// loops whole frames by itself.
#pragma once

#include "layout.h"
#include "mailbox.h"
#include "ring.h"
#include "source.h"

// What a family builds its engine from. All but `config` outlive the engine.
typedef struct {
    const hs_config_t *config;
    const hs_layout_t *layout;
    const hs_soc_t *soc;
    uint32_t clock_hz;
    hs_pool_t *pool;
    hs_ring_t *ring; // for the family to initialise
    hs_mailbox_t *mailbox;
    hs_source_t *source;
} hs_setup_t;

typedef struct hs_engine hs_engine_t;

// What stands in for the ring, in an engine that keeps whole frames in DMA memory.
typedef struct {
    // After a reset, with the bus stopped. Returns the first descriptor; an EOF must follow.
    uint32_t (*begin)(hs_engine_t *engine, hs_bus_flush_t *flush, void *bus);
    // Runs in the interrupt, and notes what has been `played`. Returns whether an EOF will follow.
    bool (*serve)(hs_engine_t *engine, uint32_t descriptor, hs_outcome_t *played);
    // Runs under hs_os_lock(), when no EOF is due: makes one come.
    void (*wake)(hs_engine_t *engine);
    hs_live_memory_t live[HS_LIVE_MEMORIES];
} hs_loop_t;

// The head of a family's own state. Being in RAM, it can be read in the interrupt.
struct hs_engine {
    // Runs in the interrupt: describes the next segment, or returns false if there is none.
    bool (*fill)(hs_engine_t *engine, hs_segment_t *segment);
    uint32_t frame_clocks; // of one frame's pixels alone
    uint32_t pass_clocks;  // of one pass over the rows
    uint32_t lit_clocks;   // of those, with OE low at full brightness; 0 unless OE dims the wall
    float ring_lines;
    hs_loop_t loop; // zero, unless `fill` is NULL
};

typedef struct {
    hs_wire_order_t order;
    // Its engine has a loop. A buffer then costs a frame of DMA memory, and nothing needs
    // resending.
    bool loops_frames;
    // Its frames are too large to keep two of, or always to fit in internal RAM.
    bool has_large_frames;
    bool has_own_gamma; // so HS_GAMMA_CIE leaves the values as they are
    bool has_window;    // it takes the panel's offsets
    // Unless NULL, it refuses settings before the layout is built from them.
    hs_err_t (*check)(const hs_config_t *config);
    void (*wire)(const hs_config_t *config, unsigned scan, hs_bus_config_t *bus);
    // Takes all its memory from the pool.
    hs_err_t (*create)(const hs_setup_t *setup, hs_engine_t **engine);
    // The chips may be in any state: the next fills set them up.
    void (*reset)(hs_engine_t *engine);
    // What the colour tables hold for a gray value.
    uint32_t (*table_entry)(const hs_engine_t *engine, uint16_t gray, size_t color);
    // Unless NULL, it reworks a complete table, which has one more word for its use.
    void (*finish_table)(const hs_engine_t *engine, uint32_t *table);
    // These two are NULL for chips that have no such settings.
    hs_err_t (*set_register)(hs_engine_t *engine, hs_register_t which,
                             const uint16_t value[HS_COLORS]);
    hs_err_t (*set_gain)(hs_engine_t *engine, const uint8_t percent[HS_COLORS]);
} hs_family_t;

struct hs_chip {
    const char *name;
    const hs_family_t *family;
    const void *profile; // the family's own description of it
    uint32_t default_clock_hz;
    uint32_t max_clock_hz;
    uint16_t full_scale;
};
