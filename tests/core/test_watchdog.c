// Failure flags that mean nothing, as some might on silicon that was never tried.

#include "core/wall.h"
#include "tests/support/wall_fixture.h"

static hs_bus_status_t stuck_flags;
static hs_bus_status_t raised_flags; // until the next start

static hs_bus_status_t status_with_false_flags(void *handle)
{
    return hs_bus_native.status(handle) | stuck_flags | raised_flags;
}

static hs_err_t start_and_lower_flags(void *handle, uint32_t descriptor)
{
    raised_flags = 0;
    return hs_bus_native.start(handle, descriptor);
}

static void open_with_stuck(rig_t *rig, hs_bus_status_t flags, const hs_chip_t *chip)
{
    static hs_bus_t bus;
    bus = hs_bus_native;
    bus.status = status_with_false_flags;
    bus.start = start_and_lower_flags;
    stuck_flags = flags;
    raised_flags = 0;
    hs_config_t config = plain_config(32, 16, 1);
    config.panel.chip = chip;
    config.bus = &bus;
    open_rig(rig, &config, NULL);
    present_noise(rig->wall, 1);
    board_run(1000 * MS);
}

static uint32_t restarts(const rig_t *rig)
{
    return hs_wall_stats(rig->wall).restarts;
}

static void a_stuck_failure_flag_does_not_keep_the_wall_blinking(void **state)
{
    (void)state;
    rig_t rig;
    open_with_stuck(&rig, HS_BUS_ENDED, &hs_chip_icn2053);
    assert_int_equal(restarts(&rig), 4);
    assert_contains(rig.error, "use a lower clock");
    assert_true(leds_show_noise(rig.model, 1));

    // A bus that really stops is still noticed, by its silence.
    board_kill_bus(true);
    present_noise(rig.wall, 2);
    assert_int_equal(rig_settle(&rig), HS_OK);
    assert_int_equal(restarts(&rig), 5);
    assert_true(leds_show_noise(rig.model, 2));
    close_rig(&rig);
}

static void a_stuck_flag_hides_no_other(void **state)
{
    (void)state;
    rig_t rig;
    open_with_stuck(&rig, HS_BUS_RAN_DRY, &hs_chip_icn2053);
    raised_flags = HS_BUS_DMA_RAN_DRY;
    board_run(51 * MS);
    assert_int_equal(restarts(&rig), 5);

    // Nor an EOF that only waits for its interrupt.
    board_stall(0, 900 * MS);
    board_run(1000 * MS);
    assert_int_equal(restarts(&rig), 5);
    close_rig(&rig);
}

static void a_flag_that_is_false_now_and_then_stops_blinking_the_wall(void **state)
{
    (void)state;
    rig_t rig;
    open_with_stuck(&rig, 0, &hs_chip_icn2053);
    for (int time = 0; time < 8; time++) {
        raised_flags = HS_BUS_RAN_DRY;
        board_run(300 * MS);
    }
    assert_int_equal(restarts(&rig), 4);
    assert_true(leds_show_noise(rig.model, 1));
    close_rig(&rig);
}

static void a_flag_that_stays_down_for_an_hour_is_believed_again(void **state)
{
    (void)state;
    hs_bus_t bus = hs_bus_native;
    bus.status = status_with_false_flags;
    bus.start = start_and_lower_flags;
    hs_config_t config = plain_config(32, 16, 1);
    config.bus = &bus;
    config.keep_alive_ms = 0;
    stuck_flags = raised_flags = 0;
    rig_t rig;
    open_rig(&rig, &config, NULL);
    for (uint32_t time = 1; time <= 5; time++) {
        raised_flags = HS_BUS_RAN_DRY;
        board_run(100 * MS);
        assert_int_equal(restarts(&rig), time);
        if (time == 4) {
            board_kill_bus(false); // unnoticed on an idle wall, and an hour then costs nothing
            board_run(3601000 * MS);
        }
    }
    close_rig(&rig);
}

// A looped frame has no keep-alive to show that the bus is silent.
static void a_doubted_flag_still_finds_a_stop_under_a_still_picture(void **state)
{
    (void)state;
    rig_t rig;
    open_with_stuck(&rig, HS_BUS_ENDED, &hs_chip_shiftreg);
    assert_int_equal(restarts(&rig), 4);
    board_kill_bus(true);
    board_run(300 * MS);
    assert_int_equal(restarts(&rig), 5);
    assert_true(board_stats().bus_running);
    rig_close(&rig);
}

// The other core's look, in the middle of a refill.
static void watch_while_serving(void *user, board_point_t point, size_t bytes)
{
    (void)bytes;
    hs_stream_t *stream = user;
    if (point == BOARD_POINT_INTERRUPT_LOCK && stream->state == HS_STREAM_SERVING &&
        raised_flags == 0) {
        raised_flags = HS_BUS_RAN_DRY;
        hs_stream_watch(stream, UINT64_MAX);
        assert_int_equal(stream->stats.restarts, 0);
        assert_int_equal(stream->state, HS_STREAM_SERVING);
        board_set_hook(NULL, NULL);
    }
}

static void a_refill_under_way_is_not_restarted(void **state)
{
    (void)state;
    rig_t rig;
    open_with_stuck(&rig, 0, &hs_chip_icn2053);
    board_set_hook(watch_while_serving, &rig.wall->stream);
    present_noise(rig.wall, 2);
    board_run(100 * MS);
    assert_int_equal(restarts(&rig), 1);
    assert_true(leds_show_noise(rig.model, 2));
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stuck_failure_flag_does_not_keep_the_wall_blinking),
        cmocka_unit_test(a_stuck_flag_hides_no_other),
        cmocka_unit_test(a_flag_that_is_false_now_and_then_stops_blinking_the_wall),
        cmocka_unit_test(a_flag_that_stays_down_for_an_hour_is_believed_again),
        cmocka_unit_test(a_doubted_flag_still_finds_a_stop_under_a_still_picture),
        cmocka_unit_test(a_refill_under_way_is_not_restarted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
