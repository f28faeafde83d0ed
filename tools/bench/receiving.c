// Feeds a receiver REPEATS frames in the way that WORK names, and presents each. Sending a frame to
// the panels is done between the feeds, so WORK = IDLE counts that alone, to be taken off.

#include "hubstream/receiver.h"
#include "tools/bench/bare.h"
#include "tools/bench/walls.h"

#include <string.h>

#ifndef WORK
#define WORK ZIGZAG
#endif

typedef enum {
    IDLE,
    DDP,
    E131,
    ARTNET,
    SPLIT, // E1.31 with 512 slots, which splits pixels
    ZIGZAG,
    VERTICAL,
    RGBW,
} work_t;

enum {
    PANEL_PIXELS = LAYOUT == FOLDED_5S ? 40 * 40 : LAYOUT == NARROW ? 32 * 16 : 64 * 32,
    FRAME_BYTES = PANELS * PANEL_PIXELS * (HS_COLORS + (WORK == RGBW)),
    PROTOCOL = WORK == DDP ? HS_DDP : WORK == ARTNET ? HS_ARTNET : HS_E131,
    HEADER = WORK == DDP ? 10 : WORK == ARTNET ? 18 : 126,
    PAYLOAD = WORK == DDP ? 1440 : WORK == SPLIT || WORK == RGBW ? 512 : 510,
};

static uint8_t packet[HEADER + PAYLOAD];

static void put16(size_t at, unsigned value)
{
    packet[at] = (uint8_t)(value >> 8);
    packet[at + 1] = (uint8_t)value;
}

static void write_constants(work_t work)
{
    if (work == ARTNET) {
        memcpy(packet, "Art-Net\0\0\x50\0\x0E", 13);
    } else if (work != DDP) {
        memcpy(packet, "\0\x10\0\0ASC-E1.17", 14);
        put16(20, 4);
        put16(42, 2);
        put16(117, 0x02A1);
    }
}

// Its few instructions are counted too.
static void write_header(work_t work, unsigned frame, unsigned nth, unsigned size)
{
    if (work == DDP) {
        put16(0, (nth * PAYLOAD + size == FRAME_BYTES ? 0x4100U : 0x4000U) + frame + 1);
        put16(2, 1);
        put16(6, nth * PAYLOAD);
        put16(8, size);
    } else if (work == ARTNET) {
        packet[12] = (uint8_t)(frame + 1);
        packet[14] = (uint8_t)nth;
        put16(16, size);
    } else {
        packet[111] = (uint8_t)frame;
        put16(113, nth + 1);
        put16(123, size + 1);
    }
}

static void feed_frame(hs_receiver_t *receiver, unsigned frame)
{
    hs_datagram_t datagram = {(hs_protocol_t)PROTOCOL, packet, sizeof packet, .peer = 1};
    for (unsigned nth = 0; nth * PAYLOAD < FRAME_BYTES; nth++) {
        const unsigned left = FRAME_BYTES - nth * PAYLOAD;
        write_header(WORK, frame, nth, left < PAYLOAD ? left : PAYLOAD);
        hs_receiver_feed(receiver, &datagram, 25 * frame + nth / 8);
    }
}

int bare_main(void)
{
    hs_config_t config = bench_config(LAYOUT);
    const work_t work = WORK;
    if (work != IDLE) {
        config.buffering = HS_BUFFER_DOUBLE; // so each frame starts with a copy of the last
    }
    hs_receiver_config_t settings = hs_receiver_config_default();
    settings.slots = WORK == SPLIT ? PAYLOAD : 0;
    settings.zigzag = work == ZIGZAG || work == VERTICAL;
    settings.rgbw = WORK == RGBW;
    settings.vertical = WORK == VERTICAL;
    hs_wall_t *wall = NULL;
    hs_receiver_t *receiver = NULL;
    if (hs_wall_new(&config, &wall) != HS_OK ||
        hs_receiver_new(wall, &settings, &receiver) != HS_OK) {
        return 1;
    }
    write_constants(WORK);
    for (unsigned frame = 0; frame < REPEATS; frame++) {
        if (WORK == IDLE) {
            hs_wall_present_async(wall);
        } else {
            feed_frame(receiver, frame);
        }
        hs_wall_wait(wall, 1);
    }
    const bool is_whole = hs_receiver_stats(receiver).incomplete == 0;
    return is_whole && hs_wall_stats(wall).frames == REPEATS ? 0 : 1;
}
