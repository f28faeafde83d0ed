// hs_receiver_listen() on the real lwIP and its thread. The interface is the test's own, so nothing
// leaves the process. The board has one thread, so the test uses it only under lwIP's lock.
#include "tests/net/venue.h"

#include "lwip/igmp.h"
#include "lwip/inet_chksum.h"
#include "lwip/sys.h"
#include "lwip/tcpip.h"
#include "lwip/timeouts.h"
#include "lwip/udp.h"

#include <semaphore.h>
#include <stdatomic.h>
#include <string.h>

#define GROUP(universe) (HS_IPV4(239, 255, 0, 0) + (universe))
#define BROADCAST HS_IPV4(10, 0, 0, 255)

enum {
    IP_HEADER = 20,
    HEADERS = 28,
};

static struct netif interface;
static atomic_uint clock_ms;
static unsigned replies;
static uint8_t last_reply[300];

// In place of lwIP's own, so that a busy machine makes no pause in a frame.
u32_t sys_now(void)
{
    return clock_ms;
}

static err_t keep_reply(struct netif *from, struct pbuf *buffer, const ip4_addr_t *to)
{
    (void)from, (void)to;
    if (pbuf_get_at(buffer, 9) == IP_PROTO_UDP) {
        replies++;
        pbuf_copy_partial(buffer, last_reply, sizeof last_reply, 0);
    }
    return ERR_OK;
}

static err_t init_interface(struct netif *made)
{
    made->output = keep_reply;
    made->mtu = 1500;
    made->flags = NETIF_FLAG_BROADCAST | NETIF_FLAG_IGMP | NETIF_FLAG_LINK_UP;
    memcpy(made->hwaddr, "\2\0\0\0\xAB\x08", 6);
    return ERR_OK;
}

static void add_interface(void)
{
    const ip4_addr_t address = {lwip_htonl(OWN_ADDRESS)};
    const ip4_addr_t mask = {lwip_htonl(HS_IPV4(255, 255, 255, 0))};
    netif_add(&interface, &address, &mask, NULL, NULL, init_interface, tcpip_input);
    netif_set_up(&interface);
}

static void post(void *semaphore)
{
    sem_post(semaphore);
}

// Lets lwIP's thread work off its mailbox.
static void deliver(void)
{
    sem_t done;
    sem_init(&done, 0, 0);
    UNLOCK_TCPIP_CORE();
    tcpip_callback(post, &done);
    sem_wait(&done);
    LOCK_TCPIP_CORE();
    sem_destroy(&done);
}

static void pass_lwip_ms(unsigned ms)
{
    for (; ms > 0; ms--) {
        clock_ms++;
        sys_check_timeouts();
    }
}

static void put_big(uint8_t *bytes, size_t size, size_t value)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * (size - 1 - i));
    }
}

// As a driver does. A scattered datagram comes in two buffers.
static void arrive(const packet_t *packet, uint32_t from, uint32_t to, bool is_scattered)
{
    uint8_t bytes[HEADERS + sizeof packet->bytes] = {0x45, [8] = 64, IP_PROTO_UDP};
    const u16_t size = (u16_t)(HEADERS + packet->size);
    put_big(bytes + 2, 2, size);
    put_big(bytes + 12, 4, from);
    put_big(bytes + 16, 4, to);
    put_big(bytes + 10, 2, lwip_ntohs(inet_chksum(bytes, IP_HEADER)));
    put_big(bytes + 20, 2, DESK_PORT);
    put_big(bytes + 22, 2, packet->protocol);
    put_big(bytes + 24, 2, size - (size_t)IP_HEADER);
    memcpy(bytes + HEADERS, packet->bytes, packet->size);
    const u16_t head = is_scattered ? HEADERS + 5 : size;
    struct pbuf *buffer = pbuf_alloc(PBUF_RAW, head, PBUF_RAM);
    if (is_scattered) {
        pbuf_cat(buffer, pbuf_alloc(PBUF_RAW, (u16_t)(size - head), PBUF_RAM));
    }
    assert_int_equal(pbuf_take(buffer, bytes, size), ERR_OK);
    assert_int_equal(interface.input(buffer, &interface), ERR_OK);
}

// All of it lies in lwIP's mailbox before the first datagram is read.
static void burst_in(const burst_t *burst, bool by_multicast)
{
    for (uint32_t i = 0; i < burst->count; i++) {
        arrive(&burst->packets[i], DESK, by_multicast ? GROUP(1 + i) : OWN_ADDRESS, i % 5 == 4);
    }
    const uint64_t before_ns = board_now_ns();
    deliver();
    assert_int_equal(board_now_ns(), before_ns); // any wait for the wall would have moved it
}

static void start(const char *settings)
{
    const hs_config_t wall = plain_config(128, 64, 1);
    venue_open_on(&wall, settings);
    assert_int_equal(hs_receiver_listen(venue.receiver), HS_OK);
    LOCK_TCPIP_CORE();
    replies = 0;
}

