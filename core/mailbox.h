// Hands pictures and settings from tasks to the interrupt, a whole frame at a time. Every field is
// guarded by hs_os_lock(), which these functions take unless they say otherwise.
#pragma once

#include "engine.h"

// What the engine is to do next, with the settings that hold for all of it.
typedef struct {
    bool upload;       // send the picture and show it; otherwise commands alone
    bool new_settings; // changed registers may take effect
    bool keep_alive;   // rewrite what a power dip may have wiped
    bool closing;      // the last job
    bool output_on;
    uint32_t frame;         // the picture's serial
    const uint8_t *picture; // NULL with a line callback
    const uint32_t *table;
} hs_job_t;

typedef enum {
    HS_REQUEST_FRAME = 1,      // the cap lets the queued frame go
    HS_REQUEST_UPDATE = 2,     // show the same picture with the newest settings
    HS_REQUEST_OUTPUT = 4,     // `output_on` has changed
    HS_REQUEST_KEEP_ALIVE = 8, // rewrite the registers
    HS_REQUEST_RETRY = 16,     // the bus stopped in the middle of an upload
    HS_REQUEST_CLOSE = 32,
} hs_request_t;

typedef struct {
    uint8_t *front; // uploads read it
    uint8_t *back;  // draws write it; the same as `front` if there is one buffer
    bool reading;   // an upload has not finished with `front`
    bool intact;    // `front` holds the last frame begun, and nothing else

    // Frame serials: shown <= begun <= presented, in the order of wrapping.
    uint32_t presented;
    uint32_t begun;
    uint32_t shown;
    uint64_t begun_us;  // when the last presented frame's upload began
    uint64_t upload_us; // when any upload last began

    uint32_t *table;
    uint32_t *spare_table;
    bool spare_is_newer;
    bool awaits_table; // `table` is out of date and the spare is lent, so no upload may begin

    unsigned requests; // of hs_request_t
    bool kept_alive;   // the last job was a keep-alive
    bool settings_changed;
    bool output_on;
    bool closing;
    bool set_up;
    bool closed;
    hs_os_event_t *event; // signalled whenever a condition may have come true
} hs_mailbox_t;

// What a task can wait for.
typedef enum {
    HS_UNTIL_DEQUEUED, // no frame waits for its upload to begin
    HS_UNTIL_DRAWABLE,
    HS_UNTIL_CLAIMED, // drawable, and then no upload will read `back` before the next present
    HS_UNTIL_SHOWN,
    HS_UNTIL_SET_UP,
    HS_UNTIL_CLOSED,
} hs_until_t;

// For tasks. After a request the stream must be woken. Where nothing may wait, the first only asks.
bool hs_mailbox_wait(hs_mailbox_t *mailbox, hs_until_t until, uint64_t timeout_us);
void hs_mailbox_queue_frame(hs_mailbox_t *mailbox);
void hs_mailbox_request(hs_mailbox_t *mailbox, hs_request_t request);
// Asks for the last job, once. Returns whether it has been played.
bool hs_mailbox_close(hs_mailbox_t *mailbox);
void hs_mailbox_set_output(hs_mailbox_t *mailbox, bool on);
// Lends the spare table, and takes it back filled.
uint32_t *hs_mailbox_borrow_table(hs_mailbox_t *mailbox);
void hs_mailbox_return_table(hs_mailbox_t *mailbox);
// The bus was stopped, and whatever it had not played is lost.
void hs_mailbox_recover(hs_mailbox_t *mailbox);

// For the interrupt.
bool hs_mailbox_take(hs_mailbox_t *mailbox, hs_job_t *job);
void hs_mailbox_finish_reading(hs_mailbox_t *mailbox);
// The caller holds the lock. Returns whether a frame was shown for the first time.
bool hs_mailbox_report(hs_mailbox_t *mailbox, const hs_outcome_t *outcome);
