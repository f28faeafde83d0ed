// Frames stay whole when packets are lost, repeated, out of order, or too fast.
#include "tests/net/venue.h"

#include <string.h>

static const habits_t kinds[] = {
    {HS_DDP, .payload = 1000},
    {HS_DDP, .payload = 1000, .numbers_frames = true},
    {.protocol = HS_E131},
    {.protocol = HS_ARTNET},
    {HS_DDP, .payload = 1000, .is_unnumbered = true},
    {HS_ARTNET, .is_unnumbered = true},
};
#define NUMBERED_KINDS 4

static void shuffle(burst_t *burst, uint64_t *random)
{
    for (size_t i = burst->count; i > 1; i--) {
        const packet_t last = burst->packets[i - 1];
        packet_t *other = &burst->packets[random_below(random, (uint32_t)i)];
        burst->packets[i - 1] = *other;
        *other = last;
    }
}

static void test_packets_may_come_twice_and_in_any_order(void **state)
{
    (void)state;
    uint64_t random = 1;
    for (size_t i = 0; i < NUMBERED_KINDS; i++) {
        habits_t habits = kinds[i];
        venue_open("");
        for (uint32_t frame = 1; frame <= 6; frame++) {
            burst_t *burst = noise_burst(&habits, frame);
            shuffle(burst, &random);
            for (size_t sent = 0; sent < burst->count; sent++) {
                assert_int_equal(counters().frames, frame - 1);
                send_packet(burst->packets[sent]);
                send_packet(burst->packets[random_below(&random, (uint32_t)sent + 1)]);
            }
            assert_true(shows_noise(frame));
            assert_int_equal(counters().stale, frame * burst->count);
            pass_ms(5);
        }
        assert_int_equal(counters().dropped + counters().incomplete, 0);
        venue_close();
    }
}

static void test_a_packet_twice_in_a_row_needs_no_number(void **state)
{
    (void)state;
    for (size_t i = NUMBERED_KINDS; i < COUNT_OF(kinds); i++) {
        habits_t habits = kinds[i];
        venue_open("");
        for (uint32_t frame = 1; frame <= 2; frame++) {
            const burst_t *burst = noise_burst(&habits, frame);
            for (size_t sent = 0; sent < 2 * burst->count; sent++) {
                send_packet(burst->packets[sent / 2]);
            }
            assert_true(shows_noise(frame));
        }
        pass_ms(200);
        assert_int_equal(counters().frames, 2);
        venue_close();
    }
}

static void test_a_gap_keeps_the_pixels_before(void **state)
{
    (void)state;
    static uint8_t expected[6144];
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        habits_t habits = kinds[i];
        const size_t payload = habits.protocol == HS_DDP ? 1000 : 510;
        venue_open("");
        send_noise(&habits, 1);
        assert_true(shows_noise(1));
        memcpy(expected, noise_stream(2, 64, 32), sizeof expected);
        memcpy(expected + 2 * payload, noise_stream(1, 64, 32) + 2 * payload, payload);
        const burst_t *burst = noise_burst(&habits, 2);
        send_part(burst, 0, 2);
        send_part(burst, 3, SIZE_MAX);
        pass_ms(10);
        assert_true(shows_stream(expected));
        send_noise(&habits, 3);
        assert_true(shows_noise(3));
        assert_int_equal(counters().lost, 1);
        assert_int_equal(counters().incomplete, 1);
        venue_close();
    }
}

// As when the receiver starts in the middle of a frame. No pause between frames helps it.
static void test_no_loss_puts_later_frames_out_of_step(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const size_t count = kinds[i].protocol == HS_DDP ? 7 : 13;
        const size_t spans[][2] = {{1, count}, {count - 2, count}, {0, count - 1}, {2, 4}};
        habits_t habits = kinds[i];
        venue_open("");
        venue.envelope.may_wait = true;
        for (uint32_t j = 0; j < COUNT_OF(spans); j++) {
            send_part(noise_burst(&habits, 10 * j), spans[j][0], spans[j][1]);
            send_noise(&habits, 10 * j + 1);
            send_noise(&habits, 10 * j + 2);
            if (!shows_noise(10 * j + 2)) {
                fail_msg("kind %zu, span %u", i, j);
            }
        }
        venue_close();
    }
}

