// The part of a back end that is the same on every SoC: what `open` takes, and `close` gives back.
#pragma once

#include "pins.h"
#include "power.h"
#include "shutdown.h"

// The head of a back end's own state, which starts zeroed in internal RAM.
typedef struct {
    hs_esp_pins_t pins;
    hs_esp_power_t power;
    hs_esp_shutdown_t shutdown;
} hs_esp_bus_t;

// The SoC's back end defines these three.
extern const size_t hs_esp_bus_bytes;
// Claims the peripheral and its interrupt, leaves them stopped, and names the outputs.
hs_err_t hs_esp_peripheral_claim(void *handle, const hs_bus_config_t *config,
                                 hs_esp_signals_t *signals);
// Undoes as much of that as was done.
void hs_esp_peripheral_release(void *handle);

// For its hs_bus_native.
const hs_soc_t *hs_esp_bus_soc(void);
hs_err_t hs_esp_bus_open(const hs_bus_config_t *config, void **handle);
void hs_esp_bus_close(void *handle);
