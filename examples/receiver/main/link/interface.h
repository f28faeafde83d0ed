// What WiFi and Ethernet share: the interface and its address.
#pragma once

#include "../link.h"

#include "esp_netif.h"

#define INTERFACE_IP_SIZE sizeof "255.255.255.255/32"
#define INTERFACE_IP_KEY                                                                           \
    {                                                                                              \
        "ip", "dhcp, or a fixed address such as 10.0.0.5/24", interface_ip, INTERFACE_IP_SIZE,     \
            .check = interface_check_ip                                                            \
    }

extern char interface_ip[INTERFACE_IP_SIZE];
const char *interface_check_ip(void *user, const char *value);

// Each link defines these. The first gives NULL if the hardware does not answer.
esp_netif_t *driver_start(void);
void driver_update(void);
