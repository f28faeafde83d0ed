// The PARLIO back end at its registers. Fields and signals are the SDK's; values are written out.

#include "tests/idf/gdma_fakes.h"
#include "tests/idf/harness/board.h"

#include "esp/sdk.h"

// The real header, by way of the driver's public folder: the fakes below must match it.
#include "../src/parlio_priv.h"
#include "soc/hp_sys_clkrst_reg.h"
#include "soc/parl_io_reg.h"

_Static_assert(PARLIO_DIR_TX == 0 && offsetof(struct parlio_unit_t, dir) == sizeof(int) &&
                   sizeof(struct parlio_unit_t) == 2 * sizeof(int) + sizeof(void *),
               "esp/sdk_private.h is out of date");

#define FIFO_EMPTY 0x1U
#define RECEIVER_OVERFLOW 0x2U
#define TRANSFER_ENDED 0x4U
#define CACHE_LINE 64U

#define CLOCK HP_SYS_CLKRST.peri_clk_ctrl118
#define RESETS HP_SYS_CLKRST.hp_rst_en2

static bool is_sending;
static bool is_never_ready;
static bool has_receiver;
// Internal RAM as the DMA sees it, behind the cache.
static uint8_t ram[SOC_DMA_HIGH - SOC_DMA_LOW];

esp_err_t parlio_register_unit_to_group(parlio_unit_base_handle_t unit)
{
    assert_int_equal(unit->dir, PARLIO_DIR_TX);
    if (fake_call_fails(__func__) || fake_is_held("peripheral", 0)) {
        return ESP_ERR_NOT_FOUND;
    }
    fake_hold("peripheral", 0);
    unit->group = (parlio_group_t *)unit;
    if (!has_receiver) {
        memset((void *)&PARL_IO, 0, sizeof PARL_IO);
    }
    return ESP_OK;
}

void parlio_unregister_unit_from_group(parlio_unit_base_handle_t unit)
{
    fake_call(__func__);
    assert_ptr_equal(unit->group, unit);
    assert_false(PARL_IO.tx_start_cfg.tx_start || CLOCK.reg_parlio_tx_clk_en);
    fake_release("peripheral", 0);
}

static const void *cached(uintptr_t address)
{
    return (const void *)address; // NOLINT(performance-no-int-to-ptr)
}

esp_err_t esp_cache_msync(void *addr, size_t size, int flags)
{
    assert_int_equal(flags, ESP_CACHE_MSYNC_FLAG_DIR_C2M | ESP_CACHE_MSYNC_FLAG_UNALIGNED);
    assert_true(size > 0); // to the hardware, 0 means the whole cache
    assert_dma_memory((uint32_t)(uintptr_t)addr, size);
#if !CONFIG_ESP_ROM_CACHE_WRITEBACK_NEEDS_SYNC_TWICE_MAP
    // The worst case, where the SDK does not repeat a write-back: each first try is lost.
    static const void *lost;
    lost = lost == addr ? NULL : addr;
    if (lost != NULL) {
        return ESP_OK;
    }
#endif
    const uintptr_t end = (uintptr_t)addr + size;
    for (uintptr_t line = (uintptr_t)addr / CACHE_LINE * CACHE_LINE; line < end;
         line += CACHE_LINE) {
        memcpy(&ram[line - SOC_DMA_LOW], cached(line), CACHE_LINE);
    }
    return ESP_OK;
}

// Everything that the DMA can reach from here is aligned for it, and has been written back.
static void assert_playable(uint32_t address)
{
    for (int i = 0; i < 40; i++) {
        const uint32_t *descriptor = cached(address);
        assert_int_equal(address % 8, 0);
        assert_memory_equal(descriptor, &ram[address - SOC_DMA_LOW], 12);
        assert_memory_equal(cached(descriptor[1]), &ram[descriptor[1] - SOC_DMA_LOW],
                            descriptor[0] >> 12 & 0xFFF);
        address = descriptor[2];
    }
}

static void power_on(void)
{
    fake_gdma_power_on();
    is_sending = is_never_ready = has_receiver = false;
    memset(ram, 0xA5, sizeof ram);
    AXI_DMA.out_reset_avail_chn[CHANNEL].val = 1;
}

