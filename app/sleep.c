// On a host, the simulator has its own.

#include "hubstream/app.h"

#ifdef ESP_PLATFORM

#include "../core/error.h"

#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

void hs_sleep_ms(uint32_t ms)
{
    if (hs_require_waiting("hs_sleep_ms") != HS_OK) {
        return;
    }
    // One more, since the current tick is partly over.
    const uint64_t ticks = ((uint64_t)ms * configTICK_RATE_HZ + 999U) / 1000U + 1U;
    vTaskDelay(ticks < portMAX_DELAY ? (TickType_t)ticks : portMAX_DELAY);
}

#endif
