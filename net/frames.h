// Finds where one frame ends and the next begins, and shows or drops each as a whole. No protocol
// numbers its frames, so docs/network.md lists the signs that this goes by.
#pragma once

#include "coverage.h"
#include "packet.h"

#define HS_STRAGGLERS_MS 10

// The pixels of one packet.
typedef struct {
    hs_span_t span;  // of the stream
    hs_span_t share; // of the wall's bytes
    int sequence;    // or HS_UNNUMBERED
} hs_piece_t;

// The frame that is arriving.
typedef struct {
    uint32_t pieces;
    uint32_t largest_piece;
    bool is_shuffled;
    bool is_pushed; // and waits for stragglers
    bool is_dropped;
    bool met_late_piece;
} hs_frame_t;

typedef struct {
    hs_canvas_t canvas;
    hs_coverage_t coverage;
    hs_receiver_stats_t *stats;
    uint32_t stragglers_ms;

    // The caller keeps these up to date.
    hs_protocol_t protocol;
    uint32_t now_ms;
    bool may_draw; // the wall is not lent
    bool may_wait;
    bool is_held; // frames show only at a push or sync
    bool needs_clearing;

    hs_frame_t frame;
    hs_piece_t last_piece;
    uint32_t last_piece_ms;

    // Of the frame before.
    uint32_t previous_end;
    bool was_whole;
    bool may_trail;   // it was cut short, so the rest of it may yet come
    bool missed_sync; // likewise its sync
} hs_frames_t;

// Returns false if the piece belongs to an earlier frame.
bool hs_frames_add(hs_frames_t *frames, const hs_piece_t *piece, const uint8_t *bytes);

// For a push that comes with pixels, and for a packet that is a push or sync alone.
void hs_frames_push(hs_frames_t *frames);
void hs_frames_sync(hs_frames_t *frames);

// Shows the frame if its time has come.
void hs_frames_settle(hs_frames_t *frames);

bool hs_frames_is_whole(const hs_frames_t *frames);

// Somebody else has drawn in the buffer.
void hs_frames_spoil(hs_frames_t *frames);

// The sender has gone. What it left is shown or dropped.
void hs_frames_forget(hs_frames_t *frames, bool shows);

// Presents black. Returns false if the wall is busy.
bool hs_frames_blank(hs_frames_t *frames);
