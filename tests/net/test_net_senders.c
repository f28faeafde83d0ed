// Each sender's habits, with the settings that the manual gives for it.
#include "tests/net/venue.h"

#include <string.h>

static const struct {
    const char *name;
    const char *settings;
    habits_t habits;
} senders[] = {
    {"xLights or FPP by DDP", "", {.protocol = HS_DDP}},
    {"xLights, keeping channel numbers", "start-channel = 6145", {HS_DDP, .first = 6144}},
    {"xLights, splitting pixels", "", {HS_DDP, .payload = 1000}},
    {"LedFx by DDP", "", {HS_DDP, .type = 0x0B, .numbers_frames = true}},
    {"older LedFx", "", {HS_DDP, .type = 0x01, .numbers_frames = true}},
    {"WLED with four targets", "", {HS_DDP, .type = 0x0B, .stride = 3}},
    {"DDP with no push or number", "", {HS_DDP, .omits_push = true, .is_unnumbered = true}},
    {"xLights, FPP or OLA by E1.31", "", {.protocol = HS_E131}},
    {"LedFx by E1.31", "", {HS_E131, .padding = 2, .source.sync_address = 63999}},
    {"a later universe", "universe = 300", {HS_E131, .first = 299}},
    {"xLights by Art-Net, counting through 0", "", {HS_ARTNET, .count = 254}},
    {"xLights, with odd lengths", "slots = 501", {HS_ARTNET, .payload = 501}},
    {"LedFx or WLED by Art-Net", "", {HS_ARTNET, .is_unnumbered = true}},
    {"Resolume", "slots = 512\nartnet-universe = 250", {HS_ARTNET, .payload = 512, .first = 250}},
};

static void test_each_senders_frames_show_as_they_end(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(senders); i++) {
        habits_t habits = senders[i].habits;
        venue_open(senders[i].settings);
        for (uint32_t frame = 1; frame <= 3; frame++) {
            send_noise(&habits, frame);
            if (!shows_noise(frame) || counters().frames != frame) {
                fail_msg("%s: frame %u", senders[i].name, frame);
            }
            pass_ms(16);
        }
        const hs_receiver_stats_t stats = counters();
        assert_int_equal(stats.lost + stats.stale + stats.dropped + stats.ignored, 0);
        assert_int_equal(stats.sender, DESK);
        venue_close();
    }
}

static void test_ddp_numbers_wrap_within_a_frame(void **state)
{
    (void)state;
    const hs_config_t wall = plain_config(128, 64, 1);
    venue_open_on(&wall, "");
    habits_t habits = {.protocol = HS_DDP};
    send_noise(&habits, 1);
    assert_int_equal(counters().packets, 18);
    assert_true(shows_noise(1));
    venue_close();
}

static void test_a_still_picture_counts_every_frame(void **state)
{
    (void)state;
    const habits_t kinds[] = {
        {.protocol = HS_DDP}, {HS_DDP, .is_unnumbered = true}, {HS_ARTNET, .is_unnumbered = true}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        habits_t habits = kinds[i];
        venue_open("");
        venue.envelope.may_wait = true;
        for (int frame = 0; frame < 5; frame++) {
            send_noise(&habits, 1);
        }
        assert_int_equal(counters().frames, 5);
        venue_close();
    }
}

static void test_fpp_may_leave_out_unchanged_packets(void **state)
{
    (void)state;
    venue_open("");
    habits_t habits = {HS_DDP, .payload = 1000};
    send_noise(&habits, 1);
    uint8_t *stream = noise_stream(1, 64, 32);
    // Each frame changes one packet, whose end pixels it shares with packets that are left out.
    for (size_t changed = 1; changed < 4; changed++) {
        assert_true(shows_stream(stream));
        pass_ms(15);
        memset(stream + changed * 1000, (int)changed * 50, 1000);
        const burst_t *burst = make_burst(&habits, stream, 6144);
        send_packet(burst->packets[changed]);
        send_packet(burst->packets[burst->count - 1]);
        pass_ms(10);
    }
    assert_true(shows_stream(stream));
    assert_int_equal(counters().frames, 4);
    venue_close();
}

