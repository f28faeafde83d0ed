// The receiver behind the handle, and what a network stack needs beside the public calls.
#pragma once

#include "replies.h"
#include "sender.h"

#define HS_E131_GROUP(universe) (HS_IPV4(239, 255, 0, 0) | (uint32_t)(universe))

struct hs_receiver {
    hs_receiver_config_t config; // with `slots` settled
    uint32_t first_universe;     // the wall's, counted from that of channel 1
    bool has_allowed;            // any sender is listed
    hs_frames_t frames;
    hs_sender_t sender;
    hs_replies_t replies;
    hs_receiver_stats_t stats;
    uint16_t sync_group; // the E1.31 sync address to listen for, or 0

    bool awaits_silence;
    uint32_t silence_from_ms;
    uint32_t silence_ms;

    bool has_clock;
    uint32_t second_ms; // when the current second of `fps` began
    uint32_t frames_at_second;

    // Guarded by hs_os_lock().
    bool is_drawing;
    bool is_lent;
    bool was_lent;
    hs_receiver_stats_t published;

    // Set by hs_receiver_listen().
    void *listener;
    void (*stop_listening)(void *listener);
};

// Acts on one datagram.
void hs_receiver_take(hs_receiver_t *receiver, const hs_datagram_t *datagram);

bool hs_receiver_takes(const hs_receiver_t *receiver, hs_protocol_t protocol);

// The first universe above `after` that has pixels of the wall, or -1. Start from -1.
int hs_receiver_next_universe(const hs_receiver_t *receiver, hs_protocol_t protocol, int after);

// Lets the sender go.
void hs_receiver_dismiss(hs_receiver_t *receiver, bool shows_frame);
