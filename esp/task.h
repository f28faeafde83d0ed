// Work that needs another core, or more stack than the application's task may have.
#pragma once

#include "freertos/FreeRTOS.h"

// Runs the function in a task of its own, and waits for it. `core` may be tskNO_AFFINITY. Returns
// false if there is no memory for that.
bool hs_esp_run_in_task(void (*function)(void *argument), void *argument, BaseType_t core,
                        UBaseType_t priority);
