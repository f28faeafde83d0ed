// Discovery, and what the receiver does with bad settings, junk and strangers.
#include "tests/net/venue.h"

#include <string.h>

// Fails unless one comes within a second.
static const hs_datagram_t *next_reply(void)
{
    const hs_datagram_t *reply = NULL;
    for (int ms = 0; ms < 1000 && reply == NULL; ms++) {
        reply = hs_receiver_tick(venue.receiver, ++venue.now_ms);
    }
    assert_non_null(reply);
    assert_int_equal(reply->peer, DESK);
    return reply;
}

static void test_ddp_queries_are_answered_as_xlights_asks_them(void **state)
{
    (void)state;
    venue_open("name = Stage left");
    venue.envelope.is_to_many = true;
    const uint32_t asked_ms = venue.now_ms;
    send_packet(ddp_query(251));
    send_packet(ddp_query(250));
    const hs_datagram_t *reply = next_reply();
    const char json[] = "{\"status\":{\"man\":\"hubstream\",\"mod\":\"Stage left\",\"ver\":"
                        "\"" HS_VERSION "\",\"mac\":\"02:00:00:00:AB:28\",\"push\":true}}";
    assert_int_equal(venue.now_ms - asked_ms, 0x28);
    assert_int_equal(reply->peer_port, DESK_PORT);
    assert_int_equal(reply->size, 10 + strlen(json));
    assert_memory_equal(reply->bytes, "\x45\0\0\xFB\0\0\0\0\0", 9);
    assert_int_equal(reply->bytes[9], strlen(json));
    assert_memory_equal(reply->bytes + 10, json, strlen(json));
    reply = next_reply();
    assert_int_equal(reply->size, 10);
    assert_memory_equal(reply->bytes, "\x45\0\0\xFA\0\0\0\0\0\0", 10);

    send_packet((packet_t){HS_DDP, 10, {0x47, 0, 0, 251}}); // or two walls would talk for ever
    assert_int_equal(pass_ms(1000), 0);
    venue_close();
}

static void test_a_poll_gets_a_reply_for_each_universe_in_order(void **state)
{
    (void)state;
    venue_open("artnet-universe = 250");
    send_packet(artnet_poll());
    for (unsigned i = 0; i < 13; i++) {
        const hs_datagram_t *reply = next_reply();
        const uint8_t *bytes = reply->bytes;
        assert_int_equal(reply->size, 239);
        assert_int_equal(reply->peer_port, 6454);
        assert_memory_equal(bytes, "Art-Net\0\0\x21\x0A\0\0\x4D\x36\x19", 16);
        assert_int_equal(bytes[18] << 8 | bytes[19] << 4 | bytes[190], 250 + i);
        assert_string_equal((const char *)bytes + 26, "hubstream");
        assert_memory_equal(bytes + 172, "\0\x01\x80", 3);
        assert_memory_equal(bytes + 201, "\x02\0\0\0\xAB\x28\x0A\0\0\x4D", 10);
        assert_int_equal(bytes[211], 1 + i);
    }
    assert_int_equal(pass_ms(2000), 0);
    venue_close();
}

static void test_only_universes_on_the_wall_are_announced(void **state)
{
    (void)state;
    venue_open("canvas = 1700x100\norigin = 170,2"); // ten universes a row
    send_packet(artnet_poll());
    for (unsigned row = 2; row < 34; row++) {
        const uint8_t *bytes = next_reply()->bytes;
        assert_int_equal(bytes[18] << 8 | bytes[19] << 4 | bytes[190], 10 * row + 1);
    }
    assert_int_equal(pass_ms(100), 0);
    venue_close();
}

static void test_replies_are_rationed(void **state)
{
    (void)state;
    venue_open("");
    const packet_t questions[] = {ddp_query(251), artnet_poll()};
    const unsigned most_a_second[] = {8, 13};
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        unsigned replies = 0;
        for (int ms = 0; ms < 10000; ms++) {
            send_packet(questions[i]);
            replies += pass_ms(1);
        }
        assert_in_range(replies, 9 * most_a_second[i], 10 * most_a_second[i]);
        pass_ms(2000);
        venue.envelope.peer = HS_IPV4(255, 255, 255, 255);
        send_packet(questions[i]);
        assert_int_equal(pass_ms(1000), 0);
        venue.envelope.peer = DESK;
    }
    venue_close();
}

