#ifdef ESP_PLATFORM
#include "sdk.h"

#include "../core/os.h"
#include "bus.h"
#include "error.h"

const hs_soc_t *hs_esp_bus_soc(void)
{
    return &HS_ESP_SOC;
}

static hs_err_t claim_all(hs_esp_bus_t *bus, const hs_bus_config_t *config)
{
    hs_esp_signals_t signals;
    HS_TRY(hs_esp_pins_claim(&bus->pins, config));
    HS_TRY(hs_esp_power_hold(&bus->power));
    HS_TRY(hs_esp_peripheral_claim(bus, config, &signals));
    return hs_esp_pins_route(&bus->pins, config, signals);
}

hs_err_t hs_esp_bus_open(const hs_bus_config_t *config, void **handle)
{
    hs_esp_bus_t *bus = hs_os_alloc(hs_esp_bus_bytes, HS_MEMORY_INTERNAL);
    if (bus == NULL) {
        return hs_esp_check(ESP_ERR_NO_MEM, "open the bus");
    }
    const hs_err_t error = claim_all(bus, config);
    if (error != HS_OK) {
        hs_esp_bus_close(bus);
        return error;
    }
    hs_esp_shutdown_add(&bus->shutdown, config);
    *handle = bus;
    return HS_OK;
}

void hs_esp_bus_close(void *handle)
{
    hs_esp_bus_t *bus = handle;
    hs_esp_shutdown_remove(&bus->shutdown);
    hs_esp_pins_release(&bus->pins);
    hs_esp_peripheral_release(bus);
    hs_esp_power_release(bus->power);
    hs_os_free(bus);
}
#endif
