// Everything that happens by the clock: the frame-rate cap, the keep-alive and the watchdog.
// Timers do the waiting, so a wall with nothing to send takes no DMA interrupts.
#pragma once

#include "stream.h"

typedef struct {
    hs_stream_t *stream;
    uint32_t period_us;   // between frames; 0 for no cap
    uint32_t slack_us;    // how long after it is due a frame normally begins
    uint32_t catch_up_us; // how late a present may be and keep to the schedule
    uint64_t due_us;      // of the last presented frame
    uint64_t keep_alive_period_us;
    uint64_t keep_alive_us; // when the last one was
    uint32_t frame_at_keep_alive;
    uint64_t patience_us; // longest wait for an EOF on a working bus
    hs_os_timer_t *frame_timer;
    hs_os_timer_t *update_timer;
    hs_os_timer_t *tick_timer;
} hs_pacer_t;

// After a failure, hs_pacer_close() still has to be called.
hs_err_t hs_pacer_init(hs_pacer_t *pacer, hs_stream_t *stream, const hs_config_t *config,
                       uint32_t clock_hz);
// Starts the keep-alive and the watchdog, once the stream is open.
void hs_pacer_start(hs_pacer_t *pacer);
void hs_pacer_close(hs_pacer_t *pacer);

// Queues the drawn frame, and lets it go when the cap allows. No other may be queued.
void hs_pacer_present(hs_pacer_t *pacer);

// Has changed settings shown, by the next frame if one comes soon and by a resend if not.
void hs_pacer_update(hs_pacer_t *pacer);
