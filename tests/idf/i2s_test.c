// The I2S back end at its registers. Fields and signals are the SDK's; values are written out.

#include "tests/idf/harness/board.h"

#include "esp_heap_caps.h"
#include "esp_private/i2s_platform.h"
#include "esp_rom_efuse.h"
#include "soc/i2s_reg.h"
#include "soc/i2s_struct.h"
#include "soc/interrupts.h"

#include <string.h>

#if CONFIG_IDF_TARGET_ESP32
static i2s_dev_t *const ports[] = {&I2S0, &I2S1};
#else
static i2s_dev_t *const ports[] = {&I2S0};
#endif

static i2s_dev_t *hw; // the port claimed last
static bool link_started;
static uint32_t flash_pin_efuses;

// As after a reset, with each field that matters set the wrong way.
static void reset_port(void)
{
    memset((void *)hw, 0, sizeof *hw);
    hw->conf.tx_right_first = 1;
    hw->conf.tx_msb_right = 1;
    hw->conf1.tx_stop_en = 1;
    hw->lc_conf.out_eof_mode = 1;
    hw->clkm_conf.clkm_div_num = 4;
    hw->sample_rate_conf.tx_bck_div_num = 6;
    hw->clkm_conf.clk_en = 1;
}

esp_err_t i2s_platform_acquire_occupation(i2s_ctlr_t type, int id, const char *comp_name)
{
    assert_true(type == I2S_CTLR_HP && (size_t)id < COUNT_OF(ports) && comp_name != NULL);
    if (fake_call_fails(__func__) || fake_is_held("I2S port", (uintptr_t)id)) {
        return ESP_ERR_NOT_FOUND;
    }
    fake_hold("I2S port", (uintptr_t)id);
    hw = ports[id];
    reset_port();
    return ESP_OK;
}

esp_err_t i2s_platform_release_occupation(i2s_ctlr_t type, int id)
{
    fake_call(__func__);
    assert_int_equal(type, I2S_CTLR_HP);
    assert_false(hw->conf.tx_start || link_started || hw->int_ena.val != 0);
    fake_release("I2S port", (uintptr_t)id);
    return ESP_OK;
}

uint32_t esp_rom_efuse_get_flash_gpio_info(void)
{
    return flash_pin_efuses;
}

static void power_on(void)
{
    board.psram_bytes = 1U << 21;
    flash_pin_efuses = 0;
    hw = NULL;
    link_started = false;
}

static void set_raw_status(uint32_t raw)
{
    hw->int_raw.val = raw;
    hw->int_st.val = raw & hw->int_ena.val;
}

static void on_write(volatile uint32_t *reg)
{
    assert_non_null(hw);
    assert_in_range((uintptr_t)reg, (uintptr_t)hw, (uintptr_t)(hw + 1) - 1);
    set_raw_status(hw->int_raw.val & ~hw->int_clr.val);
    hw->int_clr.val = 0;

    link_started = (link_started || hw->out_link.start) && !hw->out_link.stop;
    hw->out_link.start = 0;
    if (!link_started || !hw->conf.tx_start) {
        fake_dma_stop();
    } else if (reg == &hw->conf.val) {
        fake_dma_start(0x3FF00000U | hw->out_link.addr);
        // The worst case: the FIFO counts as empty until the first word has gone out.
        set_raw_status(hw->int_raw.val | I2S_TX_REMPTY_INT_RAW);
    }
}

static void on_eof(uint32_t descriptor)
{
    hw->out_eof_des_addr = descriptor;
    set_raw_status(hw->int_raw.val | I2S_OUT_EOF_INT_RAW);
}

static void run_dry(void)
{
    set_raw_status(hw->int_raw.val | I2S_TX_REMPTY_INT_RAW);
}

static bool is_interrupting(void)
{
    return hw != NULL && hw->int_st.val != 0;
}

