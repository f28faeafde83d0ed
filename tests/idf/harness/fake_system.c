// GPIO, interrupts, power management and the log.

#include "tests/idf/harness/board.h"

#include "driver/gpio.h"
#include "esp_idf_version.h"
#include "esp_log.h"
#include "esp_pm.h"
#include "esp_private/esp_gpio_reserve.h"
#include "esp_rom_gpio.h"
#include "esp_rom_sys.h"
#include "esp_system.h"
#include "soc/gpio_sig_map.h"

#include <stdio.h>
#include <string.h>

static fake_pin_t *reserved_pin(int number)
{
    assert_true(GPIO_IS_VALID_OUTPUT_GPIO(number));
    assert_true(board.reserved_pins >> number & 1);
    return &board.pins[number];
}

uint64_t esp_gpio_reserve(uint64_t gpio_mask)
{
    const uint64_t before = board.reserved_pins;
    const bool is_first_claim = !board.pins[__builtin_ctzll(gpio_mask)].was_claimed;
    board.pins[__builtin_ctzll(gpio_mask)].was_claimed = true;
    if (is_first_claim && fake_call_fails(__func__)) {
        return before | gpio_mask;
    }
    board.reserved_pins |= gpio_mask;
    return before;
}

uint64_t esp_gpio_revoke(uint64_t gpio_mask)
{
    const uint64_t before = board.reserved_pins;
    fake_call(__func__);
    assert_int_equal(before & gpio_mask, gpio_mask);
    board.reserved_pins &= ~gpio_mask;
    return before;
}

esp_err_t gpio_set_level(gpio_num_t gpio_num, uint32_t level)
{
    if (fake_call_fails(__func__)) {
        return ESP_ERR_INVALID_ARG;
    }
    reserved_pin(gpio_num)->is_low = level == 0;
    return ESP_OK;
}

esp_err_t gpio_config(const gpio_config_t *pGPIOConfig)
{
    if (fake_call_fails(__func__)) {
        return ESP_ERR_INVALID_ARG;
    }
    assert_int_equal(pGPIOConfig->mode, GPIO_MODE_OUTPUT);
    assert_int_equal(__builtin_popcountll(pGPIOConfig->pin_bit_mask), 1);
    fake_pin_t *pin = &board.pins[__builtin_ctzll(pGPIOConfig->pin_bit_mask)];
    assert_true(pin->was_claimed);
#if ESP_IDF_VERSION >= ESP_IDF_VERSION_VAL(6, 1, 0)
    assert_int_equal(board.reserved_pins & pGPIOConfig->pin_bit_mask, 0); // "conflict found"
    board.reserved_pins |= pGPIOConfig->pin_bit_mask;
#endif
    // Or it would glitch.
    assert_int_equal(pin->is_low, (board.resting_high & pGPIOConfig->pin_bit_mask) == 0);
    pin->is_output = true;
    pin->signal = SIG_GPIO_OUT_IDX;
    return ESP_OK;
}

esp_err_t gpio_set_drive_capability(gpio_num_t gpio_num, gpio_drive_cap_t strength)
{
    if (fake_call_fails(__func__)) {
        return ESP_ERR_INVALID_ARG;
    }
    reserved_pin(gpio_num)->strength = (int)strength;
    return ESP_OK;
}

void esp_rom_gpio_connect_out_signal(uint32_t gpio_num, uint32_t signal_idx, bool out_inv,
                                     bool oen_inv)
{
    fake_call(__func__);
    fake_pin_t *pin = reserved_pin((int)gpio_num);
    assert_true(pin->is_output && !oen_inv);
    pin->signal = signal_idx;
    pin->inverted = out_inv;
}

esp_err_t esp_intr_alloc(int source, int flags, intr_handler_t handler, void *arg,
                         intr_handle_t *ret_handle)
{
    if (fake_call_fails(__func__)) {
        return ESP_ERR_NOT_FOUND;
    }
    assert_false(fake_peripheral.is_interrupting());
    fake_hold("interrupt", (uintptr_t)&board.interrupt);
    board.interrupt.handler = handler;
    board.interrupt.argument = arg;
    board.interrupt.source = source;
    board.interrupt.flags = flags;
    board.interrupt.core = board.core;
    *ret_handle = (intr_handle_t)&board.interrupt;
    return ESP_OK;
}