static bool is_in_group(uint32_t universe)
{
    const ip4_addr_t group = {lwip_htonl(GROUP(universe))};
    return igmp_lookfor_group(&interface, &group) != NULL;
}

static void stop(void)
{
    venue.last_counters = counters();
    UNLOCK_TCPIP_CORE();
    hs_receiver_del(venue.receiver);
    close_rig(&venue.rig);
    LOCK_TCPIP_CORE();
    pass_lwip_ms(10); // a timer that was left would use what has been freed
    assert_false(is_in_group(1) || is_in_group(49) || is_in_group(7000));
    UNLOCK_TCPIP_CORE();
}

static void test_a_whole_frame_in_one_burst_loses_nothing(void **state)
{
    (void)state;
    const hs_protocol_t protocols[] = {HS_DDP, HS_E131, HS_ARTNET};
    for (uint32_t i = 0; i < COUNT_OF(protocols); i++) {
        habits_t habits = {.protocol = protocols[i]};
        start("");
        burst_in(noise_burst(&habits, i), false);
        burst_in(noise_burst(&habits, 9), false); // meets a busy wall
        assert_true(shows_noise(i));
        stop();
        assert_int_equal(venue.last_counters.packets, 2 * (protocols[i] == HS_DDP ? 18 : 49));
        assert_int_equal(venue.last_counters.frames, 1);
        assert_int_equal(venue.last_counters.dropped, 1);
    }
}

static void test_multicast_survives_a_new_interface_and_follows_the_sync(void **state)
{
    (void)state;
    habits_t habits = {HS_E131, .source.sync_address = 7000};
    start("");
    assert_true(is_in_group(1) && is_in_group(49));
    assert_false(is_in_group(50) || is_in_group(7000));
    netif_remove(&interface);
    add_interface();
    assert_false(is_in_group(1));
    pass_lwip_ms(502);
    burst_in(noise_burst(&habits, 1), true);
    assert_true(shows_noise(1));
    pass_lwip_ms(502);

    for (uint32_t frame = 1; frame <= 2; frame++) {
        const packet_t sync = e131_sync(&habits.source, frame, 7000);
        arrive(&sync, DESK, GROUP(7000), false);
        burst_in(noise_burst(&habits, frame + 1), true);
        assert_true(shows_noise(frame));
    }
    stop();
}

static void test_queries_are_answered_but_never_to_many(void **state)
{
    (void)state;
    const packet_t poll = artnet_poll();
    const packet_t query = ddp_query(251);
    start("multicast = no");
    assert_false(is_in_group(1));
    arrive(&poll, DESK, BROADCAST, false);
    deliver();
    pass_lwip_ms(300);
    assert_int_equal(replies, 49);
    assert_memory_equal(last_reply + 16, "\x0A\0\0\x14\x19\x36\x19\x36", 8);
    assert_memory_equal(last_reply + HEADERS + 10, "\x0A\0\0\x4D", 4);
    assert_memory_equal(last_reply + HEADERS + 201, interface.hwaddr, 6);

    arrive(&query, BROADCAST, OWN_ADDRESS, false);
    arrive(&query, DESK, OWN_ADDRESS, false);
    deliver();
    pass_lwip_ms(300);
    assert_int_equal(replies, 50);
    assert_memory_equal(last_reply + 20, "\x0F\xD0\xC3\x50", 4);
    stop();
}

static void test_a_taken_port_leaves_nothing_open(void **state)
{
    (void)state;
    LOCK_TCPIP_CORE();
    struct udp_pcb *other = udp_new();
    assert_int_equal(udp_bind(other, IP4_ADDR_ANY, HS_ARTNET), ERR_OK);
    UNLOCK_TCPIP_CORE();
    venue_open("");
    assert_int_equal(hs_receiver_listen(venue.receiver), HS_ERR_BUSY);
    assert_contains(hs_last_error(), "port 6454 is taken");
    LOCK_TCPIP_CORE();
    udp_remove(other);
    UNLOCK_TCPIP_CORE();
    assert_int_equal(hs_receiver_listen(venue.receiver), HS_OK);
    LOCK_TCPIP_CORE();
    assert_int_equal(hs_receiver_listen(venue.receiver), HS_ERR_INVALID_ARG);
    stop();
}

int main(void)
{
    sem_t started;
    sem_init(&started, 0, 0);
    tcpip_init(post, &started);
    sem_wait(&started);
    LOCK_TCPIP_CORE();
    add_interface();
    UNLOCK_TCPIP_CORE();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_whole_frame_in_one_burst_loses_nothing),
        cmocka_unit_test(test_multicast_survives_a_new_interface_and_follows_the_sync),
        cmocka_unit_test(test_queries_are_answered_but_never_to_many),
        cmocka_unit_test(test_a_taken_port_leaves_nothing_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
