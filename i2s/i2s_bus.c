// The back end of the ESP32 and the ESP32-S2: I2S in LCD mode, with the DMA that is built into it.

#ifdef ESP_PLATFORM
#include "../esp/sdk.h"
#endif

#if CONFIG_IDF_TARGET_ESP32 || CONFIG_IDF_TARGET_ESP32S2
#include "../core/os.h"
#include "../esp/bus.h"
#include "../esp/error.h"
#include "../esp/interrupt.h"

#include "esp_private/i2s_platform.h"
#include "esp_rom_sys.h"
#include "hal/i2s_ll.h"
#include "soc/gpio_sig_map.h"
#include "soc/i2s_reg.h"
#include "soc/interrupts.h"

// The M of 160 MHz / (2 x N x M), at the least that is allowed.
#define BIT_CLOCK_DIVIDER 2
// The DMA tops the FIFO up when it holds fewer words than this, of 64.
#define FIFO_THRESHOLD 32
// Time for the DMA to fill the FIFO; and for a reset to pass, or a word to go out, at the slowest
// clock.
#define SETTLE_US 4

typedef struct {
    int id;
    int interrupt_source;
    hs_esp_signals_t signals;
} port_t;

// 16-bit words leave by the upper 16 of the 24 data lines, and WS is their clock. I2S1 comes first,
// since only I2S0 can serve the ADC, the DAC and PDM.
static const port_t ports[] = {
#if CONFIG_IDF_TARGET_ESP32
    {1, ETS_I2S1_INTR_SOURCE, {.first_data = I2S1O_DATA_OUT8_IDX, .clock = I2S1O_WS_OUT_IDX}},
#endif
    {0, ETS_I2S0_INTR_SOURCE, {.first_data = I2S0O_DATA_OUT8_IDX, .clock = I2S0O_WS_OUT_IDX}},
};

typedef struct {
    hs_esp_bus_t base;
    const port_t *port; // NULL until one is claimed
    i2s_dev_t *hw;
    void (*on_eof)(void *context, uint32_t descriptor);
    void *context;
    intr_handle_t interrupt;
} i2s_bus_t;

// The SDK's register helpers are not all forced inline, so they could end up in flash.
HS_ISR static void on_interrupt(void *argument)
{
    const i2s_bus_t *bus = argument;
    if ((bus->hw->int_st.val & I2S_LL_EVENT_TX_EOF) != 0) {
        bus->hw->int_clr.val = I2S_LL_EVENT_TX_EOF;
        bus->on_eof(bus->context, bus->hw->out_eof_des_addr);
    }
}

// The SDK also turns the port's clock on, and resets its registers.
static hs_err_t claim_port(i2s_bus_t *bus)
{
    for (size_t i = 0; i < sizeof ports / sizeof ports[0]; i++) {
        if (i2s_platform_acquire_occupation(I2S_CTLR_HP, ports[i].id, "hubstream") == ESP_OK) {
            bus->port = &ports[i];
            bus->hw = I2S_LL_GET_HW(ports[i].id);
            return HS_OK;
        }
    }
    return HS_FAIL(HS_ERR_BUSY, "bus: no I2S port is free; stop the audio, ADC, DAC or LCD driver, "
                                "or delete the wall, that has one");
}

static void configure(i2s_dev_t *hw, hs_clock_t clock)
{
    i2s_ll_tx_clk_set_src(hw, I2S_CLK_SRC_PLL_160M);
    i2s_ll_set_raw_mclk_div(hw, clock.divider, 1, 0);
    i2s_ll_tx_set_bck_div_num(hw, BIT_CLOCK_DIVIDER);

    // A master with none of the audio framing that a reset selects, and each word sent once.
    // Without "right first", WS rises in mid-word; esp_lcd sets that bit and inverts the pin.
    hw->conf.val = 0;
    hw->conf2.val = 0;
    i2s_ll_enable_lcd(hw, true);
    i2s_ll_tx_stop_on_fifo_empty(hw, false);
    i2s_ll_tx_set_bits_mod(hw, HS_BUS_WIDTH);
#if CONFIG_IDF_TARGET_ESP32
    i2s_ll_tx_enable_mono_mode(hw, true);
    i2s_ll_tx_force_enable_fifo_mod(hw, true);
    i2s_ll_tx_select_std_slot(hw, I2S_STD_SLOT_BOTH, true);
#else
    i2s_ll_tx_enable_dma_equal(hw, true);
    hw->conf.pre_req_en = 1;
#endif
    hw->fifo_conf.tx_data_num = FIFO_THRESHOLD;

    // Descriptors are played again and again, so their owner is neither checked nor written back.
    // EOF comes as soon as a buffer has been read.
    hw->lc_conf.val = I2S_OUT_DATA_BURST_EN | I2S_OUTDSCR_BURST_EN;
    i2s_ll_enable_dma(hw, true);
}

