# The ESP-IDF component. The SDK reads this twice. The early pass is a script that wants only the
# requirements, knows no Kconfig values, and leaves at idf_component_register().

# The SDK would look for relative paths beside this file.
get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)

set(requirements esp_driver_gpio esp_driver_i2s esp_mm esp_pm esp_timer spi_flash)
if(IDF_VERSION_MAJOR GREATER_EQUAL 6)
    list(APPEND requirements
        esp_driver_dma esp_hal_dma esp_hal_gpio esp_hal_i2s esp_hal_lcd esp_hal_parlio)
endif()
# Two back ends claim their peripheral from the SDK's driver for it.
idf_build_get_property(target IDF_TARGET)
if(target STREQUAL "esp32s3")
    list(APPEND requirements esp_lcd)
elseif(target STREQUAL "esp32p4")
    list(APPEND requirements esp_driver_parlio)
endif()

# The early pass also visits components that the project leaves out, so it must refuse nothing.
set(sources "")
if(NOT CMAKE_BUILD_EARLY_EXPANSION)
    set(mend "Use an esp32, esp32s2, esp32s3 or esp32p4 (idf.py set-target).")
    if(target STREQUAL "esp32c6")
        message(FATAL_ERROR "hubstream cannot run on the ESP32-C6: its PARLIO cannot send without "
            "end, and these panels need an unbroken scan. ${mend}")
    elseif(NOT target MATCHES "^esp32(s2|s3|p4)?$")
        message(FATAL_ERROR "hubstream has no back end for the ${target}. ${mend}")
    endif()
    if("${IDF_VERSION_MAJOR}.${IDF_VERSION_MINOR}" VERSION_LESS 5.5)
        message(FATAL_ERROR "hubstream needs ESP-IDF 5.5 or later, and this is "
            "${IDF_VERSION_MAJOR}.${IDF_VERSION_MINOR}. Install a newer one.")
    endif()

    # A component is named after its folder, and silently replaces another of that name.
    idf_component_get_property(replaced ${COMPONENT_NAME} COMPONENT_OVERRIDEN_DIR)
    if(COMPONENT_NAME STREQUAL "main" OR (replaced AND NOT COMPONENT_NAME MATCHES "hubstream"))
        message(FATAL_ERROR "hubstream is in a folder named '${COMPONENT_NAME}', so it would "
            "replace the component of that name. Rename ${COMPONENT_DIR} to 'hubstream'.")
    endif()

    # Another SoC's back end compiles to nothing.
    foreach(folder app core drivers/* esp i2s icn2053 lcdcam net parlio setup)
        file(GLOB found CONFIGURE_DEPENDS "${root}/${folder}/*.c")
        list(APPEND sources ${found})
    endforeach()

    # PlatformIO names an object after its source's base name alone, so two error.c would clash.
    idf_build_get_property(idf_path IDF_PATH)
    if(idf_path MATCHES "framework-espidf")
        set(originals ${sources})
        set(sources "")
        foreach(original ${originals})
            file(RELATIVE_PATH original "${root}" "${original}")
            string(REPLACE "/" "_" name "hubstream/${original}")
            configure_file("${root}/cmake/renamed.c.in" "${name}" @ONLY)
            list(APPEND sources "${CMAKE_CURRENT_BINARY_DIR}/${name}")
        endforeach()
    endif()
endif()

idf_component_register(
    SRCS ${sources}
    INCLUDE_DIRS "${root}/core/include" "${root}/adapters/include" "${root}/net/include"
        "${root}/setup/include"
    PRIV_INCLUDE_DIRS "${root}"
    KCONFIG "${root}/Kconfig"
    PRIV_REQUIRES ${requirements})

# The receiver listens only where the project has lwIP anyway; nobody builds it for our sake.
idf_component_optional_requires(PRIVATE lwip)

# The refill's speed is measured at -O2; a new project has -Og.
target_compile_options(${COMPONENT_LIB} PRIVATE -O2)
