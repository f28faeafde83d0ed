// Runs the engine: the interrupt handler, and starting, waking and restarting the bus.
#pragma once

#include "chip.h"
#include "hubstream.h"

#define HS_STREAM_FRAME_TIMES 16U

typedef enum {
    HS_STREAM_HALTED,  // the bus is stopped
    HS_STREAM_IDLE,    // the DMA loops the suffix or a frame, and no EOF is due
    HS_STREAM_WAITING, // an EOF is due
    HS_STREAM_SERVING, // the interrupt owns the engine
} hs_stream_state_t;

typedef struct {
    hs_mailbox_t mailbox;
    hs_engine_t *engine;
    const hs_bus_t *bus;
    void *bus_handle;
    bool bus_is_open;
    void (*on_frame)(void *user);
    void *user;

    // Guarded by hs_os_lock().
    hs_stream_state_t state;
    hs_stats_t stats;       // but for those that hs_stream_stats() works out
    uint32_t longest_ticks; // in the interrupt
    uint64_t frame_times_us[HS_STREAM_FRAME_TIMES];

    // The watchdog's.
    uint32_t interrupts_seen;
    uint64_t silent_since_us;
    unsigned silent_checks;
    uint64_t doubtful_checks; // with a failure flag up, since the last start
    struct {
        unsigned times;   // that it caused a restart
        uint64_t last_us; // when it was last up
    } failures[HS_BUS_FAILURE_FLAGS];
} hs_stream_t;

// The engine must exist. After a failure, hs_stream_close() still has to be called.
hs_err_t hs_stream_open(hs_stream_t *stream, const hs_config_t *config, const hs_layout_t *layout,
                        hs_clock_t clock);
void hs_stream_close(hs_stream_t *stream);

// Has the interrupt look at the mailbox, if it is not going to anyway.
void hs_stream_wake(hs_stream_t *stream);

// Has the wall go dark for good, and returns whether it has. Any task may call it, again and again.
bool hs_stream_blank(void *stream);

// Restarts a bus that has failed, or that owes an EOF for longer than `patience_us`.
void hs_stream_watch(hs_stream_t *stream, uint64_t patience_us);

hs_stats_t hs_stream_stats(hs_stream_t *stream);
