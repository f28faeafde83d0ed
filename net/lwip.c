// hs_receiver_listen(). Each datagram is drawn as lwIP delivers it, so no socket's queue stands in
// the way of a burst. All but the last two functions run in lwIP's task, or under its lock.

#include "../core/error.h"
#include "../core/os.h"
#include "state.h"

// An ESP-IDF project has the header only if something else in it requires lwIP.
#if defined(ESP_PLATFORM) && __has_include("lwip/udp.h")
#define HS_WITH_LWIP
#endif

#ifdef HS_WITH_LWIP

#include "lwip/igmp.h"
#include "lwip/ip.h"
#include "lwip/priv/tcpip_priv.h"
#include "lwip/sys.h"
#include "lwip/timeouts.h"
#include "lwip/udp.h"

#include <string.h>

#define LARGEST_DATAGRAM 1472U // that Ethernet carries in one piece
#define GROUP_CHECK_MS 500U

static const hs_protocol_t protocols[] = {HS_DDP, HS_E131, HS_ARTNET};
#define PROTOCOLS (sizeof protocols / sizeof protocols[0])

typedef struct {
    struct tcpip_api_call_data call; // first, since lwIP passes its address
    hs_receiver_t *receiver;
    struct udp_pcb *ports[PROTOCOLS];
    hs_protocol_t refused_port;
    uint16_t sync_group; // as joined
    uint32_t groups_checked_ms;
    bool has_warned;
    uint8_t joined[LARGEST_DATAGRAM]; // for a datagram that comes in several buffers
} listener_t;

static void on_datagram(void *context, struct udp_pcb *port, struct pbuf *buffer,
                        const ip_addr_t *peer, u16_t peer_port)
{
    listener_t *listener = context;
    const struct netif *interface = ip_current_input_netif();
    const ip4_addr_t *to = ip4_current_dest_addr();
    hs_datagram_t datagram = {
        .protocol = (hs_protocol_t)port->local_port,
        // NULL, and so malformed, if it is both scattered and too large.
        .bytes = buffer->len == buffer->tot_len
                     ? buffer->payload
                     : pbuf_get_contiguous(buffer, listener->joined, sizeof listener->joined,
                                           buffer->tot_len, 0),
        .size = buffer->tot_len,
        .peer = lwip_ntohl(ip4_addr_get_u32(ip_2_ip4(peer))),
        .peer_port = peer_port,
        .own_address = lwip_ntohl(ip4_addr_get_u32(netif_ip4_addr(interface))),
        .is_to_many = ip4_addr_ismulticast(to) || ip4_addr_isbroadcast(to, interface),
    };
    memcpy(datagram.own_mac, interface->hwaddr, sizeof datagram.own_mac);
    hs_receiver_feed(listener->receiver, &datagram, sys_now());
    pbuf_free(buffer);
}

// A reply that finds no memory is lost, as any datagram may be. None is broadcast.
static void send_reply(const listener_t *listener, const hs_datagram_t *reply)
{
    struct pbuf *buffer = pbuf_alloc(PBUF_TRANSPORT, (u16_t)reply->size, PBUF_RAM);
    if (buffer == NULL) {
        return;
    }
    memcpy(buffer->payload, reply->bytes, reply->size);
    const ip_addr_t peer = IPADDR4_INIT(lwip_htonl(reply->peer));
    const struct netif *interface = ip4_route(ip_2_ip4(&peer));
    for (size_t i = 0; i < PROTOCOLS; i++) {
        if (protocols[i] == reply->protocol && interface != NULL &&
            !ip4_addr_isbroadcast(ip_2_ip4(&peer), interface)) {
            udp_sendto(listener->ports[i], buffer, &peer, reply->peer_port);
        }
    }
    pbuf_free(buffer);
}

#if LWIP_IGMP

static ip4_addr_t group_of(int universe)
{
    return (ip4_addr_t){lwip_htonl(HS_E131_GROUP(universe))};
}

static bool is_member(struct netif *interface, int universe)
{
    const ip4_addr_t group = group_of(universe);
    return igmp_lookfor_group(interface, &group) != NULL;
}

static void set_membership(listener_t *listener, struct netif *interface, int universe, bool joins)
{
    const ip4_addr_t group = group_of(universe);
    if (universe <= 0 || is_member(interface, universe) == joins) {
        return;
    }
    if (!joins) {
        igmp_leavegroup_netif(interface, &group);
    } else if (igmp_joingroup_netif(interface, &group) != ERR_OK && !listener->has_warned) {
        listener->has_warned = true;
        hs_log_error("multicast: lwIP has no room for the group of universe %d; send by unicast",
                     universe);
    }
}