static void test_the_end_of_a_frame_may_trail_the_start_of_the_next(void **state)
{
    (void)state;
    for (size_t i = 0; i < NUMBERED_KINDS; i++) {
        habits_t habits = kinds[i];
        venue_open("");
        send_noise(&habits, 1);
        assert_true(shows_noise(1));
        const burst_t *early = noise_burst(&habits, 2);
        const burst_t *next = noise_burst(&habits, 3);
        const size_t last = early->count - 1;
        send_part(early, 0, last);
        send_part(next, 0, 1);
        send_part(early, last, SIZE_MAX);
        send_part(next, 1, last);
        assert_true(shows_noise(1));
        send_part(next, last, SIZE_MAX);
        assert_true(shows_noise(3));
        assert_int_equal(counters().dropped, 1);
        venue_close();
    }
}

static void test_a_sync_that_trails_the_next_frames_start_shows_nothing(void **state)
{
    (void)state;
    habits_t habits = {.protocol = HS_ARTNET};
    venue_open("stragglers = 0");
    send_noise(&habits, 1);
    send_packet(artnet_sync());
    assert_true(shows_noise(1));
    send_noise(&habits, 2);
    const burst_t *next = noise_burst(&habits, 3);
    send_part(next, 0, 2);
    send_packet(artnet_sync());
    assert_true(shows_noise(1));
    send_part(next, 2, SIZE_MAX);
    send_packet(artnet_sync());
    assert_true(shows_noise(3));
    venue_close();
}

static void test_a_smaller_picture_shows_after_a_pause_and_then_promptly(void **state)
{
    (void)state;
    static uint8_t expected[6144];
    habits_t habits = {.protocol = HS_E131};
    venue_open("");
    assert_true(hs_receiver_borrow_wall(venue.receiver, false));
    present_noise(venue.rig.wall, 9);
    hs_receiver_return_wall(venue.receiver);
    for (uint32_t frame = 1; frame <= 3; frame++) {
        memcpy(expected, noise_stream(frame, 64, 32), 1530);
        send_part(make_burst(&habits, expected, 1530), 0, SIZE_MAX);
        pass_ms(frame == 1 ? 99 : 9);
        assert_int_equal(counters().frames, frame - 1);
        pass_ms(1);
        assert_true(shows_stream(expected)); // and the application's picture is gone
    }
    venue_close();
}

static void test_a_gap_in_time_does_not_end_a_frame(void **state)
{
    (void)state;
    habits_t habits = {.protocol = HS_E131};
    venue_open("");
    const burst_t *burst = noise_burst(&habits, 1);
    send_part(burst, 0, 1);
    send_part(burst, 2, SIZE_MAX);
    send_part(burst, 1, 2); // which is not where the sender's picture ends
    assert_true(shows_noise(1));
    burst = noise_burst(&habits, 2);
    send_part(burst, 0, 2);
    pass_ms(99);
    assert_true(shows_noise(1));
    send_part(burst, 2, SIZE_MAX);
    assert_true(shows_noise(2));
    venue_close();
}

static void test_frames_that_come_too_fast_are_dropped_whole(void **state)
{
    (void)state;
    const uint32_t sent = 40;
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        hs_config_t wall = plain_config(64, 32, 1);
        wall.buffering = i % 2 == 0 ? HS_BUFFER_DOUBLE : HS_BUFFER_SINGLE;
        habits_t habits = kinds[i / 2];
        venue_open_on(&wall, "");
        uint32_t latest = 0; // that was presented
        for (uint32_t frame = 1; frame <= sent; frame++) {
            const uint32_t before = counters().frames;
            const burst_t *burst = noise_burst(&habits, frame);
            for (size_t packet = 0; packet < burst->count; packet++) {
                send_packet(burst->packets[packet]);
                board_run(400 * US / burst->count); // so the wall comes free in mid-frame
            }
            latest = counters().frames > before ? frame : latest;
            assert_true(frame % 10 != 0 || shows_noise(latest));
        }
        assert_in_range(counters().frames, 8, sent / 2 + 4);
        assert_int_equal(counters().frames + counters().dropped, sent);
        assert_int_equal(hs_wall_stats(venue.rig.wall).frames, counters().frames);
        venue_close();
    }
}

