// The one sender whose pixels are taken: who it is, which of its packets are new, and whether its
// frames wait for a sync.
#pragma once

#include "frames.h"

#define HS_SENDER_TIMEOUT_MS 2500U
#define HS_RECENT_PACKETS 8U

typedef struct {
    uint32_t mark; // of its place, its number and a sample of its bytes
    uint32_t ms;
} hs_recent_t;

typedef struct {
    int16_t *sequences; // the last of each universe, from the wall's first; or HS_UNNUMBERED
    size_t universes;

    bool is_present;
    hs_protocol_t protocol;
    uint32_t address;
    uint8_t cid[HS_CID_BYTES];
    uint8_t priority;
    uint32_t heard_ms;

    bool has_synced;
    uint32_t synced_ms;
    int sync_sequence;
    uint16_t sync_address; // that E1.31's data waits for, or 0
    bool freezes;          // once sync is lost

    hs_recent_t recent[HS_RECENT_PACKETS];
    uint32_t recent_count;
} hs_sender_t;

bool hs_sender_sent(const hs_sender_t *sender, const hs_packet_t *packet, uint32_t address);

// For another's packet. The highest priority wins, then the lowest address, port and CID.
bool hs_sender_yields(const hs_sender_t *sender, const hs_packet_t *packet, uint32_t address);

void hs_sender_become(hs_sender_t *sender, const hs_packet_t *packet, uint32_t address);

// Notes the packet's number. Returns how many of its universe were skipped, or -1 if it is old.
int hs_sender_count(hs_sender_t *sender, const hs_packet_t *packet, size_t nth_universe);

// Notes the packet, for those whose numbers cannot tell. Returns whether it came a moment ago.
bool hs_sender_repeats(hs_sender_t *sender, const hs_frames_t *frames, const hs_piece_t *piece,
                       const uint8_t *bytes);

// Whether frames wait for a push or sync.
bool hs_sender_holds(hs_sender_t *sender, uint32_t now_ms);
