#include "interface.h"

#include "esp_wifi.h"
#include "nvs_flash.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static char ssid[33];
static char password[65];
static atomic_bool is_idle = true; // neither joined nor trying
static atomic_int last_reason;     // a wifi_err_reason_t, or 0

const hs_console_key_t link_keys[] = {
    {"wifi-ssid", "the network to join", ssid, sizeof ssid, .is_secret = false},
    {"wifi-password", "its password, if it has one", password, sizeof password, .is_secret = true},
    INTERFACE_IP_KEY,
    {0},
};

static void on_disconnected(void *user, esp_event_base_t base, int32_t id, void *data)
{
    (void)user, (void)base, (void)id;
    last_reason = ((const wifi_event_sta_disconnected_t *)data)->reason;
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

static const char *advice_for(int reason)
{
    switch (reason) {
    case WIFI_REASON_NO_AP_FOUND:
        return "it is not in reach. Check wifi-ssid, and that it has 2.4 GHz";
    case WIFI_REASON_NO_AP_FOUND_W_COMPATIBLE_SECURITY:
    case WIFI_REASON_NO_AP_FOUND_IN_AUTHMODE_THRESHOLD:
        return "its security does not fit. Give wifi-password for WPA2 or WPA3, and none if open";
    case WIFI_REASON_AUTH_FAIL:
    case WIFI_REASON_HANDSHAKE_TIMEOUT:
    case WIFI_REASON_4WAY_HANDSHAKE_TIMEOUT:
        return "it did not let us in. Check wifi-password";
    default:
        return "the link broke. Check the signal";
    }
}

static void try_to_join(wifi_config_t config)
{
    is_idle = false;
    if (ESP_ERROR_CHECK_WITHOUT_ABORT(esp_wifi_set_config(WIFI_IF_STA, &config)) != ESP_OK ||
        ESP_ERROR_CHECK_WITHOUT_ABORT(esp_wifi_connect()) != ESP_OK) {
        is_idle = true;
    }
}

void driver_update(void)
{
    static wifi_config_t config;
    static int told_reason;
    const int reason = last_reason;
    if (strncmp((char *)config.sta.ssid, ssid, sizeof config.sta.ssid) != 0 ||
        strncmp((char *)config.sta.password, password, sizeof config.sta.password) != 0) {
        config = (wifi_config_t){.sta.scan_method = WIFI_ALL_CHANNEL_SCAN}; // finds the strongest
        memcpy(config.sta.ssid, ssid, strlen(ssid));
        memcpy(config.sta.password, password, strlen(password));
        last_reason = told_reason = 0;
        if (!is_idle) {
            // A search that is cut short posts no event. Any other has come by the next call.
            esp_wifi_disconnect();
            is_idle = true;
            return;
        }
    } else if (reason != told_reason && reason != WIFI_REASON_ASSOC_LEAVE) {
        told_reason = reason;
        printf("WiFi is not on %s (reason %d): %s.\n", ssid, reason, advice_for(reason));
    }
    if (is_idle && ssid[0] != '\0') {
        try_to_join(config);
    }
}