static void test_each_way_of_meeting_silence(void **state)
{
    (void)state;
    const char *const settings[] = {"silence = 1 s", "silence = 1 s\non-silence = blank",
                                    "silence = 1 s\non-silence = release"};
    for (size_t action = 0; action < COUNT_OF(settings); action++) {
        habits_t habits = {.protocol = HS_DDP};
        venue_open(settings[action]);
        for (uint32_t show = 1; show <= 2; show++) {
            send_noise(&habits, show);
            pass_ms(999);
            assert_true(shows_noise(show));
            assert_false(hs_receiver_borrow_wall(venue.receiver, false));
            pass_ms(1);
            assert_int_equal(shows_noise(show), action != HS_SILENCE_BLANK);
            assert_int_equal(leds_are_dark(venue.rig.model), action == HS_SILENCE_BLANK);
            assert_int_equal(hs_receiver_borrow_wall(venue.receiver, false),
                             action == HS_SILENCE_RELEASE);
            hs_receiver_return_wall(venue.receiver);
        }
        venue_close();
    }
}

static void test_termination_blanks_a_busy_wall_once_it_can(void **state)
{
    (void)state;
    habits_t habits = {.protocol = HS_E131};
    venue_open("on-silence = blank\nsilence = 60 s");
    send_noise(&habits, 1);
    habits.source.options = 0x40;
    send_packet(e131_packet(&habits.source, 1, 1, NULL, 0));
    pass_ms(300);
    assert_true(shows_noise(1));
    pass_ms(1);
    assert_false(shows_noise(1));
    assert_true(leds_are_dark(venue.rig.model));
    venue_close();
}

static void test_a_loan_drops_the_frames_that_it_touches(void **state)
{
    (void)state;
    habits_t habits = {.protocol = HS_DDP};
    venue_open("");
    const burst_t *burst = noise_burst(&habits, 1);
    send_part(burst, 0, 2);
    assert_true(hs_receiver_borrow_wall(venue.receiver, true));
    assert_false(hs_receiver_borrow_wall(venue.receiver, true));
    present_noise(venue.rig.wall, 9);
    hs_receiver_return_wall(venue.receiver);
    send_part(burst, 2, SIZE_MAX);
    assert_true(hs_receiver_borrow_wall(venue.receiver, true));
    send_noise(&habits, 2);
    hs_receiver_return_wall(venue.receiver);
    assert_true(shows_noise(9));
    assert_int_equal(counters().dropped, 2);
    send_noise(&habits, 3);
    assert_true(shows_noise(3));
    venue_close();
}

static void test_fps_counts_presented_frames(void **state)
{
    (void)state;
    const hs_config_t wall = plain_config(16, 16, 1);
    habits_t habits = {.protocol = HS_DDP};
    venue_open_on(&wall, "");
    venue.envelope.may_wait = true;
    for (uint32_t frame = 0; frame < 40; frame++) {
        send_noise(&habits, frame);
        pass_ms(25);
    }
    assert_float_equal(counters().fps, 40, 0.01);
    pass_ms(1000);
    assert_float_equal(counters().fps, 0, 0.01);
    venue_close();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_packets_may_come_twice_and_in_any_order),
        cmocka_unit_test(test_a_packet_twice_in_a_row_needs_no_number),
        cmocka_unit_test(test_a_gap_keeps_the_pixels_before),
        cmocka_unit_test(test_no_loss_puts_later_frames_out_of_step),
        cmocka_unit_test(test_the_end_of_a_frame_may_trail_the_start_of_the_next),
        cmocka_unit_test(test_a_sync_that_trails_the_next_frames_start_shows_nothing),
        cmocka_unit_test(test_a_smaller_picture_shows_after_a_pause_and_then_promptly),
        cmocka_unit_test(test_a_gap_in_time_does_not_end_a_frame),
        cmocka_unit_test(test_frames_that_come_too_fast_are_dropped_whole),
        cmocka_unit_test(test_each_way_of_meeting_silence),
        cmocka_unit_test(test_termination_blanks_a_busy_wall_once_it_can),
        cmocka_unit_test(test_a_loan_drops_the_frames_that_it_touches),
        cmocka_unit_test(test_fps_counts_presented_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
