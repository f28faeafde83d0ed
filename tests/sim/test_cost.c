// What the simulator charges for a frame.

#include "tests/support/wall_fixture.h"
#include "tools/sim/cost.h"

#define FRAMES 10
#define PIXELS (4 * 64 * 32)

static void leave_row(void *user, int y, void *pixels)
{
    (void)user, (void)y, (void)pixels;
}

static double frame_ms(hs_config_t config)
{
    board_options_t board = board_default_options();
    board.is_for_timing = true;
    board_reset(&board);
    config.keep_alive_ms = 0;
    hs_wall_t *wall = NULL;
    assert_int_equal(hs_wall_new(&config, &wall), HS_OK);
    const uint64_t before_ns = board_stats().interrupt_ns;
    for (int frame = 0; frame < FRAMES; frame++) {
        assert_int_equal(hs_wall_present(wall), HS_OK);
    }
    assert_int_equal(hs_wall_wait(wall, 100), HS_OK);
    const uint64_t spent_ns = board_stats().interrupt_ns - before_ns;
    hs_wall_del(wall);
    return (double)spent_ns / MS / FRAMES;
}

// The times are those of docs/performance.md.
static void a_frame_costs_what_it_does_on_an_emulated_esp32(void **state)
{
    (void)state;
    hs_config_t config = plain_config(64, 32, 4);
    config.format = HS_RGB565;
    assert_float_equal(frame_ms(config), 1.499, 0.02);
    config.format = HS_RGB888;
    assert_float_equal(frame_ms(config), 1.548, 0.02);
}

static void the_copying_of_a_callbacks_rows_is_charged(void **state)
{
    (void)state;
    hs_config_t config = plain_config(64, 32, 4);
    config.format = HS_RGB888;
    const double buffered_ms = frame_ms(config);
    config.buffering = HS_BUFFER_NONE;
    config.on_line = leave_row;
    const double cycles = (frame_ms(config) - buffered_ms) * BOARD_CPU_HZ / 1000 / PIXELS;
    const double counted = (double[]){COST_CALLBACK}[1] - (double[]){COST_PWM}[1];
    assert_in_range(100 * cycles / COST_CPI / counted, 96, 104);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frame_costs_what_it_does_on_an_emulated_esp32),
        cmocka_unit_test(the_copying_of_a_callbacks_rows_is_charged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
