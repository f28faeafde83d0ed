// Shows pixels that arrive as DDP, E1.31 (sACN) or Art-Net. None of them has authentication:
// whoever can reach the controller can draw on the wall. docs/network.md has the rules.
//
//     hs_receiver_config_t config = hs_receiver_config_default();
//     hs_receiver_new(wall, &config, &receiver);
//     hs_receiver_listen(receiver);
#pragma once

#include "hubstream.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hs_receiver hs_receiver_t;

// Addresses are IPv4, as a number in the CPU's byte order.
#define HS_IPV4(a, b, c, d)                                                                        \
    ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

#define HS_MAX_SENDERS 8
#define HS_MAX_CANVAS 16384 // pixels on a side
#define HS_STRAGGLERS_AUTO (-1)

// Each is its UDP port.
typedef enum {
    HS_DDP = 4048,
    HS_E131 = 5568,
    HS_ARTNET = 6454,
} hs_protocol_t;

typedef enum {
    HS_CORNER_TOP_LEFT,
    HS_CORNER_TOP_RIGHT,
    HS_CORNER_BOTTOM_LEFT,
    HS_CORNER_BOTTOM_RIGHT,
} hs_corner_t;

typedef enum {
    HS_SILENCE_HOLD,    // the last frame stays
    HS_SILENCE_BLANK,   // the wall goes black
    HS_SILENCE_RELEASE, // the last frame stays, and hs_receiver_borrow_wall() succeeds again
} hs_silence_t;

typedef struct {
    bool ddp; // the protocols to take
    bool e131;
    bool artnet;
    bool multicast; // joins the E1.31 groups of the wall's universes

    // The sender's picture, of which the wall shows a rectangle.
    uint16_t canvas_width; // both 0 for the wall's size
    uint16_t canvas_height;
    uint16_t origin_x; // where the wall's top left pixel lies on it
    uint16_t origin_y;
    hs_corner_t corner; // of its first pixel
    bool vertical;      // it comes in columns
    bool zigzag;        // every second row or column runs backwards
    bool rgbw;          // four channels a pixel, unless a DDP packet says otherwise

    uint32_t start_channel;   // of the canvas's first pixel, from 1
    uint16_t universe;        // E1.31's that holds channel 1
    uint16_t artnet_universe; // Art-Net's that does
    uint16_t slots;           // channels used in each universe; 0 for 510, or 512 with `rgbw`

    bool sync;              // obeys sync packets; turn it off where WiFi holds broadcasts back
    uint16_t sync_universe; // an E1.31 sync address to join and obey, named by the data or not
    // How long a push or sync waits for missing packets. Auto is 10, but 0 on a larger canvas.
    int16_t stragglers_ms;

    uint32_t silence_ms; // without pixels, before `on_silence`
    hs_silence_t on_silence;

    uint32_t allowed[HS_MAX_SENDERS]; // the only senders that are heard; all 0 for any
    char name[18];                    // for discovery: letters, digits, spaces and - _ .
} hs_receiver_config_t;

// Counters since hs_receiver_new().
typedef struct {
    uint32_t packets;    // all datagrams, those of the next four included
    uint32_t refused;    // from a sender that is not allowed
    uint32_t malformed;  // no packet of its port's protocol
    uint32_t ignored;    // for other pixels, outranked, a preview, a query too many, and the like
    uint32_t stale;      // repeated, or too late
    uint32_t lost;       // packets: by E1.31's sequence numbers, else by the gaps in frames
    uint32_t frames;     // presented
    uint32_t incomplete; // of those, with older pixels in their gaps
    uint32_t dropped;    // frames, left out whole
    float fps;           // presented, over about the last second
    uint32_t sender;     // whose pixels are taken; 0 for none
    bool has_wall;       // from the first pixels until HS_SILENCE_RELEASE
} hs_receiver_stats_t;

// What senders use unless told otherwise: every protocol, E1.31 from universe 1, Art-Net from 0,
// rows from the top left. The last frame is held.
hs_receiver_config_t hs_receiver_config_default(void);

// As hs_config_from_text() and hs_config_to_text(), with the keys of docs/network.md.
hs_err_t hs_receiver_config_from_text(hs_receiver_config_t *config, const char *text);
size_t hs_receiver_config_to_text(const hs_receiver_config_t *config, char *text, size_t size);

// The wall needs a video buffer, must keep its size, and must outlive the receiver. From now on,
// borrow it for any call but hs_wall_stats() and hs_wall_info().
hs_err_t hs_receiver_new(hs_wall_t *wall, const hs_receiver_config_t *config,
                         hs_receiver_t **receiver);

// Stops listening, and leaves the wall as it is. NULL is allowed.
void hs_receiver_del(hs_receiver_t *receiver);

// Opens the ports on all of lwIP's interfaces, later ones too. lwIP must have been started, as by
// esp_netif_init(). Its task then does all the work; call neither this nor the last from it.
hs_err_t hs_receiver_listen(hs_receiver_t *receiver);

// Lends the wall to the calling task, unless it is lent already, or a sender has it and
// `from_sender` is false. It may wait for one packet to be drawn. Frames that arrive during the
// loan are dropped.
bool hs_receiver_borrow_wall(hs_receiver_t *receiver, bool from_sender);
void hs_receiver_return_wall(hs_receiver_t *receiver);

// From any task.
hs_receiver_stats_t hs_receiver_stats(hs_receiver_t *receiver);

// The rest takes the place of hs_receiver_listen() on any other network stack. Call it from one
// task, with a clock of milliseconds that may wrap but never goes back.

#define HS_RECEIVER_TICK_MS 2

typedef struct {
    hs_protocol_t protocol; // our port
    const uint8_t *bytes;
    size_t size;
    uint32_t peer; // the other end
    uint16_t peer_port;
    uint32_t own_address; // of the interface; these two are for discovery
    uint8_t own_mac[6];
    bool is_to_many; // it came by broadcast or multicast
    bool may_wait;   // for a busy wall, rather than drop the frame
} hs_datagram_t;

// Allocates nothing, keeps no pointer, and waits only if the datagram says that it may.
void hs_receiver_feed(hs_receiver_t *receiver, const hs_datagram_t *datagram, uint32_t now_ms);

// Call it about every HS_RECEIVER_TICK_MS. It never waits. It gives a datagram to send, which lasts
// until the next call, or NULL.
const hs_datagram_t *hs_receiver_tick(hs_receiver_t *receiver, uint32_t now_ms);

#ifdef __cplusplus
}
#endif
