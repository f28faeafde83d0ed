// Included ahead of each firmware file. The SDK's xPortCanYield() reads the SoC's own registers.
#pragma once

#include "freertos/FreeRTOS.h"

bool fake_can_yield(void);
#define xPortCanYield fake_can_yield
