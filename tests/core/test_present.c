// Presenting, waiting, the output switch, the frame cap and the counters.

#include "tests/support/wall_fixture.h"

static void open_plain(rig_t *rig, hs_buffering_t buffering)
{
    hs_config_t config = plain_config(64, 32, 1);
    config.buffering = buffering;
    config.timeout_ms = 20;
    open_rig(rig, &config, NULL);
}

static void expect_picture(rig_t *rig, uint32_t picture)
{
    assert_int_equal(rig_settle(rig), HS_OK);
    assert_true(leds_show_noise(rig->model, picture));
}

static void nothing_shows_before_it_is_presented(void **state)
{
    (void)state;
    for (hs_buffering_t mode = HS_BUFFER_DOUBLE; mode <= HS_BUFFER_SINGLE; mode++) {
        rig_t rig;
        open_plain(&rig, mode);
        draw_noise(rig.wall, 1);
        board_run(10 * MS);
        assert_true(leds_are_dark(rig.model));
        assert_int_equal(hs_wall_present(rig.wall), HS_OK);
        draw_noise(rig.wall, 2);
        board_run(300 * MS); // past a keep-alive
        expect_picture(&rig, 1);
        close_rig(&rig);
    }
}

static uint64_t time_to_present(hs_buffering_t buffering, hs_info_t *info)
{
    rig_t rig;
    open_plain(&rig, buffering);
    *info = hs_wall_info(rig.wall);
    const uint64_t began = board_now_ns();
    present_noise(rig.wall, 1);
    const uint64_t took = board_now_ns() - began;
    draw_noise(rig.wall, 2);
    expect_picture(&rig, 1);
    close_rig(&rig);
    return took;
}

static void a_second_buffer_costs_one_picture_and_saves_the_wait(void **state)
{
    (void)state;
    hs_info_t one;
    hs_info_t two;
    const uint64_t with_one = time_to_present(HS_BUFFER_SINGLE, &one);
    assert_true(with_one > time_to_present(HS_BUFFER_DOUBLE, &two) + 500 * US);
    assert_int_equal(two.other_bytes - one.other_bytes, 64 * 32 * 3);
}

static void drawing_goes_on_from_the_presented_picture(void **state)
{
    (void)state;
    for (hs_buffering_t mode = HS_BUFFER_DOUBLE; mode <= HS_BUFFER_SINGLE; mode++) {
        rig_t rig;
        open_plain(&rig, mode);
        present_noise(rig.wall, 1);
        present_noise(rig.wall, 2);
        assert_int_equal(hs_wall_present(rig.wall), HS_OK);
        expect_picture(&rig, 2);
        for (int x = 0; x < 3; x++) {
            assert_int_equal(hs_draw_pixel(rig.wall, x, 0, 0x123456), HS_OK);
            assert_int_equal(hs_wall_present_async(rig.wall), HS_OK);
        }
        assert_int_equal(rig_settle(&rig), HS_OK);
        for (int x = 0; x < 64; x++) {
            assert_led(rig.model, x, 0, x < 3 ? 0x123456 : noise_pixel(2, x, 0));
        }
        close_rig(&rig);
    }
}

static void a_frame_that_timed_out_still_shows(void **state)
{
    (void)state;
    for (hs_buffering_t mode = HS_BUFFER_DOUBLE; mode <= HS_BUFFER_SINGLE; mode++) {
        rig_t rig;
        open_plain(&rig, mode);
        draw_noise(rig.wall, 1);
        board_stall(0, 100 * MS);
        const uint64_t began = board_now_ns();
        assert_int_equal(hs_wall_present(rig.wall), HS_ERR_TIMEOUT);
        assert_in_range(board_now_ns() - began, 20 * MS - US, 20 * MS + US);
        assert_contains(rig.error, "timeout_ms");
        assert_int_equal(hs_draw_clear(rig.wall), HS_ERR_TIMEOUT);
        assert_int_equal(hs_wall_present(rig.wall), HS_ERR_TIMEOUT);
        expect_picture(&rig, 1);
        assert_int_equal(hs_wall_stats(rig.wall).frames, 1);
        close_rig(&rig);
    }
}

