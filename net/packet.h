// Reads a datagram of any of the three protocols into one form.
#pragma once

#include "hubstream/receiver.h"

#define HS_DMX_SLOTS 512
#define HS_E131_LAST_UNIVERSE 63999
#define HS_ARTNET_LAST_UNIVERSE 32767
#define HS_CID_BYTES 16
#define HS_UNNUMBERED (-1)

typedef enum {
    HS_PACKET_MALFORMED,
    HS_PACKET_OTHER, // well formed, and of no use to a wall
    HS_PACKET_PIXELS,
    HS_PACKET_SYNC,
    HS_PACKET_GOODBYE, // E1.31's termination
    HS_PACKET_QUERY,
} hs_packet_kind_t;

// Pointers lead into the datagram. What a protocol lacks is 0.
typedef struct {
    hs_packet_kind_t kind;
    hs_protocol_t protocol;
    const uint8_t *data;
    uint32_t size;
    int sequence; // or HS_UNNUMBERED
    uint16_t universe;
    uint8_t priority; // E1.31's default, for the others

    // DDP
    uint32_t offset;
    uint8_t id;
    uint8_t pixel_bytes; // 0 if it does not say
    bool pushes;

    // E1.31
    const uint8_t *cid;
    uint16_t sync_address;
    bool runs_free; // once sync is lost
} hs_packet_t;

// Every E1.31 packet needs two of these, and a call of memcmp() takes three times as long.
static inline bool hs_same_bytes(const uint8_t *a, const void *b, size_t size)
{
#pragma GCC unroll 16
    for (size_t i = 0; i < size; i++) {
        if (a[i] != ((const uint8_t *)b)[i]) {
            return false;
        }
    }
    return true;
}

void hs_packet_read(hs_packet_t *packet, const hs_datagram_t *datagram);

// How far a sequence number is ahead of another; negative if it is behind.
int hs_sequence_step(hs_protocol_t protocol, int from, int to);
