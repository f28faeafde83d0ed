// Included ahead of each firmware file. The SDK's versions of these read the CPU's own
// registers.
#pragma once

#include "esp_cpu.h"
#include "freertos/FreeRTOS.h"

bool fake_can_yield(void);
#define xPortCanYield fake_can_yield

BaseType_t fake_core_id(void);
#define xPortGetCoreID fake_core_id

uint32_t fake_cycle_count(void);
#define esp_cpu_get_cycle_count fake_cycle_count