// An interface forgets its groups when it is stopped, and a new one has none.
static void set_groups(listener_t *listener, bool joins)
{
    const hs_receiver_t *receiver = listener->receiver;
    if (!receiver->config.e131 || !receiver->config.multicast) {
        return;
    }
    const int first = hs_receiver_next_universe(receiver, HS_E131, -1);
    const int old_sync = listener->sync_group;
    // A sync address may be one of the wall's universes too.
    const bool leaves_sync =
        !joins || (old_sync != receiver->sync_group &&
                   hs_receiver_next_universe(receiver, HS_E131, old_sync - 1) != old_sync);
    listener->sync_group = receiver->sync_group;
    for (struct netif *interface = netif_list; interface != NULL; interface = interface->next) {
        if ((interface->flags & NETIF_FLAG_IGMP) == 0 || netif_igmp_data(interface) == NULL) {
            continue;
        }
        set_membership(listener, interface, leaves_sync ? old_sync : 0, false);
        for (int universe = first >= 0 && is_member(interface, first) != joins ? first : -1;
             universe >= 0; universe = hs_receiver_next_universe(receiver, HS_E131, universe)) {
            set_membership(listener, interface, universe, joins);
        }
        set_membership(listener, interface, joins ? receiver->sync_group : 0, true);
    }
}

#else

static void set_groups(listener_t *listener, bool joins)
{
    (void)listener, (void)joins;
}

#endif

static void on_tick(void *context)
{
    listener_t *listener = context;
    sys_timeout(HS_RECEIVER_TICK_MS, on_tick, listener); // into the memory that the last one freed
    const uint32_t now_ms = sys_now();
    const hs_datagram_t *reply = hs_receiver_tick(listener->receiver, now_ms);
    if (reply != NULL) {
        send_reply(listener, reply);
    }
    if (now_ms - listener->groups_checked_ms >= GROUP_CHECK_MS) {
        listener->groups_checked_ms = now_ms;
        set_groups(listener, true);
    }
}

static void remove_ports(listener_t *listener)
{
    for (size_t i = 0; i < PROTOCOLS; i++) {
        if (listener->ports[i] != NULL) {
            udp_remove(listener->ports[i]);
        }
    }
}

static err_t open_ports(struct tcpip_api_call_data *call)
{
    listener_t *listener = (listener_t *)call;
    for (size_t i = 0; i < PROTOCOLS; i++) {
        if (!hs_receiver_takes(listener->receiver, protocols[i])) {
            continue;
        }
        struct udp_pcb *port = listener->ports[i] = udp_new();
        err_t error = ERR_MEM;
        if (port != NULL) {
            error = udp_bind(port, IP4_ADDR_ANY, (u16_t)protocols[i]);
        }
        if (error != ERR_OK) {
            listener->refused_port = protocols[i];
            remove_ports(listener);
            return error;
        }
        ip_set_option(port, SOF_BROADCAST);
        udp_recv(port, on_datagram, listener);
    }
    set_groups(listener, true);
    sys_timeout(HS_RECEIVER_TICK_MS, on_tick, listener);
    return ERR_OK;
}

static err_t close_ports(struct tcpip_api_call_data *call)
{
    listener_t *listener = (listener_t *)call;
    sys_untimeout(on_tick, listener);
    set_groups(listener, false);
    remove_ports(listener);
    return ERR_OK;
}

static void stop_listening(void *context)
{
    listener_t *listener = context;
    tcpip_api_call(close_ports, &listener->call);
    hs_os_free(listener);
}

hs_err_t hs_receiver_listen(hs_receiver_t *receiver)
{
    if (receiver == NULL || receiver->listener != NULL) {
        return HS_REFUSE("hs_receiver_listen: the receiver is NULL, or listens already; call it "
                         "once, after hs_receiver_new()");
    }
    HS_TRY(hs_require_waiting("hs_receiver_listen"));
    listener_t *listener = hs_os_alloc(sizeof *listener, HS_MEMORY_INTERNAL);
    if (listener == NULL) {
        return HS_FAIL(HS_ERR_NO_MEM, "out of memory: no room to listen; free some internal RAM");
    }
    listener->receiver = receiver;
    const err_t error = tcpip_api_call(open_ports, &listener->call);
    if (error == ERR_OK) {
        receiver->listener = listener;
        receiver->stop_listening = stop_listening;
        return HS_OK;
    }
    const int port = (int)listener->refused_port;
    hs_os_free(listener);
    if (error == ERR_USE) {
        return HS_FAIL(HS_ERR_BUSY,
                       "hs_receiver_listen: UDP port %d is taken; close what has it, or turn that "
                       "protocol off",
                       port);
    }
    return HS_FAIL(HS_ERR_NO_MEM, "out of memory: lwIP has no room for a port; free some RAM");
}

#else

hs_err_t hs_receiver_listen(hs_receiver_t *receiver)
{
    (void)receiver;
    return HS_FAIL(HS_ERR_NOT_SUPPORTED,
                   "hs_receiver_listen: this build has no lwIP; in ESP-IDF add lwip to main's "
                   "PRIV_REQUIRES, and elsewhere pass datagrams to hs_receiver_feed()");
}

#endif
