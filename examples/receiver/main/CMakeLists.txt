# esp_psram puts PSRAM in the menu. The last three are for hubstream/console_io.h.
idf_component_register(SRCS banner.c keys.c receiver.c link/interface.c link/${LINK}.c
    PRIV_REQUIRES hubstream esp_psram esp_netif lwip
        nvs_flash esp_driver_uart esp_driver_usb_serial_jtag)
idf_component_optional_requires(PRIVATE esp_wifi esp_eth esp_driver_gpio esp_driver_spi)
