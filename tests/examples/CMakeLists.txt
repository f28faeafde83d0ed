add_cmocka_tests()

# The README's application, cut out of it.
set(readme ${PROJECT_SOURCE_DIR}/README.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${readme})
file(READ ${readme} text)
if(NOT text MATCHES "```c\n([^`]*void app_main[^`]*)```")
    message(FATAL_ERROR "README.md has no C block with an app_main().")
endif()
file(GENERATE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/readme.c CONTENT "${CMAKE_MATCH_1}")
add_executable(example_readme ${CMAKE_CURRENT_BINARY_DIR}/readme.c)
target_link_libraries(example_readme PRIVATE hubstream::main)

add_executable(example_refused refused.c)
target_link_libraries(example_refused PRIVATE hubstream::main)

# Each example again as NAME_CHIP, with a chip of each other family chosen as menuconfig would.
foreach(chip FM6373 FM6126A ST7789 ILI9486)
    add_library(kconfig_${chip} OBJECT ${PROJECT_SOURCE_DIR}/app/kconfig.c)
    target_compile_definitions(kconfig_${chip} PRIVATE CONFIG_HUBSTREAM_CHIP_${chip})
    target_link_libraries(kconfig_${chip} PRIVATE hubstream)
    foreach(name first_light plasma)
        get_target_property(sources example_${name} SOURCES)
        add_executable(example_${name}_${chip} ${sources})
        target_link_libraries(example_${name}_${chip} PRIVATE kconfig_${chip} hubstream::main)
        string(TOUPPER ${name}_${chip} variable)
        list(APPEND other_chips "${variable}=$<TARGET_FILE:example_${name}_${chip}>")
    endforeach()
endforeach()

add_python_tests(
    ${other_chips}
    "FIRST_LIGHT=$<TARGET_FILE:example_first_light>"
    "PLASMA=$<TARGET_FILE:example_plasma>"
    "README=$<TARGET_FILE:example_readme>"
    "REFUSED=$<TARGET_FILE:example_refused>")