static void async_returns_at_once_and_wait_waits_for_the_vsync(void **state)
{
    (void)state;
    rig_t rig;
    open_plain(&rig, HS_BUFFER_DOUBLE);
    board_run(1 * MS);
    const uint64_t vsyncs = model_status(rig.model).vsyncs;
    const uint64_t began = board_now_ns();
    assert_int_equal(hs_wall_wait(rig.wall, 0), HS_OK);
    draw_noise(rig.wall, 1);
    assert_int_equal(hs_wall_present_async(rig.wall), HS_OK);
    assert_int_equal(hs_wall_present_async(rig.wall), HS_ERR_BUSY);
    assert_int_equal(hs_wall_wait(rig.wall, 0), HS_ERR_TIMEOUT);
    assert_int_equal(board_now_ns(), began);
    assert_int_equal(hs_wall_wait(rig.wall, 1), HS_ERR_TIMEOUT);
    assert_int_equal(hs_wall_wait(rig.wall, 100), HS_OK);
    assert_int_equal(model_status(rig.model).vsyncs, vsyncs + 1);
    assert_string_equal(rig.error, "");
    expect_picture(&rig, 1);
    close_rig(&rig);
}

static void count_frame(void *user)
{
    ++*(unsigned *)user;
}

static void the_callback_comes_once_for_each_presented_frame(void **state)
{
    (void)state;
    unsigned calls = 0;
    hs_config_t config = plain_config(32, 16, 1);
    config.on_frame = count_frame;
    config.user = &calls;
    config.keep_alive_ms = 10;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    for (unsigned picture = 1; picture <= 3; picture++) {
        present_noise(rig.wall, picture);
        assert_int_equal(calls, picture - 1);
        assert_int_equal(hs_wall_wait(rig.wall, 100), HS_OK);
        assert_int_equal(calls, picture);
    }
    const uint64_t uploads = model_status(rig.model).uploads;
    board_run(100 * MS);
    assert_true(model_status(rig.model).uploads > uploads);
    assert_int_equal(calls, 3);
    close_rig(&rig);
}

static void the_output_switches_off_and_on(void **state)
{
    (void)state;
    rig_t rig;
    open_plain(&rig, HS_BUFFER_DOUBLE);
    assert_int_equal(hs_wall_set_output(rig.wall, true), HS_OK);
    board_run(3 * MS);
    assert_false(model_status(rig.model).outputs_enabled);
    for (uint32_t picture = 1; picture <= 2; picture++) {
        assert_int_equal(hs_wall_set_output(rig.wall, false), HS_OK);
        board_run(3 * MS);
        assert_true(leds_are_dark(rig.model));
        present_noise(rig.wall, picture);
        assert_int_equal(rig_settle(&rig), HS_OK);
        assert_true(leds_are_dark(rig.model));
        assert_int_equal(hs_wall_set_output(rig.wall, true), HS_OK);
        board_run(3 * MS);
        assert_true(leds_show_noise(rig.model, picture));
    }
    close_rig(&rig);
}

static void delete_blanks_the_wall_at_any_point_of_an_upload(void **state)
{
    (void)state;
    for (uint64_t delay = 0; delay < 3 * MS; delay += 170 * US) {
        rig_t rig;
        open_plain(&rig, HS_BUFFER_DOUBLE);
        present_noise(rig.wall, 1);
        expect_picture(&rig, 1);
        assert_int_equal(hs_wall_present_async(rig.wall), HS_OK);
        board_run(delay);
        hs_wall_del(rig.wall);
        rig.wall = NULL;
        assert_false(model_status(rig.model).outputs_enabled);
        assert_int_equal(board_stats().dma_bytes, 0);
        assert_string_equal(rig.error, "");
        close_rig(&rig);
    }
}

typedef struct {
    uint64_t vsync_clocks[20];
    size_t count;
} frames_t;

