// The bus's interrupt, on the core and at the priority that the config asks for.
#pragma once

#include "../core/bus.h"

#include "esp_intr_alloc.h"

// The interrupt comes enabled, so mask it in the peripheral first. `handler` must be HS_ISR. Unless
// config->cache_safe, the SDK holds it back while the flash cache is off.
hs_err_t hs_esp_interrupt_new(const hs_bus_config_t *config, int source, intr_handler_t handler,
                              void *argument, intr_handle_t *interrupt);

// Afterwards the handler is not running, on any core. NULL is allowed.
void hs_esp_interrupt_del(intr_handle_t interrupt);
