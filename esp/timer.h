#pragma once

#include "freertos/FreeRTOS.h"

#define HS_ESP_TICK_US (1000000U / configTICK_RATE_HZ)

// Call it before a wait. While esp_timer's task waits, no timer expires. In that task, this runs
// ours that are due within a tick, and returns true: the wait must then last one tick at most.
bool hs_esp_timers_stand_in(void);
