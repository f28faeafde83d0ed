#ifdef ESP_PLATFORM
#include "sdk.h"

#include "../core/os.h"
#include "task.h"

#include "freertos/semphr.h"
#include "freertos/task.h"

#define STACK_BYTES 4096

typedef struct {
    void (*function)(void *argument);
    void *argument;
    SemaphoreHandle_t done;
} errand_t;

static void run_errand(void *argument)
{
    const errand_t *errand = argument;
    errand->function(errand->argument);
    xSemaphoreGive(errand->done);
    vTaskSuspend(NULL); // a task that deletes itself keeps its memory until the CPU is idle
}

bool hs_esp_run_in_task(void (*function)(void *argument), void *argument, BaseType_t core,
                        UBaseType_t priority)
{
    errand_t errand = {function, argument, xSemaphoreCreateBinary()};
    if (errand.done == NULL) {
        return false;
    }
    TaskHandle_t task = NULL;
    const bool runs = xTaskCreatePinnedToCore(run_errand, "hubstream", STACK_BYTES, &errand,
                                              priority, &task, core) == pdPASS;
    if (runs) {
        xSemaphoreTake(errand.done, portMAX_DELAY);
        // Deleted on its way into vTaskSuspend() on the other core, it would never be freed.
        while (eTaskGetState(task) != eSuspended) {
            vTaskDelay(1);
        }
        vTaskDelete(task);
    }
    vSemaphoreDelete(errand.done);
    return runs;
}

bool hs_os_can_wait(void)
{
    return xPortCanYield() && xTaskGetSchedulerState() == taskSCHEDULER_RUNNING &&
           xTaskGetCurrentTaskHandle() != xTaskGetIdleTaskHandleForCore(xPortGetCoreID());
}
#endif