// The transmitter runs on the divided clock, and can miss a pulse as short as the SDK's.
static void hold_reset(i2s_dev_t *hw, uint32_t reset)
{
    hw->conf.val |= reset;
    esp_rom_delay_us(SETTLE_US);
    hw->conf.val &= ~reset;
}

static void stop(void *handle)
{
    i2s_dev_t *hw = ((i2s_bus_t *)handle)->hw;
    hw->int_ena.val = 0;
    i2s_ll_tx_stop(hw);
    i2s_ll_tx_stop_link(hw);
    hold_reset(hw, I2S_TX_RESET);
    i2s_ll_tx_reset_dma(hw);
    hw->lc_conf.val |= I2S_AHBM_RST | I2S_AHBM_FIFO_RST;
    hw->lc_conf.val &= ~(uint32_t)(I2S_AHBM_RST | I2S_AHBM_FIFO_RST);
    hold_reset(hw, I2S_TX_FIFO_RESET);
    hw->out_link.val = 0;
    i2s_ll_clear_intr_status(hw, UINT32_MAX);
}

static hs_err_t start(void *handle, uint32_t descriptor)
{
    i2s_dev_t *hw = ((i2s_bus_t *)handle)->hw;
    stop(handle);
    i2s_ll_enable_intr(hw, I2S_LL_EVENT_TX_EOF, true);
    i2s_ll_tx_start_link(hw, descriptor);
    esp_rom_delay_us(SETTLE_US);
    i2s_ll_tx_start(hw);

    // The FIFO was empty a moment ago. The first EOF may already be in, and has to stay.
    esp_rom_delay_us(SETTLE_US);
    i2s_ll_clear_intr_status(hw, I2S_TX_REMPTY_INT_CLR);
    return HS_OK;
}

static hs_bus_status_t status(void *handle)
{
    const uint32_t raw = ((i2s_bus_t *)handle)->hw->int_raw.val;
    return HS_BUS_FLAG(HS_BUS_RAN_DRY, raw, I2S_TX_REMPTY_INT_RAW) |
           HS_BUS_FLAG(HS_BUS_ENDED, raw, I2S_OUT_TOTAL_EOF_INT_RAW) |
           HS_BUS_FLAG(HS_BUS_BAD_DESCRIPTOR, raw, I2S_OUT_DSCR_ERR_INT_RAW) |
           HS_BUS_FLAG(HS_BUS_EOF_PENDING, raw, I2S_LL_EVENT_TX_EOF);
}

void hs_esp_peripheral_release(void *handle)
{
    i2s_bus_t *bus = handle;
    hs_esp_interrupt_del(bus->interrupt);
    if (bus->port != NULL) {
        (void)i2s_platform_release_occupation(I2S_CTLR_HP, bus->port->id);
    }
}

hs_err_t hs_esp_peripheral_claim(void *handle, const hs_bus_config_t *config,
                                 hs_esp_signals_t *signals)
{
    i2s_bus_t *bus = handle;
    bus->on_eof = config->on_eof;
    bus->context = config->context;
    HS_TRY(claim_port(bus));
    configure(bus->hw, config->clock);
    stop(bus);
    *signals = bus->port->signals;
    return hs_esp_interrupt_new(config, bus->port->interrupt_source, on_interrupt, bus,
                                &bus->interrupt);
}

const size_t hs_esp_bus_bytes = sizeof(i2s_bus_t);

const hs_bus_t hs_bus_native = {
    .soc = hs_esp_bus_soc,
    .open = hs_esp_bus_open,
    .start = start,
    .stop = stop,
    .close = hs_esp_bus_close,
    .status = status,
};
#endif
