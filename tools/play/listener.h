// Feeds a receiver from this computer's sockets. Its clock is the real one, and a datagram's time
// is when it arrived, so a slow simulation makes no pause in a frame.
#pragma once

#include "tools/formats/receiver_options.h"

#include <poll.h>

enum {
    LISTENER_PORTS = 3,
    LISTENER_MAX_MEMBERS = 256,
};

typedef struct {
    hs_receiver_t *receiver; // NULL unless it is open
    uint32_t address;
    struct pollfd ports[LISTENER_PORTS];
    // One socket may be in few groups, so these only hold memberships.
    int members[LISTENER_MAX_MEMBERS];
    size_t member_count;
    uint16_t sync_group;
    bool joins;
    int64_t now_ms;
    // A frame that has waited longer is dropped if the wall is busy. It starts as INT64_MAX.
    int64_t patience_ms;
} listener_t;

// Says on stderr that it is listening. After a failure there is nothing to close.
bool listener_open(listener_t *listener, const receiver_options_t *options, hs_wall_t *wall,
                   problem_t *problem);

// Takes the next datagram of each port, waiting a tick for one if it may. Returns whether any came.
bool listener_step(listener_t *listener, bool waits);

// Whether the wall is to be blanked, which waits until it is not busy.
bool listener_wants_wall(const listener_t *listener);

// Call it before the wall is deleted. It does nothing to a zeroed listener.
void listener_close(listener_t *listener);

// On stdout.
void listener_print(const hs_receiver_stats_t *stats);
