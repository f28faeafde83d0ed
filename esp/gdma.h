// A transmit channel of the general DMA, with its EOF interrupt. The ESP32-S3 and the ESP32-P4 have
// it.
#pragma once

#include "../core/bus.h"

#include "esp_intr_alloc.h"
#include "esp_private/gdma.h"

// Starts zeroed, in internal RAM.
typedef struct {
    gdma_channel_handle_t channel;
    bool connected;
    uint32_t index; // of the channel's registers
    intr_handle_t interrupt;
    void (*on_eof)(void *context, uint32_t descriptor);
    void *context;
} hs_esp_gdma_t;

// Claims a channel, connects it to the peripheral, and leaves it stopped.
hs_err_t hs_esp_gdma_open(hs_esp_gdma_t *gdma, const hs_bus_config_t *config,
                          gdma_trigger_t peripheral);

// Undoes as much of hs_esp_gdma_open() as was done. The channel must be stopped.
void hs_esp_gdma_close(hs_esp_gdma_t *gdma);

// Starts a stopped channel, which then fills the peripheral's FIFO.
hs_err_t hs_esp_gdma_start(const hs_esp_gdma_t *gdma, uint32_t descriptor);

// Call it once the peripheral runs: FIFOs that were empty before then are no failure.
void hs_esp_gdma_clear_underflow(const hs_esp_gdma_t *gdma);

// Stops and resets the channel, masks its interrupt, and drops a pending EOF or failure.
void hs_esp_gdma_stop(const hs_esp_gdma_t *gdma);

hs_bus_status_t hs_esp_gdma_status(const hs_esp_gdma_t *gdma);
