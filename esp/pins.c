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

// The SDK reserves PSRAM's pins before it probes for one, and keeps them if there is none. Boards
// without PSRAM wire panels to them. Where eFuses move the flash, they may be the flash's.
static void free_pins_of_absent_psram(void)
{
#if CONFIG_SPIRAM && !CONFIG_SPIRAM_USE_MEMMAP &&                                                  \
    (CONFIG_IDF_TARGET_ESP32 || CONFIG_IDF_TARGET_ESP32S2)
    static bool freed; // from then on, a reservation is another driver's
    if (freed || heap_caps_get_total_size(MALLOC_CAP_SPIRAM) != 0 ||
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

hs_err_t hs_esp_pins_claim(hs_esp_pins_t *pins, const hs_bus_config_t *config)
{
    HS_TRY(hs_pin_rules_check(&HS_ESP_SOC, config));
    free_pins_of_absent_psram();
    for (unsigned i = 0; i < HS_WIRE_COUNT; i++) {
        const hs_wire_t *wire = hs_connected_wire(config, i);
        if (wire == NULL) {
            continue;
        }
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
    HS_TRY(hs_esp_check(gpio_config(&output), "make a pin an output"));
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
        const bool invert = is_clock ? config->invert_clock != signals.clock_falls_mid_word
                                     : (config->inverted_bits >> i & 1) != 0;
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
