// Answers DDP's queries and ArtPoll. Their senders may be forged, so the answers are rationed.
#pragma once

#include "packet.h"
#include "wire.h"

#define HS_WAITING_QUERIES 4 // a sender asks two things at once

typedef struct {
    bool is_taken; // for a while after the answer too, which is the ration
    bool is_answered;
    uint8_t id;
    uint32_t since_ms;
    hs_datagram_t question; // without its bytes
} hs_query_t;

typedef struct {
    hs_query_t ddp[HS_WAITING_QUERIES];
    hs_query_t poll;
    int polled_universe; // the last that was announced, or -1
    uint8_t poll_replies;
    hs_datagram_t reply;
    uint8_t bytes[NODE_SIZE];
} hs_replies_t;

// Returns false if it will get no answer.
bool hs_replies_ask(hs_replies_t *replies, const hs_packet_t *packet, const hs_datagram_t *datagram,
                    uint32_t now_ms);

// The next that is due, or NULL.
const hs_datagram_t *hs_replies_take(hs_receiver_t *receiver, uint32_t now_ms);
