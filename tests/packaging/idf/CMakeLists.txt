# A stand-in for the part of ESP-IDF that calls a component's CMakeLists.txt, for machines that have
# no SDK. As a script it is the early pass, and as a project the real one. Both print what the
# component registers. test_idf_projects.py holds it to what the SDK makes of the same component.
cmake_minimum_required(VERSION 3.16)

set(ESP_PLATFORM 1)
get_filename_component(COMPONENT_NAME "${COMPONENT_DIR}" NAME)

function(idf_build_get_property variable property)
    set(${variable} "${${property}}" PARENT_SCOPE)
endfunction()

function(idf_component_get_property variable component property)
    set(${variable} "${${property}}" PARENT_SCOPE)
endfunction()

function(idf_component_optional_requires)
endfunction()

macro(idf_component_register)
    set(keywords SRCS INCLUDE_DIRS PRIV_INCLUDE_DIRS KCONFIG REQUIRES PRIV_REQUIRES)
    cmake_parse_arguments(given "" "" "${keywords}" ${ARGN})
    foreach(keyword ${keywords})
        message("${keyword}=${given_${keyword}}")
    endforeach()
    if(CMAKE_BUILD_EARLY_EXPANSION)
        return()
    endif()

    # Without the ESP_PLATFORM macro, the portable files compile and the others are empty.
    set(COMPONENT_LIB component)
    add_library(component STATIC ${given_SRCS})
    # As in the SDK's tools/cmake/component.cmake, paths start at the calling file, not the component.
    foreach(folder ${given_INCLUDE_DIRS} ${given_PRIV_INCLUDE_DIRS})
        get_filename_component(folder "${folder}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_LIST_DIR}")
        if(NOT IS_DIRECTORY "${folder}")
            message(FATAL_ERROR "${folder} is no folder.")
        endif()
        target_include_directories(component PRIVATE "${folder}")
    endforeach()
endmacro()

if(CMAKE_SCRIPT_MODE_FILE)
    set(CMAKE_BUILD_EARLY_EXPANSION 1)
    include("${COMPONENT_DIR}/CMakeLists.txt")
else()
    project(stand_in C)
    add_subdirectory("${COMPONENT_DIR}" component)
endif()
