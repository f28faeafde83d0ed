#ifdef ESP_PLATFORM
#include "sdk.h"
#endif

#if CONFIG_IDF_TARGET_ESP32S3 || CONFIG_IDF_TARGET_ESP32P4
#include "../core/os.h"
#include "error.h"
#include "gdma.h"
#include "interrupt.h"

#include "esp_rom_sys.h"
#include "hal/gdma_ll.h"
#include HS_ESP_GDMA_PERIPH_H

// Each SoC raises EOF as the SDK's driver for its peripheral does: on the S3 when the buffer has
// been read, on the P4 when it has left the DMA's FIFO. Either way, all before it is free.
#if CONFIG_IDF_TARGET_ESP32S3
#define NEW_CHANNEL gdma_new_ahb_channel
#define TX(action, ...) gdma_ll_tx_##action(&GDMA, __VA_ARGS__)
#define EOF_WHEN_POPPED false
#define INNER_UNDERFLOW GDMA_LL_EVENT_TX_L1_FIFO_UDF
#define OUTER_UNDERFLOW GDMA_LL_EVENT_TX_L3_FIFO_UDF // next to the peripheral
#else
#include "hal/axi_dma_ll.h"
#define NEW_CHANNEL gdma_new_axi_channel
#define TX(action, ...) axi_dma_ll_tx_##action(&AXI_DMA, __VA_ARGS__)
#define EOF_WHEN_POPPED true
#define INNER_UNDERFLOW 0 // PARLIO reports its own
#define OUTER_UNDERFLOW 0
#endif

// The SDK's drivers use the same. From internal RAM, it asks for no alignment of a buffer or
// length.
#define BURST_BYTES 32
// Far longer than a burst from internal RAM takes.
#define DRAIN_US 100

// The SDK forces these three helpers inline.
HS_ISR static void on_interrupt(void *argument)
{
    const hs_esp_gdma_t *gdma = argument;
    if ((TX(get_interrupt_status, gdma->index, false) & GDMA_LL_EVENT_TX_EOF) != 0) {
        TX(clear_interrupt_status, gdma->index, GDMA_LL_EVENT_TX_EOF);
        gdma->on_eof(gdma->context, TX(get_eof_desc_addr, gdma->index));
    }
}

static hs_err_t connect_to(hs_esp_gdma_t *gdma, gdma_trigger_t peripheral)
{
    const esp_err_t result = gdma_connect(gdma->channel, peripheral);
    if (result == ESP_ERR_INVALID_STATE) {
        return HS_FAIL(HS_ERR_BUSY, "bus: another driver feeds the peripheral by DMA; stop it");
    }
    gdma->connected = result == ESP_OK;
    return hs_esp_check(result, "connect the DMA channel");
}

static hs_err_t configure(gdma_channel_handle_t channel)
{
    // Descriptors are played again and again, so their owner is neither checked nor written back.
    const gdma_strategy_config_t strategy = {.eof_till_data_popped = EOF_WHEN_POPPED};
    HS_TRY(hs_esp_check(gdma_apply_strategy(channel, &strategy), "set the DMA's strategy"));
    const gdma_transfer_config_t transfer = {.max_data_burst_size = BURST_BYTES};
    HS_TRY(hs_esp_check(gdma_config_transfer(channel, &transfer), "set the DMA's bursts"));
    // Other channels can wait; the panels' clock cannot.
    return hs_esp_check(gdma_set_priority(channel, GDMA_LL_CHANNEL_MAX_PRIORITY),
                        "set the DMA's priority");
}

hs_err_t hs_esp_gdma_open(hs_esp_gdma_t *gdma, const hs_bus_config_t *config,
                          gdma_trigger_t peripheral)
{
    gdma->on_eof = config->on_eof;
    gdma->context = config->context;
    HS_TRY(hs_esp_check(HS_ESP_GDMA_NEW_TX(NEW_CHANNEL, &gdma->channel), "claim a DMA channel"));
    int group = 0;
    int index = 0;
    HS_TRY(hs_esp_check(gdma_get_group_channel_id(gdma->channel, &group, &index),
                        "find the DMA channel"));
    gdma->index = (uint32_t)index;
    HS_TRY(connect_to(gdma, peripheral));
    HS_TRY(configure(gdma->channel));
    hs_esp_gdma_stop(gdma);

    // The SDK's own callbacks offer no choice of priority.
    return hs_esp_interrupt_new(config, gdma_periph_signals.groups[group].pairs[index].tx_irq_id,
                                on_interrupt, gdma, &gdma->interrupt);
}

void hs_esp_gdma_close(hs_esp_gdma_t *gdma)
{
    hs_esp_interrupt_del(gdma->interrupt);
    if (gdma->connected) {
        (void)gdma_disconnect(gdma->channel);
    }
    if (gdma->channel != NULL) {
        (void)gdma_del_channel(gdma->channel);
    }
}

hs_err_t hs_esp_gdma_start(const hs_esp_gdma_t *gdma, uint32_t descriptor)
{
    TX(enable_interrupt, gdma->index, GDMA_LL_EVENT_TX_EOF, true);
    return hs_esp_check(gdma_start(gdma->channel, (intptr_t)descriptor), "start the DMA");
}

void hs_esp_gdma_clear_underflow(const hs_esp_gdma_t *gdma)
{
    TX(clear_interrupt_status, gdma->index, INNER_UNDERFLOW | OUTER_UNDERFLOW);
}

#if CONFIG_IDF_TARGET_ESP32S3
static void reset(const hs_esp_gdma_t *gdma)
{
    (void)gdma_reset(gdma->channel);
}
#else
// An AXI master must not be reset in the middle of a burst.
static void reset(const hs_esp_gdma_t *gdma)
{
    TX(abort, gdma->index, true);
    for (unsigned us = 0; us < DRAIN_US && !TX(is_reset_avail, gdma->index); us++) {
        esp_rom_delay_us(1);
    }
    (void)gdma_reset(gdma->channel);
    TX(abort, gdma->index, false);
}
#endif

// gdma_stop() and gdma_reset() refuse only a channel that is NULL, or run by the event matrix.
void hs_esp_gdma_stop(const hs_esp_gdma_t *gdma)
{
    TX(enable_interrupt, gdma->index, UINT32_MAX, false);
    (void)gdma_stop(gdma->channel);
    reset(gdma);
    TX(clear_interrupt_status, gdma->index, UINT32_MAX);
}

hs_bus_status_t hs_esp_gdma_status(const hs_esp_gdma_t *gdma)
{
    const uint32_t raw = TX(get_interrupt_status, gdma->index, true);
    return HS_BUS_FLAG(HS_BUS_RAN_DRY, raw, OUTER_UNDERFLOW) |
           HS_BUS_FLAG(HS_BUS_DMA_RAN_DRY, raw, INNER_UNDERFLOW) |
           HS_BUS_FLAG(HS_BUS_BAD_DESCRIPTOR, raw, GDMA_LL_EVENT_TX_DESC_ERROR) |
           HS_BUS_FLAG(HS_BUS_EOF_PENDING, raw, GDMA_LL_EVENT_TX_EOF);
}
#endif
