// The log of core/os.h.

#ifdef ESP_PLATFORM
#include "sdk.h"

#include "../core/os.h"
#include "task.h"

#include "esp_log.h"
#include "esp_rom_sys.h"
#include "freertos/task.h"

#ifdef ARDUINO
// Serial.setDebugOutput() moves the ROM's output to USB, but not the SDK's log.
void hs_os_log_error(const char *message)
{
    esp_rom_printf("hubstream: %s\n", message);
}
#else
static void write_to_log(void *message)
{
    (void)message; // the log may be compiled out
    ESP_LOGE("hubstream", "%s", (const char *)message);
}

// The SDK's log takes a lock and over 1 kB of stack. The ROM's needs neither, but cannot be
// redirected.
void hs_os_log_error(const char *message)
{
    if (!hs_os_can_wait() || !hs_esp_run_in_task(write_to_log, (void *)message, tskNO_AFFINITY,
                                                 uxTaskPriorityGet(NULL))) {
        ESP_EARLY_LOGE("hubstream", "%s", message);
    }
}
#endif
#endif
