// Packets as senders make them. It shares no constant with the receiver.
#pragma once

#include "hubstream/receiver.h"

typedef struct {
    hs_protocol_t protocol;
    size_t size;
    uint8_t bytes[1500];
} packet_t;

#define DDP_FLAGS_DATA 0x40
#define DDP_FLAGS_PUSH 0x41

// To the display, with an undefined type.
packet_t ddp_packet(uint8_t flags, unsigned sequence, uint32_t offset, const uint8_t *data,
                    size_t size);
packet_t ddp_sync(void);
packet_t ddp_query(uint8_t id);

typedef struct {
    uint8_t cid; // each byte of it
    uint8_t priority;
    uint8_t options;
    uint16_t sync_address;
} e131_source_t;

packet_t e131_packet(const e131_source_t *source, unsigned sequence, unsigned universe,
                     const uint8_t *data, size_t size);
packet_t e131_sync(const e131_source_t *source, unsigned sequence, unsigned address);

packet_t artnet_packet(unsigned sequence, unsigned universe, const uint8_t *data, size_t size);
packet_t artnet_sync(void);
packet_t artnet_poll(void);

// What one program does. Zero is the plainest.
typedef struct {
    hs_protocol_t protocol;
    size_t payload;  // bytes of the picture in a packet; 0 for 1440 or 510
    size_t padding;  // junk after them
    uint32_t first;  // DDP's offset, or universes beyond the usual first
    uint8_t type;    // DDP's
    bool omits_push; // on DDP's last packet
    bool is_unnumbered;
    bool numbers_frames; // DDP's sequence is the frame's, not the packet's
    unsigned stride;     // packets that go to other targets after each, where DDP counts from 0
    e131_source_t source;
    unsigned count; // so far, of packets or frames
} habits_t;

typedef struct {
    size_t count;
    packet_t packets[260];
} burst_t;

// The packets of the next frame. They last until the next call but one.
burst_t *make_burst(habits_t *habits, const uint8_t *stream, size_t size);
