#include "core/hub75.h"
#include "core/pin_rules.h"
#include "hubstream.h"
#include "tests/support/testing.h"

#include <stdio.h>

static hs_err_t check_wall(const hs_soc_t *soc, hs_pins_t pins, unsigned scan, int8_t frame_pin)
{
    const hs_config_t config = {
        .row_driver = &hs_rows_binary, .pins = pins, .frame_pin = frame_pin};
    hs_bus_config_t bus = {0};
    hs_hub75_wire(&config, scan, &bus);
    return hs_pin_rules_check(soc, &bus);
}

static void assert_refused(hs_pins_t pins, unsigned scan, int8_t frame_pin, const char *text)
{
    assert_int_equal(check_wall(&hs_soc_esp32, pins, scan, frame_pin), HS_ERR_INVALID_ARG);
    assert_contains(hs_last_error(), text);
    assert_contains(hs_last_error(), "; ");
}

// One letter for each GPIO from 0: usable (o), absent (-), input only (i) or flash (f).
static void assert_gpios(const hs_soc_t *soc, const char *kinds, int count)
{
    for (int pin = INT8_MIN; pin <= INT8_MAX; pin++) {
        const hs_bus_config_t bus = {.clock_wire = {"pins.clk", (int8_t)pin, "give it"}};
        const int kind = pin >= 0 && pin < count ? kinds[pin] : '-';
        assert_int_equal(hs_pin_rules_check(soc, &bus), kind == 'o' ? HS_OK : HS_ERR_INVALID_ARG);
        if (pin == HS_NO_PIN) {
            assert_string_equal(hs_last_error(), "pins.clk: not set; give it");
        } else if (kind != 'o') {
            assert_contains(hs_last_error(), "pins.clk: ");
            assert_contains(hs_last_error(), soc->name);
            assert_contains(hs_last_error(), kind == '-'   ? "no GPIO"
                                             : kind == 'i' ? "input only"
                                                           : "flash");
        }
    }
}

static void test_every_gpio(void **state)
{
    (void)state;
    assert_gpios(&hs_soc_esp32, "ooooooffffffoooooooooooo-ooo----ooiiiiii", 40);
    assert_gpios(&hs_soc_esp32s2, "oooooooooooooooooooooo----offffffoooooooooooooi", 47);
    assert_gpios(&hs_soc_esp32s3, "oooooooooooooooooooooo----offffffoooooooooooooooo", 49);
    assert_gpios(&hs_soc_esp32p4, "ooooooooooooooooooooooooooooooooooooooooooooooooooooooo", 55);
}

static void test_presets(void **state)
{
    (void)state;
    const struct {
        const hs_soc_t *soc;
        hs_pins_t pins;
        unsigned scan;
    } presets[] = {
        {&hs_soc_esp32s3, HS_PINS_MATRIXPORTAL_S3, 32},
        {&hs_soc_esp32s3, HS_PINS_HUIDU_WF2, 32},
        {&hs_soc_esp32s3, HS_PINS_HUIDU_WF4, 32},
        {&hs_soc_esp32s3, HS_PINS_APOLLO_M1_REV4, 32},
        {&hs_soc_esp32s3, HS_PINS_APOLLO_M1_REV6, 32},
        {&hs_soc_esp32, HS_PINS_TRINITY, 32},
        {&hs_soc_esp32, HS_PINS_LAUTOUR, 32},
        {&hs_soc_esp32, HS_PINS_MRCODETASTIC_ESP32, 16},
        {&hs_soc_esp32s2, HS_PINS_MRCODETASTIC_S2, 16},
        {&hs_soc_esp32s3, HS_PINS_MRCODETASTIC_S3, 16},
    };
    char before[256];
    snprintf(before, sizeof before, "%s", hs_last_error());
    for (size_t i = 0; i < COUNT_OF(presets); i++) {
        assert_int_equal(check_wall(presets[i].soc, presets[i].pins, presets[i].scan, HS_NO_PIN),
                         HS_OK);
        assert_string_equal(hs_last_error(), before);
    }
    assert_refused(HS_PINS_MATRIXPORTAL_S3, 16, HS_NO_PIN, "pins.r1: the esp32 has no GPIO 42");
}

static void test_missing_pins(void **state)
{
    (void)state;
    assert_refused(HS_PINS_NONE, 16, HS_NO_PIN, "pins.r1: not set");
    hs_pins_t pins = HS_PINS_MRCODETASTIC_ESP32;
    assert_refused(pins, 17, HS_NO_PIN, "pins.e: not set");
    assert_contains(hs_last_error(), "hs_rows_shift");
    pins.d = HS_NO_PIN;
    assert_refused(pins, 16, HS_NO_PIN, "pins.d: not set");
    assert_int_equal(check_wall(&hs_soc_esp32, pins, 8, HS_NO_PIN), HS_OK);
}

static void test_pins_used_twice(void **state)
{
    (void)state;
    hs_pins_t pins = HS_PINS_TRINITY;
    assert_refused(pins, 16, pins.oe, "frame_pin: GPIO 15 is also pins.oe");
    pins.clk = pins.r1;
    assert_refused(pins, 16, HS_NO_PIN, "pins.clk: GPIO 25 is also pins.r1");

    // A line that this scan does not need is still driven.
    pins = HS_PINS_TRINITY;
    pins.e = pins.a;
    assert_refused(pins, 16, HS_NO_PIN, "pins.e: GPIO 23 is also pins.a");
}

static void test_enable_pin(void **state)
{
    (void)state;
    hs_config_t config = HS_CONFIG_DEFAULT();
    config.pins = HS_PINS_HUIDU_WF4;
    hs_bus_config_t bus = {0};
    hs_hub75_wire(&config, 16, &bus);
    assert_int_equal(hs_connected_wire(&bus, HS_BIT_ENABLE)->pin, 45);
    assert_int_equal(bus.inverted_bits, 1U << HS_BIT_ENABLE);
    assert_int_equal(bus.bits_left_high, 1U << HS_BIT_ENABLE);

    // A program that knows nothing of the field leaves it 0, and may use GPIO 0.
    hs_pins_t pins = HS_PINS_TRINITY;
    pins.e = 0;
    for (pins.enable = HS_NO_PIN; pins.enable <= 0; pins.enable++) {
        assert_int_equal(check_wall(&hs_soc_esp32, pins, 32, HS_NO_PIN), HS_OK);
    }
    pins.enable = 34;
    assert_refused(pins, 16, HS_NO_PIN, "pins.enable: GPIO 34 of the esp32 is input only");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_gpio),   cmocka_unit_test(test_presets),
        cmocka_unit_test(test_missing_pins), cmocka_unit_test(test_pins_used_twice),
        cmocka_unit_test(test_enable_pin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