static void test_strangers_and_closed_protocols_are_not_heard(void **state)
{
    (void)state;
    habits_t ddp = {.protocol = HS_DDP};
    habits_t artnet = {.protocol = HS_ARTNET};
    venue_open("allow = 10.0.0.1, 10.0.0.20\nartnet = no");
    venue.envelope.peer = DESK - 1;
    send_noise(&ddp, 1);
    send_packet(ddp_query(251));
    venue.envelope.peer = DESK;
    send_noise(&artnet, 1);
    send_packet(artnet_poll());
    assert_int_equal(pass_ms(500), 0);
    assert_int_equal(counters().refused, 6);
    assert_int_equal(counters().frames, 0);
    send_noise(&ddp, 2);
    assert_true(shows_noise(2));
    venue_close();
}

static void test_cut_packets_and_far_offsets_draw_nothing(void **state)
{
    (void)state;
    const uint8_t data[] = {255, 255, 255, 255, 255, 255};
    const e131_source_t source = {0};
    const packet_t sound[] = {ddp_packet(0x51, 1, 0, data, 6), e131_packet(&source, 1, 1, data, 6),
                              artnet_packet(1, 0, data, 6)};
    venue_open("");
    for (size_t i = 0; i < COUNT_OF(sound); i++) {
        for (packet_t cut = sound[i]; cut.size-- > 0;) {
            send_packet(cut);
        }
    }
    assert_int_equal(counters().malformed, counters().packets);
    const uint32_t offsets[] = {6144, INT32_MAX, UINT32_MAX - 2, UINT32_MAX};
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        send_packet(ddp_packet(DDP_FLAGS_PUSH, 1, offsets[i], data, 6));
    }
    send_packet(e131_packet(&source, 1, 14, data, 6));
    send_packet(artnet_packet(1, 32767, data, 6));
    assert_int_equal(counters().ignored, 6);
    assert_false(counters().has_wall);
    venue_close();
}

// The model judges the scan, and send_packet() that nothing waits or is allocated.
static void test_a_flood_of_junk_leaves_the_scan_whole(void **state)
{
    (void)state;
    habits_t kinds[] = {{.protocol = HS_DDP}, {.protocol = HS_E131}, {.protocol = HS_ARTNET}};
    uint64_t random = 7;
    venue_open("");
    for (uint32_t round = 0; round < 300; round++) {
        const burst_t *burst = noise_burst(&kinds[round / 20 % 3], round);
        for (int i = 0; i < 100; i++) {
            packet_t junk = burst->packets[random_below(&random, (uint32_t)burst->count)];
            const uint32_t header = junk.protocol == HS_E131 ? 126 : 18;
            junk.bytes[random_below(&random, header)] = (uint8_t)random_below(&random, 256);
            junk.size = i % 4 == 0 ? random_below(&random, 1473) : junk.size;
            venue.envelope.peer = DESK + random_below(&random, 2);
            send_packet(junk);
        }
        board_run(100 * US);
        pass_ms(round % 20 == 19 ? 3000 : 1);
    }
    assert_true(counters().malformed > 1000 && counters().frames > 5);
    assert_int_equal(rig_settle(&venue.rig), HS_OK);
    send_noise(&kinds[0], 1);
    assert_true(shows_noise(1));
    assert_int_equal(hs_wall_stats(venue.rig.wall).underruns, 0);
    venue_close();
}

static void test_settings_survive_being_written(void **state)
{
    (void)state;
    const char text[] =
        "ddp = no\ne131 = no\nartnet = no\nmulticast = no\ncanvas = 1920x1080\norigin = 256, 128\n"
        "corner = bottom-right\nvertical = yes\nzigzag = yes\nrgbw = yes\nstart-channel = 70000\n"
        "universe = 63999\nartnet-universe = 9\nslots = 512\nsync = no\nsync-universe = 7000\n"
        "stragglers = 0\nsilence = 90000\non-silence = release\nallow = 10.0.0.1, 192.168.1.255\n"
        "name = Stage left\n";
    hs_receiver_config_t config = hs_receiver_config_default();
    char written[sizeof text];
    assert_int_equal(hs_receiver_config_to_text(&config, written, sizeof written), 0);
    assert_int_equal(hs_receiver_config_from_text(&config, text), HS_OK);
    assert_int_equal(config.origin_y, 128);
    assert_int_equal(config.allowed[1], HS_IPV4(192, 168, 1, 255));
    assert_int_equal(hs_receiver_config_to_text(&config, written, sizeof written), strlen(text));
    assert_string_equal(written, text);
    assert_int_equal(
        hs_receiver_config_from_text(&config, "[net]\r\n Canvas: auto # all\r\nALLOW = \"any\""),
        HS_OK);
    assert_int_equal(config.canvas_height + config.allowed[0], 0);
}

