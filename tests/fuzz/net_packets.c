// Any run of datagrams, under any settings, is counted, never waits, and draws only on the canvas.
// The input is two bytes of settings, then datagrams, each after a byte of flags and one of size.
#include "hubstream/receiver.h"
#include "tests/fuzz/support/fuzz.h"
#include "tools/sim/board.h"

#include "core/wall.h"

#include <stdlib.h>
#include <string.h>

#define ZEROS8 "\0\0\0\0\0\0\0\0"
#define ZEROS64 ZEROS8 ZEROS8 ZEROS8 ZEROS8 ZEROS8 ZEROS8 ZEROS8 ZEROS8
#define E131_ROOT(vector)                                                                          \
    "\0\x10\0\0ASC-E1.17\0\0\0\x70\x74\0\0\0" vector "0123456789ABCDEF\x70\x5E"
#define E131_DATA(sequence, options, universe)                                                     \
    "\x01\x84" E131_ROOT("\x04") "\0\0\0\x02" ZEROS64 "\x64\0\x07" sequence options "\0" universe  \
                                 "\x70\x11\x02\xA1\0\0\0\x01\0\x07\0uvwxyz"
#define E131_SYNC "\x01\x31" E131_ROOT("\x08") "\0\0\0\x01\x05\0\x07\0\0"
#define ARTNET "Art-Net\0\0"

const unsigned fuzz_runs = 20000;
const fuzz_seed_t fuzz_seeds[] = {
    FUZZ_SEED("\0\0\0\x11\x40\x01\x0B\x01\0\0\0\x02\0\x07uvwxyzu"
              "\0\x13\x51\x02\x1B\x01\0\0\0\x40\0\x05timeuvwxy"
              "\x20\x0A\x41\0\x80\x01\0\0\0\0\0\0\x04\x0A\x42\0\0\xFB\0\0\0\0\0\0"),
    FUZZ_SEED("\x1F\x05" E131_DATA("\x01", "\0", "\x01") E131_SYNC E131_DATA("\x02", "\x20", "\x09")
                  E131_DATA("\x03", "\x40", "\x09")),
    FUZZ_SEED("\x2C\x00\x02\x18" ARTNET "\x50\0\x0E\x01\0\0\0\0\x06uvwxyz\x12\x0E" ARTNET
              "\x52\0\x0E\0\0\xF2\x0E" ARTNET "\x20\0\x0E\0\0"),
    {0},
};

enum {
    WIDTH = 16,
    HEIGHT = 8,
    SHOWN_WIDTH = 11, // of the wall, on the larger canvas
};

static hs_wall_t *the_wall(void)
{
    static hs_wall_t *wall;
    if (wall == NULL) {
        board_options_t board = board_default_options();
        board.is_for_timing = true;
        board_reset(&board);
        hs_config_t config = HS_CONFIG_DEFAULT();
        config.panel = (hs_panel_t){WIDTH, HEIGHT, .chip = &hs_chip_icn2053};
        config.fps = HS_FPS_MAX;
        FUZZ_CHECK(hs_wall_new(&config, &wall) == HS_OK);
    }
    return wall;
}

static hs_receiver_config_t settings_from(const uint8_t *data)
{
    hs_receiver_config_t config = hs_receiver_config_default();
    config.corner = (hs_corner_t)(data[0] & 3);
    config.vertical = (data[0] & 4) != 0;
    config.zigzag = (data[0] & 8) != 0;
    if ((data[0] & 16) != 0) {
        config.origin_x = 2;
        config.origin_y = 1;
        config.canvas_width = 2 + SHOWN_WIDTH;
        config.canvas_height = 20;
    }
    config.rgbw = (data[0] & 32) != 0;
    config.on_silence = (hs_silence_t)((data[0] >> 6) % 3);
    config.slots = data[1] & 15;
    config.start_channel = 1U + (data[1] >> 4);
    return config;
}

static void feed_one(hs_receiver_t *receiver, uint8_t flags, const uint8_t *bytes, size_t size,
                     uint32_t now_ms)
{
    static const hs_protocol_t protocols[] = {HS_DDP, HS_E131, HS_ARTNET, HS_DDP};
    uint8_t *copy = malloc(size > 0 ? size : 1);
    FUZZ_CHECK(copy != NULL);
    const hs_datagram_t datagram = {protocols[flags & 3], memcpy(copy, bytes, size), size,
                                    .peer = 1U + (flags >> 3 & 1), .is_to_many = (flags & 4) != 0};
    hs_receiver_feed(receiver, &datagram, now_ms);
    free(copy);
    const hs_datagram_t *reply = hs_receiver_tick(receiver, now_ms);
    FUZZ_CHECK(reply == NULL || (reply->size <= 239 && reply->peer >= 1 && reply->peer <= 2));
}

// Beyond the canvas, the buffer stays as the receiver cleared it.
static void check_margin(const hs_wall_t *wall)
{
    const hs_layout_t *layout = &wall->layout;
    for (int i = 0; wall->canvas != NULL && i < HEIGHT * (WIDTH - SHOWN_WIDTH); i++) {
        const uint8_t *pixel = wall->canvas + layout->ys[i % HEIGHT].offset +
                               layout->xs[SHOWN_WIDTH + i / HEIGHT].offset;
        FUZZ_CHECK(pixel[0] == 0 && pixel[1] == 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2) {
        return 0;
    }
    hs_wall_t *wall = the_wall();
    const hs_receiver_config_t config = settings_from(data);
    hs_receiver_t *receiver;
    FUZZ_CHECK(hs_wall_wait(wall, 1000) == HS_OK && hs_draw_clear(wall) == HS_OK);
    FUZZ_CHECK(hs_receiver_new(wall, &config, &receiver) == HS_OK);
    const uint64_t allocations = board_stats().allocations;
    const uint64_t start_ns = board_now_ns();
    uint32_t now_ms = UINT32_MAX - 20;
    uint32_t fed = 0;
    for (size_t at = 2; at + 2 <= size; fed++) {
        const size_t length = data[at + 1] < size - at - 2 ? data[at + 1] : size - at - 2;
        const uint32_t pause = data[at] >> 4;
        now_ms += pause * pause * pause;
        feed_one(receiver, data[at], data + at + 2, length, now_ms);
        at += 2 + length;
    }
    const hs_receiver_stats_t stats = hs_receiver_stats(receiver);
    FUZZ_CHECK(stats.packets == fed && stats.malformed + stats.ignored + stats.stale <= fed);
    FUZZ_CHECK(stats.frames + stats.dropped <= fed);
    FUZZ_CHECK(board_stats().allocations == allocations && board_now_ns() == start_ns);
    hs_receiver_del(receiver);
    if (config.canvas_width != 0) {
        FUZZ_CHECK(hs_draw_rect(wall, 0, 0, 1, 1, 0) == HS_OK); // brings what was presented back
        check_margin(wall);
    }
    return 0;
}