static void test_white_is_added_to_each_colour(void **state)
{
    (void)state;
    static uint8_t rgbw[64 * 32 * 4];
    static uint8_t expected[64 * 32 * 3];
    uint64_t random = 5;
    for (size_t i = 0; i < sizeof rgbw; i++) {
        rgbw[i] = (uint8_t)random_below(&random, 256);
    }
    for (size_t i = 0; i < sizeof expected; i++) {
        const int sum = rgbw[i / 3 * 4 + i % 3] + rgbw[i / 3 * 4 + 3];
        expected[i] = (uint8_t)(sum < 255 ? sum : 255);
    }
    habits_t kinds[] = {{HS_DDP, .type = 0x1B, .payload = 1001}, {HS_ARTNET, .payload = 512}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        venue_open(kinds[i].protocol == HS_DDP ? "" : "rgbw = yes");
        send_part(make_burst(&kinds[i], rgbw, sizeof rgbw), 0, SIZE_MAX);
        assert_true(shows_stream(expected));
        venue_close();
    }
}

static void test_a_timecode_is_passed_over(void **state)
{
    (void)state;
    venue_open("");
    send_packet(ddp_packet(0x51, 1, 3, (const uint8_t[]){1, 2, 3}, 3));
    pass_ms(10);
    assert_int_equal(rig_settle(&venue.rig), HS_OK);
    assert_led(venue.rig.model, 1, 0, 0x010203);
    venue_close();
}

static packet_t sync_for(const habits_t *habits)
{
    if (habits->protocol == HS_E131) {
        return e131_sync(&habits->source, habits->count, 7000);
    }
    return habits->protocol == HS_DDP ? ddp_sync() : artnet_sync();
}

static const habits_t syncing[] = {
    {HS_DDP, .omits_push = true},
    {HS_E131, .source = {.sync_address = 7000, .options = 0x20}},
    {.protocol = HS_ARTNET},
};

static void start_syncing(habits_t *habits, const char *settings)
{
    venue_open(settings);
    send_noise(habits, 1);
    assert_true(shows_noise(1));
    send_packet(sync_for(habits));
    pass_ms(25);
    assert_int_equal(counters().frames, 1);
}

static void test_after_a_first_sync_frames_wait_for_one(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(syncing); i++) {
        habits_t habits = syncing[i];
        start_syncing(&habits, "");
        send_noise(&habits, 2);
        pass_ms(500);
        venue.envelope.peer++;
        send_packet(sync_for(&habits));
        venue.envelope.peer--;
        assert_true(shows_noise(1));
        send_packet(sync_for(&habits));
        assert_true(shows_noise(2));
        send_packet(sync_for(&habits));
        pass_ms(200);
        assert_int_equal(counters().frames, 2);
        venue_close();
    }
}

// Returns after how many tenths of a second a frame shows without its sync, or 0.
static unsigned tenths_until_free(habits_t habits, const char *settings)
{
    start_syncing(&habits, settings);
    unsigned tenths = 0;
    while (counters().frames == 1 && ++tenths < 60) {
        send_noise(&habits, 2);
        pass_ms(100);
    }
    venue_close();
    return tenths % 60;
}

static void test_sync_ends_as_each_protocol_says(void **state)
{
    (void)state;
    assert_int_equal(tenths_until_free(syncing[0], ""), 25);
    assert_int_equal(tenths_until_free(syncing[1], ""), 25);
    assert_int_equal(tenths_until_free(syncing[2], ""), 40);
    assert_int_equal(tenths_until_free((habits_t){HS_E131, .source.sync_address = 7000}, ""), 0);
    assert_int_equal(tenths_until_free((habits_t){HS_E131, .source.sync_address = 7001}, ""), 1);
    assert_int_equal(tenths_until_free(syncing[2], "sync = no"), 1);
}

static void test_xlights_names_no_sync_address(void **state)
{
    (void)state;
    const habits_t xlights = {.protocol = HS_E131};
    assert_int_equal(tenths_until_free(xlights, ""), 1);
    assert_int_equal(tenths_until_free(xlights, "sync-universe = 7000"), 25);
}

