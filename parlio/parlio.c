// The back end of the ESP32-P4: PARLIO's transmitter, set up as the SDK's loop mode is, and fed by
// a channel of the AXI GDMA. The SDK's own driver cannot relink from an interrupt.

#ifdef ESP_PLATFORM
#include "../esp/sdk.h"
#endif

#if CONFIG_IDF_TARGET_ESP32P4
#include "../core/os.h"
#include "../esp/bus.h"
#include "../esp/error.h"
#include "../esp/gdma.h"
#include "../esp/sdk_private.h"

#include "esp_cache.h"
#include "esp_private/esp_clk_tree_common.h"
#include "esp_private/periph_ctrl.h"
#include "esp_rom_sys.h"
#include "hal/parlio_ll.h"
#include "soc/gpio_sig_map.h"

// A transfer ends when the count of bits sent equals this. In steps of 16 it never does.
#define ENDLESS_BITS 1
// A few cycles of the slowest clock: time for a divider, a reset or a flag to cross between clocks.
#define SETTLE_US 4
// Far longer than the DMA takes to reach the FIFO.
#define READY_US 1000

// The hardware can lose a write-back, so each is made twice. From ESP-IDF 5.5.5 and 6.0.2 on, the
// SDK does that itself.
#if CONFIG_ESP_ROM_CACHE_WRITEBACK_NEEDS_SYNC_TWICE_MAP
#define WRITE_BACKS 1
#else
#define WRITE_BACKS 2
#endif

typedef struct {
    hs_esp_bus_t base;
    hs_clock_t clock;
    struct parlio_unit_t unit;
    bool unit_claimed;
    bool source_enabled;
    hs_esp_gdma_t gdma;
} parlio_bus_t;

// The receiver shares the bus clock and the reset. The SDK counts their users, and sees to both.
static hs_err_t claim_unit(parlio_bus_t *bus)
{
    bus->unit.dir = PARLIO_DIR_TX;
    const esp_err_t result = parlio_register_unit_to_group(&bus->unit);
    if (result == ESP_ERR_NOT_FOUND) {
        return HS_FAIL(HS_ERR_BUSY, "bus: PARLIO's transmitter is in use; delete the TX unit, LCD "
                                    "or wall that has it");
    }
    bus->unit_claimed = result == ESP_OK;
    return hs_esp_check(result, "claim PARLIO");
}

static void run_clock(bool run)
{
    PERIPH_RCC_ATOMIC()
    {
        parlio_ll_tx_enable_clock(&PARL_IO, run);
    }
}

static void reset_transmitter(void)
{
    PERIPH_RCC_ATOMIC()
    {
        parlio_ll_tx_reset_clock(&PARL_IO);
    }
}

// While a receiver runs there is no reset, so this relies on nothing that an earlier driver left.
// It ends with the clock stopped and the FIFO empty.
static void configure(hs_clock_t clock)
{
    parl_io_dev_t *hw = &PARL_IO;
    const hal_utils_clk_div_t divider = {.integer = clock.divider};
    run_clock(true); // a new divider takes hold only while the clock runs
    PERIPH_RCC_ATOMIC()
    {
        parlio_ll_tx_set_clock_source(hw, PARLIO_CLK_SRC_PLL_F160M);
        parlio_ll_tx_set_clock_div(hw, &divider);
    }
    reset_transmitter();
    esp_rom_delay_us(SETTLE_US);
    run_clock(false);
    parlio_ll_tx_reset_fifo(hw); // with the clock running, this would count as running dry

    // Bit 15 is data, neither a clock gate nor a valid signal, and the pins idle low.
    hw->tx_genrl_cfg.val = 0;
    parlio_ll_tx_set_bus_width(hw, HS_BUS_WIDTH);
    parlio_ll_tx_set_bit_pack_order(hw, PARLIO_BIT_PACK_ORDER_LSB);
    parlio_ll_tx_set_eof_condition(hw, PARLIO_LL_TX_EOF_COND_DATA_LEN);
    parlio_ll_tx_set_trans_bit_len(hw, ENDLESS_BITS);
    // Data changes on the falling edge. The SDK's helper for this changes name between patch
    // releases.
    hw->tx_clk_cfg.tx_clk_i_inv = 1;
    hw->tx_clk_cfg.tx_clk_o_inv = 1;
}

