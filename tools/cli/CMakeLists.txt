# The hubstream program. All but main() is a library, so that tests can call its parts.

find_package(PkgConfig REQUIRED)
pkg_check_modules(CLI_LIBS REQUIRED IMPORTED_TARGET SDL2_image libcjson inih libzip zlib expat)
find_library(CSV_LIBRARY csv REQUIRED)

file(GLOB cli_sources CONFIGURE_DEPENDS *.c
    ../base/*.c ../capture/*.c ../cards/*.c ../formats/*.c ../play/*.c ../tune/*.c)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.c$")
add_library(hubstream_cli STATIC ${cli_sources})
target_link_libraries(hubstream_cli PUBLIC hubstream_view PkgConfig::CLI_LIBS ${CSV_LIBRARY})

add_executable(hubstream_program main.c)
target_link_libraries(hubstream_program PRIVATE hubstream_cli)
set_target_properties(hubstream_program PROPERTIES
    OUTPUT_NAME hubstream
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