static void test_bad_settings_name_the_mend_and_change_nothing(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"zigzag = yes\nuniverse = 0", "line 2: universe: \"0\" is not a whole number from 1 to"},
        {"zigzag = yes\nzigzak = no", "did you mean \"zigzag\"?"},
        {"zigzag", "expected \"key = value\""},
        {"slots = 513", "from 1 to 512"},
        {"origin = 5", "give X,Y"},
        {"allow = 10.0.0.256", "such as 192.168.1.20"},
        {"allow = 10.0.0.0/24", "such as 192.168.1.20"},
        {"allow =", "such as 192.168.1.20"},
        {"name = a\"b", "letters, digits"},
        {"on-silence = blanc", "did you mean blank?"},
    };
    venue_open("");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hs_receiver_config_t config = hs_receiver_config_default();
        assert_int_equal(hs_receiver_config_from_text(&config, cases[i][0]), HS_ERR_INVALID_ARG);
        assert_contains(hs_last_error(), cases[i][1]);
        assert_int_equal(hs_receiver_config_to_text(&config, NULL, 0), 0);
    }
    venue_close();
}

static void assert_not_made(const hs_receiver_config_t *config, hs_err_t error, const char *cause)
{
    hs_receiver_t *receiver = venue.receiver;
    assert_int_equal(hs_receiver_new(venue.rig.wall, config, &receiver), error);
    assert_null(receiver);
    assert_contains(hs_last_error(), cause);
}

static void fill_line(void *user, int y, void *pixels)
{
    (void)user, (void)y;
    memset(pixels, 0, 64 * 3);
}

static void test_a_receiver_that_cannot_work_is_refused(void **state)
{
    (void)state;
    const hs_receiver_config_t usual = hs_receiver_config_default();
    venue_open("");
    assert_not_made(NULL, HS_ERR_INVALID_ARG, "NULL");
    assert_not_made(&(hs_receiver_config_t){0}, HS_ERR_INVALID_ARG, "hs_receiver_config_default");
    hs_receiver_config_t config = usual;
    config.origin_x = 64;
    assert_not_made(&config, HS_ERR_INVALID_ARG, "give that one's size as canvas");
    config.canvas_width = 64;
    assert_not_made(&config, HS_ERR_INVALID_ARG, "canvas: 64x0");
    config.canvas_height = 32;
    assert_not_made(&config, HS_ERR_INVALID_ARG, "origin: 64,0 lies outside");
    config = usual;
    memset(config.name, 'a', sizeof config.name);
    assert_not_made(&config, HS_ERR_INVALID_ARG, "name:");
    for (uint64_t nth = 1; nth <= 2; nth++) {
        board_fail_allocation(nth);
        assert_not_made(&usual, HS_ERR_NO_MEM, "out of memory");
    }
    assert_int_equal(hs_receiver_listen(venue.receiver), HS_ERR_NOT_SUPPORTED);
    venue_close();

    hs_config_t wall = plain_config(64, 32, 1);
    wall.buffering = HS_BUFFER_NONE;
    wall.on_line = fill_line;
    open_rig(&venue.rig, &wall, NULL);
    assert_not_made(&usual, HS_ERR_NOT_SUPPORTED, "needs a video buffer");
    close_rig(&venue.rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_ddp_queries_are_answered_as_xlights_asks_them),
        cmocka_unit_test(test_a_poll_gets_a_reply_for_each_universe_in_order),
        cmocka_unit_test(test_only_universes_on_the_wall_are_announced),
        cmocka_unit_test(test_replies_are_rationed),
        cmocka_unit_test(test_strangers_and_closed_protocols_are_not_heard),
        cmocka_unit_test(test_cut_packets_and_far_offsets_draw_nothing),
        cmocka_unit_test(test_a_flood_of_junk_leaves_the_scan_whole),
        cmocka_unit_test(test_settings_survive_being_written),
        cmocka_unit_test(test_bad_settings_name_the_mend_and_change_nothing),
        cmocka_unit_test(test_a_receiver_that_cannot_work_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