static void stop(void *handle)
{
    const parlio_bus_t *bus = handle;
    run_clock(false);
    reset_transmitter();
    hs_esp_gdma_stop(&bus->gdma);
    parlio_ll_tx_reset_fifo(&PARL_IO);
    parlio_ll_tx_start(&PARL_IO, false);
}

static hs_err_t fill_fifo(const parlio_bus_t *bus, uint32_t descriptor)
{
    HS_TRY(hs_esp_gdma_start(&bus->gdma, descriptor));
    for (unsigned us = 0; us < READY_US; us++) {
        if (parlio_ll_tx_is_ready(&PARL_IO)) {
            return HS_OK;
        }
        esp_rom_delay_us(1);
    }
    return HS_FAIL(HS_ERR_BUS, "bus: the DMA sent PARLIO no data; check that no other code resets "
                               "PARLIO or the AXI GDMA");
}

static hs_err_t start(void *handle, uint32_t descriptor)
{
    const parlio_bus_t *bus = handle;
    stop(handle);
    configure(bus->clock);
    const hs_err_t error = fill_fifo(bus, descriptor);
    if (error != HS_OK) {
        stop(handle);
        return error;
    }
    esp_rom_delay_us(SETTLE_US); // "ready" promises only the first data
    parlio_ll_tx_start(&PARL_IO, true);
    run_clock(true);

    // The FIFO was empty a moment ago, and setting up is no failure either.
    esp_rom_delay_us(SETTLE_US);
    parlio_ll_clear_interrupt_status(&PARL_IO, PARLIO_LL_EVENT_TX_MASK);
    return HS_OK;
}

static hs_bus_status_t status(void *handle)
{
    const parlio_bus_t *bus = handle;
    const uint32_t raw = PARL_IO.int_raw.val;
    return HS_BUS_FLAG(HS_BUS_RAN_DRY, raw, PARLIO_LL_EVENT_TX_FIFO_EMPTY) |
           HS_BUS_FLAG(HS_BUS_ENDED, raw, PARLIO_LL_EVENT_TX_EOF) | hs_esp_gdma_status(&bus->gdma);
}

// The P4 caches internal RAM too. Whole lines go back, which is harmless since the DMA writes
// nothing. esp_cache_msync() is in IRAM, and in an interrupt or critical section takes no mutex.
HS_ISR static void flush(void *handle, const void *memory, size_t bytes)
{
    (void)handle;
    for (unsigned i = 0; i < WRITE_BACKS; i++) {
        (void)esp_cache_msync((void *)memory, bytes,
                              ESP_CACHE_MSYNC_FLAG_DIR_C2M | ESP_CACHE_MSYNC_FLAG_UNALIGNED);
    }
}

void hs_esp_peripheral_release(void *handle)
{
    parlio_bus_t *bus = handle;
    hs_esp_gdma_close(&bus->gdma);
    // ESP-IDF 5.5 does not count the output's users, and 5.5.0 would turn it off for them all.
    if (HS_ESP_IDF_6 && bus->source_enabled) {
        (void)esp_clk_tree_enable_src(SOC_MOD_CLK_PLL_F160M, false);
    }
    if (bus->unit_claimed) {
        parlio_unregister_unit_from_group(&bus->unit);
    }
}

hs_err_t hs_esp_peripheral_claim(void *handle, const hs_bus_config_t *config,
                                 hs_esp_signals_t *signals)
{
    parlio_bus_t *bus = handle;
    bus->clock = config->clock;
    HS_TRY(claim_unit(bus));
    HS_TRY(hs_esp_check(esp_clk_tree_enable_src(SOC_MOD_CLK_PLL_F160M, true),
                        "turn the PLL's output on"));
    bus->source_enabled = true;
    // Drivers that bypass the SDK's show only here, so the registers are left alone until then.
    HS_TRY(hs_esp_gdma_open(&bus->gdma, config, GDMA_MAKE_TRIGGER(GDMA_TRIG_PERIPH_PARLIO, 0)));
    stop(bus);
    configure(bus->clock);
    *signals = (hs_esp_signals_t){.first_data = PARLIO_TX_DATA0_PAD_OUT_IDX,
                                  .clock = PARLIO_TX_CLK_PAD_OUT_IDX};
    return HS_OK;
}

const size_t hs_esp_bus_bytes = sizeof(parlio_bus_t);

const hs_bus_t hs_bus_native = {
    .soc = hs_esp_bus_soc,
    .open = hs_esp_bus_open,
    .start = start,
    .stop = stop,
    .close = hs_esp_bus_close,
    .status = status,
    .flush = flush,
};
#endif