static void note_frame(void *user, uint64_t clock)
{
    frames_t *frames = user;
    assert_true(frames->count < COUNT_OF(frames->vsync_clocks));
    frames->vsync_clocks[frames->count++] = clock;
}

// The rate at the pins, which the counter must agree with.
static float measure_fps(uint16_t cap)
{
    hs_config_t config = plain_config(16, 8, 1);
    config.fps = cap;
    config.clock_hz = 2000000;
    config.keep_alive_ms = 0;
    frames_t frames = {0};
    rig_t rig;
    open_rig(&rig, &config, NULL);
    rig.listener = (rig_listener_t){.on_frame = note_frame, .user = &frames};
    for (uint32_t picture = 0; picture < 20; picture++) {
        present_noise(rig.wall, picture);
    }
    expect_picture(&rig, 19);
    assert_int_equal(frames.count, 20);
    const float fps = 15 * 2e6F / (float)(frames.vsync_clocks[19] - frames.vsync_clocks[4]);
    const float tolerance = fps / 50;
    assert_float_equal(hs_wall_stats(rig.wall).fps, fps, tolerance);
    close_rig(&rig);
    return fps;
}

static void the_cap_sets_the_frame_rate(void **state)
{
    (void)state;
    assert_float_equal(measure_fps(HS_CONFIG_DEFAULT().fps), 60, 0.3);
    assert_float_equal(measure_fps(24), 24, 0.1);
    assert_float_equal(measure_fps(144), 144, 1.5);
    assert_true(measure_fps(HS_FPS_MAX) > 500);
}

static void the_counters_agree_with_the_board(void **state)
{
    (void)state;
    hs_config_t config = plain_config(64, 32, 4);
    config.keep_alive_ms = 0;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    assert_int_equal(hs_wall_info(rig.wall).dma_bytes, board_stats().dma_bytes);
    present_noise(rig.wall, 1);
    expect_picture(&rig, 1);
    assert_int_equal(hs_wall_stats(rig.wall).underruns, 0);
    present_noise(rig.wall, 2);
    board_stall(1 * MS, 2 * MS);
    expect_picture(&rig, 2);

    const hs_stats_t stats = hs_wall_stats(rig.wall);
    const uint64_t longest_us = board_stats().longest_interrupt_ns / US;
    assert_int_equal(stats.frames, 2);
    assert_int_equal(stats.underruns, 1);
    assert_int_equal(stats.restarts, 0);
    assert_int_equal(stats.interrupts, board_stats().interrupts);
    assert_in_range(stats.longest_refill_us, longest_us - 4, longest_us);
    close_rig(&rig);
}

static void a_still_picture_takes_no_interrupts_and_reads_0_fps(void **state)
{
    (void)state;
    hs_config_t config = plain_config(16, 8, 1);
    config.clock_hz = 1000000;
    config.keep_alive_ms = 0;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    present_noise(rig.wall, 1);
    present_noise(rig.wall, 2);
    expect_picture(&rig, 2);
    const hs_stats_t before = hs_wall_stats(rig.wall);
    assert_true(before.fps > 0);
    board_run(2000 * MS);
    assert_true(hs_wall_stats(rig.wall).fps == 0);
    assert_int_equal(hs_wall_stats(rig.wall).interrupts, before.interrupts);
    expect_picture(&rig, 2);
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_shows_before_it_is_presented),
        cmocka_unit_test(a_second_buffer_costs_one_picture_and_saves_the_wait),
        cmocka_unit_test(drawing_goes_on_from_the_presented_picture),
        cmocka_unit_test(a_frame_that_timed_out_still_shows),
        cmocka_unit_test(async_returns_at_once_and_wait_waits_for_the_vsync),
        cmocka_unit_test(the_callback_comes_once_for_each_presented_frame),
        cmocka_unit_test(the_output_switches_off_and_on),
        cmocka_unit_test(delete_blanks_the_wall_at_any_point_of_an_upload),
        cmocka_unit_test(the_cap_sets_the_frame_rate),
        cmocka_unit_test(the_counters_agree_with_the_board),
        cmocka_unit_test(a_still_picture_takes_no_interrupts_and_reads_0_fps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