static void on_write(volatile uint32_t *reg)
{
    if (fake_gdma_on_write(reg)) {
        // The interrupt is unmasked just before the DMA starts.
        PARL_IO.st.tx_ready = CHANNEL_INT(ena) != 0 && !is_never_ready;
        return;
    }
    assert_true(fake_is_held("peripheral", 0) && fake_is_held("DMA connection", CHANNEL));
    assert_true(IS_WITHIN(reg, PARL_IO) || fake_gdma.clock_locks > 0);
    assert_false(RESETS.reg_rst_en_parlio || RESETS.reg_rst_en_parlio_rx);
    PARL_IO.int_raw.val &= ~PARL_IO.int_clr.val;
    PARL_IO.int_clr.val = 0;

    const bool was_sending = is_sending;
    is_sending = PARL_IO.tx_start_cfg.tx_start && CLOCK.reg_parlio_tx_clk_en;
    if (!is_sending) {
        fake_dma_stop();
    } else if (!was_sending) {
        assert_true(fake_gdma.started && PARL_IO.st.tx_ready);
        assert_int_equal(fake_gdma.source, SOC_MOD_CLK_PLL_F160M);
        assert_playable(fake_gdma.descriptor);
        fake_dma_start(fake_gdma.descriptor);
        PARL_IO.int_raw.val |= FIFO_EMPTY | TRANSFER_ENDED; // the worst case
    }
}

static void on_eof(uint32_t descriptor)
{
    assert_playable(descriptor);
    fake_gdma_on_eof(descriptor);
}

static void run_dry(void)
{
    PARL_IO.int_raw.val |= FIFO_EMPTY;
}

const fake_peripheral_t fake_peripheral = {
    .power_on = power_on,
    .on_write = on_write,
    .on_eof = on_eof,
    .run_dry = run_dry,
    .is_interrupting = fake_gdma_is_interrupting,
    .interrupt_source = CHANNEL_SOURCE,
    .first_data_signal = 188,
    .clock_signal = 187,
};

static void assert_mode(void)
{
    assert_int_equal(PARL_IO.tx_data_cfg.tx_bus_wid_sel, 4); // 16 bits
    assert_int_equal(PARL_IO.tx_data_cfg.tx_data_order_inv, 0);
    assert_int_equal(PARL_IO.tx_data_cfg.tx_bitlen, 1);
    // It ends by length; no clock gate or valid signal; idle low.
    assert_int_equal(PARL_IO.tx_genrl_cfg.val, 0);
    // PARLIO_SHIFT_EDGE_NEG, as esp_lcd has it for displays that sample on the rising edge.
    assert_int_equal(PARL_IO.tx_clk_cfg.tx_clk_i_inv, 1);
    assert_int_equal(PARL_IO.tx_clk_cfg.tx_clk_o_inv, 1);
    assert_int_equal(PARL_IO.fifo_cfg.tx_fifo_srst, 0);
    assert_int_equal(RESETS.val, 0);
    assert_true(is_sending);
}

static void test_mode(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    assert_mode();
    assert_int_equal(PARL_IO.int_ena.val, 0);
    hs_wall_del(wall);
}

static void test_dividers(void **state)
{
    (void)state;
    const uint32_t cases[][2] = {{32000000, 5}, {20000000, 8}, {13000000, 12}, {1000000, 160}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        HP_SYS_CLKRST.peri_clk_ctrl119.reg_parlio_tx_clk_div_numerator = 1;
        HP_SYS_CLKRST.peri_clk_ctrl119.reg_parlio_tx_clk_div_denominator = 3;
        hs_config_t config = fake_config();
        config.clock_hz = cases[i][0];
        hs_wall_t *wall = fake_wall(&config);
        assert_int_equal(CLOCK.reg_parlio_tx_clk_src_sel, 2); // 160 MHz
        assert_int_equal(CLOCK.reg_parlio_tx_clk_div_num, cases[i][1] - 1);
        assert_int_equal(HP_SYS_CLKRST.peri_clk_ctrl119.val, 0);
        assert_int_equal(hs_wall_info(wall).clock_hz, 160000000 / cases[i][1]);
        hs_wall_del(wall);
    }
}

static size_t expect_pulse(size_t at, const volatile void *reg, uint32_t bit)
{
    return expect_write(expect_write(at, reg, bit, bit), reg, bit, 0);
}

