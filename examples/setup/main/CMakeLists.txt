# esp_psram puts PSRAM in the menu. The others are for hubstream/console_io.h.
idf_component_register(SRCS setup.c
    PRIV_REQUIRES hubstream esp_psram nvs_flash esp_driver_uart esp_driver_usb_serial_jtag)