esp_err_t esp_intr_free(intr_handle_t handle)
{
    fake_call(__func__);
    fake_release("interrupt", (uintptr_t)handle);
    board.interrupt.handler = NULL;
    return ESP_OK;
}

#if CONFIG_PM_ENABLE
esp_err_t esp_pm_lock_create(esp_pm_lock_type_t lock_type, int arg, const char *name,
                             esp_pm_lock_handle_t *out_handle)
{
    (void)arg, (void)name;
    assert_int_equal(lock_type, ESP_PM_CPU_FREQ_MAX);
    if (fake_call_fails(__func__)) {
        return ESP_ERR_NO_MEM;
    }
    *out_handle = (esp_pm_lock_handle_t)&board;
    fake_hold("power lock", (uintptr_t)*out_handle);
    return ESP_OK;
}

esp_err_t esp_pm_lock_acquire(esp_pm_lock_handle_t handle)
{
    assert_true(fake_is_held("power lock", (uintptr_t)handle));
    if (fake_call_fails(__func__)) {
        return ESP_ERR_INVALID_ARG;
    }
    fake_hold("full speed", 0);
    return ESP_OK;
}

esp_err_t esp_pm_lock_release(esp_pm_lock_handle_t handle)
{
    fake_call(__func__);
    assert_true(fake_is_held("power lock", (uintptr_t)handle));
    fake_release("full speed", 0);
    return ESP_OK;
}

esp_err_t esp_pm_lock_delete(esp_pm_lock_handle_t handle)
{
    fake_call(__func__);
    assert_false(fake_is_held("full speed", 0));
    fake_release("power lock", (uintptr_t)handle);
    return ESP_OK;
}
#endif

void esp_rom_delay_us(uint32_t us)
{
    fake_call(__func__);
    if (board.is_shutting_down) {
        fake_run_us(us);
    } else {
        board.now_us += us;
    }
}

uint32_t esp_rom_get_cpu_ticks_per_us(void)
{
    return 240;
}

uint32_t fake_cycle_count(void)
{
    return (uint32_t)board.now_us * esp_rom_get_cpu_ticks_per_us();
}

esp_err_t esp_register_shutdown_handler(shutdown_handler_t handle)
{
    fake_call(__func__);
    const bool is_known = board.shutdown_handler == handle;
    board.shutdown_handler = handle;
    return is_known ? ESP_ERR_INVALID_STATE : ESP_OK;
}

void fake_shut_down(void)
{
    assert_non_null(board.shutdown_handler);
    board.is_shutting_down = true;
    board.shutdown_handler();
    board.is_shutting_down = false;
}

const char *esp_err_to_name(esp_err_t code)
{
    return code == ESP_OK ? "ESP_OK" : "an SDK error";
}

uint32_t esp_log_timestamp(void)
{
    return (uint32_t)(board.now_us / 1000);
}

esp_log_level_t esp_log_default_level = ESP_LOG_INFO;

static int add_to_log(const char *format, va_list arguments)
{
    const size_t used = strlen(board.log);
    return vsnprintf(board.log + used, sizeof board.log - used, format, arguments);
}

void esp_log(esp_log_config_t config, const char *tag, const char *format, ...)
{
    (void)config, (void)tag;
    fake_call(__func__);
    board.logging_task = board.task;
    va_list arguments;
    va_start(arguments, format);
    (void)add_to_log(format, arguments);
    va_end(arguments);
}

int esp_rom_printf(const char *fmt, ...)
{
    va_list arguments;
    va_start(arguments, fmt);
    const int length = add_to_log(fmt, arguments);
    va_end(arguments);
    return length;
}

// The SDK's register helpers check their arguments with this.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
void __assert_func(const char *file, int line, const char *function, const char *expression)
{
    fail_msg("%s:%d: %s() needs %s", file, line, function, expression);
}
