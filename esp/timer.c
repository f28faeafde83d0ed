// The timers of core/os.h. esp_timer only rings the bell; the list here says what is due. So a bell
// may ring late or for a deleted timer, and nothing depends on how a release of the SDK stops one.

#ifdef ESP_PLATFORM
#include "sdk.h"

#include "../core/os.h"
#include "timer.h"

#include "esp_timer.h"
#include "freertos/task.h"

#include <string.h>

#define NEVER UINT64_MAX

struct hs_os_timer {
    esp_timer_handle_t bell;
    void (*callback)(void *context);
    void *context;
    uint64_t due_us;
    hs_os_timer_t *next;
};

// It guards the list, and `running`.
static portMUX_TYPE timers_lock = portMUX_INITIALIZER_UNLOCKED;
static hs_os_timer_t *timers;
static hs_os_timer_t *running;

// Under the lock.
static hs_os_timer_t *take_due_timer(void)
{
    const uint64_t now = hs_os_now_us();
    for (hs_os_timer_t *timer = timers; timer != NULL; timer = timer->next) {
        if (timer->due_us <= now) {
            timer->due_us = NEVER;
            return timer;
        }
    }
    return NULL;
}

// If another task is at it, that one will find what is due.
static void run_due_timers(void *unused)
{
    (void)unused;
    portENTER_CRITICAL(&timers_lock);
    while (running == NULL && (running = take_due_timer()) != NULL) {
        const hs_os_timer_t *timer = running;
        portEXIT_CRITICAL(&timers_lock);
        timer->callback(timer->context);
        portENTER_CRITICAL(&timers_lock);
        running = NULL;
    }
    portEXIT_CRITICAL(&timers_lock);
}

// Early rather than late: the frame-rate cap keeps its schedule after an early frame, but loses the
// time of a late one. FreeRTOS may have cut the task's name short.
bool hs_esp_timers_stand_in(void)
{
    if (strncmp(pcTaskGetName(NULL), "esp_timer", configMAX_TASK_NAME_LEN - 1) != 0) {
        return false;
    }
    const uint64_t next_tick_us = hs_os_now_us() + HS_ESP_TICK_US;
    portENTER_CRITICAL(&timers_lock);
    for (hs_os_timer_t *timer = timers; timer != NULL; timer = timer->next) {
        timer->due_us = timer->due_us < next_tick_us ? 0 : timer->due_us;
    }
    portEXIT_CRITICAL(&timers_lock);
    run_due_timers(NULL);
    return true;
}

hs_os_timer_t *hs_os_timer_new(void (*callback)(void *context), void *context)
{
    hs_os_timer_t *timer = hs_os_alloc(sizeof *timer, HS_MEMORY_INTERNAL);
    if (timer == NULL) {
        return NULL;
    }
    *timer = (hs_os_timer_t){.callback = callback, .context = context, .due_us = NEVER};
    const esp_timer_create_args_t arguments = {
        .callback = run_due_timers,
        .dispatch_method = ESP_TIMER_TASK,
        .name = "hubstream",
    };
    if (esp_timer_create(&arguments, &timer->bell) != ESP_OK) {
        hs_os_free(timer);
        return NULL;
    }
    portENTER_CRITICAL(&timers_lock);
    timer->next = timers;
    timers = timer;
    portEXIT_CRITICAL(&timers_lock);
    return timer;
}

void hs_os_timer_start(hs_os_timer_t *timer, uint64_t delay_us)
{
    portENTER_CRITICAL_SAFE(&timers_lock);
    timer->due_us = hs_os_now_us() + delay_us;
    (void)esp_timer_stop(timer->bell); // fails if it was not running
    (void)esp_timer_start_once(timer->bell, delay_us);
    portEXIT_CRITICAL_SAFE(&timers_lock);
}

static bool is_running(const hs_os_timer_t *timer)
{
    portENTER_CRITICAL(&timers_lock);
    const bool is_it = running == timer;
    portEXIT_CRITICAL(&timers_lock);
    return is_it;
}

void hs_os_timer_del(hs_os_timer_t *timer)
{
    if (timer == NULL) {
        return;
    }
    portENTER_CRITICAL(&timers_lock);
    hs_os_timer_t **link = &timers;
    while (*link != timer) {
        link = &(*link)->next;
    }
    *link = timer->next;
    portEXIT_CRITICAL(&timers_lock);

    while (is_running(timer)) {
        vTaskDelay(1);
    }
    (void)esp_timer_stop(timer->bell);
    (void)esp_timer_delete(timer->bell);
    hs_os_free(timer);
}
#endif
