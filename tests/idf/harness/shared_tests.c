// What holds for every back end, and for the port beneath it.

#include "tests/idf/harness/board.h"

#include "core/os.h"
#include "core/soc.h"
#include "esp/sdk.h"

#include "esp_bit_defs.h"
#include "soc/soc.h"
#include "soc/soc_caps.h"

#include <string.h>

// Before 5.5.3, the P4's write-back must not run during a flash write.
#if CONFIG_IDF_TARGET_ESP32P4 && ESP_IDF_VERSION < ESP_IDF_VERSION_VAL(5, 5, 3)
#define IRAM_FLAG 0
#else
#define IRAM_FLAG ESP_INTR_FLAG_IRAM
#endif
#define LAST_CORE (CONFIG_FREERTOS_NUMBER_OF_CORES - 1)

static void show_white(hs_wall_t *wall)
{
    const uint32_t frames = hs_wall_stats(wall).frames;
    const uint32_t lit_clocks = fake_dma.lit_clocks;
    assert_int_equal(hs_draw_rect(wall, 0, 0, 64, 32, 0xFFFFFF), HS_OK);
    assert_int_equal(hs_wall_present(wall), HS_OK);
    assert_int_equal(hs_wall_wait(wall, 1000), HS_OK);
    assert_int_equal(hs_wall_stats(wall).frames, frames + 1);
    // At least half of the 16 gray bits are set at each of the 64 x 16 shift positions.
    assert_true(fake_dma.lit_clocks - lit_clocks >= 64 * 16 * 8);
}

static void test_eof_leads_to_refills(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    assert_int_equal(board.interrupt.source, fake_peripheral.interrupt_source);
#if CONFIG_PM_ENABLE
    assert_true(fake_is_held("full speed", 0));
#endif
    show_white(wall);
    fake_run_us(600000);
    show_white(wall);
    assert_int_equal(hs_wall_stats(wall).restarts, 0);
    assert_int_equal(fake_dma.starts, 1);
    hs_wall_del(wall);
    assert_string_equal(board.log, "");
}

static void fill_line(void *user, int y, void *pixels)
{
    (void)user;
    memset(pixels, y, 64 * sizeof(uint16_t));
}

// The harness fails any read of a constant in the interrupt, so take it down each of its paths.
static void test_interrupt_reads_no_constants(void **state)
{
    (void)state;
    const hs_chip_t *chips[] = {&hs_chip_icn2053, &hs_chip_fm6353,    &hs_chip_icnd2153,
                                &hs_chip_fm6373,  &hs_chip_sm16380sh, &hs_chip_dp3364s};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        hs_config_t config = fake_config();
        config.panel.chip = chips[i];
        config.buffering = (hs_buffering_t)(i % 3);
        config.format = config.buffering == HS_BUFFER_SINGLE ? HS_RGB888 : HS_RGB565;
        config.on_line = config.buffering == HS_BUFFER_NONE ? fill_line : NULL;
        hs_wall_t *wall = fake_wall(&config);
        assert_int_equal(hs_wall_present(wall), HS_OK);
        assert_int_equal(hs_wall_set_brightness(wall, 100), HS_OK);
        assert_int_equal(i < 3 ? hs_wall_set_register(wall, HS_REG_CFG3, (uint16_t[]){1, 2, 3})
                               : hs_wall_set_gain(wall, (uint8_t[]){50, 60, 70}),
                         HS_OK);
        fake_run_us(300000);
        assert_int_equal(hs_wall_set_output(wall, false), HS_OK);
        fake_run_us(100000);
        assert_int_equal(hs_wall_stats(wall).frames, 1);
        hs_wall_del(wall);
    }
}

