// Blanks every wall before esp_restart(), which would stop the scan with one row lit.
#pragma once

#include "../core/bus.h"

// Starts zeroed.
typedef struct hs_esp_shutdown {
    bool (*on_shutdown)(void *context);
    void *context;
    struct hs_esp_shutdown *next;
} hs_esp_shutdown_t;

void hs_esp_shutdown_add(hs_esp_shutdown_t *entry, const hs_bus_config_t *config);

// Afterwards its on_shutdown is not running. It need not have been added.
void hs_esp_shutdown_remove(hs_esp_shutdown_t *entry);
