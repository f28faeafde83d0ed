# esp_psram puts PSRAM in the menu.
idf_component_register(SRCS first_light.c PRIV_REQUIRES hubstream esp_psram)
