// The port from every kind of caller: esp_timer's task, places that cannot wait, and a restart.

#include "tests/idf/harness/board.h"

#include "core/os.h"

#include "esp_timer.h"

typedef struct {
    hs_os_timer_t *timer;
    unsigned calls;
} ticker_t;

static void tick(void *context)
{
    ticker_t *ticker = context;
    ticker->calls++;
    hs_os_timer_start(ticker->timer, 1000);
}

static void test_timer_del_outlives_an_expiry(void **state)
{
    (void)state;
    ticker_t ticker = {hs_os_timer_new(tick, &ticker), 0};
    hs_os_timer_start(ticker.timer, 50000);
    hs_os_timer_start(ticker.timer, 1000);
    fake_run_us(3000);
    assert_int_equal(ticker.calls, 3);
    hold_up_next_timer();
    hs_os_timer_del(ticker.timer);
    fake_run_us(3000);
    assert_int_equal(ticker.calls, 3);
}

static void run_in_timer_task(void (*callback)(void *argument), void *argument)
{
    const esp_timer_create_args_t arguments = {.callback = callback, .arg = argument};
    esp_timer_handle_t timer = NULL;
    assert_int_equal(esp_timer_create(&arguments, &timer), ESP_OK);
    assert_int_equal(esp_timer_start_once(timer, 0), ESP_OK);
    fake_run_us(1000);
    assert_int_equal(esp_timer_delete(timer), ESP_OK);
}

// A callback every so often, as from a periodic timer that never lets the task rest.
static void present_sixty_frames(void *argument)
{
    const uint64_t period_us = *(const uint64_t *)argument;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    const uint64_t began = board.now_us;
    for (uint64_t frame = 0; frame <= 60; frame++) {
        while (board.now_us < began + frame * period_us) {
            board_step();
        }
        assert_int_equal(hs_draw_clear(wall), HS_OK);
        assert_int_equal(hs_wall_present(wall), HS_OK);
    }
    assert_in_range(board.now_us - began, 985000, 1015000);
    assert_int_equal(hs_wall_wait(wall, 100), HS_OK);
    assert_int_equal(hs_wall_stats(wall).frames, 61);
    hs_wall_del(wall);
}

static void test_present_in_a_timer_callback(void **state)
{
    uint64_t periods_us[] = {0, 10000, 16000, 16667};
    for (size_t i = 0; i < COUNT_OF(periods_us); i++) {
        fake_power_on(state);
        run_in_timer_task(present_sixty_frames, &periods_us[i]);
        assert_string_equal(board.log, "");
        fake_power_off(state);
    }
}

static void revive_and_delete(void *wall)
{
    fake_dma_stop();
    assert_int_equal(hs_wall_present(wall), HS_OK);
    assert_int_equal(hs_wall_stats(wall).restarts, 1);
    hs_wall_del(wall);
}

static void test_watchdog_and_delete_in_a_timer_callback(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    run_in_timer_task(revive_and_delete, fake_wall(&config));
    assert_false(fake_dma.running);
    assert_string_equal(board.log, "");
}

static void assert_refused_at_once(hs_wall_t *wall)
{
    const hs_config_t config = fake_config();
    const uint64_t began = board.now_us;
    hs_wall_t *other = NULL;
    board.log[0] = '\0';
    assert_int_equal(hs_wall_new(&config, &other), HS_ERR_NOT_SUPPORTED);
    assert_int_equal(hs_wall_present(wall), HS_ERR_NOT_SUPPORTED);
    assert_int_equal(hs_wall_wait(wall, 1), HS_ERR_NOT_SUPPORTED);
    hs_wall_del(wall);
    assert_contains(board.log, "hs_wall_del: it has to wait");
    assert_int_equal(board.now_us, began);
}

static void test_callers_that_cannot_wait(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    board.critical_depth = 1;
    assert_refused_at_once(wall);
    board.critical_depth = 0;
    board.task = "IDLE";
    assert_refused_at_once(wall);
    board.task = "main";
    board.scheduler_is_stopped = true;
    assert_refused_at_once(wall);
    board.scheduler_is_stopped = false;
    hs_wall_del(wall);
}

// The SDK's log would take more stack than a small task has.
static void test_the_log_is_written_on_another_stack(void **state)
{
    (void)state;
    assert_int_equal(hs_wall_present(NULL), HS_ERR_INVALID_ARG);
    assert_contains(board.log, "wall: NULL");
    assert_string_equal(board.logging_task, "hubstream");

    board.log[0] = '\0';
    board.logging_task = NULL;
    board.calls_until_failure = 2; // no memory for the task
    assert_int_equal(hs_wall_present(NULL), HS_ERR_INVALID_ARG);
    assert_contains(board.log, "wall: NULL");
    assert_null(board.logging_task);
}

static void test_restart_blanks_the_wall(void **state)
{
    (void)state;
    hs_config_t config = fake_config();
    config.panel.chip = &hs_chip_shiftreg;
    config.depth = HS_MIN_DEPTH;
    board.resting_high = 1ULL << config.pins.oe;
    hs_wall_t *wall = fake_wall(&config);
    assert_int_equal(hs_draw_rect(wall, 0, 0, 64, 32, 0xFFFFFF), HS_OK);
    assert_int_equal(hs_wall_present(wall), HS_OK);
    assert_true(fake_dma.lit_clocks > 0);

    const uint64_t began = board.now_us;
    fake_shut_down();
    assert_true(board.now_us - began < 50000);
    fake_dma.lit_clocks = 0;
    fake_run_us(50000);
    assert_int_equal(fake_dma.lit_clocks, 0);
    hs_wall_del(wall);
    fake_shut_down(); // with no wall left
}

static void test_restart_goes_on_without_the_interrupt(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    const intr_handler_t handler = board.interrupt.handler;
    board.interrupt.handler = NULL;
    board.scheduler_is_stopped = true;
    const uint64_t began = board.now_us;
    fake_shut_down();
    assert_true(board.now_us - began < 300000); // the interrupt watchdog's default
    board.scheduler_is_stopped = false;
    board.interrupt.handler = handler;
    hs_wall_del(wall);
}

static void test_waits_round_up(void **state)
{
    (void)state;
    const uint64_t tick_us = 1000000 / CONFIG_FREERTOS_HZ;
    const uint64_t cases[][2] = {{0, 1}, {1, 1}, {tick_us, 1}, {tick_us + 1, 2}};
    hs_os_event_t *event = hs_os_event_new();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const uint64_t began = board.now_us;
        hs_os_event_wait(event, cases[i][0]);
        assert_int_equal(board.now_us - began, cases[i][1] * tick_us);
    }
    const uint64_t began = board.now_us;
    hs_os_event_signal(event);
    hs_os_event_wait(event, UINT64_MAX);
    assert_int_equal(board.now_us, began);
    hs_os_event_del(event);
}

int run_task_tests(void)
{
    const struct CMUnitTest tests[] = {
        BOARD_TEST(test_timer_del_outlives_an_expiry),
        BOARD_TEST(test_present_in_a_timer_callback),
        BOARD_TEST(test_watchdog_and_delete_in_a_timer_callback),
        BOARD_TEST(test_callers_that_cannot_wait),
        BOARD_TEST(test_the_log_is_written_on_another_stack),
        BOARD_TEST(test_restart_blanks_the_wall),
        BOARD_TEST(test_restart_goes_on_without_the_interrupt),
        BOARD_TEST(test_waits_round_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
