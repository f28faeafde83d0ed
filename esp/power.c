#ifdef ESP_PLATFORM
#include "sdk.h"

#include "error.h"
#include "power.h"

#if CONFIG_PM_ENABLE
#include "esp_pm.h"

hs_err_t hs_esp_power_hold(hs_esp_power_t *power)
{
    esp_pm_lock_handle_t lock = NULL;
    HS_TRY(hs_esp_check(esp_pm_lock_create(ESP_PM_CPU_FREQ_MAX, 0, "hubstream", &lock),
                        "create a power-management lock"));
    const hs_err_t error = hs_esp_check(esp_pm_lock_acquire(lock), "hold the CPU at full speed");
    if (error != HS_OK) {
        (void)esp_pm_lock_delete(lock);
        return error;
    }
    *power = lock;
    return HS_OK;
}

void hs_esp_power_release(hs_esp_power_t power)
{
    if (power != NULL) {
        (void)esp_pm_lock_release(power);
        (void)esp_pm_lock_delete(power);
    }
}
#else
hs_err_t hs_esp_power_hold(hs_esp_power_t *power)
{
    *power = NULL;
    return HS_OK;
}

void hs_esp_power_release(hs_esp_power_t power)
{
    (void)power;
}
#endif
#endif