static size_t expect_clock(size_t at, bool runs)
{
    const uint32_t bit = HP_SYS_CLKRST_REG_PARLIO_TX_CLK_EN;
    return expect_write(at, &CLOCK, bit, runs ? bit : 0);
}

// The order of parlio_tx_unit_disable().
static size_t expect_stop(size_t at)
{
    at = expect_clock(at, false);
    at = expect_pulse(at, &RESETS, HP_SYS_CLKRST_REG_RST_EN_PARLIO_TX);
    at = expect_channel_stop(at);
    at = expect_pulse(at, &PARL_IO.fifo_cfg, PARL_IO_TX_FIFO_SRST);
    return expect_write(at, &PARL_IO.tx_start_cfg, PARL_IO_TX_START, 0);
}

// The order of parlio_tx_unit_enable() and parlio_tx_do_transaction().
static void expect_start(size_t at)
{
    at = expect_clock(expect_stop(at), true);
    at = expect_pulse(at, &RESETS, HP_SYS_CLKRST_REG_RST_EN_PARLIO_TX);
    at = expect_call(at, "esp_rom_delay_us");
    at = expect_clock(at, false);
    at = expect_pulse(at, &PARL_IO.fifo_cfg, PARL_IO_TX_FIFO_SRST);
    at = expect_write(at, &PARL_IO.tx_data_cfg, PARL_IO_TX_BITLEN_M, 1U << PARL_IO_TX_BITLEN_S);
    at = expect_call(at, "gdma_start");
    at = expect_write(at, &PARL_IO.tx_start_cfg, PARL_IO_TX_START, PARL_IO_TX_START);
    at = expect_clock(at, true);
    at = expect_call(at, "esp_rom_delay_us");
    expect_write(at, &PARL_IO.int_clr, UINT32_MAX, FIFO_EMPTY | TRANSFER_ENDED);
}

static void test_order(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    size_t at = expect_call(0, "parlio_register_unit_to_group");
    at = expect_call(at, "esp_clk_tree_enable_src");
    at = expect_clock(expect_call(at, "gdma_connect"), true);
    expect_start(expect_call(at, "esp_rom_gpio_connect_out_signal"));

    at = trace_end();
    PARL_IO.int_raw.val |= TRANSFER_ENDED;
    expect_restart(wall);
    expect_start(at);

    at = trace_end();
    hs_wall_del(wall);
    expect_call(expect_stop(at), "parlio_unregister_unit_from_group");
}

static void test_no_wait_is_endless(void **state)
{
    (void)state;
    is_never_ready = true;
    AXI_DMA.out_reset_avail_chn[CHANNEL].val = 0;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = NULL;
    assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_BUS);
    assert_contains(fake_log(), "the DMA sent PARLIO no data");
    // Two errands, for the interrupt and the log, may each wait a tick for their task to end.
    assert_in_range(board.now_us, 1000, 2000 + 2 * 1000 * portTICK_PERIOD_MS);
}

static void test_pll_output_stays_on_unless_counted(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_del(fake_wall(&config));
    assert_int_equal(fake_gdma.source, HS_ESP_IDF_6 ? 0 : SOC_MOD_CLK_PLL_F160M);
}

static void test_beside_a_receiver(void **state)
{
    (void)state;
    has_receiver = true;
    memset((void *)&PARL_IO, 0xFF, sizeof PARL_IO);
    PARL_IO.tx_start_cfg.val = PARL_IO.int_clr.val = 0;

    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    assert_mode();
    fake_run_us(120000);
    assert_int_equal(hs_wall_stats(wall).restarts, 0);
    hs_wall_del(wall);
    assert_int_equal(PARL_IO.int_raw.val & PARL_IO.int_ena.val & 7, RECEIVER_OVERFLOW);
    assert_int_equal(PARL_IO.rx_mode_cfg.val & PARL_IO.rx_start_cfg.val & PARL_IO.rx_clk_cfg.val,
                     UINT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BOARD_TEST(test_mode),
        BOARD_TEST(test_dividers),
        BOARD_TEST(test_order),
        BOARD_TEST(test_no_wait_is_endless),
        BOARD_TEST(test_pll_output_stays_on_unless_counted),
        BOARD_TEST(test_beside_a_receiver),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) + run_gdma_tests() + run_shared_tests();
}