static void test_routing(void **state)
{
    (void)state;
    for (uint8_t strength = 0; strength < 4; strength++) {
        hs_config_t config = fake_config();
        config.drive_strength = strength;
        config.invert_clock = strength % 2 != 0;
        config.frame_pin = 18;
        hs_wall_t *wall = fake_wall(&config);

        const hs_pins_t p = config.pins;
        const int8_t by_bit[] = {p.r1,  p.g1, p.r2, p.g2, p.b1, p.b2, -1,  -1,
                                 p.lat, p.oe, p.a,  p.b,  p.c,  p.d,  p.e, config.frame_pin};
        for (uint32_t bit = 0; bit < COUNT_OF(by_bit); bit++) {
            if (by_bit[bit] >= 0) {
                const fake_pin_t *pin = &board.pins[by_bit[bit]];
                assert_int_equal(pin->signal, fake_peripheral.first_data_signal + bit);
                assert_int_equal(pin->strength, strength);
                assert_false(pin->inverted);
            }
        }
        const fake_pin_t *clock = &board.pins[p.clk];
        assert_int_equal(clock->signal, fake_peripheral.clock_signal);
        assert_int_equal(clock->strength, strength);
        assert_int_equal(clock->inverted, config.invert_clock != fake_peripheral.clock_is_inverted);
        assert_int_equal(__builtin_popcountll(board.reserved_pins), 15);
        hs_wall_del(wall);
    }
}

// The harness fails if either is low while the peripheral lacks it.
static void test_enable_and_direct_rows_rest_high(void **state)
{
    (void)state;
    hs_config_t config = fake_config();
    config.panel.height = 4;
    config.row_driver = &hs_rows_direct;
    config.pins.enable = 18;
    const hs_pins_t p = config.pins;
    board.resting_high = 1ULL << p.enable | 1ULL << p.a | 1ULL << p.b;
    hs_wall_t *wall = fake_wall(&config);
    assert_int_equal(board.pins[p.enable].signal, fake_peripheral.first_data_signal + 6);
    assert_true(board.pins[p.enable].inverted);
    assert_true(board.pins[p.a].inverted && board.pins[p.b].inverted);
    assert_false(board.pins[p.c].inverted);
    hs_wall_del(wall);
}

static hs_config_t tft_config(void)
{
    hs_config_t config = fake_config();
    config.panel.chip = &hs_chip_st7789;
#if CONFIG_IDF_TARGET_ESP32S3
    config.pins = HS_PINS_T_DISPLAY_S3;
#else
    config.pins = HS_PINS_TFT(12, 13, 14, 15, 16, 17, 18, 19, 4, 2, 5, 21, 0, 1, 3);
#endif
    const hs_tft_pins_t *p = &config.pins.tft;
    board.resting_high =
        1ULL << p->dc | 1ULL << p->cs | 1ULL << p->rst | 1ULL << p->rd | 1ULL << p->power;
    return config;
}

// The zeros of a peripheral that starts or stops must not select, reset or darken the display.
static void test_tft_routing(void **state)
{
    (void)state;
    const hs_config_t config = tft_config();
    hs_wall_t *wall = fake_wall(&config);
    const hs_tft_pins_t p = config.pins.tft;
    const int8_t by_bit[] = {p.d[0], p.d[1], p.d[2], p.d[3], p.d[4], p.d[5],  p.d[6],
                             p.d[7], p.dc,   p.cs,   p.rst,  p.rd,   p.power, p.backlight};
    for (uint32_t bit = 0; bit < COUNT_OF(by_bit); bit++) {
        assert_int_equal(board.pins[by_bit[bit]].signal, fake_peripheral.first_data_signal + bit);
        assert_int_equal(board.pins[by_bit[bit]].inverted, bit >= 8);
    }
    assert_int_equal(board.pins[p.wr].signal, fake_peripheral.clock_signal);
    assert_int_equal(board.pins[p.wr].inverted, fake_peripheral.clock_is_inverted);
    assert_int_equal(__builtin_popcountll(board.reserved_pins), 15);

    assert_int_equal(hs_draw_rect(wall, 0, 0, 64, 32, 0xFFFFFF), HS_OK);
    assert_int_equal(hs_wall_present(wall), HS_OK);
    assert_int_equal(hs_wall_wait(wall, 1000), HS_OK);
    assert_true(fake_dma.lit_clocks >= 64 * 32 * 2);
    fake_peripheral.run_dry();
    fake_run_us(600000);
    assert_int_equal(hs_wall_stats(wall).restarts, 1);
    assert_int_equal(hs_wall_set_brightness(wall, 100), HS_OK);
    assert_int_equal(hs_wall_set_output(wall, false), HS_OK);
    fake_run_us(100000);
    hs_wall_del(wall);
    assert_string_equal(board.log, "");
}

