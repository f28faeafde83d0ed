#ifdef ESP_PLATFORM
#include "sdk.h"

#include "../core/pin_rules.h"
#include "error.h"
#include "pins.h"

#include "driver/gpio.h"
#include "esp_heap_caps.h"
#include "esp_private/esp_gpio_reserve.h"
#include "esp_rom_efuse.h"
#include "esp_rom_gpio.h"
#include "soc/gpio_sig_map.h"

static uint64_t bit_of(int pin)
{
    return 1ULL << pin;
}

// The SDK may be built for PSRAM that the board lacks, and then such boards wire panels to its
// pins.
__attribute__((unused)) static bool has_psram(void)
{
#if CONFIG_SPIRAM_USE_MEMMAP
    return true; // it is in no heap, so there is no telling
#else
    return heap_caps_get_total_size(MALLOC_CAP_SPIRAM) != 0;
#endif
}

// The SDK reserves PSRAM's pins before it probes for one, and keeps them if there is none. Where
// eFuses move the flash, they may be the flash's.
static void free_pins_of_absent_psram(void)
{
#if CONFIG_SPIRAM && (CONFIG_IDF_TARGET_ESP32 || CONFIG_IDF_TARGET_ESP32S2)
    static bool freed; // from then on, a reservation is another driver's
    if (freed || has_psram() ||
        esp_rom_efuse_get_flash_gpio_info() != ESP_ROM_EFUSE_FLASH_DEFAULT_SPI) {
        return;
    }
    freed = true;
#if CONFIG_IDF_TARGET_ESP32
    esp_gpio_revoke(bit_of(16) | bit_of(17));
#else
    esp_gpio_revoke(bit_of(26));
#endif
#endif
}

// The SDK reserves these five only if the flash is octal too.
static hs_err_t refuse_octal_psram_pin(const hs_wire_t *wire)
{
#if CONFIG_IDF_TARGET_ESP32S3 && CONFIG_SPIRAM_MODE_OCT
    if (wire->pin >= 33 && wire->pin <= 37 && has_psram()) {
        return HS_FAIL(HS_ERR_BUSY,
                       "%s: GPIO %d serves this module's octal PSRAM, as do all of 33 to 37; move "
                       "the wire, or use HS_PINS_MRCODETASTIC_S3",
                       wire->name, wire->pin);
    }
#endif
    (void)wire;
    return HS_OK;
}

hs_err_t hs_esp_pins_claim(hs_esp_pins_t *pins, const hs_bus_config_t *config)
{
    HS_TRY(hs_pin_rules_check(&HS_ESP_SOC, config));
    free_pins_of_absent_psram();
    for (unsigned i = 0; i < HS_WIRE_COUNT; i++) {
        const hs_wire_t *wire = hs_connected_wire(config, i);
        if (wire == NULL) {
            continue;
        }
        HS_TRY(refuse_octal_psram_pin(wire));
        const uint64_t bit = bit_of(wire->pin);
        if ((esp_gpio_reserve(bit) & bit) != 0) {
            return HS_FAIL(HS_ERR_BUSY,
                           "%s: GPIO %d is taken by this module's flash or PSRAM, or by another "
                           "driver; move the wire, or turn that off",
                           wire->name, wire->pin);
        }
        pins->claimed |= bit;
    }
    pins->clock = config->clock_wire.pin;
    return HS_OK;
}

static hs_err_t drive(hs_esp_pins_t *pins, gpio_num_t pin, bool high, uint8_t strength)
{
    const gpio_config_t output = {.pin_bit_mask = bit_of(pin), .mode = GPIO_MODE_OUTPUT};
    HS_TRY(hs_esp_check(gpio_set_level(pin, high), "set a pin's level"));
    // From ESP-IDF 6.1 on, gpio_config() reserves the pin too, and takes our claim for a conflict.
    esp_gpio_revoke(output.pin_bit_mask);
    const esp_err_t result = gpio_config(&output);
    esp_gpio_reserve(output.pin_bit_mask);
    HS_TRY(hs_esp_check(result, "make a pin an output"));
    pins->driven |= output.pin_bit_mask;
    return hs_esp_check(gpio_set_drive_capability(pin, (gpio_drive_cap_t)strength),
                        "set a pin's drive strength");
}

hs_err_t hs_esp_pins_route(hs_esp_pins_t *pins, const hs_bus_config_t *config,
                           hs_esp_signals_t signals)
{
    for (unsigned i = 0; i < HS_WIRE_COUNT; i++) {
        const hs_wire_t *wire = hs_connected_wire(config, i);
        if (wire == NULL) {
            continue;
        }
        const bool rests_high = (config->bits_left_high >> i & 1) != 0;
        HS_TRY(drive(pins, (gpio_num_t)wire->pin, rests_high, config->drive_strength));
        const bool is_clock = wire == &config->clock_wire;
        const bool invert = is_clock ? config->invert_clock : (config->inverted_bits >> i & 1) != 0;
        esp_rom_gpio_connect_out_signal(
            (uint32_t)wire->pin, is_clock ? signals.clock : signals.first_data + i, invert, false);
    }
    return HS_OK;
}

// The pin goes back to its own output register, which drive() set.
static void disconnect(hs_esp_pins_t *pins, int pin)
{
    if (pin >= 0 && (pins->driven & bit_of(pin)) != 0) {
        esp_rom_gpio_connect_out_signal((uint32_t)pin, SIG_GPIO_OUT_IDX, false, false);
        pins->driven &= ~bit_of(pin);
    }
}

void hs_esp_pins_release(hs_esp_pins_t *pins)
{
    disconnect(pins, pins->clock); // first, so that the others' edges clock nothing in
    for (int pin = 0; pin < GPIO_NUM_MAX; pin++) {
        disconnect(pins, pin);
    }
    esp_gpio_revoke(pins->claimed);
    pins->claimed = 0;
}
#endif
