#include "interface.h"

#include "esp_event.h"
#include "lwip/ip4_addr.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char interface_ip[INTERFACE_IP_SIZE] = "dhcp";

static esp_netif_t *interface;

static bool read_fixed(const char *text, esp_netif_ip_info_t *info)
{
    const size_t length = strcspn(text, "/");
    char address[INTERFACE_IP_SIZE];
    snprintf(address, sizeof address, "%.*s", (int)length, text);
    char *end = NULL;
    const long bits = text[length] == '/' ? strtol(text + length + 1, &end, 10) : 0;
    ip4_addr_t parsed;
    if (bits < 8 || bits > 30 || *end != '\0' || !ip4addr_aton(address, &parsed) ||
        parsed.addr == 0) {
        return false;
    }
    *info = (esp_netif_ip_info_t){.ip = {parsed.addr},
                                  .netmask = {esp_netif_htonl(UINT32_MAX << (32 - bits))}};
    return true;
}

const char *interface_check_ip(void *user, const char *value)
{
    (void)user;
    esp_netif_ip_info_t info;
    return strcmp(value, "dhcp") == 0 || read_fixed(value, &info)
               ? NULL
               : "give dhcp, or an address and the network's bits, such as 10.0.0.5/24";
}

void link_start(void)
{
    ESP_ERROR_CHECK(esp_netif_init());
    ESP_ERROR_CHECK(esp_event_loop_create_default());
    interface = driver_start();
}

void link_update(void)
{
    static char applied[INTERFACE_IP_SIZE] = "dhcp";
    if (interface == NULL) {
        return;
    }
    if (strcmp(applied, interface_ip) != 0) {
        memcpy(applied, interface_ip, sizeof applied);
        esp_netif_ip_info_t info;
        if (read_fixed(applied, &info)) {
            esp_netif_dhcpc_stop(interface);
            ESP_ERROR_CHECK_WITHOUT_ABORT(esp_netif_set_ip_info(interface, &info));
        } else {
            esp_netif_dhcpc_start(interface);
        }
    }
    driver_update();
}

uint32_t link_address(void)
{
    esp_netif_ip_info_t info;
    const bool has_one = interface != NULL && esp_netif_is_netif_up(interface) &&
                         esp_netif_get_ip_info(interface, &info) == ESP_OK;
    return has_one ? esp_netif_htonl(info.ip.addr) : 0;
}