// The interrupt cannot read PSRAM while the cache is off.
static void test_tft_buffer_moves_to_psram(void **state)
{
    unsigned moves = 0;
    unsigned call = 0;
    do {
        fake_power_on(state);
        const hs_config_t config = tft_config();
        board.calls_until_failure = ++call;
        hs_wall_t *wall = NULL;
        const hs_err_t error = hs_wall_new(&config, &wall);
        board.calls_until_failure = 0;
        if (error == HS_OK) {
            const bool moved =
                board.failed_call != NULL && strcmp(board.failed_call, "heap_caps_calloc") == 0;
            assert_int_equal(board.interrupt.flags & ESP_INTR_FLAG_IRAM, moved ? 0 : IRAM_FLAG);
            moves += moved;
        }
        hs_wall_del(wall);
        fake_power_off(state);
    } while (board.failed_call != NULL);
    assert_int_equal(moves, 1);
}

static void test_pin_rules_agree_with_the_sdk(void **state)
{
    (void)state;
    assert_int_equal(HS_ESP_SOC.pins, SOC_GPIO_VALID_GPIO_MASK);
    assert_int_equal(HS_ESP_SOC.pins & ~HS_ESP_SOC.input_only_pins,
                     SOC_GPIO_VALID_OUTPUT_GPIO_MASK);
}

static void test_bad_pins_are_left_alone(void **state)
{
    (void)state;
    hs_config_t config = fake_config();
    hs_wall_t *wall = NULL;
    const uint64_t taken = 1ULL << config.pins.oe;
    board.reserved_pins = taken;
    assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_BUSY);
    assert_contains(board.log, "pins.oe: GPIO");
    assert_int_equal(board.reserved_pins, taken);
    board.reserved_pins = 0;

    config.pins.clk = 60;
    assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_INVALID_ARG);
    assert_contains(board.log, "has no GPIO 60");
    assert_false(board.pins[config.pins.r1].is_output);
}

static void test_interrupt_core_and_priority(void **state)
{
    (void)state;
    const int levels[] = {ESP_INTR_FLAG_LEVEL1, ESP_INTR_FLAG_LEVEL2, ESP_INTR_FLAG_LEVEL3};
    for (int core = -1; core <= 1; core++) {
        hs_config_t config = fake_config();
        config.interrupt_core = (int8_t)core;
        config.interrupt_priority = (uint8_t)(core + 2);
        hs_wall_t *wall = NULL;
        if (core > LAST_CORE) {
            assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_INVALID_ARG);
            assert_contains(board.log, "interrupt_core: ");
            continue;
        }
        wall = fake_wall(&config);
        assert_int_equal(board.interrupt.core, core < 0 ? LAST_CORE : core);
        assert_int_equal(board.interrupt.flags, levels[core + 1] | IRAM_FLAG);
        hs_wall_del(wall);
    }
}

static void in_flash(void *user)
{
    (void)user;
}

static void test_flash_write(void **state)
{
    (void)state;
    for (int hazard = 0; hazard < 3; hazard++) {
        hs_config_t config = fake_config();
        config.video_in_psram = hazard == 1;
        config.on_frame = hazard == 2 ? in_flash : NULL;
        hs_wall_t *wall = fake_wall(&config);
        assert_int_equal(hs_wall_present_async(wall), HS_OK);
        board.cache_is_off = true;
        fake_run_us(400000);
        assert_int_equal(hs_wall_stats(wall).frames, hazard == 0 && IRAM_FLAG != 0);
        board.cache_is_off = false;
        fake_run_us(200000);
        assert_int_equal(hs_wall_stats(wall).frames, 1);
        assert_int_equal(hs_wall_stats(wall).restarts, 0);
        hs_wall_del(wall);
    }
}

// Being in IRAM does not tell what a callback reads. No frame is presented, so it is never called.
static void test_callback_in_iram(void **state)
{
    (void)state;
    hs_config_t config = fake_config();
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    config.on_frame = (void (*)(void *))(uintptr_t)SOC_IRAM_LOW;
    for (int promised = 0; promised < 2; promised++) {
        config.callbacks_are_cache_safe = promised;
        hs_wall_t *wall = fake_wall(&config);
        assert_int_equal(board.interrupt.flags & ESP_INTR_FLAG_IRAM, promised ? IRAM_FLAG : 0);
        hs_wall_del(wall);
    }
    config.on_frame = in_flash;
    hs_wall_t *wall = NULL;
    assert_int_equal(hs_wall_new(&config, &wall), HS_ERR_INVALID_ARG);
    assert_contains(board.log, "on_frame is not in IRAM; mark it IRAM_ATTR");
}

