#include "interface.h"

#include "esp_wifi.h"
#include "nvs_flash.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static char ssid[33];
static char password[65];
static atomic_bool is_idle = true; // neither joined nor trying

const hs_console_key_t link_keys[] = {
    {"wifi-ssid", "the network to join", ssid, sizeof ssid, .is_secret = false},
    {"wifi-password", "its password, if it has one", password, sizeof password, .is_secret = true},
    INTERFACE_IP_KEY,
    {0},
};

static void on_disconnected(void *user, esp_event_base_t base, int32_t id, void *data)
{
    (void)user, (void)base, (void)id, (void)data;
    is_idle = true;
}

esp_netif_t *driver_start(void)
{
    nvs_flash_init(); // the radio keeps its calibration there, and works without
    esp_netif_t *interface = esp_netif_create_default_wifi_sta();
    wifi_init_config_t config = WIFI_INIT_CONFIG_DEFAULT();
    config.nvs_enable = false; // the console saves the keys
    if (ESP_ERROR_CHECK_WITHOUT_ABORT(esp_wifi_init(&config)) != ESP_OK) {
        puts("WiFi did not start. If memory is short, make the wall smaller or use PSRAM.");
        return NULL;
    }
    ESP_ERROR_CHECK(
        esp_event_handler_register(WIFI_EVENT, WIFI_EVENT_STA_DISCONNECTED, on_disconnected, NULL));
    ESP_ERROR_CHECK(esp_wifi_set_mode(WIFI_MODE_STA));
    ESP_ERROR_CHECK(esp_wifi_start());
    // Power saving holds packets back for 100 ms or more.
    ESP_ERROR_CHECK(esp_wifi_set_ps(WIFI_PS_NONE));
    return interface;
}

void driver_update(void)
{
    static wifi_config_t tried;
    wifi_config_t wanted;
    memset(&wanted, 0, sizeof wanted);
    memcpy(wanted.sta.ssid, ssid, strlen(ssid));
    memcpy(wanted.sta.password, password, strlen(password));
    if (!is_idle) {
        if (memcmp(&wanted, &tried, sizeof wanted) != 0) {
            esp_wifi_disconnect();
        }
    } else if (ssid[0] != '\0') {
        memcpy(&tried, &wanted, sizeof tried);
        is_idle = false;
        if (esp_wifi_set_config(WIFI_IF_STA, &wanted) != ESP_OK || esp_wifi_connect() != ESP_OK) {
            is_idle = true;
        }
    }
}
