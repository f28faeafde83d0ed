#ifdef ESP_PLATFORM
#include "sdk.h"

#include "../core/error.h"
#include "../core/os.h"
#include "shutdown.h"

#include "esp_rom_sys.h"
#include "esp_system.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

// Longer than a wall's FIFO takes to drain.
#define POLL_US 1000U
#define MOST_POLLS 1000U
// Programs also restart from an interrupt, where the SDK's watchdog allows 300 ms.
#define MOST_POLLS_IN_INTERRUPT 200U

// Both are guarded by hs_os_lock().
static hs_esp_shutdown_t *walls;
static bool is_blanking;

static const hs_esp_shutdown_t *set_blanking(bool blanking)
{
    hs_os_lock();
    is_blanking = blanking;
    const hs_esp_shutdown_t *first = walls;
    hs_os_unlock();
    return first;
}

// The interrupt does the work, so spinning serves every caller.
static void blank_walls(void)
{
    const hs_esp_shutdown_t *first = set_blanking(true);
    const unsigned most = hs_os_can_wait() ? MOST_POLLS : MOST_POLLS_IN_INTERRUPT;
    bool are_dark = first == NULL;
    for (unsigned polls = 0; !are_dark && polls < most; polls++) {
        are_dark = true;
        for (const hs_esp_shutdown_t *wall = first; wall != NULL; wall = wall->next) {
            are_dark = wall->on_shutdown(wall->context) && are_dark;
        }
        esp_rom_delay_us(POLL_US);
    }
    (void)set_blanking(false);
}

// The handler stays for good: the SDK refuses it a second time, and it then serves the next wall.
void hs_esp_shutdown_add(hs_esp_shutdown_t *entry, const hs_bus_config_t *config)
{
    if (esp_register_shutdown_handler(blank_walls) == ESP_ERR_NO_MEM) {
        hs_log_error("bus: the SDK has no room for a shutdown handler, so a restart may leave one "
                     "row lit; call hs_wall_del() before esp_restart()");
    }
    hs_os_lock();
    *entry = (hs_esp_shutdown_t){config->on_shutdown, config->context, walls};
    walls = entry;
    hs_os_unlock();
}

void hs_esp_shutdown_remove(hs_esp_shutdown_t *entry)
{
    hs_os_lock();
    while (is_blanking) {
        hs_os_unlock();
        vTaskDelay(1);
        hs_os_lock();
    }
    for (hs_esp_shutdown_t **link = &walls; *link != NULL; link = &(*link)->next) {
        if (*link == entry) {
            *link = entry->next;
            break;
        }
    }
    hs_os_unlock();
}
#endif
