// The back end of the ESP32-S3: the LCD half of LCD_CAM in i80 mode, fed by GDMA. One transaction
// lasts for as long as the DMA has data.

#ifdef ESP_PLATFORM
#include "../esp/sdk.h"
#endif

#if CONFIG_IDF_TARGET_ESP32S3
#include "../esp/bus.h"
#include "../esp/error.h"
#include "../esp/gdma.h"
#include "../esp/sdk_private.h"

#include "esp_private/esp_clk_tree_common.h"
#include "esp_private/periph_ctrl.h"
#include "esp_rom_sys.h"
#include "hal/lcd_ll.h"
#include "soc/gpio_sig_map.h"

// Erratum LCD-239: more than two cycles of the module's clock must pass before the first word. This
// divider and the dummy clocks see to that.
#define PIXEL_CLOCK_DIVIDER 2
#define DUMMY_CLOCKS 2
// Time for the DMA to fill the FIFO; and for a reset to pass at the slowest clock.
#define SETTLE_US 4

typedef struct {
    hs_esp_bus_t base;
    hs_clock_t clock;
    int slot; // in esp_lcd's list of buses
    bool lcd_claimed;
    bool source_enabled;
    hs_esp_gdma_t gdma;
} lcdcam_bus_t;

static lcd_clock_source_t source_of(hs_clock_t clock)
{
    return clock.source_hz == 240000000 ? LCD_CLK_SRC_PLL240M : LCD_CLK_SRC_PLL160M;
}

// The camera half shares the bus clock and the reset, so only the first user may touch them.
static hs_err_t claim_lcd(lcdcam_bus_t *bus)
{
    bus->slot = lcd_com_register_device(LCD_COM_DEVICE_TYPE_I80, bus);
    bus->lcd_claimed = bus->slot >= 0;
    if (!bus->lcd_claimed) {
        return HS_FAIL(HS_ERR_BUSY, "bus: LCD_CAM is in use; delete the esp_lcd i80 bus, RGB panel "
                                    "or wall that has it");
    }
    PERIPH_RCC_ACQUIRE_ATOMIC(PERIPH_LCD_CAM_MODULE, users)
    {
        if (users == 0) {
            lcd_ll_enable_bus_clock(0, true);
            lcd_ll_reset_register(0);
        }
    }
    return HS_OK;
}

static void release_lcd(const lcdcam_bus_t *bus)
{
    PERIPH_RCC_RELEASE_ATOMIC(PERIPH_LCD_CAM_MODULE, users)
    {
        if (users == 0) {
            lcd_ll_enable_bus_clock(0, false);
        }
    }
    lcd_com_remove_device(LCD_COM_DEVICE_TYPE_I80, bus->slot);
}

// While a camera runs there is no reset, so this relies on nothing that an earlier driver left.
static void configure(hs_clock_t clock)
{
    lcd_cam_dev_t *hw = &LCD_CAM;
    lcd_ll_enable_clock(hw, true);
    lcd_ll_select_clk_src(hw, source_of(clock));
    lcd_ll_set_group_clock_coeff(hw, clock.divider, 0, 0);
    lcd_ll_set_pixel_clock_prescale(hw, PIXEL_CLOCK_DIVIDER);
    lcd_ll_set_clock_idle_level(hw, false);
    lcd_ll_set_pixel_clock_edge(hw, false); // low in the first half of each word

    // No colour conversion, no reordering and no delays.
    hw->lcd_rgb_yuv.val = 0;
    hw->lcd_user.val = 0;
    lcd_ll_set_data_delay_ticks(hw, 0);
    lcd_ll_enable_rgb_mode(hw, false);
    lcd_ll_enable_auto_next_frame(hw, false);
    lcd_ll_set_dma_read_stride(hw, HS_BUS_WIDTH);
    lcd_ll_enable_output_always_on(hw, true);
    lcd_ll_set_phase_cycles(hw, 0, DUMMY_CLOCKS, 1);
    lcd_ll_set_blank_cycles(hw, 1, 1);
}

static void stop(void *handle)
{
    const lcdcam_bus_t *bus = handle;
    lcd_ll_stop(&LCD_CAM);
    hs_esp_gdma_stop(&bus->gdma);
    lcd_ll_reset(&LCD_CAM);
    lcd_ll_fifo_reset(&LCD_CAM);
}

static hs_err_t start(void *handle, uint32_t descriptor)
{
    const lcdcam_bus_t *bus = handle;
    configure(bus->clock); // the resets need a clock, so they come second
    stop(handle);
    esp_rom_delay_us(SETTLE_US);
    const hs_err_t error = hs_esp_gdma_start(&bus->gdma, descriptor);
    if (error != HS_OK) {
        stop(handle);
        return error;
    }
    esp_rom_delay_us(SETTLE_US);
    lcd_ll_start(&LCD_CAM);
    hs_esp_gdma_clear_underflow(&bus->gdma);
    return HS_OK;
}

// A transaction that runs out of data ends, and clears its own start bit.
static hs_bus_status_t status(void *handle)
{
    const lcdcam_bus_t *bus = handle;
    return hs_esp_gdma_status(&bus->gdma) | (LCD_CAM.lcd_user.lcd_start ? 0U : HS_BUS_ENDED);
}

void hs_esp_peripheral_release(void *handle)
{
    lcdcam_bus_t *bus = handle;
    hs_esp_gdma_close(&bus->gdma);
    if (bus->source_enabled) {
        (void)esp_clk_tree_enable_src((soc_module_clk_t)source_of(bus->clock), false);
    }
    if (bus->lcd_claimed) {
        release_lcd(bus);
    }
}

hs_err_t hs_esp_peripheral_claim(void *handle, const hs_bus_config_t *config,
                                 hs_esp_signals_t *signals)
{
    lcdcam_bus_t *bus = handle;
    bus->clock = config->clock;
    HS_TRY(claim_lcd(bus));
    HS_TRY(hs_esp_check(esp_clk_tree_enable_src((soc_module_clk_t)source_of(bus->clock), true),
                        "turn the PLL's output on"));
    bus->source_enabled = true;
    // Drivers that bypass esp_lcd show only here, so the LCD's registers are left alone until then.
    HS_TRY(hs_esp_gdma_open(&bus->gdma, config, GDMA_MAKE_TRIGGER(GDMA_TRIG_PERIPH_LCD, 0)));
    configure(bus->clock);
    stop(bus);
    *signals = (hs_esp_signals_t){.first_data = LCD_DATA_OUT0_IDX, .clock = LCD_PCLK_IDX};
    return HS_OK;
}

const size_t hs_esp_bus_bytes = sizeof(lcdcam_bus_t);

const hs_bus_t hs_bus_native = {
    .soc = hs_esp_bus_soc,
    .open = hs_esp_bus_open,
    .start = start,
    .stop = stop,
    .close = hs_esp_bus_close,
    .status = status,
};
#endif