#if CONFIG_IDF_TARGET_ESP32S3 && CONFIG_SPIRAM_MODE_OCT
static void test_octal_psram_pins(void **state)
{
    (void)state;
    board.psram_bytes = 8 << 20;
    hs_config_t config = fake_config();
    config.pins = HS_PINS_MRCODETASTIC_S3;
    for (config.frame_pin = 33; config.frame_pin <= 38; config.frame_pin++) {
        hs_wall_t *wall = NULL;
        assert_int_equal(hs_wall_new(&config, &wall), config.frame_pin < 38 ? HS_ERR_BUSY : HS_OK);
        assert_int_equal(board.pins[config.frame_pin].is_output, wall != NULL);
        hs_wall_del(wall);
    }
    assert_contains(board.log, "frame_pin: GPIO 37 serves this module's octal PSRAM");
}
#endif

// Its core is busy, while the watchdog runs on the other.
static void test_held_up_interrupt_is_no_failure(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    const intr_handler_t handler = board.interrupt.handler;
    board.interrupt.handler = NULL;
    fake_run_us(600000);
    assert_true(fake_peripheral.is_interrupting());
    board.interrupt.handler = handler;
    show_white(wall);
    assert_int_equal(hs_wall_stats(wall).restarts, 0);
    hs_wall_del(wall);
}

static void test_restart(void **state)
{
    (void)state;
    const hs_config_t config = fake_config();
    hs_wall_t *wall = fake_wall(&config);
    fake_peripheral.run_dry();
    fake_run_us(60000);
    assert_int_equal(hs_wall_stats(wall).restarts, 1);
    show_white(wall);

    fake_dma_stop(); // with no flag to say so
    fake_run_us(600000);
    show_white(wall);
    assert_int_equal(hs_wall_stats(wall).restarts, 2);
    assert_int_equal(fake_dma.starts, 3);
    hs_wall_del(wall);
}

static bool is_optional(const char *call)
{
    return fake_peripheral.optional_call != NULL &&
           strcmp(call, fake_peripheral.optional_call) == 0;
}

static void test_each_call_fails_in_turn(void **state)
{
    unsigned call = 0;
    do {
        fake_power_on(state);
        board.calls_until_failure = ++call;
        const hs_config_t config = fake_config();
        hs_wall_t *wall = NULL;
        const hs_err_t error = hs_wall_new(&config, &wall);
        board.calls_until_failure = 0;
        if (error != HS_OK) {
            assert_non_null(board.failed_call);
            assert_null(wall);
            assert_contains(board.log, "; "); // the mend
        } else if (board.failed_call != NULL && !is_optional(board.failed_call)) {
            fail_msg("the failure of %s went unnoticed", board.failed_call);
        }
        hs_wall_del(wall);
        fake_power_off(state);
    } while (board.failed_call != NULL);
    assert_true(call > 50);
}

int run_shared_tests(void)
{
    const struct CMUnitTest tests[] = {
        BOARD_TEST(test_eof_leads_to_refills),
        BOARD_TEST(test_interrupt_reads_no_constants),
        BOARD_TEST(test_routing),
        BOARD_TEST(test_enable_and_direct_rows_rest_high),
        BOARD_TEST(test_tft_routing),
        BOARD_TEST(test_tft_buffer_moves_to_psram),
        BOARD_TEST(test_pin_rules_agree_with_the_sdk),
        BOARD_TEST(test_bad_pins_are_left_alone),
        BOARD_TEST(test_interrupt_core_and_priority),
        BOARD_TEST(test_flash_write),
        BOARD_TEST(test_callback_in_iram),
#if CONFIG_IDF_TARGET_ESP32S3 && CONFIG_SPIRAM_MODE_OCT
        BOARD_TEST(test_octal_psram_pins),
#endif
        BOARD_TEST(test_held_up_interrupt_is_no_failure),
        BOARD_TEST(test_restart),
        BOARD_TEST(test_each_call_fails_in_turn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) + run_task_tests();
}
