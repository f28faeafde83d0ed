# The host build: the library on the simulated board, the program and the tests.

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(HUBSTREAM_PROGRAM "Build the hubstream program" ${is_top_level})
option(HUBSTREAM_VIEW "Build hubstream::view even without the program" OFF)
option(HUBSTREAM_EXAMPLES "Build the C examples" ${is_top_level})
option(HUBSTREAM_INSTALL "Add the install rules" ${is_top_level})
option(HUBSTREAM_TESTS "Build the tests" OFF)
option(HUBSTREAM_WERROR "Treat warnings as errors" OFF)
set(HUBSTREAM_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

if(is_top_level AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()

if(is_top_level)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

# These hold for this directory and those below it, so a project that includes us gets none.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${HUBSTREAM_WERROR}>:-Werror>)
add_compile_definitions(_XOPEN_SOURCE=700)
if(HUBSTREAM_SANITIZE)
    add_compile_options(-fsanitize=${HUBSTREAM_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${HUBSTREAM_SANITIZE})
endif()
include_directories(${PROJECT_SOURCE_DIR})
include(cmake/private_names.cmake)

file(GLOB portable_sources CONFIGURE_DEPENDS
    app/*.c core/*.c icn2053/*.c drivers/*/*.c)
file(GLOB feature_sources CONFIGURE_DEPENDS net/*.c setup/*.c)
file(GLOB model_sources CONFIGURE_DEPENDS tools/model/*.c tools/model/*/*.c)
file(GLOB sim_sources CONFIGURE_DEPENDS tools/sim/*.c)

add_library(hubstream STATIC
    ${portable_sources} ${feature_sources} ${model_sources} ${sim_sources})
add_library(hubstream::hubstream ALIAS hubstream)
target_include_directories(hubstream PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/adapters/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/net/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/setup/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/tools/sim/include>)
target_link_libraries(hubstream PUBLIC m)

add_library(hubstream_main STATIC tools/sim/app/main.c)
add_library(hubstream::main ALIAS hubstream_main)
set_target_properties(hubstream_main PROPERTIES EXPORT_NAME main)
target_link_libraries(hubstream_main PUBLIC hubstream)

if(HUBSTREAM_PROGRAM OR HUBSTREAM_VIEW)
    add_subdirectory(tools/view)
endif()
if(HUBSTREAM_PROGRAM)
    add_subdirectory(tools/cli)
    add_subdirectory(tools/generate)
endif()
if(HUBSTREAM_EXAMPLES OR HUBSTREAM_TESTS)
    include(cmake/examples.cmake)
endif()
if(HUBSTREAM_INSTALL)
    include(cmake/install.cmake)
endif()
if(HUBSTREAM_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
