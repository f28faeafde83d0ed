// Which SoCs and which versions of ESP-IDF will do, and all that differs between the versions.
// Every file that calls the SDK includes this first, inside #ifdef ESP_PLATFORM.
#pragma once

#include "esp_idf_version.h"
#include "sdkconfig.h"

#if ESP_IDF_VERSION < ESP_IDF_VERSION_VAL(5, 5, 0)
#error "hubstream needs ESP-IDF 5.5 or later; for Arduino, that is the esp32 core 3.3 or later"
#endif

#if CONFIG_IDF_TARGET_ESP32
#define HS_ESP_SOC hs_soc_esp32
#elif CONFIG_IDF_TARGET_ESP32S2
#define HS_ESP_SOC hs_soc_esp32s2
#elif CONFIG_IDF_TARGET_ESP32S3
#define HS_ESP_SOC hs_soc_esp32s3
#elif CONFIG_IDF_TARGET_ESP32P4
#define HS_ESP_SOC hs_soc_esp32p4
#elif CONFIG_IDF_TARGET_ESP32C6
// clang-format off
#error "hubstream cannot run on the ESP32-C6: its PARLIO stops after 65535 bytes, and the panels need a scan without end; use an ESP32, -S2, -S3 or -P4"
#else
#error "hubstream has no back end for this SoC: it needs a 16-bit bus that DMA feeds without end; use an ESP32, -S2, -S3 or -P4"
// clang-format on
#endif

#define HS_ESP_IDF_6 (ESP_IDF_VERSION_MAJOR >= 6)

// `function` is gdma_new_ahb_channel or gdma_new_axi_channel.
#if HS_ESP_IDF_6
#define HS_ESP_GDMA_PERIPH_H "hal/gdma_periph.h"
#define HS_ESP_GDMA_NEW_TX(function, channel)                                                      \
    function(&(gdma_channel_alloc_config_t){0}, channel, NULL)
#else
#define HS_ESP_GDMA_PERIPH_H "soc/gdma_periph.h"
#define HS_ESP_GDMA_NEW_TX(function, channel)                                                      \
    function(&(gdma_channel_alloc_config_t){.direction = GDMA_CHANNEL_DIRECTION_TX}, channel)
#endif

// Before 5.5.3, the flash driver works the P4's cache without the lock that a write-back takes. The
// interrupt must then wait for it, as it does unless these options let all run on meanwhile.
#define HS_ESP_WRITE_BACK_RACES_FLASH                                                              \
    (CONFIG_IDF_TARGET_ESP32P4 && ESP_IDF_VERSION < ESP_IDF_VERSION_VAL(5, 5, 3))
#if HS_ESP_WRITE_BACK_RACES_FLASH &&                                                               \
    (CONFIG_SPI_FLASH_AUTO_SUSPEND || CONFIG_APP_BUILD_TYPE_RAM ||                                 \
     (CONFIG_SPIRAM_FETCH_INSTRUCTIONS && CONFIG_SPIRAM_RODATA))
// clang-format off
#error "On the ESP32-P4 before ESP-IDF 5.5.3, a flash write would corrupt hubstream's cache write-backs; update the SDK, or turn off SPIRAM_XIP_FROM_PSRAM, SPI_FLASH_AUTO_SUSPEND and APP_BUILD_TYPE_RAM"
// clang-format on
#endif

// Two options move SDK functions that the interrupt calls into flash.
#if CONFIG_ESP_TIMER_IN_IRAM && !CONFIG_FREERTOS_PLACE_ISR_FUNCTIONS_INTO_FLASH &&                 \
    !HS_ESP_WRITE_BACK_RACES_FLASH
#define HS_ESP_SDK_RUNS_WITHOUT_CACHE 1
#else
#define HS_ESP_SDK_RUNS_WITHOUT_CACHE 0
#endif