const fake_peripheral_t fake_peripheral = {
    .power_on = power_on,
    .on_write = on_write,
    .on_eof = on_eof,
    .run_dry = run_dry,
    .is_interrupting = is_interrupting,
#if CONFIG_IDF_TARGET_ESP32
    .interrupt_source = ETS_I2S1_INTR_SOURCE,
    .first_data_signal = 174,
    .clock_signal = 26,
    .optional_call = "i2s_platform_acquire_occupation",
#else
    .interrupt_source = ETS_I2S0_INTR_SOURCE,
    .first_data_signal = 151,
    .clock_signal = 25,
#endif
};

static void test_mode(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    assert_int_equal(hw->conf2.val, I2S_LCD_EN);
    assert_int_equal(hw->conf1.tx_stop_en, 0);
    assert_int_equal(hw->sample_rate_conf.tx_bits_mod, 16);
    assert_int_equal(hw->lc_conf.val, I2S_OUT_DATA_BURST_EN | I2S_OUTDSCR_BURST_EN);
    assert_int_equal(hw->fifo_conf.dscr_en, 1);
    assert_int_equal(hw->fifo_conf.tx_data_num, 32);
    assert_int_equal(hw->int_ena.val, I2S_OUT_EOF_INT_ENA);
    assert_int_equal(hw->clkm_conf.clk_en, 1);
#if CONFIG_IDF_TARGET_ESP32
    assert_int_equal(hw->conf.val, I2S_TX_START);
    assert_int_equal(hw->fifo_conf.tx_fifo_mod, 1);
    assert_int_equal(hw->fifo_conf.tx_fifo_mod_force_en, 1);
    assert_int_equal(hw->conf_chan.tx_chan_mod, 1);
    assert_int_equal(hw->clkm_conf.clka_en, 0);
#else
    assert_int_equal(hw->conf.val, I2S_TX_START | I2S_TX_DMA_EQUAL | I2S_PRE_REQ_EN);
    assert_int_equal(hw->conf_chan.tx_chan_mod, 0);
    assert_int_equal(hw->clkm_conf.clk_sel, 2);
#endif
    hs_wall_del(wall);
}

static void test_dividers(void **state)
{
    (void)state;
    const uint32_t cases[][2] = {{20000000, 2}, {13000000, 3}, {5000000, 8}, {1000000, 40}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hs_config_t config = fake_config();
        config.clock_hz = cases[i][0];
        hs_wall_t *wall = fake_wall(&config);
        assert_int_equal(hw->clkm_conf.clkm_div_num, cases[i][1]);
        assert_int_equal(hw->clkm_conf.clkm_div_a, 1);
        assert_int_equal(hw->clkm_conf.clkm_div_b, 0);
        assert_int_equal(hw->sample_rate_conf.tx_bck_div_num, 2);
        assert_int_equal(hs_wall_info(wall).clock_hz, 160000000 / (2 * cases[i][1] * 2));
        hs_wall_del(wall);
    }
}

static size_t expect_pulse(size_t at, const volatile void *reg, uint32_t bit)
{
    return expect_write(expect_write(at, reg, bit, bit), reg, bit, 0);
}

// A wait lies between the two writes.
static size_t expect_held_reset(size_t at, uint32_t bit)
{
    at = expect_write(at, &hw->conf, bit, bit);
    const size_t released = expect_write(at, &hw->conf, bit, 0);
    assert_true(expect_call(at, "esp_rom_delay_us") < released);
    return released;
}

// The order of esp_lcd's I2S driver.
static void expect_start(size_t at)
{
    at = expect_write(at, &hw->conf, I2S_TX_START, 0);
    at = expect_held_reset(at, I2S_TX_RESET);
    at = expect_pulse(at, &hw->lc_conf, I2S_OUT_RST);
    at = expect_held_reset(at, I2S_TX_FIFO_RESET);
    at = expect_write(at, &hw->int_clr, I2S_OUT_EOF_INT_CLR, I2S_OUT_EOF_INT_CLR);
    at = expect_write(at, &hw->out_link, UINT32_MAX,
                      I2S_OUTLINK_START | (fake_dma.first & I2S_OUTLINK_ADDR));
    at = expect_call(at, "esp_rom_delay_us");
    at = expect_write(at, &hw->conf, I2S_TX_START, I2S_TX_START);
    expect_write(at, &hw->int_clr, UINT32_MAX, I2S_TX_REMPTY_INT_CLR);
}

