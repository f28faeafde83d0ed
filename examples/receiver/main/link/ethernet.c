#include "interface.h"

#include "driver/gpio.h"
#include "esp_eth.h"
#include "esp_mac.h"
#include "esp_private/esp_gpio_reserve.h"
#include "sdkconfig.h"

#include <stdio.h>
#include <string.h>

static char mbit[] = "auto";
static esp_eth_handle_t driver;

static const char *check_mbit(void *user, const char *value)
{
    (void)user;
    return strcmp(value, "auto") == 0 || strcmp(value, "10") == 0 ? NULL : "give auto or 10";
}

// A W5500 holds 16 kB, and SPI empties it more slowly than 100 Mbit/s fill it. At 10 Mbit/s a
// longer burst waits in the switch.
const hs_console_key_t link_keys[] = {
    INTERFACE_IP_KEY,
    {"ethernet-mbit", "auto, or 10 if a W5500 loses the end of each frame", mbit, sizeof mbit,
     .check = check_mbit},
    {0},
};

// The SDK leaves these pins unclaimed. A wall on one would cut the link or drive against the chip.
static int reserve(int pin)
{
    esp_gpio_reserve(pin >= 0 ? 1ULL << pin : 0);
    return pin;
}

#if CONFIG_RECEIVER_W5500

static esp_eth_config_t make_parts(const eth_mac_config_t *mac, const eth_phy_config_t *phy)
{
    const spi_bus_config_t bus = {.sclk_io_num = reserve(CONFIG_RECEIVER_PIN_SCLK),
                                  .mosi_io_num = reserve(CONFIG_RECEIVER_PIN_MOSI),
                                  .miso_io_num = reserve(CONFIG_RECEIVER_PIN_MISO),
                                  .quadwp_io_num = -1,
                                  .quadhd_io_num = -1};
    spi_device_interface_config_t device = {.clock_speed_hz = CONFIG_RECEIVER_SPI_MHZ * 1000000,
                                            .spics_io_num = reserve(CONFIG_RECEIVER_PIN_CS),
                                            .queue_size = 20};
    eth_w5500_config_t chip = ETH_W5500_DEFAULT_CONFIG(SPI2_HOST, &device);
    chip.int_gpio_num = reserve(CONFIG_RECEIVER_PIN_INT);
    chip.poll_period_ms = CONFIG_RECEIVER_PIN_INT < 0 ? 1 : 0;
    if (gpio_install_isr_service(0) != ESP_OK ||
        spi_bus_initialize(SPI2_HOST, &bus, SPI_DMA_CH_AUTO) != ESP_OK) {
        return (esp_eth_config_t){0};
    }
    return (esp_eth_config_t)ETH_DEFAULT_CONFIG(esp_eth_mac_new_w5500(&chip, mac),
                                                esp_eth_phy_new_w5500(phy));
}

#elif CONFIG_RECEIVER_EMAC

static esp_eth_config_t make_parts(const eth_mac_config_t *mac, const eth_phy_config_t *phy)
{
    const eth_esp32_emac_config_t emac = ETH_ESP32_EMAC_DEFAULT_CONFIG();
    return (esp_eth_config_t)ETH_DEFAULT_CONFIG(esp_eth_mac_new_esp32(&emac, mac),
                                                esp_eth_phy_new_generic(phy));
}

#else
#error "This SoC has no Ethernet, and from ESP-IDF 6 the W5500's driver is not in the SDK. Use 5.5."
#endif

static esp_err_t keep_filter(esp_eth_mac_t *mac, uint8_t *address)
{
    (void)mac, (void)address;
    return ESP_OK;
}

esp_netif_t *driver_start(void)
{
    const eth_mac_config_t mac = ETH_MAC_DEFAULT_CONFIG();
    eth_phy_config_t phy = ETH_PHY_DEFAULT_CONFIG();
    phy.reset_gpio_num = reserve(CONFIG_RECEIVER_PIN_RESET);
    const esp_eth_config_t config = make_parts(&mac, &phy);
    if (config.mac == NULL || config.phy == NULL ||
        esp_eth_driver_install(&config, &driver) != ESP_OK) {
        puts("Ethernet did not start. Check its wiring, and its pins in menuconfig.");
        if (config.mac != NULL) {
            config.mac->del(config.mac); // or its task would go on reading the bus
        }
        if (config.phy != NULL) {
            config.phy->del(config.phy);
        }
        return NULL;
    }
    // The SoC's filter holds eight groups, and a wall may have hundreds, so lwIP does the sorting.
    config.mac->add_mac_filter = config.mac->rm_mac_filter = keep_filter;
    ESP_ERROR_CHECK(esp_eth_ioctl(driver, ETH_CMD_S_ALL_MULTICAST, &(bool){true}));
    uint8_t address[6]; // a W5500 has none of its own
    ESP_ERROR_CHECK(esp_read_mac(address, ESP_MAC_ETH));
    ESP_ERROR_CHECK(esp_eth_ioctl(driver, ETH_CMD_S_MAC_ADDR, address));

    const esp_netif_config_t kind = ESP_NETIF_DEFAULT_ETH();
    esp_netif_t *interface = esp_netif_new(&kind);
    ESP_ERROR_CHECK(esp_netif_attach(interface, esp_eth_new_netif_glue(driver)));
    return interface;
}

// Half duplex is what a switch assumes of a port that does not negotiate.
static bool set_speed(bool negotiates)
{
    return esp_eth_ioctl(driver, ETH_CMD_S_AUTONEGO, &negotiates) == ESP_OK &&
           (negotiates ||
            (esp_eth_ioctl(driver, ETH_CMD_S_DUPLEX_MODE, &(eth_duplex_t){ETH_DUPLEX_HALF}) ==
                 ESP_OK &&
             esp_eth_ioctl(driver, ETH_CMD_S_SPEED, &(eth_speed_t){ETH_SPEED_10M}) == ESP_OK));
}

void driver_update(void)
{
    static char applied[sizeof mbit]; // empty before the first start
    if (strcmp(applied, mbit) == 0) {
        return;
    }
    const bool is_stopped = applied[0] == '\0' || esp_eth_stop(driver) == ESP_OK;
    memcpy(applied, mbit, sizeof applied);
    if (!is_stopped || !set_speed(strcmp(mbit, "auto") == 0) || esp_eth_start(driver) != ESP_OK) {
        puts("Ethernet stopped answering. Check its wiring, and reset the board.");
    }
}
