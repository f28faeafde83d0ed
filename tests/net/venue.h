// A receiver on a simulated wall. The receiver's clock is apart from the board's, so that seconds
// of silence cost nothing, and the wall stays busy until a test looks at it.
#pragma once

#include "tests/net/packets.h"
#include "tests/support/wall_fixture.h"

#define DESK HS_IPV4(10, 0, 0, 20)
#define OWN_ADDRESS HS_IPV4(10, 0, 0, 77)
#define DESK_PORT 50000

typedef struct {
    rig_t rig;
    hs_receiver_t *receiver;
    hs_info_t info;
    uint32_t now_ms;
    hs_datagram_t envelope;            // of what is sent next
    hs_receiver_stats_t last_counters; // once it is closed
} venue_t;

extern venue_t venue;

// On one 64x32 panel, or on a wall of plain_config()'s colours. `settings` are lines of text.
void venue_open(const char *settings);
void venue_open_on(const hs_config_t *wall, const char *settings);
void venue_close(void);

void send_packet(packet_t packet);
// From `first` up to `end`, or the last.
void send_part(const burst_t *burst, size_t first, size_t end);

// A picture of noise in plain rows. It lasts until the next call.
uint8_t *noise_stream(uint32_t picture, int width, int height);
// Of the wall's size.
burst_t *noise_burst(habits_t *habits, uint32_t picture);
void send_noise(habits_t *habits, uint32_t picture);

// Ticks the receiver alone. Returns how many replies it gave.
unsigned pass_ms(uint32_t ms);

// These let the wall catch up first.
bool shows_noise(uint32_t picture);
bool shows_stream(const uint8_t *rows);

hs_receiver_stats_t counters(void);
