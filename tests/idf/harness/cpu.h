// Included ahead of each firmware file. The SDK's versions of these two read the CPU's own
// registers.
#pragma once

#include "esp_cpu.h"
#include "freertos/FreeRTOS.h"

bool fake_can_yield(void);
#define xPortCanYield fake_can_yield

uint32_t fake_cycle_count(void);
#define esp_cpu_get_cycle_count fake_cycle_count
