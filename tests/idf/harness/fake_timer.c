// esp_timer. Like the SDK's, it takes a timer off its list some time before it calls back.
// esp_timer_is_active() is left out on purpose: in a callback, its answer depends on the release.

#include "tests/idf/harness/board.h"

#include "esp_timer.h"

#include <string.h>

struct esp_timer {
    esp_timer_create_args_t arguments;
    bool armed;
    uint64_t due_us;
};

static struct esp_timer timers[32];
static size_t count;
static struct esp_timer *taken;

void timers_power_on(void)
{
    count = 0;
    taken = NULL;
}

int64_t esp_timer_get_time(void)
{
    return (int64_t)board.now_us;
}

esp_err_t esp_timer_create(const esp_timer_create_args_t *create_args,
                           esp_timer_handle_t *out_handle)
{
    assert_int_equal(create_args->dispatch_method, ESP_TIMER_TASK);
    if (fake_call_fails(__func__)) {
        return ESP_ERR_NO_MEM;
    }
    assert_true(count < COUNT_OF(timers));
    timers[count] = (struct esp_timer){.arguments = *create_args};
    *out_handle = &timers[count++];
    fake_hold("timer", (uintptr_t)*out_handle);
    return ESP_OK;
}

static bool is_armed(esp_timer_handle_t timer)
{
    assert_true(fake_is_held("timer", (uintptr_t)timer));
    return timer->armed;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t timeout_us)
{
    fake_call(__func__);
    if (is_armed(timer)) {
        return ESP_ERR_INVALID_STATE;
    }
    timer->armed = true;
    timer->due_us = board.now_us + timeout_us;
    return ESP_OK;
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer)
{
    fake_call(__func__);
    const bool was_active = is_armed(timer);
    timer->armed = false;
    return was_active ? ESP_OK : ESP_ERR_INVALID_STATE;
}

esp_err_t esp_timer_delete(esp_timer_handle_t timer)
{
    fake_call(__func__);
    assert_true(timer != taken || timer->arguments.arg == NULL); // or it would be a freed one
    if (is_armed(timer)) {
        return ESP_ERR_INVALID_STATE;
    }
    fake_release("timer", (uintptr_t)timer);
    return ESP_OK;
}

static void take_timer_due_by(uint64_t us)
{
    for (size_t i = 0; i < count && taken == NULL; i++) {
        if (timers[i].armed && timers[i].due_us <= us) {
            taken = &timers[i];
            taken->armed = false;
        }
    }
}

void hold_up_next_timer(void)
{
    take_timer_due_by(UINT64_MAX);
    assert_non_null(taken);
}

void run_due_timers(void)
{
    const char *task = board.task;
    if (strcmp(task, "esp_timer") == 0) {
        return;
    }
    take_timer_due_by(board.now_us);
    if (taken != NULL) {
        board.task = "esp_timer";
        taken->arguments.callback(taken->arguments.arg);
        board.task = task;
        taken = NULL;
    }
}
