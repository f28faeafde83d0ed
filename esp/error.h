#pragma once

#include "../core/error.h"

#include "esp_err.h"

// Logs a failed SDK call, and gives the nearest hs_err_t. `action` follows "could not".
hs_err_t hs_esp_check(esp_err_t result, const char *action);
