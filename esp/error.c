#ifdef ESP_PLATFORM
#include "sdk.h"

#include "error.h"

hs_err_t hs_esp_check(esp_err_t result, const char *action)
{
    switch (result) {
    case ESP_OK:
        return HS_OK;
    case ESP_ERR_NO_MEM:
        return HS_FAIL(HS_ERR_NO_MEM, "out of memory: could not %s; free some internal RAM",
                       action);
    case ESP_ERR_NOT_FOUND:
        return HS_FAIL(HS_ERR_BUSY,
                       "bus: could not %s, as none is free; stop a driver that holds one", action);
    default:
        return HS_FAIL(HS_ERR_BUS, "bus: could not %s (%s); see the SDK's message above", action,
                       esp_err_to_name(result));
    }
}
#endif
