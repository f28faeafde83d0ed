cmake_minimum_required(VERSION 3.16)

# Where hubstream is. Change this if you copy the example elsewhere.
set(EXTRA_COMPONENT_DIRS "${CMAKE_CURRENT_LIST_DIR}/../../cmake/hubstream")

# idf.py -DLINK=ethernet build. Only main, that link's driver, and what they require are built.
if(NOT DEFINED LINK)
    if(IDF_TARGET STREQUAL "esp32p4") # it has no radio
        set(LINK ethernet)
    else()
        set(LINK wifi)
    endif()
endif()
if(LINK STREQUAL "wifi")
    set(COMPONENTS main esp_wifi)
elseif(LINK STREQUAL "ethernet")
    set(COMPONENTS main esp_eth)
else()
    message(FATAL_ERROR "LINK is '${LINK}'. Give -DLINK=wifi or -DLINK=ethernet.")
endif()

if(NOT DEFINED SDKCONFIG_DEFAULTS)
    set(SDKCONFIG_DEFAULTS sdkconfig.defaults)
endif()
list(INSERT SDKCONFIG_DEFAULTS 0 sdkconfig.defaults.${LINK})

include($ENV{IDF_PATH}/tools/cmake/project.cmake)
project(receiver)