static void test_the_highest_priority_wins_until_it_ends(void **state)
{
    (void)state;
    venue_open("");
    habits_t usual = {HS_E131, .source.cid = 1};
    habits_t urgent = {HS_E131, .source = {.cid = 2, .priority = 150}};
    send_part(noise_burst(&usual, 1), 0, 5);
    send_noise(&urgent, 2);
    assert_true(shows_noise(2));
    send_noise(&usual, 3);
    assert_true(shows_noise(2));

    urgent.source.options = 0x40;
    for (int i = 0; i < 3; i++) {
        send_packet(e131_packet(&urgent.source, urgent.count++, 1, noise_stream(9, 64, 32), 510));
    }
    pass_ms(200);
    assert_true(shows_noise(2));
    send_noise(&usual, 4);
    assert_true(shows_noise(4));

    urgent.source.options = 0;
    send_noise(&urgent, 5);
    pass_ms(2499);
    send_noise(&usual, 6);
    assert_true(shows_noise(5));
    pass_ms(1);
    send_noise(&usual, 7);
    assert_true(shows_noise(7));
    venue_close();
}

static void test_of_equals_the_lower_address_wins_whoever_was_first(void **state)
{
    (void)state;
    for (uint32_t first = 0; first < 2; first++) {
        venue_open("");
        habits_t copies[2] = {{.protocol = HS_E131}, {.protocol = HS_E131}}; // with one CID
        for (uint32_t turn = first; turn < 4; turn++) {
            venue.envelope.peer = DESK + turn % 2;
            send_noise(&copies[turn % 2], 10 + turn % 2);
            assert_int_equal(rig_settle(&venue.rig), HS_OK);
        }
        assert_true(shows_noise(10));
        assert_int_equal(counters().sender, DESK);
        venue_close();
    }
}

static void test_previews_and_other_start_codes_are_ignored(void **state)
{
    (void)state;
    venue_open("");
    habits_t habits = {HS_E131, .source = {.priority = 200, .options = 0x80}};
    send_noise(&habits, 1);
    habits.source.options = 0;
    burst_t *priorities = noise_burst(&habits, 1);
    for (size_t i = 0; i < priorities->count; i++) {
        priorities->packets[i].bytes[125] = 0xDD;
    }
    send_part(priorities, 0, SIZE_MAX);
    pass_ms(200);
    assert_int_equal(counters().ignored, 26);
    assert_int_equal(counters().frames, 0);
    assert_false(counters().has_wall);
    venue_close();
}

static void test_old_numbers_are_discarded_but_not_a_restart(void **state)
{
    (void)state;
    venue_open("");
    habits_t habits = {HS_E131, .count = 5};
    send_noise(&habits, 1);
    assert_true(shows_noise(1));
    habits.count = 256 + 5 - 19;
    send_noise(&habits, 2);
    assert_true(shows_noise(1));
    assert_int_equal(counters().stale, 13);
    habits.count = 256 + 5 - 20;
    send_noise(&habits, 3);
    assert_true(shows_noise(3));
    habits.count += 2;
    send_noise(&habits, 4);
    assert_int_equal(counters().lost, 2 * 13);
    venue_close();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_senders_frames_show_as_they_end),
        cmocka_unit_test(test_ddp_numbers_wrap_within_a_frame),
        cmocka_unit_test(test_a_still_picture_counts_every_frame),
        cmocka_unit_test(test_fpp_may_leave_out_unchanged_packets),
        cmocka_unit_test(test_white_is_added_to_each_colour),
        cmocka_unit_test(test_a_timecode_is_passed_over),
        cmocka_unit_test(test_after_a_first_sync_frames_wait_for_one),
        cmocka_unit_test(test_sync_ends_as_each_protocol_says),
        cmocka_unit_test(test_xlights_names_no_sync_address),
        cmocka_unit_test(test_the_highest_priority_wins_until_it_ends),
        cmocka_unit_test(test_of_equals_the_lower_address_wins_whoever_was_first),
        cmocka_unit_test(test_previews_and_other_start_codes_are_ignored),
        cmocka_unit_test(test_old_numbers_are_discarded_but_not_a_restart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
