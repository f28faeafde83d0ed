#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): multicast and time stamps

#include "tools/play/listener.h"

#include "net/settings.h"
#include "net/state.h"

#include <arpa/inet.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum {
    QUEUE_BYTES = 16 << 20,
    LARGEST_DATAGRAM = 65536,
    ADDRESS_SIZE = 16,
};

static const struct {
    hs_protocol_t protocol;
    const char *name;
    const char *flag;
} protocols[LISTENER_PORTS] = {
    {HS_DDP, "DDP", "ddp"}, {HS_E131, "E1.31", "e131"}, {HS_ARTNET, "Art-Net", "artnet"}};

static int64_t clock_ms(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static struct sockaddr_in socket_address(uint32_t address, uint16_t port)
{
    return (struct sockaddr_in){
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(address)}};
}

static bool set_option(int socket, int level, int name, int value)
{
    return setsockopt(socket, level, name, &value, sizeof value) == 0;
}

static bool open_port(listener_t *listener, size_t nth, const char *address, problem_t *problem)
{
    const hs_protocol_t protocol = protocols[nth].protocol;
    const int port = listener->ports[nth].fd = socket(AF_INET, SOCK_DGRAM, 0);
    // Senders on this computer bind the other two ports themselves.
    set_option(port, SOL_SOCKET, SO_REUSEADDR, protocol != HS_DDP);
    set_option(port, SOL_SOCKET, SO_TIMESTAMP, true);
    set_option(port, IPPROTO_IP, IP_PKTINFO, true);
    set_option(port, SOL_SOCKET, SO_RCVBUF, QUEUE_BYTES); // as much of it as the system allows
    const struct sockaddr_in own = socket_address(listener->address, (uint16_t)protocol);
    if (port >= 0 && bind(port, (const struct sockaddr *)&own, sizeof own) == 0) {
        return true;
    }
    if (errno == EADDRNOTAVAIL) {
        return PROBLEM(problem,
                       "--listen: %s is no address of this computer; give one that is, or 0.0.0.0",
                       address);
    }
    return PROBLEM(problem,
                   "--listen: cannot take UDP port %d of %s: %s; close what has it, or add --%s=no",
                   (int)protocol, address, strerror(errno), protocols[nth].flag);
}

static bool join(listener_t *listener, int universe)
{
    const struct ip_mreq request = {.imr_multiaddr = {htonl(HS_E131_GROUP(universe))}};
    for (bool is_fresh = false;; is_fresh = true) {
        const size_t count = listener->member_count;
        if (count > 0 && (setsockopt(listener->members[count - 1], IPPROTO_IP, IP_ADD_MEMBERSHIP,
                                     &request, sizeof request) == 0 ||
                          errno == EADDRINUSE)) {
            return true;
        }
        if (is_fresh || count == LISTENER_MAX_MEMBERS) {
            fprintf(stderr, "hubstream: no multicast from universe %d on: %s; send by unicast\n",
                    universe, strerror(errno));
            return false;
        }
        listener->members[listener->member_count++] = socket(AF_INET, SOCK_DGRAM, 0);
    }
}

static void follow_sync_group(listener_t *listener)
{
    if (listener->joins && listener->sync_group != listener->receiver->sync_group) {
        listener->sync_group = listener->receiver->sync_group;
        listener->joins = join(listener, listener->sync_group);
    }
}

static void announce(const listener_t *listener, const char *address)
{
    char line[128];
    hs_text_t text = {line, sizeof line, 0};
    for (size_t i = 0; i < LISTENER_PORTS; i++) {
        if (listener->ports[i].fd >= 0) {
            hs_text_add(&text, "%s %s on port %d", text.length > 0 ? "," : "", protocols[i].name,
                        (int)protocols[i].protocol);
        }
    }
    fprintf(stderr, "hubstream: listening at %s for%s\n", address, line);
}

bool listener_open(listener_t *listener, const receiver_options_t *options, hs_wall_t *wall,
                   problem_t *problem)
{
    *listener = (listener_t){.address = options->address, .patience_ms = INT64_MAX};
    if (hs_receiver_new(wall, &options->config, &listener->receiver) != HS_OK) {
        return PROBLEM(problem, "%s", hs_last_error());
    }
    char address[ADDRESS_SIZE];
    hs_write_address(options->address, &(hs_text_t){address, sizeof address, 0});
    bool ok = true;
    for (size_t i = 0; i < LISTENER_PORTS; i++) {
        listener->ports[i] = (struct pollfd){.fd = -1, .events = POLLIN};
        ok = ok && (!hs_receiver_takes(listener->receiver, protocols[i].protocol) ||
                    open_port(listener, i, address, problem));
    }
    if (!ok) {
        listener_close(listener);
        return false;
    }
    listener->now_ms = clock_ms(CLOCK_MONOTONIC);
    listener->joins = options->address == 0 && options->config.e131 && options->config.multicast;
    for (int universe = hs_receiver_next_universe(listener->receiver, HS_E131, -1);
         universe >= 0 && listener->joins;
         universe = hs_receiver_next_universe(listener->receiver, HS_E131, universe)) {
        listener->joins = join(listener, universe);
    }
    follow_sync_group(listener);
    announce(listener, address);
    return true;
}

