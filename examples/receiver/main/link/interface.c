#include "interface.h"

#include "esp_event.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define LOOPBACK 127
#define FIRST_GROUP 224

char interface_ip[INTERFACE_IP_SIZE] = "dhcp";

static esp_netif_t *interface;

// lwIP's own reader would take 10.0.5 for 10.0.0.5, and 010 for 8.
static bool read_fixed(const char *text, esp_netif_ip_info_t *info)
{
    static const char ends[] = ".../";
    uint8_t numbers[sizeof ends];
    for (size_t i = 0; i < sizeof ends; i++) {
        char *end = NULL;
        const unsigned long number = strtoul(text, &end, 10);
        if (!isdigit((unsigned char)*text) || number > UINT8_MAX || *end != ends[i]) {
            return false;
        }
        numbers[i] = (uint8_t)number;
        text = end + 1;
    }
    const int bits = numbers[4];
    if (numbers[0] == 0 || numbers[0] == LOOPBACK || numbers[0] >= FIRST_GROUP || bits < 8 ||
        bits > 30) {
        return false;
    }
    const uint32_t address = ESP_IP4TOUINT32(numbers[0], numbers[1], numbers[2], numbers[3]);
    const uint32_t hosts = UINT32_MAX >> bits;
    *info = (esp_netif_ip_info_t){.ip = {esp_netif_htonl(address)},
                                  .netmask = {esp_netif_htonl(~hosts)}};
    return (address & hosts) != 0 && (address & hosts) != hosts;
}

const char *interface_check_ip(void *user, const char *value)
{
    (void)user;
    esp_netif_ip_info_t info;
    return strcmp(value, "dhcp") == 0 || read_fixed(value, &info)
               ? NULL
               : "give dhcp, or a host's address and the network's bits, such as 10.0.0.5/24";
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
