// The timers of core/os.h, on esp_timer.

#ifdef ESP_PLATFORM
#include "sdk.h"

#include "../core/os.h"

#include "esp_timer.h"
#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"
#include "freertos/task.h"

#include <string.h>

struct hs_os_timer {
    esp_timer_handle_t handle;
    void (*callback)(void *context);
    void *context;
    SemaphoreHandle_t finished;
    bool closing; // guarded by timer_lock
};

static portMUX_TYPE timer_lock = portMUX_INITIALIZER_UNLOCKED;

// Under timer_lock, so that nobody starts the timer between the two calls.
static void restart(const hs_os_timer_t *timer, uint64_t delay_us)
{
    (void)esp_timer_stop(timer->handle); // fails if it was not running
    (void)esp_timer_start_once(timer->handle, delay_us);
}

static void expire(void *argument)
{
    hs_os_timer_t *timer = argument;
    portENTER_CRITICAL(&timer_lock);
    const bool closing = timer->closing;
    const bool is_last = closing && !esp_timer_is_active(timer->handle);
    portEXIT_CRITICAL(&timer_lock);

    if (!closing) {
        timer->callback(timer->context);
    } else if (is_last) {
        xSemaphoreGive(timer->finished);
    }
}

hs_os_timer_t *hs_os_timer_new(void (*callback)(void *context), void *context)
{
    hs_os_timer_t *timer = hs_os_alloc(sizeof *timer, HS_MEMORY_INTERNAL);
    if (timer == NULL) {
        return NULL;
    }
    timer->callback = callback;
    timer->context = context;
    timer->finished = xSemaphoreCreateBinary();
    if (timer->finished != NULL) {
        const esp_timer_create_args_t arguments = {
            .callback = expire,
            .arg = timer,
            .dispatch_method = ESP_TIMER_TASK,
            .name = "hubstream",
        };
        if (esp_timer_create(&arguments, &timer->handle) == ESP_OK) {
            return timer;
        }
        vSemaphoreDelete(timer->finished);
    }
    hs_os_free(timer);
    return NULL;
}

void hs_os_timer_start(hs_os_timer_t *timer, uint64_t delay_us)
{
    portENTER_CRITICAL(&timer_lock);
    if (!timer->closing) {
        restart(timer, delay_us);
    }
    portEXIT_CRITICAL(&timer_lock);
}

// esp_timer_stop() does not wait for a callback that is running or about to. But one task runs them
// all in turn, so once one more expiry has come through, the earlier ones are over.
void hs_os_timer_del(hs_os_timer_t *timer)
{
    if (timer == NULL) {
        return;
    }
    portENTER_CRITICAL(&timer_lock);
    timer->closing = true;
    restart(timer, 0);
    portEXIT_CRITICAL(&timer_lock);

    // In an application's own esp_timer callback, none of ours is running, and none could come.
    if (strcmp(pcTaskGetName(NULL), "esp_timer") == 0) {
        (void)esp_timer_stop(timer->handle);
    } else {
        xSemaphoreTake(timer->finished, portMAX_DELAY);
    }
    (void)esp_timer_delete(timer->handle);
    vSemaphoreDelete(timer->finished);
    hs_os_free(timer);
}
#endif
