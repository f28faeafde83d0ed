# esp_psram puts PSRAM in the menu.
idf_component_register(SRCS plasma.c PRIV_REQUIRES hubstream esp_psram)