// Returns how long it has waited in the socket.
static int64_t read_controls(struct msghdr *message, hs_datagram_t *datagram)
{
    int64_t age_ms = 0;
    for (struct cmsghdr *control = CMSG_FIRSTHDR(message); control != NULL;
         control = CMSG_NXTHDR(message, control)) {
        if (control->cmsg_level == SOL_SOCKET && control->cmsg_type == SCM_TIMESTAMP) {
            struct timeval stamp;
            memcpy(&stamp, CMSG_DATA(control), sizeof stamp);
            age_ms = clock_ms(CLOCK_REALTIME) - (stamp.tv_sec * 1000 + stamp.tv_usec / 1000);
        } else if (control->cmsg_level == IPPROTO_IP && control->cmsg_type == IP_PKTINFO) {
            struct in_pktinfo info;
            memcpy(&info, CMSG_DATA(control), sizeof info);
            datagram->own_address = ntohl(info.ipi_spec_dst.s_addr);
            datagram->is_to_many = info.ipi_addr.s_addr != info.ipi_spec_dst.s_addr;
        }
    }
    return age_ms > 0 ? age_ms : 0;
}

static void advance(listener_t *listener, int64_t age_ms)
{
    const int64_t then_ms = clock_ms(CLOCK_MONOTONIC) - age_ms;
    listener->now_ms = then_ms > listener->now_ms ? then_ms : listener->now_ms;
}

static bool receive(listener_t *listener, size_t nth)
{
    static uint8_t bytes[LARGEST_DATAGRAM];
    struct sockaddr_in peer;
    union {
        struct cmsghdr alignment;
        char bytes[CMSG_SPACE(sizeof(struct timeval)) + CMSG_SPACE(sizeof(struct in_pktinfo))];
    } controls;
    struct iovec buffer = {bytes, sizeof bytes};
    struct msghdr message = {.msg_name = &peer,
                             .msg_namelen = sizeof peer,
                             .msg_iov = &buffer,
                             .msg_iovlen = 1,
                             .msg_control = &controls,
                             .msg_controllen = sizeof controls};
    const ssize_t size = recvmsg(listener->ports[nth].fd, &message, MSG_DONTWAIT);
    if (size < 0) {
        return false;
    }
    hs_datagram_t datagram = {.protocol = protocols[nth].protocol,
                              .bytes = bytes,
                              .size = (size_t)size,
                              .peer = ntohl(peer.sin_addr.s_addr),
                              .peer_port = ntohs(peer.sin_port)};
    const int64_t age_ms = read_controls(&message, &datagram);
    datagram.may_wait = age_ms <= listener->patience_ms;
    advance(listener, age_ms);
    hs_receiver_feed(listener->receiver, &datagram, (uint32_t)listener->now_ms);
    return true;
}

static void send_reply(const listener_t *listener, const hs_datagram_t *reply)
{
    const struct sockaddr_in peer = socket_address(reply->peer, reply->peer_port);
    for (size_t i = 0; i < LISTENER_PORTS; i++) {
        if (protocols[i].protocol == reply->protocol) {
            sendto(listener->ports[i].fd, reply->bytes, reply->size, MSG_DONTWAIT,
                   (const struct sockaddr *)&peer, sizeof peer);
        }
    }
}

bool listener_step(listener_t *listener, bool waits)
{
    bool has_taken = false;
    if (poll(listener->ports, LISTENER_PORTS, waits ? HS_RECEIVER_TICK_MS : 0) > 0) {
        for (size_t i = 0; i < LISTENER_PORTS; i++) {
            has_taken = (listener->ports[i].revents != 0 && receive(listener, i)) || has_taken;
        }
    }
    if (!has_taken) {
        advance(listener, 0);
    }
    const hs_datagram_t *reply = hs_receiver_tick(listener->receiver, (uint32_t)listener->now_ms);
    if (reply != NULL) {
        send_reply(listener, reply);
    }
    follow_sync_group(listener);
    return has_taken;
}

bool listener_wants_wall(const listener_t *listener)
{
    return listener->receiver->awaits_silence && listener->receiver->frames.needs_clearing;
}

void listener_close(listener_t *listener)
{
    if (listener->receiver == NULL) {
        return;
    }
    for (size_t i = 0; i < LISTENER_PORTS; i++) {
        close(listener->ports[i].fd);
    }
    for (size_t i = 0; i < listener->member_count; i++) {
        close(listener->members[i]);
    }
    hs_receiver_del(listener->receiver);
    listener->receiver = NULL;
}

void listener_print(const hs_receiver_stats_t *stats)
{
    printf("Received     %" PRIu32 " frames (%" PRIu32 " incomplete), and dropped %" PRIu32 "\n",
           stats->frames, stats->incomplete, stats->dropped);
    printf("Packets      %" PRIu32 " (%" PRIu32 " stale, %" PRIu32 " ignored, %" PRIu32
           " refused, %" PRIu32 " malformed), and %" PRIu32 " lost\n",
           stats->packets, stats->stale, stats->ignored, stats->refused, stats->malformed,
           stats->lost);
}