static void test_order(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    size_t at = expect_call(0, "i2s_platform_acquire_occupation");
    at = expect_write(at, &hw->conf2, I2S_LCD_EN, I2S_LCD_EN);
    at = expect_call(at, "esp_intr_alloc");
    expect_start(expect_call(at, "esp_rom_gpio_connect_out_signal"));

    const uint32_t failures[] = {I2S_OUT_DSCR_ERR_INT_RAW, I2S_OUT_TOTAL_EOF_INT_RAW};
    for (size_t i = 0; i < COUNT_OF(failures); i++) {
        at = trace_end();
        set_raw_status(failures[i]);
        fake_run_us(200000);
        expect_start(at);
        assert_int_equal(hs_wall_stats(wall).restarts, i + 1);
    }

    at = trace_end();
    hs_wall_del(wall);
    at = expect_write(at, &hw->out_link, I2S_OUTLINK_STOP, I2S_OUTLINK_STOP);
    at = expect_call(at, "esp_intr_free");
    expect_call(at, "i2s_platform_release_occupation");
}

// A healthy bus raises these too, and a restart for one would come at every check.
static void test_harmless_flags(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    set_raw_status(hw->int_raw.val | I2S_TX_PUT_DATA_INT_RAW | I2S_TX_WFULL_INT_RAW |
                   I2S_RX_REMPTY_INT_RAW | I2S_OUT_DONE_INT_RAW);
    fake_run_us(200000);
    assert_int_equal(hs_wall_stats(wall).restarts, 0);
    hs_wall_del(wall);
}

static void test_ports_in_use(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = NULL;
#if CONFIG_IDF_TARGET_ESP32
    fake_hold("I2S port", 1);
    wall = fake_wall(&config);
    assert_ptr_equal(hw, &I2S0);
    assert_wired_to(&config, ETS_I2S0_INTR_SOURCE, 148, 25);
    hs_wall_del(wall);
#endif
    fake_hold("I2S port", 0);
    assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_BUSY);
    assert_contains(fake_log(), "no I2S port is free");
    for (size_t id = 0; id < COUNT_OF(ports); id++) {
        fake_release("I2S port", id);
    }
}

#if CONFIG_SPIRAM
static void test_pins_of_absent_psram(void **state)
{
    (void)state;
    hs_config_t config = fake_config();
#if CONFIG_IDF_TARGET_ESP32
    const uint64_t psram_pins = 3ULL << 16; // the latch and the clock
#else
    const uint64_t psram_pins = 1ULL << 26;
    config.pins.lat = 26;
#endif
    hs_wall_t *wall = NULL;
    board.reserved_pins |= psram_pins;
    assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_BUSY);

    board.psram_bytes = 0;
    flash_pin_efuses = 6 | 17 << 6 | 8 << 12 | 16 << 18 | 11 << 24; // an ESP32-PICO-D4
    assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_BUSY);

    flash_pin_efuses = 0;
    hs_wall_del(fake_wall(&config));

    board.reserved_pins |= psram_pins; // by another driver
    assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_BUSY);
    board.reserved_pins &= ~psram_pins;
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        BOARD_TEST(test_mode),
        BOARD_TEST(test_dividers),
        BOARD_TEST(test_order),
        BOARD_TEST(test_harmless_flags),
        BOARD_TEST(test_ports_in_use),
#if CONFIG_SPIRAM
        BOARD_TEST(test_pins_of_absent_psram),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL) + run_shared_tests();
}
