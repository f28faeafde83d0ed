#include "tests/net/venue.h"

#include <stdlib.h>
#include <string.h>

venue_t venue;

void venue_open_on(const hs_config_t *wall, const char *settings)
{
    hs_receiver_config_t config = hs_receiver_config_default();
    venue = (venue_t){
        .now_ms = UINT32_MAX - 50, // every test sees the clock wrap
        .envelope = {.peer = DESK,
                     .peer_port = DESK_PORT,
                     .own_address = OWN_ADDRESS,
                     .own_mac = {2, 0, 0, 0, 0xAB, 40}},
    };
    open_rig(&venue.rig, wall, NULL);
    venue.info = hs_wall_info(venue.rig.wall);
    if (hs_receiver_config_from_text(&config, settings) != HS_OK ||
        hs_receiver_new(venue.rig.wall, &config, &venue.receiver) != HS_OK) {
        fail_msg("%s", hs_last_error());
    }
}

void venue_open(const char *settings)
{
    const hs_config_t wall = plain_config(64, 32, 1);
    venue_open_on(&wall, settings);
}

void venue_close(void)
{
    venue.last_counters = counters();
    hs_receiver_del(venue.receiver);
    close_rig(&venue.rig);
}

// From a block of the exact size, so that a sanitizer sees a read past its end.
void send_packet(packet_t packet)
{
    uint8_t *bytes = malloc(packet.size > 0 ? packet.size : 1);
    assert_non_null(bytes);
    hs_datagram_t datagram = venue.envelope;
    datagram.protocol = packet.protocol;
    datagram.bytes = memcpy(bytes, packet.bytes, packet.size);
    datagram.size = packet.size;
    const uint64_t before_ns = board_now_ns();
    const uint64_t allocations = board_stats().allocations;
    hs_receiver_feed(venue.receiver, &datagram, venue.now_ms);
    free(bytes);
    assert_true(datagram.may_wait || board_now_ns() == before_ns);
    assert_int_equal(board_stats().allocations, allocations);
}

void send_part(const burst_t *burst, size_t first, size_t end)
{
    for (size_t i = first; i < end && i < burst->count; i++) {
        send_packet(burst->packets[i]);
    }
}

uint8_t *noise_stream(uint32_t picture, int width, int height)
{
    static uint8_t stream[256 * 128 * 3];
    assert_true((size_t)(width * height * 3) <= sizeof stream);
    for (int y = 0; y < height; y++) {
        write_noise_row(picture, y, width, stream + y * width * 3);
    }
    return stream;
}

burst_t *noise_burst(habits_t *habits, uint32_t picture)
{
    const hs_info_t *info = &venue.info;
    return make_burst(habits, noise_stream(picture, info->width, info->height),
                      3 * (size_t)info->width * (size_t)info->height);
}

void send_noise(habits_t *habits, uint32_t picture)
{
    send_part(noise_burst(habits, picture), 0, SIZE_MAX);
}

unsigned pass_ms(uint32_t ms)
{
    const uint64_t before_ns = board_now_ns();
    unsigned replies = 0;
    for (; ms > 0; ms--) {
        replies += hs_receiver_tick(venue.receiver, ++venue.now_ms) != NULL;
    }
    assert_int_equal(board_now_ns(), before_ns);
    return replies;
}

bool shows_noise(uint32_t picture)
{
    assert_int_equal(rig_settle(&venue.rig), HS_OK);
    return leds_show_noise(venue.rig.model, picture);
}

bool shows_stream(const uint8_t *rows)
{
    assert_int_equal(rig_settle(&venue.rig), HS_OK);
    const uint16_t *leds = model_leds(venue.rig.model);
    for (int i = 0; i < venue.info.width * venue.info.height * 3; i++) {
        if (leds[i] != 257 * rows[i]) {
            return false;
        }
    }
    return true;
}

hs_receiver_stats_t counters(void)
{
    return hs_receiver_stats(venue.receiver);
}
